//! Watches the grounder's output. This is the only place where grounding can be stopped.

use std::ffi::{c_int, c_uint, c_void};

use clingo_sys::{self as sys, clingo_atom_t as Atom, clingo_literal_t as Literal};

use super::ffi::slice;
use super::observed::Observed;
use super::state::State;
use crate::Result;

/// Statements between two looks at the clock and the lock: about 100 microseconds.
const BREATH: u64 = 64;

pub(super) const OBSERVER: sys::clingo_ground_program_observer_t =
    sys::clingo_ground_program_observer_t {
        init_program: None,
        begin_step: None,
        end_step: Some(end_step),
        rule: Some(rule),
        weight_rule: Some(weight_rule),
        minimize: Some(minimize),
        project: Some(project),
        output_atom: None,
        output_term: None,
        external: Some(external),
        assume: None,
        heuristic: Some(heuristic),
        acyc_edge: Some(edge),
        theory_term_number: None,
        theory_term_string: None,
        theory_term_compound: None,
        theory_element: None,
        theory_atom: None,
        theory_atom_with_guard: None,
    };

/// Counts one statement, after `note` has recorded what matters of it.
unsafe fn observe(data: *mut c_void, note: impl FnOnce(&mut Observed)) -> bool {
    let count = |state: &State| -> Result<()> {
        let mut observed = state.observed.borrow_mut();
        note(&mut observed);
        observed.statements += 1;
        if observed.statements > state.most_rules {
            return Err(state.context.too_many_rules());
        }
        if observed.statements.is_multiple_of(BREATH) { state.breathe() } else { Ok(()) }
    };
    // SAFETY: the observer is registered with the control's state.
    unsafe { State::callback(data, count) }
}

unsafe extern "C" fn rule(
    choice: bool,
    head: *const Atom,
    heads: usize,
    body: *const Literal,
    length: usize,
    data: *mut c_void,
) -> bool {
    // SAFETY: clingo passes arrays with their lengths, and our data.
    unsafe {
        let (head, body) =
            (slice(head, heads), slice(body, length).iter().map(|&literal| (literal, 1)));
        observe(data, |observed| observed.note_rule(choice, head, body, length as i32))
    }
}

unsafe extern "C" fn weight_rule(
    choice: bool,
    head: *const Atom,
    heads: usize,
    bound: sys::clingo_weight_t,
    body: *const sys::clingo_weighted_literal_t,
    length: usize,
    data: *mut c_void,
) -> bool {
    // SAFETY: clingo passes arrays with their lengths, and our data.
    unsafe {
        let (head, body) = (
            slice(head, heads),
            slice(body, length).iter().map(|item| (item.literal, item.weight)),
        );
        observe(data, |observed| observed.note_rule(choice, head, body, bound))
    }
}

unsafe extern "C" fn minimize(
    priority: sys::clingo_weight_t,
    _: *const sys::clingo_weighted_literal_t,
    _: usize,
    data: *mut c_void,
) -> bool {
    // SAFETY: clingo passes our data.
    unsafe { observe(data, |observed| _ = observed.priorities.insert(priority)) }
}

unsafe extern "C" fn project(_: *const Atom, _: usize, data: *mut c_void) -> bool {
    // SAFETY: clingo passes our data.
    unsafe { observe(data, |observed| observed.projects = true) }
}

unsafe extern "C" fn external(
    atom: Atom,
    kind: sys::clingo_external_type_t,
    data: *mut c_void,
) -> bool {
    let free = kind
        == sys::clingo_external_type_e_clingo_external_type_free as sys::clingo_external_type_t;
    // SAFETY: clingo passes our data.
    unsafe {
        observe(data, |observed| {
            observed.chosen.extend(free.then_some(atom));
            observed.beyond_rules = true;
        })
    }
}

unsafe extern "C" fn heuristic(
    atom: Atom,
    _: sys::clingo_heuristic_type_t,
    _: c_int,
    _: c_uint,
    _: *const Literal,
    _: usize,
    data: *mut c_void,
) -> bool {
    // SAFETY: clingo passes our data.
    unsafe { observe(data, |observed| observed.guided.push(atom)) }
}

unsafe extern "C" fn edge(
    _: c_int,
    _: c_int,
    _: *const Literal,
    _: usize,
    data: *mut c_void,
) -> bool {
    // SAFETY: clingo passes our data.
    unsafe { observe(data, |observed| observed.beyond_rules = true) }
}

/// The grounder is done. What follows is clasp's preparation, which can take seconds and makes no
/// symbols, so other jobs need not wait for it.
unsafe extern "C" fn end_step(data: *mut c_void) -> bool {
    // SAFETY: clingo passes our data.
    unsafe {
        State::callback(data, |state| {
            state.lock.take();
            Ok(())
        })
    }
}
