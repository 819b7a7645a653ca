//! The simple conditions that rule bodies are lowered to, before and after ordering.

use std::ops::Range;

use super::operand::{Operand, Pattern, Site, Slot, shifted};
use crate::program::syntax::{AggregateKind, Relation};

/// An index in the plan's list of predicates.
pub(crate) type Predicate = usize;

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
    Choose(Choice<Goal>),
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
    pub elements: Vec<Element<Condition>>,
    /// `aggregate relation bound`.
    pub guards: Vec<(Relation, Bound)>,
    pub negated: bool,
}

/// A tuple with its condition.
pub(super) type Element<Condition> = (Vec<Operand>, Vec<Condition>);

/// The head of a choice rule. Each tuple is a predicate and the arguments of an atom of it.
#[derive(Debug, Clone)]
pub(super) struct Choice<Condition> {
    pub offers: Aggregate<Condition, Operand>,
    /// Binds `slots` to the arguments of each chosen atom of this predicate.
    pub predicate: Predicate,
    pub slots: Range<Slot>,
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
    Choose(Choice<Step>),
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
    /// How many it uses.
    pub slots: usize,
}

impl Goal {
    /// Visits the predicates that it reads, and says of each whether it must be complete first.
    pub fn reads(&self, visit: &mut dyn FnMut(Predicate, bool)) {
        match self {
            Self::Atom(predicate, _) => visit(*predicate, false),
            Self::Exists(predicate, ..) => visit(*predicate, true),
            Self::Aggregate(aggregate, _) | Self::Choose(Choice { offers: aggregate, .. }) => {
                let conditions = aggregate.elements.iter().flat_map(|(_, condition)| condition);
                conditions.for_each(|goal| goal.reads(&mut |predicate, _| visit(predicate, true)));
            }
            Self::Compare(..) | Self::Range(..) | Self::Call(..) => {}
        }
    }

    /// The same with `offset` added to each slot.
    pub fn shifted(&self, offset: Slot) -> Self {
        let one = |operand: &Operand| operand.shifted(offset);
        let all = |operands: &[Operand]| shifted(operands, offset);
        let whole = |aggregate: &Aggregate<Self, Operand>| Aggregate {
            elements: aggregate
                .elements
                .iter()
                .map(|(tuple, goals)| {
                    (all(tuple), goals.iter().map(|goal| goal.shifted(offset)).collect())
                })
                .collect(),
            guards: aggregate
                .guards
                .iter()
                .map(|(relation, bound)| (*relation, one(bound)))
                .collect(),
            ..*aggregate
        };
        match self {
            Self::Atom(predicate, arguments) => Self::Atom(*predicate, all(arguments)),
            Self::Exists(predicate, arguments, wanted) => {
                Self::Exists(*predicate, all(arguments), *wanted)
            }
            Self::Compare(left, relation, right) => Self::Compare(one(left), *relation, one(right)),
            Self::Range(slot, ends) => Self::Range(slot + offset, ends.each_ref().map(one)),
            Self::Call(slot, call) => {
                Self::Call(slot + offset, Call { arguments: all(&call.arguments), ..call.clone() })
            }
            Self::Aggregate(aggregate, shared) => {
                Self::Aggregate(whole(aggregate), shared.iter().map(|slot| slot + offset).collect())
            }
            Self::Choose(Choice { offers, predicate, slots }) => Self::Choose(Choice {
                offers: whole(offers),
                predicate: *predicate,
                slots: slots.start + offset..slots.end + offset,
            }),
        }
    }
}
