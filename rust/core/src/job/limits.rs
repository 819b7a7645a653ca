//! Caps that turn a runaway program into a message.

use crate::words::did_you_mean;
use crate::{Error, Result};

/// How deep terms may nest. It is fixed, because callers walk terms on their own stacks.
pub const MAX_NESTING: usize = 500;

/// How large a job may grow before it ends with the status `limit`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    /// Bytes of rule text in a program, with all that it includes.
    pub source_bytes: u64,
    /// Depth of brackets and operators in rule text. It cannot be raised past [`MAX_NESTING`].
    pub nesting: u64,
    /// Includes within includes. A file counts once, so a cycle is harmless.
    pub include_depth: u64,
    /// Rules and facts that one grounding may produce, and values in one range.
    pub ground_rules: u64,
    /// Draws in one sample.
    pub draws: u64,
    /// Models that a result may hold. Counting is not limited.
    pub models: u64,
    /// Cells in a level's grid.
    pub grid_cells: u64,
    /// Jobs that may wait for a worker.
    pub queued_jobs: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            source_bytes: 16 << 20,
            nesting: MAX_NESTING as u64,
            include_depth: 64,
            ground_rules: 10_000_000,
            draws: 500_000,
            models: 1_000_000,
            grid_cells: 1_000_000,
            queued_jobs: 10_000,
        }
    }
}

impl Limits {
    /// Each limit with its name.
    pub fn entries(&mut self) -> [(&'static str, &mut u64); 8] {
        [
            ("source_bytes", &mut self.source_bytes),
            ("nesting", &mut self.nesting),
            ("include_depth", &mut self.include_depth),
            ("ground_rules", &mut self.ground_rules),
            ("draws", &mut self.draws),
            ("models", &mut self.models),
            ("grid_cells", &mut self.grid_cells),
            ("queued_jobs", &mut self.queued_jobs),
        ]
    }

    /// Sets the limit called `name`.
    pub fn set(&mut self, name: &str, value: u64) -> Result<()> {
        let names = self.entries().map(|(name, _)| name);
        let (_, limit) =
            self.entries().into_iter().find(|(known, _)| *known == name).ok_or_else(|| {
                Error::input(format!(
                    "`{name}` is not one of the limits {}{}",
                    names.join(", "),
                    did_you_mean(name, names)
                ))
            })?;
        *limit = value;
        Ok(())
    }
}

/// The error for passing the limit called `name`.
pub(crate) fn exceeded(name: &str, limit: u64, what: &str) -> Error {
    Error::Limit(format!("{what}: over the `{name}` limit of {limit}"))
}
