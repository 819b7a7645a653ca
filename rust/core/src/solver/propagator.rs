//! Calls the steering from inside clasp's decisions, and stops the search when the job is over.

use std::ffi::c_void;

use clingo_sys::{self as sys, clingo_literal_t as Literal};

use super::ffi::fetch;
use super::state::State;

/// Decisions between two looks at the clock.
const BREATH: u64 = 16;

pub(super) const PROPAGATOR: sys::clingo_propagator_t = sys::clingo_propagator_t {
    init: Some(init),
    propagate: None,
    undo: None,
    check: None,
    decide: Some(decide),
};

unsafe extern "C" fn init(init: *mut sys::clingo_propagate_init_t, data: *mut c_void) -> bool {
    let prepare = |state: &State| {
        let (observed, steering) = (state.observed.borrow(), &mut *state.steering.borrow_mut());
        // SAFETY: `init` is valid during this callback.
        let map = |literal| unsafe {
            fetch(|out| sys::clingo_propagate_init_solver_literal(init, literal, out))
        };
        steering.prepare(&observed, map)
    };
    // SAFETY: the propagator is registered with the control's state.
    unsafe { State::callback(data, prepare) }
}

unsafe extern "C" fn decide(
    _thread: sys::clingo_id_t,
    assignment: *const sys::clingo_assignment_t,
    fallback: Literal,
    data: *mut c_void,
    decision: *mut Literal,
) -> bool {
    // SAFETY: the pointers are valid during this callback, and the data is the control's state.
    // The interrupt is sent from inside the search, so it cannot be left over for the next one.
    unsafe {
        State::callback(data, |state| {
            let mut steering = state.steering.borrow_mut();
            steering.decisions += 1;
            if steering.decisions.is_multiple_of(BREATH) && state.context.check().is_err() {
                sys::clingo_control_interrupt(state.control.get());
            }
            let level = sys::clingo_assignment_decision_level(assignment) as usize;
            *decision = steering.guess(level, fallback, |literal| {
                let value =
                    fetch(|out| sys::clingo_assignment_truth_value(assignment, literal, out))?;
                Ok(value
                    == sys::clingo_truth_value_e_clingo_truth_value_free
                        as sys::clingo_truth_value_t)
            })?;
            Ok(())
        })
    }
}
