//! Named keys: by number, in a plan, by the user's rules and on grown floors.

use asp_pcg::Status;
use asp_pcg::gdatalog::Sampler;
use asp_pcg::level::{Generate, GrowFloor, Level, Pick};

use crate::support::plan_checker::Facts;
use crate::support::plans::*;
use crate::support::*;

const KEEP: &str =
    "#include \"dungeon/plan.lp\". plan_room(gate, entry; (hall; side; deep), chamber; end, lair).
    plan_link(gate, hall; hall, side; hall, deep; deep, end).";

fn rules(more: &str) -> String {
    format!("#include \"dungeon/progression.lp\". {CHAMBERS}\n{more}")
}

fn levels(more: &str, size: &str, rooms: i64) -> Vec<Level> {
    played(CHAMBERS, &sized(&rules(more), size, rooms), 6)
}

/// How many keys of that name lie in `level`, and how many locks it has.
fn counts(level: &Level, name: &str) -> [usize; 2] {
    let is_it = |key: &&u32| level.key_name(**key) == name;
    [
        level.rooms.iter().flat_map(|room| &room.keys).filter(is_it).count(),
        level.links.iter().flat_map(|link| &link.lock).filter(is_it).count(),
    ]
}

#[test]
fn one_key_opens_many_doors_beside_numbered_locks_and_a_locked_side_room() {
    let more = "lock_count(2). key_count((red; gold), 1). key_locks(red, 3). flag_lock(treasure, gold). flag_bounds(treasure, 2, 2).";
    for level in levels(more, "12x12", 40) {
        assert_eq!(
            ["1", "2", "red", "gold"].map(|name| counts(&level, name)),
            [[1, 1], [1, 1], [1, 3], [1, 2]]
        );
        assert_eq!(
            Vec::from_iter(level.keys.iter().map(|key| (key.number, &key.name[..]))),
            [(3, "gold"), (4, "red")]
        );
    }
}

#[test]
fn rules_choose_and_read_keys_and_locks() {
    let more = "key_used_up(small). key_required(small).
        3 { holds_key(Cell, small) : dead_end(Cell) } 3. 3 { locked_with(A, B, small) : linked(A, B), A < B } 3.
        key_count(red, 1). key_locks(red, 1). :- locked_with(_, Behind, red), main_path(Behind).
        guard(A) :- needs_key(A, _, red). #show guard/1.";
    for level in levels(more, "10x10", 30) {
        assert_eq!([counts(&level, "small"), counts(&level, "red")], [[3, 3], [1, 1]]);
        assert_eq!(level.atoms.len(), 2);
    }
}

#[test]
fn rules_that_only_clingo_can_judge_get_no_trap_either() {
    let more = "key_used_up(small). holds_key(Cell, small) ; bare(Cell) :- placed(Cell, chamber).
        :- 3 { holds_key(Cell, small) }. key_locks(small, 2).";
    assert!(levels(more, "6x6", 8).iter().all(|level| counts(level, "small")[1] == 2));
}

