use std::cell::Cell;

use asp_pcg::{Solve, Status};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;

use crate::support::checker::{STEPS, add};
use crate::support::judge::Demand::{self, *};
use crate::support::spec::{DoorSpec, RoomSpec, Spec};
use crate::support::strategies::seeded;
use crate::support::*;

const FLAGS: [&str; 3] = ["initial", "boss", "treasure"];

fn room() -> impl Strategy<Value = RoomSpec> {
    let shapes = vec![
        vec![(0, 0)],
        vec![(0, 0)],
        vec![(0, 0)],
        vec![(0, 0), (1, 0)],
        vec![(0, 0), (0, -1), (1, 0)],
    ];
    let count = prop::option::weighted(0.15, (0..2usize, 1..4usize));
    (select(shapes), prop::collection::vec(0..20, 12), any::<bool>(), count).prop_map(
        |(cells, rolls, rotates, count)| {
            let walls = cells.iter().flat_map(|&cell| (0..4).map(move |side| (cell, side)));
            let outer = walls.filter(|&(cell, side)| !cells.contains(&add(cell, STEPS[side])));
            let door = |((cell, side), roll)| {
                (roll < 14).then_some(DoorSpec {
                    cell,
                    side,
                    kind: if roll == 13 { "arch" } else { "plain" },
                    optional: roll > 3,
                })
            };
            RoomSpec {
                doors: outer.zip(rolls).filter_map(door).collect(),
                cells: cells.clone(),
                rotates,
                count,
                ..RoomSpec::default()
            }
        },
    )
}

fn spec() -> impl Strategy<Value = Spec> {
    (prop::collection::vec(room(), 3..7), 0..=3usize).prop_map(|(mut rooms, flagged)| {
        for (index, room) in rooms.iter_mut().enumerate() {
            room.id = format!("r{index}");
            room.flags.extend(FLAGS[..flagged].get(index));
        }
        let bounds = [("initial", 1, 1), ("boss", 1, 1), ("treasure", 0, 2)];
        Spec { rooms, flag_bounds: bounds[..flagged].to_vec() }
    })
}

fn demand() -> impl Strategy<Value = Demand> {
    let (flag, range, cell) =
        (|| select(&FLAGS[..]), || (0..3usize, 0..3usize), || (0..3i64, 0..3i64));
    prop_oneof![
        Just(Locks(1)),
        (select(&FLAGS[1..]), range()).prop_map(|(flag, (min, more))| Distance(
            flag,
            min + 1,
            min + 1 + more
        )),
        Just(OffMainPath("treasure")),
        range().prop_map(|(min, more)| Loops(min, min + more)),
        range().prop_map(|(min, more)| DeadEnds(min, min + more)),
        (flag(), flag()).prop_map(|(flag, other)| Adjoin(flag, other)),
        (flag(), flag()).prop_map(|(flag, other)| Apart(flag, other)),
        (cell(), 0..3).prop_map(|(cell, room)| Pinned(cell, format!("r{room}"))),
        cell().prop_map(Blocked),
        (flag(), 0..3i64).prop_map(|(flag, x)| NotInColumn(flag, x)),
    ]
}

#[test]
fn every_level_is_right_and_none_is_missed() {
    let library = ["dungeon", "locks", "main_path", "shape", "adjoining", "pins"]
        .map(|file| format!("#include \"dungeon/{file}.lp\"."))
        .join(" ");
    let (possible, impossible) = (Cell::new(0), Cell::new(0));
    let cases =
        (spec(), prop::collection::vec(demand(), 0..4), 3..=4i32, 3..=4i32, 1..=7usize, 1..1000i64);
    let outcome =
        TestRunner::new(seeded(300)).run(&cases, |(spec, demands, width, height, count, seed)| {
            let rules = spec.facts() + &demands.iter().map(Demand::rule).collect::<String>();
            let report = run(dungeon(&rules, width, height, count as i64), seed);
            let complete = run(
                Solve::new(inputs(&format!(
                    "{rules} {library} grid_size({width},{height}). room_count({count})."
                ))),
                1,
            );
            prop_assert_eq!(report.status, complete.status, "{}", report.message);
            let tally = if report.status == Status::Ok { &possible } else { &impossible };
            tally.set(tally.get() + 1);
            if let Some(level) = report.level {
                let graph = spec.check(&level.to_json(), (width.into(), height.into()), count);
                prop_assert!(demands.iter().all(|demand| demand.holds(&graph)), "{}", level.map());
            }
            Ok(())
        });
    outcome.unwrap();
    assert!(
        possible.get() > 70 && impossible.get() > 70,
        "{possible:?} possible, {impossible:?} not"
    );
}
