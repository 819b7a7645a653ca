//! `@` functions.
//!
//! clingo keeps the callback of a `ground` call in one global, so two groundings would get each
//! other's values. Instead one script handler serves all, and finds its job by thread.

use std::cell::{Cell, RefCell};
use std::ffi::{c_char, c_void};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use clingo_sys::{self as sys, clingo_symbol_t as Symbol};

use super::ffi::{check, slice, text};
use super::state::State;
use super::{guard, symbol};
use crate::program::Term;
use crate::{Error, Result};

/// The `@` functions of one grounding.
pub(crate) trait Functions {
    /// The value of `@name(arguments)`, if it has one. An input error gets the place of the call put
    /// before it.
    fn call(&mut self, name: &str, arguments: &[Term]) -> Result<Option<Term>>;
}

struct Caller<'a, 'f> {
    state: &'a State<'a>,
    functions: RefCell<Option<&'f mut dyn Functions>>,
}

thread_local! {
    /// The `Caller` of the grounding on this thread.
    static CALLER: Cell<*const c_void> = const { Cell::new(std::ptr::null()) };
}

/// Runs `ground` with `functions` answering its calls. The lock must be held.
pub(super) fn serving(
    state: &State,
    functions: Option<&mut dyn Functions>,
    ground: impl FnOnce() -> bool,
) -> Result<()> {
    state.with_lock(|_| install(state))?;
    let caller = Caller { state, functions: RefCell::new(functions) };
    CALLER.set(std::ptr::from_ref(&caller).cast());
    let succeeded = ground();
    CALLER.set(std::ptr::null());
    check(succeeded)
}

/// Registers the handler once. It only answers after some control has run a script of its kind.
fn install(state: &State) -> Result<()> {
    static INSTALLED: AtomicBool = AtomicBool::new(false);
    if INSTALLED.load(Relaxed) {
        return Ok(());
    }
    let script = sys::clingo_script_t {
        execute: None,
        call: Some(call),
        callable: Some(callable),
        main: None,
        free: None,
        version: c"1".as_ptr(),
    };
    // SAFETY: the lock is held, the control is live, and clingo copies the script's table.
    unsafe {
        check(sys::clingo_register_script(c"host".as_ptr(), &script, std::ptr::null_mut()))?;
        let block = c"#script (host) #end.".as_ptr();
        check(sys::clingo_control_add(
            state.control.get(),
            c"base".as_ptr(),
            std::ptr::null(),
            0,
            block,
        ))?;
    }
    INSTALLED.store(true, Relaxed);
    Ok(())
}

unsafe extern "C" fn callable(_name: *const c_char, result: *mut bool, _: *mut c_void) -> bool {
    // SAFETY: clingo passes a place for the answer.
    unsafe { *result = !CALLER.get().is_null() };
    true
}

unsafe extern "C" fn call(
    location: *const sys::clingo_location_t,
    name: *const c_char,
    arguments: *const Symbol,
    count: usize,
    give: sys::clingo_symbol_callback_t,
    give_data: *mut c_void,
    _: *mut c_void,
) -> bool {
    // SAFETY: clingo asks `callable` first, so `serving` is running and its caller is alive. The
    // other pointers are clingo's, valid for this call.
    let (caller, at, name, arguments) = unsafe {
        (&*CALLER.get().cast::<Caller>(), &*location, text(name), slice(arguments, count))
    };
    let state = caller.state;
    state.mailbox.shield(|| {
        state.breathe()?;
        let place = || {
            state
                .lines
                .borrow()
                .locate(at.begin_line, at.begin_column)
                .map(|(file, offset)| file.place(offset))
        };
        // SAFETY: the symbols come from clingo.
        let arguments = arguments
            .iter()
            .map(|&item| unsafe { symbol::read(item) })
            .collect::<Result<Vec<_>>>()
            .map_err(|error| error.at_any(place()))?;
        let value = guard::call(&name, &arguments, state.context)
            .map(|value| value.map(Some))
            .unwrap_or_else(|| match caller.functions.borrow_mut().as_mut() {
                Some(functions) => functions.call(&name, &arguments),
                None => Err(Error::input(format!("unknown function `@{name}`"))),
            });
        let Some(value) = value.map_err(|error| error.at_any(place()))? else { return Ok(()) };
        let value = state.with_lock(|lock| symbol::intern(&value, lock))?;
        // SAFETY: clingo's own callback with its own data.
        check(give.is_some_and(|give| unsafe { give(&value, 1, give_data) }))
    })
}
