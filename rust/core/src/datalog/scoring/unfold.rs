//! Puts a predicate's rules in the place of its atom, so that a demand that is spread over several
//! rules is graded like one that stands in a single constraint.

use crate::datalog::goal::{Goal, Predicate, Rule};
use crate::datalog::operand::{Operand, Slot};
use crate::datalog::value::Value;
use crate::program::syntax::Relation;

/// How many rules deep a demand is followed.
pub(super) const DEPTH: usize = 3;

/// The most rules of a predicate that is unfolded, and the most goals of the result.
const MOST_RULES: usize = 4;
const MOST_GOALS: usize = 60;

/// Goals, and the number of slots that they use.
#[derive(Clone)]
pub(super) struct Body {
    pub goals: Vec<Goal>,
    pub slots: usize,
}

pub(super) struct Definitions<'a> {
    pub rules: &'a [Rule<Goal>],
    /// For each predicate, whether it differs between runs.
    pub changes: &'a [bool],
    /// Whether it follows from rules alone that neither choose nor recurse.
    pub is_plain: Vec<bool>,
}

impl Definitions<'_> {
    fn rules_of(&self, predicate: Predicate) -> impl Iterator<Item = &Rule<Goal>> {
        self.rules.iter().filter(move |rule| rule.predicate == predicate)
    }

    pub fn can_unfold(&self, predicate: Predicate) -> bool {
        self.changes[predicate]
            && self.is_plain[predicate]
            && self.rules_of(predicate).count() <= MOST_RULES
    }

    /// Whether its rules hold a number against a bound.
    pub fn hides_bound(&self, predicate: Predicate, depth: usize) -> bool {
        let is_order = |relation| !matches!(relation, Relation::Equal | Relation::NotEqual);
        let is_bound = |goal: &Goal| match goal {
            Goal::Compare(_, relation, right) => {
                is_order(*relation)
                    || *relation == Relation::NotEqual
                        && matches!(right, Operand::Value(Value::Number(_)))
            }
            Goal::Aggregate(aggregate, _) => {
                aggregate.negated
                    || aggregate.guards.iter().any(|(relation, _)| is_order(*relation))
            }
            Goal::Atom(inner, _) | Goal::Exists(inner, ..) => self.hides_bound(*inner, depth - 1),
            _ => false,
        };
        depth > 0
            && self.can_unfold(predicate)
            && self.rules_of(predicate).flat_map(|rule| &rule.body).any(is_bound)
    }

    /// For each rule of `predicate`, the goals that derive an atom with these arguments. Their own
    /// slots start at `first`.
    pub fn ways(&self, predicate: Predicate, arguments: &[Operand], first: Slot) -> Vec<Body> {
        let way = |rule: &Rule<Goal>| {
            let pairs =
                arguments.iter().zip(&rule.head).filter(|(argument, _)| !argument.has_any());
            let same = pairs.map(|(argument, own)| {
                Goal::Compare(argument.clone(), Relation::Equal, own.shifted(first))
            });
            Body {
                goals: same.chain(rule.body.iter().map(|goal| goal.shifted(first))).collect(),
                slots: first + rule.slots,
            }
        };
        self.rules_of(predicate).map(way).collect()
    }

    /// Bodies of which one holds whenever `body` does.
    pub fn unfold(&self, body: Body, depth: usize) -> Vec<Body> {
        let changing =
            |goal: &&Goal| matches!(goal, Goal::Atom(predicate, _) if self.changes[*predicate]);
        let is_alone = body.goals.iter().filter(changing).count() == 1;
        let ways = body.goals.iter().enumerate().find_map(|(index, goal)| match goal {
            Goal::Atom(predicate, arguments)
                if is_alone && self.can_unfold(*predicate)
                    || self.hides_bound(*predicate, depth) =>
            {
                Some((index, self.ways(*predicate, arguments, body.slots)))
            }
            _ => None,
        });
        let is_short = |way: &Body| way.goals.len() + body.goals.len() <= MOST_GOALS;
        let Some((index, ways)) = ways.filter(|(_, ways)| depth > 0 && ways.iter().all(is_short))
        else {
            return vec![body];
        };
        let whole = |way: Body| {
            let goals = [&body.goals[..index], &way.goals, &body.goals[index + 1..]].concat();
            self.unfold(Body { goals, slots: way.slots }, depth - 1)
        };
        ways.into_iter().flat_map(whole).collect()
    }
}
