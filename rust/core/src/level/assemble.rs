//! Turns a bare layout into a [`Level`].

use hashbrown::{HashMap, HashSet};

use super::data::{Doorway, Level, Link, Placement};
use super::door::{Door, DoorPlace};
use super::grid::{Cell, Side, Size};
use super::marks::Marks;
use super::pose::Pose;
use super::room::Room;
use crate::program::Term;
use crate::{Error, Result};

/// A room at its place.
#[derive(Clone, Copy)]
pub(crate) struct Put<'a> {
    pub room: &'a Room,
    pub cell: Cell,
    pub pose: Pose,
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
    pub marks: Marks,
    pub plan: Option<String>,
    /// By the origin cell of a room: its node in the plan, or the nodes of its passage.
    pub nodes: HashMap<Cell, String>,
    pub passages: HashMap<Cell, [String; 2]>,
}

impl<'a> Layout<'a> {
    /// Walks the layout from its start, which orders the rooms and gives their distances.
    pub fn into_level(self, seed: i64, size: Size, atoms: Vec<Term>) -> Result<Level> {
        let broken = || Error::Internal("a layout is not connected".to_owned());
        let mut owners = HashMap::new();
        for (index, put) in self.puts.iter().enumerate() {
            owners.extend(put.cells().map(|cell| (cell, index)));
        }
        let sees_out = |doorway: &Doorway| {
            let is_hidden = |cell| {
                size.ahead(cell, doorway.side).skip(1).any(|cell| owners.contains_key(&cell))
            };
            !doorway.cells().any(is_hidden)
        };
        let mut doors = HashMap::new();
        let mut waiting = Vec::from_iter(
            self.puts.iter().map(|put| Some(self.placement(put, sees_out, &mut doors))),
        );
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
                let Doorway { cell, side, ref kind, width, .. } = rooms[here].doorways[slot];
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
                        kind,
                        width,
                        lock: self.locks.get(&wall).copied(),
                        ..Link::new([here, order[owner]], cell, side)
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
        let of_link = |&Link { cell, side, .. }: &Link| {
            [(cell, side), (cell.beside(side), side.opposite())].map(|end| doors.get(&end).copied())
        };
        let doors = Vec::from_iter(links.iter().filter(|_| !doors.is_empty()).map(of_link));
        let mut level = Level { seed, size, plan: self.plan, rooms, links, atoms, ..Level::EMPTY };
        self.marks.apply(&mut level, &doors);
        Ok(level)
    }

    /// Also notes in `special` where its doors with a role or a need are.
    fn placement(
        &self,
        put: &Put<'a>,
        sees_out: impl Fn(&Doorway) -> bool,
        special: &mut HashMap<(Cell, Side), &'a Door>,
    ) -> Placement {
        let Put { room, cell, pose } = *put;
        let (places, mut doorways) = (Vec::from_iter(room.door_places(pose)), Vec::new());
        for places in places.chunk_by(|a, b| a.door == b.door) {
            let is_open = |place: &&DoorPlace| {
                self.open_walls.contains(&(cell + place.cell).wall(place.side))
            };
            // A door that slides and is sealed stands in the middle.
            let middle =
                (!places.iter().any(|place| is_open(&place))).then(|| &places[places.len() / 2]);
            for place in places.iter().filter(is_open).chain(middle) {
                let (door, cell, side) = (&room.doors[place.door], cell + place.cell, place.side);
                let doorway = Doorway {
                    cell,
                    side,
                    kind: door.kind.label(),
                    width: door.width,
                    link: None,
                    outside: false,
                };
                doorways.push(Doorway {
                    outside: door.leads_outside() && sees_out(&doorway),
                    ..doorway
                });
                special.extend(door.bears_on_play().then_some(((cell, side), door)));
            }
        }
        doorways.sort_by_key(|doorway| (doorway.side, doorway.cell));
        Placement {
            room_id: room.id.label(),
            cell,
            turns: pose.turns,
            mirrored: pose.mirrored,
            plan_node: self.nodes.get(&cell).cloned(),
            plan_passage: self.passages.get(&cell).cloned(),
            cells: put.cells().collect(),
            flags: room.flags.iter().map(Term::label).collect(),
            distance: 0,
            keys: Vec::new(),
            doorways,
        }
    }
}

impl Put<'_> {
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        self.room.footprint.iter().map(|&offset| self.cell + self.pose.cell(offset))
    }
}
