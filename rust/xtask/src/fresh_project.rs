//! Tries the addon as a user would: from its zip, alone in a new project, then in the exported game.

use std::env::consts::EXE_SUFFIX;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use zip::ZipArchive;

use crate::godot::{Project, checked};
use crate::{files, package, setup};

pub fn run() -> Result<()> {
    let (source, shipped) = (tempfile::tempdir()?, tempfile::tempdir()?);
    files::copy_tree(&files::root("tests/fresh_project"), source.path())?;
    let unpacked = tempfile::tempdir()?;
    ZipArchive::new(File::open(package::zip()?)?)?.extract(unpacked.path())?;
    let project =
        Project::with_addons(source.path(), &unpacked.path().join(package::TOP).join("addons"))?;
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

pub fn headless(game: &Path) -> Command {
    let mut command = Command::new(game);
    command.arg("--headless").env("GODOT_SILENCE_ROOT_WARNING", "1");
    command
}

/// Exports `project` into `folder`. `selection` is Godot's export filter.
pub fn export(project: &Project, selection: &str, folder: &Path) -> Result<PathBuf> {
    let platform = if cfg!(windows) { "Windows Desktop" } else { "Linux" };
    let template = setup::export_template(&project.engine).unwrap_or_default();
    let preset = format!(
        r#"[preset.0]
name="test"
runnable=true
platform="{platform}"
export_filter="{selection}"
export_files=PackedStringArray("res://main.tscn")
include_filter=""
exclude_filter=""

[preset.0.options]
custom_template/release="{}"
"#,
        template.display()
    );
    files::write(&project.folder.join("export_presets.cfg"), &preset)?;
    std::fs::create_dir_all(folder)?;
    let game = folder.join(format!("game{EXE_SUFFIX}"));
    checked(project.headless().args(["--export-release", "test"]).arg(&game))?;
    Ok(game)
}
