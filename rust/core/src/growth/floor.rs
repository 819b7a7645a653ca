//! A floor while it grows, on a plane with no edge.

use std::collections::HashMap;

use crate::level::assemble::{Layout, Put};
use crate::level::room_set::RoomSet;
use crate::level::{Cell, Side, Size};
use crate::level::{Door, DoorPlace, Role, Room};
use crate::program::Term;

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
    /// The most that it may span, and the lowest and the highest that it does.
    storeys: i32,
    heights: [i32; 2],
    /// The cells before required doors to the outside, each with the way out.
    doorsteps: Vec<(Cell, Side)>,
    pub rooms: Vec<Grown<'a>>,
    /// The room on each cell.
    taken: HashMap<Cell, usize>,
}

impl<'a> Exit<'a> {
    /// Each way to put `room` with a door that faces this one.
    pub fn fittings(self, room: &'a Room, set: &'a RoomSet) -> impl Iterator<Item = Put<'a>> {
        room.poses().flat_map(move |pose| {
            let facing = room.door_places(pose).filter(move |place| {
                let Door { kind, width, role, .. } = &room.doors[place.door];
                place.side == self.side.opposite()
                    && Role::leads_on(self.door.role, *role)
                    && (kind, *width) == (&self.door.kind, self.door.width)
                    && set.skips.allow(room, place)
            });
            facing.map(move |place| Put {
                room,
                pose,
                cell: self.cell.beside(self.side) - place.cell,
            })
        })
    }
}

impl<'a> Floor<'a> {
    pub fn new(storeys: i32) -> Self {
        Self { storeys, ..Self::default() }
    }

    /// What rules call `cell`.
    pub fn term(&self, cell: Cell) -> Term {
        Size { storeys: self.storeys, ..Size::new(0, 0) }.term(cell)
    }

    /// The lowest and the highest storey with `put` added, unless those are too many.
    pub fn heights_with(&self, put: &Put) -> Option<[i32; 2]> {
        let [low, high] =
            put.cells().fold(self.heights, |[low, high], cell| [low.min(cell.z), high.max(cell.z)]);
        (high - low < self.storeys).then_some([low, high])
    }

    pub fn is_free(&self, cell: Cell) -> bool {
        !self.taken.contains_key(&cell)
    }

    /// Whether the room behind `exit` may have one more open door.
    pub fn may_open(&self, exit: Exit) -> bool {
        let Grown { put, entrance, .. } = &self.rooms[exit.room];
        let is_onward = |room: &&Grown| room.entrance.is_some_and(|it| it.room == exit.room);
        let open = || usize::from(entrance.is_some()) + self.rooms.iter().filter(is_onward).count();
        self.is_free(exit.cell.beside(exit.side))
            && put.room.door_bounds.max.is_none_or(|most| open() < most as usize)
    }

    /// Adds a room if its footprint is free, with the gap of `set` to all but the room that it grows from.
    /// Gives the places of each of its other doors.
    pub fn place(
        &mut self,
        put: Put<'a>,
        entrance: Option<Exit<'a>>,
        set: &RoomSet,
    ) -> Option<Vec<Vec<Exit<'a>>>> {
        let gap = set.gap as i32;
        let host = entrance.map(|entrance| entrance.room);
        let is_apart = |cell: Cell| {
            let near = (-gap..=gap).flat_map(|x| (-gap..=gap).map(move |y| cell + Cell::new(x, y)));
            near.filter_map(|cell| self.taken.get(&cell)).all(|&other| Some(other) == host)
        };
        if !put.cells().all(|cell| self.is_free(cell) && (gap == 0 || is_apart(cell))) {
            return None;
        }
        let doorsteps = Vec::from_iter(
            put.room.doorsteps(put.pose).map(|(cell, side)| (put.cell + cell, side)),
        );
        let hides = |cell: Cell, &(first, side): &(Cell, Side)| {
            cell == first + Cell::default().beside(side) * first.steps_to(cell) as i32
        };
        let is_shut_in =
            |step| self.taken.keys().copied().chain(put.cells()).any(|cell| hides(cell, step));
        if doorsteps.iter().any(is_shut_in)
            || self.doorsteps.iter().any(|step| put.cells().any(|cell| hides(cell, step)))
        {
            return None;
        }
        self.heights = self.heights_with(&put)?;
        self.doorsteps.extend(doorsteps);
        let room = self.rooms.len();
        self.taken.extend(put.cells().map(|cell| (cell, room)));
        let distance = host.map_or(0, |host| self.rooms[host].distance + 1);
        self.rooms.push(Grown { put, entrance, distance });
        let mut doors = vec![Vec::new(); put.room.doors.len()];
        let places =
            put.room.door_places(put.pose).filter(|place| set.skips.allow(put.room, place));
        for DoorPlace { door, cell, side, .. } in places {
            doors[door].push(Exit {
                room,
                cell: put.cell + cell,
                side,
                door: &put.room.doors[door],
            });
        }
        let wall = entrance.map(|entrance| entrance.cell.wall(entrance.side));
        doors.retain_mut(|places| {
            let is_entrance = places.iter().any(|exit| Some(exit.cell.wall(exit.side)) == wall);
            places.retain(|exit| {
                self.is_free(exit.cell.beside(exit.side)) && Role::leads_on(exit.door.role, None)
            });
            !is_entrance && !places.is_empty()
        });
        Some(doors)
    }

    /// Moves the floor so that its cells count from zero, and gives its size. It cannot grow after.
    pub fn settle(&mut self) -> Size {
        let span = |part: fn(&Cell) -> i32| {
            (
                self.taken.keys().map(part).min().unwrap_or(0),
                self.taken.keys().map(part).max().unwrap_or(0),
            )
        };
        let ((left, right), (top, bottom)) = (span(|cell| cell.x), span(|cell| cell.y));
        for room in &mut self.rooms {
            let cells = std::iter::once(&mut room.put.cell)
                .chain(room.entrance.as_mut().map(|entrance| &mut entrance.cell));
            cells.for_each(|cell| *cell = *cell - Cell::new(left, top).on(self.heights[0]));
        }
        Size { storeys: self.storeys, ..Size::new(right - left + 1, bottom - top + 1) }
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
