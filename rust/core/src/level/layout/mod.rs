//! Lays out a level by solving the dungeon encoding together with the user's rules.

mod answer;
mod problem;
mod vocabulary;

use std::sync::Arc;

use super::grid::Size;
use super::room::{Bounds, Room};
use crate::job::{Context, Task};
use crate::program::{Inputs, Term};
use crate::solver::{Control, Found, Search};
use crate::{Report, Result, seed};
use problem::Problem;

/// What to do with the levels that obey the rules.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Pick {
    /// Return one, chosen by the seed.
    #[default]
    Any,
    /// Count them.
    Count,
}

/// A request for a level.
#[derive(Debug, Clone)]
pub struct Generate {
    /// The user's own rules, constants and facts. They may describe rooms too.
    pub inputs: Inputs,
    /// The rooms to build from.
    pub rooms: Vec<Room>,
    /// How many rooms may have each flag.
    pub flag_bounds: Vec<(Term, Bounds)>,
    /// The grid.
    pub size: Size,
    /// The exact number of rooms.
    pub room_count: i64,
    /// What to return.
    pub pick: Pick,
}

impl Generate {
    /// A request for any level of the rooms that `inputs` describe.
    pub fn new(inputs: Inputs, size: Size, room_count: i64) -> Self {
        Self {
            inputs,
            rooms: Vec::new(),
            flag_bounds: Vec::new(),
            size,
            room_count,
            pick: Pick::Any,
        }
    }
}

impl Task for Generate {
    fn perform(&self, context: &Context, report: &mut Report) -> Result<()> {
        let problem = Problem::new(self, context)?;
        let mut control = Control::ground(&problem.complete()?, None, context)?;
        if self.pick == Pick::Count {
            let count = control.count(true)?;
            report.count = Some(count);
            return if count == 0 { Err(problem.impossible()) } else { Ok(()) };
        }
        let mut found = Found::default();
        let random = Some(seed::stream(report.seed, "layout", 0));
        control.collect(Search { models: 1, random, ..Search::default() }, &mut found)?;
        let model = found.models.pop().ok_or_else(|| problem.impossible())?;
        let level = answer::read(model, &problem, report.seed)?;
        found.models.push(level.atoms.clone());
        found.write_to(report);
        report.level = Some(Arc::new(level));
        Ok(())
    }
}
