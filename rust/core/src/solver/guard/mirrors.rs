//! Guards patterns such as `5 - X`. To match one, clingo divides by -1, which traps on the lowest
//! integer. `-W` with `W = X - 5` means the same, and is matched with no division.

use super::Guard;
use crate::program::Edit;
use crate::program::syntax::{
    Atom, BinaryOp, Expr, ExprKind, Literal, Relation, Sign, Span, Statement, UnaryOp,
};

/// Gives the spans that it has replaced.
pub(super) fn guard(statement: &Statement, literals: &[&Literal], guard: &mut Guard) -> Vec<Span> {
    let conditions = literals.iter().filter_map(|literal| {
        if let Atom::Aggregate(aggregate) = &literal.atom { Some(aggregate) } else { None }
    });
    let conditions =
        conditions.flat_map(|aggregate| &aggregate.elements).flat_map(|element| &element.condition);
    let mut replaced = Vec::new();
    for literal in
        statement.body.iter().chain(conditions).filter(|literal| literal.sign == Sign::Plain)
    {
        let mut pending = patterns(literal);
        while let Some(pattern) = pending.pop() {
            match (linear(pattern, guard), &pattern.kind) {
                (Some((-1, name, offset)), kind)
                    if name != "_"
                        && !replaced.contains(&pattern.span)
                        && !is_bare_negation(kind) =>
                {
                    let mirror = format!("_Mirror{}", pattern.span.start);
                    guard.edits.push(Edit::replace(pattern.span, format!("(-{mirror})")));
                    guard.edits.push(Edit::after(
                        literal.span.end,
                        &format!(", {mirror} = {name} - ({offset})"),
                    ));
                    replaced.push(pattern.span);
                }
                (_, ExprKind::Function(..) | ExprKind::Unary(UnaryOp::Minus, _)) => {
                    pending.extend(pattern.parts())
                }
                _ => {}
            }
        }
    }
    replaced
}

fn is_bare_negation(kind: &ExprKind) -> bool {
    matches!(kind, ExprKind::Unary(_, inner) if matches!(inner.kind, ExprKind::Variable(_)) || is_bare_negation(&inner.kind))
}

fn patterns(literal: &Literal) -> Vec<&Expr> {
    match &literal.atom {
        Atom::Symbolic(atom) => vec![atom],
        Atom::Comparison(first, links)
            if links.iter().any(|(relation, _)| *relation == Relation::Equal) =>
        {
            std::iter::once(first).chain(links.iter().map(|(_, term)| term)).collect()
        }
        _ => Vec::new(),
    }
}

/// `expr` as `factor * variable + offset`.
fn linear<'a>(expr: &'a Expr, guard: &Guard) -> Option<(i32, &'a str, i32)> {
    let (scale, shift, inner) = match &expr.kind {
        ExprKind::Variable(name) => return Some((1, name, 0)),
        ExprKind::Unary(UnaryOp::Minus, inner) => (-1, 0, inner),
        ExprKind::Binary(operator, left, right) => {
            match (operator, guard.constants.number(left), guard.constants.number(right)) {
                (BinaryOp::Add, Some(number), _) => (1, number, right),
                (BinaryOp::Add, _, Some(number)) => (1, number, left),
                (BinaryOp::Subtract, Some(number), _) => (-1, number, right),
                (BinaryOp::Subtract, _, Some(number)) => (1, number.wrapping_neg(), left),
                (BinaryOp::Multiply, Some(number), _) => (number, 0, right),
                (BinaryOp::Multiply, _, Some(number)) => (number, 0, left),
                _ => return None,
            }
        }
        _ => return None,
    };
    let (factor, name, offset) = linear(inner, guard)?;
    Some((factor.wrapping_mul(scale), name, offset.wrapping_mul(scale).wrapping_add(shift)))
}
