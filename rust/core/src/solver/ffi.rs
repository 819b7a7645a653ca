//! Small helpers for calling C and being called by it.

use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_void};
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};

use clingo_sys as sys;

use crate::job::panicked;
use crate::{Error, Result};

/// How clasp says that weights do not fit. It knows no place in the rules.
const OVERFLOWS: [&str; 3] =
    ["Integer overflow!", "Sum of weights out of range", "weight too large"];

/// Turns a call's success flag into a result.
pub(super) fn check(succeeded: bool) -> Result<()> {
    if succeeded {
        return Ok(());
    }
    // SAFETY: both read this thread's last error. The text is copied before another call replaces
    // it.
    let (code, message) = unsafe { (sys::clingo_error_code(), text(sys::clingo_error_message())) };
    Err(if code == sys::clingo_error_e_clingo_error_bad_alloc as sys::clingo_error_t {
        Error::Limit("clingo ran out of memory".to_owned())
    } else if OVERFLOWS.iter().any(|text| message.ends_with(text)) {
        Error::input(
            "the weights of a `#sum` or `#minimize` add up past 2147483647; scale them down",
        )
    } else {
        Error::Internal(message)
    })
}

/// Runs a call that answers through its last argument.
///
/// # Safety
/// `call` must write a valid `T` whenever it returns true.
pub(super) unsafe fn fetch<T>(call: impl FnOnce(*mut T) -> bool) -> Result<T> {
    let mut value = MaybeUninit::uninit();
    check(call(value.as_mut_ptr()))?;
    // SAFETY: the call succeeded, so it wrote the value.
    Ok(unsafe { value.assume_init() })
}

/// Copies a C string. clingo can cut a character in half, so bad UTF-8 is replaced.
///
/// # Safety
/// `pointer` must be null or point to a C string.
pub(super) unsafe fn text(pointer: *const c_char) -> String {
    if pointer.is_null() {
        return String::new();
    }
    // SAFETY: not null, and a C string by the contract.
    unsafe { CStr::from_ptr(pointer) }.to_string_lossy().into_owned()
}

/// A slice from C, where an empty one may be null.
///
/// # Safety
/// Unless `length` is 0, `pointer` must point to that many values that live for `'a`.
pub(super) unsafe fn slice<'a, T>(pointer: *const T, length: usize) -> &'a [T] {
    if length == 0 {
        return &[];
    }
    // SAFETY: by the contract.
    unsafe { std::slice::from_raw_parts(pointer, length) }
}

pub(super) fn c_string(text: impl Into<Vec<u8>>) -> Result<CString> {
    CString::new(text).map_err(|_| Error::input("text cannot hold a NUL character"))
}

/// What callbacks leave for the code that called clingo.
#[derive(Default)]
pub(super) struct Mailbox {
    pub failure: RefCell<Option<Error>>,
    pub log: RefCell<Vec<(sys::clingo_warning_e, String)>>,
}

impl Mailbox {
    /// Runs a callback's body. An error or a panic is kept here, and clingo is told to unwind.
    pub fn shield(&self, body: impl FnOnce() -> Result<()>) -> bool {
        let outcome =
            catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| Err(panicked(&*panic)));
        let Err(error) = outcome else { return true };
        self.failure.borrow_mut().get_or_insert(error);
        let code = sys::clingo_error_e_clingo_error_runtime as sys::clingo_error_t;
        // SAFETY: the message is a C string, which clingo copies.
        unsafe { sys::clingo_set_error(code, c"stopped by a callback".as_ptr()) };
        false
    }

    pub fn as_data(&self) -> *mut c_void {
        std::ptr::from_ref(self).cast_mut().cast()
    }
}

/// After this many messages clingo drops warnings, and stops at the next error.
pub(super) const MESSAGE_LIMIT: u32 = 20;

/// clingo's logger. `data` is a [`Mailbox`].
pub(super) unsafe extern "C" fn log(
    code: sys::clingo_warning_t,
    message: *const c_char,
    data: *mut c_void,
) {
    // SAFETY: registered together with a mailbox that outlives the call; the message is a C string.
    let (mailbox, message) = unsafe { (&*data.cast::<Mailbox>(), text(message)) };
    mailbox.log.borrow_mut().push((code as sys::clingo_warning_e, message));
}
