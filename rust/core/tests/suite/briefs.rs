use std::collections::BTreeSet;

use asp_pcg::Status;
use asp_pcg::job::{Context, Job};
use asp_pcg::level::{Cell, Generate, Level, Size};

use crate::support::briefs::briefs;
use crate::support::oracle::replay;
use crate::support::*;

fn outline(level: &Level) -> Vec<Cell> {
    let cells: BTreeSet<Cell> = level.rooms.iter().flat_map(|room| room.cells.clone()).collect();
    cells.iter().map(|&cell| cell - *cells.first().unwrap()).collect()
}

#[test]
fn every_brief_gives_varied_levels_that_clingo_accepts() {
    let briefs = briefs("ok");
    assert!(briefs.len() >= 31);
    for (name, request) in briefs {
        let jobs: Vec<_> =
            (1..=6).map(|seed| Job::start(request.clone(), seed, Context::default())).collect();
        let mut outlines = BTreeSet::new();
        for report in jobs.into_iter().map(Job::wait) {
            assert_eq!(
                (report.status, report.warnings),
                (Status::Ok, vec![]),
                "{name}: {}",
                report.message
            );
            // A search of the whole grid would ground far more.
            assert!(report.statistics.ground_rules < 100_000, "{name}, seed {}", report.seed);
            let level = report.level.unwrap();
            outlines.insert(outline(&level));
            if report.seed <= 2 {
                assert_eq!(replay(&request, &level).message, "", "{name}\n{}", level.map());
            }
        }
        assert_eq!(outlines.len(), if name == "all_pinned" { 1 } else { 6 }, "{name}");
    }
}

#[test]
fn clingo_rejects_a_level_that_was_made_without_the_rule() {
    let level = run(dungeon(SEVENTEEN_ROOMS, 8, 8, 8), 1).level.unwrap();
    let request =
        dungeon(&format!("{SEVENTEEN_ROOMS} :- start({}).", level.rooms[0].cell), 8, 8, 8);
    assert_eq!(replay(&request, &level).status, Status::Unsatisfiable);
}

#[test]
fn every_clash_is_proven_with_just_the_guilty_statements() {
    let boss = "exactly 1 with the flag `boss`";
    let guilty: [(&str, &[&str]); 19] = [
        ("counts", &["exactly 5 with", "dead ends is at most 3", "treasure lies in dead ends"]),
        ("dead_end", &[boss, "linked to `rest`", "linked to `shop`", "boss is in a dead end"]),
        ("manor_locks", &[boss, "5 locks", "2 to 4 doors"]),
        ("manor_shares", &["exactly 24 rooms", "`public`", "over half of the rooms"]),
        ("manor_zones", &["no zone is small"]),
        ("mine_gold", &["`ore`", "{ gold(", "fifty gold"]),
        ("mine_long", &["exactly 40 rooms", boss, "at least 28 doors", "dead ends is at least 15"]),
        ("mine_path", &["`rest` is off the main path", "a camp on the way"]),
        ("near_far", &[boss, "at least 8 doors", "the boss is near the start"]),
        ("odd_doors", &["exactly 1 with the flag `initial`"]),
        ("own_biomes", &["exactly 45 rooms", "has one biome", "a dozen rooms"]),
        ("own_order", &[boss, "with the flag `shop`", "before the boss", "no room is deeper"]),
        ("own_sides", &[boss, "in a dead end", "from the south", "to the north"]),
        ("ship_cabins", &["`quarters`", "dead ends is at most 8"]),
        ("ship_duct", &["`power`", "`power` is linked to `science`"]),
        ("ship_junctions", &["loops is exactly 0", "at most 6", "five crossings"]),
        ("ship_neighbours", &[boss, "at least 10 doors", "linked to `science`", "labs are near"]),
        ("small", &[boss, "at least 6 doors", "D > 3"]),
        ("typo", &["there is a shop"]),
    ];
    let briefs = briefs("unsatisfiable");
    assert_eq!(briefs.len(), guilty.len());
    for ((name, request), (suffix, guilty)) in briefs.into_iter().zip(guilty) {
        assert_eq!(name, format!("clash_{suffix}"));
        // No proof could go through every cell of this grid.
        let report = run(Generate { size: Size::new(900, 900), ..request }, 1);
        assert_blames(&report, guilty);
        let hint = match suffix {
            "odd_doors" => "add an end room",
            "typo" => "no room has the flag `shoop`; did you mean `shop`?",
            _ => "no level of",
        };
        assert_fails(&report, Status::Unsatisfiable, hint);
    }
}
