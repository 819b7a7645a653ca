//! A finished level.

use serde::{Deserialize, Serialize};

use super::grid::{Cell, Side, Size};
use super::pose::Pose;
use crate::program::Term;

/// Rooms on a grid, and the links between them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Level {
    /// The seed that made it.
    pub seed: i64,
    /// The grid that it lies on.
    pub size: Size,
    /// The id of the plan that it follows, if that has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub plan: Option<String>,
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
    /// Whether east and west were swapped before it was turned.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub mirrored: bool,
    /// The node of the plan that it is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub plan_node: Option<String>,
    /// If it is a corridor of the plan, the two nodes of its passage.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub plan_passage: Option<[String; 2]>,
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
    /// How it is mirrored and turned.
    pub fn pose(&self) -> Pose {
        Pose { turns: self.turns, mirrored: self.mirrored }
    }

    /// The side of each open door.
    pub fn open_sides(&self) -> impl Iterator<Item = Side> {
        self.doorways.iter().filter(|doorway| doorway.link.is_some()).map(|doorway| doorway.side)
    }
}

/// A door of a placed room, after turning.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Doorway {
    /// The grid cell that it is in; of several, the north-west one.
    pub cell: Cell,
    /// The wall of that cell.
    pub side: Side,
    /// The door's kind.
    pub kind: String,
    /// How many cells wide it is.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub width: u32,
    /// Its index in [`Level::links`], or `None` if it is sealed.
    pub link: Option<usize>,
}

impl Doorway {
    /// All its cells.
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        (0..self.width as i32).map(|step| self.cell + self.side.along() * step)
    }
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
    /// How many cells wide they are, from that cell east or south.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub width: u32,
    /// The number of the key that opens it, if it is locked.
    pub lock: Option<u32>,
}

impl Level {
    /// A level with no rooms.
    pub const EMPTY: Self = Self {
        seed: 0,
        size: Size::new(0, 0),
        plan: None,
        rooms: Vec::new(),
        links: Vec::new(),
        atoms: Vec::new(),
    };
}

fn one() -> u32 {
    1
}

fn is_one(width: &u32) -> bool {
    *width == 1
}
