//! Rooms, levels, and the generators that make levels from rooms.

mod arguments;
mod assemble;
mod data;
mod direction;
mod gather;
mod grid;
mod growth;
mod json;
mod layout;
mod map;
mod predicates;
mod quota;
mod room;
mod room_set;

pub use data::{Doorway, Level, Link, Placement};
pub use direction::{Direction, DoorState};
pub use grid::{Cell, Side, Size};
pub use growth::GrowFloor;
pub use json::FORMAT_VERSION;
pub use layout::{Generate, Pick};
pub use room::{Bounds, Door, Room};
