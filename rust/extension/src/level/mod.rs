//! Rooms and levels as Godot classes.

mod door;
mod key;
mod marker;
mod measure;
mod parts;
mod plan;
mod resource;
mod room;
mod room_layout;
mod room_set;

pub use door::read as read_door;
pub use key::{Keys, key_settings};
pub use parts::{AspDoorway, AspLink, AspPlacement};
pub use plan::{Plans, plain_plans};
pub use resource::AspLevel;
pub use room::{AspRoom, Rooms};
pub use room_layout::{LayoutRooms, MOST_OVERLAP};
pub use room_set::{AspRoomSet, NodeRooms};
