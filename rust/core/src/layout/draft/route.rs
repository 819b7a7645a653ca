//! Plans the course of a passage that closes a loop.
//!
//! A passage that wanders seldom finds its way back, and those that do hug the rooms they left,
//! which gives solid blocks. Planning on bare cells is cheap, and leaves courtyards.

use rand::Rng;

use super::state::Draft;
use crate::layout::board::{Exit, Square};
use crate::level::{Cell, Side};

/// The shortest and the longest straight stretch.
const STRETCH: std::ops::RangeInclusive<usize> = 2..=4;

/// How often a bend goes against the way that the passage curls.
const JOG: f64 = 0.15;

/// A shorter passage only splits a courtyard.
const SHORTEST: usize = 3;

/// Free cells in order, and last the cell that the passage joins.
pub(in crate::layout) struct Route(Vec<Cell>);

impl Route {
    /// The rooms that it takes, if each covers one cell.
    pub fn length(&self) -> usize {
        self.0.len() - 1
    }

    /// Whether going from one cell to the other follows the route. It may end on itself.
    pub fn leads(&self, exit: Exit) -> bool {
        self.0.windows(2).any(|step| step == [exit.cell, exit.beyond()])
    }
}

impl Draft<'_> {
    /// Curls away from `exit` until it runs into a room or itself, in at most `longest` cells. It
    /// keeps clear of rooms on either side.
    pub(super) fn plan_route(&mut self, exit: Exit, longest: usize) -> Option<Route> {
        let curl = if self.random.random() { 1 } else { 3 };
        let (mut cells, mut side) = (vec![exit.beyond()], exit.side);
        if side.is_hatch() {
            side = Side::North.turned(self.random.random());
        }
        let mut straight = self.random.random_range(STRETCH) - 1;
        while cells.len() <= longest {
            let here = *cells.last()?;
            if straight == 0 {
                side = side.turned(if self.random.random_bool(JOG) { 4 - curl } else { curl });
                straight = self.random.random_range(STRETCH);
            }
            let is_taken = |cell: Cell| {
                self.board.room_at(cell).is_some()
                    || cells[..cells.len().saturating_sub(2)].contains(&cell)
            };
            let came_from = cells.len().checked_sub(2).map_or(exit.cell, |index| cells[index]);
            let mut contacts = Side::ALL
                .map(|side| here.beside(side))
                .into_iter()
                .filter(|&cell| cell != came_from && is_taken(cell));
            if let Some(target) = contacts.next() {
                let is_airy = contacts.next().is_none() && cells.len() >= SHORTEST;
                cells.push(target);
                return is_airy.then_some(Route(cells));
            }
            if self.board.at(here.beside(side)) == Square::Blocked {
                side = side.turned(curl);
            }
            cells.push(
                Some(here.beside(side))
                    .filter(|&next| next != came_from && self.board.at(next) == Square::Free)?,
            );
            straight -= 1;
        }
        None
    }
}
