//! Runs a plan: derives atoms stratum by stratum until nothing new follows.

use std::cmp::Ordering;
use std::ops::Range;

use super::goal::{Aggregate, Call, Lookup, Predicate, Rule, Step};
use super::operand::{Operand, Pattern, Scope, Site};
use super::plan::Plan;
use super::relation::Relation;
use super::strata::Stratum;
use super::value::{Name, Value};
use crate::job::{Context, too_many_rules};
use crate::program::syntax::{AggregateKind, BinaryOp};
use crate::program::{Place, Term, no_value, too_deep};
use crate::solver::Functions;
use crate::{Error, Result};

/// Steps between two looks at the clock and the limits.
const BREATH: u32 = 4096;

/// All that a run changes. It is rewound and used again, so that a roll allocates little.
#[derive(Clone)]
pub(super) struct Memory {
    scope: Scope,
    relations: Vec<Relation>,
    /// For each predicate, the rows of the last round.
    newest: Vec<Range<usize>>,
    /// The tuples of the aggregate that is being worked out.
    tuples: Vec<Value>,
    tuple_name: Name,
}

impl Memory {
    pub fn new(mut scope: Scope, relations: Vec<Relation>) -> Self {
        Self {
            tuple_name: scope.store.name(""),
            newest: vec![0..0; relations.len()],
            scope,
            relations,
            tuples: Vec::new(),
        }
    }

    pub fn add(&mut self, predicate: Predicate, arguments: &[Term]) {
        let Scope { store, stack, .. } = &mut self.scope;
        stack.extend(arguments.iter().map(|argument| store.value(argument)));
        self.relations[predicate].insert(stack);
        stack.clear();
    }

    pub fn rows(&self, predicate: Predicate) -> impl Iterator<Item = Vec<Term>> {
        let relation = &self.relations[predicate];
        (0..relation.len).map(|row| self.scope.store.terms(relation.row(row)))
    }

    pub fn rewind(&mut self, start: &Self) {
        self.scope.store.rewind(&start.scope.store);
        self.relations
            .iter_mut()
            .zip(&start.relations)
            .for_each(|(relation, start)| relation.truncate(start.len));
    }
}

/// What to do with each way to satisfy some steps.
#[derive(Clone, Copy)]
enum Sink<'p> {
    Derive(&'p Rule<Step>),
    Collect(&'p [Operand]),
}

pub(super) struct Machine<'a> {
    plan: &'a Plan,
    memory: &'a mut Memory,
    functions: &'a mut dyn Functions,
    context: &'a Context,
    derived: u64,
    until_breath: u32,
}

impl<'a> Machine<'a> {
    pub fn new(
        plan: &'a Plan,
        memory: &'a mut Memory,
        functions: &'a mut dyn Functions,
        context: &'a Context,
    ) -> Self {
        Self { plan, memory, functions, context, derived: 0, until_breath: BREATH }
    }

    /// Gives the number of atoms that it derived.
    pub fn run(mut self) -> Result<u64> {
        let plan = self.plan;
        plan.strata.iter().try_for_each(|stratum| self.complete(stratum))?;
        self.breathe()?;
        for site in std::mem::take(&mut self.memory.scope.undefined) {
            let (file, span) = &plan.sites[site];
            self.context.warn(
                self.place(site)
                    .says(no_value(file.source.text().get(span.range()).unwrap_or_default())),
            );
        }
        self.context.count(|statistics| statistics.ground_rules += self.derived);
        Ok(self.derived)
    }

    fn place(&self, site: Site) -> Place {
        let (file, span) = &self.plan.sites[site];
        file.place(span.start)
    }

    fn complete(&mut self, stratum: &Stratum) -> Result<()> {
        stratum.once.iter().try_for_each(|rule| self.satisfy(&rule.body, Sink::Derive(rule)))?;
        stratum.predicates.iter().for_each(|&predicate| self.memory.newest[predicate] = 0..0);
        while !stratum.repeated.is_empty() {
            let Memory { newest, relations, .. } = self.memory;
            stratum.predicates.iter().for_each(|&predicate| {
                newest[predicate] = newest[predicate].end..relations[predicate].len
            });
            if stratum.predicates.iter().all(|&predicate| newest[predicate].is_empty()) {
                break;
            }
            stratum
                .repeated
                .iter()
                .try_for_each(|rule| self.satisfy(&rule.body, Sink::Derive(rule)))?;
        }
        Ok(())
    }

    #[cold]
    fn breathe(&mut self) -> Result<()> {
        self.until_breath = BREATH;
        let Memory { scope, tuples, .. } = &*self.memory;
        if let Some(site) = scope.overflow {
            return Err(Error::input(BinaryOp::QUOTIENT_TOO_LARGE).at(self.place(site)));
        }
        if scope.store.too_deep {
            return Err(Error::Limit(too_deep()));
        }
        if self.derived.max(tuples.len().max(scope.store.size()) as u64)
            > self.context.limits.ground_rules
        {
            return Err(too_many_rules(self.context.limits.ground_rules));
        }
        self.context.check()
    }

