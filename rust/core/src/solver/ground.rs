//! Ground rules as plain data, and adding them to a program.

use clingo_sys as sys;

use super::ffi::{check, fetch};
use crate::Result;

/// An atom's number, or its negative for `not` that atom.
pub(crate) type Literal = i32;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct GroundRule {
    pub choice: bool,
    /// Empty for a constraint.
    pub head: Vec<Literal>,
    /// The body holds if the weights of its true literals reach `bound`.
    pub body: Vec<(Literal, i32)>,
    pub bound: i32,
}

impl GroundRule {
    /// A rule whose body needs all of its literals.
    pub fn new(
        head: impl IntoIterator<Item = Literal>,
        body: impl IntoIterator<Item = Literal>,
    ) -> Self {
        let body: Vec<_> = body.into_iter().map(|literal| (literal, 1)).collect();
        Self { choice: false, head: head.into_iter().collect(), bound: body.len() as i32, body }
    }
}

/// Adds atoms and rules to a ground program. Heads must be new atoms.
pub(crate) struct Backend(pub(super) *mut sys::clingo_backend_t);

impl Backend {
    pub fn new_atom(&mut self) -> Result<Literal> {
        // SAFETY: a backend exists only between its begin and end, under the lock.
        unsafe { fetch(|out| sys::clingo_backend_add_atom(self.0, std::ptr::null_mut(), out)) }
            .map(|atom| atom as Literal)
    }

    pub(super) fn add_fact(&mut self, mut symbol: sys::clingo_symbol_t) -> Result<()> {
        // SAFETY: as above.
        unsafe {
            let atom = fetch(|out| sys::clingo_backend_add_atom(self.0, &mut symbol, out))?;
            check(sys::clingo_backend_rule(self.0, false, &atom, 1, std::ptr::null(), 0))
        }
    }

    pub fn add(&mut self, rule: &GroundRule) -> Result<()> {
        let head: Vec<_> = rule.head.iter().map(|&atom| atom as sys::clingo_atom_t).collect();
        let body: Vec<_> = rule
            .body
            .iter()
            .map(|&(literal, weight)| sys::clingo_weighted_literal_t { literal, weight })
            .collect();
        // SAFETY: as above, and the arrays outlive the call.
        check(unsafe {
            sys::clingo_backend_weight_rule(
                self.0,
                rule.choice,
                head.as_ptr(),
                head.len(),
                rule.bound,
                body.as_ptr(),
                body.len(),
            )
        })
    }
}
