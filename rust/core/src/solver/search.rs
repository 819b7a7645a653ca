//! Searches a ground program for models.

use std::ptr::null_mut;

use clingo_sys as sys;

use super::control::Control;
use super::cost::Cost;
use super::ffi::{check, fetch, slice};
use super::model::ModelView;
use super::propagator::PROPAGATOR;
use super::steering::Steering;
use crate::Result;
use crate::job::Phase;
use crate::program::Term;
use crate::seed::Random;

/// Up to this many models, each gets a fresh start. That costs a stored clause for each.
const VARIED_MODELS: u64 = 1000;

/// What to search for.
#[derive(Default)]
pub(crate) struct Search<'a> {
    /// How many models, or 0 for all. Under `#minimize`, how many of the best.
    pub models: u64,
    /// Varies the answer. With none, clasp's heuristic decides alone.
    pub random: Option<Random>,
    /// Atoms to try as true before anything else.
    pub prefer: &'a [Term],
    /// The same, as program literals.
    pub prefer_literals: &'a [sys::clingo_literal_t],
    /// With [`Costs::Report`], leaves out models that cost more.
    pub ceiling: Option<&'a Cost>,
    /// Tells the job's caller of each better model.
    pub announce: bool,
    /// Gives up after this many conflicts, which unlike a time is the same on every run.
    pub conflict_budget: Option<u64>,
    pub costs: Costs,
    /// Program literals that must hold.
    pub assumptions: &'a [sys::clingo_literal_t],
}

/// What a search does about `#minimize`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) enum Costs {
    #[default]
    Minimize,
    /// Takes models as they come, and tells their cost.
    Report,
    Ignore,
}

/// Why a search ended, other than by an error.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// There are no more models, or no better ones.
    Exhausted,
    /// Enough models were found, or the budget was used up.
    Stopped,
}

struct Handle(*mut sys::clingo_solve_handle_t);

impl Drop for Handle {
    fn drop(&mut self) {
        // SAFETY: the handle is open, and its control outlives it.
        unsafe { sys::clingo_solve_handle_close(self.0) };
    }
}

impl Control<'_> {
    /// Shows each model to `visit` as it is found. Under `#minimize` these are ever better
    /// provisional models and then, if several are wanted, the best ones.
    pub fn search(
        &mut self,
        search: Search,
        mut visit: impl FnMut(&ModelView) -> Result<()>,
    ) -> Result<Ending> {
        let state = &*self.state;
        state.context.enter(Phase::Searching);
        let varied = search.random.is_some() && (2..=VARIED_MODELS).contains(&search.models);
        let handle = state.locked(|| self.begin(search, varied))?;
        // SAFETY: the handle is open, and each model is used only until the next `resume`.
        let mut run = || unsafe {
            loop {
                check(sys::clingo_solve_handle_resume(handle.0))?;
                let raw = fetch(|out| sys::clingo_solve_handle_model(handle.0, out))?;
                if raw.is_null() {
                    return fetch(|out| sys::clingo_solve_handle_get(handle.0, out));
                }
                let model = ModelView { raw, state };
                visit(&model)?;
                state.context.check()?;
                if varied && !model.is_provisional()? {
                    state.steering.borrow_mut().shuffle();
                } else {
                    state.steering.borrow_mut().let_go();
                }
            }
        };
        let outcome = run();
        state.context.count(|statistics| statistics.choices += state.steering.borrow().decisions);
        let result = state.lines.borrow().explain(&state.mailbox, outcome)?;
        let has = |flag| result & flag as sys::clingo_solve_result_bitset_t != 0;
        if has(sys::clingo_solve_result_e_clingo_solve_result_exhausted) {
            // SAFETY: the handle is open and its search is over. The core is copied at once.
            state.core.replace(unsafe {
                let mut length = 0;
                let core = fetch(|out| sys::clingo_solve_handle_core(handle.0, out, &mut length))?;
                slice(core, length).to_vec()
            });
            return Ok(Ending::Exhausted);
        }
        if has(sys::clingo_solve_result_e_clingo_solve_result_interrupted) {
            state.context.check()?;
        }
        Ok(Ending::Stopped)
    }

    fn begin(&self, search: Search, varied: bool) -> Result<Handle> {
        self.set_options(&search, varied)?;
        let preferred = search.prefer.iter().filter_map(|atom| self.literal(atom).transpose());
        let preferred = preferred.chain(search.prefer_literals.iter().copied().map(Ok));
        let steering = Steering::new(search.random, preferred.collect::<Result<_>>()?);
        let registered = self.state.steering.replace(steering).registered;
        let mode =
            sys::clingo_solve_mode_e_clingo_solve_mode_yield as sys::clingo_solve_mode_bitset_t;
        // SAFETY: the lock is held, and the state outlives the control.
        unsafe {
            if !registered {
                check(sys::clingo_control_register_propagator(
                    self.raw(),
                    &PROPAGATOR,
                    self.state.as_data(),
                    false,
                ))?;
            }
            fetch(|out| {
                sys::clingo_control_solve(
                    self.raw(),
                    mode,
                    search.assumptions.as_ptr(),
                    search.assumptions.len(),
                    None,
                    null_mut(),
                    out,
                )
            })
            .map(Handle)
        }
    }

    fn set_options(&self, search: &Search, varied: bool) -> Result<()> {
        let observed = self.state.observed.borrow();
        let (mode, models) = match search.models {
            _ if search.costs == Costs::Ignore || observed.priorities.is_empty() => {
                ("ignore", search.models)
            }
            _ if search.costs == Costs::Report => ("enum", search.models),
            1 => ("opt", 0),
            several => ("optN", several),
        };
        let ceiling: String = search
            .ceiling
            .iter()
            .flat_map(|cost| cost.sums())
            .map(|sum| format!(",{sum}"))
            .collect();
        self.configure(c"solve.opt_mode", mode.to_owned() + &ceiling)?;
        self.configure(c"solve.models", models.min(i32::MAX as u64))?;
        let budget = search.conflict_budget.map_or("umax".to_owned(), |budget| budget.to_string());
        self.configure(c"solve.solve_limit", budget)?;
        if varied {
            self.configure(c"solve.enum_mode", "record")?;
            self.configure(c"solver.restart_on_model", 1)?;
        }
        if observed.projects {
            self.configure(c"solve.project", "project")?;
        }
        if !observed.guided.is_empty() {
            self.configure(c"solver.heuristic", "domain")?;
        }
        Ok(())
    }
}
