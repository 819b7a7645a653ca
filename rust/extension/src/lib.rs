//! The Godot classes of ASP PCG. They convert values and leave all logic to the `asp-pcg` crate.
//!
//! Doc comments on classes and their members become the editor's help, so they speak of GDScript.

mod builder;
mod convert;
mod entry;
mod generator;
mod job;
mod level;
mod limits;
mod program;
mod reading;
mod sampler;
mod warnings;
mod world;
