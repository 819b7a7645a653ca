//! Runs a plan: derives atoms stratum by stratum until nothing new follows.

use std::cmp::Ordering;
use std::iter::StepBy;
use std::ops::Range;
use std::sync::Arc;

use super::goal::{Aggregate, Call, Choice, Lookup, Rule, Step};
use super::memory::Memory;
use super::operand::{Operand, Pattern, Site};
use super::strata::Stratum;
use super::value::Value;
use crate::job::Context;
use crate::program::syntax::{AggregateKind, BinaryOp, Span};
use crate::program::{File, Place, no_value, too_deep};
use crate::solver::Functions;
use crate::{Error, Result};

/// Steps between two looks at the clock and the limits.
const BREATH: u64 = 4096;

/// What to do with each way to satisfy some steps.
#[derive(Clone, Copy)]
enum Sink<'p> {
    Derive(&'p Rule<Step>),
    /// Adds a tuple, filled up to a length.
    Collect(&'p [Operand], usize),
    /// Lists so many slots.
    List(usize),
}

pub(super) struct Machine<'a> {
    sites: &'a [(Arc<File>, Span)],
    pub memory: &'a mut Memory,
    functions: Option<&'a mut dyn Functions>,
    context: &'a Context,
    derived: u64,
    /// The steps that it has taken.
    pub steps: u64,
}

impl<'a> Machine<'a> {
    pub fn new(
        sites: &'a [(Arc<File>, Span)],
        memory: &'a mut Memory,
        functions: Option<&'a mut dyn Functions>,
        context: &'a Context,
    ) -> Self {
        Self { sites, memory, functions, context, derived: 0, steps: 0 }
    }

