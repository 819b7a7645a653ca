//! Work that a job can do.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::Report;
use crate::Result;
use crate::job::{Context, panicked};

/// A request that can run as a [`Job`](super::Job).
pub trait Task: Send + 'static {
    /// Does the work and writes what it finds into `report`, whose `seed` is set. What it has
    /// written stays if it then fails.
    fn perform(&self, context: &Context, report: &mut Report) -> Result<()>;

    /// Whether it is the kind of request that takes moments, and so must not queue behind others.
    fn is_quick(&self) -> bool {
        false
    }
}

/// Runs `task` on this thread. A panic becomes an error in the report.
pub(super) fn run_here(task: &dyn Task, seed: i64, context: &Context) -> Report {
    context.start();
    let mut report = Report { seed, ..Report::default() };
    let perform = || context.check().and_then(|()| task.perform(context, &mut report));
    let outcome =
        catch_unwind(AssertUnwindSafe(perform)).unwrap_or_else(|panic| Err(panicked(&*panic)));
    report.conclude(outcome, context)
}

impl Task for Box<dyn Task> {
    fn perform(&self, context: &Context, report: &mut Report) -> Result<()> {
        (**self).perform(context, report)
    }

    fn is_quick(&self) -> bool {
        (**self).is_quick()
    }
}
