//! What a caller asks for.

use super::direction::Direction;
use super::plan::Plan;
use super::redo;
use crate::level::{Bounds, Cell, Level, Room, Size};
use crate::program::{Inputs, Term};

/// What to do with the levels that obey the rules.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Pick {
    /// Return one, chosen by the seed.
    #[default]
    Any,
    /// Return one, each exactly as likely as any other. It lists them all, and ignores weights.
    Uniform,
    /// Count them.
    Count,
}

/// A request for a level.
#[derive(Debug, Clone)]
pub struct Generate {
    /// The user's own rules, constants and facts. They may describe rooms and directions too.
    pub inputs: Inputs,
    /// The rooms to build from.
    pub rooms: Vec<Room>,
    /// How many rooms may have each flag.
    pub flag_bounds: Vec<(Term, Bounds)>,
    /// Demands on the whole level.
    pub directions: Vec<Direction>,
    /// The graphs of which the level follows one, which the seed picks. The rules may give more.
    pub plans: Vec<Plan>,
    /// The fewest cells between two rooms that are not linked.
    pub room_gap: i64,
    /// Whether `room_count` is ignored if there is a plan, unless rooms or settings are derived from it.
    pub plan_decides_count: bool,
    /// Atoms of the user's own choices to keep true where the rules allow it.
    pub keep_atoms: Vec<Term>,
    /// The grid.
    pub size: Size,
    /// The exact number of rooms.
    pub room_count: i64,
    /// How much counted work goes into soft preferences. With 0 it goes on until the level is
    /// proven best or time runs out.
    pub effort: u64,
    /// What to return.
    pub pick: Pick,
}

impl Generate {
    /// A request for any level of the rooms that `inputs` describe.
    pub fn new(inputs: Inputs, size: Size, room_count: i64) -> Self {
        let (rooms, flag_bounds, directions, keep_atoms) = Default::default();
        Self {
            inputs,
            rooms,
            flag_bounds,
            directions,
            plans: Vec::new(),
            room_gap: 0,
            plan_decides_count: false,
            keep_atoms,
            size,
            room_count,
            effort: 1,
            pick: Pick::Any,
        }
    }

    /// Turns this into a request for `level` with only the rooms that touch `area` laid out anew.
    pub fn redoing(mut self, level: &Level, area: impl Fn(Cell) -> bool) -> Self {
        self.directions.extend(redo::keeping(level, area));
        Self {
            size: level.size,
            room_count: level.rooms.len() as i64,
            plan_decides_count: false,
            keep_atoms: level.atoms.clone(),
            ..self
        }
    }
}
