//! Finds the stable models of a program, once its draws have a source: in Rust if the program
//! needs no search, else through clingo.

use std::sync::Arc;

use rand::seq::SliceRandom;

use super::calls::{Calls, Source};
use super::gate::GATE;
use super::prepared::Prepared;
use super::{Dice, Draw, Sampler};
use crate::datalog::{Plan, Shown};
use crate::job::{Context, Phase};
use crate::program::syntax::Signature;
use crate::program::{Inputs, Outline, Term};
use crate::solver::{Control, Ending, Found, Functions, Search};
use crate::{Error, Model, Result};

/// Up to this many stable models are listed, so that a pick among them is exactly uniform and does
/// not depend on the order of the rules.
const LISTED_MODELS: u64 = 1000;

/// Which evaluator a sampler may use. Both give the same models.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Engine {
    /// The compiled one where the program allows it, else clingo.
    #[default]
    Either,
    /// Always clingo.
    Clingo,
    /// Only the compiled one. A program that needs clingo is an error.
    Compiled,
}

/// Which evaluator ran.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Evaluation {
    /// The compiled one.
    Compiled,
    /// clingo, for this reason.
    Clingo(String),
}

impl Evaluation {
    /// `compiled` or `clingo`, and why.
    pub fn describe(&self) -> (&'static str, &str) {
        match self {
            Self::Compiled => ("compiled", "the rules need no search"),
            Self::Clingo(reason) => ("clingo", reason),
        }
    }
}

pub(crate) struct Evaluator<'a> {
    sampler: &'a Sampler,
    prepared: Arc<Prepared>,
    /// Facts beyond the sampler's own, for every evaluation.
    pub facts: Vec<Term>,
    /// Predicates to show as if the rules did.
    pub also_shown: Vec<Signature>,
    context: &'a Context,
}

impl<'a> Evaluator<'a> {
    /// Checks the program. `given` are predicates that the caller will supply.
    pub fn new(sampler: &'a Sampler, given: &[Signature], context: &'a Context) -> Result<Self> {
        let prepared = Prepared::of(&sampler.inputs, context)?;
        prepared.check(&sampler.inputs, given, &sampler.distributions, context)?;
        if let (Engine::Compiled, Err(rule)) = (sampler.engine, &prepared.plan) {
            return Err(Error::input(format!(
                "{rule}, so it needs the solver and cannot be sampled at once; change the rule, \
                 or use sample()"
            )));
        }
        context.set_adviser(sampler.inputs.program.clone());
        context.enter(Phase::Grounding);
        Ok(Self { sampler, prepared, facts: Vec::new(), also_shown: Vec::new(), context })
    }

    pub fn inputs(&self) -> &Inputs {
        &self.sampler.inputs
    }

    pub fn outline(&self) -> &Outline {
        &self.prepared.outline
    }

    pub fn evaluation(&self) -> Evaluation {
        match &self.prepared.plan {
            _ if self.sampler.engine == Engine::Clingo => {
                Evaluation::Clingo("it was asked for".to_owned())
            }
            Err(rule) => Evaluation::Clingo(rule.to_string()),
            Ok(_) => Evaluation::Compiled,
        }
    }

    fn plan(&self) -> Option<&Plan> {
        self.prepared.plan.as_ref().ok().filter(|_| self.sampler.engine != Engine::Clingo)
    }

    /// All stable models, sorted.
    pub fn all_models(&self, source: &mut Source) -> Result<Vec<Model>> {
        let mut source = |distribution: &Term, signature: &[Term]| source(distribution, signature);
        let mut calls = Calls::new(&mut source, &self.sampler.distributions, self.context);
        if let Some(plan) = self.plan() {
            return Ok(Vec::from_iter(self.run(
                plan,
                &[],
                Shown::Also(&self.also_shown),
                &mut calls,
            )?));
        }
        let mut found = Found::default();
        self.ground(&[], &mut calls)?.collect(Search::default(), &mut found)?;
        self.context.check()?;
        Ok(tidy(found.models))
    }

    /// One sample with `facts` added: `wanted` of its stable models (0 for all) in random order.
    pub fn sample(
        &self,
        facts: &[Term],
        dice: Dice,
        wanted: u64,
    ) -> Result<(Vec<Model>, Vec<Draw>)> {
        self.drawing(dice, |calls| match self.plan() {
            Some(plan) => {
                Ok(Vec::from_iter(self.run(plan, facts, Shown::Also(&self.also_shown), calls)?))
            }
            None => self.pick(self.ground(facts, calls)?, dice, wanted),
        })
    }

    /// The atoms of `predicates` that rules can derive with `facts`, each with whether it is
    /// certain.
    pub fn derivable(
        &self,
        facts: &[Term],
        predicates: &[Signature],
        dice: Dice,
    ) -> Result<Vec<(Term, bool)>> {
        let (atoms, _) = self.drawing(dice, |calls| match self.plan() {
            Some(plan) => Ok(self
                .run(plan, facts, Shown::Only(predicates), calls)?
                .into_iter()
                .flatten()
                .map(|atom| (atom, true))
                .collect()),
            None => self.ground(facts, calls)?.derivable(predicates),
        })?;
        Ok(atoms)
    }

    fn drawing<T>(
        &self,
        dice: Dice,
        evaluate: impl FnOnce(&mut Calls) -> Result<T>,
    ) -> Result<(T, Vec<Draw>)> {
        let mut source =
            |distribution: &Term, signature: &[Term]| dice.draw(distribution, signature);
        let mut calls = Calls::new(&mut source, &self.sampler.distributions, self.context);
        Ok((evaluate(&mut calls)?, calls.into_draws()))
    }

    fn run(
        &self,
        plan: &Plan,
        facts: &[Term],
        shown: Shown,
        calls: &mut Calls,
    ) -> Result<Option<Model>> {
        plan.run([&self.sampler.inputs.facts, &self.facts, facts], shown, calls, self.context)
    }

    fn ground(&self, facts: &[Term], calls: &mut dyn Functions) -> Result<Control<'a>> {
        let mut inputs = Inputs {
            program: self.prepared.for_clingo(&self.sampler.inputs.program)?,
            ..self.sampler.inputs.clone()
        };
        inputs.facts.extend(self.facts.iter().chain(facts).cloned());
        inputs.program.add_shows(&self.also_shown)?;
        Control::ground(&inputs, Some(calls), self.context)
    }

    fn pick(&self, mut control: Control, dice: Dice, wanted: u64) -> Result<Vec<Model>> {
        let mut found = Found::default();
        let listed = if wanted == 0 { 0 } else { LISTED_MODELS + 1 };
        let ending = control.collect(Search { models: listed, ..Search::default() }, &mut found)?;
        if ending == Ending::Stopped && found.optimal != Some(false) {
            found = Found::default();
            control.collect(
                Search { models: wanted, random: Some(dice.stream("models")), ..Search::default() },
                &mut found,
            )?;
        }
        // A best model so far would depend on the clock.
        if found.optimal == Some(false) {
            self.context.check()?;
        }
        let mut models = tidy(found.models);
        models.shuffle(&mut dice.stream("pick"));
        models.truncate(if wanted == 0 { usize::MAX } else { wanted as usize });
        Ok(models)
    }
}

fn tidy(mut models: Vec<Model>) -> Vec<Model> {
    models.iter_mut().for_each(|model| model.retain(|atom| atom.arguments_of(GATE).is_none()));
    models.sort_unstable();
    models
}
