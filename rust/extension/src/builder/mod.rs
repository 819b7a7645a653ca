//! Turns levels into scenes.

mod classes;
mod site;
mod space;
