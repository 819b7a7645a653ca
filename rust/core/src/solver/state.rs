//! What a control shares with its callbacks.

use std::cell::{Cell, RefCell};
use std::ffi::c_void;

use clingo_sys as sys;

use super::ffi::Mailbox;
use super::lock::Lock;
use super::messages::LineMap;
use super::observed::Observed;
use super::steering::Steering;
use crate::job::Context;
use crate::{Error, Result};

/// Callbacks run in the middle of calls that also use this, so it is only ever shared.
pub(super) struct State<'a> {
    pub context: &'a Context,
    pub most_rules: u64,
    pub control: Cell<*mut sys::clingo_control_t>,
    pub mailbox: Mailbox,
    pub lines: RefCell<LineMap>,
    /// Held during a call, where callbacks can share it or give it up.
    pub lock: RefCell<Option<Lock>>,
    pub observed: RefCell<Observed>,
    pub steering: RefCell<Steering>,
    /// The assumptions that left the last search with no model.
    pub core: RefCell<Vec<sys::clingo_literal_t>>,
}

impl<'a> State<'a> {
    pub fn new(context: &'a Context) -> Self {
        Self {
            context,
            most_rules: context.limits.ground_rules,
            control: Cell::default(),
            mailbox: Mailbox::default(),
            lines: RefCell::default(),
            lock: RefCell::default(),
            observed: RefCell::default(),
            steering: RefCell::default(),
            core: RefCell::default(),
        }
    }

    pub fn as_data(&self) -> *mut c_void {
        std::ptr::from_ref(self).cast_mut().cast()
    }

    /// Runs a callback's body on the state behind `data`.
    ///
    /// # Safety
    /// `data` must come from [`State::as_data`] on a state that is still alive.
    pub unsafe fn callback(data: *mut c_void, body: impl FnOnce(&State) -> Result<()>) -> bool {
        // SAFETY: by the contract.
        let state = unsafe { &*data.cast::<State>() };
        state.mailbox.shield(|| body(state))
    }

    /// Makes calls to clingo under the lock, and words their failure.
    pub fn locked<T>(&self, calls: impl FnOnce() -> Result<T>) -> Result<T> {
        self.lock.replace(Some(Lock::acquire(self.context)?));
        let outcome = calls();
        self.lock.take();
        self.lines.borrow().explain(&self.mailbox, outcome)
    }

    /// Runs `work`, which must not call back, with proof that the lock is held.
    pub fn with_lock<T>(&self, work: impl FnOnce(&Lock) -> Result<T>) -> Result<T> {
        let unlocked = || Error::Internal("clingo was called without its lock".to_owned());
        work(self.lock.borrow().as_ref().ok_or_else(unlocked)?)
    }

    /// A pause in a long call: stops if the job is over, and lets other jobs use clingo.
    pub fn breathe(&self) -> Result<()> {
        Lock::share(&mut self.lock.borrow_mut(), self.context)
    }
}
