//! Packs the addon as a zip in the layout of Godot's Asset Library.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::files;

/// The Asset Library's installer drops one folder at the top.
pub const TOP: &str = "asp-pcg";

const LICENCE_FILES: [&str; 4] = ["LICENSE", "LICENCE", "COPYING", "UNLICENSE"];

/// Packs whatever libraries are in `addons/asp_pcg/bin`, and gives the path of the zip.
pub fn zip() -> Result<PathBuf> {
    let path = files::target(&format!("package/asp-pcg-{}.zip", env!("CARGO_PKG_VERSION")));
    files::write(&path, "")?;
    let mut zip = ZipWriter::new(File::create(&path)?);
    let mut add = |name: &str, bytes: &[u8]| -> Result<()> {
        zip.start_file(
            format!("{TOP}/addons/asp_pcg/{}", name.replace('\\', "/")),
            SimpleFileOptions::default(),
        )?;
        Ok(zip.write_all(bytes)?)
    };
    // The manual and the rule library come along to be read; `.gdignore` keeps them out of games.
    for (folder, inside) in
        [("addons/asp_pcg", ""), ("docs", "manual/docs/"), ("encodings", "manual/encodings/")]
    {
        let folder = files::root(folder);
        for file in files::walk(&folder)? {
            add(&format!("{inside}{}", file.strip_prefix(&folder)?.display()), &fs::read(&file)?)?;
        }
    }
    add("manual/README.md", &fs::read(files::root("README.md"))?)?;
    add("manual/.gdignore", b"")?;
    add("THIRD_PARTY_LICENSES.txt", third_party_licences()?.as_bytes())?;
    zip.finish()?;
    println!("Wrote {}", path.display());
    Ok(path)
}

/// The licence texts of every crate that the library is built from, and of the C++ inside them.
fn third_party_licences() -> Result<String> {
    let cargo = |arguments: &str| -> Result<String> {
        let output = Command::new("cargo")
            .args(arguments.split(' '))
            .current_dir(files::root(""))
            .output()?;
        ensure!(
            output.status.success(),
            "cargo {arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        Ok(String::from_utf8(output.stdout)?)
    };
    let tree = cargo(
        "tree --locked --package asp-pcg-godot --edges normal,no-proc-macro --target all --prefix none",
    )?;
    let linked: BTreeSet<Vec<&str>> =
        tree.lines().map(|line| line.split(' ').take(2).collect()).collect();
    let metadata: Value = cargo("metadata --locked --format-version 1")?.parse()?;
    let (mut list, mut texts) = (String::new(), BTreeMap::<String, Vec<String>>::new());
    for package in metadata["packages"].as_array().context("cargo lists no packages")? {
        let field = |name: &str| package[name].as_str().unwrap_or_default();
        if package["source"].is_null()
            || !linked.contains(&vec![field("name"), &format!("v{}", field("version"))])
        {
            continue;
        }
        list += &format!(
            "{} {}: {}; source at {}\n",
            field("name"),
            field("version"),
            field("license"),
            field("repository")
        );
        let folder = Path::new(field("manifest_path")).with_file_name("");
        for file in files::walk(&folder)? {
            let name = file.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
            if LICENCE_FILES.iter().any(|start| name.starts_with(start)) {
                let origin =
                    format!("{} ({})", field("name"), file.strip_prefix(&folder)?.display());
                texts
                    .entry(String::from_utf8_lossy(&fs::read(&file)?).trim().to_owned())
                    .or_default()
                    .push(origin);
            }
        }
    }
    let rule = "=".repeat(80);
    let texts: String = texts
        .iter()
        .map(|(text, origins)| format!("\n{rule}\n{}\n\n{text}\n", origins.join("\n")))
        .collect();
    Ok(format!(
        "The library in bin/ holds the software below, unmodified. \
                 clingo-sys holds clingo and clasp.\n\
         The text of MPL-2.0 is at https://mozilla.org/MPL/2.0/.\n\n{list}{texts}"
    ))
}
