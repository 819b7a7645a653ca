//! A finished level.

use serde::{Deserialize, Serialize};

use super::defaults::{is_default, is_one, one};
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
    #[serde(default, skip_serializing_if = "is_default")]
    pub plan: Option<String>,
    /// The start room first, then the others by their distance from it.
    pub rooms: Vec<Placement>,
    /// One for each pair of doors that meet.
    pub links: Vec<Link>,
    /// The keys and abilities that have a name, by their numbers.
    #[serde(default, skip_serializing_if = "is_default")]
    pub keys: Vec<Key>,
    /// The flags of the rooms that play leads to. With none it is `boss`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub goal_flags: Vec<String>,
    /// What the user's own rules add, sorted.
    pub atoms: Vec<Term>,
}

/// A kind of key or an ability. One that a level does not list is kept for good once it is found.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Key {
    /// What links and placements know it by.
    pub number: u32,
    /// What rules call it.
    pub name: String,
    /// Whether opening a lock takes one away.
    #[serde(default, skip_serializing_if = "is_default")]
    pub used_up: bool,
    /// Whether the player starts with one.
    #[serde(default, skip_serializing_if = "is_default")]
    pub at_start: bool,
}

/// One room in a level.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Placement {
    /// Which room it is.
    pub room_id: String,
    /// Where the room's origin cell lies. Rules know the placed room by this cell.
    pub cell: Cell,
    /// Quarter turns clockwise about the origin cell, from 0 to 3.
    pub turns: u8,
    /// Whether east and west were swapped before it was turned.
    #[serde(default, skip_serializing_if = "is_default")]
    pub mirrored: bool,
    /// The node of the plan that it is.
    #[serde(default, skip_serializing_if = "is_default")]
    pub plan_node: Option<String>,
    /// If it is a corridor of the plan, the two nodes of its passage.
    #[serde(default, skip_serializing_if = "is_default")]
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

    /// Those of its cells that are on `storey`.
    pub fn cells_on(&self, storey: i32) -> impl Iterator<Item = Cell> {
        self.cells.iter().copied().filter(move |cell| cell.z == storey)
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
    /// Its index in [`Level::links`], or `None` if it is sealed or leads outside.
    pub link: Option<usize>,
    /// Whether it stands open to the outside.
    #[serde(default, skip_serializing_if = "is_default")]
    pub outside: bool,
}

impl Doorway {
    /// Whether it leads nowhere.
    pub fn is_sealed(&self) -> bool {
        self.link.is_none() && !self.outside
    }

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
    /// 1 if it leads from its first room to its second, -1 if the other way, and 0 if it has no direction.
    #[serde(default, skip_serializing_if = "is_default")]
    pub direction: i8,
    /// Whether it can be passed only in its direction.
    #[serde(default, skip_serializing_if = "is_default")]
    pub one_way: bool,
    /// Whether it must be passed in its direction first.
    #[serde(default, skip_serializing_if = "is_default")]
    pub shortcut: bool,
    /// The numbers of the keys that its doors need: coming from its first room, and from its second.
    #[serde(default, skip_serializing_if = "is_default")]
    pub needs: [Vec<u32>; 2],
}

impl Link {
    /// A plain link of one cell, with no lock and no direction.
    pub fn new(rooms: [usize; 2], cell: Cell, side: Side) -> Self {
        let (kind, lock, direction, one_way, shortcut, needs) = Default::default();
        Self { rooms, cell, side, kind, width: 1, lock, direction, one_way, shortcut, needs }
    }

    /// Whether leaving the room `rooms[end]` by it goes against its direction.
    pub fn is_backward(&self, end: usize) -> bool {
        self.direction == [-1, 1][end]
    }
}

impl Level {
    /// A level with no rooms.
    pub const EMPTY: Self = Self {
        seed: 0,
        size: Size::new(0, 0),
        plan: None,
        rooms: Vec::new(),
        links: Vec::new(),
        keys: Vec::new(),
        goal_flags: Vec::new(),
        atoms: Vec::new(),
    };

    /// The flag of the rooms that play leads to, unless others are given.
    pub const DEFAULT_GOAL: &str = "boss";

    /// Whether play leads to `room`.
    pub fn is_goal(&self, room: &Placement) -> bool {
        let is_goal = |flag: &String| {
            self.goal_flags.contains(flag)
                || self.goal_flags.is_empty() && flag == Self::DEFAULT_GOAL
        };
        room.flags.iter().any(is_goal)
    }

    /// The key with that number, if it has a name.
    pub fn key(&self, number: u32) -> Option<&Key> {
        self.keys.iter().find(|key| key.number == number)
    }

    /// Its name, or else its number.
    pub fn key_name(&self, number: u32) -> String {
        self.key(number).map_or_else(|| number.to_string(), |key| key.name.clone())
    }
}
