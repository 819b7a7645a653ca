//! Turns levels into scenes.

mod classes;
mod settings;
mod site;
mod space;
mod standing;
mod steps;
mod yard;
