//! Tries the addon as a user would: from its zip, alone in a new project, then in the exported
//! game.

use std::fs::File;

use anyhow::{Context, Result, ensure};
use zip::ZipArchive;

use crate::export::{export, headless};
use crate::godot::{Project, checked};
use crate::{files, package};

pub fn run() -> Result<()> {
    let (source, shipped) = (tempfile::tempdir()?, tempfile::tempdir()?);
    files::copy_tree(&files::root("tests/fresh_project"), source.path())?;
    ZipArchive::new(File::open(package::zip()?)?)?.extract(source.path())?;
    let project = Project::import(source.path())?;
    let in_project = level_in(&checked(&mut project.headless())?)?;
    let mut games = Vec::new();
    for selection in ["all_resources", "scenes"] {
        games.push(export(&project, selection, &shipped.path().join(selection))?);
    }
    // The game must need nothing that stays behind.
    source.close()?;
    for game in &games {
        let exported = level_in(&checked(&mut headless(game))?)?;
        ensure!(
            exported == in_project,
            "the exported game made another level:\n{exported}\n{in_project}"
        );
    }
    println!("export: {} passed, 0 failed", games.len() + 1);
    Ok(())
}

fn level_in(log: &str) -> Result<String> {
    let level = log.lines().find_map(|line| line.strip_prefix("LEVEL "));
    level.map(str::to_owned).with_context(|| format!("{log}\nthe project generated no level"))
}
