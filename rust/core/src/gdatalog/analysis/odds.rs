//! The result of an analysis.

use std::collections::{BTreeMap, HashMap};

use crate::Model;
use crate::gdatalog::Probability;
use crate::program::Term;

/// A distribution over sets of stable models.
#[derive(Debug, Clone, PartialEq)]
pub struct Analysis {
    /// Likeliest first.
    pub outcomes: Vec<Outcome>,
    /// The probability of the branches that an exact analysis did not reach.
    pub unexplored: Probability,
    /// The number of samples, if this is an estimate.
    pub runs: Option<u64>,
}

/// One set of stable models, with all the draws that lead to it taken together.
#[derive(Debug, Clone, PartialEq)]
pub struct Outcome {
    /// Its probability, or its share of the runs.
    pub probability: Probability,
    /// Sorted. Empty for draws that have no stable model.
    pub models: Vec<Model>,
}

/// How likely an atom is. The three differ only if an outcome has several stable models.
#[derive(Debug, Clone, PartialEq)]
pub struct AtomOdds {
    /// That it is in the model which a sample picks.
    pub probability: Probability,
    /// That there is a model, and it is in all of them.
    pub in_every_model: Probability,
    /// That it is in some model.
    pub in_some_model: Probability,
}

impl AtomOdds {
    /// The odds of an atom that no model has.
    pub const NEVER: Self = Self {
        probability: Probability::ZERO,
        in_every_model: Probability::ZERO,
        in_some_model: Probability::ZERO,
    };

    fn add(&mut self, outcome: &Outcome, holders: usize) {
        let (mass, all) = (&outcome.probability, outcome.models.len());
        self.probability =
            self.probability.plus(&mass.times(&Probability::ratio(holders as u64, all as u64)));
        self.in_some_model = self.in_some_model.plus(mass);
        if holders == all {
            self.in_every_model = self.in_every_model.plus(mass);
        }
    }
}

impl Analysis {
    pub(super) fn from_masses(
        masses: impl IntoIterator<Item = (Vec<Model>, Probability)>,
        unexplored: Probability,
    ) -> Self {
        let mut ranked: Vec<_> = masses
            .into_iter()
            .map(|(models, probability)| (probability.ln(), Outcome { probability, models }))
            .collect();
        ranked
            .sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.models.cmp(&b.1.models)));
        Self {
            outcomes: ranked.into_iter().map(|(_, outcome)| outcome).collect(),
            unexplored,
            runs: None,
        }
    }

    pub(super) fn from_counts(counts: HashMap<Vec<Model>, u64>) -> Self {
        let runs = counts.values().sum();
        let shares =
            counts.into_iter().map(|(models, count)| (models, Probability::ratio(count, runs)));
        Self { runs: Some(runs), ..Self::from_masses(shares, Probability::ZERO) }
    }

    /// The probability that there is no stable model.
    pub fn no_model(&self) -> Probability {
        let outcome = self.outcomes.iter().find(|outcome| outcome.models.is_empty());
        outcome.map_or(Probability::ZERO, |outcome| outcome.probability.clone())
    }

    /// The odds of each shown atom that is `wanted`.
    pub fn atoms(&self, wanted: impl Fn(&Term) -> bool) -> BTreeMap<&Term, AtomOdds> {
        let mut odds = BTreeMap::new();
        for outcome in &self.outcomes {
            let mut holders = BTreeMap::new();
            for atom in outcome.models.iter().flatten().filter(|atom| wanted(atom)) {
                *holders.entry(atom).or_insert(0) += 1;
            }
            for (atom, count) in holders {
                odds.entry(atom).or_insert(AtomOdds::NEVER).add(outcome, count);
            }
        }
        odds
    }

    /// The odds of one shown atom.
    pub fn atom(&self, atom: &Term) -> AtomOdds {
        self.atoms(|other| other == atom).into_values().next().unwrap_or(AtomOdds::NEVER)
    }

    /// The range in which the true value of a `probability` of this analysis lies. For an estimate
    /// it is Wilson's 95% interval; for an exact analysis it is certain, and as wide as what is
    /// unexplored.
    pub fn interval(&self, probability: &Probability) -> [f64; 2] {
        const Z: f64 = 1.959_963_984_540_054;
        let share = probability.value();
        let Some(runs) = self.runs.map(|runs| runs as f64) else {
            return [share, (share + self.unexplored.value()).min(1.0)];
        };
        let center = share + Z * Z / (2.0 * runs);
        let reach = Z * (share * (1.0 - share) / runs + Z * Z / (4.0 * runs * runs)).sqrt();
        [center - reach, center + reach].map(|bound| (bound / (1.0 + Z * Z / runs)).clamp(0.0, 1.0))
    }
}
