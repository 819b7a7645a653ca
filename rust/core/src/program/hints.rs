//! Words a syntax error for someone who is new to the language.

use super::diagnostic::Diagnostic;
use super::file::File;
use super::scan::{Kind, Token, tokens};

/// The message for a parse that failed at `offset`. `expected` is the parser's own list.
pub(crate) fn explain_syntax_error(
    file: &File,
    offset: usize,
    expected: Option<&str>,
) -> Diagnostic {
    let all: Vec<Token> = tokens(&file.code).map_while(Result::ok).collect();
    let (before, after) = all.split_at(all.partition_point(|token| token.span.end <= offset));
    let statement = before.rsplit(|token| token.text == ".").next().unwrap_or_default();
    let open = unclosed(statement);
    let Some(found) = after.first() else {
        let end = before.last().map_or(0, |last| last.span.end);
        let missing = open.map_or(".", |open| closer(open.text));
        return file
            .place(end)
            .says(format!("syntax error: the file ends in mid-rule; is a `{missing}` missing?"));
    };
    if let Some((start, number)) =
        decimal(&all[before.len().saturating_sub(3)..(before.len() + 2).min(all.len())])
    {
        return file.place(start).says(format!(
            "`{number}` is not a whole number; scale it, as in the weights 25 and 75 for 0.25 and \
             0.75, or `flip(1,4)` for a chance of 0.25"
        ));
    }
    let place = file.place(found.span.start);
    if let Some(modern) = old_syntax(statement, found) {
        return place.says(format!("syntax error: this is the syntax of gringo 3; {modern}"));
    }
    let hint = match (open, statement.last()) {
        (Some(open), _) if matches!(found.text, "." | ":" | ")" | "}") => {
            let at = file.place(open.span.start);
            format!(
                "; the `{}` at {}:{} has no `{}`",
                open.text,
                at.line,
                at.column,
                closer(open.text)
            )
        }
        (None, Some(last)) if ends_term(last) && file.place(last.span.start).line < place.line => {
            format!(
                "; is a `.` or `,` missing at the end of line {}?",
                file.place(last.span.start).line
            )
        }
        (_, Some(last)) if found.text == "(" && last.text.starts_with(char::is_uppercase) => {
            "; a predicate's name starts with a lowercase letter".to_owned()
        }
        _ => expected.map(|expected| format!("; expected {}", plain(expected))).unwrap_or_default(),
    };
    place.says(format!("syntax error: unexpected `{}`{hint}", found.text))
}

/// The start and the text of a number with a decimal point.
fn decimal(tokens: &[Token]) -> Option<(usize, String)> {
    let is_number = |token: &Token| token.text.bytes().all(|byte| byte.is_ascii_digit());
    tokens.windows(3).find_map(|three| {
        let [whole, point, fraction] = three else { return None };
        let is_joined = whole.span.end + 1 == fraction.span.start;
        (is_joined && point.text == "." && is_number(whole) && is_number(fraction))
            .then(|| (whole.span.start, format!("{}.{}", whole.text, fraction.text)))
    })
}

/// How to write today what older books print. `statement` is what came before `found`.
fn old_syntax(statement: &[Token], found: &Token) -> Option<&'static str> {
    let last = statement.last().map_or("", |token| token.text);
    let element =
        statement.rsplit(|token| matches!(token.text, "{" | ";")).next().unwrap_or_default();
    Some(match (last, found.text) {
        (";", ";") => "write `;` for `;;`, as in `p(1,2; 3,4)`",
        (_, "#abs") => "write `|X|` for `#abs(X)`",
        (_, "#mod") => "write `X \\ Y` for `X #mod Y`",
        (_, "#div") => "write `X / Y` for `X #div Y`",
        (_, "#pow") => "write `X ** Y` for `X #pow Y`",
        (_, "#hide") => "leave `#hide` out, and name what you want with `#show p/1.`",
        (_, "#domain") => "put the atom of `#domain` into the body of each rule that needs it",
        ("#minimize" | "#maximize" | "#sum" | "#min" | "#max", "[") => {
            "write `{ Weight, X : p(X) }` for `[ p(X) = Weight ]`"
        }
        (_, ":") if element.windows(2).any(|pair| pair[0].text == ":" && pair[1].text != "-") => {
            "write `a : b, c` for `a : b : c`"
        }
        (_, ",")
            if unclosed(statement).is_some_and(|open| open.text == "{")
                && element.last().is_some_and(ends_term)
                && element.iter().all(|token| token.text != ":") =>
        {
            "write `{ a; b }` for `{ a, b }`"
        }
        _ => return None,
    })
}

fn ends_term(token: &Token) -> bool {
    matches!(token.kind, Kind::Word | Kind::String) || matches!(token.text, ")" | "}")
}

/// The innermost bracket that is still open.
fn unclosed<'a>(statement: &'a [Token]) -> Option<&'a Token<'a>> {
    let mut open = Vec::new();
    for token in statement {
        match token.text {
            "(" | "{" | "[" => open.push(token),
            ")" | "}" | "]" => drop(open.pop()),
            _ => {}
        }
    }
    open.pop()
}

fn closer(opener: &str) -> &'static str {
    match opener {
        "(" => ")",
        "{" => "}",
        _ => "]",
    }
}

fn plain(expected: &str) -> String {
    let words = expected.split(" or ").map(|token| match token {
        "<IDENTIFIER>" => "a name".to_owned(),
        "<NUMBER>" => "a number".to_owned(),
        "<STRING>" => "a string".to_owned(),
        "<VARIABLE>" => "a variable".to_owned(),
        "<EOF>" | "EOF" => "the end of the file".to_owned(),
        _ => format!("`{}`", token.trim_matches('"')),
    });
    words.collect::<Vec<_>>().join(" or ")
}
