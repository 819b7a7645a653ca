//! Turns a bare layout into a [`Level`].

use hashbrown::{HashMap, HashSet};

use super::data::{Doorway, Level, Link, Placement};
use super::grid::{Cell, Size};
use super::room::Room;
use crate::program::Term;
use crate::{Error, Result};

/// A room at its place.
#[derive(Clone, Copy)]
pub(crate) struct Put<'a> {
    pub room: &'a Room,
    pub cell: Cell,
    pub turns: u8,
}

/// What both generators decide.
#[derive(Default)]
pub(crate) struct Layout<'a> {
    pub puts: Vec<Put<'a>>,
    /// The origin cell of the start room.
    pub start: Cell,
    /// See [`Cell::wall`].
    pub open_walls: HashSet<Cell>,
    /// The number of the lock in a wall.
    pub locks: HashMap<Cell, u32>,
    /// The origin cell of a room, and the number of a key in it.
    pub keys: Vec<(Cell, u32)>,
}

impl Layout<'_> {
    /// Walks the layout from its start, which orders the rooms and gives their distances.
    pub fn into_level(self, seed: i64, size: Size, atoms: Vec<Term>) -> Result<Level> {
        let broken = || Error::Internal("a layout is not connected".to_owned());
        let mut waiting: Vec<Option<Placement>> =
            self.puts.iter().map(|put| Some(put.placement())).collect();
        let mut owners = HashMap::new();
        for (index, placement) in waiting.iter().flatten().enumerate() {
            owners.extend(placement.cells.iter().map(|&cell| (cell, index)));
        }
        for (cell, key) in self.keys {
            waiting[*owners.get(&cell).ok_or_else(broken)?]
                .iter_mut()
                .for_each(|room| room.keys.push(key));
        }
        let first = *owners.get(&self.start).ok_or_else(broken)?;
        let mut rooms: Vec<Placement> = waiting[first].take().into_iter().collect();
        let mut order = vec![0; waiting.len()];
        let mut links: Vec<Link> = Vec::new();
        let mut link_at = HashMap::new();
        let mut here = 0;
        while here < rooms.len() {
            for slot in 0..rooms[here].doorways.len() {
                let Doorway { cell, side, ref kind, .. } = rooms[here].doorways[slot];
                let (wall, kind) = (cell.wall(side), kind.clone());
                if !self.open_walls.contains(&wall) {
                    continue;
                }
                let owner = *owners.get(&cell.beside(side)).ok_or_else(broken)?;
                if let Some(next) = waiting[owner].take() {
                    order[owner] = rooms.len();
                    rooms.push(Placement { distance: rooms[here].distance + 1, ..next });
                }
                let link = *link_at.entry(wall).or_insert_with(|| {
                    links.push(Link {
                        rooms: [here, order[owner]],
                        cell,
                        side,
                        kind,
                        lock: self.locks.get(&wall).copied(),
                    });
                    links.len() - 1
                });
                rooms[here].doorways[slot].link = Some(link);
            }
            here += 1;
        }
        if rooms.len() < waiting.len() {
            return Err(broken());
        }
        Ok(Level { seed, size, rooms, links, atoms })
    }
}

impl Put<'_> {
    /// The grid cell of a cell of the room's footprint.
    pub fn locate(&self, offset: Cell) -> Cell {
        self.cell + offset.turned(self.turns)
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        self.room.footprint.iter().map(|&offset| self.locate(offset))
    }

    fn placement(&self) -> Placement {
        let doors = self.room.doors.iter().map(|door| Doorway {
            cell: self.locate(door.cell),
            side: door.side.turned(self.turns),
            kind: door.kind.label(),
            link: None,
        });
        let mut doorways: Vec<_> = doors.collect();
        doorways.sort_by_key(|doorway| (doorway.side, doorway.cell));
        Placement {
            room_id: self.room.id.label(),
            cell: self.cell,
            turns: self.turns,
            cells: self.cells().collect(),
            flags: self.room.flags.iter().map(Term::label).collect(),
            distance: 0,
            keys: Vec::new(),
            doorways,
        }
    }
}
