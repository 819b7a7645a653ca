//! Draws a random layout in Rust, for the solver to fill, check and repair.
//!
//! A sketch is always a real arrangement of the rooms, with every door met, so it suits any room
//! set. It grows by small edits that are undone unless they leave it whole. It aims at the
//! directions but knows nothing of the user's rules, and nothing it does can make a level wrong.

mod aims;
mod appeal;
mod board;
mod edits;
mod fitting;
mod growth;
mod locks;
mod mending;
mod pacing;
mod route;
mod seeding;
mod survey;

use rand::Rng;

use super::problem::Problem;
use super::space::placement;
use crate::Result;
use crate::job::{Context, Phase};
use crate::level::Cell;
use crate::program::Term;
use crate::seed::Random;
use aims::Aims;
use board::Board;
use survey::Survey;

const FIRST_TOLERANCE: f64 = 0.03;

/// A piece of the catalogue with its origin on a cell.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Spot {
    pub piece: usize,
    pub cell: Cell,
}

pub(super) struct Sketched {
    pub spot: Spot,
    pub distance: usize,
}

pub(super) struct Sketch {
    /// The start first.
    pub rooms: Vec<Sketched>,
    pub open_walls: Vec<Cell>,
    /// For each lock in turn, a good wall for it and a good room for its key.
    locks: Vec<(Cell, Cell)>,
    /// How far it is from the room count and the directions.
    pub faults: usize,
}

/// The state of drawing one sketch.
struct Sketcher<'a> {
    problem: &'a Problem,
    aims: Aims,
    board: Board<'a>,
    random: Random,
    /// A cell of the start room, once there is one.
    start: Option<Cell>,
    /// For each quota, how many of its rooms should stand by now.
    due: Vec<u32>,
    /// The chance that a cramped spot is accepted. It rises when growth runs out of airy ones.
    tolerance: f64,
    /// The steps taken, which bound the search in place of a clock.
    work: u64,
}

/// `None` if not even a first few rooms fit together.
pub(super) fn draw(problem: &Problem, random: Random, context: &Context) -> Result<Option<Sketch>> {
    context.enter(Phase::Sketching);
    let due = vec![0; problem.quotas.len()];
    let mut sketcher = Sketcher {
        problem,
        aims: Aims::new(problem),
        board: Board::new(problem),
        random,
        start: None,
        due,
        tolerance: FIRST_TOLERANCE,
        work: 0,
    };
    if !sketcher.seed(context)? {
        return Ok(None);
    }
    sketcher.tolerance = FIRST_TOLERANCE;
    let faults = sketcher.grow(context)?;
    sketcher.reshuffle();
    let survey = Survey::new(&sketcher.board, sketcher.root());
    Ok(Some(Sketch {
        locks: locks::choose(&survey, &sketcher.aims, &mut sketcher.random),
        open_walls: survey.open_walls(),
        rooms: survey
            .rooms
            .iter()
            .map(|room| Sketched { spot: room.spot, distance: room.distance })
            .collect(),
        faults,
    }))
}

impl Sketch {
    pub fn cells(&self, problem: &Problem) -> Vec<Cell> {
        let cells = |room: &Sketched| {
            problem.catalogue.pieces[room.spot.piece]
                .cells
                .iter()
                .map(|&offset| room.spot.cell + offset)
                .collect::<Vec<_>>()
        };
        self.rooms.iter().flat_map(cells).collect()
    }

    /// The atoms that are true if the level is this sketch.
    pub fn atoms(&self, problem: &Problem) -> Vec<Term> {
        let rooms = self.rooms.iter().map(|room| placement("_put", problem, room.spot));
        let walls = self.open_walls.iter().map(|&wall| Term::function("_open", [wall.into()]));
        let start = Term::function("start", [self.rooms[0].spot.cell.into()]);
        rooms.chain(walls).chain([start]).chain(self.lock_atoms()).collect()
    }

    pub fn lock_atoms(&self) -> Vec<Term> {
        let atoms = |(&(wall, room), key): (&(Cell, Cell), i32)| {
            [
                Term::function("_lock", [wall.into(), key.into()]),
                Term::function("key", [room.into(), key.into()]),
            ]
        };
        self.locks.iter().zip(1..).flat_map(atoms).collect()
    }
}

/// Picks by weight from options that go by one at a time.
struct Lottery<T> {
    total: f64,
    winner: Option<T>,
}

impl<T> Lottery<T> {
    fn new() -> Self {
        Self { total: 0.0, winner: None }
    }

    fn enter(&mut self, option: T, weight: f64, random: &mut Random) {
        self.total += weight;
        if weight > 0.0 && random.random::<f64>() * self.total < weight {
            self.winner = Some(option);
        }
    }
}

/// `base` multiplied out, which unlike `powi` is the same on every platform.
fn power(base: f64, exponent: usize) -> f64 {
    (0..exponent).fold(1.0, |product, _| product * base)
}
