use std::time::Duration;

use asp_pcg::job::{Context, Job, Task};
use asp_pcg::{Report, Solve, Status};

use crate::support::*;

fn start(rules: &str) -> Job {
    Job::start(Solve::new(inputs(rules)), 1, Context::default())
}

#[test]
fn cancelling_stops_grounding_and_search() {
    for rules in [ENDLESS_GROUNDING, ENDLESS_SEARCH] {
        let mut job = start(rules);
        assert!(job.poll(Duration::from_millis(200)).is_none());
        job.context().cancel();
        assert_eq!(job.wait().status, Status::Cancelled);
    }
}

#[test]
fn a_seed_gives_the_same_level_beside_three_other_jobs() {
    let level = || run(dungeon(SEVENTEEN_ROOMS, 8, 8, 20), 5).level.unwrap();
    let alone = level();
    let mut others = [ENDLESS_GROUNDING, ENDLESS_SEARCH, ENDLESS_GROUNDING].map(start);
    assert_eq!(level(), alone);
    assert!(others.iter_mut().all(|job| job.poll(Duration::ZERO).is_none()));
}

#[test]
fn jobs_at_once_keep_their_own_symbols() {
    let rules = |job| {
        format!(
            "n(f{job}(1..300)). 1 {{ pick(X) : n(X) }} 1. #maximize {{ N : pick(f{job}(N)) }}. \
             #show pick/1."
        )
    };
    let jobs: Vec<_> = (0..100).map(|job| start(&rules(job))).collect();
    for (index, job) in jobs.into_iter().enumerate() {
        assert_eq!(models(&job.wait()), [format!("pick(f{index}(300))")]);
    }
}

#[test]
fn a_roll_is_not_stuck_behind_long_solves() {
    let mut solves: Vec<_> = (0..40).map(|_| start(ENDLESS_SEARCH)).collect();
    assert_eq!(models(&sample("a(@delta(flip(1,1))). { b } = 0.", 1)), ["a(1)"]);
    assert!(solves.iter_mut().all(|job| job.poll(Duration::ZERO).is_none()));
}

#[test]
fn a_panic_becomes_an_error() {
    struct Broken;
    impl Task for Broken {
        fn perform(&self, _: &Context, _: &mut Report) -> asp_pcg::Result<()> {
            panic!("on purpose")
        }
    }
    assert_fails(&run(Broken, 1), Status::Error, "on purpose");
    assert_eq!(models(&solve("a.")), ["a"]);
}
