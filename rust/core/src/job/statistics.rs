//! What a job counts while it runs.

/// Where the work went.
#[derive(Debug, Clone, Copy, PartialEq, Default, serde::Serialize)]
pub struct Statistics {
    /// Time from the start of the job to its end.
    pub seconds: f64,
    /// Time spent sketching layouts.
    pub sketching_seconds: f64,
    /// Time spent expanding rules over their values.
    pub grounding_seconds: f64,
    /// Time spent searching.
    pub search_seconds: f64,
    /// Rules and facts that grounding produced.
    pub ground_rules: u64,
    /// Guesses that the search made.
    pub choices: u64,
}
