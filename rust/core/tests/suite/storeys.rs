//! Levels of several storeys.

use asp_pcg::Status;
use asp_pcg::gdatalog::Sampler;
use asp_pcg::level::{Cell, Generate, GrowFloor, Level, Pick, Side};

use crate::support::plan_checker::Facts;
use crate::support::plans::*;
use crate::support::*;

const CUBES: &str = "room(cube). room_optional_door(cube, (north; east; south; west; up; down)).";

fn rooms() -> String {
    format!("{CHAMBERS} {STAIRS}")
}

fn levels(more: &str, size: &str, count: i64) -> Vec<Level> {
    played(&rooms(), &sized(&format!("{} {more}", rooms()), size, count), 8)
}

fn on_storey(level: &Level, storey: i32) -> usize {
    level.rooms.iter().filter(|room| room.cell.z == storey).count()
}

fn boss(level: &Level) -> Cell {
    level.rooms.iter().find(|room| level.is_goal(room)).unwrap().cell
}

#[test]
fn the_encoding_has_every_level_of_a_small_grid_once() {
    let count = |rules: &str, size, rooms| {
        run(Generate { pick: Pick::Count, ..sized(rules, size, rooms) }, 1).count.unwrap()
    };
    // A cube has 12 edges and 24 corners of faces, and any room may be the start.
    assert_eq!([count(CUBES, "2x2x2", 2), count(CUBES, "2x2x2", 3)], [12 * 2, 24 * 3]);
    // Stairs rise east or west, from the start or to it. Beside them, a chamber opens on no other.
    let ends =
        "flag_bounds(treasure, 0, 0). room_bounds(chamber, 0, 0). room_bounds(stairs, 1, 1).";
    assert_eq!(count(&format!("{} {ends}", rooms()), "4x1x2", 3), 2 * 2 * 4);
    assert_eq!(count(CUBES, "2x2x1", 2), 4 * 2);
    let rules = format!(
        "{CUBES} :- start(Cell), not door(Cell, down). :- 2 {{ dead_end(Cell) }}. :- cell((_, _))."
    );
    assert_eq!(count(&rules, "1x1x4", 3), 2);
    played(&rooms(), &Generate { pick: Pick::Uniform, ..sized(&rooms(), "4x2x2", 3) }, 10);
}

#[test]
fn all_storeys_are_used_unasked_and_can_be_bounded() {
    for level in levels("", "10x10x3", 45) {
        assert!((0..3).all(|storey| {
            level.rooms.iter().flat_map(|room| &room.cells).any(|cell| cell.z == storey)
        }));
    }
    for level in levels("storey_rooms(0..2, 20, 20). loop_bounds(5, #sup).", "8x8x3", 60) {
        assert!((0..3).all(|storey| on_storey(&level, storey) == 20) && level.links.len() >= 64);
    }
    for level in levels("storey_bounds(2, 2). storey_rooms(0, 0, 0).", "9x9x5", 30) {
        assert!(
            (1..5).filter(|&storey| on_storey(&level, storey) > 0).count() == 2
                && on_storey(&level, 0) == 0
        );
    }
}

