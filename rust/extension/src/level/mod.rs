//! Rooms and levels as Godot classes.

mod door;
mod drawing;
mod key;
mod marker;
mod parts;
mod plan;
mod resource;
mod room;
mod room_set;
mod scene;
mod shape;
mod survey;
mod tiles;

pub use key::{Keys, key_settings};
pub use marker::Marked;
pub use parts::{AspDoorway, AspLink, AspPlacement};
pub use plan::{Plans, plain_plans};
pub use resource::AspLevel;
pub use room::{AspRoom, Rooms};
pub use room_set::{AspRoomSet, NodeRooms};
pub use scene::{flat, lying};
pub use shape::{Shape, extent, vector};
pub use survey::{Sizing, Survey};
pub use tiles::Tiles;
