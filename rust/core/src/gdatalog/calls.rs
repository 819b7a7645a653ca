//! Answers `@delta` and `@mass` during one evaluation.

use hashbrown::HashMap;

use super::gate::GATED_DELTA;
use super::{Distributions, Draw, Probability};
use crate::job::{Context, exceeded};
use crate::program::Term;
use crate::solver::Functions;
use crate::{Error, Result};

pub(crate) const FUNCTIONS: [&str; 2] = ["delta", "mass"];

/// Decides the outcome of a distribution and a signature. Asked again, it gives the same.
pub(crate) type Source<'a> = dyn FnMut(&Term, &[Term]) -> Result<(Term, Probability)> + 'a;

pub(crate) struct Calls<'a, 's> {
    source: &'a mut Source<'s>,
    distributions: &'a Distributions,
    context: &'a Context,
    /// By the arguments of `@delta`.
    drawn: HashMap<Vec<Term>, (Term, Probability)>,
    /// Whether a call with bad parameters just has no value, as it must while picks may yet change.
    pub is_lenient: bool,
}

impl<'a, 's> Calls<'a, 's> {
    pub fn new(
        source: &'a mut Source<'s>,
        distributions: &'a Distributions,
        context: &'a Context,
    ) -> Self {
        Self { source, distributions, context, drawn: HashMap::new(), is_lenient: false }
    }

    /// Its draws and `others`, sorted, since the order of the calls means nothing.
    pub fn into_draws(self, others: Vec<Draw>) -> Vec<Draw> {
        let draws = self.drawn.into_iter().map(|(mut arguments, (outcome, probability))| Draw {
            distribution: arguments.remove(0),
            signature: arguments,
            outcome,
            probability,
        });
        let mut draws: Vec<_> = draws.chain(others).collect();
        draws.sort_unstable_by(|a, b| {
            (&a.signature, &a.distribution).cmp(&(&b.signature, &b.distribution))
        });
        draws.dedup();
        draws
    }

    fn value(&mut self, name: &str, arguments: &[Term]) -> Result<Term> {
        match (name, arguments) {
            ("delta", [distribution, signature @ ..]) => {
                if let Some((outcome, _)) = self.drawn.get(arguments) {
                    return Ok(outcome.clone());
                }
                let limit = self.context.limits.draws;
                if self.drawn.len() as u64 >= limit {
                    return Err(exceeded(
                        "draws",
                        limit,
                        "the draws here never end; give the recursion a way to stop",
                    ));
                }
                let (outcome, probability) = (self.source)(distribution, signature)?;
                self.drawn.insert(arguments.to_vec(), (outcome.clone(), probability));
                Ok(outcome)
            }
            (GATED_DELTA, [_, rest @ ..]) => self.value("delta", rest),
            ("mass", [distribution]) => self.distributions.mass(distribution, self.context),
            _ => Err(Error::input(misuse(name))),
        }
    }
}

impl Functions for Calls<'_, '_> {
    fn call(&mut self, name: &str, arguments: &[Term]) -> Result<Option<Term>> {
        match self.value(name, arguments) {
            Err(Error::Input(_)) if self.is_lenient => Ok(None),
            value => value.map(Some),
        }
    }
}

pub(super) fn misuse(name: &str) -> &'static str {
    match name {
        "mass" => "`@mass` takes one distribution, as in `@mass(binom(5,4,10))`",
        _ => {
            "`@delta` takes a distribution and then any signature, as in `@delta(flip(1,2), Cell)`"
        }
    }
}
