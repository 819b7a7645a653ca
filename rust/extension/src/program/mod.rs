//! Rule files as resources.

mod formats;
mod includes;
mod resource;

pub use formats::{register_formats, unregister_formats};
pub use includes::assemble;
pub use resource::AspProgram;
