use std::collections::BTreeSet;

use asp_pcg::Status;
use asp_pcg::job::{Context, Job};
use asp_pcg::level::{Cell, Level};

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
