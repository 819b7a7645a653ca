//! Finds a minimal set of a designer's statements that cannot all hold.
//!
//! Each statement gets a switch, `_waived(Key)`. With all switches off the program has no answer.
//! Statements are then waived one at a time, and stay waived if there is still none.

use crate::job::Context;
use crate::program::syntax::{AggregateKind, Atom, Literal, Sign, Span, Statement};
use crate::program::{Edit, File, Inputs, Term};
use crate::solver::{Control, Verdict};
use crate::{Error, Result};

/// Conflicts that may be spent on deciding whether one statement is needed.
const BUDGET: u64 = 100_000;

/// Statements that a message lists. The report holds all.
const LISTED: usize = 12;

/// A rule without a label is quoted up to this many characters.
const QUOTED: usize = 100;

/// Something that the designer demands.
pub(crate) struct Demand {
    /// What the rules waive it by.
    pub key: Term,
    pub description: String,
}

/// Explains why `inputs` has no answer, in `conflict` and in the error that it returns. `settings`
/// are demands that library rules already have switches for. `failure` opens the message, and
/// `otherwise` ends it if no statement is to blame.
pub(crate) fn explain(
    inputs: &Inputs,
    settings: Vec<Demand>,
    [failure, otherwise]: [&str; 2],
    context: &Context,
    conflict: &mut Vec<String>,
) -> Error {
    let mut demands = settings;
    let mut suspects = None;
    let minimal = context.quietly(|| narrow(inputs, &mut demands, &mut suspects, context));
    if minimal == Err(Error::Cancelled) {
        return Error::Cancelled;
    }
    let Some(suspects) = suspects else {
        return Error::Unsatisfiable(format!(
            "{failure}; finding out why takes more time or memory than there was"
        ));
    };
    *conflict = suspects.iter().map(|&index| demands[index].description.clone()).collect();
    let mut message = match conflict.len() {
        0 => format!("{failure}: {otherwise}"),
        1 => format!("{failure}, because this cannot hold:"),
        _ => format!("{failure}, because these cannot all hold:"),
    };
    message.extend(conflict.iter().take(LISTED).map(|line| format!("\n  {line}")));
    if conflict.len() > LISTED {
        message += &format!("\n  and {} more", conflict.len() - LISTED);
    }
    if minimal != Ok(true) && conflict.len() > 1 {
        message +=
            "\n(the search for a shorter list was cut off, so some of these may not be needed)";
    }
    Error::Unsatisfiable(message)
}

/// Keeps the smallest conflict so far in `suspects`. Tells whether it is proven minimal.
fn narrow(
    inputs: &Inputs,
    demands: &mut Vec<Demand>,
    suspects: &mut Option<Vec<usize>>,
    context: &Context,
) -> Result<bool> {
    let mut control = Control::ground(&with_switches(inputs, demands)?, None, context)?;
    let mut check = |indices: &[usize], budget| -> Result<Verdict> {
        let switches: Vec<_> = indices
            .iter()
            .map(|&index| Term::function("_waived", [demands[index].key.clone()]))
            .collect();
        Ok(match control.check_without(&switches, budget)? {
            Verdict::Impossible(core) => {
                Verdict::Impossible(core.into_iter().map(|at| indices[at]).collect())
            }
            other => other,
        })
    };
    let all: Vec<_> = (0..demands.len()).collect();
    let Verdict::Impossible(core) = check(&all, None)? else {
        return Ok(false);
    };
    let suspects = suspects.insert(core);
    let mut minimal = true;
    // The first demands are the broadest, and the hardest to do without, so they go last.
    for index in suspects.clone().into_iter().rev() {
        let others: Vec<_> = suspects.iter().copied().filter(|&other| other != index).collect();
        if others.len() < suspects.len() {
            match check(&others, Some(BUDGET))? {
                Verdict::Impossible(core) => *suspects = core,
                Verdict::Possible => {}
                Verdict::Unknown => minimal = false,
            }
        }
    }
    Ok(minimal)
}

/// Gives a switch to each constraint and each bounded choice, and adds them to `demands`.
fn with_switches(inputs: &Inputs, demands: &mut Vec<Demand>) -> Result<Inputs> {
    let mut additions = "{ _waived(Key) } :- _statement(Key).\n".to_owned();
    let program = inputs.program.rewritten(|file, statement, edits| {
        let Some(head) = statement.head() else { return };
        if !is_constraint(head) && !is_bounded_choice(head) {
            return;
        }
        let (place, label) = (file.place(statement.span.start), label(file, statement.span));
        if place.is_in_library() && label.is_none() {
            return;
        }
        let key = Term::function("rule", [Term::Number(demands.len() as i32)]);
        edits.push(Edit::add_to_body(file, statement, &format!("not _waived({key})")));
        if is_bounded_choice(head) {
            additions += &unbounded(file, statement, &key);
        }
        let what = label.unwrap_or_else(|| quote(file, statement.span));
        demands.push(Demand { key, description: format!("{}:{}: {what}", place.file, place.line) });
    });
    let mut inputs = Inputs { program, ..inputs.clone() };
    inputs.program.add_generated("<switches>", &additions)?;
    inputs
        .facts
        .extend(demands.iter().map(|demand| Term::function("_statement", [demand.key.clone()])));
    Ok(inputs)
}

fn is_constraint(head: &Literal) -> bool {
    matches!(head.atom, Atom::Boolean(_) | Atom::Comparison(..)) || head.sign != Sign::Plain
}

fn is_bounded_choice(head: &Literal) -> bool {
    let Atom::Aggregate(choice) = &head.atom else { return false };
    choice.kind == AggregateKind::Braces && (choice.left.is_some() || choice.right.is_some())
}

/// The rule that takes the place of a bounded choice when that is waived.
fn unbounded(file: &File, statement: &Statement, key: &Term) -> String {
    let brace = |text| {
        file.tokens(statement.span)
            .find(|token| token.text == text)
            .map_or(statement.span, |token| token.span)
    };
    let body: String = statement
        .body
        .iter()
        .map(|literal| format!("; {}", &file.code[literal.span.range()]))
        .collect();
    format!("{} :- _waived({key}){body}.\n", &file.code[brace("{").start..brace("}").end])
}

/// The `%!` comment after a statement, or the `%!` lines right above it.
fn label(file: &File, span: Span) -> Option<String> {
    let text = file.source.text();
    let after = text[span.end..].lines().next().and_then(|rest| rest.trim().strip_prefix("%!"));
    let above = text[..span.start].trim_end_matches([' ', '\t']).lines().rev();
    let mut lines: Vec<_> =
        above.map_while(|line| line.trim().strip_prefix("%!")).map(str::trim).collect();
    lines.reverse();
    after
        .map(|label| label.trim().to_owned())
        .or_else(|| Some(lines.join(" ")))
        .filter(|label| !label.is_empty())
}

fn quote(file: &File, span: Span) -> String {
    let text = file.source.text()[span.range()].split_whitespace().collect::<Vec<_>>().join(" ");
    if text.chars().count() <= QUOTED {
        text
    } else {
        text.chars().take(QUOTED).chain("...".chars()).collect()
    }
}
