//! Rule files as resources.

mod cache;
mod formats;
mod includes;
mod resource;

pub use cache::Assembled;
pub use formats::{register_formats, unregister_formats};
pub use resource::AspProgram;
