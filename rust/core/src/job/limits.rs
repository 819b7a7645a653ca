//! Caps that turn a runaway program into a message.

use crate::Error;

/// How large a job may grow before it ends with the status `limit`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    /// Rules and facts that one grounding may produce.
    pub ground_rules: u64,
    /// Models that a result may hold. Counting is not limited.
    pub models: u64,
    /// Draws in one sample.
    pub draws: u64,
    /// Cells in a level's grid.
    pub grid_cells: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { ground_rules: 10_000_000, models: 1_000_000, draws: 500_000, grid_cells: 1_000_000 }
    }
}

/// The error for passing the limit called `name`.
pub(crate) fn exceeded(name: &str, limit: u64, what: &str) -> Error {
    Error::Limit(format!("{what}: over the `{name}` limit of {limit}"))
}

pub(crate) fn too_many_rules(limit: u64) -> Error {
    exceeded(
        "ground_rules",
        limit,
        "grounding makes too many rules (look for a rule that never stops or a very large range)",
    )
}
