//! Wide doors, sliding doors, mirroring and gaps, in levels with no plan and in grown floors.

use std::collections::BTreeSet;

use asp_pcg::gdatalog::Sampler;
use asp_pcg::level::{Cell, Generate, GrowFloor, Level, Pick, Room, Side, Size};
use asp_pcg::program::{Inputs, Term};
use asp_pcg::{Report, Status};

use crate::support::plan_checker::Facts;
use crate::support::plans::*;
use crate::support::*;

const ROOMS: &str = include_str!("../../../../tests/plans/rooms.lp");

/// Every pose of it differs.
const HOOK: &str = "#include \"dungeon/tiles.lp\".
    room(hook). room_cell(hook, (0..2, 0; 0, 1)). room_rotates(hook). room_mirrors(hook).
    room_door(hook, (0, 0), north). door_width(hook, (0, 0), north, 2). door_slide(hook, (0, 0), north, 1).";

fn rooms(more: &str) -> String {
    ROOMS.replace("plan.lp", "tiles.lp") + more
}

#[track_caller]
fn free_levels(rules: &str, request: Generate, seeds: i64) -> Vec<Level> {
    let facts = Facts::of(source(rules));
    let level = |seed| level_of(&run(request.clone(), seed)).clone();
    (1..=seeds).map(level).inspect(|level| drop(facts.check_rooms(&json(level), true))).collect()
}

#[test]
fn a_level_with_no_plan_keeps_to_widths_slides_bounds_and_the_gap() {
    for more in [
        "",
        "room_gap(2). loop_bounds(1, 2).",
        "room_door_bounds(court, 3, 4). room_door_bounds(den, 0, 1). room_bounds((court; den), 2, 9).",
        "room(cave). room_cell(cave, (0..7, 0..7)). room_door(cave, (1, 0), north, arch; cave, (1, 7), south, arch).
         door_slide(cave, (1, 0), north, 4; cave, (1, 7), south, 4). room_bounds(cave, 4, 9).",
        "room(yard). room_cell(yard, (0..9, 0..9)). room_rotates(yard). room_weight(yard, 9).
         room_optional_door(yard, (0..8, 0), north, arch; yard, (0..8, 9), south, arch).",
    ] {
        let rules = rooms(more);
        let levels = free_levels(&rules, dungeon(&rules, 200, 200, 30), 5);
        assert!(levels.iter().flat_map(|level| &level.rooms).any(|room| room.mirrored));
    }
}

#[test]
fn the_encoding_turns_and_mirrors_wide_sliding_doors() {
    // Back to back, across or along, with two hands for each hook, and either as the start. In line they
    // have two places on the grid and two for the door, and shifted either way one.
    let ways = 2 * (2 * 2) * 2 * (2 * 2 + 1 + 1);
    assert_eq!(count_levels(HOOK, 4, 4, 2), ways);
    free_levels(HOOK, Generate { pick: Pick::Uniform, ..dungeon(HOOK, 4, 4, 2) }, 25);
    let with_rules = format!(
        "{HOOK} :- placed(Cell, _), not mirrored(Cell). :- start(Cell), not turned(Cell, 1)."
    );
    for level in free_levels(HOOK, dungeon(&with_rules, 30, 30, 2), 5) {
        assert!(level.rooms.iter().all(|room| room.mirrored) && level.rooms[0].turns == 1);
    }
}

#[test]
fn mirroring_lets_a_side_view_room_face_the_other_way() {
    let rules = "#include \"dungeon/tiles.lp\". room(cave). room_cell(cave, (0..4, 0..2)). room_door(cave, (4, 1), east). door_width(plain, 2).";
    assert_fails(
        &run(dungeon(rules, 20, 20, 2), 1),
        Status::Unsatisfiable,
        "west door that is 2 cells wide",
    );
    let rules = format!("{rules} room_mirrors(cave).");
    let level = &free_levels(&rules, dungeon(&rules, 20, 20, 2), 1)[0];
    assert_ne!(level.rooms[0].mirrored, level.rooms[1].mirrored);
}

#[test]
fn a_grown_floor_keeps_to_them_too() {
    let rules = rooms(
        "room_gap(1). room_door_bounds(Room, 0, 3) :- room(Room). next_room(@delta((fight(2), corridor(1)))).",
    );
    let (facts, mut mirrored) = (Facts::of(source(&rules.replace("@delta", "f"))), 0);
    for seed in 1..=10 {
        let report = run(GrowFloor::new(Sampler::new(inputs(&rules)), 15, 25), seed);
        facts.check_rooms(&json(level_of(&report)), false);
        mirrored += level_of(&report).rooms.iter().filter(|room| room.mirrored).count();
    }
    assert!(mirrored > 0);
}

