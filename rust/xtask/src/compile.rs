//! Builds the command line and the addon.

use std::env::consts::{ARCH, DLL_EXTENSION, DLL_PREFIX, EXE_SUFFIX, OS};
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::{files, package, process, setup};

/// Cargo, in the checkout.
pub fn plain_cargo() -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(files::root(""));
    command
}

/// Always with the same profile and packages, so that clingo is compiled only once.
pub fn cargo(subcommand: &str) -> Command {
    let mut command = plain_cargo();
    command.args([subcommand, "--release", "--workspace", "--locked"]);
    command
}

pub fn command_line() -> PathBuf {
    files::target(&format!("release/asp-pcg{EXE_SUFFIX}"))
}

pub fn build() -> Result<()> {
    setup::compilers()?;
    process::run(&mut cargo("build"))?;
    package::copy_manual()?;
    // As asp_pcg.gdextension names them.
    let platform = match (OS, ARCH) {
        ("macos", _) => OS.to_owned(),
        (_, "aarch64") => format!("{OS}.arm64"),
        _ => format!("{OS}.{ARCH}"),
    };
    files::copy(
        &files::target(&format!("release/{DLL_PREFIX}asp_pcg_godot.{DLL_EXTENSION}")),
        &files::root(&format!("addons/asp_pcg/bin/{DLL_PREFIX}asp_pcg.{platform}.{DLL_EXTENSION}")),
    )
}
