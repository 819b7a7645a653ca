//! Says how badly some facts break a program's constraints, quickly enough to guide a search.
//!
//! Unlike a sampler's plan, it takes choice rules, which the caller steers through [`Choices`], and
//! it leaves out what needs clingo instead of refusing the program.

mod grade;
mod plan;
mod query;
mod rules;
mod unfold;

use std::collections::BTreeMap;
use std::iter::StepBy;
use std::ops::Range;
use std::sync::Arc;

use rand::seq::IteratorRandom;

use super::choices::{Choices, Offer};
use super::goal::Predicate;
use super::lower::SHOWN;
use super::machine::Machine;
use super::memory::Memory;
use super::operand::Operand;
use super::value::{Store, TUPLE, Value};
use crate::job::Context;
use crate::program::syntax::{Signature, Span};
use crate::program::{File, Program, Term};
use crate::seed::Random;
use crate::solver::Cost;
use crate::{Model, Result};
use grade::Grader;
pub(crate) use plan::Interface;
use plan::Plan;

/// Instances of one constraint that are blamed: a quarter of them, within these bounds.
const BLAMED: [usize; 2] = [4, 128];

#[derive(Debug, Clone, Default)]
pub(crate) struct Score {
    /// For each statement that judges, the sum of the grades of its broken instances.
    pub grades: Vec<f64>,
    /// For each, the number of those instances.
    pub counts: Vec<usize>,
    pub cost: Cost,
}

/// A broken instance of a constraint, or one of a preference.
#[derive(Default)]
pub(crate) struct Blame {
    pub statement: usize,
    /// The terms that it is about, and those that its aggregates count.
    pub subjects: [Vec<Value>; 2],
}

/// A broken instance of a constraint, for a message.
pub(crate) struct Fault {
    pub statement: (Arc<File>, Span),
    /// What waives it, if it is about a setting.
    pub switch: Option<Term>,
    /// As in [`Blame`].
    pub subjects: [Vec<Term>; 2],
}

pub(crate) struct Scorer<'a> {
    plan: Plan,
    memory: Memory,
    /// The terms that every run starts with.
    terms: Option<Store>,
    /// For each check of the last run, where its instances start.
    listed: Vec<StepBy<Range<usize>>>,
    far: f64,
    context: &'a Context,
    /// The steps of all runs.
    pub work: u64,
}

impl<'a> Scorer<'a> {
    /// All files must be parsed.
    pub fn new(
        program: &Program,
        constants: &BTreeMap<String, Term>,
        facts: &[Term],
        interface: &Interface,
        context: &'a Context,
    ) -> Result<Self> {
        let (plan, memory) = Plan::new(program, constants, facts, interface, context)?;
        let far = 4.0 * interface.size as f64;
        Ok(Self { plan, memory, terms: None, listed: Vec::new(), far, context, work: 0 })
    }

    /// Whether a run that breaks nothing may still be no answer set of the whole program.
    pub fn is_partial(&self) -> bool {
        self.plan.is_partial
    }

    /// Whether a run has all rows of `signature`.
    pub fn knows(&self, signature: &Signature) -> bool {
        self.predicate(signature).is_none_or(|predicate| !self.plan.left_out.contains(&predicate))
    }

    /// For each statement that judges, whether choices bear on it.
    pub fn statements(&self) -> &[bool] {
        &self.plan.has_choices
    }

    pub fn predicate(&self, signature: &Signature) -> Option<Predicate> {
        self.plan.signatures.iter().position(|known| known == signature)
    }

    /// Whether the body of a statement that judges has a predicate with one of `names`.
    pub fn mentions(&self, statement: usize, names: &[&str]) -> bool {
        let checks = self.plan.checks.iter().filter(|check| check.statement == statement);
        checks
            .flat_map(|check| &check.reads)
            .any(|&read| names.contains(&self.plan.signatures[read].name.as_str()))
    }

    /// Whether a run needs the rows of a given predicate, if it is to give an answer or if not.
    pub fn reads(&self, predicate: Predicate, for_answer: bool) -> bool {
        self.plan.is_read[usize::from(for_answer)][predicate]
    }

    /// Terms that are made before the first run stay valid, and others until they are forgotten.
    pub fn terms(&mut self) -> &mut Store {
        &mut self.memory.scope.store
    }

    pub fn choices(&mut self) -> &mut Choices {
        &mut self.memory.choices
    }

    /// Forgets the choices and the terms of all runs.
    pub fn forget(&mut self) {
        self.memory.choices = Choices::default();
        self.terms.iter().for_each(|terms| self.memory.scope.store.rewind(terms));
    }

    /// Whether `cost` is nothing, and no preference can make it less.
    pub fn is_least(&self, cost: &Cost) -> bool {
        let mut tuples = self.plan.checks.iter().filter_map(|check| check.cost.as_ref());
        !self.is_partial()
            && cost.sums().iter().all(|&sum| sum == 0)
            && tuples.all(|tuple| matches!(tuple[0], Operand::Value(Value::Number(0..))))
    }

    /// Starts a run, with no rows given yet.
    pub fn begin(&mut self) {
        let Memory { scope, relations, instances, choices, .. } = &mut self.memory;
        self.terms.get_or_insert_with(|| scope.store.clone());
        self.plan
            .changing
            .iter()
            .for_each(|&(predicate, rows)| relations[predicate].truncate(rows));
        scope.undefined.clear();
        instances.clear();
        choices.begin();
        self.listed.clear();
    }

    /// Adds a row that the predicate does not have yet.
    #[inline]
    pub fn give(&mut self, predicate: Predicate, row: &[Value]) {
        self.work += 1;
        self.memory.relations[predicate].push(row);
    }

