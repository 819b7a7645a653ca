//! The rooms that levels are made of.

use std::collections::HashSet;
use std::fmt;
use std::ops::RangeInclusive;

use super::door::{Door, DoorPlace};
use super::grid::{Cell, Side};
use super::pose::Pose;
use crate::program::Term;

/// How far a footprint may reach from its origin. It keeps sums of cells far from overflow.
const MAX_REACH: i32 = 1000;

/// How often something may occur.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub struct Bounds {
    /// At least this often.
    pub min: u32,
    /// At most this often, if there is a limit.
    pub max: Option<u32>,
}

impl Bounds {
    /// From `min` to `max`, where a `max` of -1 means no limit.
    pub fn new(min: i64, max: i64) -> Result<Self, String> {
        let count =
            |value: i64| i32::try_from(value).ok().and_then(|value| u32::try_from(value).ok());
        let lowest = count(min).ok_or_else(|| format!("the minimum {min} is not a count"))?;
        let highest = count(max).filter(|_| max >= min);
        if highest.is_none() && max != -1 {
            return Err(format!(
                "the maximum {max} must be at least the minimum {min}, or -1 for no limit"
            ));
        }
        Ok(Self { min: lowest, max: highest })
    }

    /// Exactly `count`.
    pub fn exactly(count: u32) -> Self {
        Self { min: count, max: Some(count) }
    }

    /// What both bounds allow.
    pub(crate) fn and(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), max: self.max.into_iter().chain(other.max).min() }
    }

    pub(crate) fn terms(self) -> [Term; 2] {
        let term = |count: u32| Term::Number(count.try_into().unwrap_or(i32::MAX));
        [term(self.min), self.max.map_or(Term::Supremum, term)]
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.min, self.max) {
            (min, None) => write!(f, "at least {min}"),
            (min, Some(max)) if min == max => write!(f, "exactly {min}"),
            (0, Some(max)) => write!(f, "at most {max}"),
            (min, Some(max)) => write!(f, "{min} to {max}"),
        }
    }
}

/// A kind of room, which a level may hold any number of times.
#[derive(Debug, Clone, PartialEq)]
pub struct Room {
    /// What rules call it.
    pub id: Term,
    /// Such as `initial` or `boss`.
    pub flags: Vec<Term>,
    /// How often it is picked, relative to other rooms that fit.
    pub weight: f64,
    /// The cells that it covers, as offsets from its origin cell `(0,0)`, which is among them.
    pub footprint: Vec<Cell>,
    /// Its doors, as drawn.
    pub doors: Vec<Door>,
    /// Whether it may be placed in quarter turns about its origin cell.
    pub rotates: bool,
    /// Whether it may be placed with east and west swapped.
    pub mirrors: bool,
    /// How often a level may hold it.
    pub bounds: Bounds,
    /// How many of its doors may be open.
    pub door_bounds: Bounds,
}

impl Room {
    /// The flag of rooms that a level can start in.
    pub const INITIAL: &str = "initial";

    /// The flag of rooms that the passages of a plan are made of.
    pub const CORRIDOR: &str = "corridor";

    /// A room of one cell with no doors.
    pub fn new(id: Term) -> Self {
        Self {
            id,
            flags: Vec::new(),
            weight: 1.0,
            footprint: vec![Cell::default()],
            doors: Vec::new(),
            rotates: false,
            mirrors: false,
            bounds: Bounds::default(),
            door_bounds: Bounds::default(),
        }
    }

    pub(crate) fn is_initial(&self) -> bool {
        self.flags.iter().any(|flag| flag.arguments_of(Self::INITIAL) == Some(&[]))
    }

    /// Whether that is its id or one of its flags.
    pub(crate) fn is_called(&self, name: &Term) -> bool {
        self.id == *name || self.flags.contains(name)
    }

    /// Those that it may be placed in.
    pub(crate) fn poses(&self) -> impl Iterator<Item = Pose> + use<> {
        let Self { rotates, mirrors, .. } = *self;
        let all = (0..8).map(Pose::from_number);
        all.filter(move |pose| (rotates || pose.turns == 0) && (mirrors || !pose.mirrored))
    }

    /// The doors that can meet another.
    pub(crate) fn inner_doors(&self) -> impl Iterator<Item = &Door> {
        self.doors.iter().filter(|door| !door.leads_outside())
    }

    /// How many storeys it spans.
    pub(crate) fn storeys(&self) -> i32 {
        let heights = || self.footprint.iter().map(|cell| cell.z);
        heights().max().unwrap_or(0) - heights().min().unwrap_or(0) + 1
    }

    /// Whether it has something that only `dungeon/storeys.lp` can say.
    pub(crate) fn needs_storeys(&self) -> bool {
        self.storeys() > 1 || self.doors.iter().any(|door| door.side.is_hatch())
    }

