//! Unpacks the Godot of Debian's next release, with its own libraries, into a private folder.
//! The system's packages stay as they are.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{apt, cache};
use crate::{files, process};

const SUITE: &str = "forky";
const KEYRING: &str = "/usr/share/keyrings/debian-archive-keyring.gpg";
const PACKAGES: [&str; 6] = [
    "godot",
    "godot-template-debug",
    "godot-template-release",
    "libgl1",
    "libglx-mesa0",
    "libgl1-mesa-dri",
];

/// The path of a launcher for the editor.
pub fn unpack() -> Result<PathBuf> {
    let home = cache("godot")?;
    let launcher = home.join("godot");
    if launcher.exists() {
        return Ok(launcher);
    }
    ensure!(Path::new(KEYRING).exists() && cfg!(target_arch = "x86_64"), "Godot was not found");
    apt::program("patchelf", "patchelf")?;
    println!("Unpacking Godot from Debian's packages into {}.", home.display());
    let (downloads, root) = (home.join("apt"), home.join("root"));
    download(&downloads)?;
    fs::create_dir_all(&root)?;
    for package in named(&downloads.join("cache/archives"), |name| name.ends_with(".deb"))? {
        process::run(Command::new("dpkg-deb").arg("-x").arg(package).arg(&root))?;
    }
    fs::remove_dir_all(downloads)?;
    let libraries = root.join("usr/lib/x86_64-linux-gnu");
    relink(&root.join("usr/bin"), &libraries)?;
    let script = format!(
        "#!/bin/sh\nexport LIBGL_DRIVERS_PATH=\"{}/dri\"\nexec \"{}/usr/bin/godot\" \"$@\"\n",
        libraries.display(),
        root.display()
    );
    files::write(&launcher, &script)?;
    process::run(Command::new("chmod").arg("+x").arg(&launcher))?;
    Ok(launcher)
}

/// Downloads the packages and all that they need, with an apt state of its own.
fn download(folder: &Path) -> Result<()> {
    let targets = Command::new("apt-get")
        .args(["indextargets", "--no-release-info", "--format", "$(REPO_URI)"])
        .output()?;
    let targets = String::from_utf8_lossy(&targets.stdout);
    let mirror = targets
        .lines()
        .find(|uri| uri.ends_with("/debian/"))
        .context("apt knows no Debian mirror")?;
    files::write(
        &folder.join("sources.list"),
        &format!("deb [signed-by={KEYRING}] {mirror} {SUITE} main\n"),
    )?;
    files::write(&folder.join("status"), "")?;
    fs::create_dir_all(folder.join("lists/partial"))?;
    fs::create_dir_all(folder.join("cache/archives/partial"))?;
    let at = folder.display();
    let options = [
        format!("Dir::Etc::sourcelist={at}/sources.list"),
        "Dir::Etc::sourceparts=/dev/null".to_owned(),
        format!("Dir::State::lists={at}/lists"),
        format!("Dir::State::status={at}/status"),
        format!("Dir::Cache={at}/cache"),
        format!("APT::Sandbox::User={}", apt::user()?),
    ];
    let apt_get = || {
        let mut command = Command::new("apt-get");
        command.arg("-qq").args(options.iter().flat_map(|option| ["-o", option]));
        command
    };
    process::run(apt_get().arg("update"))?;
    process::run(
        apt_get()
            .args(["install", "--yes", "--download-only", "--no-install-recommends"])
            .args(PACKAGES),
    )
}

/// Points the programs at the unpacked libraries.
fn relink(programs: &Path, libraries: &Path) -> Result<()> {
    let patch = |arguments: &[&OsStr], file: &Path| {
        process::run(Command::new("patchelf").args(arguments).arg(file))
    };
    let loader = libraries.join("ld-linux-x86-64.so.2");
    let search = format!("{0}:{0}/pulseaudio", libraries.display());
    for program in named(programs, |name| name.starts_with("godot"))? {
        patch(&["--set-interpreter".as_ref(), loader.as_ref()], &program)?;
        // RPATH, unlike RUNPATH, also covers what the engine opens later: GL drivers and
        // extensions.
        patch(&["--force-rpath".as_ref(), "--set-rpath".as_ref(), search.as_ref()], &program)?;
    }
    // A library's own RUNPATH would hide that RPATH from it.
    let hiding = |name: &str| {
        (name.starts_with("libpulse") || name.starts_with("libLLVM")) && name.contains(".so")
    };
    named(libraries, hiding)?
        .iter()
        .try_for_each(|library| patch(&["--remove-rpath".as_ref()], library))
}

/// The plain files in `folder` with a `wanted` name.
fn named(folder: &Path, wanted: impl Fn(&str) -> bool) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_type()?.is_file() && wanted(&entry.file_name().to_string_lossy()) {
            files.push(entry.path());
        }
    }
    Ok(files)
}
