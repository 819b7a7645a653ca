//! Doors with roles. The checker holds each link to the roles of its doors.

use asp_pcg::Status;
use asp_pcg::gdatalog::Sampler;
use asp_pcg::level::{Generate, GrowFloor, Level, Pick};

use crate::support::plan_checker::Facts;
use crate::support::plans::*;
use crate::support::*;

const INCLUDE: &str = "#include \"dungeon/progression.lp\".";

const FLOWING: &str = "room(entry; way; fork; lair). room_rotates(Room) :- room(Room).
    room_flag(entry, initial; lair, boss). flag_bounds(boss, 1, 1).
    room_door(entry, (east; west)). door_role(entry, east, exit). door_role(entry, west, outside).
    room_door((way; fork; lair), west). door_role((way; fork; lair), west, entrance).
    room_optional_door(way, (north; east; south)). room_door(fork, (north; south)).
    door_role((way; fork), (north; south), exit). door_role(way, east, exit).";

fn with_door(role: &str, count: u32) -> String {
    format!(
        "{INCLUDE} {CHAMBERS} room(odd). room_door(odd, (east; west)). door_role(odd, east, {role}). room_bounds(odd, {count}, {count})."
    )
}

fn assert_flows(level: &Level) {
    let outside =
        level.rooms[0].doorways.iter().filter(|doorway| doorway.outside && !doorway.is_sealed());
    assert!(
        level.links.iter().all(|link| link.direction == 1 && !link.one_way) && outside.count() == 1
    );
}

#[test]
fn entrances_and_exits_lead_away_from_the_start_also_in_a_plan_and_on_a_grown_floor() {
    let rooms = format!("{INCLUDE} {FLOWING}");
    played(&rooms, &sized(&rooms, "14x14", 40), 10).iter().for_each(assert_flows);
    played(&rooms, &Generate { pick: Pick::Uniform, ..sized(&rooms, "3x2", 4) }, 10)
        .iter()
        .for_each(assert_flows);
    let plan = format!(
        "#include \"dungeon/plan.lp\". {rooms} plan_room(0, entry; 1..14, way; 15, lair).
        plan_link(N, N + 1) :- N = 0..14, N \\ 5 != 4. plan_link(2, 5; 7, 10; 12, 15)."
    );
    played(&rooms, &sized(&plan, "14x14", 0), 10).iter().for_each(assert_flows);
    for seed in 1..=10 {
        let sampler =
            Sampler::new(inputs(&format!("{rooms} next_room(@delta((way(3), fork(1)))).")));
        let report = run(GrowFloor::new(sampler, 12, 20), seed);
        assert_plays(level_of(&report), &Facts::of(source(&rooms)), false);
        assert_flows(level_of(&report));
    }
}

#[test]
fn one_way_doors_shortcuts_and_doors_to_the_outside_do_their_part() {
    for role in ["one_way", "shortcut", "outside"] {
        for level in played(&with_door(role, 3), &sized(&with_door(role, 3), "10x10", 30), 6) {
            let outside = level
                .rooms
                .iter()
                .flat_map(|room| &room.doorways)
                .filter(|doorway| doorway.outside);
            let links = level.links.iter().filter(|link| link.one_way || link.shortcut);
            assert_eq!(outside.count() + links.count(), 3);
            let leads_back = |link: &asp_pcg::level::Link| {
                link.direction < 0
                    || level.rooms[link.rooms[0]].distance == level.rooms[link.rooms[1]].distance
            };
            assert!(level.links.iter().filter(|link| link.shortcut).all(leads_back));
        }
    }
}

#[test]
fn rules_choose_one_way_doors_and_shortcuts() {
    for (more, counts) in [
        ("4 { one_way(A, B) : linked(A, B) } 4. 1 { shortcut(A, B) : linked(A, B) } 1.", [4, 1]),
        // With no loop, each is a point of no return, which no key may be left behind.
        (
            "3 { one_way(A, B) : linked(A, B) } 3. loop_bounds(0, 0). key_count((a; b), 1). key_locks((a; b), 1).",
            [3, 0],
        ),
    ] {
        for level in
            played(CHAMBERS, &sized(&format!("{INCLUDE} {CHAMBERS} {more}"), "10x10", 24), 4)
        {
            let links = || level.links.iter();
            assert_eq!(
                [
                    links().filter(|link| link.one_way).count(),
                    links().filter(|link| link.shortcut).count()
                ],
                counts
            );
        }
    }
}

#[test]
fn roles_that_cannot_be_played_are_named() {
    let rules = format!(
        "{} :- start((0, _)). :- placed(Cell, odd), not turned(Cell, 0).",
        with_door("one_way", 1)
    );
    assert_fails(
        &run(sized(&rules, "3x1", 3), 1),
        Status::Unsatisfiable,
        "door roles: links lead one way each",
    );
    for (more, message) in [
        ("door_role(odd, west, oneway).", "did you mean `one_way`?"),
        ("door_role(odd, east, exit).", "that door also has the role"),
        ("door_role(odd, north, exit).", "the room has no north door"),
        ("door_needs(odd, east, key).", "leads outside, so it can neither slide nor need a key"),
    ] {
        assert_fails(
            &run(sized(&format!("{} {more}", with_door("outside", 1)), "9x9", 9), 1),
            Status::Error,
            message,
        );
    }
}
