//! The grid of a sketch, with a journal for undoing an edit.

use super::Spot;
use crate::layout::catalogue::{Kind, Piece, Wall};
use crate::layout::direction::Direction;
use crate::layout::problem::Problem;
use crate::level::{Cell, Side, Size};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Square {
    Free,
    /// Off the grid, or not to be used.
    Blocked,
    Room(Spot),
}

/// One side of a wall, seen from the room that it belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Exit {
    pub cell: Cell,
    pub side: Side,
}

impl Exit {
    pub fn beyond(self) -> Cell {
        self.cell.beside(self.side)
    }

    pub fn reversed(self) -> Self {
        Self { cell: self.beyond(), side: self.side.opposite() }
    }
}

#[derive(Clone, Copy, Default)]
struct Tile {
    /// The piece that covers it, plus 1, and the offset to that piece's origin.
    piece: u32,
    origin: [i16; 2],
    /// A bit for each side whose door this tile's room has opened.
    opened: u8,
    blocked: bool,
    pinned: bool,
}

enum Change {
    Put(Spot),
    Take(Spot),
    Toggle(Exit),
}

pub(super) struct Board<'a> {
    pub pieces: &'a [Piece],
    size: Size,
    tiles: Vec<Tile>,
    journal: Vec<Change>,
    pub rooms: usize,
    opened: usize,
    /// How many rooms count towards each quota.
    pub counts: Vec<u32>,
}

impl<'a> Board<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let (size, counts) = (problem.size, vec![0; problem.quotas.len()]);
        let tiles = vec![Tile::default(); size.area() as usize];
        let mut board = Self {
            pieces: &problem.catalogue.pieces,
            size,
            tiles,
            journal: Vec::new(),
            rooms: 0,
            opened: 0,
            counts,
        };
        for direction in &problem.directions {
            if let Direction::Blocked(cell) = direction {
                board.set_blocked(*cell, true);
            }
        }
        board
    }

    fn index(&self, cell: Cell) -> Option<usize> {
        self.size
            .contains(cell)
            .then(|| cell.y as usize * self.size.width as usize + cell.x as usize)
    }

    fn update(&mut self, cell: Cell, change: impl FnOnce(&mut Tile)) {
        if let Some(index) = self.index(cell) {
            change(&mut self.tiles[index]);
        }
    }

    pub fn at(&self, cell: Cell) -> Square {
        match self.index(cell).map(|index| self.tiles[index]) {
            None | Some(Tile { blocked: true, .. }) => Square::Blocked,
            Some(Tile { piece: 0, .. }) => Square::Free,
            Some(Tile { piece, origin: [x, y], .. }) => Square::Room(Spot {
                piece: piece as usize - 1,
                cell: cell + Cell::new(x.into(), y.into()),
            }),
        }
    }

    pub fn room_at(&self, cell: Cell) -> Option<Spot> {
        if let Square::Room(spot) = self.at(cell) { Some(spot) } else { None }
    }

    pub fn is_open(&self, exit: Exit) -> bool {
        self.index(exit.cell)
            .is_some_and(|index| self.tiles[index].opened & (1 << exit.side as u8) != 0)
    }

    pub fn is_pinned(&self, spot: Spot) -> bool {
        self.index(spot.cell).is_some_and(|index| self.tiles[index].pinned)
    }

    /// The kind of the door at `exit`, if its room has one there.
    pub fn door(&self, exit: Exit) -> Option<Kind> {
        let spot = self.room_at(exit.cell)?;
        self.pieces[spot.piece].wall(exit.cell - spot.cell, exit.side)?.door
    }

    pub fn cells(&self, spot: Spot) -> impl Iterator<Item = Cell> + use<'a> {
        self.pieces[spot.piece].cells.iter().map(move |&offset| spot.cell + offset)
    }

    pub fn walls(&self, spot: Spot) -> impl Iterator<Item = (Exit, &'a Wall)> + Clone + use<'a> {
        self.pieces[spot.piece]
            .walls
            .iter()
            .map(move |wall| (Exit { cell: spot.cell + wall.cell, side: wall.side }, wall))
    }

    /// The open doors of a room, and the rooms behind them.
    pub fn links(&self, spot: Spot) -> impl Iterator<Item = (Exit, Spot)> {
        self.walls(spot)
            .filter(|(exit, _)| self.is_open(*exit))
            .filter_map(|(exit, _)| Some((exit, self.room_at(exit.beyond())?)))
    }

    /// How many solid squares of four cells a room on `cell` would complete.
    pub fn squares_around(&self, cell: Cell) -> usize {
        let is_room = |cell| self.room_at(cell).is_some();
        let corner = |side: Side| {
            [
                cell.beside(side),
                cell.beside(side.turned(1)),
                cell.beside(side).beside(side.turned(1)),
            ]
        };
        Side::ALL.into_iter().filter(|&side| corner(side).into_iter().all(is_room)).count()
    }

    pub fn fits(&self, spot: Spot) -> bool {
        self.cells(spot).all(|cell| self.at(cell) == Square::Free)
    }

    /// The number of loops, while the sketch is whole.
    pub fn loops(&self) -> usize {
        (self.opened / 2 + 1).saturating_sub(self.rooms)
    }

    pub fn set_blocked(&mut self, cell: Cell, blocked: bool) {
        self.update(cell, |tile| tile.blocked = blocked);
    }

    pub fn set_pinned(&mut self, spot: Spot) {
        self.update(spot.cell, |tile| tile.pinned = true);
    }

    pub fn put(&mut self, spot: Spot) {
        self.record(Change::Put(spot));
    }

    /// Removes a room, and leaves the state of its walls for whatever takes its place.
    pub fn take(&mut self, spot: Spot) {
        self.record(Change::Take(spot));
    }

    pub fn set_open(&mut self, exit: Exit, open: bool) {
        if self.is_open(exit) != open {
            self.record(Change::Toggle(exit));
        }
    }

    /// Keeps the changes so far.
    pub fn commit(&mut self) {
        self.journal.clear();
    }

    /// Undoes all changes since the last commit.
    pub fn undo(&mut self) {
        while let Some(change) = self.journal.pop() {
            self.apply(&match change {
                Change::Put(spot) => Change::Take(spot),
                Change::Take(spot) => Change::Put(spot),
                toggle => toggle,
            });
        }
    }

    fn record(&mut self, change: Change) {
        self.apply(&change);
        self.journal.push(change);
    }

    fn apply(&mut self, change: &Change) {
        match *change {
            Change::Put(spot) | Change::Take(spot) => {
                let adds = matches!(change, Change::Put(_));
                for cell in self.cells(spot) {
                    let origin = [(spot.cell.x - cell.x) as i16, (spot.cell.y - cell.y) as i16];
                    self.update(cell, |tile| {
                        (tile.piece, tile.origin) =
                            (if adds { spot.piece as u32 + 1 } else { 0 }, origin)
                    });
                }
                self.rooms = if adds { self.rooms + 1 } else { self.rooms - 1 };
                for &quota in &self.pieces[spot.piece].quotas {
                    self.counts[quota] =
                        if adds { self.counts[quota] + 1 } else { self.counts[quota] - 1 };
                }
            }
            Change::Toggle(exit) => {
                self.opened = if self.is_open(exit) { self.opened - 1 } else { self.opened + 1 };
                self.update(exit.cell, |tile| tile.opened ^= 1 << exit.side as u8);
            }
        }
    }
}
