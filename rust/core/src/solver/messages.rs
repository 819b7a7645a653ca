//! Turns clingo's log into messages that name the user's file and say what to do.

use std::sync::Arc;

use clingo_sys as sys;

use super::ffi::Mailbox;
use crate::program::syntax::Span;
use crate::program::{Diagnostic, File, explain_syntax_error, no_value};
use crate::{Error, Result};

/// Later errors are mostly echoes of the first.
const MAX_ERRORS: usize = 5;

/// clingo has no names for texts from memory, so each file gets its own range of line numbers.
#[derive(Default)]
pub(super) struct LineMap {
    /// Each file with the number of lines before it.
    files: Vec<(usize, Arc<File>)>,
}

impl LineMap {
    /// Registers `files`, and gives their code as one text.
    pub fn join(&mut self, files: &[Arc<File>]) -> String {
        let mut before = 0;
        for file in files {
            self.files.push((before, file.clone()));
            before += file.line_count() + 1;
        }
        // The line between two files ends any `#program` part of the first.
        files.iter().map(|file| file.code.as_str()).collect::<Vec<_>>().join("\n#program base.\n")
    }

    /// The file and byte offset of one of clingo's positions.
    pub fn locate(&self, line: usize, column: usize) -> Option<(&File, usize)> {
        let (before, file) = self.files.iter().rfind(|(before, _)| *before < line)?;
        Some(file.original(file.offset(line - before, column)))
    }

    /// `outcome` of a call, but with the callback's failure or the logged errors as its error.
    pub fn explain<T>(&self, mailbox: &Mailbox, outcome: Result<T>) -> Result<T> {
        if let Some(failure) = mailbox.failure.take() {
            return Err(failure);
        }
        outcome.map_err(|error| {
            let log = mailbox.log.take();
            let errors = log
                .iter()
                .filter(|(code, _)| *code == sys::clingo_warning_e_clingo_warning_runtime_error);
            let mut lines: Vec<_> =
                errors.map(|(_, text)| self.translate(text).to_string()).collect();
            lines.dedup();
            lines.truncate(MAX_ERRORS);
            match error {
                _ if !lines.is_empty() => Error::Input(lines.join("\n")),
                Error::Internal(text) if self.entry(&text).is_some() => {
                    self.translate(&text).into()
                }
                other => other,
            }
        })
    }

    /// Rewrites a message: lines of `<block>:1:2-5: kind: text`, each followed by indented detail.
    pub fn translate(&self, message: &str) -> Diagnostic {
        let mut entries: Vec<Entry> = Vec::new();
        for line in message.lines() {
            match (self.entry(line), entries.last_mut()) {
                (Some(entry), _) => entries.push(entry),
                (None, Some(last)) => last.text = format!("{} {}", last.text, line.trim()),
                (None, None) => {
                    return Diagnostic { place: None, message: message.trim().to_owned() };
                }
            }
        }
        match entries.as_slice() {
            [] => Diagnostic { place: None, message: message.to_owned() },
            [first, notes @ ..] if first.text.starts_with("unsafe variables") => {
                unsafe_variables(first, notes)
            }
            [first, ..]
                if first.text.starts_with("syntax error")
                    || first.text.starts_with("lexer error") =>
            {
                syntax_error(first)
            }
            [first, ..] if first.text.starts_with("operation undefined") => {
                first.says(no_value(first.quote()))
            }
            [first, notes @ ..] => {
                let notes = notes.iter().map(|note| format!(" ({})", note.says(&note.text)));
                first.says(first.text.clone() + &notes.collect::<String>())
            }
        }
    }

    fn entry(&self, line: &str) -> Option<Entry<'_>> {
        let rest = line.strip_prefix("<block>:").or_else(|| line.strip_prefix("<string>:"))?;
        let (range, rest) = rest.split_once(": ")?;
        let (start, end) = range.split_once('-').unwrap_or((range, range));
        let (line, column) = start.split_once(':')?;
        let (end_line, end_column) = end.split_once(':').unwrap_or((line, end));
        let (file, start) = self.locate(line.parse().ok()?, column.parse().ok()?)?;
        let (_, end) = self.locate(end_line.parse().ok()?, end_column.parse().ok()?)?;
        let text = rest.split_once(": ").map_or(rest, |(_kind, text)| text).trim().to_owned();
        Some(Entry { file, span: Span { start, end }, text })
    }
}

struct Entry<'a> {
    file: &'a File,
    span: Span,
    text: String,
}

impl Entry<'_> {
    fn says(&self, message: impl ToString) -> Diagnostic {
        self.file.place(self.span.start).says(message)
    }

    fn quote(&self) -> &str {
        self.file.source.text().get(self.span.range()).unwrap_or_default()
    }
}

fn unsafe_variables(rule: &Entry, notes: &[Entry]) -> Diagnostic {
    // Names with `#` are clingo's own helpers; an anonymous variable is the user's.
    let named: Vec<_> =
        notes.iter().filter(|note| !note.text.starts_with("'#") || note.quote() == "_").collect();
    let names: Vec<_> = named
        .iter()
        .map(|note| match note.text.split('\'').nth(1) {
            Some(name) if !name.starts_with('#') && !note.quote().starts_with(name) => {
                format!("`{name}`")
            }
            _ => format!("`{}`", note.quote()),
        })
        .collect();
    let (noun, pronoun) = if names.len() > 1 { ("variables", "them") } else { ("variable", "it") };
    named.first().unwrap_or(&rule).says(format!(
        "unsafe {noun} {}: nothing gives {pronoun} a value; use {pronoun} in an atom of the body \
         that has no `not` (a name that starts with a capital letter is a variable)",
        names.join(", ")
    ))
}

fn syntax_error(entry: &Entry) -> Diagnostic {
    explain_syntax_error(
        entry.file,
        entry.span.start,
        entry.text.split_once(", expecting ").map(|(_, what)| what),
    )
}
