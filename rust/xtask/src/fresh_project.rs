//! Tries the addon as a user would: from its zip, alone in a new project, then in the exported
//! game.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use tempfile::TempDir;

use crate::export::{Target, export};
use crate::godot::{Project, checked};
use crate::{files, package};

/// The last thing that the project prints.
const END: &str = "RESULT quits in mid-job";

pub fn run() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let zip = folder.path().join("addon.zip");
    package::zip(&zip, &[])?;
    let selections = ["all_resources", "scenes"];
    for selection in selections {
        let project = FreshProject::new(&zip)?;
        let game = project.export(selection, &Target::host()?)?;
        project.check(&mut Command::new(game))?;
    }
    println!("export: {} passed, 0 failed", selections.len());
    Ok(())
}

pub struct FreshProject {
    project: Project,
    source: TempDir,
    shipped: TempDir,
}

impl FreshProject {
    pub fn new(zip: &Path) -> Result<Self> {
        let (source, shipped) = (tempfile::tempdir()?, tempfile::tempdir()?);
        files::copy_tree(&files::root("tests/fresh_project"), source.path())?;
        package::unzip(zip, source.path())?;
        Ok(Self { project: Project::import(source.path())?, source, shipped })
    }

    pub fn export(&self, selection: &str, target: &Target) -> Result<PathBuf> {
        export(&self.project, selection, target, self.shipped.path())
    }

    /// Holds that the exported `game` prints what the project does.
    pub fn check(self, game: &mut Command) -> Result<()> {
        let in_project = results(&mut self.project.headless())?;
        // The game must need nothing that stays behind.
        self.source.close()?;
        let exported = results(game.arg("--headless").env("GODOT_SILENCE_ROOT_WARNING", "1"))?;
        ensure!(exported == in_project, "the exported game differs:\n{exported}\n\n{in_project}");
        Ok(())
    }
}

fn results(command: &mut Command) -> Result<String> {
    let log = checked(command)?;
    let results: Vec<&str> = log.lines().filter(|line| line.starts_with("RESULT ")).collect();
    ensure!(results.last() == Some(&END), "{log}\nthe project did not run to its end");
    Ok(results.join("\n"))
}
