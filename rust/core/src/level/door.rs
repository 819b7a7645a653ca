//! The doors of rooms.

use std::str::FromStr;

use super::grid::{Cell, Side};
use crate::program::{Term, did_you_mean};

/// A door in the outer wall of a room.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Door {
    /// The cell of the footprint that it is in; of several, the north-west one.
    pub cell: Cell,
    /// The wall of that cell.
    pub side: Side,
    /// A door meets only a door of its own kind.
    pub kind: Term,
    /// Whether it may be sealed instead of met.
    pub optional: bool,
    /// How many cells wide it is. It meets only a door that is as wide.
    pub width: u32,
    /// By how many cells it may move east or south along its wall.
    pub slide: u32,
    /// What it is to the player, if it is more than a way in and out.
    pub role: Option<Role>,
    /// The keys or abilities that it takes to pass it either way.
    pub needs: Vec<Term>,
    /// Those that it takes only to leave its room by it.
    pub exit_needs: Vec<Term>,
}

/// What a door is to the player.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    /// Play comes into the room here. One may walk back out.
    Entrance,
    /// Play leads on from here. One may walk back in.
    Exit,
    /// One can only leave by it, as by a drop.
    OneWay,
    /// It closes a loop, and opens only from inside its room, which is on the far side of that.
    Shortcut,
    /// It meets no door, and no room lies straight ahead of it.
    Outside,
}

/// One of the places that a door can have in a posed room.
#[derive(Clone, Copy)]
pub(crate) struct DoorPlace {
    /// An index in [`Room::doors`].
    pub door: usize,
    pub cell: Cell,
    pub side: Side,
    /// Its north-west cell before the room is posed.
    pub drawn: Cell,
}

impl Door {
    /// The kind of a door for which none is given.
    pub const PLAIN: &str = "plain";

    /// A required, plain door in the room's origin cell.
    pub fn new(side: Side) -> Self {
        Self {
            cell: Cell::default(),
            side,
            kind: Term::constant(Self::PLAIN),
            optional: false,
            width: 1,
            slide: 0,
            role: None,
            needs: Vec::new(),
            exit_needs: Vec::new(),
        }
    }

    pub(crate) fn leads_outside(&self) -> bool {
        self.role == Some(Role::Outside)
    }

    pub(crate) fn bears_on_play(&self) -> bool {
        self.role.is_some() || self.keys().next().is_some()
    }

    /// All keys that it takes to leave by it.
    pub(crate) fn keys(&self) -> impl Iterator<Item = &Term> {
        self.needs.iter().chain(&self.exit_needs)
    }

    /// Its north-west cell at each of its places, as drawn.
    pub fn places(&self) -> impl Iterator<Item = Cell> {
        (0..=self.slide as i32).map(|step| self.cell + self.side.along() * step)
    }

    /// All cells that it may take up.
    pub(super) fn stretch(&self) -> impl Iterator<Item = Cell> {
        (0..(self.width + self.slide) as i32).map(|step| self.cell + self.side.along() * step)
    }
}

impl Role {
    /// All of them.
    pub const ALL: [Self; 5] =
        [Self::Entrance, Self::Exit, Self::OneWay, Self::Shortcut, Self::Outside];

    /// The name that rules use.
    pub fn name(self) -> &'static str {
        ["entrance", "exit", "one_way", "shortcut", "outside"][self as usize]
    }

    /// Whether a room may first be reached through a door with the role `entrance`, from one with `exit`.
    pub(crate) fn leads_on(exit: Option<Self>, entrance: Option<Self>) -> bool {
        matches!(exit, None | Some(Self::Exit | Self::OneWay))
            && matches!(entrance, None | Some(Self::Entrance))
    }
}

impl FromStr for Role {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::ALL.into_iter().find(|role| role.name() == text).ok_or_else(|| {
            let hint = did_you_mean(text, Self::ALL.map(Self::name));
            format!("`{text}` is not entrance, exit, one_way, shortcut or outside{hint}")
        })
    }
}
