//! `AspAnalysis`.

use std::sync::Arc;

use asp_pcg::gdatalog::{Analysis, AtomOdds, Outcome, Probability};
use asp_pcg::program::Term;
use godot::prelude::*;

use crate::convert::{self, Table};

/// The odds of everything that a sampler's rules can give. See [method GDatalogSampler.analyze].
///
/// ```gdscript
/// var result: AspResult = await loot.analyze({"player_stat": [[&"hp", 1]]}).finished
/// print(result.analysis.probability_of("collectible(potion)"))  # 0.4
/// print(result.analysis.odds("collectible"))  # {&"none": 0.6, &"potion": 0.4}
/// ```
#[derive(GodotClass)]
#[class(tool, no_init, base = RefCounted)]
pub struct AspAnalysis {
    /// Each set of stable models, likeliest first, as a Dictionary: `models` (as in
    /// [member AspResult.models]; empty if there is none), `probability`, `exact_probability`, and
    /// `low` and `high`, between which the true value lies. For an estimate those two are a 95%
    /// interval; for an exact analysis they are [member unexplored] apart.
    #[var(no_set, get)]
    outcomes: PhantomVar<Array<VarDictionary>>,
    /// The probability that a sample has no stable model.
    #[var(no_set)]
    no_model: f64,
    /// The probability of the branches that an exact analysis did not reach.
    #[var(no_set)]
    unexplored: f64,
    /// The number of samples behind an estimate, or 0 if the analysis is exact.
    #[var(no_set)]
    runs: i64,
    analysis: Arc<Analysis>,
}

#[godot_api]
impl AspAnalysis {
    /// The probability that a sample holds a shown atom, given as text such as `"enemy(orc)"` or as
    /// an [AspTerm].
    #[func]
    fn probability_of(&self, atom: Variant) -> f64 {
        self.odds_of(&atom).probability.value()
    }

    /// All about one atom: `probability`, `exact_probability`, `low` and `high` as in
    /// [member outcomes]; and, since draws can have several stable models, the probabilities that
    /// it is `in_every_model` and `in_some_model`.
    #[func]
    fn details_of(&self, atom: Variant) -> VarDictionary {
        let odds = self.odds_of(&atom);
        let mut entry = self.entry(&odds.probability);
        entry.set("in_every_model", odds.in_every_model.value());
        entry.set("in_some_model", odds.in_some_model.value());
        entry
    }

    /// The probability of each value of `predicate`, keyed as [method AspResult.value] gives them.
    #[func]
    fn odds(&self, predicate: GString) -> Table {
        let (predicate, mut table) = (predicate.to_string(), VarDictionary::new());
        for (atom, odds) in self.analysis.atoms(|atom| atom.arguments_of(&predicate).is_some()) {
            table.set(
                &convert::lone_value(atom.arguments_of(&predicate).unwrap_or_default()),
                odds.probability.value(),
            );
        }
        Table(table.upcast_any_dictionary())
    }

    /// The names of the predicates that have [method odds], sorted.
    #[func]
    fn predicates(&self) -> PackedStringArray {
        convert::predicates(
            self.analysis.outcomes.iter().flat_map(|outcome| &outcome.models).flatten(),
        )
    }

    #[func]
    fn get_outcomes(&self) -> Array<VarDictionary> {
        let entry = |outcome: &Outcome| {
            let mut entry = self.entry(&outcome.probability);
            entry.set("models", &convert::models(&outcome.models));
            entry
        };
        self.analysis.outcomes.iter().map(entry).collect()
    }
}

impl AspAnalysis {
    pub(super) fn new(analysis: Arc<Analysis>) -> Gd<Self> {
        Gd::from_object(Self {
            outcomes: PhantomVar::default(),
            no_model: analysis.no_model().value(),
            unexplored: analysis.unexplored.value(),
            runs: analysis.runs.unwrap_or(0) as i64,
            analysis,
        })
    }

    fn odds_of(&self, atom: &Variant) -> AtomOdds {
        let term = convert::to_term(atom).and_then(|term| match term {
            Term::String(text) => text.parse(),
            term => Ok(term),
        });
        let term = term.inspect_err(|why| godot_error!("{atom} is not an atom: {why}"));
        term.map_or(AtomOdds::NEVER, |term| self.analysis.atom(&term))
    }

    fn entry(&self, probability: &Probability) -> VarDictionary {
        let [low, high] = self.analysis.interval(probability);
        vdict! {
            "probability" => probability.value(),
            "exact_probability" => probability.fraction().unwrap_or_default(),
            "low" => low,
            "high" => high,
        }
    }
}
