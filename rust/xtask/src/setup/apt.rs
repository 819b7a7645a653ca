//! Installs system packages on Debian and its relatives.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::process;

/// The path of `program`, after installing `package` if it is missing.
pub fn program(program: &str, package: &str) -> Result<PathBuf> {
    if which::which(program).is_err() {
        install(package)
            .with_context(|| format!("`{program}` is missing; install {package} and try again"))?;
    }
    Ok(which::which(program)?)
}

pub fn install(package: &str) -> Result<()> {
    which::which("apt-get").context("there is no apt-get to install it with")?;
    println!("Installing the system package {package}.");
    process::run(as_root()?.arg("update"))?;
    process::run(as_root()?.args(["install", "--yes", "--no-install-recommends", package]))
}

pub fn user() -> Result<String> {
    Ok(process::output(Command::new("id").arg("-un"))?.trim().to_owned())
}

fn as_root() -> Result<Command> {
    let mut command = Command::new(if user()? == "root" { "env" } else { "sudo" });
    command.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]);
    Ok(command)
}
