//! The simple conditions that rule bodies are lowered to, before and after ordering.

use super::operand::{Operand, Pattern, Site, Slot};
use crate::program::syntax::{AggregateKind, Relation};

/// An index in the plan's list of predicates.
pub(super) type Predicate = usize;

#[derive(Debug, Clone)]
pub(super) enum Goal {
    Atom(Predicate, Vec<Operand>),
    /// `not`, or if the flag is set `not not`.
    Exists(Predicate, Vec<Operand>, bool),
    Compare(Operand, Relation, Operand),
    Range(Slot, [Operand; 2]),
    Call(Slot, Call),
    /// With the variables that it shares with the rest of the rule.
    Aggregate(Aggregate<Goal, Operand>, Vec<Slot>),
}

#[derive(Debug, Clone)]
pub(super) struct Call {
    pub name: String,
    pub arguments: Vec<Operand>,
    pub site: Site,
}

#[derive(Debug, Clone)]
pub(super) struct Aggregate<Condition, Bound> {
    pub kind: AggregateKind,
    /// Each tuple with its condition.
    pub elements: Vec<(Vec<Operand>, Vec<Condition>)>,
    /// `aggregate relation bound`.
    pub guards: Vec<(Relation, Bound)>,
    pub negated: bool,
}

/// A goal at its place in the order, where it is known which variables are bound.
#[derive(Debug, Clone)]
pub(super) enum Step {
    /// Only the rows of the last round, if the flag is set.
    Scan(Lookup, bool),
    Exists(Lookup, bool),
    Test(Operand, Relation, Operand),
    Match(Operand, Pattern),
    Range(Pattern, [Operand; 2]),
    Call(Pattern, Call),
    Aggregate(Aggregate<Step, Pattern>),
}

#[derive(Debug, Clone)]
pub(super) struct Lookup {
    pub predicate: Predicate,
    pub index: usize,
    /// The values of the index's columns.
    pub key: Vec<Operand>,
    /// The other columns.
    pub rest: Vec<(usize, Pattern)>,
}

/// `head :- body`. Constraints and shown terms have predicates of their own.
#[derive(Debug, Clone)]
pub(super) struct Rule<Condition> {
    pub predicate: Predicate,
    pub head: Vec<Operand>,
    pub body: Vec<Condition>,
    pub site: Site,
}

impl Goal {
    /// Visits the predicates that it reads, and says of each whether it must be complete first.
    pub fn reads(&self, visit: &mut dyn FnMut(Predicate, bool)) {
        match self {
            Self::Atom(predicate, _) => visit(*predicate, false),
            Self::Exists(predicate, ..) => visit(*predicate, true),
            Self::Aggregate(aggregate, _) => {
                let conditions = aggregate.elements.iter().flat_map(|(_, condition)| condition);
                conditions.for_each(|goal| goal.reads(&mut |predicate, _| visit(predicate, true)));
            }
            Self::Compare(..) | Self::Range(..) | Self::Call(..) => {}
        }
    }
}
