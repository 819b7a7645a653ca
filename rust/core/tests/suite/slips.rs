//! Slips get a warning with the likely word, and correct rules get none.

use asp_pcg::Status;
use asp_pcg::level::{Door, Generate, GrowFloor, Room, Side};
use asp_pcg::program::Term;

use crate::support::*;

const CELLS: &str = include_str!("../../../../tests/briefs/rooms/cells.lp");

fn warnings(rules: &str) -> Vec<String> {
    run(dungeon(&format!("{rules}\n{CELLS}"), 8, 8, 8), 1).warnings
}

/// Rooms as Godot gives them, with one that has `flag`.
fn with_flag(flag: &str, rules: &str) -> Generate {
    let doors = Side::ALL.map(|side| Door { optional: true, ..Door::new(side) }).to_vec();
    let room = |id, flags| Room { flags, doors: doors.clone(), ..Room::new(Term::constant(id)) };
    Generate {
        rooms: vec![room("cave", vec![]), room("lair", vec![Term::from_label(flag)])],
        ..dungeon(rules, 8, 8, 8)
    }
}

#[test]
fn each_slip_is_named_with_its_place_and_the_likely_word() {
    for (rules, warning) in [
        (
            "distance_bound(boss, 4, #sup).",
            "1:1: nothing reads `distance_bound/3`, so it has no effect; did you mean `distance_bounds/3`?",
        ),
        ("distance_bounds(boss, 4).", "did you mean `distance_bounds/3`?"),
        ("depth(2). lock_counts(N) :- depth(N).", "did you mean `lock_count/1`?"),
        ("room_rotate(cave).", "did you mean `room_rotates/1`?"),
        (
            ":- flagged(Cell, bos), start(Cell).",
            "1:18: no room has the flag `bos`; did you mean `boss`?",
        ),
        ("x(Cell) :- flagged(Cell, (shop; \"boss\")).", "did you mean `boss`?"),
        ("x(Cell) :- placed(Cell, cavern).", "no room has the id `cavern`; did you mean `cave`?"),
        ("x(Cell) :- placed(Cell, grotto).", "no room has the id `grotto`"),
        (
            "x(Cell) :- placed(Cell, Room), Room != cav.",
            "no room has the id `cav`; did you mean `cave`?",
        ),
        (
            "x(Cell) :- door(Cell, nort).",
            "`nort` is not north, east, south, west, up or down; did you mean `north`?",
        ),
        (
            "x(Room) :- room_optional_door(Room, _, _, gate). #defined room_optional_door/4.",
            "no door is of the kind `gate`",
        ),
        (
            "rich(tresure; shop). x(Cell) :- flagged(Cell, Flag), rich(Flag).",
            "no room has the flag `tresure`; did you mean `treasure`?",
        ),
        ("flag_bounds(tresure, 0, 1).", "no room has the flag `tresure`; did you mean `treasure`?"),
        (
            "chest(cell) :- dead_end(cell).",
            "1:25: `cell` is a name and no cell, so it never matches; a variable starts with a capital letter: did you mean `Cell`?",
        ),
        (":- start((x, _)).", "did you mean `X`?"),
        ("far(Cell) :- distance(Cell, steps).", "`steps` is a name and no number"),
        ("far(Cell) :- distance(Cell, Steps), Steps > limit.", "`limit` is a name and no number"),
        ("end(Cell) :- dead_end(Cell). chest(c) :- end(c).", "did you mean `C`?"),
    ] {
        let warnings = warnings(rules);
        assert!(warnings.len() == 1 && warnings[0].contains(warning), "{rules}\n{warnings:?}");
    }
}

#[test]
fn correct_rules_get_no_warning() {
    for rules in [
        "#const goal = boss. #const limit = 2. x(C) :- flagged(C, goal), distance(C, N), N > limit.",
        "threat(bats, 1; boss, 9). x(T) :- flagged(_, Flag), threat(Flag, T). y :- threat(K, _), K != bats.",
        "mode(easy). bonus(hard) :- mode(hard).",
        "room_height(Cell, 2) :- placed(Cell, _). rooms(N) :- N = { placed(_, _) }.",
        "lock_counts(3). x(N) :- lock_counts(N).",
        "key(gold, rusty). has :- key(gold, rusty).",
        "flag_bounds(secret, 0, 1).",
        "kind(K) :- K = moss. x :- kind(moss).",
        "label(Cell, none) :- start(Cell). label(Cell, Room) :- placed(Cell, Room). x :- label(_, none).",
    ] {
        assert_eq!(warnings(rules), [""; 0], "{rules}");
    }
}

#[test]
fn a_flag_that_is_nearly_one_of_the_generators_is_named() {
    for flag in ["Initial", "intial"] {
        let request = with_flag(flag, "");
        assert!(request.check_settings()[0].ends_with("did you mean `initial`?"));
        assert!(
            run(request, 1).warnings[0].contains(&format!("the room `lair` has the flag `{flag}`"))
        );
    }
    assert!(
        run(with_flag("Boss", "lock_count(1)."), 1).warnings[0].ends_with("did you mean `boss`?")
    );
    assert_eq!(run(with_flag("Boss", ""), 1).warnings, [""; 0]);
}

#[test]
fn a_name_that_needs_quotes_is_shown_with_them() {
    for (flag, rules) in [
        ("Boss", ":- start(Cell), not flagged(Cell, Boss)."),
        ("boss room", ":- flagged(Cell, boss room), start(Cell)."),
        ("Boss", "flag_bounds(Boss, 1, 1)."),
    ] {
        assert_fails(
            &run(with_flag(flag, rules), 1),
            Status::Error,
            &format!("needs quotes: `\"{flag}\"`"),
        );
    }
    for (flag, written) in
        [("Boss", "Boss"), ("Boss", "boss"), ("boss room", "boss_room"), ("boss-room", "boss-room")]
    {
        let warnings =
            run(with_flag(flag, &format!("x(Cell) :- flagged(Cell, {written}).")), 1).warnings;
        assert!(
            warnings.iter().any(|warning| warning.contains(&format!("`\"{flag}\"`"))),
            "{warnings:?}"
        );
    }
    assert_eq!(
        run(with_flag("boss room", "x(Cell) :- flagged(Cell, \"boss room\")."), 1).warnings,
        [""; 0]
    );
}

#[test]
fn solving_and_growing_warn_too() {
    assert!(
        solve("enemy(orc; troll). hard :- enemy(trol).").warnings[0]
            .ends_with("did you mean `troll`?")
    );
    assert!(solve("n(1..3). double(x) :- n(x).").warnings[0].ends_with("did you mean `X`?"));
    let rules = format!("{CAMPUS} x :- flagged(_, initail).");
    assert!(
        run(GrowFloor::new(sampler(&rules), 8, 15), 1).warnings[0]
            .ends_with("did you mean `initial`?")
    );
}

#[test]
fn no_file_of_the_library_has_a_slip() {
    for path in
        asp_pcg::program::library::paths().into_iter().filter(|path| !path.starts_with("tables/"))
    {
        let text = asp_pcg::program::library::source(&path).unwrap().text().to_owned();
        // As a user's own copy, since the library's files are not warned of.
        let folder = path.split_once('/').unwrap().0;
        let report = run_for(
            asp_pcg::Solve::new(inputs(
                &text.replace("#include \"", &format!("#include \"{folder}/")),
            )),
            0.3,
        );
        let is_slip = |warning: &&String| {
            warning.contains("nothing gives") || warning.contains("capital letter")
        };
        assert_eq!(report.warnings.iter().find(is_slip), None, "{path}");
    }
}
