//! Which variables the literals of a body bind, and in what order they can run.

use std::collections::BTreeSet;

use crate::program::syntax::{
    Atom, Expr, ExprKind, Literal, Relation, Sign, Statement, StatementKind,
};
use crate::program::walk::Role;

pub(super) type Variables<'a> = BTreeSet<&'a str>;

pub(super) fn has_call(literal: &Literal) -> bool {
    let mut found = false;
    literal.visit(Role::Uses, &mut |_, expr| {
        expr.visit_all(&mut |inner| found |= matches!(inner.kind, ExprKind::Call(..)))
    });
    found
}

/// Those that occur outside the elements of aggregates.
pub(super) fn global_variables(statement: &Statement) -> Variables<'_> {
    let mut names = Variables::new();
    if let StatementKind::ShowTerm(term) = &statement.kind {
        names.extend(term.variables());
    }
    for literal in statement.head().into_iter().chain(&statement.body) {
        if let Atom::Aggregate(aggregate) = &literal.atom {
            let bounds = aggregate.left.iter().chain(&aggregate.right).map(|(_, bound)| bound);
            names.extend(bounds.flat_map(Expr::variables));
        } else {
            literal.visit(Role::Uses, &mut |_, expr| names.extend(expr.variables()));
        }
    }
    names
}

/// Takes the first literal that is safe with the `bound` variables, and adds those that it binds.
pub(super) fn take_safe<'a>(
    literals: &mut Vec<&'a Literal>,
    bound: &mut Variables<'a>,
    global: &Variables,
) -> Option<&'a Literal> {
    let (index, binds) = literals
        .iter()
        .enumerate()
        .find_map(|(index, literal)| Some((index, binds(literal, bound, global)?)))?;
    bound.extend(binds);
    Some(literals.remove(index))
}

/// The variables that `literal` binds, if it is safe.
fn binds<'a>(literal: &'a Literal, bound: &Variables, global: &Variables) -> Option<Vec<&'a str>> {
    let is_known = |expr: &Expr| {
        expr.variables().iter().all(|name| bound.contains(name) || !global.contains(name))
    };
    let binds = match (&literal.atom, literal.sign) {
        (Atom::Theory(_), _) => return None,
        (Atom::Symbolic(atom), Sign::Plain) => matched(atom),
        (Atom::Comparison(left, links), Sign::Plain) => match &links[..] {
            [(Relation::Equal, right)] if is_known(right) => matched(left),
            [(Relation::Equal, right)] if is_known(left) => matched(right),
            _ => Vec::new(),
        },
        (Atom::Aggregate(aggregate), Sign::Plain) => match (&aggregate.left, &aggregate.right) {
            (Some((Relation::Equal, value)), None) | (None, Some((Relation::Equal, value))) => {
                matched(value)
            }
            _ => Vec::new(),
        },
        _ => Vec::new(),
    };
    let mut is_safe = true;
    literal.visit(Role::Uses, &mut |role, expr| {
        is_safe &= expr
            .variables()
            .iter()
            .all(|name| bound.contains(name) || binds.contains(name) || !global.contains(name));
        expr.visit_all(&mut |inner| {
            is_safe &= role == Role::Uses
                || !matches!(&inner.kind, ExprKind::Variable(name) if name == "_")
        });
    });
    is_safe.then_some(binds)
}

/// The variables that matching `pattern` surely binds.
fn matched(pattern: &Expr) -> Vec<&str> {
    match &pattern.kind {
        ExprKind::Variable(_) => pattern.variables(),
        ExprKind::Function(_, items) => items.iter().flat_map(matched).collect(),
        _ => Vec::new(),
    }
}