#[test]
fn a_door_that_does_not_fit_its_wall_is_refused() {
    for (more, message) in [
        (
            "door_slide(hook, (0, 1), south, 1). room_door(hook, (0, 1), south).",
            "south door of its cell (0,1) runs past the end of its wall",
        ),
        ("door_width(hook, (1, 0), south, 2).", "the room has no south door in its cell (1,0)"),
        ("room_door(hook, (2, 0), east, x). door_width(x, 0).", "has the width 0"),
        ("room_optional_door(hook, (1, 0), north).", "another door slides over it"),
        ("room_door(hook, (2, 0), east, x). door_width(x, 2147483647).", "runs past the end"),
        ("room_gap(-1).", "-1 is not from 0 to 1000"),
    ] {
        let request = Generate::new(inputs(&format!("{HOOK} {more}")), Size::new(9, 9), 2);
        assert_fails(&run(request, 1), Status::Error, message);
    }
}

#[test]
fn large_rooms_are_mapped_with_a_character_for_each_cell() {
    let rules = "#include \"dungeon/plan.lp\". room(a). room_cell(a, (0..5, 0..3)). room_mirrors(a).
        room_door(a, (5, 1), east). door_width(plain, 2). plan_room((in; out), a). plan_link(in, out).
        :- start(Cell), mirrored(Cell).";
    let map = "############\n#in..++out.#\n#....++....#\n############\n";
    assert_eq!(level_of(&run(planned(rules, 12), 1)).map(), map);
}

/// Rules for a hall whose north and south doors slide over six cells, and open on the first and the last.
fn skipping(more: &str) -> Inputs {
    let mut inputs = inputs(&format!(
        "#include \"dungeon/tiles.lp\". room(hall). room_cell(hall, (0..5, 0..1)).
         door_slide(hall, (0, 0), north, 5; hall, (0, 1), south, 5). {more}"
    ));
    for x in 1..5 {
        let hall = Room::new(Term::constant("hall"));
        hall.skip_door_place(Cell::new(x, 0), Side::North, &mut inputs);
        hall.skip_door_place(Cell::new(x, 1), Side::South, &mut inputs);
    }
    inputs
}

#[test]
fn a_sliding_door_opens_once_and_only_in_the_places_that_it_does_not_skip() {
    let doors = "room_optional_door(hall, (0, 0), north; hall, (0, 1), south).";
    let turning = format!("{doors} room_rotates(hall). room_mirrors(hall).");
    let plan =
        "#include \"dungeon/plan.lp\". plan_room(1..6, hall). plan_link(N, N + 1) :- N = 1..5.";
    let layout = |rules: &str| Generate::new(skipping(rules), Size::new(40, 40), 6);
    let growth =
        GrowFloor::new(Sampler::new(skipping(&format!("{turning} next_room(hall)."))), 6, 6);
    let ways: [&dyn Fn(i64) -> Report; 3] = [
        &|seed| run(layout(&turning), seed),
        &|seed| run(layout(&format!("{turning} {plan}")), seed),
        &|seed| run(growth.clone(), seed),
    ];
    for way in ways {
        let mut used = BTreeSet::new();
        for report in (1..=10).map(way) {
            for room in &level_of(&report).rooms {
                assert_eq!(room.doorways.len(), 2);
                let open = room.doorways.iter().filter(|doorway| doorway.link.is_some());
                used.extend(open.map(|doorway| room.pose().drawn(doorway.cell - room.cell).x));
            }
        }
        assert_eq!(used, BTreeSet::from([0, 5]));
    }
    // One above the other, at either end of the wall, and either as the start.
    let counted =
        Generate { pick: Pick::Count, ..Generate::new(skipping(doors), Size::new(6, 4), 2) };
    assert_eq!(run(counted, 1).count, Some(2 * 2));
}

#[test]
fn a_required_door_that_skips_places_is_met_once_in_a_plan() {
    let rules = "#include \"dungeon/plan.lp\". room_rotates(hall). room_door(hall, (0, 0), north).
        room_optional_door(hall, (0, 1), south). plan_room(1..3, hall). plan_link(1, 2; 2, 3).";
    for seed in 1..=10 {
        let report = run(Generate::new(skipping(rules), Size::new(40, 40), 3), seed);
        assert_eq!(level_of(&report).links.len(), 2);
    }
}
