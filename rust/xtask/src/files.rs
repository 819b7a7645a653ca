//! The project's folders, and copying between them.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// A path inside the checkout.
pub fn root(path: &str) -> PathBuf {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR"));
    manifest.ancestors().nth(2).unwrap_or(manifest).join(path)
}

/// A path inside Cargo's output folder.
pub fn target(path: &str) -> PathBuf {
    std::env::var_os("CARGO_TARGET_DIR")
        .map_or(root("target"), |folder| root("").join(folder))
        .join(path)
}

/// The files under `folder`, sorted, without Godot's caches.
pub fn walk(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?
    {
        let path = entry?.path();
        if !path.is_dir() {
            files.push(path);
        } else if !path.ends_with(".godot") {
            files.extend(walk(&path)?);
        }
    }
    files.sort();
    Ok(files)
}

/// Copies through a rename, so that a running Godot keeps the library it has loaded.
pub fn copy(from: &Path, to: &Path) -> Result<()> {
    let attempt = || {
        fs::create_dir_all(to.parent().unwrap_or(to))?;
        let partial = to.with_added_extension("partial");
        fs::copy(from, &partial)?;
        fs::rename(partial, to)
    };
    attempt().with_context(|| format!("cannot copy {} to {}", from.display(), to.display()))
}

/// Copies all files under `from` to the same places under `to`.
pub fn copy_tree(from: &Path, to: &Path) -> Result<()> {
    walk(from)?.iter().try_for_each(|file| copy(file, &to.join(file.strip_prefix(from)?)))
}

pub fn write(path: &Path, text: &str) -> Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}
