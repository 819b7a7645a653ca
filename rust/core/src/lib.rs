//! Procedural content from rules: all the logic of the ASP PCG addon, with no Godot in it.
//!
//! Build [`program::Inputs`], put them in a request such as [`Solve`] or [`level::Generate`], and
//! start it as a [`job::Job`]. Every job ends in a [`Report`].

mod datalog;
mod error;
pub mod gdatalog;
mod growth;
#[cfg(test)]
mod guard_tests;
pub mod job;
mod layout;
pub mod level;
pub mod program;
mod report;
pub mod seed;
mod solve;
mod solver;
mod words;
pub mod world;

pub use error::{Error, Result};
pub use job::statistics::Statistics;
pub use program::term::Model;
pub use report::{Report, Status};
pub use solve::Solve;
