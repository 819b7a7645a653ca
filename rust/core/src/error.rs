//! Why a job has no result.

/// The result of anything that can end a job early.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a job has no result. The text is written for the person who wrote the rules.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The rules, facts or settings are at fault. One line for each fault.
    #[error("{0}")]
    Input(String),
    /// The input is valid, and it is proven that nothing obeys it.
    #[error("{0}")]
    Unsatisfiable(String),
    /// The time limit passed.
    #[error("{0}")]
    Timeout(String),
    /// The caller cancelled the job.
    #[error("cancelled")]
    Cancelled,
    /// One of the [`Limits`](crate::job::Limits) was reached.
    #[error("{0}")]
    Limit(String),
    /// A fault in this library or in clingo.
    #[error("internal error, please report it: {0}")]
    Internal(String),
}

impl Error {
    /// A fault in the input.
    pub fn input(message: impl ToString) -> Self {
        Self::Input(message.to_string())
    }

    /// A plain reason why no level exists.
    pub(crate) fn no_level(why: impl std::fmt::Display) -> Self {
        Self::Unsatisfiable(format!("no level exists: {why}"))
    }
}
