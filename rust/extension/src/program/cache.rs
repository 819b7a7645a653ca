//! Keeps a node's program between calls, and with it the work of parsing and planning.

use std::sync::atomic::Ordering;
use std::sync::{Mutex, PoisonError};

use asp_pcg::Result;
use asp_pcg::program::Program;
use godot::prelude::*;

use super::includes::assemble;
use super::resource::{AspProgram, EDITS};
use crate::convert::List;

/// The programs that a node had, and the count of edits at that time.
type Stamp = (Vec<Option<InstanceId>>, u64);

#[derive(Default)]
pub struct Assembled(Mutex<Option<(Stamp, Program)>>);

impl Assembled {
    /// Reads all included files again, and keeps the old program if nothing has changed.
    pub fn current(&self, programs: &List<Option<Gd<AspProgram>>>) -> Result<Program> {
        let (stamp, fresh) = (stamp(programs), assemble(programs)?);
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let program = kept
            .take()
            .map(|(_, old)| old)
            .filter(|old| old.sources().eq(fresh.sources()))
            .unwrap_or(fresh);
        Ok(kept.insert((stamp, program)).1.clone())
    }

    /// As `current`, but trusts that included files have not changed on disk.
    pub fn recent(&self, programs: &List<Option<Gd<AspProgram>>>) -> Result<Program> {
        if let Some((kept, program)) = &*self.0.lock().unwrap_or_else(PoisonError::into_inner)
            && *kept == stamp(programs)
        {
            return Ok(program.clone());
        }
        self.current(programs)
    }
}

fn stamp(programs: &List<Option<Gd<AspProgram>>>) -> Stamp {
    (
        programs.0.iter_shared().map(|program| Some(program?.instance_id())).collect(),
        EDITS.load(Ordering::Relaxed),
    )
}
