//! Grades one instance of a constraint: 1 if it is merely broken, and more the farther some number
//! is from its bound.

use super::query::{Measure, Query};
use crate::Result;
use crate::datalog::goal::Step;
use crate::datalog::machine::Machine;
use crate::datalog::operand::{Operand, Pattern};
use crate::datalog::value::Value;
use crate::program::syntax::{AggregateKind, Relation};

/// A recursive atom counts less the more rounds it takes to derive, since a longer chain is nearer to
/// breaking. The grade halves about every round at first, and ever more slowly after this many.
const LONG_CHAIN: f64 = 8.0;

/// The first rounds of such a chain, whose atoms are blamed with its end.
const EARLY_ROUNDS: usize = 3;

pub(super) struct Grader<'a> {
    pub machine: Machine<'a>,
    /// The distance of what has none: more than any that is likely.
    pub far: f64,
    /// If they are wanted, the terms that the instance is about, and those that it counts.
    pub subjects: Option<[Vec<Value>; 2]>,
}

impl Grader<'_> {
    /// Binds the slots of the listed instance that starts at `start`.
    pub fn recall(&mut self, query: &Query, start: usize) {
        let memory = &mut *self.machine.memory;
        memory.scope.slots[..query.slots]
            .copy_from_slice(&memory.instances[start..][..query.slots]);
    }

    /// The terms that a listed instance is about, and those that it counts.
    pub fn subjects_of(&mut self, query: &Query, start: usize) -> Result<[Vec<Value>; 2]> {
        self.subjects = Some(Default::default());
        self.recall(query, start);
        self.grade(query)?;
        Ok(self.subjects.take().unwrap_or_default())
    }

    pub fn grade(&mut self, query: &Query) -> Result<f64> {
        self.note(&query.subjects);
        let mut least: Option<f64> = None;
        for measure in &query.measures {
            least = least.into_iter().chain(self.distance_to_false(measure)?).reduce(f64::min);
        }
        let mut grade = least.unwrap_or(1.0).max(1.0);
        for (predicate, arguments) in &query.chains {
            let memory = &mut *self.machine.memory;
            let (scope, relation) = (&mut memory.scope, &mut memory.relations[*predicate]);
            let row = scope
                .push_all(arguments)
                .then(|| relation.last(0, &scope.stack, relation.len))
                .flatten();
            scope.stack.clear();
            let round = memory.rounds[*predicate].partition_point(|&end| Some(end) <= row);
            let slack = LONG_CHAIN / (LONG_CHAIN + round.saturating_sub(1) as f64);
            let steep = (slack * slack) * (slack * slack);
            grade *= steep * steep + 1e-4 * slack;
            // The chain can be broken anywhere, and near its start it has the fewest ways round.
            if let Some([_, counted]) = &mut self.subjects {
                let early =
                    memory.rounds[*predicate].get(round.min(EARLY_ROUNDS)).copied().unwrap_or(0);
                counted.extend(relation.rows().take(early).flatten());
            }
        }
        Ok(grade)
    }

    fn note(&mut self, operands: &[Operand]) {
        let scope = &mut self.machine.memory.scope;
        if let Some([subjects, _]) = &mut self.subjects {
            subjects.extend(operands.iter().filter_map(|operand| scope.evaluate(operand)));
        }
    }

    /// `None` if it has no size.
    fn distance_to_false(&mut self, measure: &Measure) -> Result<Option<f64>> {
        if !measure.near_misses.is_empty() {
            return self.nearest(&measure.near_misses).map(Some);
        }
        let (sides, is_negated) = self.sides(&measure.step)?;
        if is_negated {
            return Ok(Some(sides.into_iter().map(|side| self.gap(side)).sum()));
        }
        let numbers = sides.into_iter().filter(|side| {
            matches!(side, (Value::Number(_), relation, Value::Number(_)) if *relation != Relation::Equal)
        });
        Ok(numbers
            .map(|(left, relation, right)| self.gap((left, relation.negated(), right)))
            .reduce(f64::min))
    }

    fn distance_to_true(&mut self, measure: &Measure) -> Result<f64> {
        let (lookup, wanted) = match &measure.step {
            Step::Scan(lookup, _) => (lookup, true),
            Step::Exists(lookup, wanted) => (lookup, *wanted),
            step => {
                let (sides, is_negated) = self.sides(step)?;
                let gaps = sides.into_iter().map(|(left, relation, right)| {
                    self.gap((left, if is_negated { relation.negated() } else { relation }, right))
                });
                return Ok(if is_negated { gaps.fold(self.far, f64::min) } else { gaps.sum() });
            }
        };
        Ok(match self.machine.exists(lookup)? == wanted {
            true => 0.0,
            false if measure.near_misses.is_empty() => 1.0,
            false => self.nearest(&measure.near_misses)?.max(1.0),
        })
    }

    /// The distance of the instance of `ways` that comes nearest to holding.
    fn nearest(&mut self, ways: &[Query]) -> Result<f64> {
        let (mut least, subjects) = (self.far, self.subjects.take());
        let (first, mut best) = (self.machine.memory.instances.len(), None);
        for way in ways {
            for start in self.machine.list(&way.steps, way.slots)? {
                self.recall(way, start);
                let mut distance = 0.0;
                for measure in &way.measures {
                    if distance < least {
                        distance += self.distance_to_true(measure)?;
                    }
                }
                if distance < least {
                    (least, best) = (distance, Some((way, start)));
                }
            }
        }
        self.subjects = subjects;
        if let Some((way, start)) = best.filter(|_| self.subjects.is_some()) {
            self.recall(way, start);
            self.note(&way.subjects);
            way.measures.iter().try_for_each(|measure| self.distance_to_true(measure).map(drop))?;
        }
        self.machine.memory.instances.truncate(first);
        Ok(least)
    }

    /// The comparisons that `step` makes, and whether it denies that they all hold.
    fn sides(&mut self, step: &Step) -> Result<(impl Iterator<Item = Side> + use<>, bool)> {
        let (mut sides, mut is_negated) = ([None; 3], false);
        let evaluate = |this: &mut Self, operand| {
            this.machine.memory.scope.evaluate(operand).unwrap_or(Value::INFIMUM)
        };
        match step {
            Step::Test(left, relation, right) => {
                sides[0] = Some((evaluate(self, left), *relation, evaluate(self, right)))
            }
            Step::Range(Pattern::Equal(value), [low, high]) => {
                let value = evaluate(self, value);
                sides[0] = Some((value, Relation::GreaterOrEqual, evaluate(self, low)));
                sides[1] = Some((value, Relation::LessOrEqual, evaluate(self, high)));
            }
            Step::Aggregate(aggregate) => {
                let value = self.machine.value_of(aggregate)?;
                // The first term of `{ }` only tells predicates apart.
                let skipped = usize::from(aggregate.kind == AggregateKind::Braces);
                if let Some([_, counted]) = &mut self.subjects {
                    counted.extend(
                        self.machine.memory.tuples.rows().flat_map(|tuple| &tuple[skipped..]),
                    );
                }
                for (side, (relation, bound)) in sides.iter_mut().zip(&aggregate.guards) {
                    if let Pattern::Equal(bound) = bound {
                        *side = Some((value, *relation, evaluate(self, bound)));
                    }
                }
                is_negated = aggregate.negated;
            }
            _ => {}
        }
        Ok((sides.into_iter().flatten(), is_negated))
    }

    /// How far a comparison is from holding.
    fn gap(&self, (left, relation, right): Side) -> f64 {
        let store = &self.machine.memory.scope.store;
        if relation.holds(store.compare(left, right)) {
            return 0.0;
        }
        let apart = match (left, right, store.as_point(left).zip(store.as_point(right))) {
            (Value::Number(left), Value::Number(right), _) => f64::from(left.abs_diff(right)),
            (.., Some((a, b))) => (0..3).map(|axis| f64::from(a[axis].abs_diff(b[axis]))).sum(),
            _ if left == right => 0.0,
            _ => self.far,
        };
        apart
            + f64::from(matches!(relation, Relation::Less | Relation::Greater | Relation::NotEqual))
    }
}

type Side = (Value, Relation, Value);
