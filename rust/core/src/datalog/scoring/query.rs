//! Plans how to list the instances of a body, and how to grade and blame each.

use super::unfold::{Body, DEPTH, Definitions};
use crate::datalog::Outside;
use crate::datalog::goal::{Goal, Predicate, Step};
use crate::datalog::operand::Operand;
use crate::datalog::relation::Relation as Rows;
use crate::datalog::schedule::Scheduler;
use crate::datalog::value::Value;
use crate::program::syntax::Relation;

pub(super) struct Query {
    pub steps: Vec<Step>,
    pub slots: usize,
    /// The conditions that have a distance to their opposite.
    pub measures: Vec<Measure>,
    /// The atoms of recursive predicates.
    pub chains: Vec<(Predicate, Vec<Operand>)>,
    /// The terms that an instance is about.
    pub subjects: Vec<Operand>,
}

/// A step that binds nothing.
pub(super) struct Measure {
    pub step: Step,
    /// If it is about an atom, the ways in which that could come to hold.
    pub near_misses: Vec<Query>,
}

pub(super) struct Planner<'a> {
    pub definitions: &'a Definitions<'a>,
    pub relations: &'a mut [Rows],
    pub sizes: &'a [usize],
    pub is_recursive: &'a [bool],
    /// The most slots of any query.
    pub slots: usize,
}

impl Planner<'_> {
    fn scheduler(&mut self, bound: &[bool], slots: usize) -> Scheduler<'_> {
        let mut bound = bound.to_vec();
        bound.resize(slots, false);
        self.slots = self.slots.max(slots);
        Scheduler { relations: self.relations, bound, sizes: self.sizes }
    }

    /// Lists the instances of a constraint, and measures how far each is from not holding.
    pub fn violations(&mut self, body: &Body, is_graded: bool) -> Result<Query, Outside> {
        let mut scheduler = self.scheduler(&[], body.slots);
        let (steps, bound) = (scheduler.order(&body.goals, None, &[])?, scheduler.bound);
        let fixed = self.fixed_slots(body);
        let is_fixed = |operand: &Operand| operand.all_slots(&mut |slot| fixed[slot]);
        let (mut measures, mut chains) = (Vec::new(), Vec::new());
        for goal in body.goals.iter().filter(|_| is_graded) {
            let near_misses = match goal {
                Goal::Compare(left, relation, right)
                    if *relation != Relation::Equal && !(is_fixed(left) && is_fixed(right)) =>
                {
                    Vec::new()
                }
                Goal::Range(slot, _) if !fixed[*slot] => Vec::new(),
                Goal::Aggregate(..) if self.changes(goal) => Vec::new(),
                Goal::Exists(predicate, arguments, false) if self.changes(goal) => {
                    match self.near_misses(*predicate, arguments, (&bound, &fixed), DEPTH)? {
                        ways if ways.is_empty() => continue,
                        ways => ways,
                    }
                }
                Goal::Atom(predicate, arguments) if self.is_recursive[*predicate] => {
                    chains.push((*predicate, arguments.clone()));
                    continue;
                }
                _ => continue,
            };
            measures.push(Measure {
                step: self.scheduler(&bound, body.slots).step(goal)?,
                near_misses,
            });
        }
        Ok(Query {
            steps,
            slots: body.slots,
            measures,
            chains,
            subjects: subjects(&body.goals, &bound),
        })
    }

    fn changes(&self, goal: &Goal) -> bool {
        let mut changes = false;
        goal.reads(&mut |predicate, _| changes |= self.definitions.changes[predicate]);
        changes
    }

    /// The slots whose values come from what is the same in every run.
    fn fixed_slots(&self, body: &Body) -> Vec<bool> {
        let mut fixed = vec![false; body.slots];
        for goal in body.goals.iter().cycle().take(DEPTH * body.goals.len()) {
            let is_fixed = |operand: &Operand| operand.all_slots(&mut |slot| fixed[slot]);
            let settled = match goal {
                Goal::Atom(_, arguments) if !self.changes(goal) => arguments.clone(),
                Goal::Compare(left, Relation::Equal, right)
                    if is_fixed(left) || is_fixed(right) =>
                {
                    vec![left.clone(), right.clone()]
                }
                // A range in the place of an argument only tests what the atom gives.
                Goal::Range(slot, ends)
                    if ends.iter().all(is_fixed) && !is_matched(*slot, &body.goals) =>
                {
                    vec![Operand::Slot(*slot)]
                }
                _ => continue,
            };
            for operand in settled {
                operand.all_slots(&mut |slot| {
                    fixed[slot] = true;
                    true
                });
            }
        }
        fixed
    }

    /// The ways to derive an atom, or else the atoms that differ from it only in fixed numbers.
    fn near_misses(
        &mut self,
        predicate: Predicate,
        arguments: &[Operand],
        (bound, fixed): (&[bool], &[bool]),
        depth: usize,
    ) -> Result<Vec<Query>, Outside> {
        let is_fixed =
            |operand: &Operand| operand.all_slots(&mut |slot| fixed.get(slot) == Some(&true));
        let definitions = self.definitions;
        let ways = if depth == 0 || !definitions.changes[predicate] {
            Vec::new()
        } else if definitions.hides_bound(predicate, depth)
            || definitions.can_unfold(predicate) && arguments.is_empty()
        {
            definitions.ways(predicate, arguments, bound.len())
        } else {
            let mut body = Body { goals: Vec::new(), slots: bound.len() };
            let loose =
                arguments.iter().map(|argument| loosened(argument, &is_fixed, &mut body)).collect();
            let is_loose = !body.goals.is_empty();
            body.goals.push(Goal::Atom(predicate, loose));
            Vec::from_iter(is_loose.then_some(body))
        };
        ways.iter().map(|way| self.attempts(way, (bound, fixed), depth)).collect()
    }

    /// Lists the values that `body` could hold for, and measures how far each is from that.
    fn attempts(
        &mut self,
        body: &Body,
        (outer, fixed): (&[bool], &[bool]),
        depth: usize,
    ) -> Result<Query, Outside> {
        let (mut steps, mut measures, mut waiting) =
            (Vec::new(), Vec::new(), body.goals.iter().collect());
        let mut bound = self.scheduler(outer, body.slots).bound;
        loop {
            let mut scheduler = self.scheduler(&bound, body.slots);
            let Some(goal) = scheduler.take_next(&mut waiting)? else { break };
            let step = scheduler.step(goal)?;
            if scheduler.bound != bound || matches!(step, Step::Match(..)) {
                bound = scheduler.bound;
                steps.push(step);
                continue;
            }
            let near_misses = match goal {
                Goal::Atom(predicate, arguments) => {
                    self.near_misses(*predicate, arguments, (&bound, fixed), depth - 1)?
                }
                _ => Vec::new(),
            };
            measures.push(Measure { step, near_misses });
        }
        Ok(Query {
            steps,
            slots: body.slots,
            measures,
            chains: Vec::new(),
            subjects: subjects(&body.goals, &bound),
        })
    }
}

