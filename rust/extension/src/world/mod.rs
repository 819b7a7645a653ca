//! Worlds from a sketch.

mod features;
mod generator;
mod resource;
mod sketch;
mod terrain;

pub use resource::AspWorld;
