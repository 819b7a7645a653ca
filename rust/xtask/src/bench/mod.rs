//! `cargo xtask bench`: speed and memory, as ratios to a reference that is measured in the same
//! run.

mod briefs;
mod guards;
mod levels;
mod plans;
mod rolls;
mod rooms;
mod runs;
mod worlds;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use serde_json::Value;

use crate::godot::{PATIENCE, checked};
use crate::{compile, engine_tests, files, process};

#[derive(Args)]
pub struct Options {
    /// Run only these parts
    parts: Vec<Part>,
    /// A file with the rules that De Seta and Alviano publish, to compare levels against
    #[arg(long, value_name = "FILE")]
    published: Option<PathBuf>,
    /// A folder with further plans to lay out
    #[arg(long, value_name = "FOLDER")]
    plans: Option<PathBuf>,
    /// The zip of an earlier release, to compare reading and building rooms against
    #[arg(long, value_name = "ZIP")]
    release: Option<PathBuf>,
}

#[derive(Debug, Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Levels,
    Briefs,
    Plans,
    Worlds,
    Rooms,
    Guards,
    Rolls,
    Stalls,
    Soak,
}

pub fn run(Options { parts, published, plans, release }: Options) -> Result<()> {
    compile::build()?;
    process::run(compile::cargo("build").arg("--examples"))?;
    let wanted = |part| parts.is_empty() || parts.contains(&part);
    for part in [Part::Levels, Part::Briefs, Part::Plans, Part::Worlds]
        .into_iter()
        .filter(|&part| wanted(part))
    {
        match (published.as_deref().map(Path::canonicalize).transpose()?, part) {
            (None, _) => {
                println!("{part:?} are left out: they need --published FILE to compare against.")
            }
            (Some(rules), Part::Levels) => levels::run(&rules)?,
            (Some(rules), Part::Briefs) => briefs::run(&rules)?,
            (Some(rules), Part::Worlds) => worlds::run(&rules)?,
            (Some(rules), _) => plans::run(&rules, plans.as_deref())?,
        }
    }
    match release.filter(|_| wanted(Part::Rooms)) {
        Some(zip) => rooms::run(&zip)?,
        None if wanted(Part::Rooms) => {
            println!("Rooms are left out: they need --release ZIP to compare against.")
        }
        None => {}
    }
    if wanted(Part::Guards) {
        guards::run()?;
    }
    let engine =
        if wanted(Part::Rolls) || wanted(Part::Stalls) { in_engine()? } else { Value::Null };
    if wanted(Part::Rolls) {
        rolls::run(number(&engine["roll"]))?;
    }
    if wanted(Part::Stalls) {
        for (phase, delays) in in_process(&["cancel"])?.as_object().into_iter().flatten() {
            println!(
                "Cancel during {phase}: median {}, worst {}",
                time(number(&delays[0])),
                time(number(&delays[1]))
            );
        }
        for work in ["generating", "building"] {
            let stall = number(&engine[work]);
            at_most(
                &format!("Longest frame while {work} 3,960 rooms, against 1/60 s"),
                [time(stall), time(1.0 / 60.0)],
                stall * 60.0,
                1.0,
            );
        }
    }
    if wanted(Part::Soak) {
        let soak = in_process(&["soak"])?;
        println!(
            "Soak: {} jobs, {} cancelled, {} wrong",
            soak["jobs"], soak["cancelled"], soak["wrong"]
        );
        let (highest, warm) = (number(&soak["highest_mb"]), number(&soak["warm_mb"]));
        at_most(
            "Soak memory, against its level after warm-up",
            [highest, warm].map(|megabytes| format!("{megabytes:.1} MB")),
            highest / warm,
            1.1,
        );
    }
    Ok(())
}

fn in_process(arguments: &[&str]) -> Result<Value> {
    figures(&process::capture(
        Command::new(files::target("release/examples/measure")).args(arguments),
        6 * PATIENCE,
    )?)
}

fn in_engine() -> Result<Value> {
    let (_folder, project) = engine_tests::stage()?;
    figures(&checked(
        project.headless().arg("--script").arg(files::root("tests/bench/in_engine.gd")),
    )?)
}

fn figures(output: &str) -> Result<Value> {
    Ok(output
        .lines()
        .rfind(|line| line.starts_with('{'))
        .with_context(|| format!("{output}\nnothing was measured"))?
        .parse()?)
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or(f64::NAN)
}

fn time(seconds: f64) -> String {
    match seconds {
        ..1e-3 => format!("{:.1} µs", seconds * 1e6),
        ..1.0 => format!("{:.1} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}

fn faster(case: &str, ours: f64, reference: f64, target: f64) {
    let ratio = reference / ours;
    row(
        case,
        [ours, reference].map(time),
        format!("{ratio:.1}x faster, target {target}x"),
        ratio >= target,
    );
}

fn at_most(case: &str, figures: [String; 2], ratio: f64, target: f64) {
    row(case, figures, format!("{ratio:.3} of it, target {target}"), ratio <= target);
}

fn row(case: &str, [ours, reference]: [String; 2], ratio: String, is_met: bool) {
    println!(
        "{:6} {case}: {ours} against {reference}; {ratio}",
        if is_met { "met" } else { "MISSED" }
    );
}