#[test]
fn settings_rules_and_pins_hold_across_storeys() {
    let rules = ":- start((_, _, Z)), Z != 4. :- flagged(Cell, boss), not storey(Cell, 0).
        distance_bounds(boss, 20, #sup). lock_count(3). chest(Cell) :- flagged(Cell, boss).";
    for level in levels(rules, "10x10x5", 50) {
        let Cell { x, y, z } = boss(&level);
        assert_eq!(
            (level.rooms[0].cell.z, z, level.atoms[0].to_string()),
            (4, 0, format!("chest(({x},{y},0))"))
        );
        assert_eq!(level.links.iter().filter(|link| link.lock.is_some()).count(), 3);
    }
    // A pair is on storey 0.
    let pins =
        "pinned_room((0, 0), entry). pinned_door((0, 0), east, open). pinned_room((9, 9, 3), lair).
        blocked_cell((4..5, 4..5, 0..3)). blocked_cell((0, 1)).";
    for level in levels(pins, "10x10x4", 40) {
        assert_eq!(
            (level.rooms[0].cell, boss(&level), level.links[0].side),
            (Cell::new(0, 0), Cell::new(9, 9).on(3), Side::East)
        );
        let mut cells = level.rooms.iter().flat_map(|room| &room.cells);
        assert!(cells.all(|cell| (cell.x / 2, cell.y / 2) != (2, 2) && *cell != Cell::new(0, 1)));
    }
}

#[test]
fn regenerating_one_storey_keeps_the_others() {
    let request =
        sized(&format!("{} storey_rooms(0..2, 10, 20). lock_count(1).", rooms()), "8x8x3", 40);
    let level = &played(&rooms(), &request, 1)[0];
    let below = |level: &Level| {
        let rooms = level.rooms.iter().filter(|room| room.cells.iter().all(|cell| cell.z < 2));
        std::collections::BTreeSet::from_iter(
            rooms.map(|room| (room.cell, room.room_id.clone(), room.keys.clone())),
        )
    };
    let redone = played(&rooms(), &request.redoing(level, |cell| cell.z == 2), 5);
    assert!(redone.iter().all(|other| below(other).is_superset(&below(level))));
    assert!(redone.iter().any(|other| other.map() != level.map()));
}

#[test]
fn a_plan_may_climb_and_may_cross_itself() {
    let climbing = format!("#include \"dungeon/plan.lp\". {}
        plan_room(0, entry; (1; 2; 4; 5; 6; 8; 10), chamber; (3; 7; 9), stairs; 11, lair).
        plan_link(0, 1; 1, 2; 2, 3; 3, 4; 4, 5; 5, 6; 6, 7; 5, 8; 8, 9; 9, 10; 10, 11). plan_passage(7, 1, 1, 8).", rooms());
    let request =
        sized(&format!("{climbing} :- planned(Cell, 11), not storey(Cell, 2)."), "12x12x3", 0);
    assert!(checked(&climbing, &request, 8).iter().all(|level| boss(level).z == 2));
    let crossing = format!(
        "#include \"dungeon/plan.lp\". {CUBES} room_flag(cube, corridor).
        plan_room((a; b; c; x; y; z), cube). plan_passage((a; b; c), (x; y; z), 0, 6)."
    );
    checked(&crossing, &sized(&crossing, "12x12x2", 0), 8);
    assert_fails(
        &run(sized(&crossing, "12x12", 0), 1),
        Status::Unsatisfiable,
        "without a crossing",
    );
}

#[test]
fn rooms_in_tiles_keep_their_doors_and_their_gap_on_each_storey() {
    let rules = "#include \"rooms.lp\". room_gap(1). room(well). room_flag(well, stairs).
        room_cell(well, (0..3, 0..5, 0..1)). room_door(well, (0, 1, 0), west, arch; well, (3, 1, 1), east, arch).
        door_slide(well, (0, 1, 0), west, 2; well, (3, 1, 1), east, 2).
        plan_room(1..12, fight; (a; b), stairs). plan_link(4, a; a, 5; 8, b; b, 9).
        plan_passage(N, N + 1, 0, 2) :- N = 1..11, N \\ 4 > 0. plan_passage(5, 8, 2, 4).";
    let levels = checked(rules, &sized(rules, "70x70x3", 0), 8);
    assert!(levels.iter().all(|level| level.map().contains("storey 1\n")));
}

#[test]
fn a_floor_grows_across_storeys() {
    let rules = format!(
        "{} next_room(@delta((chamber(3), stairs(1)))). top(Z) :- floor_done, placed((_, _, Z), _).",
        rooms()
    );
    let (facts, mut highest) = (Facts::of(source(&rooms())), 0);
    for seed in 1..=10 {
        let report = run(
            GrowFloor { storeys: 3, ..GrowFloor::new(Sampler::new(inputs(&rules)), 20, 30) },
            seed,
        );
        assert_plays(level_of(&report), &facts, false);
        highest = highest.max(level_of(&report).atoms.len());
    }
    assert_eq!(highest, 3);
    let flat = run(GrowFloor::new(Sampler::new(inputs(&rules)), 5, 9), 1);
    assert!(
        flat.warnings[0].contains("`stairs` cannot be placed: it spans 2 storeys"),
        "{:?}",
        flat.warnings
    );
}

#[test]
fn the_map_shows_each_storey() {
    let report = run(sized(&format!("{CUBES} pinned_start((0, 0, 1))."), "1x1x2", 2), 1);
    let map = "storey 1\n┌─────┐\n│cube │\n└▼────┘\nstorey 0\n┌────▲┐\n│cube │\n└─────┘\n";
    assert_eq!(level_of(&report).map(), map);
}

#[test]
fn what_the_storeys_rule_out_is_named() {
    let (error, no_level) = (Status::Error, Status::Unsatisfiable);
    for (more, size, status, message) in [
        (
            "room_bounds(stairs, 1, 1).",
            "9x9",
            no_level,
            "`stairs` cannot be placed: it needs 2 storeys, and the grid has 1",
        ),
        ("storey_bounds(4, 4).", "9x9x3", no_level, "but the grid has 3 storeys"),
        ("storey_rooms(3, 1, 1).", "9x9x3", error, "the grid has 3 storeys, counted from 0"),
        ("storey_rooms(0..1, 11, 20).", "9x9x2", no_level, "but there are only 20 rooms"),
        ("storey_rooms(0..1, 0, 9).", "9x9x2", no_level, "but there are 20 rooms"),
        ("pinned_room((0, 0, 2), lair).", "9x9x2", error, "off the 9x9x2 grid"),
        ("room_door(stairs, (0, 0, 0), up).", "9x9x2", error, "opens into the room itself"),
        ("room_cell(lair, (0, 0, 2)).", "9x9x3", error, "(0,0,2) does not touch the rest"),
        ("", "9x9x0", error, "storeys is 0"),
        ("", "999x999x9", Status::Limit, "grid_cells"),
    ] {
        assert_fails(&run(sized(&format!("{} {more}", rooms()), size, 20), 1), status, message);
    }
    assert_fails(
        &run(sized(&format!("{CHAMBERS} storey_bounds(2, 2)."), "9x9x2", 9), 1),
        no_level,
        "no room leads to another storey",
    );
}

#[test]
fn a_level_of_one_storey_leaves_the_new_names_to_its_rules() {
    let rules = format!("{CHAMBERS} #const up = 2. #const exit = 1. storey(Cell, up) :- start(Cell). key_count(a, 9).
        one_way(a, b). grid_storeys(4). passable(a, b). #show storey/2. #show one_way/2.");
    let level = run(sized(&rules, "6x6", 9), 1).level.unwrap();
    assert!(
        level.keys.is_empty()
            && level.atoms.len() == 2
            && level.atoms[1].to_string().ends_with(",2)")
    );
    assert!(!level.to_json().contains("storeys"));
}
