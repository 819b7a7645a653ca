//! The one lock around clingo's global state: its symbol table, script context and statistics.

use std::time::Duration;

use parking_lot::{Mutex, MutexGuard};

use crate::Result;
use crate::job::Context;

static CLINGO: Mutex<()> = Mutex::new(());

/// Proof that this thread holds the lock.
pub(super) struct Lock(Option<MutexGuard<'static, ()>>);

impl Lock {
    /// Waits for the lock, but not past the job's end.
    pub fn acquire(context: &Context) -> Result<Self> {
        loop {
            context.check()?;
            if let Some(guard) = CLINGO.try_lock_for(Duration::from_millis(10)) {
                return Ok(Self(Some(guard)));
            }
        }
    }

    /// Lets waiting threads have a turn.
    pub fn share(&mut self) {
        if let Some(guard) = &mut self.0 {
            MutexGuard::bump(guard);
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // Fair, so that a job that locks in a loop cannot starve the others.
        if let Some(guard) = self.0.take() {
            MutexGuard::unlock_fair(guard);
        }
    }
}
