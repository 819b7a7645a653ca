//! Turns levels into scenes.

mod classes;
mod geometry;
mod openings;
mod settings;
mod site;
mod space;
mod stand_ins;
mod standing;
mod steps;
mod yard;
