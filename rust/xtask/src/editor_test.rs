//! Drives the real editor, through a plugin of `tests/editor_project`.

use std::path::Path;

use anyhow::{Result, ensure};

use crate::files;
use crate::godot::{Project, checked, passes};

/// Saves its screenshots in `pictures`, or nowhere lasting.
pub fn run(pictures: Option<&Path>) -> Result<()> {
    let (folder, scratch) = (tempfile::tempdir()?, tempfile::tempdir()?);
    files::copy_tree(&files::root("tests/editor_project"), folder.path())?;
    let mut editor = Project::prepare(folder.path())?.windowed()?;
    let log = checked(
        editor.arg("--editor").env("ASP_PCG_PICTURES", pictures.unwrap_or(scratch.path())),
    )?;
    ensure!(passes(&log) > 0, "{log}\nthe editor ran no test");
    println!("editor: {} passed, 0 failed", passes(&log));
    Ok(())
}
