//! Finds the statement that an atom came from, for messages about it.

use super::assembly::Program;
use super::diagnostic::Place;
use super::syntax::{Expr, ExprKind, UnaryOp};
use super::term::Term;
use super::walk::Role;

impl Program {
    /// Where a parsed file defines `atom`: the head that spells it out, else one that could give
    /// it.
    pub(crate) fn place_of(&self, atom: &Term) -> Option<Place> {
        let mut best = None;
        for (file, statement) in self.statements() {
            statement.visit(&mut |role, head| {
                if let Some(guesses) = guesses(head, atom).filter(|_| role == Role::Defines)
                    && best.is_none_or(|(fewest, _, _)| guesses < fewest)
                {
                    best = Some((guesses, file, head.span.start));
                }
            });
        }
        best.map(|(_, file, offset)| file.place(offset))
    }
}

/// How many parts of `pattern` must be taken on trust for it to give `term`, if it can at all.
fn guesses(pattern: &Expr, term: &Term) -> Option<usize> {
    match &pattern.kind {
        ExprKind::Value(value) if value == term => Some(0),
        // A name may be a `#const`.
        ExprKind::Value(value) => value.as_function().map(|_| 100),
        ExprKind::Function(name, items) => {
            let arguments =
                term.arguments_of(name).filter(|arguments| arguments.len() == items.len())?;
            items.iter().zip(arguments).map(|(item, argument)| guesses(item, argument)).sum()
        }
        ExprKind::Pool(items) => items.iter().filter_map(|item| guesses(item, term)).min(),
        ExprKind::Unary(UnaryOp::Minus, inner) if matches!(inner.kind, ExprKind::Function(..)) => {
            None
        }
        _ => Some(1),
    }
}
