use std::collections::BTreeSet;

use asp_pcg::level::{Cell, Generate, Level, Pick, Placement, Plan, PlanLink, Size};
use asp_pcg::program::Term;

use crate::support::plan_checker::{Facts, outline};
use crate::support::plans::*;
use crate::support::*;

const KEEP: &str = "#include \"keep.lp\".";
const CELLS: &str = "#include \"dungeon/plan.lp\".
    room(cell). room_flag(cell, (any; corridor)). room_optional_door(cell, (north; east; south; west)).";

fn node<'a>(level: &'a Level, name: &str) -> &'a Placement {
    level.rooms.iter().find(|room| room.plan_node.as_deref() == Some(name)).unwrap()
}

/// Levels of the keep under further `rules`.
#[track_caller]
fn keeps(rules: &str) -> Vec<Level> {
    checked(KEEP, &planned(&format!("{KEEP} {rules}"), 140), 5)
}

#[test]
fn fifty_seeds_give_fifty_outlines_that_start_in_the_first_node() {
    let levels = checked(KEEP, &planned(KEEP, 140), 50);
    assert_eq!(BTreeSet::from_iter(levels.iter().map(|level| outline(&json(level)))).len(), 50);
    assert!(levels.iter().all(|level| level.rooms[0] == *node(level, "entrance")));
    assert!(BTreeSet::from_iter(levels.iter().map(|level| level.rooms.len())).len() > 3);
    assert_eq!(levels[6], *level_of(&run(planned(KEEP, 140), 7)));
}

#[test]
fn two_hundred_nodes_with_ten_loops_are_laid_out() {
    let rules = "#include \"two_hundred.lp\".";
    for level in checked(rules, &planned(rules, 500), 3) {
        assert_eq!(level.links.len() + 1 - level.rooms.len(), 10);
    }
}

#[test]
fn the_checker_finds_what_is_planted() {
    let (facts, level) = (Facts::of(source(KEEP)), level_of(&run(planned(KEEP, 140), 1)).clone());
    let changes: [fn(&mut Level); 5] = [
        |level| drop(level.links.pop()),
        |level| level.links[3].cell.x += 40,
        |level| level.rooms[0].plan_node = Some("shop".to_owned()),
        |level| level.rooms[2].turns ^= 1,
        |level| level.rooms.push(level.rooms[1].clone()),
    ];
    for change in changes {
        let mut wrong = level.clone();
        change(&mut wrong);
        assert!(
            std::panic::catch_unwind(|| facts.check_plan(&serde_json::to_value(&wrong).unwrap()))
                .is_err()
        );
    }
}

#[test]
fn a_room_count_is_shared_out_among_the_passages() {
    for count in [16, 20, 24] {
        let request = Generate::new(tile_inputs(KEEP), Size::new(200, 200), count);
        assert!(checked(KEEP, &request, 3).iter().all(|level| level.rooms.len() as i64 == count));
    }
    for level in keeps("size(N) :- room_count(N). #show size/1. :- room_count(N), N < 23.") {
        assert!(level.rooms.len() >= 23);
        assert_eq!(level.atoms[0].to_string(), format!("size({})", level.rooms.len()));
    }
}

