//! The ways to change a whole sketch. Each leaves the board to be committed or undone.

use std::collections::HashSet;

use rand::Rng;
use rand::seq::{IteratorRandom, SliceRandom};

use super::board::{Exit, Square};
use super::mending::Mend;
use super::{Lottery, Sketcher, Spot};

/// Rooms that are searched to confirm that a sketch is still connected.
const CONNECTION_REACH: usize = 400;

impl Sketcher<'_> {
    /// Opens a new door in the room at `spot`, and grows a passage from it.
    pub(super) fn sprout(&mut self, spot: Spot, mend: &mut Mend) -> bool {
        let board = &self.board;
        let swappable = board.pieces[spot.piece].variants.len() > 1;
        let walls = board
            .walls(spot)
            .filter(|&(exit, wall)| (swappable || wall.door.is_some()) && !board.is_open(exit));
        let usable = walls.filter(|&(exit, _)| match board.at(exit.beyond()) {
            Square::Free => mend.budget > 0,
            Square::Room(_) => mend.budget == 0,
            Square::Blocked => false,
        });
        let Some((exit, _)) = usable.choose(&mut self.random) else { return false };
        // Where space is short, any passage that fits will do.
        if mend.may_loop
            && mend.budget > 0
            && !self.random.random_bool(self.tolerance / 2.0)
            && !self.follow_route(exit, mend)
        {
            return false;
        }
        mend.loose.push(exit);
        self.refit(spot, Some((exit, None)), mend) && self.mend(mend)
    }

    /// Takes out up to `size` rooms around `spot`, and fills the gap anew with as many more as the
    /// budget has. With `shrink`, the doors that led into the gap are closed where they can be.
    pub(super) fn rework(
        &mut self,
        spot: Spot,
        size: usize,
        shrink: bool,
        mend: &mut Mend,
    ) -> bool {
        let gap = self.cluster(spot, size);
        let mut rim: Vec<Exit> = Vec::new();
        for &room in &gap {
            rim.extend(
                self.board
                    .links(room)
                    .filter(|(_, other)| !gap.contains(other))
                    .map(|(exit, _)| exit.reversed()),
            );
        }
        if rim.is_empty() {
            return false;
        }
        for &room in &gap {
            self.board.walls(room).for_each(|(exit, _)| self.board.set_open(exit, false));
            self.board.take(room);
        }
        mend.budget += if shrink { gap.len() - 1 } else { gap.len() };
        rim.shuffle(&mut self.random);
        for &exit in &rim {
            let closes = self.random.random_bool(if shrink {
                0.7
            } else if rim.len() > 1 {
                0.15
            } else {
                0.0
            });
            if !(closes && self.close(exit)) {
                mend.loose.push(exit);
            }
        }
        self.mend(mend) && self.are_connected(&rim)
    }

    /// Removes a link of the room at `spot`, if it is part of a loop.
    pub(super) fn unlink(&mut self, spot: Spot) -> bool {
        let Some((exit, _)) = self.board.links(spot).choose(&mut self.random) else { return false };
        self.close(exit)
            && self.close(exit.reversed())
            && self.are_connected(&[exit, exit.reversed()])
    }

    /// Picks anew among the rooms that fit the place of the one at `spot`, by their weights alone.
    pub(super) fn repick(&mut self, spot: Spot) {
        let mut lottery = Lottery::new();
        for other in self.stand_ins(spot) {
            if self.unmet_doors(other, None) == Some(0) {
                lottery.enter(other, self.board.pieces[other.piece].weight, &mut self.random);
            }
        }
        self.swap(spot, lottery.winner.unwrap_or(spot));
    }

    /// Shuts one side of a wall, if its room can do without that door.
    fn close(&mut self, exit: Exit) -> bool {
        self.board.set_open(exit, false);
        let closed = self
            .board
            .room_at(exit.cell)
            .is_some_and(|spot| self.refit(spot, None, &mut Mend::new(0, false)));
        self.board.set_open(exit, !closed);
        closed
    }

    /// Linked rooms around `spot` that may be taken out.
    fn cluster(&mut self, spot: Spot, size: usize) -> Vec<Spot> {
        let start = self.start.and_then(|cell| self.board.room_at(cell));
        let (mut gap, mut next) = (Vec::new(), vec![spot]);
        while gap.len() < size && !next.is_empty() {
            let room = next.swap_remove(self.random.random_range(0..next.len()));
            if Some(room) != start && !self.board.is_pinned(room) && !gap.contains(&room) {
                gap.push(room);
                next.extend(self.board.links(room).map(|(_, other)| other));
            }
        }
        gap
    }

    /// Whether the rooms of all `exits` reach each other within a short search.
    pub(super) fn are_connected(&mut self, exits: &[Exit]) -> bool {
        let mut sought: Vec<Spot> =
            exits.iter().filter_map(|exit| self.board.room_at(exit.cell)).collect();
        let mut queue: Vec<Spot> = sought.pop().into_iter().collect();
        let mut seen: HashSet<_> = queue.iter().map(|spot| spot.cell).collect();
        let mut done = 0;
        while done < queue.len().min(CONNECTION_REACH) && !sought.is_empty() {
            let room = queue[done];
            sought.retain(|&other| other != room);
            queue.extend(
                self.board
                    .links(room)
                    .map(|(_, other)| other)
                    .filter(|other| seen.insert(other.cell)),
            );
            done += 1;
        }
        self.work += done as u64 / 8;
        sought.is_empty()
    }
}
