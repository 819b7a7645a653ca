//! Packs the addon as a zip in the layout of Godot's Asset Library.

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{files, licences};

/// The Asset Library's installer drops one folder at the top.
pub const TOP: &str = "asp-pcg";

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
    for page in ["README.md", "LICENSE"] {
        add(&format!("manual/{page}"), &fs::read(files::root(page))?)?;
    }
    add("manual/.gdignore", b"")?;
    add("THIRD_PARTY_LICENSES.txt", licences::third_party()?.as_bytes())?;
    zip.finish()?;
    println!("Wrote {}", path.display());
    Ok(path)
}
