use std::collections::BTreeSet;

use asp_pcg::Status;

use crate::support::spec::{RoomSpec, Spec};
use crate::support::*;

#[test]
fn the_seventeen_rooms_have_the_published_number_of_layouts() {
    assert_eq!(
        [4, 5, 6, 7, 8].map(|rooms| count_levels(SEVENTEEN_ROOMS, 4, 4, rooms)),
        [40, 96, 246, 728, 2064]
    );
}

#[test]
fn the_checker_accepts_the_levels_of_200_seeds() {
    let mut levels = BTreeSet::new();
    for seed in 1..=200 {
        let rooms = 8 + seed % 13;
        let level = run(dungeon(SEVENTEEN_ROOMS, 7, 6, rooms), seed).level.unwrap();
        Spec::seventeen_rooms().check(&level.to_json(), (7, 6), rooms as usize);
        levels.insert(level.map());
    }
    assert!(levels.len() > 190, "only {} different levels", levels.len());
}

#[test]
#[should_panic(expected = "a required door leads nowhere")]
fn the_checker_rejects_a_level_of_other_rooms() {
    let level = run(dungeon(SEVENTEEN_ROOMS, 4, 4, 6), 1).level.unwrap();
    let mut spec = Spec::seventeen_rooms();
    spec.rooms[0] = RoomSpec::simple(1, "NS", &["initial"]);
    spec.check(&level.to_json(), (4, 4), 6);
}

#[test]
fn a_potion_lies_in_the_first_room_only_when_health_is_low() {
    let rules = format!("{SEVENTEEN_ROOMS} potion(Cell) :- start(Cell), player_hp(Hp), Hp <= 2.");
    for (hp, potions) in [(2, 1), (3, 0)] {
        let mut request = dungeon(&rules, 4, 4, 6);
        request.inputs.add_facts("player_hp", [vec![hp.into()]]).unwrap();
        let level = run(request, 1).level.unwrap();
        let atoms: Vec<_> = level.atoms.iter().map(ToString::to_string).collect();
        assert_eq!(atoms, vec![format!("potion({})", level.rooms[0].cell); potions]);
    }
}

#[test]
fn show_statements_pick_the_extra_atoms() {
    let rules = format!(
        "{SEVENTEEN_ROOMS} helper. empty(N) :- N = #count {{ C : cell(C), not covers(_, C) }}. \
         #show empty/1."
    );
    assert_eq!(models(&run(dungeon(&rules, 4, 4, 6), 1)), ["empty(10)"]);
}

#[test]
fn a_users_constraint_holds_in_every_level() {
    let rules = format!(
        "{SEVENTEEN_ROOMS} :- not start((0, 3)). :- flagged(Cell, treasure), door(Cell, west)."
    );
    for seed in 1..=20 {
        let level = run(dungeon(&rules, 4, 4, 8), seed).level.unwrap();
        assert_eq!(level.rooms[0].cell.to_string(), "(0,3)");
        assert!(level.rooms.iter().all(|room| room.room_id != "3"));
    }
}

#[test]
fn impossible_is_told_apart_from_bad_input() {
    let generate = |rules: &str, width, height, rooms| run(dungeon(rules, width, height, rooms), 1);
    assert_fails(&generate(SEVENTEEN_ROOMS, 8, 1, 4), Status::Unsatisfiable, "no level exists");
    assert_fails(
        &generate(SEVENTEEN_ROOMS, 2, 4, 9),
        Status::Unsatisfiable,
        "9 rooms do not fit a 2x4 grid",
    );
    assert_fails(&generate(SEVENTEEN_ROOMS, -2, 4, 4), Status::Error, "grid_size is -2x4");
    assert_fails(&generate(SEVENTEEN_ROOMS, 4, 4, 0), Status::Error, "room_count is 0");
    assert_fails(&generate("", 4, 4, 4), Status::Error, "there are no rooms");
    assert_fails(
        &generate("room(a).\nplaced((0,0), a).", 4, 4, 1),
        Status::Error,
        "<text>:2:1: the generator defines `placed/2`",
    );
}

#[test]
fn the_map_draws_large_rooms_as_one_shape() {
    let rules = "room(bent; end). room_cell(bent, ((1,0); (0,1))). room_door(bent, (0,1), east).
        room_door(end, west). room_flag(end, initial).";
    let expected = "\
┌─────────────┐
│bent         │
│     ┌───────┘
│     │ ┌─────┐
│     ├─┤ end │
└─────┘ └─────┘
initial: end at (1,1)
";
    assert_eq!(run(dungeon(rules, 2, 2, 2), 1).level.unwrap().map(), expected);
}
