//! Puts goals in an order in which each has the values that it needs, cheap filters first and
//! draws last, so that a rule draws only once the rest of its body holds.

use super::Outside;
use super::goal::{Aggregate, Choice, Element, Goal, Lookup, Predicate, Step};
use super::operand::{Operand, Pattern};
use super::relation::Relation as Rows;
use crate::program::syntax::{AggregateKind, Relation, UnaryOp};

const UNBOUND: Outside = "has a variable that no atom of its body gives a value";

pub(super) struct Scheduler<'a> {
    pub relations: &'a mut [Rows],
    /// By slot.
    pub bound: Vec<bool>,
    /// The rows to expect of each predicate, so that small ones go first. It may be empty.
    pub sizes: &'a [usize],
}

impl Scheduler<'_> {
    /// The steps that bind `result`. The goal numbered `newest` goes first, and sees only the rows
    /// of the last round.
    pub fn order(
        &mut self,
        goals: &[Goal],
        newest: Option<usize>,
        result: &[Operand],
    ) -> Result<Vec<Step>, Outside> {
        let mut waiting: Vec<&Goal> = goals.iter().collect();
        let mut steps = Vec::new();
        if let Some(Goal::Atom(predicate, arguments)) = newest.map(|index| waiting.remove(index)) {
            steps.push(Step::Scan(self.lookup(*predicate, arguments)?, true));
        }
        while let Some(goal) = self.take_next(&mut waiting)? {
            steps.push(self.step(goal)?);
        }
        self.are_known(result).then_some(steps).ok_or(UNBOUND)
    }

    /// Takes the goal that should run next.
    pub fn take_next<'g>(&self, waiting: &mut Vec<&'g Goal>) -> Result<Option<&'g Goal>, Outside> {
        let ranked = waiting
            .iter()
            .enumerate()
            .filter_map(|(index, goal)| Some((self.rank(goal)?, self.rows(goal), index)));
        match ranked.min() {
            Some((_, _, index)) => Ok(Some(waiting.remove(index))),
            None if waiting.is_empty() => Ok(None),
            None => Err(UNBOUND),
        }
    }

    fn is_known(&self, operand: &Operand) -> bool {
        operand.all_slots(&mut |slot| self.bound[slot])
    }

    fn are_known(&self, operands: &[Operand]) -> bool {
        operands.iter().all(|operand| self.is_known(operand))
    }

    fn can_match(&self, operand: &Operand) -> bool {
        pattern(operand, &mut self.bound.clone()).is_some()
    }

    /// About how many rows a goal looks at.
    fn rows(&self, goal: &Goal) -> usize {
        let Goal::Atom(predicate, arguments) = goal else { return 0 };
        let keys = arguments.iter().filter(|argument| self.is_known(argument)).count();
        self.sizes.get(*predicate).map_or(0, |size| size >> (3 * keys).min(31))
    }

    /// How soon a goal should run, or `None` if it cannot yet.
    fn rank(&self, goal: &Goal) -> Option<u8> {
        match goal {
            Goal::Compare(left, relation, right) => {
                match (self.is_known(left), self.is_known(right)) {
                    (true, true) => Some(0),
                    (true, _) => {
                        (*relation == Relation::Equal && self.can_match(right)).then_some(2)
                    }
                    (_, true) => {
                        (*relation == Relation::Equal && self.can_match(left)).then_some(2)
                    }
                    _ => None,
                }
            }
            Goal::Exists(_, arguments, _) => self.are_known(arguments).then_some(1),
            Goal::Atom(_, arguments) if self.are_known(arguments) => Some(1),
            Goal::Atom(_, arguments) => {
                let joins = arguments
                    .iter()
                    .any(|argument| !argument.all_slots(&mut |slot| !self.bound[slot]));
                Some(if joins { 3 } else { 4 })
            }
            Goal::Range(slot, ends) => {
                self.are_known(ends).then_some(if self.bound[*slot] { 0 } else { 5 })
            }
            Goal::Aggregate(aggregate, shared) => {
                let guarded = |(relation, bound): &(Relation, Operand)| {
                    self.is_known(bound) || *relation == Relation::Equal && self.can_match(bound)
                };
                (shared.iter().all(|&slot| self.bound[slot])
                    && aggregate.guards.iter().all(guarded))
                .then_some(6)
            }
            Goal::Call(_, call) => self.are_known(&call.arguments).then_some(7),
            Goal::Choose(_) => Some(8),
        }
    }

    fn pattern(&mut self, operand: &Operand) -> Result<Pattern, Outside> {
        pattern(operand, &mut self.bound).ok_or(UNBOUND)
    }

    pub fn step(&mut self, goal: &Goal) -> Result<Step, Outside> {
        Ok(match goal {
            Goal::Atom(predicate, arguments) => {
                Step::Scan(self.lookup(*predicate, arguments)?, false)
            }
            Goal::Exists(predicate, arguments, wanted) => {
                Step::Exists(self.lookup(*predicate, arguments)?, *wanted)
            }
            Goal::Compare(left, relation, right) => {
                match (self.is_known(left), self.is_known(right)) {
                    (true, true) => Step::Test(left.clone(), *relation, right.clone()),
                    (true, _) => Step::Match(left.clone(), self.pattern(right)?),
                    _ => Step::Match(right.clone(), self.pattern(left)?),
                }
            }
            Goal::Range(slot, ends) => {
                Step::Range(self.pattern(&Operand::Slot(*slot))?, ends.clone())
            }
            Goal::Call(slot, call) => {
                Step::Call(self.pattern(&Operand::Slot(*slot))?, call.clone())
            }
            Goal::Aggregate(Aggregate { kind, elements, guards, negated }, _) => {
                let elements = self.elements(elements, *kind)?;
                let guards = guards
                    .iter()
                    .map(|(relation, bound)| Ok((*relation, self.pattern(bound)?)))
                    .collect::<Result<_, Outside>>()?;
                Step::Aggregate(Aggregate { kind: *kind, elements, guards, negated: *negated })
            }
            Goal::Choose(Choice { offers, predicate, slots }) => {
                let (elements, guards) =
                    (self.elements(&offers.elements, offers.kind)?, offers.guards.clone());
                guards
                    .iter()
                    .all(|(_, bound)| self.is_known(bound))
                    .then_some(())
                    .ok_or(UNBOUND)?;
                self.bound[slots.clone()].fill(true);
                let offers = Aggregate { kind: offers.kind, elements, guards, negated: false };
                Step::Choose(Choice { offers, predicate: *predicate, slots: slots.clone() })
            }
        })
    }

    fn elements(
        &mut self,
        elements: &[Element<Goal>],
        kind: AggregateKind,
    ) -> Result<Vec<Element<Step>>, Outside> {
        let element = |(tuple, condition): &Element<Goal>| {
            let mut local = Scheduler {
                relations: self.relations,
                bound: self.bound.clone(),
                sizes: self.sizes,
            };
            // clingo draws for the `b` of `a : b` whether or not `a`, the last goal, holds.
            let draws = condition.iter().any(|goal| matches!(goal, Goal::Call(..)));
            let held_back = usize::from(draws && kind == AggregateKind::Bare);
            let (first, last) = condition.split_at(condition.len() - held_back);
            let steps = [local.order(first, None, tuple)?, local.order(last, None, tuple)?];
            Ok((tuple.clone(), steps.concat()))
        };
        elements.iter().map(element).collect()
    }

    fn lookup(&mut self, predicate: Predicate, arguments: &[Operand]) -> Result<Lookup, Outside> {
        let is_key = |argument: &Operand| self.is_known(argument) && !argument.has_any();
        let (columns, others): (Vec<usize>, Vec<usize>) =
            (0..arguments.len()).partition(|&column| is_key(&arguments[column]));
        let key = columns.iter().map(|&column| arguments[column].clone()).collect();
        let rest = others
            .into_iter()
            .map(|column| Ok((column, self.pattern(&arguments[column])?)))
            .collect::<Result<_, Outside>>()?;
        Ok(Lookup { predicate, index: self.relations[predicate].index_on(columns), key, rest })
    }
}

/// The pattern that matches what `operand` gives, if its new variables can be solved for.
fn pattern(operand: &Operand, bound: &mut [bool]) -> Option<Pattern> {
    Some(match operand {
        Operand::Any => Pattern::Any,
        _ if !operand.has_any() && operand.all_slots(&mut |slot| bound[slot]) => {
            Pattern::Equal(operand.clone())
        }
        Operand::Slot(slot) => {
            bound[*slot] = true;
            Pattern::Bind(*slot)
        }
        Operand::Function(name, items) => Pattern::Function(
            *name,
            items.iter().map(|item| pattern(item, bound)).collect::<Option<_>>()?,
        ),
        Operand::Unary(UnaryOp::Minus, inner, _) => {
            Pattern::Negated(Box::new(pattern(inner, bound)?))
        }
        _ => {
            let (slot, form) = operand.as_linear()?;
            bound[slot] = true;
            Pattern::Linear(slot, form)
        }
    })
}
