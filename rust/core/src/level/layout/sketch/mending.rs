//! Makes a sketch whole again after an edit has left doors open to nothing.

use rand::Rng;
use rand::seq::IteratorRandom;

use super::board::{Exit, Square};
use super::route::Route;
use super::{Lottery, Sketcher, Spot, power};
use crate::level::Cell;
use crate::level::layout::catalogue::Kind;

// How much each trait changes a piece's chance. Tuned by looking at sheets of levels.
/// For each wall that it would share with a room that it is not linked to.
const TOUCHING: f64 = 0.25;
/// For each further door that it would leave to be met.
const BRANCHING: f64 = 0.3;
/// For ending a passage before its planned length.
const ENDING_EARLY: f64 = 0.1;
/// For a room that must be placed soon, at the end of a passage.
const DUE: f64 = 200.0;
/// For such a room anywhere else in the passage.
const DUE_LATER: f64 = 0.002;
/// For a door that follows the planned route.
const ON_ROUTE: f64 = 1000.0;
/// For each door that leads nearer to the rest of the level, from a pinned room.
const HOMING: f64 = 12.0;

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

    /// The weight of a new room, by its own weight and by what it would do to the sketch.
    fn appeal(&self, spot: Spot, mend: &Mend) -> f64 {
        let (mut answered, mut fresh, mut spare, mut joins, mut touching, mut homing) =
            (0, 0, 0, 0, 0, 0);
        let mut on_route = false;
        for (exit, wall) in self.board.walls(spot) {
            match self.board.at(exit.beyond()) {
                Square::Blocked if wall.required => return 0.0,
                Square::Blocked => continue,
                Square::Free if wall.required => fresh += 1,
                Square::Free => spare += usize::from(wall.door.is_some()),
                Square::Room(_) if self.board.is_open(exit.reversed()) => {
                    if wall.door != self.board.door(exit.reversed()) {
                        return 0.0;
                    }
                    answered += 1;
                    continue;
                }
                Square::Room(_) if wall.required => joins += 1,
                Square::Room(_) => touching += 1,
            }
            on_route |=
                wall.door.is_some() && mend.route.as_ref().is_some_and(|route| route.leads(exit));
            homing += usize::from(
                wall.door.is_some()
                    && mend.field.is_some_and(|field| field(exit.beyond()) < field(exit.cell)),
            );
        }
        // One room can meet two loose doors, but seldom more.
        let loose = (mend.loose.len() + 1 + fresh).saturating_sub(answered);
        if joins > 0 && !mend.may_loop || fresh > 0 && loose > 2 * (mend.budget - 1) {
            return 0.0;
        }
        let ends = fresh == 0 && (spare == 0 || joins > 0);
        let timing = match self.urgency(spot.piece) {
            Urgency::Due if mend.budget == 1 => DUE,
            Urgency::Due if ends => 1.0,
            Urgency::Due => DUE_LATER,
            Urgency::Early => 0.0,
            Urgency::None => 1.0,
        };
        let length = if ends && loose == 0 && mend.budget > 1 && mend.field.is_none() {
            ENDING_EARLY
        } else {
            1.0
        };
        let shape = power(TOUCHING, touching)
            * power(
                if mend.route.is_some() { 1.0 / ON_ROUTE } else { BRANCHING },
                (fresh + joins).saturating_sub(1),
            )
            * power(HOMING, homing.min(1));
        self.board.pieces[spot.piece].weight
            * timing
            * length
            * shape
            * if on_route { ON_ROUTE } else { 1.0 }
    }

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

    pub(super) fn has_quota_for(&self, piece: usize, replaced: Option<usize>) -> bool {
        let pieces = self.board.pieces;
        pieces[piece].quotas.iter().all(|quota| {
            let has_space = self.problem.quotas[*quota]
                .bounds
                .max
                .is_none_or(|max| self.board.counts[*quota] < max);
            has_space || replaced.is_some_and(|replaced| pieces[replaced].quotas.contains(quota))
        })
    }

    /// Whether a passage could end in a room of its own, and need not end in a loop.
    pub(super) fn can_end(&self) -> bool {
        let mut ends = self.aims.ends.iter().copied();
        ends.any(|piece| self.has_quota_for(piece, None) && self.urgency(piece) != Urgency::Early)
    }

    fn urgency(&self, piece: usize) -> Urgency {
        let (quotas, counts) = (&self.board.pieces[piece].quotas, &self.board.counts);
        let is_last = |quota: usize| {
            let bounds = self.problem.quotas[quota].bounds;
            counts[quota] < bounds.min && bounds.max.is_some()
        };
        if quotas.iter().any(|&quota| counts[quota] < self.due[quota]) {
            Urgency::Due
        } else if quotas.iter().any(|&quota| is_last(quota)) {
            Urgency::Early
        } else {
            Urgency::None
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Urgency {
    None,
    /// It fills a quota that should be filled by now.
    Due,
    /// It would use up a quota that is being kept for later.
    Early,
}
