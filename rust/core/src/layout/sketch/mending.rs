//! Makes a sketch whole again after an edit has left doors open to nothing.

use rand::Rng;
use rand::seq::IteratorRandom;

use super::board::{Exit, Square};
use super::route::Route;
use super::{Lottery, Sketcher, Spot, power};
use crate::layout::catalogue::Kind;
use crate::level::Cell;

/// The most cells in a planned loop.
const LONGEST_ROUTE: usize = 16;

/// One edit under way.
pub(super) struct Mend<'f> {
    /// Open doors with nothing behind them yet.
    pub loose: Vec<Exit>,
    /// How many more rooms it may place.
    pub budget: usize,
    /// Whether it may join rooms that already stand.
    pub may_loop: bool,
    pub placed: Vec<Spot>,
    pub route: Option<Route>,
    /// Steps from a cell to where it should head.
    pub field: Option<&'f dyn Fn(Cell) -> usize>,
}

impl Mend<'_> {
    pub fn new(budget: usize, may_loop: bool) -> Self {
        Self { loose: Vec::new(), budget, may_loop, placed: Vec::new(), route: None, field: None }
    }
}

impl Sketcher<'_> {
    /// Meets every loose door, by a new room or by a door in a room that stands there. It makes one
    /// random try, and on failure leaves the board to be undone.
    pub(super) fn mend(&mut self, mend: &mut Mend) -> bool {
        while let Some(exit) = mend.loose.pop().or_else(|| self.extend(mend)) {
            self.work += 1;
            let Some(kind) = self.board.door(exit) else { return false };
            let met = match self.board.at(exit.beyond()) {
                Square::Blocked => false,
                Square::Room(_) if self.board.is_open(exit.reversed()) => {
                    self.board.door(exit.reversed()) == Some(kind)
                }
                Square::Room(spot) => self.refit(spot, Some((exit.reversed(), Some(kind))), mend),
                Square::Free => mend.budget > 0 && self.place_behind(exit, kind, mend),
            };
            if !met {
                return false;
            }
        }
        true
    }

    /// Gives `mend` a route from `exit` and the budget for it. Tells whether one was found.
    pub(super) fn follow_route(&mut self, exit: Exit, mend: &mut Mend) -> bool {
        mend.route =
            self.plan_route(exit, LONGEST_ROUTE.min(self.problem.room_count - self.board.rooms));
        mend.budget = mend.route.as_ref().map_or(mend.budget, Route::length);
        mend.route.is_some()
    }

    /// Goes on through an optional door of the last room, while there is budget.
    fn extend(&mut self, mend: &mut Mend) -> Option<Exit> {
        let last = self.board.room_at(mend.placed.last()?.cell)?;
        let board = &self.board;
        let exits = board.walls(last).filter(|&(exit, wall)| {
            wall.door.is_some()
                && !board.is_open(exit)
                && match board.at(exit.beyond()) {
                    Square::Free => mend.budget > 0,
                    Square::Room(_) => {
                        mend.may_loop
                            && mend.placed.len() > 1
                            && board.door(exit.reversed()) == wall.door
                    }
                    Square::Blocked => false,
                }
        });
        let exit = match (&mend.route, mend.field) {
            (Some(route), _) => exits.map(|(exit, _)| exit).find(|&exit| route.leads(exit))?,
            (_, Some(field)) => exits
                .map(|(exit, _)| exit)
                .min_by_key(|exit| field(exit.beyond()) * 8 + self.random.random_range(0..12))?,
            _ => exits.choose(&mut self.random)?.0,
        };
        if board.at(exit.beyond()) != Square::Free {
            // A loop ends the passage.
            (mend.budget, mend.may_loop) = (0, false);
        }
        self.board.set_open(exit, true);
        Some(exit)
    }

    fn place_behind(&mut self, exit: Exit, kind: Kind, mend: &mut Mend) -> bool {
        // Every piece would cover this cell, so its squares are settled once for all of them.
        if !self.random.random_bool(power(self.tolerance, self.board.squares_around(exit.beyond())))
        {
            return false;
        }
        let mut lottery = Lottery::new();
        for &(piece, door) in &self.problem.catalogue.entrances[kind][exit.side.opposite() as usize]
        {
            let spot = Spot { piece, cell: exit.beyond() - door };
            if self.has_quota_for(piece, None) && self.board.fits(spot) {
                lottery.enter(spot, self.appeal(spot, mend), &mut self.random);
            }
        }
        let Some(spot) = lottery.winner else { return false };
        mend.budget -= 1;
        self.place(spot, mend);
        true
    }

    /// Puts a room down, opens the doors that face open ones, and adds its other required doors to
    /// the loose ones.
    pub(super) fn place(&mut self, spot: Spot, mend: &mut Mend) {
        self.board.put(spot);
        mend.placed.push(spot);
        for (exit, wall) in self.board.walls(spot) {
            let answered = self.board.is_open(exit.reversed());
            self.board.set_open(exit, answered || wall.required);
            if wall.required && !answered {
                mend.loose.push(exit);
            }
        }
        mend.loose.retain(|&exit| {
            !self.board.is_open(exit.reversed())
                || self.board.door(exit) != self.board.door(exit.reversed())
        });
    }
}