#[test]
fn many_keys_are_checked_on_a_large_level() {
    let more = format!("{STAIRS} storey_bounds(5, 5). key_count(small, 10). key_locks(small, 10). key_used_up(small).
        key_count(colour(1..12), 1). key_locks(colour(1..12), 2).");
    let report = run(sized(&rules(&more), "24x24x5", 400), 1);
    assert_eq!(
        [counts(level_of(&report), "small"), counts(level_of(&report), "colour(7)")],
        [[10, 10], [1, 2]]
    );
}

#[test]
fn a_key_at_the_start_need_not_be_found() {
    for level in levels(
        "start_key(pass). key_locks(pass, 2). goal_flag(treasure). flag_bounds(treasure, 1, 1).",
        "8x8",
        14,
    ) {
        assert_eq!(
            (counts(&level, "pass"), &level.goal_flags[..]),
            ([0, 2], &["treasure".to_owned()][..])
        );
    }
}

#[test]
fn regenerating_keeps_the_keys_and_locks_of_the_other_rooms() {
    let request = sized(
        &rules("key_used_up(key(a)). key_count(key(a), 4). key_locks(key(a), 4). lock_count(1)."),
        "10x10",
        40,
    );
    for level in played(CHAMBERS, &request, 4) {
        let middle = level.rooms[20].cell;
        let is_redone = |cell: asp_pcg::level::Cell| {
            (cell.x - middle.x).abs() < 2 && (cell.y - middle.y).abs() < 2
        };
        let kept = |level: &Level| {
            let rooms = level
                .rooms
                .iter()
                .filter(|room| !is_redone(room.cell))
                .map(|room| format!("{} {:?}", room.cell, room.keys));
            let links = level
                .links
                .iter()
                .filter(|link| link.rooms.iter().all(|&room| !is_redone(level.rooms[room].cell)));
            std::collections::BTreeSet::from_iter(rooms.chain(links.map(|link| {
                format!("{} {:?}", link.cell + link.cell.beside(link.side), link.lock)
            })))
        };
        for other in played(CHAMBERS, &request.clone().redoing(&level, is_redone), 2) {
            assert_eq!((kept(&other), counts(&other, "key(a)")), (kept(&level), [4, 4]));
        }
    }
}

#[test]
fn a_plan_has_keys_locks_and_directions() {
    let more = format!("{KEEP} plan_key(side, iron). plan_lock(hall, deep, iron). plan_one_way(deep, end).
        plan_passage(deep, gate, 1, 5). plan_shortcut(deep, gate). key_count(iron, 1). key_locks(iron, 1).");
    for level in levels(&more, "9x9", 0) {
        let node = |room: usize| level.rooms[room].plan_node.as_deref().unwrap_or("corridor");
        let mut marks = Vec::from_iter(
            level.links.iter().filter(|link| link.lock.is_some() || link.direction != 0).map(
                |link| {
                    let [from, to] = if link.direction < 0 { [1, 0] } else { [0, 1] }
                        .map(|end| node(link.rooms[end]));
                    format!("{from} {to} {:?} {} {}", link.lock, link.one_way, link.shortcut)
                },
            ),
        );
        marks.sort();
        assert_eq!(
            marks,
            [
                "deep corridor None false true",
                "deep end None true false",
                "hall deep Some(1) false false"
            ]
        );
        assert_eq!(counts(&level, "iron"), [1, 1]);
    }
}

#[test]
fn a_plan_that_cannot_be_safe_is_refused_with_the_steps() {
    for (more, message) in [
        (
            "key_used_up(small). plan_key(gate, small). plan_lock(hall, (side; deep), small).",
            "take `small` in `gate`; pass the lock of `small` from `hall` to `side`. Then `end` can no longer be reached",
        ),
        (
            "plan_key(gate, iron). plan_one_way(gate, hall). plan_lock(deep, end, iron).",
            "taking no other key: take the one-way door from `gate` to `hall`. Then `end`",
        ),
        (
            "plan_key(end, iron). plan_lock(hall, deep, iron).",
            "no play gets to `deep`: the door from `hall` needs `iron`, which the player never has there",
        ),
        (
            "plan_one_way(hall, side). key_count(iron, 1). key_locks(iron, 1).",
            "take the one-way door from `hall` to `side`",
        ),
        ("plan_shortcut(side, hall).", "the door from `hall` opens only from the other side"),
    ] {
        let report = run(sized(&rules(&format!("{KEEP} {more}")), "9x9", 0), 1);
        assert_fails(&report, Status::Unsatisfiable, message);
        assert_eq!(report.statistics.sketching_seconds, 0.0);
    }
    // The key that the generator adds saves this one.
    levels(
        &format!(
            "{KEEP} key_used_up(small). plan_key(gate, small). plan_lock(hall, (side; deep), small). key_count(small, 2)."
        ),
        "9x9",
        0,
    );
}

#[test]
fn counting_and_proofs_leave_out_levels_with_a_trap() {
    let row = "room_bounds(vault, 0, 0). :- placed(Cell, (entry; chamber)), not turned(Cell, 0). :- not start((0, 0)).";
    let request = |more: &str| sized(&rules(&format!("{row} {more}")), "4x1", 4);
    let count = |more| run(Generate { pick: Pick::Count, ..request(more) }, 1).count.unwrap();
    // The boss is at the far end. The lock is on one of three doors, with
    // the key in one of the rooms before it.
    let keyed = "key_count(iron, 1). key_locks(iron, 1).";
    assert_eq!(
        [count(""), count(keyed), count(&format!("{keyed} holds_key(Cell, iron) :- start(Cell)."))],
        [1, 1 + 2 + 3, 3]
    );
    played(CHAMBERS, &Generate { pick: Pick::Uniform, ..request(keyed) }, 10);
    let best = run(request(&format!("{keyed} #maximize {{ X : holds_key((X, _), iron) }}.")), 1);
    assert_eq!((best.optimal, &level_of(&best).rooms[2].keys[..]), (Some(true), &[1][..]));
    let report =
        run(request(&format!("{keyed} :- holds_key(Cell, _), not flagged(Cell, boss).")), 1);
    assert_fails(
        &report,
        Status::Unsatisfiable,
        "none that obeys the rules is safe to play. In one of them, no play gets to",
    );
}

#[test]
fn the_nearest_level_tells_its_trap() {
    let more = "key_count(iron, 1). flag_lock(boss, iron). :- holds_key(Cell, _), not flagged(Cell, boss).";
    let report = run_for(sized(&rules(more), "40x40", 30), 3.0);
    assert_eq!((report.status, report.unmet.len()), (Status::Timeout, 1), "{}", report.message);
    assert!(
        ["safe play: no play gets to `lair`", "holds_key"]
            .iter()
            .any(|it| report.unmet[0].statement.contains(it))
    );
}

#[test]
fn plain_mistakes_with_keys_are_named() {
    let (error, no_level) = (Status::Error, Status::Unsatisfiable);
    for (more, status, message) in [
        (
            "key_count(iron, 1).\nkey_locks(irn, 1).".to_owned(),
            no_level,
            "the player never gets `irn`; give it a count; did you mean `iron`?",
        ),
        (
            "key_count(iron, 1). key_required(iron).".to_owned(),
            no_level,
            "no door needs it or has its lock",
        ),
        ("key_count(iron, 1..2).".to_owned(), no_level, "another number is given too"),
        ("key_count(iron, 99).".to_owned(), no_level, "a room holds only one of them"),
        ("key_count(iron, -1).".to_owned(), error, "-1 is below 0"),
        (
            "key_used_up(bomb). door_needs(lair, west, bomb).".to_owned(),
            error,
            "`lair` needs `bomb`, but that key is used up",
        ),
        (format!("{KEEP} plan_key(sid, iron)."), error, "no such node; did you mean `side`?"),
        (
            format!("{KEEP} plan_lock(gate, end, iron)."),
            error,
            "two nodes with no link between them",
        ),
    ] {
        let rooms = if more.contains("plan_") { 0 } else { 12 };
        assert_fails(&run(sized(&rules(&more), "9x9", rooms), 1), status, message);
    }
    let report = run(sized(&format!("{CHAMBERS} key_count(iron, 1)."), "9x9", 9), 1);
    assert!(
        report.warnings[0].contains("no effect without `#include \"dungeon/progression.lp\".`")
    );
}

#[test]
fn a_grown_floor_with_locks_has_no_trap() {
    let grow = |more: &str, seed| {
        let rules = format!("{CHAMBERS} next_room(chamber). door(A, B, @delta(flip(1, 5), A, B)) :- floor_done, linked(A, B), A < B.
            find(Cell, @delta(flip(1, 4), Cell)) :- floor_done, placed(Cell, _). {more}");
        run(GrowFloor::new(Sampler::new(inputs(&rules)), 12, 16), seed)
    };
    let named = "#include \"dungeon/progression.lp\". key_used_up(small).
        locked_with(A, B, small) :- door(A, B, 1). holds_key(Cell, small) :- find(Cell, 1).";
    let numbered =
        "locked(A, B, 1) :- door(A, B, 1). key(Cell, 1) :- floor_done, distance(Cell, 2).";
    for (more, name) in [(named, "small"), (numbered, "1")] {
        let levels = Vec::from_iter((1..=20).map(|seed| level_of(&grow(more, seed)).clone()));
        levels.iter().for_each(|level| assert_plays(level, &Facts::of(source(CHAMBERS)), false));
        assert!(levels.iter().any(|level| counts(level, name)[1] > 1));
    }
    let hopeless = "locked(A, B, 1) :- floor_done, start(A), linked(A, B).";
    level_of(&grow(hopeless, 1));
    let report = grow(&format!("{hopeless} key(Cell, 1) :- floor_done, flagged(Cell, boss)."), 1);
    assert_fails(&report, Status::Limit, "the last was not safe to play: no play gets to");
}
