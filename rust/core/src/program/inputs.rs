//! What every job is given: rules, constants and facts.

use std::collections::{BTreeMap, BTreeSet};

use super::assembly::Program;
use super::term::{Term, is_identifier, not_a_name};
use crate::{Error, Result};

/// A program with its constants and facts. Values reach clingo as values, never as rule text.
#[derive(Debug, Clone, Default)]
pub struct Inputs {
    /// The rules.
    pub program: Program,
    pub(crate) constants: BTreeMap<String, Term>,
    pub(crate) facts: Vec<Term>,
    /// Predicates that the caller provides, even when it has no rows for them.
    pub(crate) provided: BTreeSet<String>,
}

impl Inputs {
    /// `program` with no constants and no facts.
    pub fn new(program: Program) -> Self {
        Self { program, ..Self::default() }
    }

    /// Sets a constant, over any `#const` of that name, as clingo's `-c` does.
    pub fn set_constant(&mut self, name: &str, value: Term) -> Result<()> {
        check_name(name)
            .and_then(|()| value.validate())
            .map_err(|why| Error::input(format!("constant `{}`: {why}", name.escape_debug())))?;
        self.constants.insert(name.to_owned(), value);
        Ok(())
    }

    /// Adds one fact of `predicate` for each row of arguments.
    pub fn add_facts(
        &mut self,
        predicate: &str,
        rows: impl IntoIterator<Item = Vec<Term>>,
    ) -> Result<()> {
        let refuse = |why| Error::input(format!("fact `{}`: {why}", predicate.escape_debug()));
        let (name, negative) =
            predicate.strip_prefix('-').map_or((predicate, false), |name| (name, true));
        check_name(name).map_err(refuse)?;
        for arguments in rows {
            let fact = Term::Function { name: name.to_owned(), arguments, negative };
            fact.validate().map_err(refuse)?;
            self.facts.push(fact);
        }
        self.provided.insert(predicate.to_owned());
        Ok(())
    }
}

fn check_name(name: &str) -> Result<(), String> {
    if is_identifier(name) { Ok(()) } else { Err(not_a_name(name)) }
}
