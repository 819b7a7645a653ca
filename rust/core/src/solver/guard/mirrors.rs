//! Guards patterns such as `5 - X`. To match one, clingo divides by -1, which traps on the lowest
//! integer. `-W` with `W = X - 5` means the same, and is matched with no division.

use super::statement::Guard;
use crate::program::syntax::{
    Aggregate, AggregateKind, Atom, Expr, ExprKind, Literal, Relation, Sign, Span, Statement,
    StatementKind, UnaryOp,
};
use crate::program::{Edit, Linear};

pub(super) fn guard(statement: &Statement, literals: &[&Literal], guard: &mut Guard) {
    for literal in statement.body.iter().chain(literals.iter().flat_map(|outer| outer.conditions()))
    {
        for equation in mirror(patterns(literal), guard) {
            guard.edits.push(Edit::after(literal.span.end, &format!(", {equation}")));
        }
    }
    let counts = statement.body.iter().filter_map(aggregate);
    for element in counts
        .filter(|aggregate| aggregate.kind == AggregateKind::Braces)
        .flat_map(|aggregate| &aggregate.elements)
    {
        if let Some(literal) = &element.literal {
            let equations = mirror(patterns(literal), guard);
            add_conditions(&equations, literal.span, &element.condition, statement, guard);
        }
    }
    if let StatementKind::Heuristic { atom, .. } | StatementKind::Project(atom) = &statement.kind {
        let equations = mirror(vec![atom], guard);
        add_conditions(&equations, atom.span, &statement.body, statement, guard);
    }
}

fn aggregate(literal: &Literal) -> Option<&Aggregate> {
    if let Atom::Aggregate(aggregate) = &literal.atom { Some(aggregate) } else { None }
}

/// The terms of `literal` that can give variables their values.
fn patterns(literal: &Literal) -> Vec<&Expr> {
    let is_equation = |link: &&(Relation, Expr)| link.0 == Relation::Equal;
    match (&literal.atom, literal.sign) {
        (Atom::Symbolic(atom), Sign::Plain) => vec![atom],
        (Atom::Aggregate(aggregate), Sign::Plain) => {
            let bounds = aggregate.left.iter().chain(&aggregate.right);
            bounds.filter(is_equation).map(|(_, bound)| bound).collect()
        }
        (Atom::Comparison(first, links), Sign::Not) => match &links[..] {
            [(Relation::NotEqual, second)] => vec![first, second],
            _ => Vec::new(),
        },
        (Atom::Comparison(first, links), _) if links.iter().any(|link| is_equation(&link)) => {
            std::iter::once(first).chain(links.iter().map(|(_, term)| term)).collect()
        }
        _ => Vec::new(),
    }
}

/// Replaces the risky patterns within `pending`, and gives the equations that must go with them.
fn mirror(mut pending: Vec<&Expr>, guard: &mut Guard) -> Vec<String> {
    let mut equations = Vec::new();
    while let Some(pattern) = pending.pop() {
        match (linear(pattern, guard), &pattern.kind) {
            (Some((name, Linear { factor: -1, offset })), kind) if !is_bare_negation(kind) => {
                if guard.replaced.contains(&pattern.span) {
                    continue;
                }
                let mirror = format!("_Mirror{}", pattern.span.start);
                guard.edits.push(Edit::replace(pattern.span, format!("(-{mirror})")));
                guard.replaced.push(pattern.span);
                equations.push(format!("{mirror} = {name} - ({offset})"));
            }
            (_, ExprKind::Function(..) | ExprKind::Unary(UnaryOp::Minus, _)) => {
                pending.extend(pattern.parts())
            }
            _ => {}
        }
    }
    equations
}

/// Adds `equations` to the `condition` that follows `subject` after a `:`, or starts one.
fn add_conditions(
    equations: &[String],
    subject: Span,
    condition: &[Literal],
    statement: &Statement,
    guard: &mut Guard,
) {
    if equations.is_empty() {
        return;
    }
    let equations = equations.join(", ");
    let next = guard.file.tokens(Span { start: subject.end, end: statement.span.end }).next();
    guard.edits.push(match next.filter(|token| token.text == ":") {
        Some(colon) if condition.is_empty() => Edit::insert(colon.span.end, equations),
        Some(colon) => Edit::replace(colon.span, format!(": {equations},")),
        None => Edit::after(subject.end, &format!(" : {equations}")),
    });
}

fn is_bare_negation(kind: &ExprKind) -> bool {
    let ExprKind::Unary(_, inner) = kind else { return false };
    matches!(inner.kind, ExprKind::Variable(_)) || is_bare_negation(&inner.kind)
}

/// The variable of `expr` and the arithmetic on it, if clingo can solve for that variable.
fn linear<'a>(expr: &'a Expr, guard: &Guard) -> Option<(&'a str, Linear)> {
    match &expr.kind {
        ExprKind::Variable(name) => Some((name, Linear::VARIABLE)),
        ExprKind::Unary(UnaryOp::Minus, inner) => {
            linear(inner, guard).map(|(name, form)| (name, form.negated()))
        }
        ExprKind::Binary(operator, left, right) => match guard.constants.number(left) {
            Some(number) => {
                let (name, form) = linear(right, guard)?;
                Some((name, form.after(number, *operator)?))
            }
            None => {
                let (name, form) = linear(left, guard)?;
                Some((name, form.before(*operator, guard.constants.number(right)?)?))
            }
        },
        _ => None,
    }
}
