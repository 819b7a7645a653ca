//! Solves any clingo program.

pub(crate) mod explain;
mod play;
pub(crate) mod switches;

use crate::job::{Adviser, Context, Phase};
use crate::program::Inputs;
use crate::program::slips::slips;
use crate::solver::{self, Control, Costs, Found, Search};
use crate::{Error, Result, seed};
use play::Designs;

/// A request for the answer sets of a program.
#[derive(Debug, Clone)]
pub struct Solve {
    /// The rules, constants and facts.
    pub inputs: Inputs,
    /// How many models, or 0 for all. Under `#minimize`, how many of the best.
    pub models: u64,
    /// Counts all models instead of returning any.
    pub count: bool,
}

/// What a search has found, kept even if it then fails.
#[derive(Default)]
pub(crate) struct Answers {
    pub found: Found,
    pub count: Option<u64>,
    /// If there is no answer, the statements that cannot all hold.
    pub conflict: Vec<String>,
}

impl Solve {
    /// A request for one model.
    pub fn new(inputs: Inputs) -> Self {
        Self { inputs, models: 1, count: false }
    }

    /// Gives the number of models.
    fn search(&self, seed: i64, context: &Context, found: &mut Found) -> Result<u64> {
        let mut control = Control::ground(&self.inputs, None, context)?;
        if self.count {
            return control.count(Costs::Minimize);
        }
        let random = Some(seed::stream(seed, "solve", 0));
        control.collect(
            Search { models: self.models, random, announce: true, ..Search::default() },
            found,
        )?;
        Ok(found.models.len() as u64)
    }

    pub(crate) fn run(&self, seed: i64, context: &Context, answers: &mut Answers) -> Result<()> {
        let outline = solver::outline(&self.inputs.program, context)?;
        outline.check(&[])?;
        outline.warnings(&self.inputs, &[]).into_iter().for_each(|warning| context.warn(warning));
        slips(&self.inputs, &outline, &[]).into_iter().for_each(|slip| context.warn(slip.warning));
        context.set_adviser(self.clone());
        let (mut found, mut proposed) = (Found::default(), None);
        let outcome = if play::is_asked_for(&outline)? {
            let mut designs = Designs::new(&self.inputs, seed::stream(seed, "solve", 0), context)?;
            let outcome =
                designs.collect(if self.count { 0 } else { self.models }, !self.count, &mut found);
            proposed = Some(designs.proposed);
            outcome
        } else {
            self.search(seed, context, &mut found)
        };
        answers.found = found;
        let count = outcome?;
        answers.count = self.count.then_some(count);
        match (count, proposed) {
            (1.., _) => Ok(()),
            (_, Some(true)) => Err(Error::Unsatisfiable(
                "no design exists: each one can be played in a way that avoids `__concept`"
                    .to_owned(),
            )),
            (_, Some(false)) => {
                let mut inputs = self.inputs.clone();
                inputs.program.add_generated(
                    "<quantifying over play>",
                    "%! some play has `__concept`\n:- not __concept.",
                )?;
                solver::outline(&inputs.program, context)?;
                Err(explain::explain(
                    &inputs,
                    Vec::new(),
                    ["no design exists", CONTRADICTION],
                    context,
                    &mut answers.conflict,
                ))
            }
            (_, None) => Err(explain::explain(
                &self.inputs,
                Vec::new(),
                ["no answer exists", CONTRADICTION],
                context,
                &mut answers.conflict,
            )),
        }
    }
}

impl Adviser for Solve {
    fn advice(&self, phase: Phase) -> Option<String> {
        let has_demands = || {
            self.inputs.program.statements().any(|(_, statement)| switches::is_demand(statement))
        };
        let advice = match phase {
            Phase::Searching if self.count => "there may be too many answers to count",
            Phase::Searching if self.models == 0 => {
                "there may be too many answers, so ask for some of them"
            }
            Phase::Searching if has_demands() => "loosen the constraints",
            _ => return self.inputs.program.advice(phase),
        };
        Some(advice.to_owned())
    }
}

const CONTRADICTION: &str = "the rules contradict each other even without their constraints; look \
                             for a rule that denies itself, as in `a :- not a.`, or for both `a` \
                             and `-a`";
