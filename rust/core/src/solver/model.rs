//! Reads the model that a search has just found.

use clingo_sys as sys;

use super::cost::Cost;
use super::ffi::{check, fetch};
use super::state::State;
use super::symbol;
use crate::{Model, Result};

/// A model, valid until the search goes on.
pub(crate) struct ModelView<'a> {
    pub(super) raw: *const sys::clingo_model_t,
    pub(super) state: &'a State<'a>,
}

impl ModelView<'_> {
    /// The shown atoms, sorted.
    pub fn atoms(&self) -> Result<Model> {
        let shown =
            sys::clingo_show_type_e_clingo_show_type_shown as sys::clingo_show_type_bitset_t;
        // SAFETY: the model is current, the buffer has the size asked for, and its symbols are
        // clingo's.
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
