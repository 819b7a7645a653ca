//! Background jobs as GDScript sees them.

mod analysis;
mod dispatch;
mod handle;
mod result;

pub use dispatch::{drop_pending, on_frame};
pub use handle::{AspJob, Origin};
pub use result::AspResult;
