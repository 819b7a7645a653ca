//! Tries ever wider spaces until one holds a level. Every step up is decided by counted work,
//! never by the clock, so that a seed always gives the same level.

use super::problem::Problem;
use super::sketch::{self, Sketch};
use super::space::Space;
use super::{Generate, answer};
use crate::job::Context;
use crate::level::Cell;
use crate::program::Term;
use crate::solver::{Control, Costs, Ending, Found, Search};
use crate::{Error, Result, seed};

/// Sketches to try before widening. More are tried the more the complete space would cost.
const SKETCHES: std::ops::RangeInclusive<u64> = 6..=48;

/// Sketches that may miss their own targets before sketching is given up: one for so many
/// placements of the complete space, since a small one is quicker to search.
const MISSES: std::ops::RangeInclusive<u64> = 2..=12;
const PLACEMENTS_PER_MISS: u64 = 150;

/// From this many rooms, it pays to check a sketch as it is before offering other rooms.
const CHECK_FIRST: usize = 100;

/// Conflicts for refilling a sketch, for repairing one, and for one unit of effort on preferences.
const REFILL_BUDGET: u64 = 2_000;
const REPAIR_BUDGET: u64 = 20_000;
const POLISH_BUDGET: u64 = 10_000;

/// Sketches that one unit of effort compares.
const RIVALS: u64 = 12;

/// Up to this many placements, a space is cheap enough to search for a better level.
const SMALL_SPACE: u64 = 8_000;

struct Ladder<'a> {
    request: &'a Generate,
    problem: &'a Problem,
    seed: i64,
    context: &'a Context,
    attempts: u64,
    best: Found,
}

/// One model, or none if it is proven that there is no level.
pub(super) fn climb(
    request: &Generate,
    problem: &Problem,
    seed: i64,
    context: &Context,
) -> Result<Found> {
    let mut ladder =
        Ladder { request, problem, seed, context, attempts: 0, best: Found::default() };
    match ladder.run().and_then(|()| {
        if problem.minimizes && ladder.best.optimal != Some(true) {
            context.check()
        } else {
            Ok(())
        }
    }) {
        Err(Error::Timeout(_)) if ladder.has_level() => {
            if request.effort > 0 {
                context.warn(
                    "time ran out while weighing preferences, so this seed may give another level \
                     next time",
                );
            }
        }
        outcome => outcome?,
    }
    Ok(ladder.best)
}

impl Ladder<'_> {
    fn run(&mut self) -> Result<()> {
        let problem = self.problem;
        let sketch = self.try_sketches()?;
        let hints = sketch.as_ref().map(|sketch| sketch.atoms(problem)).unwrap_or_default();
        if let Some(sketch) = sketch.filter(|_| !self.has_level()) {
            let around = Space::around(problem, sketch.cells(problem));
            if (around.facts.len() as u64) < Space::complete_size(problem) / 2 {
                self.attempt(around, &hints, Some(REPAIR_BUDGET))?;
            }
        }
        if !self.has_level() {
            self.context.advance(0.5);
            // With no budget, a search for the best could go on for ever, so the first level is
            // taken.
            let (found, _) = self.search(Space::complete(problem), &hints, None, Costs::Report)?;
            self.offer(found);
        }
        if self.has_level() && problem.minimizes { self.polish() } else { Ok(()) }
    }

    fn has_level(&self) -> bool {
        !self.best.models.is_empty()
    }

    /// Refills sketches until one holds, or for preferences until there are enough rivals. Gives
    /// the sketch that came nearest to its targets.
    fn try_sketches(&mut self) -> Result<Option<Sketch>> {
        let problem = self.problem;
        let worth = Space::complete_size(problem) / (problem.room_count as u64 * 8);
        let rivals =
            if problem.minimizes { RIVALS.saturating_mul(self.request.effort.max(1)) } else { 1 };
        let (mut tries, mut misses, mut levels) =
            (worth.clamp(*SKETCHES.start(), *SKETCHES.end()), 0, 0);
        let patience = (Space::complete_size(problem) / PLACEMENTS_PER_MISS)
            .clamp(*MISSES.start(), *MISSES.end());
        let mut nearest: Option<Sketch> = None;
        while tries > 0 && misses < patience && levels < rivals {
            self.attempts += 1;
            let sketch = sketch::draw(
                problem,
                seed::stream(self.seed, "sketch", self.attempts),
                self.context,
            )?;
            misses += u64::from(sketch.as_ref().is_none_or(|sketch| sketch.faults > 0));
            let Some(sketch) = sketch else { continue };
            if sketch.rooms.len() == problem.room_count {
                let hints = sketch.atoms(problem);
                let check_first =
                    sketch.faults == 0 && problem.room_count >= CHECK_FIRST && !problem.minimizes;
                if check_first
                    && self.attempt(
                        Space::exact(problem, &sketch),
                        &sketch.lock_atoms(),
                        Some(REFILL_BUDGET),
                    )?
                    || self.attempt(Space::refill(problem, &sketch), &hints, Some(REFILL_BUDGET))?
                {
                    levels += 1;
                } else {
                    tries -= 1;
                }
            }
            if nearest.as_ref().is_none_or(|nearest| sketch.faults < nearest.faults) {
                nearest = Some(sketch);
            }
        }
        Ok(nearest)
    }

    /// Looks for a better level, starting from the best so far.
    fn polish(&mut self) -> Result<()> {
        let (problem, effort) = (self.problem, self.request.effort);
        let model = self.best.models[0].clone();
        let hints = answer::as_hints(&model);
        let budget = (effort > 0).then(|| POLISH_BUDGET.saturating_mul(effort));
        let affordable = SMALL_SPACE.saturating_mul(effort);
        if effort == 0 || Space::complete_size(problem) <= affordable {
            let (found, ending) =
                self.search(Space::complete(problem), &hints, budget, Costs::Minimize)?;
            self.offer(found);
            self.best.optimal = Some(ending == Ending::Exhausted);
            return Ok(());
        }
        let level = answer::read(model, problem, self.seed)?;
        let around = Space::around(
            problem,
            level.rooms.iter().flat_map(|room| &room.cells).copied().collect::<Vec<Cell>>(),
        );
        if around.facts.len() as u64 <= affordable {
            self.attempt(around, &hints, budget)?;
        }
        Ok(())
    }

    /// Tells whether `space` gave a level.
    fn attempt(&mut self, space: Space, hints: &[Term], budget: Option<u64>) -> Result<bool> {
        let (found, _) = self.search(space, hints, budget, Costs::Minimize)?;
        Ok(self.offer(found))
    }

    fn search(
        &mut self,
        space: Space,
        hints: &[Term],
        conflict_budget: Option<u64>,
        costs: Costs,
    ) -> Result<(Found, Ending)> {
        self.attempts += 1;
        let mut control = Control::ground(&self.problem.within(space), None, self.context)?;
        let prefer = &[hints, &self.request.keep_atoms].concat();
        let random = Some(seed::stream(self.seed, "layout", self.attempts));
        let mut found = Found::default();
        let ending = control.collect(
            Search { models: 1, random, prefer, conflict_budget, costs, ..Search::default() },
            &mut found,
        )?;
        Ok((found, ending))
    }

    /// Keeps `found` if it is the best so far. Tells whether it has a model at all.
    fn offer(&mut self, found: Found) -> bool {
        if found.models.is_empty() {
            return false;
        }
        if !self.has_level() || found.cost.is_below(&self.best.cost) {
            // Being the best of a narrow space proves nothing.
            self.best = Found { optimal: self.problem.minimizes.then_some(false), ..found };
        }
        true
    }
}
