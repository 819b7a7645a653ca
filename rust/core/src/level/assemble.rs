//! Turns a bare layout into a [`Level`].

use hashbrown::{HashMap, HashSet};

use super::data::{Doorway, Level, Link, Placement};
use super::grid::{Cell, Size};
use super::pose::Pose;
use super::room::{DoorPlace, Room};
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
    pub plan: Option<String>,
    /// By the origin cell of a room: its node in the plan, or the nodes of its passage.
    pub nodes: HashMap<Cell, String>,
    pub passages: HashMap<Cell, [String; 2]>,
}

impl Layout<'_> {
    /// Walks the layout from its start, which orders the rooms and gives their distances.
    pub fn into_level(self, seed: i64, size: Size, atoms: Vec<Term>) -> Result<Level> {
        let broken = || Error::Internal("a layout is not connected".to_owned());
        let mut waiting: Vec<Option<Placement>> =
            self.puts.iter().map(|put| Some(self.placement(put))).collect();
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
                        rooms: [here, order[owner]],
                        cell,
                        side,
                        kind,
                        width,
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
        Ok(Level { seed, size, plan: self.plan, rooms, links, atoms })
    }

    fn placement(&self, put: &Put) -> Placement {
        let Put { room, cell, pose } = *put;
        let (places, mut doorways) = (Vec::from_iter(room.door_places(pose)), Vec::new());
        for places in places.chunk_by(|a, b| a.door == b.door) {
            let is_open = |place: &&DoorPlace| {
                self.open_walls.contains(&(cell + place.cell).wall(place.side))
            };
            // A door that slides and is sealed stands in the middle.
            let middle =
                (!places.iter().any(|place| is_open(&place))).then(|| &places[places.len() / 2]);
            doorways.extend(places.iter().filter(is_open).chain(middle).map(|place| Doorway {
                cell: cell + place.cell,
                side: place.side,
                kind: room.doors[place.door].kind.label(),
                width: room.doors[place.door].width,
                link: None,
            }));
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
