//! Checks that the programs in a zip need nothing that a player's machine may lack.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use goblin::{Object, elf, pe};
use zip::ZipArchive;

use super::platform::{GLIBC, Platform};

/// The function that Godot calls first.
const ENTRY: &str = "asp_pcg_init";
const MOST_EXPORTS: usize = 20;
/// The starts of the names of libraries that Windows 10 has.
const OF_WINDOWS: &str =
    "api-ms-win- advapi32. bcryptprimitives. kernel32. ntdll. user32. userenv. ws2_32.";
const OF_GLIBC: &str = "ld-linux- libc.so libdl.so libm.so libpthread.so";

/// What a built file says of itself.
#[derive(Default)]
struct Header {
    platform: Option<Platform>,
    libraries: Vec<String>,
    /// Such as `GLIBC_2.17`.
    versions: Vec<String>,
    exports: Vec<String>,
    stripped: bool,
}

pub fn check(zip: &Path) -> Result<()> {
    let file = File::open(zip).with_context(|| format!("cannot open {}", zip.display()))?;
    let mut archive = ZipArchive::new(file)?;
    let mut faults = Vec::new();
    for platform in Platform::ALL {
        for (name, is_library) in [(platform.library(), true), (platform.command_line(), false)] {
            let Ok(mut entry) = archive.by_name(&format!("addons/asp_pcg/{name}")) else {
                faults.push(format!("{name}: is missing"));
                continue;
            };
            let mut bytes = Vec::new();
            entry.read_to_end(&mut bytes)?;
            let header = Header::read(&bytes).with_context(|| format!("cannot read {name}"))?;
            let newest = header.versions.iter().max_by_key(|version| glibc(version));
            let needs =
                BTreeSet::from_iter(header.libraries.iter().chain(newest).map(|need| {
                    if need.starts_with("api-ms-win-") { "api-ms-win-*" } else { need }
                }));
            println!(
                "{name}, {:.1} MB, needs {}",
                bytes.len() as f64 / 1e6,
                Vec::from_iter(needs).join(" ")
            );
            let found = header.faults(platform, is_library);
            faults.extend(found.iter().map(|fault| format!("{name}: {fault}")));
        }
    }
    ensure!(faults.is_empty(), "{} is not fit to release:\n{}", zip.display(), faults.join("\n"));
    Ok(())
}

impl Header {
    fn read(bytes: &[u8]) -> Result<Self> {
        let owned = |names: &[&str]| names.iter().map(|name| name.to_lowercase()).collect();
        Ok(match Object::parse(bytes)? {
            Object::PE(file) => Self {
                platform: (file.header.coff_header.machine == pe::header::COFF_MACHINE_X86_64)
                    .then_some(Platform::Windows),
                libraries: owned(&file.libraries),
                versions: Vec::new(),
                exports: file.exports.iter().filter_map(|each| Some(each.name?.into())).collect(),
                stripped: file.header.coff_header.number_of_symbol_table == 0,
            },
            Object::Elf(file) => {
                let name = |at| file.dynstrtab.get_at(at).unwrap_or_default().to_owned();
                let mut versions = Vec::new();
                for library in file.verneed.iter().flatten() {
                    versions.extend(library.iter().map(|version| name(version.vna_name)));
                }
                let defined = file.dynsyms.iter().filter(|symbol| symbol.st_shndx != 0);
                Self {
                    platform: match file.header.e_machine {
                        elf::header::EM_X86_64 => Some(Platform::Linux),
                        elf::header::EM_AARCH64 => Some(Platform::LinuxArm64),
                        _ => None,
                    },
                    libraries: owned(&file.libraries),
                    versions,
                    exports: defined.map(|symbol| name(symbol.st_name)).collect(),
                    stripped: file.syms.is_empty(),
                }
            }
            _ => Self::default(),
        })
    }

    fn faults(&self, platform: Platform, is_library: bool) -> Vec<String> {
        let shipped = if platform == Platform::Windows { OF_WINDOWS } else { OF_GLIBC };
        let is_shipped = |name: &&String| shipped.split(' ').any(|start| name.starts_with(start));
        let is_old = |version: &&String| glibc(version).is_some_and(|number| *number <= GLIBC[..]);
        let mut faults: Vec<String> = (self.libraries.iter().filter(|name| !is_shipped(name)))
            .chain(self.versions.iter().filter(|version| !is_old(version)))
            .map(|need| format!("needs {need}"))
            .collect();
        if self.platform != Some(platform) {
            faults.push(format!("is not for {}", platform.tag()));
        }
        if !self.stripped {
            faults.push("is not stripped".to_owned());
        }
        if is_library && !self.exports.iter().any(|name| name == ENTRY) {
            faults.push(format!("does not export {ENTRY}"));
        }
        if is_library && self.exports.len() > MOST_EXPORTS {
            faults.push(format!(
                "exports {} names, which may clash with a game's",
                self.exports.len()
            ));
        }
        faults
    }
}

fn glibc(version: &str) -> Option<Vec<u32>> {
    version.strip_prefix("GLIBC_")?.split('.').map(|number| number.parse().ok()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn header(platform: Platform, libraries: &str, versions: &str) -> Header {
        let words = |text: &str| text.split_whitespace().map(str::to_owned).collect();
        Header {
            platform: Some(platform),
            libraries: words(libraries),
            versions: words(versions),
            exports: words(ENTRY),
            stripped: true,
        }
    }

    #[test]
    fn a_new_glibc_or_a_library_of_the_compiler_is_a_fault() {
        let linux = header(
            Platform::Linux,
            "libc.so.6 libstdc++.so.6",
            "GLIBC_2.2.5 GLIBC_2.9 GLIBC_2.28 GLIBC_2.34 GLIBCXX_3.4",
        );
        assert_eq!(
            linux.faults(Platform::Linux, true),
            ["needs libstdc++.so.6", "needs GLIBC_2.34", "needs GLIBCXX_3.4"]
        );
        let windows = header(Platform::Windows, "kernel32.dll vcruntime140.dll", "");
        assert_eq!(windows.faults(Platform::Windows, true), ["needs vcruntime140.dll"]);
    }

    #[cfg(all(target_os = "linux", target_arch = "x86_64"))]
    #[test]
    fn a_plain_build_does_not_pass_for_a_release() {
        let this = Header::read(&std::fs::read(std::env::current_exe().unwrap()).unwrap()).unwrap();
        assert!(this.versions.iter().any(|version| glibc(version).is_some()));
        let faults = this.faults(Platform::LinuxArm64, true).join("; ");
        assert!(faults.starts_with("needs libgcc_s.so.1"), "{faults}");
        assert!(
            faults
                .ends_with("is not for linux.arm64; is not stripped; does not export asp_pcg_init")
        );
    }
}
