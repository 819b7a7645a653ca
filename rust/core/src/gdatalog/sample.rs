//! Draws one outcome of a program.

use super::prepared::Prepared;
use super::{Dice, Distributions, Draw, Engine, Evaluation, Evaluator, Probability};
use crate::job::Context;
use crate::program::syntax::Signature;
use crate::program::{Inputs, counted};
use crate::{Error, Model, Result};

/// What every request for a Generative Datalog program holds.
#[derive(Debug, Clone)]
pub struct Sampler {
    /// The rules, constants and facts.
    pub inputs: Inputs,
    /// What `@delta` can draw from.
    pub distributions: Distributions,
    /// Which of the seed's calls this is. Each gets unrelated draws.
    pub draw_index: u64,
    /// Which evaluator may run.
    pub engine: Engine,
}

/// What a sampler has found, kept even if it then fails.
#[derive(Default)]
pub(crate) struct Drawn {
    pub evaluation: Option<Evaluation>,
    pub models: Vec<Model>,
    pub draws: Vec<Draw>,
    pub probability: Option<Probability>,
}

impl Drawn {
    pub fn set(&mut self, models: Vec<Model>, draws: Vec<Draw>) {
        self.probability = Some(Probability::product(draws.iter().map(|draw| &draw.probability)));
        (self.models, self.draws) = (models, draws);
    }
}

impl Sampler {
    /// The first call, with the built-in distributions.
    pub fn new(inputs: Inputs) -> Self {
        Self {
            inputs,
            distributions: Distributions::default(),
            draw_index: 0,
            engine: Engine::Either,
        }
    }

    /// Also notes in `drawn` which evaluator runs.
    pub(crate) fn evaluator<'a>(
        &'a self,
        given: &[Signature],
        context: &'a Context,
        drawn: &mut Drawn,
    ) -> Result<Evaluator<'a>> {
        let evaluator = Evaluator::new(self, given, context)?;
        drawn.evaluation = Some(evaluator.evaluation());
        Ok(evaluator)
    }

    pub(crate) fn dice(&self, seed: i64, round: u64) -> Dice<'_> {
        Dice { distributions: &self.distributions, seed, draw_index: self.draw_index, round }
    }
}

/// A request for one sample.
///
/// ```
/// use asp_pcg::gdatalog::{Sample, Sampler};
/// use asp_pcg::job::{Context, Job};
/// use asp_pcg::program::{Inputs, Program};
///
/// let inputs = Inputs::new(Program::from_text("roll(@delta(randint(1,6))).")?);
/// let report = Job::start(Sample::new(Sampler::new(inputs)), 7, Context::default()).wait();
/// assert_eq!(report.probability.unwrap().to_string(), "1/6");
/// # Ok::<(), asp_pcg::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Sample {
    /// The program.
    pub sampler: Sampler,
    /// How many stable models, or 0 for all. The seed picks which, and their order.
    pub models: u64,
    /// How often to draw again after an outcome with no stable model.
    pub redraws: u64,
}

impl Sample {
    /// A request for one model, with no redraws.
    pub fn new(sampler: Sampler) -> Self {
        Self { sampler, models: 1, redraws: 0 }
    }

    pub(crate) fn run(&self, seed: i64, context: &Context, drawn: &mut Drawn) -> Result<()> {
        let evaluator = self.sampler.evaluator(&[], context, drawn)?;
        for round in 0..=self.redraws {
            let (models, draws) =
                evaluator.sample(&[], self.sampler.dice(seed, round), self.models)?;
            drawn.set(models, draws);
            if !drawn.models.is_empty() {
                return Ok(());
            }
            if drawn.draws.is_empty() {
                return Err(Error::Unsatisfiable(
                    "no stable model exists: the rules contradict each other, whatever is drawn"
                        .to_owned(),
                ));
            }
            context.advance(round as f64 / (self.redraws as f64 + 1.0));
        }
        Err(Error::Unsatisfiable(match self.redraws {
            0 => "these draws have no stable model; allow redraws to draw again until the \
                  constraints hold"
                .to_owned(),
            redraws => format!(
                "no stable model, even after {}; allow more, or loosen the constraints",
                counted(redraws, "redraw")
            ),
        }))
    }
}

/// A request to parse and plan a program, so that later requests with its clones need not.
#[derive(Debug, Clone)]
pub struct Prepare(pub Inputs);

impl Prepare {
    pub(crate) fn run(&self, context: &Context) -> Result<()> {
        Prepared::of(&self.0, context).map(drop)
    }
}
