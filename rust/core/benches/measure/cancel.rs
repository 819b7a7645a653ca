//! Seconds from `cancel()` to the report, in each phase.

use std::time::{Duration, Instant};

use asp_pcg::gdatalog::{Sample, Sampler};
use asp_pcg::job::{Context, Job, Task};
use asp_pcg::level::{Generate, Size};
use asp_pcg::{Solve, Status};
use serde_json::{Value, json};

use crate::{inputs, median, sample_file};

pub fn measure() -> Value {
    let long: String = (0..300_000).map(|number| format!("p({number}).")).collect();
    let rooms = sample_file("seventeen_rooms.lp");
    let counting = "p(0). p(X + 1) :- p(X).";
    let pigeons = "1 { in(P, 1..19) } 1 :- P = 1..20. :- H = 1..19, 2 { in(P, H) }.";
    json!({
        "reading": delay(|| Solve::new(inputs(&long))),
        "sketching": delay(|| Generate::new(rooms.clone(), Size::new(400, 400), 80_000)),
        "grounding": delay(|| Solve::new(inputs(counting))),
        "searching": delay(|| Solve::new(inputs(pigeons))),
        "the compiled path": delay(|| Sample::new(Sampler::new(inputs(counting)))),
    })
}

/// The median and the worst of cancels from 30 to 100 ms into the job.
fn delay<T: Task>(task: impl Fn() -> T) -> [f64; 2] {
    let once = |millis| {
        let job = Job::start(task(), 1, Context::default());
        std::thread::sleep(Duration::from_millis(millis));
        let started = Instant::now();
        job.context().cancel();
        assert_eq!(job.wait().status, Status::Cancelled);
        started.elapsed().as_secs_f64()
    };
    let delays: Vec<f64> = (30..=100).step_by(7).map(once).collect();
    [median(delays.clone()), delays.into_iter().fold(0.0, f64::max)]
}
