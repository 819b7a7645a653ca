//! What is said when time runs out.

use asp_pcg::level::{Generate, Pick};
use asp_pcg::{Report, Solve, Status};

use crate::support::oracle::replay;
use crate::support::*;

const CELLS: &str = include_str!("../../../../tests/briefs/rooms/cells.lp");

/// No level of twelve rooms is that wide, but only a grid could show it.
const TOO_WIDE: &str = "%! the boss is far to the east
:- flagged((X, _), boss), start((West, _)), X < West + 40.
";

fn miss(rules: &str) -> Report {
    let report = run_for(dungeon(&format!("{rules}{CELLS}"), 300, 300, 12), 4.0);
    assert_eq!(
        (report.status, report.level.is_some()),
        (Status::Timeout, false),
        "{}",
        report.message
    );
    report
}

fn statements(report: &Report) -> Vec<&str> {
    report.unmet.iter().map(|unmet| unmet.statement.as_str()).collect()
}

#[test]
fn the_nearest_level_obeys_all_but_what_is_unmet() {
    let rest = "lock_count(1). dead_end_bounds(2, #sup). near(Cell) :- distance(Cell, 1).\n";
    let report = miss(&format!("{TOO_WIDE}{rest}"));
    let nearest = report.nearest.as_ref().unwrap();
    assert_eq!(statements(&report), ["<text>:2: the boss is far to the east"]);
    let at_fault: Vec<_> =
        report.unmet[0].rooms.iter().map(|&room| &nearest.rooms[room].room_id).collect();
    assert_eq!(at_fault, ["entry", "lair"]);
    assert_fails(
        &report,
        Status::Timeout,
        "there is a level if it is left out:\n  <text>:2: the boss is far to the east (broken by `entry` at",
    );
    assert!(!nearest.atoms.is_empty());
    assert_eq!(replay(&dungeon(&format!("{rest}{CELLS}"), 300, 300, 12), nearest).message, "");
}

#[test]
fn two_statements_that_each_cannot_be_met_are_both_named() {
    let report = miss(&format!(
        "{TOO_WIDE}%! no room touches\n:- placed((X, Y), _), placed((X + 1, Y), _).\n:- start((X, _)), X < 400.\n"
    ));
    assert_eq!(report.unmet.len(), 2, "{}", report.message);
    assert_fails(&report, Status::Timeout, "none was found with just one of them left out");
}

#[test]
fn a_setting_is_named_as_in_a_conflict() {
    let report = miss(
        "pinned_room((0, 0), entry). pinned_room((5, 0), lair). distance_bounds(boss, 1, 2).\n",
    );
    assert_eq!(
        statements(&report),
        ["<text>:1: distance_bounds: `boss` is 1 to 2 doors from the start"]
    );
}

#[test]
fn a_rule_that_only_clingo_can_judge_is_named_too() {
    let report = miss(
        "hot(C) :- flagged(C, boss). hot(C) :- placed(C, _), 2 { hot(D) : linked(C, D) }.\n%! nothing is hot\n:- hot((X, Y)), X + Y < 999.\n",
    );
    assert_eq!(statements(&report), ["<text>:3: nothing is hot"]);
}

#[test]
fn pins_that_cannot_be_joined_are_named() {
    let report = miss("pinned_room((0, 0), entry). pinned_room((200, 200), lair).\n");
    assert_fails(&report, Status::Timeout, "pinned rooms");
}

#[test]
fn advice_names_only_what_applies() {
    let message = |report: Report| {
        assert_eq!(report.status, Status::Timeout, "{}", report.message);
        report.message
    };
    let uniform = message(run_for(
        Generate { pick: Pick::Uniform, ..dungeon(SEVENTEEN_ROOMS, 200, 200, 30) },
        1.0,
    ));
    assert!(uniform.contains("turn `uniform` off") && !uniform.contains("stops"), "{uniform}");
    let endless = message(run_for(Solve::new(inputs(&format!("\n{ENDLESS_GROUNDING}"))), 1.0));
    assert!(endless.contains("whether the rule at <text>:2 ever stops"), "{endless}");
    let join = message(run_for(
        Solve::new(inputs("n(1..300).\n{ p(A, B, C) } :- n(A), n(B), n(C).")),
        1.0,
    ));
    assert!(join.contains("<text>:2 has the most variables") && !join.contains("stops"), "{join}");
    let count = message(run_for(Solve { count: true, ..Solve::new(inputs("{ p(1..99) }.")) }, 1.0));
    assert!(count.contains("too many answers") && !count.contains("loosen"), "{count}");
}
