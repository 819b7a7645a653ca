//! Runs rules that have a plan or rooms in tiles, and checks what they give.

use asp_pcg::Report;
use asp_pcg::job::Limits;
use asp_pcg::level::{Generate, Level, Size};
use asp_pcg::program::{Disk, Inputs, Program, Source};
use serde_json::Value;

use super::plan_checker::Facts;
use super::player::Game;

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

/// A start, chambers, a treasure, and a boss.
pub const CHAMBERS: &str = "room(entry; chamber; vault; lair). room_rotates(Room) :- room(Room).
    room_optional_door((entry; chamber), (north; east; south; west)). room_weight(chamber, 5).
    room_door((vault; lair), west). room_flag(entry, initial; vault, treasure; lair, boss).
    flag_bounds(boss, 1, 1). room_flag(chamber, corridor).";
pub const STAIRS: &str = "room(stairs). room_cell(stairs, ((1, 0, 0); (0, 0, 1); (1, 0, 1))).
    room_door(stairs, (0, 0, 0), west). room_door(stairs, (1, 0, 1), east).";

/// With 0 `rooms`, a plan decides.
pub fn sized(rules: &str, size: &str, rooms: i64) -> Generate {
    Generate {
        plan_decides_count: rooms == 0,
        ..Generate::new(tile_inputs(rules), size.parse().unwrap(), rooms)
    }
}

/// Panics unless `level` is made of the rooms of `facts`, has no trap, and has a walkthrough.
#[track_caller]
pub fn assert_plays(level: &Level, facts: &Facts, whole: bool) {
    let saved = json(level);
    facts.check_rooms(&saved, whole);
    let game = Game::new(&saved);
    assert_eq!(game.fault(), None, "seed {}\n{}", level.seed, level.map());
    game.follow(&serde_json::to_value(level.walkthrough()).unwrap());
}

/// The levels of `request` for so many seeds, each checked against the `rooms` and played.
#[track_caller]
pub fn played(rooms: &str, request: &Generate, seeds: i64) -> Vec<Level> {
    let facts = Facts::of(source(rooms));
    let level = |seed| level_of(&super::run(request.clone(), seed)).clone();
    (1..=seeds).map(level).inspect(|level| assert_plays(level, &facts, true)).collect()
}
