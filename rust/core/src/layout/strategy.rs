//! Shares the work between the search and clingo. Every turn ends after counted work, never by the
//! clock, so that a seed always gives the same level.

use super::answer::Solution;
use super::problem::Problem;
use super::request::Generate;
use super::search::{Repair, solver_work, tune};
use super::space;
use crate::job::Context;
use crate::solver::{Control, Costs, Ending, Found, Search};
use crate::{Error, Result, seed};

/// The search's steps before clingo first looks at its draft: some, and more for each room. A
/// hundred million take about a second.
const FIRST_TURN: (u64, u64) = (100_000, 10_000);

/// Its steps before clingo takes on the whole grid, for each cell of each placement there. That is
/// about what the grounding costs.
const STEPS_PER_CELL: u64 = 10_000;

/// Its steps for one unit of effort on preferences: some, and more for each room.
const EFFORT: (u64, u64) = (1_000_000, 100_000);

/// Conflicts for the first look at a draft, and at the whole grid.
const DRAFT_BUDGET: u64 = 300;
const GRID_BUDGET: u64 = 10_000;

/// Up to this size, one unit of effort pays for trying to prove a level the best of the grid.
const SMALL_GRID: u64 = 2_000;

struct Strategy<'a> {
    request: &'a Generate,
    problem: &'a Problem,
    repair: Repair<'a>,
    /// Every level there is, once it has been grounded.
    grid: Option<Control<'a>>,
    best: Option<Solution>,
    seed: i64,
    context: &'a Context,
}

/// A level, or none if it is proven that there is none.
pub(super) fn find(
    request: &Generate,
    problem: &Problem,
    seed: i64,
    context: &Context,
) -> Result<Option<Solution>> {
    let repair = Repair::new(problem, &request.keep_atoms, seed, context)?;
    let mut strategy = Strategy { request, problem, repair, grid: None, best: None, seed, context };
    match strategy.run() {
        Err(Error::Timeout(_)) if strategy.best.is_some() => {
            if request.effort > 0 {
                context.warn(
                    "time ran out while weighing preferences, so this seed may give another level \
                     next time",
                );
            }
        }
        outcome => outcome?,
    }
    Ok(strategy.best)
}

impl Strategy<'_> {
    fn run(&mut self) -> Result<()> {
        let (rooms, effort) = (self.problem.room_count as u64, self.request.effort);
        let size = space::complete_size(self.problem);
        let first_turn = FIRST_TURN.0 + FIRST_TURN.1 * rooms;
        // When clingo next tries the draft's choices, other rooms in it, and the whole grid.
        let mut due = [
            if self.repair.has_choices() { first_turn } else { u64::MAX },
            tune("REFILL", 8.0) as u64 * first_turn,
            first_turn + size.saturating_mul(STEPS_PER_CELL),
        ];
        let (mut turns, mut end) = ([0; 3], u64::MAX);
        while self.repair.work() < end {
            let (turn, &until) =
                due.iter().enumerate().min_by_key(|(_, due)| **due).unwrap_or((0, &end));
            if let Some(solution) = self.repair.run(until.min(end))? {
                self.offer(solution);
            } else if until < end {
                let (before, budget) =
                    (solver_work(self.context), DRAFT_BUDGET + DRAFT_BUDGET * turns[turn] / 4);
                if turn == 2 && self.search_grid(GRID_BUDGET << turns[turn].min(16))? {
                    return Ok(());
                }
                if turn < 2
                    && let Some(solution) = self.repair.consult(turn == 1, budget)?
                {
                    self.offer(solution);
                }
                let spent = (solver_work(self.context) - before).max(first_turn / 4);
                due[turn] = self.repair.work()
                    + [tune("SH0", 1.0) as u64 * spent, tune("SH1", 8.0) as u64 * spent, spent / 2]
                        [turn];
                turns[turn] += 1;
            }
            if self.best.is_some() && end == u64::MAX {
                if !self.problem.minimizes {
                    return Ok(());
                }
                if effort > 0 {
                    due[2] = u64::MAX;
                    end = self
                        .repair
                        .work()
                        .saturating_add(effort.saturating_mul(EFFORT.0 + EFFORT.1 * rooms))
                        .min(u64::MAX - 1);
                }
            }
        }
        if size <= SMALL_GRID.saturating_mul(effort) {
            self.search_grid(GRID_BUDGET.saturating_mul(effort))?;
        }
        self.context.check().or_else(|error| if self.is_proven() { Ok(()) } else { Err(error) })
    }

    fn is_proven(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.optimal == Some(true))
    }

    /// Tells whether that has settled it: there is no level, or no better one.
    fn search_grid(&mut self, conflicts: u64) -> Result<bool> {
        self.context.advance(0.5);
        let hints =
            self.best.as_ref().map_or_else(|| self.repair.hints(), |best| best.hints.clone());
        let grid = match &mut self.grid {
            Some(grid) => grid,
            empty => {
                empty.insert(Control::ground(&space::complete(self.problem), None, self.context)?)
            }
        };
        let prefer = &[&hints[..], &self.request.keep_atoms].concat();
        let random = Some(seed::stream(self.seed, "grid", conflicts));
        let costs = if self.best.is_some() { Costs::Minimize } else { Costs::Report };
        let mut found = Found::default();
        let ending = grid.collect(
            Search {
                models: 1,
                random,
                prefer,
                conflict_budget: Some(conflicts),
                costs,
                ..Search::default()
            },
            &mut found,
        )?;
        let solution = Solution::read(found, self.problem, self.seed)?;
        let is_settled =
            ending == Ending::Exhausted && (solution.is_none() || costs == Costs::Minimize);
        solution.into_iter().for_each(|solution| self.offer(solution));
        if let Some(best) = self.best.as_mut().filter(|_| is_settled) {
            best.optimal = Some(true);
        }
        Ok(is_settled)
    }

    /// Keeps `solution` if it is the best so far.
    fn offer(&mut self, solution: Solution) {
        if self.best.as_ref().is_none_or(|best| solution.cost.is_below(&best.cost)) {
            self.repair.ceiling = Some(solution.cost.clone());
            self.best =
                Some(Solution { optimal: self.problem.minimizes.then_some(false), ..solution });
        }
    }
}
