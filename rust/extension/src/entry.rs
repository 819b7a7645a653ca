//! What happens when Godot loads and unloads the library.

#![allow(unsafe_code)]

use std::time::Duration;

use godot::prelude::*;

use crate::{job, limits, program};

struct Extension;

// SAFETY: no Godot object is used on a worker thread, and workers are stopped before unloading.
#[gdextension(entry_symbol = asp_pcg_init)]
unsafe impl ExtensionLibrary for Extension {
    fn on_stage_init(stage: InitStage) {
        if stage == InitStage::Scene {
            limits::register();
            program::register_formats();
        }
    }

    fn on_stage_deinit(stage: InitStage) {
        if stage == InitStage::Scene {
            job::drop_pending();
            asp_pcg::job::shut_down(Duration::from_secs(2));
            program::unregister_formats();
        }
    }
}

// Zig's linker is not given Rust's list of exports. With none named, it would export and keep
// every function.
#[cfg(all(windows, target_env = "gnu"))]
std::arch::global_asm!(".section .drectve", ".ascii \" -export:asp_pcg_init\"", ".text");
