//! Lets the process end while a worker is still inside clingo.

#![allow(unsafe_code)]

/// Keeps this library loaded, and keeps clingo's static data from being freed under the worker.
#[cfg(unix)]
pub(super) fn outlive_workers() {
    use std::ffi::{c_int, c_void};

    extern "C" fn leave(status: c_int, _: *mut c_void) {
        // SAFETY: flushes all streams, then ends the process without running further handlers.
        unsafe {
            libc::fflush(std::ptr::null_mut());
            libc::_exit(status)
        }
    }

    // SAFETY: the address is in this library, and the handlers stay loaded with it. They are
    // registered after clingo's destructors, so they run before them.
    unsafe {
        let mut library: libc::Dl_info = std::mem::zeroed();
        if libc::dladdr(leave as *const c_void, &mut library) != 0 {
            libc::dlopen(
                library.dli_fname,
                libc::RTLD_NOW | libc::RTLD_NOLOAD | libc::RTLD_NODELETE,
            );
        }
        #[cfg(target_env = "gnu")]
        {
            unsafe extern "C" {
                fn on_exit(handler: extern "C" fn(c_int, *mut c_void), data: *mut c_void) -> c_int;
            }
            on_exit(leave, std::ptr::null_mut());
        }
        // Other C libraries do not tell a handler the exit status.
        #[cfg(not(target_env = "gnu"))]
        {
            extern "C" fn leave_well() {
                leave(0, std::ptr::null_mut());
            }
            libc::atexit(leave_well);
        }
    }
}

/// Keeps this library loaded. Windows ends all other threads before it runs destructors.
#[cfg(windows)]
pub(super) fn outlive_workers() {
    use std::ffi::c_void;

    const PIN_FROM_ADDRESS: u32 = 0x1 | 0x4;
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleExW(flags: u32, address: *const c_void, module: *mut *mut c_void) -> i32;
    }
    // SAFETY: the address is in this library, and the handle has a place to go.
    unsafe {
        GetModuleHandleExW(
            PIN_FROM_ADDRESS,
            outlive_workers as *const c_void,
            &mut std::ptr::null_mut(),
        )
    };
}
