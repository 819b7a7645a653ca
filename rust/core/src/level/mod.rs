//! Grids, rooms and levels.

pub(crate) mod arguments;
pub(crate) mod assemble;
mod data;
pub(crate) mod domains;
pub(crate) mod gather;
mod grid;
mod json;
mod map;
mod pose;
pub(crate) mod predicates;
pub(crate) mod quota;
mod room;
pub(crate) mod room_set;
mod tile_map;

pub use data::{Doorway, Level, Link, Placement};
pub use grid::{Cell, Side, Size};
pub use json::FORMAT_VERSION;
pub use pose::Pose;
pub(crate) use room::DoorPlace;
pub use room::{Bounds, Door, Room};

// Users find the generators here.
pub use crate::growth::GrowFloor;
pub use crate::layout::{Direction, DoorState, Generate, Pick, Plan, PlanLink, Unmet};
