//! Exports a project as a game, and starts that.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::godot::{Project, checked};
use crate::{files, setup};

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
