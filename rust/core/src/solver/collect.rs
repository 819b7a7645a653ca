//! Gathers and counts the models of a search.

use super::control::Control;
use super::search::{Ending, Search};
use crate::job::exceeded;
use crate::program::counted;
use crate::{Error, Model, Report, Result};

/// The models of a search, kept even if it then fails.
#[derive(Debug, Default)]
pub(crate) struct Found {
    pub models: Vec<Model>,
    pub cost: Vec<i64>,
    /// `None` if nothing is minimised.
    pub optimal: Option<bool>,
}

impl Found {
    pub fn write_to(self, report: &mut Report) {
        (report.models, report.cost, report.optimal) = (self.models, self.cost, self.optimal);
    }
}

impl Control<'_> {
    /// Gathers models into `found`. Under `#minimize` only the best are kept, and running out of
    /// time with one in hand is a success.
    pub fn collect(&mut self, search: Search, found: &mut Found) -> Result<Ending> {
        let context = self.state.context;
        let (wanted, limit) = (search.models, context.limits.models);
        let outcome = self.search(search, |model| {
            let (atoms, provisional) = (model.atoms()?, model.is_provisional()?);
            if found.optimal == Some(false) {
                found.models.clear();
            }
            if found.models.len() as u64 >= limit {
                return Err(exceeded(
                    "models",
                    limit,
                    "there are too many models to keep (ask for fewer, or count them)",
                ));
            }
            found.models.push(atoms);
            found.cost = model.cost()?;
            found.optimal = (!found.cost.is_empty()).then_some(!provisional);
            if wanted > 1 && !provisional {
                context.advance(found.models.len() as f64 / wanted as f64);
            }
            Ok(())
        });
        match outcome {
            Ok(Ending::Exhausted) if found.optimal.is_some() => found.optimal = Some(true),
            Err(Error::Timeout(_)) if found.optimal == Some(false) => return Ok(Ending::Stopped),
            _ => {}
        }
        outcome
    }

    /// Counts all models, or under `#minimize` all of the best, unless `ignore_costs`.
    pub fn count(&mut self, ignore_costs: bool) -> Result<u64> {
        let mut count = 0;
        let outcome = self.search(Search { ignore_costs, ..Search::default() }, |model| {
            count += u64::from(!model.is_provisional()?);
            Ok(())
        });
        match outcome {
            Err(Error::Timeout(why)) => {
                Err(Error::Timeout(format!("{why} ({} so far)", counted(count, "answer"))))
            }
            other => other.map(|_| count),
        }
    }
}
