//! Takes packages from any Debian release into a private folder. The system's stay as they are.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use super::apt;
use crate::{files, process};

const KEYRING: &str = "/usr/share/keyrings/debian-archive-keyring.gpg";
/// Where the libraries of x86-64 lie in an unpacked folder.
pub const LIBRARIES: &str = "usr/lib/x86_64-linux-gnu";

/// One release of Debian, with an apt state of its own.
pub struct Suite {
    state: TempDir,
    options: Vec<String>,
}

impl Suite {
    pub fn open(name: &str, architecture: &str) -> Result<Self> {
        ensure!(
            Path::new(KEYRING).exists() && cfg!(target_arch = "x86_64"),
            "this takes Debian on x86-64"
        );
        let targets = process::output(Command::new("apt-get").args([
            "indextargets",
            "--no-release-info",
            "--format",
            "$(REPO_URI)",
        ]))?;
        let mirror = targets
            .lines()
            .find(|uri| uri.ends_with("/debian/"))
            .context("apt knows no Debian mirror")?;
        let state = tempfile::tempdir()?;
        let folder = state.path();
        let source = format!("[signed-by={KEYRING}] {mirror} {name} main");
        files::write(&folder.join("sources.list"), &format!("deb {source}\ndeb-src {source}\n"))?;
        files::write(&folder.join("status"), "")?;
        fs::create_dir_all(folder.join("lists/partial"))?;
        fs::create_dir_all(folder.join("cache/archives/partial"))?;
        let at = folder.display();
        let options = vec![
            format!("Dir::Etc::sourcelist={at}/sources.list"),
            "Dir::Etc::sourceparts=/dev/null".to_owned(),
            format!("Dir::State::lists={at}/lists"),
            format!("Dir::State::status={at}/status"),
            format!("Dir::Cache={at}/cache"),
            format!("APT::Architecture={architecture}"),
            format!("APT::Architectures={architecture}"),
            format!("APT::Sandbox::User={}", apt::user()?),
        ];
        let suite = Self { state, options };
        process::run(suite.apt("apt-get").arg("update"))?;
        Ok(suite)
    }

    fn apt(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.arg("-qq").args(self.options.iter().flat_map(|option| ["-o", option]));
        command.current_dir(self.archives());
        command
    }

    fn archives(&self) -> PathBuf {
        self.state.path().join("cache/archives")
    }

    /// Unpacks `packages` and all that they need into `root`.
    pub fn unpack(self, packages: &[&str], root: &Path) -> Result<()> {
        process::run(
            self.apt("apt-get")
                .args(["install", "--yes", "--download-only", "--no-install-recommends"])
                .args(packages),
        )?;
        self.extract(root)
    }

    /// Unpacks `package` alone, in a version that starts with `version`.
    pub fn unpack_version(self, package: &str, version: &str, root: &Path) -> Result<()> {
        let offers = process::output(self.apt("apt-cache").args(["madison", package]))?;
        let exact = offers
            .lines()
            .filter_map(|line| Some(line.split('|').nth(1)?.trim()))
            .find(|offer| offer.starts_with(version))
            .with_context(|| format!("Debian has no {package} {version}"))?;
        process::run(self.apt("apt-get").arg("download").arg(format!("{package}={exact}")))?;
        self.extract(root)
    }

    /// Unpacks the source of `package`, with Debian's patches, as the new `folder`.
    pub fn unpack_source(&self, package: &str, folder: &Path) -> Result<()> {
        let unpacker = apt::program("dpkg-source", "dpkg-dev")?;
        process::run(self.apt("apt-get").args(["source", "--download-only", package]))?;
        let is_its =
            |name: &str| name.starts_with(&format!("{package}_")) && name.ends_with(".dsc");
        process::run(
            Command::new(unpacker)
                .args(["-q", "--no-check", "--no-copy", "-x"])
                .args(named(&self.archives(), is_its)?)
                .arg(folder),
        )
    }

    fn extract(self, root: &Path) -> Result<()> {
        fs::create_dir_all(root)?;
        for package in named(&self.archives(), |name| name.ends_with(".deb"))? {
            process::run(Command::new("dpkg-deb").arg("-x").arg(package).arg(root))?;
        }
        Ok(())
    }
}

/// Points `program` at the libraries that were unpacked into `root`.
pub fn relink(program: &Path, root: &Path) -> Result<()> {
    let libraries = root.join(LIBRARIES);
    let loader = libraries.join("ld-linux-x86-64.so.2");
    let search = format!("{0}:{0}/pulseaudio", libraries.display());
    patch(&["--set-interpreter".as_ref(), loader.as_ref()], program)?;
    // RPATH, unlike RUNPATH, also covers what the program opens later: GL drivers and extensions.
    patch(&["--force-rpath".as_ref(), "--set-rpath".as_ref(), search.as_ref()], program)
}

pub fn patch(arguments: &[&OsStr], file: &Path) -> Result<()> {
    process::run(Command::new(apt::program("patchelf", "patchelf")?).args(arguments).arg(file))
}

/// The plain files in `folder` with a `wanted` name.
pub fn named(folder: &Path, wanted: impl Fn(&str) -> bool) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_type()?.is_file() && wanted(&entry.file_name().to_string_lossy()) {
            files.push(entry.path());
        }
    }
    Ok(files)
}
