//! Exports a project as a game, and starts that.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::godot::{Project, checked};
use crate::{files, setup};

/// A platform and an architecture as Godot names them.
pub struct Target {
    pub platform: &'static str,
    pub architecture: &'static str,
    /// Empty for the one that Godot has installed.
    pub template: PathBuf,
}

impl Target {
    pub fn host() -> Result<Self> {
        Ok(Self {
            platform: if cfg!(windows) { "Windows Desktop" } else { "Linux" },
            architecture: if cfg!(target_arch = "aarch64") { "arm64" } else { "x86_64" },
            template: setup::export_template(&setup::godot()?).unwrap_or_default(),
        })
    }
}

pub fn headless(game: &Path) -> Command {
    let mut command = Command::new(game);
    command.arg("--headless").env("GODOT_SILENCE_ROOT_WARNING", "1");
    command
}

/// Exports `project` into `folder`. `selection` is Godot's export filter.
pub fn export(
    project: &Project,
    selection: &str,
    target: &Target,
    folder: &Path,
) -> Result<PathBuf> {
    write_preset(project, selection, target)?;
    std::fs::create_dir_all(folder)?;
    let game = folder.join(if target.platform == "Linux" { "game" } else { "game.exe" });
    checked(project.headless().args(["--export-release", "test"]).arg(&game))?;
    Ok(game)
}

pub fn write_preset(project: &Project, selection: &str, target: &Target) -> Result<()> {
    let Target { platform, architecture, template } = target;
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
binary_format/architecture="{architecture}"
application/modify_resources=false
"#,
        template.display()
    );
    files::write(&project.folder.join("export_presets.cfg"), &preset)
}
