//! The one lock around clingo's global state: its symbol table, script context and statistics.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use parking_lot::{Mutex, MutexGuard};

use crate::job::{self, Context};
use crate::{Error, Result};

/// How long a job that is over may keep the lock before the others stop waiting for it.
const STUCK_AFTER: Duration = Duration::from_secs(3);

static CLINGO: Mutex<()> = Mutex::new(());

/// Counts how often the lock was taken, which tells a busy lock from a stuck one.
static TURNS: AtomicU64 = AtomicU64::new(0);

/// Proof that this thread holds the lock.
pub(super) struct Lock(Option<MutexGuard<'static, ()>>);

impl Lock {
    /// Waits for the lock, but not past the job's end, nor behind a job that cannot be stopped.
    pub fn acquire(context: &Context) -> Result<Self> {
        let mut blocked: Option<(u64, Instant)> = None;
        loop {
            context.check()?;
            if let Some(guard) = CLINGO.try_lock_for(Duration::from_millis(10)) {
                TURNS.fetch_add(1, Relaxed);
                return Ok(Self(Some(guard)));
            }
            let turn = TURNS.load(Relaxed);
            blocked = blocked
                .filter(|&(since, _)| since == turn)
                .or_else(|| Some((turn, Instant::now())))
                .filter(|_| job::has_straggler());
            if blocked.is_some_and(|(_, since)| since.elapsed() > STUCK_AFTER) {
                return Err(Error::Limit(
                    "the solver is still busy with an earlier job that could not be stopped: a \
                     rule of it joins very many values and derives nothing; mend that rule, and \
                     restart if this goes on"
                        .to_owned(),
                ));
            }
        }
    }

    /// Lets waiting threads have a turn. After an error the lock is gone, and the caller must
    /// unwind.
    pub fn share(held: &mut Option<Self>, context: &Context) -> Result<()> {
        match held.take() {
            Some(lock) => {
                drop(lock);
                *held = Some(Self::acquire(context)?);
                Ok(())
            }
            None => context.check(),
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
