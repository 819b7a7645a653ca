use std::collections::BTreeSet;

use asp_pcg::gdatalog::Probability;
use asp_pcg::level::GrowFloor;
use asp_pcg::{Report, Status};

use crate::support::spec::{DoorSpec, RoomSpec, Spec};
use crate::support::*;

fn grow(rules: &str, min: i64, max: i64, seed: i64) -> Report {
    run(GrowFloor::new(sampler(rules), min, max), seed)
}

/// Any door of a grown floor may be sealed, so all are optional here.
fn campus() -> Spec {
    let mut library = RoomSpec {
        cells: vec![(0, 0), (1, 0), (0, 1)],
        count: Some((0, 2)),
        ..RoomSpec::turning("library", "n", &[])
    };
    library.doors.push(DoorSpec { cell: (1, 0), side: 1, kind: "plain", optional: true });
    let rooms = vec![
        RoomSpec::simple("lobby", "nesw", &["initial"]),
        RoomSpec::simple("crossing", "nesw", &[]),
        RoomSpec::turning("corridor", "nes", &[]),
        RoomSpec::turning("classroom", "n", &[]),
        RoomSpec::turning("office", "n", &[]),
        RoomSpec::turning("lair", "n", &["boss"]),
        library,
    ];
    Spec { rooms, flag_bounds: vec![("initial", 1, 1), ("boss", 1, 1)] }
}

#[test]
fn the_checker_accepts_grown_floors_within_their_bounds() {
    let mut maps = BTreeSet::new();
    for seed in 1..=60 {
        let report = grow(CAMPUS, 10, 15, seed);
        assert_eq!((report.message.as_str(), report.warnings.len()), ("", 0));
        let level = report.level.unwrap();
        assert!((10..=15).contains(&level.rooms.len()));
        campus().check(
            &level.to_json(),
            (level.size.width.into(), level.size.height.into()),
            level.rooms.len(),
        );
        maps.insert(level.map());
    }
    assert_eq!(maps.len(), 60);
}

#[test]
fn a_floors_probability_is_that_of_its_types_and_rooms() {
    let rules = "room(start; a; b). room_flag(start, initial). room_door(start, east). \
                 room_door((a; b), west).
        room_flag((a; b), end). room_weight(a, 3). next_room(@delta((end(1), none(4)), Cell)) :- \
                 current_room(Cell).";
    for seed in 1..=40 {
        let report = grow(rules, 1, 2, seed);
        let expected = match report.level.unwrap().rooms.last().unwrap().room_id.as_str() {
            "start" => 16,
            "a" => 3,
            _ => 1,
        };
        assert_eq!(report.probability, Some(Probability::ratio(expected, 20)));
    }
}

#[test]
fn rules_see_the_floor_so_far_and_the_finished_floor() {
    let rules = "room(start; hall). room_flag(start, initial). room_door((start; hall), (east; \
                 west)).
        next_room(hall) :- current_room(Cell), current_door(west, plain), distance(Cell, Steps), \
                 Steps < 3.
        potion(Cell, Rooms) :- floor_done, start(Cell), room_count(Rooms).";
    let level = grow(rules, 1, 9, 1).level.unwrap();
    assert_eq!(
        (level.size.to_string(), level.atoms[0].to_string()),
        ("4x1".to_owned(), "potion((3,0),4)".to_owned())
    );
}

#[test]
fn a_constraint_on_the_finished_floor_holds() {
    let rules =
        format!("{CAMPUS} :- floor_done, flagged(Cell, boss), distance(Cell, Steps), Steps < 4.");
    for seed in 1..=10 {
        let level = grow(&rules, 6, 12, seed).level.unwrap();
        assert!(level.rooms.iter().any(|room| room.room_id == "lair" && room.distance >= 4));
    }
}

#[test]
fn floors_that_cannot_grow_say_why() {
    let rooms = "room(hall). room_door(hall, (east; west)).\n";
    for (rules, min, status, message) in [
        ("", 1, Status::Error, "no rule gives `next_room(Type)`"),
        (
            "next_room(hal).",
            1,
            Status::Error,
            "<text>:2:1: the rules drew `next_room(hal)`, but no room has that flag or id; did \
             you mean `hall`?",
        ),
        (
            "next_room(hall; none).",
            1,
            Status::Error,
            "both `next_room(hall)` and `next_room(none)`",
        ),
        ("next_room(none).", 2, Status::Limit, "stopped at 1 room; lower min_rooms"),
        ("next_room(hall).", 9, Status::Error, "min_rooms is 9 and max_rooms 5"),
        (
            "next_room(hall). flag_bounds(boss, 1, 1).",
            1,
            Status::Unsatisfiable,
            "the flag `boss`, but no room has it",
        ),
    ] {
        assert_fails(&grow(&format!("{rooms}{rules}"), min, 5, 1), status, message);
    }
}

const CORRIDOR: &str = "room(hall). room_door(hall, east). room(end). room_door(end, west).
    room_flag(hall, initial). next_room(end).\n";

#[test]
fn locks_and_keys_reach_the_level_whatever_is_shown() {
    let locks = "locked((0,0), (1,0), 1) :- floor_done. key((0,0), 1) :- floor_done.";
    for shows in ["", "note. #show note/0."] {
        let level = grow(&format!("{CORRIDOR}{locks}{shows}"), 2, 2, 1).level.unwrap();
        assert_eq!((level.links[0].lock, &level.rooms[0].keys), (Some(1), &vec![1]));
    }
    let own = grow(&format!("{CORRIDOR}key(gold, 1)."), 2, 2, 1);
    assert_eq!(models(&own), ["key(gold,1)"]);
}

#[test]
fn a_lock_or_a_key_that_has_no_place_is_an_error() {
    for (rules, message) in [
        ("locked((0,0), (0,0), 1).", "<text>:3:1: `locked((0,0),(0,0),1)`: no door joins"),
        ("locked((0,0), (1,0), 0).", "keys count from 1"),
        ("locked((0,0), (1,0), 1..2).", "that door also has lock 1"),
        ("locked((0,0), (1,0), 1). key((5,5), 1).", "no room has its origin at (5,5)"),
        ("locked((0,0), (1,0), 1). key(hall, 1).", "`hall` is not a cell"),
    ] {
        assert_fails(&grow(&format!("{CORRIDOR}{rules}"), 2, 2, 1), Status::Error, message);
    }
}
