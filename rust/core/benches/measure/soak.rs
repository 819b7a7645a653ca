//! Many mixed jobs at once with random cancels. Each must give what it gives alone.

use std::collections::VecDeque;

use asp_pcg::gdatalog::{Analyze, Engine, Sample, Sampler};
use asp_pcg::job::{Context, Job};
use asp_pcg::level::{Generate, GrowFloor, Size};
use asp_pcg::seed::Random;
use asp_pcg::{Report, Solve, Status};
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

use crate::{inputs, sample_file};

const JOBS: usize = 100_000;
const WARM_UP: usize = 10_000;
const KINDS: usize = 16;
const SEEDS: usize = 100;
const AT_ONCE: usize = 8;

pub fn measure() -> Value {
    let (rooms, campus, loot) =
        (sample_file("seventeen_rooms.lp"), sample_file("campus.lp"), sample_file("loot.lp"));
    let start = |case: usize| {
        let (seed, context) = ((case / KINDS + 1) as i64, Context::default());
        let drawing = |engine| Sampler {
            engine,
            ..Sampler::new(inputs("a(N, @delta(randint(1, 3), N)) :- N = 1..3."))
        };
        match case % KINDS {
            0 => Job::start(Generate::new(rooms.clone(), Size::new(8, 8), 10), seed, context),
            1 => Job::start(GrowFloor::new(Sampler::new(campus.clone()), 8, 12), seed, context),
            2 => Job::start(Analyze::new(drawing(Engine::Either)), seed, context),
            3 => Job::start(Solve::new(inputs("{ a }. :- a. :- not a.")), seed, context),
            4 => Job::start(Solve::new(inputs("p(X) :- not q(X).")), seed, context),
            5..8 => Job::start(
                Solve::new(inputs("3 { a(1..20) } 5. :~ a(X). [X / 9, X]")),
                seed,
                context,
            ),
            8..11 => Job::start(Sample::new(drawing(Engine::Clingo)), seed, context),
            _ => Job::start(Sample::new(Sampler::new(loot.clone())), seed, context),
        }
    };
    let essence = |report: Report| {
        (report.status, report.message, report.models, report.level, report.draws, report.analysis)
    };
    let expected: Vec<_> = (0..KINDS * SEEDS).map(|case| essence(start(case).wait())).collect();

    let (mut random, mut running) = (Random::seed_from_u64(1), VecDeque::new());
    let (mut wrong, mut cancelled, mut warm, mut highest) = (0, 0, 0.0, 0.0f64);
    for index in 0..JOBS + AT_ONCE {
        if index < JOBS {
            let case = random.random_range(0..expected.len());
            running.push_back((case, start(case), false));
        }
        if random.random_bool(0.2) {
            let slot = random.random_range(0..running.len());
            running[slot].1.context().cancel();
            running[slot].2 = true;
        }
        if let Some((case, job, was_cancelled)) = running.pop_front_if(|_| index >= AT_ONCE) {
            let report = job.wait();
            let stopped = was_cancelled && report.status == Status::Cancelled;
            cancelled += usize::from(stopped);
            wrong += usize::from(!stopped && essence(report) != expected[case]);
        }
        if index == WARM_UP {
            warm = resident_megabytes();
        } else if index > WARM_UP && index % 1000 == 0 {
            highest = highest.max(resident_megabytes());
        }
    }
    json!({
        "jobs": JOBS,
        "wrong": wrong,
        "cancelled": cancelled,
        "warm_mb": warm,
        "highest_mb": highest,
    })
}

fn resident_megabytes() -> f64 {
    memory_stats::memory_stats().map_or(f64::NAN, |usage| usage.physical_mem as f64 / 1e6)
}
