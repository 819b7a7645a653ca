//! Grows a sketch to its room count by random edits, keeping those that take it no farther from
//! its aims and leave it airy.

use rand::Rng;
use rand::seq::IndexedRandom;

use super::aims::Faults;
use super::mending::Mend;
use super::survey::Survey;
use super::{Sketcher, Spot};
use crate::Result;
use crate::job::Context;
use crate::layout::catalogue::Piece;
use crate::layout::direction::Direction;
use crate::level::Cell;

/// Steps of work that a sketch may take: a base, and so many for each room.
const WORK: (u64, u64) = (30_000, 600);

/// The most rooms in a new passage that ends in a loop, and in one that does not.
const LONGEST: (usize, usize) = (8, 4);

/// How often a passage may end in a loop.
const LOOPINESS: f64 = 0.35;

/// Failed edits after which a room is left alone until all others have failed too.
const REST_AFTER: u8 = 12;

/// Edits in a row that may fail to mend a fault before plain growth goes on regardless.
const FOCUS: usize = 60;

/// Edits in a row without progress, after which rooms are taken out again.
const STALL: usize = 150;

/// Rooms that may still grow, each with its failures.
type Frontier = Vec<(Cell, u8)>;

impl Sketcher<'_> {
    /// Gives how far the sketch stayed from its aims, in rooms and in faults.
    pub(super) fn grow(&mut self, context: &Context) -> Result<usize> {
        let wanted = self.problem.room_count;
        let budget = self.work + WORK.0 + WORK.1 * wanted as u64;
        let (mut frontier, mut rooms_at_rest) = (self.frontier(), 0);
        let (mut idle, mut faults, mut far) = (0, self.faults(), None);
        while self.work < budget {
            if self.update_due(if idle > 4 * STALL { wanted } else { 0 }) {
                (faults, idle) = (self.faults(), 0);
            }
            if self.board.rooms == wanted && faults.total == 0 {
                break;
            }
            if idle % 16 == 0 {
                context.check()?;
                context.advance(0.3 * self.board.rooms as f64 / wanted as f64);
            }
            if frontier.is_empty() {
                if self.board.rooms <= rooms_at_rest + rooms_at_rest / 16 {
                    self.tolerance = (self.tolerance * 1.5).min(1.0);
                }
                (frontier, rooms_at_rest) = (self.frontier(), self.board.rooms);
            }
            self.work += 1;
            idle += 1;
            let focused = faults.total > 0 && (idle < FOCUS || self.random.random_bool(0.5));
            let slot = self.random.random_range(0..frontier.len());
            let cell = if focused { self.cell_to_mend(&faults, &mut far) } else { None }
                .unwrap_or(frontier[slot].0);
            let (rooms, loops) = (self.board.rooms, self.board.loops());
            let stalled = idle > STALL || rooms == wanted;
            let edit = self.board.room_at(cell).and_then(|spot| {
                self.edit(spot, focused && faults.culprits.contains(&cell), stalled)
            });
            let verdict = edit
                .as_ref()
                .filter(|_| {
                    self.aims.allows_loops(self.board.loops()) || self.board.loops() < loops
                })
                .and_then(|_| {
                    let after = self.faults();
                    let slack = usize::from(stalled && self.random.random_bool(0.02));
                    let must_improve = focused && idle < FOCUS;
                    (after.total + usize::from(must_improve) <= faults.total + slack)
                        .then_some(after)
                });
            match (edit, verdict) {
                (Some(mend), Some(after)) => {
                    self.board.commit();
                    frontier.extend(mend.placed.iter().map(|spot| (spot.cell, 0)));
                    if after.total < faults.total || self.board.rooms != rooms && idle >= FOCUS {
                        idle = if after.total < faults.total { 0 } else { FOCUS };
                    }
                    (faults, far) = (after, None);
                }
                _ => {
                    self.board.undo();
                    frontier[slot].1 += u8::from(!focused);
                    if frontier[slot].1 >= REST_AFTER {
                        frontier.swap_remove(slot);
                    }
                }
            }
        }
        self.update_due(wanted);
        Ok(self.faults().total + 4 * wanted.abs_diff(self.board.rooms))
    }

    /// Tries one random edit at `spot`, and gives it if the sketch is whole after it.
    fn edit<'f>(&mut self, spot: Spot, is_culprit: bool, stalled: bool) -> Option<Mend<'f>> {
        let (space, loops) = (self.problem.room_count - self.board.rooms, self.board.loops());
        let may_loop = self.aims.allows_loops(loops + 1)
            && (self.aims.lacks_loops(loops)
                || !self.can_end()
                || self.random.random_bool(LOOPINESS));
        let length = self.random.random_range(1..=if may_loop { LONGEST.0 } else { LONGEST.1 });
        let mut mend = Mend::new(length.min(space), may_loop);
        let size = self.random.random_range(1..=4usize);
        let whole = match self.random.random_range(0..100) {
            0..10 if self.aims.any => {
                self.repick(spot);
                true
            }
            10..15 if self.aims.any && (stalled || !self.aims.allows_loops(loops)) => {
                self.unlink(spot)
            }
            15..20 if self.aims.lacks_loops(loops) => self.sprout(spot, &mut Mend::new(0, true)),
            20..30 if stalled || is_culprit => {
                mend.budget = 0;
                self.rework(spot, size, true, &mut mend)
            }
            30..65 if stalled => self.rework(spot, size, false, &mut mend),
            _ if is_culprit => self.rework(spot, size.div_ceil(3), false, &mut mend),
            _ => space > 0 && self.sprout(spot, &mut mend),
        };
        whole.then_some(mend)
    }

    /// Where to work on the faults: at a culprit, or for a missing room, far from the start.
    fn cell_to_mend(&mut self, faults: &Faults, far: &mut Option<Vec<Cell>>) -> Option<Cell> {
        if !faults.culprits.is_empty() && self.random.random_bool(0.7) {
            return faults.culprits.choose(&mut self.random).copied();
        }
        let misses = |piece: &Piece| {
            let is_single = |&quota: &usize| {
                self.board.counts[quota] < self.due[quota]
                    && self.problem.quotas[quota].bounds.min == 1
            };
            (self.aims.is_remote(piece.room) || piece.can_start && self.start.is_none())
                && piece.quotas.iter().any(is_single)
        };
        if !self.board.pieces.iter().any(misses) {
            return None;
        }
        let by_distance = far.get_or_insert_with(|| {
            Survey::new(&self.board, self.root()).rooms.iter().map(|room| room.spot.cell).collect()
        });
        let farthest_of_some =
            (0..12).map(|_| self.random.random_range(0..by_distance.len())).max()?;
        Some(by_distance[farthest_of_some])
    }

    /// A cell of the start room, or while there is none, of a pinned room.
    pub(super) fn root(&self) -> Cell {
        self.start.unwrap_or_else(|| {
            let mut pins = self.problem.directions.iter().filter_map(|direction| {
                if let Direction::Room(cell, ..) = direction { Some(*cell) } else { None }
            });
            let pin = pins.next().unwrap_or_default();
            let survey = Survey::new(&self.board, pin);
            survey
                .rooms
                .iter()
                .find(|room| self.board.pieces[room.spot.piece].can_start)
                .map_or(pin, |room| room.spot.cell)
        })
    }

    fn frontier(&mut self) -> Frontier {
        self.work += self.board.rooms as u64 / 8;
        Survey::new(&self.board, self.root()).rooms.iter().map(|room| (room.spot.cell, 0)).collect()
    }

    fn faults(&mut self) -> Faults {
        let mut faults = Faults::default();
        if self.aims.any {
            self.work += self.board.rooms as u64 / 32;
            faults = self.aims.measure(&Survey::new(&self.board, self.root()), self.board.loops());
        }
        for (index, quota) in self.problem.quotas.iter().enumerate() {
            // A missing room must cost more than one that is merely in the wrong place.
            let missing = self.due[index].saturating_sub(self.board.counts[index]) as usize;
            let members =
                (0..quota.members.len()).filter(|&room| missing > 0 && quota.members[room]);
            faults.total += missing
                * (3 + 2 * members.map(|room| self.aims.least_distance(room)).max().unwrap_or(0));
        }
        faults
    }

    /// Picks each room anew among those that fit its place, so that weights hold exactly there.
    pub(super) fn reshuffle(&mut self) {
        self.due.fill(0);
        for (cell, _) in self.frontier() {
            let Some(spot) = self.board.room_at(cell) else { continue };
            self.repick(spot);
            let flags =
                |spot: Spot| &self.problem.set.rooms[self.board.pieces[spot.piece].room].flags;
            let harmless = !self.aims.any
                || self.board.room_at(cell).is_some_and(|new| flags(new) == flags(spot));
            if harmless { self.board.commit() } else { self.board.undo() }
        }
    }
}
