//! Splits rule text into tokens exactly where clingo's lexer would.
//!
//! This is no parser. It finds what must be dealt with before clingo sees the text.

use super::syntax::Span;
use super::term::is_word_byte;
use super::term_parser::BAD_ESCAPE;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A name, a variable or a number.
    Word,
    /// `#` and a word.
    Directive,
    String,
    /// Any other single character, or `..`.
    Symbol,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

/// Something wrong at a byte offset.
#[derive(Debug)]
pub(crate) struct Fault {
    pub offset: usize,
    pub message: String,
}

impl Fault {
    pub fn new(offset: usize, message: impl ToString) -> Self {
        Self { offset, message: message.to_string() }
    }
}

/// The tokens of `text`, without blanks and comments. It ends after a fault.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = Result<Token<'_>, Fault>> {
    let mut scanner = Scanner { text, at: 0 };
    std::iter::from_fn(move || scanner.token().inspect_err(|_| scanner.at = text.len()).transpose())
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| wanted(byte)).count();
    }

    fn token(&mut self) -> Result<Option<Token<'a>>, Fault> {
        loop {
            let start = self.at;
            let kind = match self.rest() {
                [] => return Ok(None),
                [b' ' | b'\t' | b'\n', ..] => {
                    self.at += 1;
                    continue;
                }
                [b'%', b'*', ..] => {
                    self.block_comment()?;
                    continue;
                }
                [b'%', ..] | [b'#', b'!', ..] => {
                    self.skip_while(|byte| byte != b'\n');
                    continue;
                }
                [b'"', ..] => {
                    self.string()?;
                    Kind::String
                }
                [b'#', ..] => {
                    self.at += 1;
                    self.skip_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
                    Kind::Directive
                }
                [byte, ..] if is_word_byte(*byte) => {
                    self.skip_while(is_word_byte);
                    Kind::Word
                }
                [b'.', b'.', ..] => {
                    self.at += 2;
                    Kind::Symbol
                }
                _ => {
                    self.at = self.text.ceil_char_boundary(start + 1);
                    Kind::Symbol
                }
            };
            let span = Span { start, end: self.at };
            return Ok(Some(Token { kind, text: &self.text[start..self.at], span }));
        }
    }

    fn block_comment(&mut self) -> Result<(), Fault> {
        let start = self.at;
        let mut depth = 0;
        loop {
            match self.rest() {
                [] => {
                    return Err(Fault::new(
                        start,
                        "this `%*` comment has no closing `*%` (a lone `%` inside it hides the \
                         rest of that line)",
                    ));
                }
                [b'%', b'*', ..] => (depth, self.at) = (depth + 1, self.at + 2),
                [b'*', b'%', ..] => (depth, self.at) = (depth - 1, self.at + 2),
                [b'%', ..] => self.skip_while(|byte| byte != b'\n'),
                _ => self.at += 1,
            }
            if depth == 0 {
                return Ok(());
            }
        }
    }

    fn string(&mut self) -> Result<(), Fault> {
        let start = self.at;
        self.at += 1;
        loop {
            match self.rest() {
                [] | [b'\n', ..] => {
                    return Err(Fault::new(start, "this string has no closing `\"` on its line"));
                }
                [b'\\', b'n' | b'"' | b'\\', ..] => self.at += 2,
                [b'\\', ..] => return Err(Fault::new(self.at, BAD_ESCAPE)),
                [b'"', ..] => {
                    self.at += 1;
                    return Ok(());
                }
                _ => self.at += 1,
            }
        }
    }
}
