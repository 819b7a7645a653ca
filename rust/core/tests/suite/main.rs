//! The crate's tests, in one program so that clingo is linked once.

mod bad_input;
mod concurrency;
mod layout;
mod rooms;
mod saved_levels;
mod solving;
mod support;
mod terms;
