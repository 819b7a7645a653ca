//! The platforms of a release, and how each is built.

use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;
use clap::ValueEnum;

use crate::export::Target;
use crate::{files, setup};

/// The oldest glibc that the Linux files load on. Steam's runtime has 2.31.
pub const GLIBC: [u32; 2] = [2, 28];

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Platform {
    Windows,
    Linux,
    LinuxArm64,
}

impl Platform {
    pub const ALL: [Self; 3] = [Self::Windows, Self::Linux, Self::LinuxArm64];

    /// As `asp_pcg.gdextension` has it.
    pub fn tag(self) -> &'static str {
        match self {
            Self::Windows => "windows.x86_64",
            Self::Linux => "linux.x86_64",
            Self::LinuxArm64 => "linux.arm64",
        }
    }

    pub fn triple(self) -> &'static str {
        match self {
            Self::Windows => "x86_64-pc-windows-gnu",
            Self::Linux => "x86_64-unknown-linux-gnu",
            Self::LinuxArm64 => "aarch64-unknown-linux-gnu",
        }
    }

    fn library_name(self, stem: &str) -> String {
        if self == Self::Windows { format!("{stem}.dll") } else { format!("lib{stem}.so") }
    }

    fn program_name(self, stem: &str) -> String {
        if self == Self::Windows { format!("{stem}.exe") } else { stem.to_owned() }
    }

    /// The library's path in the addon.
    pub fn library(self) -> String {
        format!("bin/{}", self.library_name(&format!("asp_pcg.{}", self.tag())))
    }

    /// The command line's path in the addon.
    pub fn command_line(self) -> String {
        format!("cli/{}/{}", self.tag(), self.program_name("asp-pcg"))
    }

    /// What Cargo made, each with its path in the addon.
    pub fn products(self) -> [(PathBuf, String); 2] {
        let folder = files::target(&format!("cross/{}/shipped", self.triple()));
        [
            (folder.join(self.library_name("asp_pcg_godot")), self.library()),
            (folder.join(self.program_name("asp-pcg")), self.command_line()),
        ]
    }

    /// Cargo for this platform. Always with the same packages, so that clingo is compiled only once.
    pub fn cargo(self, subcommand: &str) -> Result<Command> {
        setup::compilers()?;
        let zigbuild = setup::zigbuild()?;
        let library = setup::cross::rust_library()?;
        let [major, minor] = GLIBC;
        let glibc = if self == Self::Windows { String::new() } else { format!(".{major}.{minor}") };
        let mut command = Command::new(&zigbuild);
        command
            .current_dir(files::root(""))
            .args([subcommand, "--profile", "shipped", "--locked", "-Zbuild-std"])
            .args(["--workspace", "--exclude", "xtask"])
            .arg(format!("--target={}{glibc}", self.triple()))
            .env("CARGO_TARGET_DIR", files::target("cross"))
            .env("CARGO_ZIGBUILD_PYTHON_PATH", zigbuild.with_file_name("python"))
            // Building the standard library is not a stable feature yet.
            .env("RUSTC_BOOTSTRAP", "1")
            .env("__CARGO_TESTS_ONLY_SRC_ROOT", &library);
        // Zig makes CMake's toolchain file, unless the one of .cargo/config.toml is in its way.
        for (name, _) in std::env::vars().filter(|(name, _)| name.starts_with("CMAKE_TOOLCHAIN")) {
            command.env_remove(name);
        }
        // Messages hold the paths of source files, and those of this machine are of no use.
        let home = std::env::home_dir().unwrap_or_default();
        let flags = format!("--remap-path-prefix={}=~", home.display());
        command.env("CARGO_ENCODED_RUSTFLAGS", flags);
        Ok(command)
    }

    /// How Godot exports a game for this platform.
    pub fn export_target(self) -> Result<Target> {
        Ok(match self {
            Self::Windows => Target {
                platform: "Windows Desktop",
                architecture: "x86_64",
                template: setup::windows_godot::template()?,
            },
            Self::Linux => Target::host()?,
            Self::LinuxArm64 => Target {
                platform: "Linux",
                architecture: "arm64",
                template: setup::cross::arm64()?
                    .with_file_name("root/usr/bin/godot-template-release"),
            },
        })
    }

    /// The launcher that this platform's programs need here.
    pub fn emulator(self) -> Result<Option<PathBuf>> {
        match self {
            Self::Windows => setup::cross::wine().map(Some),
            Self::Linux => Ok(None),
            Self::LinuxArm64 => setup::cross::arm64().map(Some),
        }
    }
}
