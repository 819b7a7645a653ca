//! Drives the real editor, through a plugin of `tests/editor_project`.

use std::path::Path;

use anyhow::{Result, ensure};

use crate::files;
use crate::godot::{Project, checked, passes};

/// What the project borrows from the gallery.
const PAINTED_ROOMS: [&str; 4] = [
    "gallery/plan/rooms",
    "gallery/plan/tiles.svg",
    "gallery/plan/tiles.svg.import",
    "gallery/plan/tiles.tres",
];

/// Saves its screenshots in `pictures`, or nowhere lasting.
pub fn run(pictures: Option<&Path>) -> Result<()> {
    let (folder, scratch) = (tempfile::tempdir()?, tempfile::tempdir()?);
    files::copy_tree(&files::root("tests/editor_project"), folder.path())?;
    for part in PAINTED_ROOMS {
        let (from, to) = (files::root("godot_project").join(part), folder.path().join(part));
        if from.is_dir() { files::copy_tree(&from, &to) } else { files::copy(&from, &to) }?;
    }
    let mut editor = Project::prepare(folder.path())?.windowed()?;
    let log = checked(
        editor.arg("--editor").env("ASP_PCG_PICTURES", pictures.unwrap_or(scratch.path())),
    )?;
    ensure!(passes(&log) > 0, "{log}\nthe editor ran no test");
    println!("editor: {} passed, 0 failed", passes(&log));
    Ok(())
}
