//! Steers the search from inside its decisions: by the seed at first, and to a stop when the job
//! is over.
//!
//! clasp's own options do not do this. A random sign leaves one-of choices alone, a random
//! variable leaves free choices alone, and either one for the whole search makes hard problems
//! far harder. So the first guesses are ours, from a portable generator, and once they have led to
//! enough conflicts clasp's heuristic takes over.

use std::collections::HashSet;
use std::ffi::c_void;

use clingo_sys::{self as sys, clingo_literal_t as Literal};
use rand::Rng;
use rand::seq::SliceRandom;

use super::ffi::fetch;
use super::state::State;
use crate::Result;
use crate::seed::Random;

/// Conflicts that random guesses may cause on the way to one model.
const PATIENCE: u32 = 100;

/// Decisions between two looks at the clock.
const BREATH: u64 = 16;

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

pub(super) const PROPAGATOR: sys::clingo_propagator_t = sys::clingo_propagator_t {
    init: Some(init),
    propagate: None,
    undo: None,
    check: None,
    decide: Some(decide),
};

impl Steering {
    pub fn new(random: Option<Random>, preferred: Vec<Literal>) -> Self {
        Self { registered: true, random, preferred, ..Self::default() }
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

    fn guess(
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

unsafe extern "C" fn init(init: *mut sys::clingo_propagate_init_t, data: *mut c_void) -> bool {
    let prepare = |state: &State| {
        let (observed, steering) = (state.observed.borrow(), &mut *state.steering.borrow_mut());
        // SAFETY: `init` is valid during this callback.
        let map = |literal| unsafe {
            fetch(|out| sys::clingo_propagate_init_solver_literal(init, literal, out))
        };
        steering.guided = observed
            .guided
            .iter()
            .map(|&atom| map(atom as Literal).map(Literal::abs))
            .collect::<Result<_>>()?;
        steering.guesses =
            steering.preferred.iter().map(|&literal| map(literal)).collect::<Result<_>>()?;
        if steering.random.is_some() {
            let mut seen = steering.guided.clone();
            for (group, atoms) in [&observed.chosen, &observed.defaulted].into_iter().enumerate() {
                steering.groups[group] = steering.guesses.len();
                for &atom in atoms {
                    let literal = map(atom as Literal)?;
                    steering.guesses.extend(seen.insert(literal.abs()).then_some(literal));
                }
            }
        }
        steering.shuffle();
        Ok(())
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
