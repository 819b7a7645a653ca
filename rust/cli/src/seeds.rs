//! Runs the seeds on all cores, and hands over what they print in the order of the seeds.

use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, SyncSender, TryRecvError, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread::{self, Scope};
use std::time::{Duration, Instant};

use asp_pcg::job::{Context, Job};
use asp_pcg::program::Inputs;
use asp_pcg::{Report, Result, Status};
use indicatif::{ProgressBar, ProgressStyle};

use crate::arguments::Command;
use crate::{human, json, request};

/// How many seeds a thread may be ahead of the printing.
const AHEAD: usize = 256;

/// How much of the time limit may go to waiting for groundings.
const GROUNDING_SHARE: f64 = 0.25;

/// The length of the progress bar.
const STEPS: u32 = 1000;

/// How long a wait is before it gets a progress bar. A shorter job is brief.
const MOMENT: Duration = Duration::from_millis(100);

pub struct Printed {
    pub status: Status,
    pub out: Vec<u8>,
    pub errors: Vec<u8>,
}

/// What the threads share.
pub struct Seeds<'a> {
    command: &'a Command,
    inputs: Result<Inputs>,
    /// Of each thread's job.
    running: Vec<Mutex<Arc<Context>>>,
    /// How many results have been handed over.
    handed: AtomicUsize,
    /// Whether seeds must run one at a time. Groundings share one lock, so side by side they could
    /// run out of a time that is enough for each.
    takes_turns: AtomicBool,
    is_over: AtomicBool,
}

/// The end at which results come in. Dropping it stops the threads.
pub struct Results<'a> {
    seeds: &'a Seeds<'a>,
    receivers: Vec<Receiver<io::Result<Printed>>>,
}

impl<'a> Seeds<'a> {
    pub fn new(command: &'a Command) -> Self {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let running = command.common().seeds().take(cores).map(|_| Mutex::default()).collect();
        Self {
            command,
            inputs: request::inputs(command.common()),
            running,
            handed: 0.into(),
            takes_turns: (command.common().time_limit > 0.0).into(),
            is_over: false.into(),
        }
    }

    pub fn start<'s>(&'a self, scope: &'s Scope<'s, 'a>) -> io::Result<Results<'a>> {
        let start = |thread| {
            let (sender, receiver) = sync_channel(AHEAD);
            let builder = thread::Builder::new().stack_size(Job::STACK_BYTES);
            builder.spawn_scoped(scope, move || self.serve(thread, sender)).map(|_| receiver)
        };
        let mut results = Results { seeds: self, receivers: Vec::new() };
        results.receivers = (0..self.running.len()).map(start).collect::<io::Result<_>>()?;
        Ok(results)
    }

    fn serve(&self, thread: usize, sender: SyncSender<io::Result<Printed>>) {
        let mut is_brief = false;
        let (common, threads) = (self.command.common(), self.running.len());
        for (index, seed) in common.seeds().enumerate().skip(thread).step_by(threads) {
            while self.takes_turns.load(Relaxed) && self.handed.load(Relaxed) < index {
                if self.is_over.load(Relaxed) {
                    return;
                }
                thread::sleep(MOMENT / 100);
            }
            let Some(report) = self.run(thread, seed, is_brief) else { return };
            is_brief = report.statistics.seconds < MOMENT.as_secs_f64();
            if common.time_limit > 0.0 {
                let shared = report.statistics.grounding_seconds * threads as f64;
                let is_tight = shared > GROUNDING_SHARE * common.time_limit
                    || matches!(report.status, Status::Timeout | Status::Limit);
                self.takes_turns.store(is_tight, Relaxed);
            }
            if sender.send(self.print(&report)).is_err() {
                return;
            }
        }
    }

    /// Gives nothing once nobody waits for it.
    fn run(&self, thread: usize, seed: i64, is_brief: bool) -> Option<Report> {
        let task = self.inputs.clone().map(|inputs| request::task(self.command, inputs));
        let (task, context) =
            match task.and_then(|task| Ok((task, request::context(self.command.common())?))) {
                Ok(request) => request,
                Err(error) => return Some(Report::failure(error, asp_pcg::seed::resolve(seed))),
            };
        // Threads that keep waking each other end up on one core.
        if is_brief {
            let context = Arc::new(context);
            *self.running[thread].lock().ok()? = context.clone();
            return (!self.is_over.load(Relaxed)).then(|| Job::run_here(&task, seed, &context));
        }
        let job = Job::start(task, seed, context);
        *self.running[thread].lock().ok()? = job.shared_context();
        (!self.is_over.load(Relaxed)).then(|| job.wait())
    }

    fn print(&self, report: &Report) -> io::Result<Printed> {
        let (mut out, mut errors) = (Vec::new(), Vec::new());
        if self.command.common().json {
            json::print(report, self.command, &mut out)?;
        } else {
            human::print(report, self.command, &mut out, &mut errors)?;
        }
        Ok(Printed { status: report.status, out, errors })
    }
}

impl Results<'_> {
    /// The next seed's result, if there is a seed left. It flushes `out` before it waits, and shows
    /// a progress bar if that is long and standard error is a terminal.
    pub fn next(&mut self, out: &mut impl io::Write) -> io::Result<Option<Printed>> {
        let (started, mut bar) = (Instant::now(), None::<ProgressBar>);
        let turn = self.seeds.handed.load(Relaxed) % self.receivers.len();
        let printed = loop {
            match self.receivers[turn].try_recv() {
                Ok(printed) => break Some(printed),
                Err(TryRecvError::Disconnected) => break None,
                Err(TryRecvError::Empty) => out.flush()?,
            }
            // To be woken for each result would cost as much as a roll.
            thread::sleep(Duration::from_micros(300).max(started.elapsed().min(MOMENT) / 20));
            if started.elapsed() > MOMENT {
                let bar = bar.get_or_insert_with(progress_bar);
                let progress = self.seeds.running[turn].lock().map_or(0.0, |job| job.progress());
                bar.set_position((progress * STEPS as f32) as u64);
                bar.tick();
            }
        };
        bar.inspect(ProgressBar::finish_and_clear);
        self.seeds.handed.fetch_add(1, Relaxed);
        printed.transpose()
    }
}

impl Drop for Results<'_> {
    fn drop(&mut self) {
        self.seeds.is_over.store(true, Relaxed);
        self.seeds.running.iter().flat_map(Mutex::lock).for_each(|job| job.cancel());
    }
}

fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {bar:30} {elapsed}");
    ProgressBar::new(STEPS.into())
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}
