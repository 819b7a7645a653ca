//! Draws, and how a seed decides them.

use std::fmt::{self, Write};

use super::{Distributions, Probability};
use crate::program::Term;
use crate::seed::{self, Random};
use crate::{Error, Result};

/// One random draw and how it came out.
#[derive(Debug, Clone, PartialEq)]
pub struct Draw {
    /// The first argument of `@delta`.
    pub distribution: Term,
    /// The other arguments, which tell it from other draws of that distribution.
    pub signature: Vec<Term>,
    /// What was drawn.
    pub outcome: Term,
    /// The chance of that outcome.
    pub probability: Probability,
}

impl fmt::Display for Draw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "@delta({}", self.distribution)?;
        self.signature.iter().try_for_each(|term| write!(f, ",{term}"))?;
        write!(f, ") = {} [{}]", self.outcome, self.probability)
    }
}

/// The randomness of one sample. A draw is a pure function of this, its distribution and its
/// signature, so neither the order of the rules nor the evaluator can change it.
#[derive(Clone, Copy)]
pub(crate) struct Dice<'a> {
    pub distributions: &'a Distributions,
    pub seed: i64,
    pub draw_index: u64,
    /// Tells apart the samples of one call: its redraws, runs, or steps of a floor.
    pub round: u64,
}

impl Dice<'_> {
    pub fn source(&self) -> impl FnMut(&Term, &[Term]) -> Result<(Term, Probability)> {
        |distribution, signature| self.draw(distribution, signature)
    }

    pub fn draw(&self, distribution: &Term, signature: &[Term]) -> Result<(Term, Probability)> {
        let law = self.distributions.create(distribution).map_err(Error::input)?;
        let mut event = String::with_capacity(64);
        for term in std::iter::once(distribution).chain(signature) {
            // Writing to a string cannot fail.
            let _ = write!(event, "{term},");
        }
        let outcome = law.sample(&mut self.stream(&event));
        let probability = law.probability(&outcome);
        Ok((outcome, probability))
    }

    pub fn stream(&self, purpose: &str) -> Random {
        let mut random = seed::stream(self.seed, purpose, self.draw_index);
        random.set_stream(self.round);
        random
    }
}
