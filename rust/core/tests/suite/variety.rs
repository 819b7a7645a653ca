use std::collections::{BTreeMap, BTreeSet};

use asp_pcg::job::{Context, Job};
use asp_pcg::level::{Cell, Generate, Pick};

use crate::support::*;

#[test]
fn consecutive_seeds_give_different_outlines_and_rooms() {
    for (side, rooms) in [(10, 50), (24, 288)] {
        let levels: Vec<BTreeMap<Cell, String>> = (1..=100)
            .map(|seed| run(dungeon(SEVENTEEN_ROOMS, side, side, rooms), seed).level.unwrap())
            .map(|level| level.rooms.iter().map(|room| (room.cell, room.room_id.clone())).collect())
            .collect();
        let outline = |level: &BTreeMap<Cell, String>| {
            level.keys().map(|&cell| cell - *level.keys().next().unwrap()).collect::<Vec<_>>()
        };
        assert_eq!(levels.iter().map(outline).collect::<BTreeSet<_>>().len(), 100);

        let pairs = levels
            .iter()
            .enumerate()
            .flat_map(|(index, a)| levels[..index].iter().map(move |b| (a, b)));
        let differing: usize =
            pairs.map(|(a, b)| a.iter().filter(|(cell, id)| b.get(cell) != Some(id)).count()).sum();
        let share = differing as f64 / (4950 * rooms) as f64;
        println!("{side}x{side}: two levels differ in {share:.3} of their rooms");
        assert!(share >= 0.8, "{share}");
    }
}

#[test]
fn a_uniform_pick_passes_a_chi_square_test_on_all_246_layouts() {
    let mut counts = BTreeMap::new();
    let request = Generate { pick: Pick::Uniform, ..dungeon(SEVENTEEN_ROOMS, 4, 4, 6) };
    let jobs: Vec<_> =
        (1..=246 * 5).map(|seed| Job::start(request.clone(), seed, Context::default())).collect();
    for job in jobs {
        let level = job.wait().level.unwrap();
        *counts.entry((level.rooms[0].cell, level.map())).or_insert(0) += 1;
    }
    assert!(counts.len() <= 246);
    let cells: Vec<_> = counts
        .into_values()
        .chain(std::iter::repeat(0))
        .take(246)
        .map(|count| (count, 1.0 / 246.0))
        .collect();
    assert_distributed(&cells);
}

#[test]
fn nearly_every_layout_of_a_tiny_grid_comes_up_and_none_often() {
    let mut counts: BTreeMap<String, u32> = BTreeMap::new();
    for seed in 1..=3000 {
        let map = run(dungeon(SEVENTEEN_ROOMS, 4, 4, 7), seed).level.unwrap().map();
        // The drawing is the same wherever the level lies, unlike the list below it.
        *counts.entry(map.lines().filter(|line| !line.contains(':')).collect()).or_default() += 1;
    }
    let most = counts.values().max().unwrap();
    assert!(counts.len() >= 330 && *most <= 90, "{} layouts, one {most} times", counts.len());
}
