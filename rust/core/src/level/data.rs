//! A finished level.

use serde::{Deserialize, Serialize};

use super::grid::{Cell, Side, Size};
use crate::program::Term;

/// Rooms on a grid, and the links between them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Level {
    /// The seed that made it.
    pub seed: i64,
    /// The grid that it lies on.
    pub size: Size,
    /// The start room first, then the others by their distance from it.
    pub rooms: Vec<Placement>,
    /// One for each pair of doors that meet.
    pub links: Vec<Link>,
    /// What the user's own rules add, sorted.
    pub atoms: Vec<Term>,
}

/// One room in a level.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Placement {
    /// Which room it is.
    pub room_id: String,
    /// Where the room's origin cell lies. Rules know the placed room by this cell.
    pub cell: Cell,
    /// Quarter turns clockwise about the origin cell, from 0 to 3.
    pub turns: u8,
    /// All cells that it covers.
    pub cells: Vec<Cell>,
    /// The room's flags.
    pub flags: Vec<String>,
    /// The fewest links between it and the start room.
    pub distance: u32,
    /// The numbers of the keys that lie in it.
    pub keys: Vec<u32>,
    /// All its doors, open or sealed.
    pub doorways: Vec<Doorway>,
}

impl Placement {
    /// The side of each open door.
    pub fn open_sides(&self) -> impl Iterator<Item = Side> {
        self.doorways.iter().filter(|doorway| doorway.link.is_some()).map(|doorway| doorway.side)
    }
}

/// A door of a placed room, after turning.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Doorway {
    /// The grid cell that it is in.
    pub cell: Cell,
    /// The wall of that cell.
    pub side: Side,
    /// The door's kind.
    pub kind: String,
    /// Its index in [`Level::links`], or `None` if it is sealed.
    pub link: Option<usize>,
}

/// A way between two rooms.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Link {
    /// Indices in [`Level::rooms`]. The first is no farther from the start than the second.
    pub rooms: [usize; 2],
    /// The first room's cell at the link.
    pub cell: Cell,
    /// The wall of that cell.
    pub side: Side,
    /// The kind of both doors.
    pub kind: String,
    /// The number of the key that opens it, if it is locked.
    pub lock: Option<u32>,
}

impl Level {
    /// A level with no rooms.
    pub const EMPTY: Self = Self {
        seed: 0,
        size: Size::new(0, 0),
        rooms: Vec::new(),
        links: Vec::new(),
        atoms: Vec::new(),
    };
}
