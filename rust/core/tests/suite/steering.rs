//! Rules of each form guide the search, on grids far too large to search whole.

use std::sync::Arc;

use asp_pcg::Status;
use asp_pcg::level::{Cell, Generate, Level};

use crate::support::oracle::replay;
use crate::support::*;

const CELLS: &str = include_str!("../../../../tests/briefs/rooms/cells.lp");

fn request(rules: &str) -> Generate {
    dungeon(&format!("{CELLS}{rules}"), 200, 200, 40)
}

#[track_caller]
fn level(rules: &str, seed: i64) -> Arc<Level> {
    let report = run(request(rules), seed);
    assert_eq!((report.message.as_str(), report.warnings), ("", vec![]), "{rules}");
    report.level.unwrap()
}

fn boss_distance(level: &Level) -> u32 {
    level.rooms.iter().find(|room| room.room_id == "lair").unwrap().distance
}

#[test]
fn a_far_boss_can_be_asked_for_in_any_words() {
    let steps = "flagged(Cell, boss), distance(Cell, Steps)";
    for rule in [
        "distance_bounds(boss, 30, #sup).".to_owned(),
        format!(":- {steps}, Steps < 30."),
        format!(":- {steps}, Steps != 30."),
        format!(":- {steps}, not 30 <= Steps <= 31."),
        format!("Steps >= 30 :- {steps}."),
        format!("far :- {steps}, Steps >= 30. :- not far."),
        format!("far(Cell) :- {steps}, Steps >= 30. fine :- far(_). :- not fine."),
        format!("near :- {steps}, Steps < 30. :- near."),
        format!(":- #max {{ Steps : {steps} }} < 30."),
        ":- flagged(Cell, boss), distance(Cell, 0..29).".to_owned(),
        ":- flagged(Cell, boss), not distance(Cell, 30).".to_owned(),
        "loop_bounds(0, 0). :- not 31 { main_path(_) }.".to_owned(),
    ] {
        for seed in 1..=3 {
            assert!(boss_distance(&level(&rule, seed)) >= 30, "{rule}");
        }
    }
}

#[test]
fn a_rule_can_pull_the_level_to_a_cell() {
    assert_eq!(level(":- not start((0, 199)).", 1).rooms[0].cell, Cell::new(0, 199));
}

#[test]
fn choices_in_any_form_steer_the_layout() {
    let demands = ":- lit(Cell), not dead_end(Cell). :- not 17 { lit(_) }. #show lit/1.";
    for choice in [
        "{ lit(Cell) } :- placed(Cell, _).",
        "17 #count { Cell : lit(Cell) : placed(Cell, _) }.",
        "lit(Cell); dark(Cell) :- placed(Cell, _).",
        "lit(Cell) :- placed(Cell, _), not dark(Cell). dark(Cell) :- placed(Cell, _), not lit(Cell).",
    ] {
        let level = level(&format!("{choice} {demands}"), 1);
        let is_lit_dead_end =
            |cell: Cell| level.atoms.iter().any(|atom| atom.to_string() == format!("lit({cell})"));
        let ends = level.rooms[1..].iter().filter(|room| room.open_sides().count() == 1);
        assert!(
            level.atoms.len() >= 17
                && ends.filter(|room| is_lit_dead_end(room.cell)).count() == level.atoms.len(),
            "{choice}"
        );
    }
}

#[test]
fn rules_that_only_clingo_can_judge_steer_it_too() {
    // Fire spreads to a room with two burning neighbours, and must take no room.
    let rules = "burns(Cell) :- flagged(Cell, fight). flag_bounds(fight, 15, #sup).
        burns(Cell) :- placed(Cell, _), 2 { burns(Other) : linked(Cell, Other) }.
        :- burns(Cell), not flagged(Cell, fight). #show burns/1.";
    let level = level(rules, 1);
    assert_eq!(
        level.atoms.len(),
        level.rooms.iter().filter(|room| room.flags == ["fight"]).count()
    );
    assert_eq!(replay(&request(rules), &level).message, "");
}

#[test]
fn a_fault_in_a_rule_is_named_before_any_search() {
    let report = run(request("\n:- not start((500, 0)). a(X) :- start(_)."), 1);
    assert_fails(&report, Status::Error, "unsafe variable `X`");
}

#[test]
fn preferences_steer_it_and_end_once_nothing_is_broken() {
    let far = run(request("#maximize { Steps : flagged(Cell, boss), distance(Cell, Steps) }."), 1);
    assert!(far.cost[0] <= -36 && far.cost == [-i64::from(boss_distance(&far.level.unwrap()))]);
    let twins = run(request(":~ linked(A, B), placed(A, Room), placed(B, Room). [1@2, A, B]"), 1);
    assert_eq!((twins.cost, twins.optimal), (vec![0], Some(true)));
}

#[test]
fn weights_hold_under_rules() {
    let rules =
        "room(never). room_optional_door(never, (north; east; south; west)). room_weight(never, 0).
        :- flagged(Cell, boss), distance(Cell, Steps), Steps < 20.";
    let levels: Vec<_> = (1..=60).map(|seed| level(rules, seed)).collect();
    let count = |id: &str| {
        levels.iter().flat_map(|level| &level.rooms).filter(|room| room.room_id == id).count()
            as u64
    };
    assert_eq!(count("never"), 0);
    assert_distributed(
        &[("cave", 0.4), ("den", 0.3), ("shop", 0.1), ("shrine", 0.1), ("vault", 0.1)]
            .map(|(id, share)| (count(id), share)),
    );
    let asked = level(&format!("{rules} :- not 2 {{ placed(_, never) }}."), 1);
    assert_eq!(asked.rooms.iter().filter(|room| room.room_id == "never").count(), 2);
}

#[test]
fn clingo_grounds_no_layout_and_makes_no_guess_where_the_search_suffices() {
    let statistics = run(dungeon(SEVENTEEN_ROOMS, 89, 89, 3960), 1).statistics;
    assert!(statistics.choices == 0 && statistics.ground_rules < 1000, "{statistics:?}");
}

#[test]
fn regenerating_obeys_the_rules_and_keeps_their_choices() {
    let rules =
        ":- linked(A, B), placed(A, Room), placed(B, Room). 5 { trap(Cell) : placed(Cell, _) } 5.";
    let before = level(rules, 1);
    let center = before.rooms[20].cell;
    let area = |cell: Cell| (cell.x - center.x).abs() <= 2 && (cell.y - center.y).abs() <= 2;
    for seed in 2..=5 {
        let after = run(request(rules).redoing(&before, area), seed).level.unwrap();
        assert!(
            after.links.iter().all(
                |link| after.rooms[link.rooms[0]].room_id != after.rooms[link.rooms[1]].room_id
            )
        );
        let still_stands = |atom: &&_| {
            after.rooms.iter().any(|room| format!("trap({})", room.cell) == format!("{atom}"))
        };
        assert!(before.atoms.iter().filter(still_stands).all(|atom| after.atoms.contains(atom)));
    }
}

#[test]
fn the_boss_lies_far_out_unless_a_rule_says_otherwise() {
    for rules in ["", ":- linked(A, B), placed(A, Room), placed(B, Room). loop_bounds(0, 0)."] {
        for seed in 1..=10 {
            let level = level(rules, seed);
            assert!(
                boss_distance(&level) >= level.rooms[level.rooms.len() / 2].distance,
                "{rules}"
            );
        }
    }
}
