//! `@mass`: a named distribution as a weighted tuple.

use super::Distributions;
use crate::job::{Context, exceeded};
use crate::program::Term;
use crate::{Error, Result};

const DEFAULT_SCALE: i32 = 1_000_000_000;

impl Distributions {
    /// The tuple of `(Outcome,Weight)` for `term`, by outcome, without weights that round to 0.
    pub(crate) fn mass(&self, term: &Term, context: &Context) -> Result<Term> {
        let refuse = |why: &str| Error::input(format!("`@mass({term})`: {why}"));
        let (name, arguments) = term
            .as_function()
            .filter(|(name, _)| !name.is_empty())
            .ok_or_else(|| refuse("it takes a named distribution, such as `binom(5,4,10)`"))?;
        let (parameters, extras) = arguments.split_at(match (name, arguments.len()) {
            ("binom", 4) => 3,
            ("poisson", 3 | 4) => 2,
            (_, all) => all,
        });
        let distribution =
            self.create(&Term::function(name, parameters.to_vec())).map_err(Error::input)?;
        let extra = |index: usize, what: &str| {
            let positive = |extra: &Term| extra.as_number().filter(|&number| number > 0);
            extras
                .get(index)
                .map(|extra| {
                    positive(extra)
                        .ok_or_else(|| refuse(&format!("{what} must be a number above 0")))
                })
                .transpose()
        };
        let scale = match (name, parameters) {
            ("flip", [_, Term::Number(total)]) => *total,
            _ => extra(0, "the scale")?.unwrap_or(DEFAULT_SCALE),
        };
        let mut entries = Vec::new();
        for outcome in distribution.outcomes() {
            context.check()?;
            let weight = if name == "randint" {
                1
            } else {
                distribution.probability(&outcome).scaled(scale)
            };
            if weight == 0 {
                break;
            }
            if entries.len() as u64 >= context.limits.draws {
                return Err(exceeded(
                    "draws",
                    context.limits.draws,
                    &format!("`@mass({term})` has too many outcomes"),
                ));
            }
            entries.push((outcome, weight));
        }
        entries.sort();
        if name == "poisson" {
            let enough = extra(1, "the mass to stop at")?
                .map_or((i64::from(scale) * 9999 + 9999) / 10_000, i64::from);
            let mut gathered = 0;
            entries.retain(|(_, weight)| {
                let wanted = gathered < enough;
                gathered += i64::from(*weight);
                wanted
            });
        }
        if entries.is_empty() {
            return Err(refuse("every weight rounds to 0; raise the scale"));
        }
        Ok(Term::tuple(
            entries.into_iter().map(|(outcome, weight)| Term::tuple([outcome, weight.into()])),
        ))
    }
}
