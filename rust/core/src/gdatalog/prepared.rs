//! What is worked out once for a program and its constants, and then serves every roll.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use super::calls::{FUNCTIONS, misuse};
use super::{Distributions, gate, pick};
use crate::datalog::Plan;
use crate::job::{self, Context};
use crate::program::syntax::{ExprKind, Signature};
use crate::program::{Diagnostic, Inputs, Needs, Outline, PICK_OUTCOME, Place, Program, Term};
use crate::{Result, solver};

pub(crate) struct Prepared {
    constants: BTreeMap<String, Term>,
    pub outline: Outline,
    pub rules: Rules,
    /// The rules that give the options of `tables/pick.lp`, if that is included.
    pub options: Option<Rules>,
    /// The names that stand as distributions, with their arities.
    distributions: Vec<(String, usize, Place)>,
    /// What no rule defines. Facts may.
    undefined: Vec<Signature>,
}

/// A program or a part of it, ready for either evaluator.
pub(crate) struct Rules {
    /// `None` for the whole.
    part: Option<Needs>,
    /// Or the statement that needs clingo.
    pub plan: Result<Plan, Diagnostic>,
    gated: OnceLock<Program>,
}

impl Rules {
    fn new(inputs: &Inputs, part: Option<Needs>) -> Self {
        let wanted = |statement: &_| part.as_ref().is_none_or(|part| part.takes(statement));
        Self {
            plan: Plan::new(&inputs.program, &inputs.constants, wanted),
            part,
            gated: OnceLock::new(),
        }
    }

    /// Whether they look at what was picked.
    pub fn read_picks(&self) -> bool {
        self.part.as_ref().is_none_or(|part| part.has(&Signature::new(PICK_OUTCOME, 2, false)))
    }

    /// These rules of `program` as clingo should see them.
    pub fn for_clingo(&self, program: &Program, context: &Context) -> Result<Program> {
        if let Some(gated) = self.gated.get() {
            return Ok(gated.clone());
        }
        let gated = match &self.part {
            None => gate::gated(program)?,
            Some(part) => {
                let excerpt = program.excerpt(|_, statement, _| part.takes(statement));
                solver::outline(&excerpt, context)?;
                gate::gated(&excerpt)?
            }
        };
        Ok(self.gated.get_or_init(|| gated).clone())
    }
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
            rules: Rules::new(inputs, None),
            options: outline.picks().map(|_| {
                Rules::new(inputs, Some(Needs::of(&[pick::option_predicate()], &inputs.program)))
            }),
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
