//! A floor while it grows, on a plane with no edge.

use std::collections::HashSet;

use crate::level::assemble::{Layout, Put};
use crate::level::{Cell, Side, Size};
use crate::level::{Door, Room};

/// A door of a placed room, after turning.
#[derive(Clone, Copy)]
pub(super) struct Exit<'a> {
    /// An index in [`Floor::rooms`].
    pub room: usize,
    pub cell: Cell,
    pub side: Side,
    pub door: &'a Door,
}

pub(super) struct Grown<'a> {
    pub put: Put<'a>,
    /// The door that it grew from. Only the first room has none.
    pub entrance: Option<Exit<'a>>,
    pub distance: i32,
}

#[derive(Default)]
pub(super) struct Floor<'a> {
    pub rooms: Vec<Grown<'a>>,
    taken: HashSet<Cell>,
}

impl<'a> Exit<'a> {
    /// Each way to put `room` with a door that faces this one.
    pub fn fittings(self, room: &'a Room) -> impl Iterator<Item = Put<'a>> {
        room.turns().flat_map(move |turns| {
            let facing = room.doors.iter().filter(move |door| {
                door.side.turned(turns) == self.side.opposite() && door.kind == self.door.kind
            });
            facing.map(move |door| Put {
                room,
                turns,
                cell: self.cell.beside(self.side) - door.cell.turned(turns),
            })
        })
    }
}

impl<'a> Floor<'a> {
    pub fn is_free(&self, cell: Cell) -> bool {
        !self.taken.contains(&cell)
    }

    /// Adds a room if its footprint is free, and gives its other doors.
    pub fn place(&mut self, put: Put<'a>, entrance: Option<Exit<'a>>) -> Option<Vec<Exit<'a>>> {
        if !put.cells().all(|cell| self.is_free(cell)) {
            return None;
        }
        self.taken.extend(put.cells());
        let distance = entrance.map_or(0, |entrance| self.rooms[entrance.room].distance + 1);
        let room = self.rooms.len();
        self.rooms.push(Grown { put, entrance, distance });
        let exits = put.room.doors.iter().map(|door| Exit {
            room,
            cell: put.locate(door.cell),
            side: door.side.turned(put.turns),
            door,
        });
        Some(exits.filter(|exit| self.is_free(exit.cell.beside(exit.side))).collect())
    }

    /// Moves the floor so that its cells count from zero, and gives its size. It cannot grow after.
    pub fn settle(&mut self) -> Size {
        let span = |part: fn(&Cell) -> i32| {
            (
                self.taken.iter().map(part).min().unwrap_or(0),
                self.taken.iter().map(part).max().unwrap_or(0),
            )
        };
        let ((left, right), (top, bottom)) = (span(|cell| cell.x), span(|cell| cell.y));
        for room in &mut self.rooms {
            let cells = std::iter::once(&mut room.put.cell)
                .chain(room.entrance.as_mut().map(|entrance| &mut entrance.cell));
            cells.for_each(|cell| *cell = *cell - Cell::new(left, top));
        }
        Size::new(right - left + 1, bottom - top + 1)
    }

    /// The floor with no locks.
    pub fn layout(&self) -> Layout<'a> {
        let entrances = self.rooms.iter().filter_map(|room| room.entrance);
        Layout {
            puts: self.rooms.iter().map(|room| room.put).collect(),
            start: self.rooms[0].put.cell,
            open_walls: entrances.map(|exit| exit.cell.wall(exit.side)).collect(),
            ..Layout::default()
        }
    }
}
