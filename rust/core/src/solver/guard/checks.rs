//! The `@` functions that guarded rules call.

use crate::job::Context;
use crate::program::Term;
use crate::program::syntax::BinaryOp;
use crate::{Error, Result};

/// Gives a quotient, or else no number, so that the arithmetic around it has no value.
pub(super) const DIVIDE: &str = "_divide";
/// The same for a remainder.
pub(super) const MODULO: &str = "_modulo";
/// Gives the upper end of a range, after a look at its size.
pub(super) const END: &str = "_end";
/// Gives the lower end of a range whose ends must be checked apart, each against 0.
pub(super) const START: &str = "_start";
/// Gives its argument. Reading that has already checked its depth and size.
pub(super) const SHALLOW: &str = "_shallow";

/// `None` if `name` is no guard.
pub(in crate::solver) fn call(
    name: &str,
    arguments: &[Term],
    context: &Context,
) -> Option<Result<Term>> {
    Some(match (name, arguments) {
        (DIVIDE, [Term::Number(i32::MIN), Term::Number(-1)]) => {
            Err(Error::input(BinaryOp::QUOTIENT_TOO_LARGE))
        }
        (DIVIDE | MODULO, &[Term::Number(left), Term::Number(right)]) => {
            let operator = if name == DIVIDE { BinaryOp::Divide } else { BinaryOp::Modulo };
            Ok(operator.apply(left, right).map_or_else(|| Term::tuple([]), Term::Number))
        }
        (DIVIDE | MODULO, _) => Ok(Term::tuple([])),
        (END, &[Term::Number(low), Term::Number(high)]) => {
            range(low, high, context).map(|()| high.into())
        }
        (START, &[Term::Number(low)]) => range(low, 0, context).map(|()| low.into()),
        (START | END | SHALLOW, [.., last]) => Ok(last.clone()),
        _ => return None,
    })
}

/// clingo goes through a range with no callback, and never leaves one that ends at the last
/// integer.
pub(super) fn range(low: i32, high: i32, context: &Context) -> Result<()> {
    let limit = context.limits.ground_rules;
    if u64::try_from(i64::from(high) - i64::from(low)).is_ok_and(|steps| steps >= limit) {
        return Err(super::statement::too_wide(limit, &format!("the range {low}..{high}")));
    }
    if high == i32::MAX {
        return Err(Error::input(format!("a range cannot end at {high}; end it lower")));
    }
    Ok(())
}