fn is_matched(slot: usize, goals: &[Goal]) -> bool {
    let has_slot = |argument: &Operand| !argument.all_slots(&mut |other| other != slot);
    goals
        .iter()
        .any(|goal| matches!(goal, Goal::Atom(_, arguments) if arguments.iter().any(has_slot)))
}

/// `operand` with a new slot for each fixed number or pair, and in `body` the goals that compare them.
fn loosened(operand: &Operand, is_fixed: &impl Fn(&Operand) -> bool, body: &mut Body) -> Operand {
    match operand {
        Operand::Function(name, items) => Operand::Function(
            *name,
            items.iter().map(|item| loosened(item, is_fixed, body)).collect(),
        ),
        Operand::Value(Value::Number(_) | Value::Pair(_)) | Operand::Slot(_)
            if is_fixed(operand) =>
        {
            let slot = Operand::Slot(body.slots);
            body.slots += 1;
            // Unlike an equation, these cannot bind the slot before the atom does.
            let sides = [Relation::LessOrEqual, Relation::GreaterOrEqual];
            body.goals.extend(sides.map(|side| Goal::Compare(slot.clone(), side, operand.clone())));
            slot
        }
        _ => operand.clone(),
    }
}

/// The known arguments of the atoms in `goals`.
fn subjects(goals: &[Goal], bound: &[bool]) -> Vec<Operand> {
    let of = |goal: &Goal| match goal {
        Goal::Atom(_, arguments) | Goal::Exists(_, arguments, _) => {
            let is_known = |argument: &&Operand| {
                !argument.has_any() && argument.all_slots(&mut |slot| bound[slot])
            };
            arguments.iter().filter(is_known).cloned().collect()
        }
        Goal::Aggregate(aggregate, _) => aggregate
            .elements
            .iter()
            .flat_map(|(_, condition)| subjects(condition, bound))
            .collect(),
        _ => Vec::new(),
    };
    goals.iter().flat_map(of).collect()
}
