//! Lays out a level by solving the dungeon encoding together with the user's rules.
//!
//! The solver gets a random sketch of the level and only a few placements around it to choose
//! from, and more each time that fails, in the end all. So every level is an answer set of all the
//! rules, and "no level exists" is a proof.

mod answer;
mod catalogue;
mod demands;
mod direction;
mod ladder;
mod mistakes;
mod problem;
mod redo;
mod sketch;
mod space;
mod vocabulary;

use rand::Rng;

use crate::job::{Context, exceeded};
use crate::level::predicates::mentions_rooms;
use crate::level::{Bounds, Cell, Level, Room, Size};
use crate::program::{Inputs, Term};
use crate::solve::Answers;
use crate::solver::{Control, Costs, Found, Search};
use crate::{Result, seed};
pub use direction::{Direction, DoorState};
use problem::Problem;
use space::Space;

/// A uniform pick may pass this many times the `models` limit, since it keeps only one.
const UNIFORM_FACTOR: u64 = 10;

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
            keep_atoms,
            size,
            room_count,
            effort: 1,
            pick: Pick::Any,
        }
    }

    /// What is plainly wrong with the rooms and settings, found at once and without the solver.
    /// It reads no rules, so it says nothing if they could describe rooms.
    pub fn check_settings(&self) -> Vec<String> {
        if mentions_rooms(&self.inputs.program) {
            return Vec::new();
        }
        let context = Context::default();
        let bare = Self { inputs: Inputs::default(), ..self.clone() };
        let fault = Problem::new(&bare, &context)
            .and_then(|problem| mistakes::check(&problem, &context))
            .err();
        fault.iter().map(ToString::to_string).chain(context.warnings_and_statistics().0).collect()
    }

    /// Turns this into a request for `level` with only the rooms that touch `area` laid out anew.
    pub fn redoing(mut self, level: &Level, area: impl Fn(Cell) -> bool) -> Self {
        self.directions.extend(redo::keeping(level, area));
        Self {
            size: level.size,
            room_count: level.rooms.len() as i64,
            keep_atoms: level.atoms.clone(),
            ..self
        }
    }

    /// Gives no level if it only counts them.
    pub(crate) fn run(
        &self,
        seed: i64,
        context: &Context,
        answers: &mut Answers,
    ) -> Result<Option<Level>> {
        let problem = Problem::new(self, context)?;
        let complete =
            || Control::ground(&problem.within(Space::complete(&problem)), None, context);
        let mut found = match (mistakes::check(&problem, context), self.pick) {
            (Err(error @ crate::Error::Unsatisfiable(_)), Pick::Count) => {
                answers.count = Some(0);
                return Err(error);
            }
            (Err(error), _) => return Err(error),
            (_, Pick::Any) => ladder::climb(self, &problem, seed, context)?,
            (_, Pick::Uniform) => pick_uniformly(complete()?, seed, context)?,
            (_, Pick::Count) => {
                if *answers.count.insert(complete()?.count(Costs::Ignore)?) > 0 {
                    return Ok(None);
                }
                Found::default()
            }
        };
        let Some(model) = found.models.pop() else {
            return Err(demands::explain(&problem, context, &mut answers.conflict));
        };
        let level = answer::read(model, &problem, seed)?;
        found.models.push(level.atoms.clone());
        answers.found = found;
        Ok(Some(level))
    }
}

/// Keeps the n-th of the best models with a chance of 1 in n.
fn pick_uniformly(mut control: Control, seed: i64, context: &Context) -> Result<Found> {
    let (mut random, mut seen, mut found) = (seed::stream(seed, "uniform", 0), 0, Found::default());
    let limit = context.limits.models;
    control.search(Search::default(), |model| {
        if model.is_provisional()? {
            return Ok(());
        }
        seen += 1;
        if seen > limit.saturating_mul(UNIFORM_FACTOR) {
            return Err(exceeded(
                "models",
                limit,
                &format!(
                    "a uniform pick must list all levels, and there are over {UNIFORM_FACTOR} \
                     times too many"
                ),
            ));
        }
        if random.random_range(0..seen) == 0 {
            found.models = vec![model.atoms()?];
            found.cost = model.cost()?;
            found.optimal = (!found.cost.is_empty()).then_some(true);
        }
        Ok(())
    })?;
    Ok(found)
}
