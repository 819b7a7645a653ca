//! Reads the atoms of a sketch and of its tables, and says which one is at fault.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::level::Cell;
use crate::program::Term;
use crate::{Error, Result};

/// Atoms by the name of their predicate.
pub(super) struct Facts<'a>(BTreeMap<&'a str, Vec<&'a Term>>);

/// One atom.
#[derive(Clone, Copy)]
pub(super) struct Row<'a>(&'a Term, &'a [Term]);

impl<'a> Facts<'a> {
    pub fn new(atoms: &'a [Term]) -> Self {
        let mut by_name = BTreeMap::<_, Vec<_>>::new();
        for atom in atoms {
            if let Some((name, _)) = atom.as_function() {
                by_name.entry(name).or_default().push(atom);
            }
        }
        Self(by_name)
    }

    pub fn rows(&self, name: &str, arity: usize) -> impl Iterator<Item = Row<'a>> + use<'a, '_> {
        let atoms = self.0.get(name).into_iter().flatten();
        atoms
            .filter_map(|atom| Some(Row(atom, atom.as_function()?.1)))
            .filter(move |row| row.1.len() == arity)
    }

    /// By the first argument, which may stand only once.
    pub fn by_key(&self, name: &str, arity: usize) -> Result<BTreeMap<&'a Term, Row<'a>>> {
        let mut rows = BTreeMap::new();
        for row in self.rows(name, arity) {
            if let Some(other) = rows.insert(row.term(0), row) {
                return Err(row.fault(format!("there is also {}; keep one of them", other.0)));
            }
        }
        Ok(rows)
    }
}

impl<'a> Row<'a> {
    pub fn term(self, at: usize) -> &'a Term {
        &self.1[at]
    }

    pub fn number(self, at: usize, what: &str, range: RangeInclusive<i32>) -> Result<i32> {
        self.1[at].as_number().filter(|number| range.contains(number)).ok_or_else(|| {
            self.fault(format!("{what} must be a number from {} to {}", range.start(), range.end()))
        })
    }

    pub fn cell(self, at: usize) -> Result<Cell> {
        let cell = Cell::from_term(&self.1[at]).filter(|cell| cell.z == 0);
        cell.ok_or_else(|| self.fault(format!("{} is not a cell such as (3,4)", self.1[at])))
    }

    pub fn fault(self, why: impl std::fmt::Display) -> Error {
        Error::input(format!("{}: {why}", self.0))
    }
}

/// "; did you mean `x`?" for a near miss, and else a list of what there is.
pub(super) fn choices<'a>(name: &Term, known: impl Iterator<Item = &'a Term>) -> String {
    let known: Vec<String> = known.map(Term::to_string).collect();
    match crate::program::did_you_mean(&name.label().to_lowercase(), &known) {
        hint if hint.is_empty() => format!("; there are {}", known.join(", ")),
        hint => hint,
    }
}
