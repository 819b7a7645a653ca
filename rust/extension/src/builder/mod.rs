//! Turns levels into scenes.

mod classes;
mod openings;
mod settings;
mod site;
mod space;
mod standing;
mod steps;
mod yard;
