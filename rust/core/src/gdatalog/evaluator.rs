//! Finds the stable models of a program, once its draws have a source: in Rust if the program
//! needs no search, else through clingo.

use std::sync::Arc;

use rand::seq::SliceRandom;

use super::calls::{Calls, Source};
use super::gate::GATE;
use super::pick::{self, Picker, Picks};
use super::prepared::{Prepared, Rules};
use super::{Dice, Draw, Sampler};
use crate::datalog::{Plan, Shown};
use crate::job::{Context, Phase};
use crate::program::syntax::Signature;
use crate::program::{Inputs, Outline, Term};
use crate::solver::{Control, Ending, Found, Search};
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
        if let (Engine::Compiled, Err(rule)) = (sampler.engine, &prepared.rules.plan) {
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
        match &self.prepared.rules.plan {
            _ if self.sampler.engine == Engine::Clingo => {
                Evaluation::Clingo("it was asked for".to_owned())
            }
            Err(rule) => Evaluation::Clingo(rule.to_string()),
            Ok(_) => Evaluation::Compiled,
        }
    }

    /// Whether a source may be asked for draws that do not count in the end.
    pub fn revises_draws(&self) -> bool {
        self.prepared.options.as_ref().is_some_and(Rules::read_picks)
    }

    /// All stable models, sorted.
    pub fn all_models(&self, source: &mut Source) -> Result<(Vec<Model>, Vec<Draw>)> {
        self.drawing(&[], source, |facts, calls| {
            self.models(facts, calls, |mut control| {
                let mut found = Found::default();
                control.collect(Search::default(), &mut found)?;
                self.context.check()?;
                Ok(tidy(found.models))
            })
        })
    }

    /// One sample with `facts` added: `wanted` of its stable models (0 for all) in random order.
    pub fn sample(
        &self,
        facts: &[Term],
        dice: Dice,
        wanted: u64,
    ) -> Result<(Vec<Model>, Vec<Draw>)> {
        self.drawing(facts, &mut dice.source(), |facts, calls| {
            self.models(facts, calls, |control| self.choose(control, dice, wanted))
        })
    }

    /// Grounds the rules with these draws, for a `search` of the caller's own.
    pub fn searching<T>(&self, dice: Dice, search: impl FnOnce(Control) -> Result<T>) -> Result<T> {
        let (found, _) = self.drawing(&[], &mut dice.source(), |facts, calls| {
            search(self.ground(&self.prepared.rules, facts, calls)?)
        })?;
        Ok(found)
    }

    /// The atoms of `predicates` that rules can derive with `facts`, each with whether it is
    /// certain.
    pub fn derivable(
        &self,
        facts: &[Term],
        predicates: &[Signature],
        dice: Dice,
    ) -> Result<Vec<(Term, bool)>> {
        let (atoms, _) = self.drawing(facts, &mut dice.source(), |facts, calls| {
            self.atoms(&self.prepared.rules, facts, predicates, calls)
        })?;
        Ok(atoms)
    }

    /// Makes the picks, and gives `evaluate` all the facts.
    fn drawing<T>(
        &self,
        facts: &[Term],
        source: &mut Source,
        evaluate: impl FnOnce(&[&[Term]], &mut Calls) -> Result<T>,
    ) -> Result<(T, Vec<Draw>)> {
        let (own, distributions) = (&self.sampler.inputs.facts, &self.sampler.distributions);
        let picks = match &self.prepared.options {
            None => Picks::default(),
            Some(rules) => {
                let options = |picked: &[Term], source: &mut Source| {
                    let mut calls = Calls::new(source, distributions, self.context);
                    calls.is_lenient = true;
                    let facts = [own, &self.facts, facts, picked];
                    self.atoms(rules, &facts, &[pick::option_predicate()], &mut calls)
                };
                let picker = Picker::new(&options, source, self.context);
                if rules.read_picks() { picker.in_turns()? } else { picker.at_once()? }
            }
        };
        let mut calls = Calls::new(source, distributions, self.context);
        let value = evaluate(&[own, &self.facts, facts, &picks.facts], &mut calls)?;
        Ok((value, calls.into_draws(picks.draws)))
    }

    fn plan<'r>(&self, rules: &'r Rules) -> Option<&'r Plan> {
        rules.plan.as_ref().ok().filter(|_| self.sampler.engine != Engine::Clingo)
    }

    /// `search` is for rules that need clingo.
    fn models(
        &self,
        facts: &[&[Term]],
        calls: &mut Calls,
        search: impl FnOnce(Control) -> Result<Vec<Model>>,
    ) -> Result<Vec<Model>> {
        let rules = &self.prepared.rules;
        match self.plan(rules) {
            Some(plan) => plan
                .run(facts, Shown::Also(&self.also_shown), Some(calls), self.context)
                .map(Vec::from_iter),
            None => search(self.ground(rules, facts, calls)?),
        }
    }

    fn atoms(
        &self,
        rules: &Rules,
        facts: &[&[Term]],
        predicates: &[Signature],
        calls: &mut Calls,
    ) -> Result<Vec<(Term, bool)>> {
        let Some(plan) = self.plan(rules) else {
            return self.ground(rules, facts, calls)?.derivable(predicates);
        };
        let atoms = plan.run(facts, Shown::Only(predicates), Some(calls), self.context)?;
        Ok(atoms.unwrap_or_default().into_iter().map(|atom| (atom, true)).collect())
    }

    fn ground(&self, rules: &Rules, facts: &[&[Term]], calls: &mut Calls) -> Result<Control<'a>> {
        let Inputs { program, constants, .. } = &self.sampler.inputs;
        let mut inputs = Inputs {
            constants: constants.clone(),
            facts: facts.concat(),
            ..Inputs::new(rules.for_clingo(program, self.context)?)
        };
        if inputs.facts.iter().any(pick::is_rank) {
            inputs.program.add_generated("<pick>", pick::FIRST_IN_RANK)?;
        }
        inputs.program.add_shows(&self.also_shown)?;
        Control::ground(&inputs, Some(calls), self.context)
    }

    fn choose(&self, mut control: Control, dice: Dice, wanted: u64) -> Result<Vec<Model>> {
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
