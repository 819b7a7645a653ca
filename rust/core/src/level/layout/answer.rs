//! Reads a level out of an answer set.

use std::collections::HashSet;

use super::problem::Problem;
use crate::level::assemble::{Layout, Put};
use crate::level::{Cell, Level};
use crate::{Error, Model, Result};

pub(super) fn read(model: Model, problem: &Problem, seed: i64) -> Result<Level> {
    let mut layout =
        Layout { puts: Vec::new(), start: Cell::default(), open_walls: HashSet::new() };
    let mut atoms = Vec::new();
    for atom in model {
        let foreign = || {
            Error::input(format!("the rules derive `{atom}`, but that name is the generator's own"))
        };
        let cell = |term| Cell::from_term(term).ok_or_else(foreign);
        match atom.as_function() {
            Some(("_put", [at, id, turns])) => layout.puts.push(Put {
                room: &problem.set.rooms[problem.set.index_of(id).ok_or_else(foreign)?],
                cell: cell(at)?,
                turns: turns
                    .as_number()
                    .and_then(|turns| u8::try_from(turns).ok())
                    .ok_or_else(foreign)?,
            }),
            Some(("_open", [wall])) => drop(layout.open_walls.insert(cell(wall)?)),
            Some(("_start", [at])) => layout.start = cell(at)?,
            _ => atoms.push(atom),
        }
    }
    layout.into_level(seed, problem.size, atoms)
}
