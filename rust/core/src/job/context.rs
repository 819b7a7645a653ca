//! What a running job shares with the thread that started it.

use std::any::Any;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::time::{Duration, Instant};

use parking_lot::Mutex;

use super::Limits;
use super::statistics::Statistics;
use crate::{Error, Result};

/// What a job is busy with.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) enum Phase {
    #[default]
    Reading,
    Sketching,
    Grounding,
    Searching,
}

impl Phase {
    fn advice(self) -> &'static str {
        match self {
            Self::Reading => "reading the rules; raise the time limit",
            Self::Sketching => "looking for a layout; loosen the rules or raise the time limit",
            Self::Grounding => {
                "grounding (expanding the rules over their values); look for a rule that never \
                 stops or a very large range, or raise the time limit"
            }
            Self::Searching => "searching; loosen the rules or raise the time limit",
        }
    }
}

/// A job's time limit, cancellation, progress and warnings.
#[derive(Debug, Default)]
pub struct Context {
    /// The caps on this job.
    pub limits: Limits,
    time_limit: Option<Duration>,
    started: OnceLock<Instant>,
    cancelled: AtomicBool,
    progress: AtomicU32,
    log: Mutex<Log>,
}

#[derive(Debug, Default)]
struct Log {
    phase: Phase,
    phase_started: Option<Instant>,
    warnings: Vec<String>,
    statistics: Statistics,
    /// The newest better result, until the caller takes it.
    improvement: Option<Box<dyn Any + Send>>,
}

/// More would bury the first ones, which matter most.
const MAX_WARNINGS: usize = 20;

impl Context {
    /// The time counts from when the job starts to run, not from when it is queued.
    pub fn new(time_limit: Option<Duration>, limits: Limits) -> Self {
        Self { limits, time_limit, ..Self::default() }
    }

    /// Reads a time limit in seconds, where 0 means none.
    pub fn time_limit_from_seconds(seconds: f64) -> Result<Option<Duration>> {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(Error::input(format!(
                "the time limit is {seconds}; give seconds, or 0 for no limit"
            )));
        }
        Ok(Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0))
    }

    /// Asks the job to stop. It does so at its next check.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// How far the job is, from 0 to 1.
    pub fn progress(&self) -> f32 {
        f32::from_bits(self.progress.load(Relaxed))
    }

    /// Fails once the job is cancelled or out of time.
    pub fn check(&self) -> Result<()> {
        if self.cancelled.load(Relaxed) {
            return Err(Error::Cancelled);
        }
        match self.time_limit {
            Some(limit) if self.elapsed() >= limit => Err(Error::Timeout(format!(
                "ran out of time after {} s while {}",
                limit.as_secs_f64(),
                self.log.lock().phase.advice()
            ))),
            _ => Ok(()),
        }
    }

    pub(crate) fn start(&self) {
        self.started.get_or_init(Instant::now);
    }

    fn elapsed(&self) -> Duration {
        self.started.get().map(Instant::elapsed).unwrap_or_default()
    }

    /// Raises the progress. It never falls, so that a bar never jumps back.
    pub(crate) fn advance(&self, progress: f64) {
        // Floats that are not negative order as their bits do.
        self.progress.fetch_max((progress as f32).clamp(0.0, 1.0).abs().to_bits(), Relaxed);
    }

    pub(crate) fn enter(&self, phase: Phase) {
        let mut log = self.log.lock();
        log.book_time();
        log.phase = phase;
    }

    pub(crate) fn warn(&self, warning: impl ToString) {
        let (warning, mut log) = (warning.to_string(), self.log.lock());
        if log.warnings.len() < MAX_WARNINGS && !log.warnings.contains(&warning) {
            log.warnings.push(warning);
        }
    }

    pub(crate) fn announce(&self, improvement: impl Any + Send) {
        self.log.lock().improvement = Some(Box::new(improvement));
    }

    pub(crate) fn take_improvement<T: Any>(&self) -> Option<T> {
        let improvement = self.log.lock().improvement.take()?;
        improvement.downcast().ok().map(|found| *found)
    }

    /// Runs `work` and drops the warnings that it adds.
    pub(crate) fn quietly<T>(&self, work: impl FnOnce() -> T) -> T {
        let before = self.log.lock().warnings.len();
        let outcome = work();
        self.log.lock().warnings.truncate(before);
        outcome
    }

    pub(crate) fn count(&self, update: impl FnOnce(&mut Statistics)) {
        update(&mut self.log.lock().statistics);
    }

    pub(crate) fn warnings_and_statistics(&self) -> (Vec<String>, Statistics) {
        let mut log = self.log.lock();
        log.book_time();
        let seconds = self.elapsed().as_secs_f64();
        (log.warnings.clone(), Statistics { seconds, ..log.statistics })
    }
}

impl Log {
    fn book_time(&mut self) {
        let now = Instant::now();
        let spent =
            self.phase_started.replace(now).map_or(0.0, |since| (now - since).as_secs_f64());
        match self.phase {
            Phase::Grounding => self.statistics.grounding_seconds += spent,
            Phase::Searching => self.statistics.search_seconds += spent,
            Phase::Sketching => self.statistics.sketching_seconds += spent,
            Phase::Reading => {}
        }
    }
}
