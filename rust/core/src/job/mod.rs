//! Worker threads, cancellation, limits and progress.

mod context;
mod handle;
mod limits;
mod pool;
mod task;

pub use context::Context;
pub(crate) use context::Phase;
pub use handle::Job;
pub use limits::Limits;
pub(crate) use limits::{exceeded, too_many_rules};
pub(crate) use pool::has_straggler;
pub use pool::shut_down;
pub use task::Task;
pub(crate) use task::{panicked, run_here};