    /// The same for `dungeon/progression.lp`.
    pub(crate) fn needs_progression(&self) -> bool {
        self.doors.iter().any(Door::bears_on_play)
    }

    /// The cells right before its required doors to the outside, each with the way out.
    pub(crate) fn doorsteps(&self, pose: Pose) -> impl Iterator<Item = (Cell, Side)> {
        let doors = self.doors.iter().filter(|door| door.leads_outside() && !door.optional);
        doors.flat_map(move |door| {
            let (first, side) = pose.door(door.cell, door.side, door.width);
            (0..door.width as i32).map(move |step| (first.beside(side) + side.along() * step, side))
        })
    }

    /// How many of its doors can be open to other rooms.
    pub(crate) fn open_doors(&self) -> RangeInclusive<usize> {
        let required = self.inner_doors().filter(|door| !door.optional).count();
        let Bounds { min, max } = self.door_bounds;
        required.max(min as usize)
            ..=self.inner_doors().count().min(max.map_or(usize::MAX, |max| max as usize))
    }

    /// The places of each door in turn.
    pub(crate) fn door_places(&self, pose: Pose) -> impl Iterator<Item = DoorPlace> {
        self.doors.iter().enumerate().flat_map(move |(index, door)| {
            door.places().map(move |drawn| {
                let (cell, side) = pose.door(drawn, door.side, door.width);
                DoorPlace { door: index, cell, side, drawn }
            })
        })
    }

    /// Whether it has something that only `dungeon/tiles.lp` can say.
    pub(crate) fn needs_tiles(&self) -> bool {
        self.mirrors
            || self.door_bounds != Bounds::default()
            || self.doors.iter().any(|door| door.width != 1 || door.slide > 0)
    }

    /// Sorts the lists and drops repeats, so that their order cannot change a seed's level.
    pub(crate) fn tidy(&mut self) {
        fn tidy<T: Ord>(items: &mut Vec<T>) {
            items.sort();
            items.dedup();
        }
        tidy(&mut self.flags);
        tidy(&mut self.footprint);
        for door in &mut self.doors {
            tidy(&mut door.needs);
            tidy(&mut door.exit_needs);
        }
        tidy(&mut self.doors);
    }

    /// Says what is wrong with a tidy room.
    pub(crate) fn validate(&self) -> Result<(), String> {
        let names = self
            .flags
            .iter()
            .chain(self.doors.iter().flat_map(|door| door.keys().chain([&door.kind])));
        names.chain([&self.id]).try_for_each(Term::validate)?;
        if !(self.weight.is_finite() && self.weight >= 0.0) {
            return Err(format!("its weight is {}; give 0 or more", self.weight));
        }
        self.validate_footprint()?;
        let is_inside = |cell: Cell| self.footprint.binary_search(&cell).is_ok();
        let mut taken = HashSet::new();
        for door @ Door { cell, side, width, slide, .. } in &self.doors {
            let is_long = (*width).max(*slide) > 2 * MAX_REACH as u32;
            let fault = if *width == 0 {
                "has the width 0; give 1 or more"
            } else if side.is_hatch() && (*width, *slide) != (1, 0) {
                "is a hatch, which is one cell wide and does not slide"
            } else if door.leads_outside() && (*slide > 0 || door.keys().next().is_some()) {
                "leads outside, so it can neither slide nor need a key"
            } else if !is_inside(*cell) {
                "is outside its footprint"
            } else if is_inside(cell.beside(*side)) {
                "opens into the room itself; set the door's cell to one at that edge"
            } else if is_long
                || door.stretch().any(|at| !is_inside(at) || is_inside(at.beside(*side)))
            {
                "runs past the end of its wall; lower its width or its slide"
            } else if !door.places().all(|place| taken.insert((place, *side))) {
                "is given twice, in different ways, or another door slides over it"
            } else {
                continue;
            };
            return Err(format!("the {side} door of its cell {cell} {fault}"));
        }
        Ok(())
    }

    fn validate_footprint(&self) -> Result<(), String> {
        let near = |value: i32| (-MAX_REACH..=MAX_REACH).contains(&value);
        if let Some(cell) =
            self.footprint.iter().find(|cell| ![cell.x, cell.y, cell.z].into_iter().all(near))
        {
            return Err(format!("its cell {cell} is more than {MAX_REACH} cells from (0,0)"));
        }
        let mut apart: HashSet<Cell> = self.footprint.iter().copied().collect();
        if !apart.remove(&Cell::default()) {
            return Err("its footprint must include the cell (0,0)".to_owned());
        }
        let mut pending = vec![Cell::default()];
        while let Some(cell) = pending.pop() {
            pending.extend(
                Side::WITH_HATCHES
                    .map(|side| cell.beside(side))
                    .into_iter()
                    .filter(|next| apart.remove(next)),
            );
        }
        apart.iter().min().map_or(Ok(()), |cell| {
            Err(format!("its cell {cell} does not touch the rest of its footprint"))
        })
    }
}