#[test]
fn settings_hold_in_a_plan() {
    for level in keeps(
        "lock_count(2). goal_flag(shrine). room_flag(gallery, shrine). flag_bounds(shrine, 1, 1).
         room_bounds(wing, 3, 3). room_bounds(bend, 0, 1). distance_bounds(shrine, 10, #sup). room_gap(1).",
    ) {
        let count = |id: &str| level.rooms.iter().filter(|room| room.room_id == id).count();
        assert_eq!((count("gallery"), count("wing"), count("bend") <= 1), (1, 3, true));
        assert!(node(&level, "lair").distance >= 10);
        assert_eq!(level.links.iter().filter(|link| link.lock.is_some()).count(), 2);
        Facts::of(source(&format!("{KEEP} room_gap(1)."))).check_plan(&json(&level));
    }
}

#[test]
fn rules_steer_a_plan() {
    for level in keeps(
        ":- planned((X, _), lair), planned((West, _), entrance), X < West + 70.
         :- planned((_, Y), shop), planned((_, North), hub), Y > North - 10.
         :- linked(Cell, Other), placed(Cell, Room), placed(Other, Room).
         3 { chest(Node) : plan_room(Node, fight) } 3. #show chest/1.
         :- chest(Node), chest(Next), planned(Cell, Node), planned(Other, Next), linked(Cell, Other).
         :- chest(Node), planned(Cell, Node), not placed(Cell, study).",
    ) {
        let cell = |name| node(&level, name).cell;
        assert!(cell("lair").x >= cell("entrance").x + 70 && cell("shop").y <= cell("hub").y - 10);
        let ids = |rooms: [usize; 2]| rooms.map(|room| &level.rooms[room].room_id);
        assert!(level.links.iter().map(|link| ids(link.rooms)).all(|[a, b]| a != b));
        let chests = level.atoms.iter().map(|atom| atom.arguments_of("chest").unwrap()[0].label());
        assert_eq!(Vec::from_iter(chests.map(|name| &node(&level, &name).room_id[..])), ["study"; 3]);
    }
}

#[test]
fn a_preference_shapes_a_plan() {
    let corridors =
        |level: &Level| level.rooms.iter().filter(|room| room.plan_passage.is_some()).count();
    assert!(
        keeps("#minimize { 1, Cell : flagged(Cell, corridor) }.")
            .iter()
            .all(|level| corridors(level) == 5)
    );
}

#[test]
fn pins_and_blocked_cells_hold_in_a_plan() {
    for level in
        keeps("pinned_start((5, 70)). pinned_node((60, 60), hub). blocked_cell((0..139, 0..35)).")
    {
        assert_eq!(
            [level.rooms[0].cell, node(&level, "hub").cell],
            [Cell::new(5, 70), Cell::new(60, 60)]
        );
        assert!(level.rooms.iter().flat_map(|room| &room.cells).all(|cell| cell.y > 35));
    }
    for level in keeps("pinned_room((70, 70), wing, 5). pinned_room((90, 100), hall).") {
        let at = |x, y| level.rooms.iter().find(|room| room.cell == Cell::new(x, y)).unwrap();
        assert_eq!(
            (&at(70, 70).room_id[..], at(70, 70).turns, at(70, 70).mirrored),
            ("wing", 1, true)
        );
        assert_eq!(at(90, 100).room_id, "hall");
    }
}

#[test]
fn regenerating_keeps_the_plan_and_the_rooms_outside() {
    let rules = format!("{KEEP} lock_count(1).");
    for (level, name) in
        keeps("lock_count(1).").iter().zip(["shop", "hub", "lair", "entrance", "far"])
    {
        let middle = node(level, name).cell;
        let area = |cell: Cell| (cell.x - middle.x).abs() < 16 && (cell.y - middle.y).abs() < 16;
        let redone = checked(KEEP, &planned(&rules, 140).redoing(level, area), 2);
        for room in level.rooms.iter().filter(|room| !room.cells.iter().any(|&cell| area(cell))) {
            let is_same = |new: &Placement| {
                (&new.cells, &new.plan_node, &new.keys)
                    == (&room.cells, &room.plan_node, &room.keys)
            };
            assert!(redone.iter().all(|new| new.rooms.iter().any(is_same)), "{name}");
        }
        assert!(redone.iter().any(|new| new.rooms != level.rooms), "{name}");
    }
}

#[test]
fn the_seed_picks_among_plans_which_rules_can_tell_and_pin() {
    let rules = format!(
        "{CELLS} plan_room(start, any).
         plan_room(line, 1..3, any). plan_link(line, (1; 2), start). plan_link(line, 2, 3).
         plan_room(ring, 1, any). plan_passage(ring, start, 1, 2, 2)."
    );
    let request = planned(&format!("{rules} took(Id) :- chosen_plan(Id)."), 8);
    let levels = checked(&rules, &request, 12);
    let ids = BTreeSet::from_iter(levels.iter().map(|level| level.plan.as_deref().unwrap()));
    assert_eq!(Vec::from_iter(ids), ["line", "ring"]);
    for level in &levels {
        assert_eq!(level.atoms[0].to_string(), format!("took({})", level.plan.as_ref().unwrap()));
        let redone = checked(&rules, &request.clone().redoing(level, |_| true), 3);
        assert!(redone.iter().all(|new| new.plan == level.plan));
    }
    let pinned = checked(&rules, &planned(&format!("{rules} pinned_plan(ring)."), 8), 6);
    assert!(pinned.iter().all(|level| level.plan.as_deref() == Some("ring")));
}

#[test]
fn a_plan_may_be_derived_from_the_games_facts() {
    let rules = format!(
        "{CELLS} plan_room(0..Depth, any) :- depth(Depth). plan_link(N - 1, N) :- plan_room(N, _), N > 0."
    );
    let mut request = planned(&rules, 12);
    request.inputs.add_facts("depth", [vec![14.into()]]).unwrap();
    let level = &checked(&format!("{rules} depth(14)."), &request, 1)[0];
    assert_eq!((node(level, "14").distance, &level.atoms), (14, &Vec::new()));
    let counted = Generate {
        room_count: 6,
        ..planned(&format!("{rules} depth(N - 1) :- room_count(N)."), 12)
    };
    assert_eq!(level_of(&run(counted, 1)).rooms.len(), 6);
}

#[test]
fn a_plan_given_as_a_value_needs_no_include() {
    let name = |name: &str| Term::constant(name);
    let plan = Plan {
        rooms: ["z", "y", "x"].map(|node| (name(node), name("cell"))).into(),
        links: vec![PlanLink::door(name("z"), name("y")), PlanLink::door(name("x"), name("y"))],
        ..Plan::default()
    };
    let rules = CELLS.replace("#include \"dungeon/plan.lp\".", "last(Cell) :- planned(Cell, x).");
    let report = run(Generate { plans: vec![plan], ..planned(&rules, 5) }, 1);
    let level = level_of(&report);
    assert_eq!(level.atoms, [Term::function("last", [node(level, "x").cell.into()])]);
    assert_eq!(["z", "y", "x"].map(|name| node(level, name).distance), [0, 1, 2]);
}

#[test]
fn the_encoding_has_just_the_levels_of_the_plan() {
    let count = |plan: &str, side| {
        run(Generate { pick: Pick::Count, ..planned(&format!("{CELLS} {plan}"), side) }, 1)
            .count
            .unwrap()
    };
    // A square has four places on the grid, four corners for a node, and two ways round.
    assert_eq!(count("plan_room(0..3, any). plan_link(N, (N + 1) \\ 4) :- N = 0..3.", 3), 32);
    // The walks of one, two and three steps on a 2x2 grid.
    let passage = "plan_room((a; b), any). plan_passage(a, b, 0, 2).";
    assert_eq!(count(passage, 2), 8 + 8 + 8);
    let rules = format!("{CELLS} {passage}");
    checked(&rules, &Generate { pick: Pick::Uniform, ..planned(&rules, 3) }, 10);
}

#[test]
fn the_plans_names_stay_free_without_the_include() {
    let rules = format!(
        "{SEVENTEEN_ROOMS} plan_room(a, b). planned(1, 2). mirrored(x). room_gap(3). wide :- room_gap(_), planned(_, _), mirrored(_)."
    );
    let report = run(dungeon(&rules, 4, 4, 9), 1);
    assert_eq!(report.models[0].len(), 5);
    assert_eq!(report.warnings.len(), 1);
    assert!(
        report.warnings[0]
            .ends_with("`plan_room/2` has no effect without `#include \"dungeon/plan.lp\".`")
    );
}
