//! Makes clingo draw only once the rest of a rule's body may hold.
//!
//! clingo evaluates `@delta` as soon as its arguments are known, even if the rule then never
//! applies. Such a draw changes no model, but it lowers the sample's probability, multiplies the
//! branches of an analysis, and can fail on parameters that the body rules out. So the call gets a
//! variable that only a new atom binds, whose rule is the part of the body that needs no draw. If
//! the body has draws too, each but the last gets a rule of its own that leads to a further atom.

use std::collections::BTreeSet;

use crate::Result;
use crate::program::syntax::{
    Atom, Expr, ExprKind, Literal, Relation, Sign, Span, Statement, StatementKind,
};
use crate::program::walk::Role;
use crate::program::{Edit, File, Program};

/// The predicate of the new atoms, which models must not show.
pub(super) const GATE: &str = "_gate";

/// The function that takes the place of `@delta`. Its first argument means nothing.
pub(super) const GATED_DELTA: &str = "_delta";

type Variables<'a> = BTreeSet<&'a str>;

/// A part of a body that leads to a gate.
struct Stage<'a> {
    /// The literal with calls that it starts with. The first stage has none.
    draw: Option<&'a Literal>,
    conditions: Vec<&'a Literal>,
    /// All that are bound by its end.
    bound: Variables<'a>,
}

pub(super) fn gated(program: &Program) -> Result<Program> {
    let (mut rules, mut number, mut most_stages) = (String::new(), 0, 0);
    let mut gated = program.rewritten(|file, statement, edits| {
        number += 1;
        let stages = stages(statement);
        let (Some(first), Some(last)) = (stages.first(), stages.len().checked_sub(1)) else {
            return;
        };
        most_stages = most_stages.max(stages.len());
        rules += &format!("{} :- #true{}.\n", gate(&stages, [number, 0], "0"), first.text(file));
        edits.push(Edit::add_to_body(file, statement, &gate(&stages, [number, last], "_Gate")));
        statement.visit_all(&mut |expr| wait_for_gate(expr, file, edits));
    });
    if most_stages > 0 {
        gated.add_generated("<gates>", &rules)?;
    }
    // As excerpts, so that an error in a draw names its place.
    for index in 1..most_stages {
        let mut number = 0;
        let excerpt = program.excerpt(|file, statement, edits| {
            number += 1;
            let stages = stages(statement);
            let Some(stage @ Stage { draw: Some(draw), .. }) = stages.get(index) else {
                return matches!(statement.kind, StatementKind::Part(_));
            };
            let [head, earlier] = [(index, "0"), (index - 1, "_Gate")]
                .map(|(index, value)| gate(&stages, [number, index], value));
            let before = Span { start: statement.span.start, end: draw.span.start };
            edits.push(Edit::replace(before, format!("{head} :- {earlier}; ")));
            draw.visit(Role::Uses, &mut |_, expr| {
                expr.visit_all(&mut |expr| wait_for_gate(expr, file, edits))
            });
            let after = Span { start: draw.span.end, end: statement.span.end };
            edits.push(Edit::replace(after, format!("{}.", stage.text(file))));
            true
        });
        gated.files.extend(excerpt.files);
    }
    Ok(gated)
}

/// The atom at the end of a stage, by the numbers of the statement and the stage.
fn gate(stages: &[Stage], [number, index]: [usize; 2], value: &str) -> String {
    let variables: String = stages[index].bound.iter().map(|name| format!(",{name}")).collect();
    format!("{GATE}(({number},{index}),{value}{variables})")
}

fn is_draw(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Call(name, items) if name == "delta" && !items.is_empty())
}

fn wait_for_gate(expr: &Expr, file: &File, edits: &mut Vec<Edit>) {
    if is_draw(expr) {
        let mut tokens = file.tokens(expr.span).skip(1);
        edits.extend(tokens.next().map(|name| Edit::replace(name.span, GATED_DELTA)));
        edits.extend(tokens.next().map(|bracket| Edit::insert(bracket.span.end, "_Gate,")));
    }
}

impl Stage<'_> {
    fn text(&self, file: &File) -> String {
        self.conditions
            .iter()
            .map(|literal| format!("; {}", &file.code[literal.span.range()]))
            .collect()
    }
}

/// In the order of the compiled evaluator. There are none if the statement needs no gate.
fn stages(statement: &Statement) -> Vec<Stage<'_>> {
    let mut draws = Vec::new();
    statement.visit_all(&mut |expr| draws.extend(is_draw(expr).then_some(expr.span)));
    // The alternatives of `@delta(a; b)` share one span, and each would need the new argument.
    let is_pooled = draws.iter().collect::<BTreeSet<_>>().len() < draws.len();
    if draws.is_empty()
        || is_pooled
        || !matches!(statement.kind, StatementKind::Rule(_) | StatementKind::ShowTerm(_))
    {
        return Vec::new();
    }
    let global = global_variables(statement);
    let (mut calling, mut waiting): (Vec<_>, Vec<_>) =
        statement.body.iter().partition(|literal| has_call(literal));
    let (mut stages, mut bound, mut draw) = (Vec::new(), Variables::new(), None);
    loop {
        let conditions =
            std::iter::from_fn(|| take_safe(&mut waiting, &mut bound, &global)).collect();
        stages.push(Stage { draw, conditions, bound: bound.clone() });
        let Some(next) = take_safe(&mut calling, &mut bound, &global) else { break };
        draws.retain(|span| !next.span.range().contains(&span.start));
        if draws.is_empty() {
            break;
        }
        draw = Some(next);
    }
    if matches!(&stages[..], [only] if only.conditions.is_empty()) { Vec::new() } else { stages }
}

fn has_call(literal: &Literal) -> bool {
    let mut found = false;
    literal.visit(Role::Uses, &mut |_, expr| {
        expr.visit_all(&mut |inner| found |= matches!(inner.kind, ExprKind::Call(..)))
    });
    found
}

/// Those that occur outside the elements of aggregates.
fn global_variables(statement: &Statement) -> Variables<'_> {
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
fn take_safe<'a>(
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
