//! A tuple as a weighted choice.

use std::cmp::Reverse;

use rand::Rng;

use super::Distribution;
use crate::gdatalog::Probability;
use crate::program::Term;
use crate::seed::Random;

struct Weighted {
    /// Positive weights only. An outcome may repeat.
    entries: Vec<(Term, u64)>,
    total: u64,
}

pub(super) fn create(entries: &[Term]) -> Result<Box<dyn Distribution>, String> {
    let mut entries = entries.iter().zip(0..).map(entry).collect::<Result<Vec<_>, _>>()?;
    entries.retain(|(_, weight)| *weight > 0);
    match entries.iter().map(|(_, weight)| weight).sum() {
        0 => Err("at least one weight must be above 0".to_owned()),
        total => Ok(Box::new(Weighted { entries, total })),
    }
}

fn entry((entry, index): (&Term, i32)) -> Result<(Term, u64), String> {
    let (outcome, weight) = match (entry, entry.as_function()) {
        (Term::Number(weight), _) => (index.into(), weight),
        (_, Some(("", [outcome, Term::Number(weight)]))) => (outcome.clone(), weight),
        (_, Some((name, [Term::Number(weight)]))) if !name.is_empty() => {
            (Term::constant(name), weight)
        }
        _ => {
            return Err(format!("`{entry}` is not a weight, `(Outcome,Weight)` or `name(Weight)`"));
        }
    };
    let weight = u64::try_from(*weight)
        .map_err(|_| format!("the weight of `{outcome}` is {weight}, below 0"))?;
    Ok((outcome, weight))
}

impl Distribution for Weighted {
    fn sample(&self, random: &mut Random) -> Term {
        let (ticket, mut passed) = (random.random_range(0..self.total), 0);
        let winner = self.entries.iter().find(|(_, weight)| {
            passed += weight;
            ticket < passed
        });
        winner.unwrap_or(&self.entries[0]).0.clone()
    }

    fn probability(&self, outcome: &Term) -> Probability {
        let entries = self.entries.iter().filter(|(entry, _)| entry == outcome);
        Probability::ratio(entries.map(|(_, weight)| weight).sum(), self.total)
    }

    fn outcomes(&self) -> Box<dyn Iterator<Item = Term>> {
        let mut merged = std::collections::BTreeMap::new();
        for (outcome, weight) in &self.entries {
            *merged.entry(outcome.clone()).or_insert(0) += weight;
        }
        let mut merged: Vec<_> = merged.into_iter().collect();
        merged.sort_by_key(|&(_, weight)| Reverse(weight));
        Box::new(merged.into_iter().map(|(outcome, _)| outcome))
    }
}
