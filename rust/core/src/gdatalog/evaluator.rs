//! Finds the stable models of a program, once its draws have a source.

use rand::seq::SliceRandom;

use super::calls::{Calls, FUNCTIONS, Source, misuse};
use super::{Dice, Distributions, Draw};
use crate::job::Context;
use crate::program::syntax::{ExprKind, Signature};
use crate::program::{Inputs, Outline, Program, Term};
use crate::solver::{self, Control, Ending, Found, Search};
use crate::{Model, Result, play};

/// Up to this many stable models are listed, so that a pick among them is exactly uniform and does
/// not depend on the order of the rules.
const LISTED_MODELS: u64 = 1000;

pub(crate) struct Evaluator<'a> {
    pub inputs: Inputs,
    pub outline: Outline,
    distributions: &'a Distributions,
    context: &'a Context,
}

impl<'a> Evaluator<'a> {
    /// Checks the program. `given` are predicates that the caller will supply.
    pub fn new(
        inputs: &Inputs,
        given: &[Signature],
        distributions: &'a Distributions,
        context: &'a Context,
    ) -> Result<Self> {
        let outline = solver::outline(&inputs.program, context)?;
        outline.check_calls(&FUNCTIONS)?;
        play::refuse(&outline)?;
        check_distributions(&inputs.program, distributions)?;
        outline.warnings(inputs, given).into_iter().for_each(|warning| context.warn(warning));
        Ok(Self { inputs: inputs.clone(), outline, distributions, context })
    }

    /// All stable models, sorted.
    pub fn all_models(&self, source: &mut Source) -> Result<Vec<Model>> {
        let (mut control, _) = self.ground(&[], source)?;
        let mut found = Found::default();
        control.collect(Search::default(), &mut found)?;
        self.context.check()?;
        found.models.sort_unstable();
        Ok(found.models)
    }

    /// One sample with `facts` added: `wanted` of its stable models (0 for all) in random order.
    pub fn sample(
        &self,
        facts: &[Term],
        dice: Dice,
        wanted: u64,
    ) -> Result<(Vec<Model>, Vec<Draw>)> {
        let (mut control, draws) =
            self.ground(facts, &mut |distribution, signature| dice.draw(distribution, signature))?;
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
        let mut models = found.models;
        if models.len() > 1 {
            models.sort_unstable();
            models.shuffle(&mut dice.stream("pick"));
            models.truncate(if wanted == 0 { usize::MAX } else { wanted as usize });
        }
        Ok((models, draws))
    }

    fn ground(&self, facts: &[Term], source: &mut Source) -> Result<(Control<'a>, Vec<Draw>)> {
        let mut inputs = self.inputs.clone();
        inputs.facts.extend_from_slice(facts);
        let mut source = |distribution: &Term, signature: &[Term]| source(distribution, signature);
        let mut calls = Calls::new(&mut source, self.distributions, self.context);
        let control = Control::ground(&inputs, Some(&mut calls), self.context)?;
        Ok((control, calls.into_draws()))
    }
}

/// Finds misspelt distributions even in rules that seldom apply.
fn check_distributions(program: &Program, distributions: &Distributions) -> Result<()> {
    let mut fault = None;
    for (file, statement) in program.statements() {
        statement.visit_all(&mut |expr| {
            let ExprKind::Call(function, arguments) = &expr.kind else { return };
            let checked = match arguments.first().map(|first| (first.span, &first.kind)) {
                None => Err((expr.span, misuse(function).to_owned())),
                Some((span, ExprKind::Function(name, parameters))) => {
                    distributions.check_name(name, parameters.len()).map_err(|why| (span, why))
                }
                Some(_) => Ok(()),
            };
            if let Err((span, why)) = checked {
                fault.get_or_insert_with(|| file.place(span.start).says(why));
            }
        });
    }
    fault.map_or(Ok(()), |fault| Err(fault.into()))
}
