//! Packs the addon as a zip that is unpacked straight into a project.

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{files, licences};

/// Packs whatever libraries are in `addons/asp_pcg/bin`, and gives the path of the zip.
pub fn zip() -> Result<PathBuf> {
    let version = env!("CARGO_PKG_VERSION");
    let plugin = fs::read_to_string(files::root("addons/asp_pcg/plugin.cfg"))?;
    ensure!(
        plugin.contains(&format!("version=\"{version}\"")),
        "addons/asp_pcg/plugin.cfg must have the version of Cargo.toml, {version}"
    );
    let path = files::target(&format!("package/asp-pcg-{version}.zip"));
    files::write(&path, "")?;
    let mut zip = ZipWriter::new(File::create(&path)?);
    let mut add = |name: &str, bytes: &[u8]| -> Result<()> {
        zip.start_file(
            format!("addons/asp_pcg/{}", name.replace('\\', "/")),
            SimpleFileOptions::default(),
        )?;
        Ok(zip.write_all(bytes)?)
    };
    copy_manual()?;
    let folder = files::root("addons/asp_pcg");
    for file in files::walk(&folder)? {
        add(&file.strip_prefix(&folder)?.to_string_lossy(), &fs::read(&file)?)?;
    }
    add("THIRD_PARTY_LICENSES.txt", licences::third_party()?.as_bytes())?;
    zip.finish()?;
    println!("Wrote {}", path.display());
    Ok(path)
}

/// The manual and the rule library come along to be read, also by the editor's completion and recipes.
/// `.gdignore` keeps them out of games.
pub fn copy_manual() -> Result<()> {
    let manual = files::root("addons/asp_pcg/manual");
    if manual.exists() {
        fs::remove_dir_all(&manual)?;
    }
    files::write(&manual.join(".gdignore"), "")?;
    for folder in ["docs", "encodings"] {
        files::copy_tree(&files::root(folder), &manual.join(folder))?;
    }
    ["README.md", "LICENSE"]
        .into_iter()
        .try_for_each(|page| files::copy(&files::root(page), &manual.join(page)))
}
