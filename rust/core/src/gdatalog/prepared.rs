//! What is worked out once for a program and its constants, and then serves every roll.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use super::calls::{FUNCTIONS, misuse};
use super::{Distributions, gate};
use crate::datalog::Plan;
use crate::job::{self, Context};
use crate::program::syntax::{ExprKind, Signature};
use crate::program::{Diagnostic, Inputs, Outline, Place, Program, Term};
use crate::{Result, solver};

pub(crate) struct Prepared {
    constants: BTreeMap<String, Term>,
    pub outline: Outline,
    /// Or the statement that needs clingo.
    pub plan: Result<Plan, Diagnostic>,
    gated: OnceLock<Result<Program>>,
    /// The names that stand as distributions, with their arities.
    distributions: Vec<(String, usize, Place)>,
    /// What no rule defines. Facts may.
    undefined: Vec<Signature>,
}

impl Prepared {
    pub fn of(inputs: &Inputs, context: &Context) -> Result<Arc<Self>> {
        if let Some(prepared) = inputs
            .program
            .cached::<Self>()
            .filter(|prepared| prepared.constants == inputs.constants)
        {
            return Ok(prepared);
        }
        // Parsing recurses over terms, and `Sample::now` may be called on a thread with little stack.
        job::on_large_stack(|| Self::new(inputs, context))
    }

    fn new(inputs: &Inputs, context: &Context) -> Result<Arc<Self>> {
        let outline = solver::outline(&inputs.program, context)?;
        outline.check(&FUNCTIONS)?;
        outline.refuse_play()?;
        let prepared = Arc::new(Self {
            constants: inputs.constants.clone(),
            plan: Plan::new(&inputs.program, &inputs.constants),
            gated: OnceLock::new(),
            distributions: named_distributions(&inputs.program)?,
            undefined: outline.undefined().cloned().collect(),
            outline,
        });
        inputs.program.cache(prepared.clone());
        Ok(prepared)
    }

    /// Finds misspelt distributions even in rules that seldom apply, and warns of likely slips.
    pub fn check(
        &self,
        inputs: &Inputs,
        given: &[Signature],
        distributions: &Distributions,
        context: &Context,
    ) -> Result<()> {
        for (name, arity, place) in &self.distributions {
            distributions.check_name(name, *arity).map_err(|why| place.clone().says(why))?;
        }
        let is_supplied = |signature: &Signature| {
            given.contains(signature) || inputs.facts.iter().any(|fact| signature.is_of(fact))
        };
        if self.outline.has_slips() || !self.undefined.iter().all(is_supplied) {
            self.outline
                .warnings(inputs, given)
                .into_iter()
                .for_each(|warning| context.warn(warning));
        }
        Ok(())
    }

    /// `program` as clingo should see it.
    pub fn for_clingo(&self, program: &Program) -> Result<Program> {
        self.gated.get_or_init(|| gate::gated(program)).clone()
    }
}

fn named_distributions(program: &Program) -> Result<Vec<(String, usize, Place)>> {
    let (mut names, mut fault) = (Vec::<(String, usize, Place)>::new(), None);
    for (file, statement) in program.statements() {
        statement.visit_all(&mut |expr| {
            let ExprKind::Call(function, arguments) = &expr.kind else { return };
            match arguments.first().map(|first| (first.span, &first.kind)) {
                None => {
                    _ = fault
                        .get_or_insert_with(|| file.place(expr.span.start).says(misuse(function)))
                }
                Some((span, ExprKind::Function(name, parameters)))
                    if names.iter().all(|known| known.0 != *name) =>
                {
                    names.push((name.clone(), parameters.len(), file.place(span.start)));
                }
                Some(_) => {}
            }
        });
    }
    fault.map_or(Ok(names), |fault| Err(fault.into()))
}
