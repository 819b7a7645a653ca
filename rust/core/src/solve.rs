//! Solves any clingo program.

use crate::job::{Context, Task};
use crate::program::Inputs;
use crate::solver::{self, Control, Costs, Found, Search};
use crate::{Report, Result, explain, seed};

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

impl Solve {
    /// A request for one model.
    pub fn new(inputs: Inputs) -> Self {
        Self { inputs, models: 1, count: false }
    }
}

impl Task for Solve {
    fn perform(&self, context: &Context, report: &mut Report) -> Result<()> {
        let outline = solver::outline(&self.inputs.program, context)?;
        outline.check_calls(&[])?;
        outline.warnings(&self.inputs, &[]).into_iter().for_each(|warning| context.warn(warning));
        let mut control = Control::ground(&self.inputs, None, context)?;
        if self.count {
            report.count = Some(control.count(Costs::Minimize)?);
        } else {
            let random = Some(seed::stream(report.seed, "solve", 0));
            let mut found = Found::default();
            let outcome = control
                .collect(Search { models: self.models, random, ..Search::default() }, &mut found);
            found.write_to(report);
            outcome?;
        }
        if report.models.is_empty() && report.count.unwrap_or(0) == 0 {
            drop(control);
            let otherwise = "the rules contradict each other even without their constraints; look for a rule that denies itself, as in `a :- not a.`, or for both `a` and `-a`";
            return Err(explain::explain(
                &self.inputs,
                Vec::new(),
                ["no answer exists", otherwise],
                context,
                report,
            ));
        }
        Ok(())
    }
}
