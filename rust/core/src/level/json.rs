//! Levels as JSON. Whatever a release wrote, every later release must read.
//!
//! Format 2 only adds keys, which are left out at their defaults. So format 1 reads as it is.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::data::{Level, Link};
use super::saved;
use crate::Result;

const NOUN: &str = "level";

/// The version of the level format that this release writes.
pub const FORMAT_VERSION: u32 = 2;

/// The longest side of a saved grid. It keeps sums of cells far from overflow.
const MAX_SIDE: i32 = 1 << 24;

#[derive(Serialize, Deserialize)]
struct Saved<T> {
    format: String,
    version: u32,
    level: T,
}

impl Level {
    /// The level as one line of JSON, with its format version.
    pub fn to_json(&self) -> String {
        serde_json::to_string(&self.saved()).expect("a level holds only what JSON can")
    }

    /// What [`Level::to_json`] writes, for putting it inside other JSON.
    pub fn saved(&self) -> impl Serialize {
        Saved { format: saved::format_of(NOUN), version: FORMAT_VERSION, level: self }
    }

    /// Reads what [`Level::to_json`] wrote, in this release or an earlier one.
    pub fn from_json(json: &str) -> Result<Self> {
        let Saved::<Self> { level, .. } = saved::open(json, NOUN, FORMAT_VERSION)?;
        level.validate().map_err(|why| saved::damaged(NOUN, why))?;
        Ok(level)
    }

    /// Checks all that readers of a level rely on.
    fn validate(&self) -> Result<(), String> {
        if ![self.size.width, self.size.height, self.size.storeys]
            .iter()
            .all(|side| (0..=MAX_SIDE).contains(side))
        {
            return Err(format!("its size is {}", self.size));
        }
        let is_directed = |link: &Link| link.direction != 0 || !link.one_way && !link.shortcut;
        if let Some(index) = self
            .links
            .iter()
            .position(|link| !(-1..=1).contains(&link.direction) || !is_directed(link))
        {
            return Err(format!("link {index} has a bad direction"));
        }
        let mut taken = HashSet::new();
        let mut ends = vec![[false; 2]; self.links.len()];
        for (index, room) in self.rooms.iter().enumerate() {
            let fault = |what: &str| Err(format!("room {index} {what}"));
            if room.turns > 3 || !room.cells.contains(&room.cell) {
                return fault("has a bad origin or turn");
            }
            if !room.cells.iter().all(|&cell| self.size.contains(cell) && taken.insert(cell)) {
                return fault("is off the grid or overlaps another");
            }
            for doorway in &room.doorways {
                if doorway.width == 0
                    || !doorway.cells().all(|cell| room.cells.contains(&cell))
                    || doorway.width > MAX_SIDE as u32
                {
                    return fault("has a door outside itself");
                }
                let Some(number) = doorway.link else { continue };
                let facing = (doorway.cell.beside(doorway.side), doorway.side.opposite());
                let end = self.links.get(number).and_then(|link| {
                    let views = [(doorway.cell, doorway.side), facing];
                    (0..2).find(|&end| {
                        link.rooms[end] == index
                            && link.width == doorway.width
                            && (link.cell, link.side) == views[end]
                    })
                });
                match end {
                    Some(end) => ends[number][end] = true,
                    None => return fault("has a door that does not match its link"),
                }
            }
        }
        ends.iter()
            .position(|ends| ends != &[true; 2])
            .map_or(Ok(()), |index| Err(format!("link {index} lacks a door")))
    }
}
