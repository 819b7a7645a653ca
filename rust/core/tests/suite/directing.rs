use asp_pcg::Status;
use asp_pcg::level::{Cell, Generate, Level};
use asp_pcg::program::Term;

use crate::support::judge::Demand::{self, *};
use crate::support::spec::{RoomSpec, Spec};
use crate::support::*;

/// Checks the levels of some seeds against `spec` and `demands`.
fn direct(rooms: &str, spec: &Spec, (side, count): (i32, usize), demands: &[Demand], seeds: i64) {
    let rules = rooms.to_owned() + &demands.iter().map(Demand::rule).collect::<String>();
    for seed in 1..=seeds {
        let report = run(dungeon(&rules, side, side, count as i64), seed);
        assert_eq!((report.message.as_str(), report.warnings), ("", vec![]), "{demands:?}");
        let level = report.level.unwrap();
        let graph = spec.check(&level.to_json(), (side.into(), side.into()), count);
        assert!(
            demands.iter().all(|demand| demand.holds(&graph)),
            "seed {seed}, {demands:?}\n{}",
            level.map()
        );
    }
}

fn each_direction() -> Vec<Demand> {
    vec![
        Locks(2),
        Distance("boss", 9, 12),
        OffMainPath("treasure"),
        Loops(2, 3),
        DeadEnds(2, 5),
        Apart("treasure", "initial"),
        Blocked((5, 5)),
        NotInColumn("boss", 4),
    ]
}

#[test]
fn each_direction_holds_alone_and_with_all_others() {
    for (rooms, spec) in
        [(MIXED_ROOMS, Spec::mixed_rooms()), (SEVENTEEN_ROOMS, Spec::seventeen_rooms())]
    {
        for demand in each_direction() {
            direct(rooms, &spec, (12, 24), &[demand], 4);
        }
        direct(rooms, &spec, (12, 24), &each_direction(), 10);
    }
}

#[test]
fn forty_mixed_rooms_get_three_locks_and_a_far_boss() {
    direct(
        MIXED_ROOMS,
        &Spec::mixed_rooms(),
        (20, 40),
        &[Locks(3), Distance("boss", 14, 99), OffMainPath("treasure")],
        50,
    );
}

#[test]
fn trees_and_adjoining_flags_can_be_demanded() {
    direct(
        MIXED_ROOMS,
        &Spec::mixed_rooms(),
        (14, 20),
        &[Loops(0, 0), DeadEnds(6, 9), Adjoin("treasure", "initial")],
        5,
    );
}

#[test]
fn pinned_rooms_far_apart_are_joined() {
    let pins = [
        Pinned((1, 18), "1".to_owned()),
        Pinned((17, 2), "2".to_owned()),
        Pinned((10, 10), "7".to_owned()),
    ];
    let wall = (0..14).map(|y| Blocked((6, y + 6)));
    direct(
        SEVENTEEN_ROOMS,
        &Spec::seventeen_rooms(),
        (20, 70),
        &pins.into_iter().chain(wall).collect::<Vec<_>>(),
        5,
    );
    let pins =
        [Pinned((1, 1), "entrance".to_owned()), Pinned((16, 16), "lair".to_owned()), Locks(2)];
    direct(MIXED_ROOMS, &Spec::mixed_rooms(), (20, 45), &pins, 5);
}

#[test]
fn rooms_that_only_form_a_chain_or_fill_the_grid_still_give_levels() {
    let rooms = vec![
        RoomSpec::turning("a", "N", &["initial"]),
        RoomSpec::turning("b", "N", &["boss"]),
        RoomSpec::turning("c", "NS", &[]),
        RoomSpec::turning("d", "NE", &[]),
    ];
    let chain = Spec { rooms, flag_bounds: vec![("boss", 1, 1)] };
    direct(&chain.facts(), &chain, (30, 120), &[], 3);
    direct(SEVENTEEN_ROOMS, &Spec::seventeen_rooms(), (12, 144), &[], 3);
}

#[test]
fn weights_set_the_odds_among_rooms_that_fit_alike() {
    let rules = "room(a; b; never). room_optional_door((a; b; never), (north; east; south; \
                 west)). room_weight(a, 3). room_weight(never, 0).";
    let level = run(dungeon(rules, 80, 80, 2000), 1).level.unwrap();
    let count = |id: &str| level.rooms.iter().filter(|room| room.room_id == id).count() as u64;
    assert_eq!(count("never"), 0);
    assert_distributed(&[(count("a"), 0.75), (count("b"), 0.25)]);
}

