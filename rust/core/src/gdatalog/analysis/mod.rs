//! The odds of everything that a program can give.

mod branches;
mod odds;

use std::collections::HashMap;

use super::{Drawn, Evaluator, Probability, Sampler};
use crate::job::{Context, exceeded};
use crate::program::counted;
use crate::{Error, Model, Result};
pub use odds::{Analysis, AtomOdds, Outcome};

/// How to find the odds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Method {
    /// Follows every branch of the draws, likeliest first.
    Exact {
        /// Stops after this many branches.
        max_branches: u64,
        /// Stops once less than this probability is unexplored, as it must with endless branches.
        tolerance: f64,
    },
    /// Counts the outcomes of this many samples.
    Runs(u64),
}

impl Method {
    /// The default of [`Method::Exact::max_branches`].
    pub const MAX_BRANCHES: u64 = 100_000;
    /// The default of [`Method::Exact::tolerance`].
    pub const TOLERANCE: f64 = 1e-12;

    /// An estimate from `runs` samples, or with 0 runs an exact analysis.
    pub fn new(runs: u64, max_branches: u64) -> Self {
        if runs > 0 {
            Self::Runs(runs)
        } else {
            Self::Exact { max_branches, tolerance: Self::TOLERANCE }
        }
    }
}

/// A request for the distribution over a program's sets of stable models.
#[derive(Debug, Clone)]
pub struct Analyze {
    /// The program.
    pub sampler: Sampler,
    /// How to find the odds.
    pub method: Method,
}

impl Analyze {
    /// A request for an exact analysis with the default budget.
    pub fn new(sampler: Sampler) -> Self {
        Self { sampler, method: Method::new(0, Method::MAX_BRANCHES) }
    }

    fn estimate(
        &self,
        runs: u64,
        seed: i64,
        evaluator: &Evaluator,
        tally: &mut Tally<u64>,
    ) -> Result<()> {
        for run in 0..runs {
            let dice = self.sampler.dice(seed, run);
            let (models, _) = evaluator.all_models(&mut dice.source())?;
            *tally.entry(models, || 0)? += 1;
            tally.context.advance((run + 1) as f64 / runs as f64);
        }
        Ok(())
    }

    pub(crate) fn run(&self, seed: i64, context: &Context, drawn: &mut Drawn) -> Result<Analysis> {
        let evaluator = self.sampler.evaluator(&[], context, drawn)?;
        let (ending, analysis) = match self.method {
            Method::Runs(runs) => {
                let mut tally = Tally::new(context);
                (
                    self.estimate(runs, seed, &evaluator, &mut tally),
                    Analysis::from_counts(tally.sets),
                )
            }
            Method::Exact { max_branches, tolerance } => {
                let mut tally = Tally::new(context);
                let mut tree = branches::Tree::new(&self.sampler.distributions);
                let ending = tree.explore(max_branches, tolerance, &evaluator, &mut tally);
                let unexplored = tree.unexplored();
                if unexplored.value() > tolerance && ending.is_ok() {
                    context.warn(format!(
                        "the analysis stopped after {max_branches} branches with a probability of \
                         {unexplored} unexplored; allow more branches, or estimate from runs"
                    ));
                }
                (ending, Analysis::from_masses(tally.sets, unexplored))
            }
        };
        match ending {
            // What was found so far is true, and says how much it leaves out.
            Err(Error::Timeout(_)) if !analysis.outcomes.is_empty() => {
                let left = &analysis.unexplored;
                context.warn(match analysis.runs {
                    Some(runs) => format!("time ran out after {}", counted(runs, "run")),
                    None => format!("time ran out with a probability of {left} unexplored"),
                });
            }
            other => other?,
        }
        Ok(analysis)
    }
}

/// An amount for each set of stable models.
struct Tally<'a, T> {
    sets: HashMap<Vec<Model>, T>,
    models: u64,
    context: &'a Context,
}

impl<'a, T> Tally<'a, T> {
    fn new(context: &'a Context) -> Self {
        Self { sets: HashMap::new(), models: 0, context }
    }

    fn entry(&mut self, models: Vec<Model>, zero: impl FnOnce() -> T) -> Result<&mut T> {
        let limit = self.context.limits.models;
        if self.models > limit {
            return Err(exceeded(
                "models",
                limit,
                "there are too many different outcomes to keep (#show less)",
            ));
        }
        let count = models.len() as u64;
        Ok(self.sets.entry(models).or_insert_with(|| {
            self.models += count;
            zero()
        }))
    }
}

impl Tally<'_, Probability> {
    fn add(&mut self, models: Vec<Model>, mass: &Probability) -> Result<()> {
        let sum = self.entry(models, || Probability::ZERO)?;
        *sum = sum.plus(mass);
        Ok(())
    }
}
