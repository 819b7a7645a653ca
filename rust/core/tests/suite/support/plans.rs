//! Runs rules that have a plan or rooms in tiles, and checks what they give.

use asp_pcg::Report;
use asp_pcg::job::Limits;
use asp_pcg::level::{Generate, Level, Size};
use asp_pcg::program::{Disk, Inputs, Program, Source};
use serde_json::Value;

use super::plan_checker::Facts;

/// Rules that may include the files of `tests/plans`.
pub fn source(rules: &str) -> Source {
    Source::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/plans/own.lp"), rules)
}

pub fn tile_inputs(rules: &str) -> Inputs {
    Inputs::new(Program::load([source(rules)], &Disk, &Limits::default()).unwrap())
}

/// A request whose plan decides the number of rooms.
pub fn planned(rules: &str, side: i32) -> Generate {
    Generate {
        plan_decides_count: true,
        ..Generate::new(tile_inputs(rules), Size::new(side, side), 0)
    }
}

#[track_caller]
pub fn level_of(report: &Report) -> &Level {
    assert_eq!((&report.message[..], &report.warnings[..]), ("", &[][..]), "seed {}", report.seed);
    report.level.as_ref().unwrap()
}

pub fn json(level: &Level) -> Value {
    assert_eq!(Level::from_json(&level.to_json()).as_ref(), Ok(level));
    serde_json::to_value(level).unwrap()
}

/// The levels of `request` for so many seeds, each checked against the facts of `rules`.
#[track_caller]
pub fn checked(rules: &str, request: &Generate, seeds: i64) -> Vec<Level> {
    let facts = Facts::of(source(rules));
    let level = |seed| level_of(&super::run(request.clone(), seed)).clone();
    (1..=seeds).map(level).inspect(|level| facts.check_plan(&json(level))).collect()
}
