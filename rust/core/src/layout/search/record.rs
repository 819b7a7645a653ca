//! Learns which moves help against a statement, and how many of one to make between two scorings.

use super::moves::Move;
use crate::layout::draft::lottery;
use crate::seed::Random;

/// Each with its odds before anything is known.
const MOVES: [(Move, f64); 19] = [
    (Move::Repick, 2.0),
    (Move::Replace, 0.5),
    (Move::Exchange, 2.0),
    (Move::Start, 0.3),
    (Move::Link, 0.5),
    (Move::Unlink, 1.0),
    (Move::Relink, 0.5),
    (Move::Sprout, 2.0),
    (Move::Loop, 0.7),
    (Move::Bridge, 0.7),
    (Move::Prune, 2.0),
    (Move::Transplant, 1.0),
    (Move::Rework, 2.0),
    (Move::Reattach, 1.0),
    (Move::Stretch, 1.0),
    (Move::Shift, 0.3),
    (Move::Flip, 4.0),
    (Move::Spread, 1.5),
    (Move::Rekey, 4.0),
];

/// What each success adds to the odds of a move, and the scorings' worth of work that halves them.
const WIN: f64 = 4.0;
const TRIAL: f64 = 30.0;

/// After about so many scorings' worth of work with a move, its record is forgotten.
const MEMORY: f64 = 100.0;

/// A batch has at most one move for so many faults, and never more than the second number.
const BATCH: (f64, usize) = (8.0, 64);

#[derive(Clone, Copy, Default)]
struct Entry {
    wins: f64,
    /// In scorings.
    cost: f64,
    /// How many more than one to make at a time.
    extra: usize,
}

#[derive(Clone, Default)]
pub(super) struct Record([Entry; MOVES.len()]);

impl Record {
    pub fn pick(&self, is_allowed: impl Fn(Move) -> bool, random: &mut Random) -> Move {
        let allowed = MOVES.into_iter().filter(|(kind, _)| is_allowed(*kind));
        let odds = allowed.map(|(kind, odds)| {
            let Entry { wins, cost, .. } = self.0[kind as usize];
            (kind, odds * (1.0 + WIN * wins) / (1.0 + cost / TRIAL))
        });
        lottery(odds, random).unwrap_or(Move::Repick)
    }

    /// A scoring takes as long as the draft is large, so many faults are best mended many at once.
    pub fn batch(&self, kind: Move, faults: f64) -> usize {
        1 + if kind.is_local() {
            self.0[kind as usize].extra.min((faults / BATCH.0) as usize)
        } else {
            0
        }
    }

    /// Takes note of a `batch` of moves.
    pub fn add(&mut self, kind: Move, batch: usize, has_helped: bool, cost: f64) {
        let (entry, keep) = (&mut self.0[kind as usize], 1.0 - (cost / MEMORY).min(0.5));
        entry.wins = entry.wins * keep + if has_helped { batch as f64 } else { 0.0 };
        entry.cost = entry.cost * keep + cost;
        entry.extra = if has_helped { (2 * batch).min(BATCH.1) - 1 } else { (batch - 1) * 2 / 3 };
    }
}
