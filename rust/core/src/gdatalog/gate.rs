//! Makes clingo draw only once the rest of a rule's body may hold.
//!
//! clingo evaluates `@delta` as soon as its arguments are known, even if the rule then never
//! applies. Such a draw changes no model, but it lowers the sample's probability, multiplies the
//! branches of an analysis, and can fail on parameters that the body rules out. So the call gets a
//! variable that only a new atom binds, whose rule is the part of the body that needs no draw.

use std::collections::BTreeSet;

use crate::Result;
use crate::program::syntax::{
    Atom, Expr, ExprKind, Literal, Relation, Sign, Statement, StatementKind,
};
use crate::program::walk::Role;
use crate::program::{Edit, Program};

/// The predicate of the new atoms, which models must not show.
pub(super) const GATE: &str = "_gate";

/// The function that takes the place of `@delta`. Its first argument means nothing.
pub(super) const GATED_DELTA: &str = "_delta";

pub(super) fn gated(program: &Program) -> Result<Program> {
    let (mut rules, mut count) = (String::new(), 0);
    let mut program = program.rewritten(|file, statement, edits| {
        let mut draws = Vec::new();
        statement.visit_all(&mut |expr| match &expr.kind {
            ExprKind::Call(name, items) if name == "delta" && !items.is_empty() => {
                draws.push(expr.span)
            }
            _ => {}
        });
        // The alternatives of `@delta(a; b)` share one span, and each would need the new argument.
        let is_pooled = draws.iter().collect::<BTreeSet<_>>().len() < draws.len();
        if draws.is_empty()
            || is_pooled
            || !matches!(statement.kind, StatementKind::Rule(_) | StatementKind::ShowTerm(_))
        {
            return;
        }
        let (conditions, variables) = conditions(statement);
        if conditions.is_empty() {
            return;
        }
        count += 1;
        let variables: String = variables.iter().map(|name| format!(",{name}")).collect();
        let body: Vec<_> =
            conditions.iter().map(|literal| &file.code[literal.span.range()]).collect();
        rules += &format!("{GATE}({count},0{variables}) :- {}.\n", body.join("; "));
        edits.push(Edit::add_to_body(
            file,
            statement,
            &format!("{GATE}({count},_Gate{variables})"),
        ));
        for span in draws {
            let mut tokens = file.tokens(span).skip(1);
            edits.extend(tokens.next().map(|name| Edit::replace(name.span, GATED_DELTA)));
            edits.extend(tokens.next().map(|bracket| Edit::insert(bracket.span.end, "_Gate,")));
        }
    });
    if count > 0 {
        program.add_generated("<gates>", &rules)?;
    }
    Ok(program)
}

/// The body literals that are safe together and hold no call, and the variables that they bind.
fn conditions(statement: &Statement) -> (Vec<&Literal>, BTreeSet<&str>) {
    let is_simple = |literal: &&Literal| {
        let mut simple = matches!(literal.atom, Atom::Symbolic(_) | Atom::Comparison(..));
        literal.visit(Role::Uses, &mut |_, expr| {
            expr.visit_all(&mut |inner| simple &= !matches!(inner.kind, ExprKind::Call(..)))
        });
        simple
    };
    let (mut waiting, mut chosen, mut bound): (Vec<_>, _, _) =
        (statement.body.iter().filter(is_simple).collect(), Vec::new(), BTreeSet::new());
    loop {
        let before = chosen.len();
        waiting.retain(|&literal| {
            let binds = match (&literal.atom, literal.sign) {
                (Atom::Symbolic(atom), Sign::Plain) => matched(atom),
                (Atom::Comparison(left, links), Sign::Plain) => {
                    match (&left.kind, links.as_slice()) {
                        (ExprKind::Variable(_), [(Relation::Equal, right)])
                            if right.variables().iter().all(|name| bound.contains(name)) =>
                        {
                            matched(left)
                        }
                        _ => Vec::new(),
                    }
                }
                _ => Vec::new(),
            };
            let mut safe = true;
            literal.visit(Role::Uses, &mut |role, expr| {
                safe &= expr
                    .variables()
                    .iter()
                    .all(|name| bound.contains(name) || binds.contains(name));
                expr.visit_all(&mut |inner| {
                    safe &= role == Role::Uses
                        || !matches!(&inner.kind, ExprKind::Variable(name) if name == "_")
                });
            });
            if safe {
                bound.extend(binds);
                chosen.push(literal);
            }
            !safe
        });
        if chosen.len() == before {
            return (chosen, bound);
        }
    }
}

/// The variables that matching `pattern` surely binds.
fn matched(pattern: &Expr) -> Vec<&str> {
    match &pattern.kind {
        ExprKind::Variable(_) => pattern.variables(),
        ExprKind::Function(_, items) => items.iter().flat_map(matched).collect(),
        _ => Vec::new(),
    }
}
