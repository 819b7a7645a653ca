//! Levels that follow a plan, against the time T of stock clingo at 24x24.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::runs::Runs;
use super::{in_process, row, time};
use crate::godot::PATIENCE;
use crate::{compile, files, process};

const SEEDS: u32 = 50;

/// The one plan that may take up to 10 T.
const LARGE: &str = "two_hundred";

/// Runs the plans of `tests/plans`, and those of `folder`. Each has its flags in a `% Run:` line.
pub fn run(published: &Path, folder: Option<&Path>) -> Result<()> {
    let unit = Runs::stock(published, 24, 15, 15)?.seconds();
    println!("T is {}", time(unit));
    let mut paths = files::walk(&files::root("tests/plans"))?;
    paths.extend(
        folder.map(|folder| files::walk(&folder.canonicalize()?)).transpose()?.unwrap_or_default(),
    );
    for path in paths {
        let text = std::fs::read_to_string(&path)?;
        let Some(flags) = text.lines().find_map(|line| line.strip_prefix("% Run: ")) else {
            continue;
        };
        let [path, name] = [path.to_str(), path.file_stem().and_then(|stem| stem.to_str())]
            .map(|it| it.context("a plan's path is no text"));
        let (path, name) = (path?, name?);
        let arguments = Vec::from_iter(["level", path].into_iter().chain(flags.split(' ')));
        let runs = Runs::with_arguments(&arguments, SEEDS)?;
        let [median, worst] = [50, 100].map(|percent| runs.percentile(percent) / unit);

        let (mut command, saved) =
            (Command::new(compile::command_line()), tempfile::NamedTempFile::new()?);
        command.args(&arguments).args(["--json", "--seeds", &format!("1..{SEEDS}")]);
        files::write(saved.path(), &process::capture(&mut command, PATIENCE)?)?;
        let found = in_process(&["plan", path, &saved.path().to_string_lossy()])?;
        let [usual, most] = if name == LARGE { [10.0; 2] } else { [0.1, 1.0] };
        row(
            name,
            [format!("median {median:.3} T, worst {worst:.3} T"), format!("{usual} T, {most} T")],
            format!(
                "{} of {SEEDS} pass the checker, {} outlines",
                found["levels"], found["outlines"]
            ),
            median <= usual && worst <= most && found["outlines"] == SEEDS,
        );
    }
    Ok(())
}
