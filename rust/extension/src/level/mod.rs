//! Rooms and levels as Godot classes.

mod door;
mod key;
mod marker;
mod painting;
mod parts;
mod plan;
mod resource;
mod room;
mod scene;
mod survey;
mod tiles;

pub use key::{Keys, key_settings};
pub use marker::find_markers;
pub use painting::Painting;
pub use parts::{AspDoorway, AspLink, AspPlacement};
pub use plan::{Plans, plain_plans};
pub use resource::AspLevel;
pub use room::{Rooms, plain_rooms};
pub use scene::lying;
pub use survey::Survey;
pub use tiles::Tiles;
