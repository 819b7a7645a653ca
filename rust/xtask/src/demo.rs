//! Starts the bundled game.

use anyhow::Result;

use crate::godot::{Project, checked};
use crate::{compile, files, process};

pub fn play() -> Result<()> {
    compile::build()?;
    let project = Project::prepare(&files::root("godot_project"))?;
    let set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if !cfg!(target_os = "linux") || set("DISPLAY") || set("WAYLAND_DISPLAY") {
        return process::run(&mut project.command());
    }
    println!("There is no display, so here is a floor built in headless Godot.");
    print!(
        "{}",
        checked(project.headless().args(["--no-header", "res://tools/print_floor.tscn"]))?
    );
    Ok(())
}