    /// Finishes the run, unless its grades times their `weights` come to more than `limit`.
    pub fn score(&mut self, weights: &[f64], limit: f64) -> Result<Option<Score>> {
        let Self { plan, memory, listed, .. } = self;
        let machine = Machine::new(&plan.sites, memory, None, self.context);
        let mut grader = Grader { machine, far: self.far, subjects: None };
        let statements = plan.has_choices.len();
        let mut score = Score {
            grades: vec![0.0; statements],
            counts: vec![0; statements],
            cost: Cost::default(),
        };
        let (mut total, mut costs) = (0.0, Vec::new());
        for check in &plan.checks {
            check
                .strata
                .iter()
                .try_for_each(|&stratum| grader.machine.complete(&plan.strata[stratum]))?;
            let instances = grader.machine.list(&check.query.steps, check.query.slots)?;
            listed.push(instances.clone());
            for start in instances {
                grader.recall(&check.query, start);
                let scope = &mut grader.machine.memory.scope;
                if let Some(tuple) = &check.cost {
                    costs.extend(scope.build(TUPLE, tuple));
                    continue;
                }
                let grade = grader.grade(&check.query)?;
                score.grades[check.statement] += grade;
                score.counts[check.statement] += 1;
                total += grade * weights[check.statement];
                if total > limit {
                    self.work += grader.machine.steps;
                    return Ok(None);
                }
            }
        }
        plan.taken_strata
            .iter()
            .try_for_each(|&stratum| grader.machine.complete(&plan.strata[stratum]))?;
        grader.machine.breathe()?;
        self.work += grader.machine.steps + costs.len() as u64;
        score.cost = self.sum(costs);
        Ok(Some(score))
    }

    /// Adds up the weights of the distinct `tuples`, for each priority.
    fn sum(&self, tuples: Vec<Value>) -> Cost {
        let store = &self.memory.scope.store;
        let stated = self.plan.checks.iter().filter_map(|check| match check.cost.as_ref()?[1] {
            Operand::Value(Value::Number(priority)) => Some((priority, 0)),
            _ => None,
        });
        let distinct: hashbrown::HashSet<Value> = tuples.into_iter().collect();
        let weights = distinct.into_iter().filter_map(|tuple| match *store.parts(tuple)?.2 {
            [Value::Number(weight), Value::Number(priority), ..] => Some((priority, weight.into())),
            _ => None,
        });
        stated.chain(weights).collect()
    }

    /// Some of the instances of each statement, from a run that has finished.
    pub fn blame(&mut self, random: &mut Random) -> Result<Vec<Blame>> {
        let machine = Machine::new(&self.plan.sites, &mut self.memory, None, self.context);
        let (mut grader, mut blames) =
            (Grader { machine, far: self.far, subjects: None }, Vec::new());
        for (check, instances) in self.plan.checks.iter().zip(&self.listed) {
            for _ in 0..(instances.len() / 4).clamp(BLAMED[0], BLAMED[1]).min(instances.len()) {
                let Some(start) = instances.clone().choose(random) else { continue };
                blames.push(Blame {
                    statement: check.statement,
                    subjects: grader.subjects_of(&check.query, start)?,
                });
            }
        }
        self.work += grader.machine.steps;
        Ok(blames)
    }

    /// The broken instances of a run that has finished, up to `most` for each constraint.
    pub fn faults(&mut self, most: usize) -> Result<Vec<Fault>> {
        let machine = Machine::new(&self.plan.sites, &mut self.memory, None, self.context);
        let (mut grader, mut faults) =
            (Grader { machine, far: self.far, subjects: None }, Vec::new());
        for (check, instances) in
            self.plan.checks.iter().zip(&self.listed).filter(|(check, _)| check.cost.is_none())
        {
            for start in instances.clone().take(most) {
                let [subjects, counted] = grader.subjects_of(&check.query, start)?;
                let scope = &mut grader.machine.memory.scope;
                let switch = check
                    .switch
                    .as_ref()
                    .and_then(|key| scope.evaluate(key))
                    .map(|key| scope.store.term(key));
                let subjects = [subjects, counted].map(|values| scope.store.terms(&values));
                faults.push(Fault {
                    statement: self.plan.sites[check.site].clone(),
                    switch,
                    subjects,
                });
            }
        }
        Ok(faults)
    }

    /// The shown atoms of a run that has finished, and was given all that the answer reads.
    pub fn answer(&mut self) -> Result<Model> {
        let strata = self.plan.last_strata.iter().map(|&stratum| &self.plan.strata[stratum]);
        Machine::new(&self.plan.sites, &mut self.memory, None, self.context).run(strata)?;
        let mut model: Model = self.memory.rows(SHOWN).flatten().collect();
        model.extend(self.plan.shown.iter().flat_map(|&predicate| self.atoms(predicate)));
        model.sort_unstable();
        model.dedup();
        Ok(model)
    }

    /// The atoms of a predicate in the last run.
    pub fn atoms(&self, predicate: Predicate) -> impl Iterator<Item = Term> {
        let name = &self.plan.signatures[predicate].name;
        self.memory.rows(predicate).map(move |arguments| Term::function(name, arguments))
    }

    /// The atoms that the kept run has chosen.
    pub fn chosen(&self) -> Vec<Term> {
        let Memory { choices, scope, .. } = &self.memory;
        let atom = |offer: &Offer| {
            let Signature { name, arity } = &self.plan.signatures[offer.predicate];
            Term::function(name, scope.store.terms(&choices.arguments(offer)[..*arity]))
        };
        choices.offers().iter().filter(|offer| offer.is_chosen).map(atom).collect()
    }
}
