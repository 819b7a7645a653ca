use asp_pcg::Status;
use asp_pcg::level::{Door, Generate, Room, Side};
use asp_pcg::program::Term;

use crate::support::*;

const START: &str = "room(start). room_flag(start, initial).";

#[test]
fn a_turning_room_has_four_placements() {
    let rules = format!(
        "{START} room_optional_door(start, (north; east; south; west)). room(end). room_door(end, \
         north)."
    );
    // On 2x2 there are eight ordered pairs of neighbours, and in two of them the second is south.
    assert_eq!(count_levels(&rules, 2, 2, 2), 2);
    assert_eq!(count_levels(&format!("{rules} room_rotates(end)."), 2, 2, 2), 8);
}

#[test]
fn doors_meet_only_their_own_kind() {
    let rules = format!(
        "{START} room_door(start, (0,0), east, arch). room(a; b). room_door(a, west). \
         room_door(b, (0,0), west, arch)."
    );
    assert_eq!(count_levels(&rules, 2, 1, 2), 1);
    assert_eq!(run(dungeon(&rules, 2, 1, 2), 1).level.unwrap().rooms[1].room_id, "b");
}

#[test]
fn optional_doors_may_stay_sealed_while_all_is_reachable() {
    // A ring of four has four spanning trees and the ring itself, and any room can be the start.
    assert_eq!(
        count_levels("room(a). room_optional_door(a, (north; east; south; west)).", 2, 2, 4),
        5 * 4
    );
}

#[test]
fn rules_can_add_to_rooms_given_as_values() {
    let room = |id, side| Room { doors: vec![Door::new(side)], ..Room::new(Term::from_label(id)) };
    let request = Generate {
        rooms: vec![room("Left one", Side::East), room("right", Side::West)],
        ..dungeon("room_flag(Room, initial) :- room_door(Room, east).", 2, 1, 2)
    };
    let level = run(request, 1).level.unwrap();
    assert_eq!(
        (level.rooms[0].room_id.as_str(), &level.rooms[0].flags),
        ("Left one", &vec!["initial".to_owned()])
    );
}

#[test]
fn faulty_rooms_are_named() {
    for (rules, message) in [
        (
            "room(a).\nroom_door(a, west).\nroom_door(a, nroth).",
            "<text>:3:1: `room_door(a,nroth)`: `nroth` is not north, east, south, west, up or down; did you \
             mean `north`?",
        ),
        (
            "room(hall).\nroom_flag(hal, boss).",
            "<text>:2:1: `room_flag(hal,boss)`: there is no `room(hal)`; did you mean `hall`?",
        ),
        ("room(a). flag_bounds(boss, 2, 1).", "the maximum 1 must be at least the minimum 2"),
        ("room(a). room_weight(a, -1).", "room `a`: its weight is -1"),
        ("room(a). room_cell(a, (2,0)).", "room `a`: its cell (2,0) does not touch the rest"),
        (
            "room(a). room_cell(a, (1,0)). room_door(a, east).",
            "the east door of its cell (0,0) opens into the room itself",
        ),
        ("room(a). room_door(a, (1,0), east).", "is outside its footprint"),
        ("room(a). room_door(a, east). room_optional_door(a, east).", "is given twice"),
        ("room(a; \"a\").", "two rooms have the id `a`"),
        ("{ room(a) }.", "<text>:1:3: `room(a)` depends on a choice"),
    ] {
        assert_fails(&run(dungeon(rules, 4, 4, 1), 1), Status::Error, message);
    }
}