#[test]
fn rules_can_use_the_whole_vocabulary() {
    let rules = format!(
        "{MIXED_ROOMS} lock_count(1).
        far(Steps) :- flagged(Cell, boss), distance(Cell, Steps), zone(Cell, 1), main_path(Cell), \
         dead_end(Cell), turned(Cell, _).
        keys(Cell, Key) :- key(Cell, Key), cell(Cell), door(Cell, _), locked(_, _, Key)."
    );
    let level = run(dungeon(&rules, 12, 12, 16), 1).level.unwrap();
    let boss = level.rooms.iter().find(|room| room.room_id == "lair").unwrap();
    let holder = level.rooms.iter().find(|room| room.keys == [1]).unwrap();
    let atoms: Vec<_> = level.atoms.iter().map(ToString::to_string).collect();
    assert_eq!(atoms, [format!("far({})", boss.distance), format!("keys({},1)", holder.cell)]);
}

#[test]
fn a_name_of_the_vocabulary_is_the_users_until_a_setting_needs_it() {
    let rules = format!("{SEVENTEEN_ROOMS} key(gold, 1). has :- key(_, _).");
    assert_eq!(models(&run(dungeon(&rules, 4, 4, 5), 1)), ["has key(gold,1)"]);
    assert_fails(
        &run(dungeon(&format!("{rules} lock_count(1)."), 4, 4, 5), 1),
        Status::Error,
        "the generator defines `key/2`",
    );
}

#[test]
fn a_constant_cannot_replace_a_name_inside_the_generators_rules() {
    let rooms = "room(a). room_optional_door(a, Side) :- side(Side).";
    let generate = |rules: &str, name| {
        let mut request = dungeon(&format!("{rules} {rooms}"), 4, 4, 3);
        let sides = ["east", "west"].map(|side| vec![Term::constant(side)]);
        request.inputs.add_facts("side", sides).unwrap();
        request.inputs.set_constant(name, 1.into()).unwrap();
        run(request, 1)
    };
    for (rules, name, message) in [
        ("", "east", "the generator's rules use the name `east`, so it cannot be a constant"),
        ("", "initial", "the name `initial`"),
        ("lock_count(1).", "boss", "the name `boss`"),
        ("\n#const plain = 2.", "hp", "<text>:2:1: the generator's rules use the name `plain`"),
    ] {
        assert_fails(&generate(rules, name), Status::Error, message);
    }
    for name in ["boss", "room_count", "start", "required", "width"] {
        assert_eq!(generate("#const optional = 1.", name).status, Status::Ok, "{name}");
    }
}

#[test]
fn preferences_are_met_as_far_as_the_effort_goes() {
    let rules = format!(
        "{SEVENTEEN_ROOMS} #maximize {{ Steps : flagged(Cell, boss), distance(Cell, Steps) }}."
    );
    let small = run(dungeon(&rules, 4, 4, 8), 1);
    assert_eq!((small.cost, small.optimal), (vec![-7], Some(true)));

    let reach = |rules: &str, seed| {
        run(dungeon(rules, 30, 30, 40), seed)
            .level
            .unwrap()
            .rooms
            .iter()
            .find(|room| room.room_id == "2")
            .unwrap()
            .distance
    };
    let total = |rules: &str| (1..=2).map(|seed| reach(rules, seed)).sum::<u32>();
    assert!(total(&rules) > total(SEVENTEEN_ROOMS));
    assert_eq!(reach(&rules, 1), reach(&rules, 1));
}

#[test]
fn with_no_cap_on_effort_the_time_limit_ends_with_the_best_so_far() {
    let rules = format!("{SEVENTEEN_ROOMS} :~ linked(A, B). [1, A, B]");
    let report = run_for(Generate { effort: 0, ..dungeon(&rules, 12, 12, 60) }, 3.0);
    assert_eq!((report.status, report.optimal), (Status::Ok, Some(false)));
    assert_eq!(report.cost, [2 * report.level.unwrap().links.len() as i64]);
}

#[test]
fn regenerating_an_area_keeps_the_rest() {
    let rules = format!("{MIXED_ROOMS} lock_count(2).");
    let level = run(dungeon(&rules, 14, 14, 30), 1).level.unwrap();
    let center = level.rooms[12].cell;
    let area = |cell: Cell| (cell.x - center.x).abs() <= 2 && (cell.y - center.y).abs() <= 2;
    let kept = |level: &Level, cell: Cell| {
        level
            .rooms
            .iter()
            .find(|room| room.cell == cell)
            .map(|room| (room.room_id.clone(), room.turns, room.keys.clone()))
    };
    let mut changed = 0;
    for seed in 1..=6 {
        let redone = run(dungeon(&rules, 1, 1, 1).redoing(&level, area), seed).level.unwrap();
        assert!(Locks(2).holds(&Spec::mixed_rooms().check(&redone.to_json(), (14, 14), 30)));
        for room in level.rooms.iter().filter(|room| !room.cells.iter().any(|&cell| area(cell))) {
            assert_eq!(kept(&redone, room.cell), kept(&level, room.cell));
        }
        changed += usize::from(redone.map() != level.map());
    }
    assert!(changed >= 4);
}
