//! `cargo xtask`: sets up what is missing, then builds, tests or runs the project.

mod compile;
mod demo;
mod engine_tests;
mod files;
mod fresh_project;
mod godot;
mod lint;
mod log;
mod process;
mod setup;

use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, ValueEnum};

#[derive(Parser)]
#[command(name = "cargo xtask")]
enum Task {
    /// Build target/release/asp-pcg and a usable addons/asp_pcg
    Build,
    /// Build, then play the demo; with no display, generate a floor and print its map
    Demo,
    /// Check format and lints, then run the Rust tests and the tests inside Godot
    Test {
        /// Run only this stage
        stage: Option<Stage>,
        /// Run only tests with this in their name (for `engine`, in their file's name)
        filter: Option<String>,
    },
    /// Format all Rust and GDScript
    Format,
    /// Take the manual's screenshots again
    Screenshots {
        /// Run only the scripts of tests/screenshots with this in their name
        filter: Option<String>,
    },
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Stage {
    Lint,
    Rust,
    Engine,
    Export,
}

fn main() -> ExitCode {
    match run(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(task: Task) -> Result<()> {
    match task {
        Task::Build => compile::build(),
        Task::Demo => demo::play(),
        Task::Test { stage, filter } => test(stage, &filter.unwrap_or_default()),
        Task::Format => lint::format(),
        Task::Screenshots { filter } => engine_tests::screenshots(&filter.unwrap_or_default()),
    }
}

fn test(only: Option<Stage>, filter: &str) -> Result<()> {
    let wanted = |stage| only.is_none_or(|only| only == stage);
    compile::build()?;
    if wanted(Stage::Lint) {
        lint::check()?;
    }
    if wanted(Stage::Rust) {
        process::run(compile::cargo("test").args(["--", filter]))?;
    }
    if wanted(Stage::Engine) {
        engine_tests::run(filter)?;
    }
    if wanted(Stage::Export) {
        fresh_project::run()?;
    }
    Ok(())
}
