//! Swaps a room that stands for another of its shape, to get other doors.

use super::appeal::BRANCHING;
use super::board::{Exit, Square};
use super::mending::Mend;
use super::pacing::Urgency;
use super::{Lottery, Sketcher, Spot, power};
use crate::layout::catalogue::Kind;

impl Sketcher<'_> {
    /// Gives a room the doors that its walls call for, by swapping it for one of the same shape if
    /// it lacks them. `extra` is one more door to open, of a given kind or of any.
    pub(super) fn refit(
        &mut self,
        spot: Spot,
        extra: Option<(Exit, Option<Kind>)>,
        mend: &mut Mend,
    ) -> bool {
        let mut lottery = Lottery::new();
        if self.unmet_doors(spot, extra) == Some(0) {
            lottery.winner = Some(spot);
        } else {
            for other in self.stand_ins(spot) {
                // A door that comes along unasked must be met too.
                let surplus =
                    self.unmet_doors(other, extra).filter(|&surplus| surplus <= mend.budget);
                let weight = surplus.map_or(0.0, |surplus| {
                    self.board.pieces[other.piece].weight * power(BRANCHING * BRANCHING, surplus)
                });
                lottery.enter(other, weight, &mut self.random);
            }
        }
        let Some(chosen) = lottery.winner else { return false };
        self.swap(spot, chosen);
        extra.inspect(|&(exit, _)| self.board.set_open(exit, true));
        for (exit, wall) in self.board.walls(chosen) {
            if wall.required && !self.board.is_open(exit) {
                self.board.set_open(exit, true);
                mend.loose.push(exit);
            }
        }
        true
    }

    pub(super) fn swap(&mut self, spot: Spot, other: Spot) {
        if other != spot {
            self.board.take(spot);
            self.board.put(other);
        }
    }

    /// The rooms that could take the place of the one at `spot`, as far as shape and quotas go.
    pub(super) fn stand_ins(&self, spot: Spot) -> Vec<Spot> {
        if self.board.is_pinned(spot) {
            return vec![spot];
        }
        let (pieces, quotas) = (self.board.pieces, &self.problem.quotas);
        let is_start = self.start.is_some_and(|cell| self.board.room_at(cell) == Some(spot));
        let needed = |quota: &&usize| self.board.counts[**quota] <= quotas[**quota].bounds.min;
        let variants = pieces[spot.piece].variants.iter().filter(|&&(other, _)| {
            let keeps_quotas = pieces[spot.piece]
                .quotas
                .iter()
                .filter(needed)
                .all(|quota| pieces[other].quotas.contains(quota));
            let in_time = self.urgency(other) != Urgency::Early
                || pieces[other].quotas == pieces[spot.piece].quotas;
            (pieces[other].can_start || !is_start)
                && keeps_quotas
                && in_time
                && self.has_quota_for(other, Some(spot.piece))
        });
        variants.map(|&(piece, shift)| Spot { piece, cell: spot.cell + shift }).collect()
    }

    /// If `spot` has a door in every open wall, how many of its required doors are not open yet.
    pub(super) fn unmet_doors(
        &self,
        spot: Spot,
        extra: Option<(Exit, Option<Kind>)>,
    ) -> Option<usize> {
        let mut unmet = 0;
        for (exit, wall) in self.board.walls(spot) {
            let has_door = match extra {
                Some((wanted, kind)) if wanted == exit => {
                    wall.door.is_some() && kind.is_none_or(|_| kind == wall.door)
                }
                _ if self.board.is_open(exit) => wall.door == self.board.door(exit),
                _ => {
                    unmet += usize::from(wall.required);
                    !wall.required || self.board.at(exit.beyond()) != Square::Blocked
                }
            };
            has_door.then_some(())?;
        }
        Some(unmet)
    }
}