    /// Gives the number of atoms that it derived.
    pub fn run<'s>(mut self, strata: impl IntoIterator<Item = &'s Stratum>) -> Result<u64> {
        strata.into_iter().try_for_each(|stratum| self.complete(stratum))?;
        self.breathe()?;
        for site in std::mem::take(&mut self.memory.scope.undefined) {
            let (file, span) = &self.sites[site];
            self.context.warn(
                self.place(site)
                    .says(no_value(file.source.text().get(span.range()).unwrap_or_default())),
            );
        }
        self.context.count(|statistics| statistics.ground_rules += self.derived);
        Ok(self.derived)
    }

    fn place(&self, site: Site) -> Place {
        let (file, span) = &self.sites[site];
        file.place(span.start)
    }

    pub fn complete(&mut self, stratum: &Stratum) -> Result<()> {
        stratum.once.iter().try_for_each(|rule| self.satisfy(&rule.body, Sink::Derive(rule)))?;
        if stratum.repeated.is_empty() {
            return Ok(());
        }
        for &predicate in &stratum.predicates {
            self.memory.rounds[predicate].clear();
            self.memory.rounds[predicate].push(0);
        }
        loop {
            let Memory { rounds, relations, .. } = self.memory;
            let predicates = || stratum.predicates.iter().copied();
            if predicates()
                .all(|predicate| rounds[predicate].last() == Some(&relations[predicate].len))
            {
                return Ok(());
            }
            predicates().for_each(|predicate| rounds[predicate].push(relations[predicate].len));
            stratum
                .repeated
                .iter()
                .try_for_each(|rule| self.satisfy(&rule.body, Sink::Derive(rule)))?;
        }
    }

    /// Adds the first `slots` slots of each way to satisfy `steps` to the memory's instances, and
    /// tells where each starts.
    pub fn list(&mut self, steps: &[Step], slots: usize) -> Result<StepBy<Range<usize>>> {
        let (first, slots) = (self.memory.instances.len(), slots.max(1));
        self.satisfy(steps, Sink::List(slots))?;
        Ok((first..self.memory.instances.len()).step_by(slots))
    }

    pub fn exists(&mut self, lookup: &Lookup) -> Result<bool> {
        let mut found = false;
        self.scan(lookup, false, |_| Ok(std::mem::replace(&mut found, true)))?;
        Ok(found)
    }

    #[cold]
    pub fn breathe(&mut self) -> Result<()> {
        let Memory { scope, tuples, instances, .. } = &*self.memory;
        if let Some(site) = scope.overflow {
            return Err(Error::input(BinaryOp::QUOTIENT_TOO_LARGE).at(self.place(site)));
        }
        if scope.store.too_deep {
            return Err(Error::Limit(too_deep()));
        }
        if self.derived.max(tuples.len.max(instances.len()).max(scope.store.size()) as u64)
            > self.context.limits.ground_rules
        {
            return Err(self.context.too_many_rules());
        }
        self.context.check()
    }

    fn satisfy(&mut self, steps: &[Step], sink: Sink) -> Result<()> {
        self.steps += 1;
        if self.steps.is_multiple_of(BREATH) || self.memory.scope.store.too_deep {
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
            Step::Exists(lookup, wanted) => self.exists(lookup)? == *wanted,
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
            Step::Choose(choice) => return self.choose(choice, rest, sink),
        };
        if holds { self.satisfy(rest, sink) } else { Ok(()) }
    }

    fn deliver(&mut self, sink: Sink) {
        let Memory { scope, relations, tuples, instances, .. } = self.memory;
        match sink {
            Sink::List(slots) => instances.extend_from_slice(&scope.slots[..slots]),
            Sink::Collect(tuple, length) => {
                let start = scope.stack.len();
                if scope.push_all(tuple) {
                    scope.stack.resize(start + length, Value::NOTHING);
                    tuples.insert(&scope.stack[start..]);
                }
                scope.stack.truncate(start);
            }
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
    #[inline(always)]
    fn scan(
        &mut self,
        lookup: &Lookup,
        newest: bool,
        mut each: impl FnMut(&mut Self) -> Result<bool>,
    ) -> Result<()> {
        let Lookup { predicate, index, key, rest } = lookup;
        let Memory { scope, relations, rounds, .. } = &mut *self.memory;
        let rows = match rounds[*predicate][..] {
            [.., start, end] if newest => start..end,
            _ => 0..relations[*predicate].len,
        };
        let (start, mut next) = (scope.stack.len(), None);
        if !rows.is_empty() && scope.push_all(key) {
            next = relations[*predicate].last(*index, &scope.stack[start..], rows.end);
        }
        while let Some(row) = next.filter(|&row| row >= rows.start) {
            let Memory { scope, relations, .. } = &mut *self.memory;
            let values = relations[*predicate].row(row);
            if rest.iter().all(|(column, pattern)| scope.matches(pattern, values[*column]))
                && !each(self)?
            {
                break;
            }
            let Memory { scope, relations, .. } = &*self.memory;
            next = relations[*predicate].previous(*index, &scope.stack[start..], row);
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
        let Some(functions) = &mut self.functions else { return Ok(None) };
        let term = functions
            .call(&call.name, &arguments)
            .map_err(|error| error.at(self.place(call.site)))?;
        Ok(term.map(|term| self.memory.scope.store.value(&term)))
    }

    /// Leaves the distinct tuples of `aggregate` in the memory.
    fn collect<Bound>(&mut self, aggregate: &Aggregate<Step, Bound>) -> Result<()> {
        let length = aggregate.elements.iter().map(|(tuple, _)| tuple.len()).fold(1, usize::max);
        self.memory.tuples.reset(length);
        let mut elements = aggregate.elements.iter();
        elements.try_for_each(|(tuple, condition)| {
            self.satisfy(condition, Sink::Collect(tuple, length))
        })
    }

    fn choose(&mut self, choice: &Choice<Step>, rest: &[Step], sink: Sink) -> Result<()> {
        self.collect(&choice.offers)?;
        let Memory { scope, tuples, choices, .. } = &mut *self.memory;
        let (mut least, mut most) = (0, i32::MAX);
        for (relation, bound) in &choice.offers.guards {
            let Some(bound) = scope.evaluate(bound) else { return Ok(()) };
            let Value::Number(bound) = bound else { continue };
            let allows = |order| relation.holds(order);
            if !allows(Ordering::Less) {
                least = least.max(bound.saturating_add((!allows(Ordering::Equal)).into()));
            }
            if !allows(Ordering::Greater) {
                most = most.min(bound.saturating_sub((!allows(Ordering::Equal)).into()));
            }
        }
        for offer in choices.pick(tuples, [least, most].map(|count| count.max(0) as usize)) {
            let Memory { scope, choices, .. } = &mut *self.memory;
            if let Some(arguments) = choices.chosen(offer, choice.predicate) {
                scope.slots[choice.slots.clone()].copy_from_slice(&arguments[..choice.slots.len()]);
                self.satisfy(rest, sink)?;
            }
        }
        Ok(())
    }

    /// The count, sum, minimum or maximum.
    pub fn value_of(&mut self, aggregate: &Aggregate<Step, Pattern>) -> Result<Value> {
        self.collect(aggregate)?;
        let Memory { scope, tuples, .. } = &*self.memory;
        let firsts = tuples.rows().map(|tuple| tuple[0]).filter(|&first| first != Value::NOTHING);
        let sum = |lowest: i32| {
            firsts
                .clone()
                .map(|first| if let Value::Number(number) = first { number.max(lowest) } else { 0 })
                .fold(0, i32::wrapping_add)
        };
        let order = |a: &Value, b: &Value| scope.store.compare(*a, *b);
        Ok(match aggregate.kind {
            AggregateKind::Count | AggregateKind::Braces | AggregateKind::Bare => {
                Value::Number(tuples.len as i32)
            }
            AggregateKind::Sum => Value::Number(sum(i32::MIN)),
            AggregateKind::SumPositive => Value::Number(sum(0)),
            AggregateKind::Min => firsts.min_by(order).unwrap_or(Value::SUPREMUM),
            AggregateKind::Max => firsts.max_by(order).unwrap_or(Value::INFIMUM),
        })
    }

    fn aggregate(&mut self, aggregate: &Aggregate<Step, Pattern>) -> Result<bool> {
        let value = self.value_of(aggregate)?;
        let scope = &mut self.memory.scope;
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