    fn satisfy(&mut self, steps: &[Step], sink: Sink) -> Result<()> {
        self.until_breath -= 1;
        if self.until_breath == 0 || self.memory.scope.store.too_deep {
            self.breathe()?;
        }
        let Some((step, rest)) = steps.split_first() else {
            self.deliver(sink);
            return Ok(());
        };
        let scope = &mut self.memory.scope;
        let holds = match step {
            Step::Scan(lookup, newest) => {
                return self.scan(lookup, *newest, |this| this.satisfy(rest, sink).map(|()| true));
            }
            Step::Exists(lookup, wanted) => {
                let mut found = false;
                self.scan(lookup, false, |_| Ok(std::mem::replace(&mut found, true)))?;
                found == *wanted
            }
            Step::Test(left, relation, right) => {
                let values = scope.evaluate(left).zip(scope.evaluate(right));
                values.is_some_and(|(left, right)| relation.holds(scope.store.compare(left, right)))
            }
            Step::Match(operand, pattern) => {
                scope.evaluate(operand).is_some_and(|value| scope.matches(pattern, value))
            }
            Step::Range(pattern, [low, high]) => {
                let (Some(Value::Number(low)), Some(Value::Number(high))) =
                    (scope.evaluate(low), scope.evaluate(high))
                else {
                    return Ok(());
                };
                match pattern {
                    Pattern::Equal(known) => {
                        let value = scope.evaluate(known);
                        matches!(value, Some(Value::Number(at)) if (low..=high).contains(&at))
                    }
                    _ => {
                        return (low..=high).try_for_each(|number| {
                            self.memory.scope.matches(pattern, Value::Number(number));
                            self.satisfy(rest, sink)
                        });
                    }
                }
            }
            Step::Call(pattern, call) => {
                self.call(call)?.is_some_and(|value| self.memory.scope.matches(pattern, value))
            }
            Step::Aggregate(aggregate) => self.aggregate(aggregate)?,
        };
        if holds { self.satisfy(rest, sink) } else { Ok(()) }
    }

    fn deliver(&mut self, sink: Sink) {
        let Memory { scope, relations, tuples, tuple_name, .. } = self.memory;
        match sink {
            Sink::Collect(tuple) => tuples.extend(scope.build(*tuple_name, tuple)),
            Sink::Derive(rule) => {
                let start = scope.stack.len();
                self.derived += u64::from(
                    scope.push_all(&rule.head)
                        && relations[rule.predicate].insert(&scope.stack[start..]),
                );
                scope.stack.truncate(start);
            }
        }
    }

    /// Binds each matching row in turn and calls `each`, until that returns false.
    fn scan(
        &mut self,
        lookup: &Lookup,
        newest: bool,
        mut each: impl FnMut(&mut Self) -> Result<bool>,
    ) -> Result<()> {
        let Lookup { predicate, index, key, rest } = lookup;
        let rows = if newest {
            self.memory.newest[*predicate].clone()
        } else {
            0..self.memory.relations[*predicate].len
        };
        let start = self.memory.scope.stack.len();
        let mut end =
            if !rows.is_empty() && self.memory.scope.push_all(key) { rows.end } else { rows.start };
        while end > rows.start {
            let Memory { scope, relations, .. } = &mut *self.memory;
            let relation = &mut relations[*predicate];
            let Some(row) = relation
                .last_before(*index, &scope.stack[start..], end)
                .filter(|&row| row >= rows.start)
            else {
                break;
            };
            end = row;
            if rest
                .iter()
                .all(|(column, pattern)| scope.matches(pattern, relation.row(row)[*column]))
                && !each(self)?
            {
                break;
            }
        }
        self.memory.scope.stack.truncate(start);
        Ok(())
    }

    fn call(&mut self, call: &Call) -> Result<Option<Value>> {
        let scope = &mut self.memory.scope;
        let start = scope.stack.len();
        let arguments = (scope.push_all(&call.arguments) && !scope.store.too_deep)
            .then(|| scope.store.terms(&scope.stack[start..]));
        scope.stack.truncate(start);
        let Some(arguments) = arguments else { return Ok(None) };
        let term = self
            .functions
            .call(&call.name, &arguments)
            .map_err(|error| error.at(self.place(call.site)))?;
        Ok(Some(self.memory.scope.store.value(&term)))
    }

    fn aggregate(&mut self, aggregate: &Aggregate<Step, Pattern>) -> Result<bool> {
        self.memory.tuples.clear();
        aggregate
            .elements
            .iter()
            .try_for_each(|(tuple, condition)| self.satisfy(condition, Sink::Collect(tuple)))?;
        let Memory { scope, tuples, .. } = &mut *self.memory;
        tuples.sort_unstable();
        tuples.dedup();
        let store = &scope.store;
        let firsts = tuples.iter().filter_map(|tuple| {
            if let Value::Function(index) = tuple {
                store.parts(*index).2.first().copied()
            } else {
                None
            }
        });
        let sum = |lowest: i32| {
            firsts
                .clone()
                .map(|first| if let Value::Number(number) = first { number.max(lowest) } else { 0 })
                .fold(0, i32::wrapping_add)
        };
        let order = |a: &Value, b: &Value| -> Ordering { store.compare(*a, *b) };
        let value = match aggregate.kind {
            AggregateKind::Count | AggregateKind::Braces | AggregateKind::Bare => {
                Value::Number(tuples.len() as i32)
            }
            AggregateKind::Sum => Value::Number(sum(i32::MIN)),
            AggregateKind::SumPositive => Value::Number(sum(0)),
            AggregateKind::Min => firsts.min_by(order).unwrap_or(Value::Supremum),
            AggregateKind::Max => firsts.max_by(order).unwrap_or(Value::Infimum),
        };
        let mut holds = true;
        for (relation, pattern) in &aggregate.guards {
            holds &= match pattern {
                Pattern::Equal(bound) => match scope.evaluate(bound) {
                    Some(bound) => relation.holds(scope.store.compare(value, bound)),
                    None => return Ok(false),
                },
                _ => scope.matches(pattern, value),
            };
        }
        Ok(holds != aggregate.negated)
    }
}
