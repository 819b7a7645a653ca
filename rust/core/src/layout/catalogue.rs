//! Every usable room in each of its turns, indexed for laying out.

use std::collections::HashMap;

use crate::level::quota::Quota;
use crate::level::room_set::RoomSet;
use crate::level::{Cell, Door, Room, Side};
use crate::program::Term;

/// The weight of a room of weight 0, which is picked only where nothing else fits.
const LAST_RESORT: f64 = 1e-12;

/// A door's kind, as a number.
pub(super) type Kind = usize;

/// A room in one of its turns. Cells are offsets from its origin.
pub(super) struct Piece {
    pub room: usize,
    pub turns: u8,
    pub cells: Vec<Cell>,
    /// All its outer walls.
    pub walls: Vec<Wall>,
    pub weight: f64,
    pub can_start: bool,
    /// The quotas that it counts towards.
    pub quotas: Vec<usize>,
    /// The pieces that can cover the same cells, itself among them, with the offset of their
    /// origin.
    pub variants: Vec<(usize, Cell)>,
}

#[derive(Clone, Copy)]
pub(super) struct Wall {
    pub cell: Cell,
    pub side: Side,
    pub door: Option<Kind>,
    pub required: bool,
}

pub(super) struct Catalogue {
    pub pieces: Vec<Piece>,
    /// By kind and side: each piece with such a door, and the door's cell.
    pub entrances: Vec<[Vec<(usize, Cell)>; 4]>,
    /// For each room, why it has no piece.
    pub unusable: Vec<Option<String>>,
}

impl Piece {
    pub fn wall(&self, cell: Cell, side: Side) -> Option<&Wall> {
        self.walls.iter().find(|wall| wall.cell == cell && wall.side == side)
    }
}

impl Catalogue {
    /// `must_link` says that there are several rooms, so that each needs a door.
    pub fn new(set: &RoomSet, quotas: &[Quota], must_link: bool) -> Self {
        let mut kinds: Vec<&Term> =
            set.rooms.iter().flat_map(|room| &room.doors).map(|door| &door.kind).collect();
        kinds.sort();
        kinds.dedup();
        let mut pieces = Vec::new();
        for (index, room) in set.rooms.iter().enumerate() {
            pieces.extend(room.turns().map(|turns| Piece {
                room: index,
                turns,
                cells: room.footprint.iter().map(|cell| cell.turned(turns)).collect(),
                walls: walls(room, turns, &kinds),
                weight: room.weight.max(LAST_RESORT) / room.turns().len() as f64,
                can_start: set.can_start(room),
                quotas: (0..quotas.len()).filter(|&quota| quotas[quota].members[index]).collect(),
                variants: Vec::new(),
            }));
        }
        let mut catalogue = Self {
            pieces,
            entrances: vec![Default::default(); kinds.len()],
            unusable: vec![None; set.rooms.len()],
        };
        catalogue.index_doors();
        while must_link && catalogue.drop_unmeetable(&kinds) {
            catalogue.index_doors();
        }
        catalogue.pieces.iter().for_each(|piece| catalogue.unusable[piece.room] = None);
        catalogue.find_variants();
        catalogue
    }

    fn index_doors(&mut self) {
        self.entrances.fill(Default::default());
        for (index, piece) in self.pieces.iter().enumerate() {
            for wall in &piece.walls {
                wall.door.into_iter().for_each(|kind| {
                    self.entrances[kind][wall.side as usize].push((index, wall.cell))
                });
            }
        }
    }

    /// Drops the pieces whose doors cannot be met, and tells whether there were any.
    fn drop_unmeetable(&mut self, kinds: &[&Term]) -> bool {
        let before = self.pieces.len();
        self.pieces.retain(|piece| {
            let doors = || piece.walls.iter().filter_map(|wall| Some((wall, wall.door?)));
            let unmet = |&(wall, kind): &(&Wall, Kind)| {
                self.entrances[kind][wall.side.opposite() as usize].is_empty()
            };
            let hopeless = doors()
                .find(|door| door.0.required && unmet(door))
                .or_else(|| doors().next().filter(|_| doors().all(|door| unmet(&door))));
            let why = match hopeless {
                Some((wall, kind)) => {
                    let kind = Some(kinds[kind].label()).filter(|kind| kind != Door::PLAIN);
                    let kind =
                        kind.map(|kind| format!(" of the kind `{kind}`")).unwrap_or_default();
                    format!(
                        "no room that can be placed has a {} door{kind} to meet its {} door",
                        wall.side.opposite(),
                        wall.side
                    )
                }
                None if doors().next().is_none() => {
                    "it has no doors; add door markers to its scene".to_owned()
                }
                None => return true,
            };
            self.unusable[piece.room].get_or_insert(why);
            false
        });
        self.pieces.len() < before
    }

    fn find_variants(&mut self) {
        let mut shapes: HashMap<Vec<Cell>, Vec<(usize, Cell)>> = HashMap::new();
        for (index, piece) in self.pieces.iter().enumerate() {
            let corner = piece.cells.iter().copied().min().unwrap_or_default();
            let mut shape: Vec<_> = piece.cells.iter().map(|&cell| cell - corner).collect();
            shape.sort();
            shapes.entry(shape).or_default().push((index, corner));
        }
        for alike in shapes.values() {
            for &(index, corner) in alike {
                self.pieces[index].variants = alike
                    .iter()
                    .map(|&(other, other_corner)| (other, corner - other_corner))
                    .collect();
            }
        }
    }
}

fn walls(room: &Room, turns: u8, kinds: &[&Term]) -> Vec<Wall> {
    let all = room.footprint.iter().flat_map(|&cell| Side::ALL.map(|side| (cell, side)));
    let outer =
        all.filter(|(cell, side)| room.footprint.binary_search(&cell.beside(*side)).is_err());
    let wall = |(cell, side): (Cell, Side)| {
        let door = room.doors.iter().find(|door| (door.cell, door.side) == (cell, side));
        Wall {
            cell: cell.turned(turns),
            side: side.turned(turns),
            door: door.and_then(|door| kinds.binary_search(&&door.kind).ok()),
            required: door.is_some_and(|door| !door.optional),
        }
    };
    outer.map(wall).collect()
}
