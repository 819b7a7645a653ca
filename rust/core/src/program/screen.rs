//! Screens rule text before clingo reads it: takes out includes, and refuses what clingo would
//! run, misread or report badly.

use super::scan::{Fault, Kind, Token, tokens};
use super::syntax::Span;
use super::term::Term;
use super::term_parser::out_of_range;

/// An `#include "path".` statement.
#[derive(Debug, Clone)]
pub(crate) struct Include {
    pub path: String,
    pub span: Span,
}

/// The includes of `text`, or its first fault.
pub(crate) fn screen(text: &str) -> Result<Vec<Include>, Fault> {
    if let Some(offset) = text.find('\0') {
        return Err(Fault::new(offset, "a NUL character: this is not a text file"));
    }
    let mut includes = Vec::new();
    let mut tokens = tokens(text);
    let mut previous = "";
    while let Some(token) = tokens.next().transpose()? {
        let refuse = |message: String| Err(Fault::new(token.span.start, message));
        match token.kind {
            Kind::Directive if token.text == "#include" => {
                includes.push(include(token, &mut tokens)?);
            }
            Kind::Directive if token.text == "#script" => {
                return refuse("`#script` is not allowed; pass values in as facts".to_owned());
            }
            Kind::Word if overflows(token.text, previous == "-") => {
                return refuse(out_of_range(token.text));
            }
            Kind::Symbol if !token.text.is_ascii() => return refuse(foreign(token.text)),
            _ => {}
        }
        previous = token.text;
    }
    Ok(includes)
}

/// Where the syntax tree would get deeper than `limit`. Each operator of a chain adds a level.
pub(crate) fn too_deep_at(text: &str, limit: usize) -> Option<usize> {
    let (mut outer, mut base, mut operators) = (Vec::new(), 0, 0);
    tokens(text).map_while(Result::ok).filter(|token| token.kind == Kind::Symbol).find_map(
        |token| {
            match token.text {
                "(" | "{" | "[" => {
                    outer.push((base, operators));
                    (base, operators) = (base + operators + 1, 0);
                }
                ")" | "}" | "]" => (base, operators) = outer.pop().unwrap_or_default(),
                "." => (outer, base, operators) = (Vec::new(), 0, 0),
                "," | ";" | ":" => operators = 0,
                _ => operators += 1,
            }
            (base + operators > limit).then_some(token.span.start)
        },
    )
}

fn include<'a>(
    directive: Token,
    tokens: &mut impl Iterator<Item = Result<Token<'a>, Fault>>,
) -> Result<Include, Fault> {
    let start = directive.span.start;
    let (path, dot) = (tokens.next().transpose()?, tokens.next().transpose()?);
    match (path.map(|path| (path.text, path.text.parse())), dot) {
        (Some((_, Ok(Term::String(path)))), Some(dot)) if dot.text == "." => {
            Ok(Include { path, span: Span { start, end: dot.span.end } })
        }
        (Some(("<", _)), _) => Err(Fault::new(
            start,
            "built-in includes such as `<incmode>` are not supported; give the number of steps as \
             a constant",
        )),
        _ => Err(Fault::new(start, "write an include as `#include \"file.lp\".`, with the dot")),
    }
}

/// Whether `word` starts with a number that clingo would wrap silently.
fn overflows(word: &str, negated: bool) -> bool {
    let (digits, radix) = match word.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0o", digits)) => (digits, 8),
        Some(("0b", digits)) => (digits, 2),
        _ => (word, 10),
    };
    let largest = i32::MAX as u64 + u64::from(negated);
    let digits = digits.chars().map_while(|digit| digit.to_digit(radix));
    digits
        .fold(0u64, |value, digit| value.saturating_mul(radix.into()).saturating_add(digit.into()))
        > largest
}

/// Names a character outside ASCII, which rules may hold only in strings and comments.
fn foreign(text: &str) -> String {
    let character = text.chars().next().unwrap_or_default();
    let code = format!("U+{:04X}", character as u32);
    let plain = match character {
        '“' | '”' | '„' | '«' | '»' => "\"",
        '‘' | '’' | '′' => "'",
        '−' | '–' | '—' | '‐' | '‑' => "-",
        '←' => ":-",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '×' | '∗' => "*",
        '…' => "..",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        _ if character.is_whitespace()
            || matches!(character, '\u{200b}'..='\u{200d}' | '\u{feff}') =>
        {
            return format!("an invisible character ({code}); replace it with a plain space");
        }
        _ => {
            return format!("`{character}` ({code}) can stand only in a string or a comment");
        }
    };
    format!("`{character}` ({code}) is a typeset character; type `{plain}` instead")
}
