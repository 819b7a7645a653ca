//! Undoes a leak of clingo 5.6.2: each new control appends the four names of one option's values
//! to a static vector, which only its own creation reads.

/// Empties that vector.
///
/// # Safety
/// The lock is held, so no control is being created.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(super) unsafe fn forget_option_names() {
    /// A `std::vector` of libstdc++. Its items here need no destructor.
    #[repr(C)]
    struct Vector {
        begin: *mut u8,
        end: *mut u8,
        capacity: *mut u8,
    }
    unsafe extern "C" {
        /// `ValueMapping<OutputDebug>::instance()::m`. Another clingo would fail to link, not
        /// misbehave.
        #[link_name = "_ZZN8Potassco14ProgramOptions12ValueMappingIN6Gringo6Output11OutputDebugEE8instanceEvE1m"]
        static mut NAMES: Vector;
    }
    // SAFETY: nothing else touches the vector meanwhile, and this is what its `clear` does.
    unsafe { NAMES.end = NAMES.begin }
}

/// Other C++ libraries are untested, so the 64 bytes stay.
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(super) unsafe fn forget_option_names() {}
