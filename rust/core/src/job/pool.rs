//! The worker threads, started on demand.

use std::collections::VecDeque;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use parking_lot::{Condvar, Mutex, MutexGuard};

use super::Context;
use crate::{Error, Result};

/// clingo recurses over terms. Only the pages that are touched cost memory.
const STACK_BYTES: usize = 64 << 20;

type Work = Box<dyn FnOnce() + Send>;

struct Pool {
    queue: VecDeque<(Arc<Context>, Work)>,
    running: Vec<Arc<Context>>,
    threads: Vec<JoinHandle<()>>,
    closing: bool,
}

static POOL: Mutex<Pool> = Mutex::new(Pool {
    queue: VecDeque::new(),
    running: Vec::new(),
    threads: Vec::new(),
    closing: false,
});
static CHANGED: Condvar = Condvar::new();

/// At least four, so that a short job need not wait for a long one even on a small machine.
fn capacity() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from).max(4)
}

pub(super) fn submit(context: Arc<Context>, work: Work) -> Result<()> {
    let mut pool = POOL.lock();
    if pool.closing {
        return Err(Error::Cancelled);
    }
    let all_busy = pool.running.len() + pool.queue.len() >= pool.threads.len();
    if all_busy && pool.threads.len() < capacity() {
        let builder = std::thread::Builder::new().name("asp-pcg".to_owned());
        match builder.stack_size(STACK_BYTES).spawn(serve) {
            Ok(thread) => pool.threads.push(thread),
            Err(error) if pool.threads.is_empty() => {
                return Err(Error::Limit(format!("cannot start a worker thread: {error}")));
            }
            Err(_) => {}
        }
    }
    pool.queue.push_back((context, work));
    CHANGED.notify_one();
    Ok(())
}

fn serve() {
    let mut pool = POOL.lock();
    while !pool.closing {
        let Some((context, work)) = pool.queue.pop_front() else {
            CHANGED.wait(&mut pool);
            continue;
        };
        pool.running.push(context.clone());
        MutexGuard::unlocked(&mut pool, work);
        pool.running.retain(|other| !Arc::ptr_eq(other, &context));
    }
}

/// Cancels all jobs and waits up to `patience` for the workers to end. Call it before the process
/// exits or the library is unloaded: clingo's static data must not be freed under a live worker.
///
/// Returns whether all workers ended. If so, new jobs may be started again.
pub fn shut_down(patience: Duration) -> bool {
    let deadline = Instant::now() + patience;
    let mut pool = POOL.lock();
    pool.closing = true;
    pool.queue.clear();
    pool.running.iter().for_each(|context| context.cancel());
    CHANGED.notify_all();
    while !pool.threads.iter().all(JoinHandle::is_finished) {
        if Instant::now() >= deadline {
            return false;
        }
        CHANGED.wait_for(&mut pool, Duration::from_micros(200));
    }
    pool.threads.drain(..).for_each(|thread| drop(thread.join()));
    pool.closing = false;
    true
}
