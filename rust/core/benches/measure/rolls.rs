//! Seconds for each task of a sampler, with new facts each time.

use std::time::Instant;

use asp_pcg::gdatalog::{Analyze, Engine, Sample, Sampler};
use asp_pcg::job::{Context, Job};
use asp_pcg::level::GrowFloor;
use asp_pcg::program::{Inputs, Term};
use serde_json::{Value, json};

use crate::{inputs, median, sample_file};

const STATS: [(&str, i32, i32); 5] = [
    ("hp", 0, 100),
    ("speed", 50, 100),
    ("shot_speed", 100, 100),
    ("shot_delay", 1, 10),
    ("damage", 10, 90),
];

const PICK: &str = "#include \"tables/pick.lp\". #show picked/2.";

pub fn measure() -> Value {
    let (loot, campus, coins, spread) = (
        sample_file("loot.lp"),
        sample_file("campus.lp"),
        sample_file("coins.lp"),
        sample_file("spread.lp"),
    );
    let enemies =
        inputs("#include \"tables/enemies.lp\". enemy_weight((none; zombie; student), 1).");
    let roll = |index| roll_once(with_stats(&loot, index), index);
    let clingo_roll = |index| {
        let sampler =
            Sampler { engine: Engine::Clingo, ..numbered(with_stats(&loot, index), index) };
        assert_eq!(Job::start(Sample::new(sampler), 1, Context::default()).wait().models.len(), 1);
    };
    let analysis = |_| {
        let job = Job::start(Analyze::new(Sampler::new(coins.clone())), 1, Context::default());
        assert_eq!(job.wait().analysis.unwrap().outcomes.len(), 13);
    };
    let pick = |options: i32| {
        let table = inputs(&format!("{PICK} option(t, I, 1 + I \\ 7) :- I = 1..{options}."));
        seconds(50_000 / options, |index| roll_once(table.clone(), index))
    };
    let shop = inputs(&format!(
        "{PICK} option(N, I, 1 + I \\ 7) :- N = 1..3, I = 1..20, not picked(M, I) : M = 1..N-1."
    ));
    json!({
        "pick": pick(100),
        "pick_10x": pick(1000),
        "pick_100x": pick(10_000),
        "shop": seconds(500, |index| roll_once(shop.clone(), index)),
        "roll": seconds(5000, roll),
        "clingo_roll": seconds(100, clingo_roll),
        "floor": seconds(50, |index| floor(&campus, &enemies, index)),
        "analysis": seconds(2, analysis),
        "spread": seconds(10, |index| spreading(&spread, 5000, index)),
        "spread_10x": seconds(2, |index| spreading(&spread, 50_000, index)),
    })
}

/// The mean time of a call, in the median of seven batches.
fn seconds(calls: i32, mut call: impl FnMut(i32)) -> f64 {
    let batch = |batch: i32| {
        let started = Instant::now();
        (batch * calls..(batch + 1) * calls).for_each(&mut call);
        started.elapsed().as_secs_f64() / f64::from(calls)
    };
    median((0..7).map(batch).collect())
}

fn with_stats(loot: &Inputs, index: i32) -> Inputs {
    let mut inputs = loot.clone();
    let rows = STATS.map(|(stat, lowest, range)| {
        vec![Term::constant(stat), (lowest + index * 7 % range).into()]
    });
    inputs.add_facts("player_stat", rows).unwrap();
    inputs
}

fn numbered(inputs: Inputs, index: i32) -> Sampler {
    Sampler { draw_index: index as u64, ..Sampler::new(inputs) }
}

fn roll_once(inputs: Inputs, index: i32) {
    let report = Sample::new(numbered(inputs, index)).now(1, &Context::default());
    assert_eq!(report.models.len(), 1);
}

/// Fifteen rooms, and two spawners in each.
fn floor(campus: &Inputs, enemies: &Inputs, index: i32) {
    let seed = i64::from(index) + 1;
    let level =
        Job::start(GrowFloor::new(Sampler::new(campus.clone()), 15, 15), seed, Context::default())
            .wait()
            .level
            .unwrap();
    let mut seen: Vec<Vec<Term>> = Vec::new();
    for spawner in 0..2 * level.rooms.len() {
        let mut inputs = enemies.clone();
        inputs.add_facts("enemy_seen", seen.clone()).unwrap();
        let report = Sample::new(numbered(inputs, spawner as i32)).now(seed, &Context::default());
        seen.push(vec![
            Term::Number(spawner as i32),
            report.models[0][0].arguments_of("enemy").unwrap()[0].clone(),
        ]);
    }
}

fn spreading(spread: &Inputs, people: i32, index: i32) {
    let mut inputs = spread.clone();
    let contacts = (0..people).flat_map(|person| {
        (1..=3).map(move |step| vec![person.into(), ((person * 3 + step) % people).into()])
    });
    inputs.add_facts("contact", contacts).unwrap();
    let report = Sample::new(numbered(inputs, index)).now(1, &Context::default());
    assert!(report.draws.len() > people as usize);
}
