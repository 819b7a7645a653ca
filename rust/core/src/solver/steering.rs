//! Steers the search from inside its decisions, by the seed.
//!
//! clasp's own options do not do this. A random sign leaves one-of choices alone, a random
//! variable leaves free choices alone, and either one for the whole search makes hard problems
//! far harder. So the first guesses are ours, from a portable generator, and once they have led to
//! enough conflicts clasp's heuristic takes over.

use std::collections::HashSet;

use clingo_sys::clingo_literal_t as Literal;
use rand::Rng;
use rand::seq::SliceRandom;

use super::observed::Observed;
use crate::Result;
use crate::seed::Random;

/// Conflicts that random guesses may cause on the way to one model.
const PATIENCE: u32 = 100;

#[derive(Default)]
pub(super) struct Steering {
    pub registered: bool,
    pub decisions: u64,
    random: Option<Random>,
    /// Program literals to try first.
    preferred: Vec<Literal>,
    /// The guesses to make, as solver literals: preferred, then chosen, then defaulted atoms.
    guesses: Vec<Literal>,
    /// Where the chosen and the defaulted atoms start in `guesses`.
    groups: [usize; 2],
    /// For each decision level, the guesses before this index are assigned.
    cursors: Vec<usize>,
    /// Variables that the user's `#heuristic` statements decide.
    guided: HashSet<Literal>,
    conflicts: u32,
}

impl Steering {
    pub fn new(random: Option<Random>, preferred: Vec<Literal>) -> Self {
        Self { registered: true, random, preferred, ..Self::default() }
    }

    /// Lists the guesses. `map` turns a program literal into the solver's.
    pub fn prepare(
        &mut self,
        observed: &Observed,
        map: impl Fn(Literal) -> Result<Literal>,
    ) -> Result<()> {
        self.guided = observed
            .guided
            .iter()
            .map(|&atom| map(atom as Literal).map(Literal::abs))
            .collect::<Result<_>>()?;
        self.guesses = self.preferred.iter().map(|&literal| map(literal)).collect::<Result<_>>()?;
        if self.random.is_some() {
            let mut seen = self.guided.clone();
            for (group, atoms) in [&observed.chosen, &observed.defaulted].into_iter().enumerate() {
                self.groups[group] = self.guesses.len();
                for &atom in atoms {
                    let literal = map(atom as Literal)?;
                    self.guesses.extend(seen.insert(literal.abs()).then_some(literal));
                }
            }
        }
        self.shuffle();
        Ok(())
    }

    /// Draws new guesses, so that the next model is unrelated to the last.
    pub fn shuffle(&mut self) {
        self.cursors.clear();
        self.conflicts = 0;
        let Some(random) = &mut self.random else { return };
        let [chosen, defaulted] = self.groups;
        self.guesses[chosen..defaulted].shuffle(random);
        self.guesses[defaulted..].shuffle(random);
        for guess in &mut self.guesses[chosen..] {
            *guess = if random.random() { *guess } else { -*guess };
        }
    }

    /// Leaves the rest of the search to clasp.
    pub fn let_go(&mut self) {
        self.conflicts = PATIENCE;
    }

    pub fn guess(
        &mut self,
        level: usize,
        fallback: Literal,
        is_free: impl Fn(Literal) -> Result<bool>,
    ) -> Result<Literal> {
        if level < self.cursors.len() {
            self.conflicts = self.conflicts.saturating_add(1);
            self.cursors.truncate(level);
        }
        if self.conflicts >= PATIENCE {
            return Ok(fallback);
        }
        let mut cursor = self.cursors.last().copied().unwrap_or(0);
        while cursor < self.guesses.len() && !is_free(self.guesses[cursor])? {
            cursor += 1;
        }
        self.cursors.resize(level + 1, cursor);
        let guess = self.guesses.get(cursor).filter(|_| !self.guided.contains(&fallback.abs()));
        Ok(guess.copied().unwrap_or(fallback))
    }
}
