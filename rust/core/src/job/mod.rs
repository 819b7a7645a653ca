//! Worker threads, cancellation, limits and progress.

mod context;
mod exit;
mod limits;
mod pool;
pub(crate) mod statistics;

pub use context::Context;
pub(crate) use context::{Adviser, Phase};
pub(crate) use limits::exceeded;
pub use limits::{Limits, MAX_NESTING};
pub use pool::shut_down;
pub(crate) use pool::{STACK_BYTES, has_straggler, on_large_stack, panicked, submit};

// Users find these here.
pub use crate::report::{Job, Task};
