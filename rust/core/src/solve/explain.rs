//! Finds a minimal set of a designer's statements that cannot all hold.
//!
//! Each statement gets a switch, `_waived(Key)`. With all switches off the program has no answer.
//! Statements are then waived one at a time, and stay waived if there is still none.

use super::switches::{Demand, with_switches};
use crate::job::Context;
use crate::program::{Inputs, Term};
use crate::solver::{Control, Verdict};
use crate::{Error, Result};

/// Conflicts that may be spent on deciding whether one statement is needed.
const BUDGET: u64 = 100_000;

/// Statements that a message lists. The report holds all.
const LISTED: usize = 12;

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
    Error::Unsatisfiable(message([failure, otherwise], conflict, minimal == Ok(true)))
}

/// Words a conflict. `failure` opens it, and `otherwise` ends it if no statement is to blame.
pub(crate) fn message(
    [failure, otherwise]: [&str; 2],
    conflict: &[String],
    is_minimal: bool,
) -> String {
    let mut message = match conflict.len() {
        0 => format!("{failure}: {otherwise}"),
        1 => format!("{failure}, because this cannot hold:"),
        _ => format!("{failure}, because these cannot all hold:"),
    };
    message += &listed(conflict);
    if !is_minimal && conflict.len() > 1 {
        message +=
            "\n(the search for a shorter list was cut off, so some of these may not be needed)";
    }
    message
}

/// The first few of `lines`, each indented on a new line.
pub(crate) fn listed(lines: &[String]) -> String {
    let more = lines.len().checked_sub(LISTED + 1).map(|more| format!("and {} more", more + 1));
    lines.iter().take(LISTED).chain(&more).map(|line| format!("\n  {line}")).collect()
}

/// Keeps the smallest conflict so far in `suspects`. Tells whether it is proven minimal.
fn narrow(
    inputs: &Inputs,
    demands: &mut Vec<Demand>,
    suspects: &mut Option<Vec<usize>>,
    context: &Context,
) -> Result<bool> {
    let mut control = Control::ground(&with_switches(inputs, None, demands)?, None, context)?;
    let all: Vec<_> = (0..demands.len()).collect();
    let Verdict::Impossible(core) = check(&mut control, demands, &all, &[], None)? else {
        return Ok(false);
    };
    shrink(suspects.insert(core), |others| check(&mut control, demands, others, &[], Some(BUDGET)))
}

/// Whether the `chosen` ones of `demands` can hold with none of `also` true. If not, it gives those
/// that the proof used.
pub(crate) fn check(
    control: &mut Control,
    demands: &[Demand],
    chosen: &[usize],
    also: &[Term],
    conflicts: Option<u64>,
) -> Result<Verdict> {
    let switches: Vec<_> =
        chosen.iter().map(|&index| demands[index].switch()).chain(also.iter().cloned()).collect();
    Ok(match control.check_without(&switches, conflicts)? {
        Verdict::Impossible(core) => {
            Verdict::Impossible(core.into_iter().filter_map(|at| chosen.get(at).copied()).collect())
        }
        other => other,
    })
}

/// Drops each of `suspects` without which `check` still finds them impossible. Tells whether all
/// that stay are proven to be needed.
pub(crate) fn shrink(
    suspects: &mut Vec<usize>,
    mut check: impl FnMut(&[usize]) -> Result<Verdict>,
) -> Result<bool> {
    let mut minimal = true;
    // The first demands are the broadest, and the hardest to do without, so they go last.
    for index in suspects.clone().into_iter().rev() {
        let others: Vec<_> = suspects.iter().copied().filter(|&other| other != index).collect();
        if others.len() < suspects.len() {
            match check(&others)? {
                Verdict::Impossible(core) => *suspects = core,
                Verdict::Possible => {}
                Verdict::Unknown => minimal = false,
            }
        }
    }
    Ok(minimal)
}
