//! Refuses the statements that crash clingo and have no safe form.

use super::statement::Guard;
use crate::Error;
use crate::program::syntax::{ExprKind, Statement, StatementKind};
use crate::program::walk::Role;

const EXTERNAL_VALUES: &str =
    "the value of an `#external` must be `true`, `false`, `free` or `release`";
const MODIFIERS: &str =
    "the modifier of a `#heuristic` must be `sign`, `level`, `true`, `false`, `init` or `factor`";

pub(super) fn guard(statement: &Statement, guard: &mut Guard) {
    let keyword = match &statement.kind {
        StatementKind::External { value, .. } => Some((value, EXTERNAL_VALUES)),
        StatementKind::Heuristic { modifier, .. } => Some((modifier, MODIFIERS)),
        _ => None,
    };
    if let Some((keyword, message)) = keyword
        && !matches!(keyword.kind, ExprKind::Value(_) | ExprKind::Variable(_))
    {
        guard.refuse(keyword.span, Error::input(message));
    }
    statement.visit(&mut |role, atom| {
        for signature in if role == Role::Term { Vec::new() } else { atom.signatures() } {
            if let Some(name) = signature.name.strip_prefix('-')
                && signature.arity == 0
                && guard.constants.contains(name)
            {
                let message = format!(
                    "`{name}` is a constant, so `-{name}` cannot be an atom; rename one of them"
                );
                guard.refuse(atom.span, Error::input(message));
            }
        }
    });
}
