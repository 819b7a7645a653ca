//! Messages that point at a place in a rule file.

use std::fmt;

use crate::Error;

/// A position in a rule file. Lines and columns count from 1, columns in characters.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// The file's name, as its loader gave it.
    pub file: String,
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Place {
    /// The place of the byte `offset` of `text`.
    pub(crate) fn in_text(file: &str, text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Self {
            file: file.to_owned(),
            line: before.matches('\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
        }
    }

    pub(crate) fn is_in_library(&self) -> bool {
        self.file.starts_with(super::library::PREFIX)
    }

    /// A message about this place.
    pub(crate) fn says(self, message: impl ToString) -> Diagnostic {
        Diagnostic { place: Some(self), message: message.to_string() }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// An error or a warning, printed as `file:line:column: message`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    /// Where, if the fault has a place.
    pub place: Option<Place>,
    /// What is wrong, and what to do.
    pub message: String,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.place {
            Some(place) => write!(f, "{place}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

impl Error {
    /// Names the place in a rule file that caused this, if a place can.
    pub(crate) fn at(self, place: Place) -> Self {
        match self {
            Self::Input(message) => Self::Input(place.says(message).to_string()),
            Self::Limit(message) => Self::Limit(place.says(message).to_string()),
            other => other,
        }
    }

    /// As [`Error::at`], if the place is known.
    pub(crate) fn at_any(self, place: Option<Place>) -> Self {
        place.into_iter().fold(self, Self::at)
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::input(diagnostic)
    }
}
