//! Rooms and levels as Godot classes.

mod door;
mod marker;
mod parts;
mod resource;
mod room;

pub use marker::{Marked, find_markers};
pub use parts::{AspDoorway, AspLink, AspPlacement};
pub use resource::AspLevel;
pub use room::{Rooms, plain_rooms};
