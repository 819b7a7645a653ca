//! Searches a ground program for models.

use std::ptr::null_mut;

use clingo_sys as sys;

use super::collect::Cost;
use super::control::Control;
use super::ffi::{check, fetch, slice};
use super::state::State;
use super::steering::{PROPAGATOR, Steering};
use super::symbol;
use crate::job::Phase;
use crate::program::Term;
use crate::seed::Random;
use crate::{Model, Result};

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

/// A model, valid until the search goes on.
pub(crate) struct ModelView<'a> {
    raw: *const sys::clingo_model_t,
    state: &'a State<'a>,
}

impl ModelView<'_> {
    /// The shown atoms, sorted.
    pub fn atoms(&self) -> Result<Model> {
        let shown =
            sys::clingo_show_type_e_clingo_show_type_shown as sys::clingo_show_type_bitset_t;
        // SAFETY: the model is current, the buffer has the size asked for, and its symbols are clingo's.
        let mut atoms = unsafe {
            let symbols = self.state.locked(|| {
                let mut symbols =
                    vec![0; fetch(|out| sys::clingo_model_symbols_size(self.raw, shown, out))?];
                check(sys::clingo_model_symbols(
                    self.raw,
                    shown,
                    symbols.as_mut_ptr(),
                    symbols.len(),
                ))?;
                Ok(symbols)
            })?;
            symbols.into_iter().map(|item| symbol::read(item)).collect::<Result<Model>>()?
        };
        atoms.sort_unstable();
        atoms.dedup();
        Ok(atoms)
    }

    pub fn holds(&self, literal: sys::clingo_literal_t) -> Result<bool> {
        // SAFETY: the model is current.
        unsafe { fetch(|out| sys::clingo_model_is_true(self.raw, literal, out)) }
    }

    /// Empty if nothing is minimised.
    pub fn cost(&self) -> Result<Cost> {
        let observed = self.state.observed.borrow();
        // SAFETY: the model is current, and the buffer has the size asked for.
        unsafe {
            let mut cost = vec![0; fetch(|out| sys::clingo_model_cost_size(self.raw, out))?];
            check(sys::clingo_model_cost(self.raw, cost.as_mut_ptr(), cost.len()))?;
            Ok(Cost(observed.priorities.iter().rev().copied().zip(cost).collect()))
        }
    }

    /// Whether a better model may still follow.
    pub fn is_provisional(&self) -> Result<bool> {
        // SAFETY: the model is current.
        unsafe {
            Ok(fetch(|out| sys::clingo_model_cost_size(self.raw, out))? > 0
                && !fetch(|out| sys::clingo_model_optimality_proven(self.raw, out))?)
        }
    }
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
        if result
            & sys::clingo_solve_result_e_clingo_solve_result_exhausted
                as sys::clingo_solve_result_bitset_t
            != 0
        {
            // SAFETY: the handle is open and its search is over. The core is copied at once.
            state.core.replace(unsafe {
                let mut length = 0;
                let core = fetch(|out| sys::clingo_solve_handle_core(handle.0, out, &mut length))?;
                slice(core, length).to_vec()
            });
            return Ok(Ending::Exhausted);
        }
        if result
            & sys::clingo_solve_result_e_clingo_solve_result_interrupted
                as sys::clingo_solve_result_bitset_t
            != 0
        {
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
