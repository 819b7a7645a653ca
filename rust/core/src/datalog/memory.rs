//! All that a run changes. It is rewound and used again, so that a run allocates little.

use super::choices::Choices;
use super::goal::{Goal, Predicate, Rule};
use super::operand::Scope;
use super::relation::Relation;
use super::value::Value;
use crate::program::Term;

#[derive(Clone)]
pub(super) struct Memory {
    pub scope: Scope,
    pub relations: Vec<Relation>,
    /// For each recursive predicate, its number of rows before each round, and after the last.
    pub rounds: Vec<Vec<usize>>,
    /// The tuples of the aggregate that was worked out last.
    pub tuples: Relation,
    /// The slots of each instance that was listed, one after the other.
    pub instances: Vec<Value>,
    pub choices: Choices,
}

impl Memory {
    pub fn new(mut scope: Scope, relations: Vec<Relation>, rules: &[Rule<Goal>]) -> Self {
        scope.slots = vec![Value::NOTHING; rules.iter().map(|rule| rule.slots).fold(1, usize::max)];
        (scope.undefined, scope.overflow) = (Vec::new(), None);
        Self {
            rounds: vec![Vec::new(); relations.len()],
            scope,
            relations,
            tuples: Relation::new(0),
            instances: Vec::new(),
            choices: Choices::default(),
        }
    }

    pub fn add(&mut self, predicate: Predicate, arguments: &[Term]) {
        let Scope { store, stack, .. } = &mut self.scope;
        stack.extend(arguments.iter().map(|argument| store.value(argument)));
        self.relations[predicate].insert(stack);
        stack.clear();
    }

    pub fn rows(&self, predicate: Predicate) -> impl Iterator<Item = Vec<Term>> {
        self.relations[predicate].rows().map(|row| self.scope.store.terms(row))
    }

    pub fn rewind(&mut self, start: &Self) {
        self.scope.store.rewind(&start.scope.store);
        self.relations
            .iter_mut()
            .zip(&start.relations)
            .for_each(|(relation, start)| relation.truncate(start.len));
    }
}
