//! Makes clingo draw only once the rest of a rule's body may hold.
//!
//! clingo evaluates `@delta` as soon as its arguments are known, even if the rule then never
//! applies. Such a draw changes no model, but it lowers the sample's probability, multiplies the
//! branches of an analysis, and can fail on parameters that the body rules out. So the call gets a
//! variable that only a new atom binds, whose rule is the part of the body that needs no draw. If
//! the body has draws too, each but the last gets a rule of its own that leads to a further atom. The
//! condition of an aggregate's element is treated likewise, as a further part of the body.

use std::collections::{BTreeMap, BTreeSet};

use super::binding::{Variables, global_variables, has_call, take_safe};
use crate::Result;
use crate::program::syntax::{
    AggregateKind, Atom, Element, ExprKind, Literal, Span, Statement, StatementKind,
};
use crate::program::{Edit, File, Program};

/// The predicate of the new atoms, which models must not show.
pub(super) const GATE: &str = "_gate";

/// The function that takes the place of `@delta`. Its first argument means nothing.
pub(super) const GATED_DELTA: &str = "_delta";

/// A part of a body that leads to a gate.
struct Stage<'a> {
    /// The stage that it follows.
    earlier: Option<usize>,
    /// The literal with calls that it starts with.
    draw: Option<&'a Literal>,
    conditions: Vec<&'a Literal>,
    /// All that are bound by its end.
    bound: Variables<'a>,
}

/// The gates of one statement.
struct Gates<'a> {
    file: &'a File,
    number: usize,
    stages: Vec<Stage<'a>>,
    /// The last stage of the body.
    last: Option<usize>,
    /// The elements that have stages of their own, each with its last.
    elements: Vec<(Span, usize)>,
}

pub(super) fn gated(program: &Program) -> Result<Program> {
    let all: BTreeMap<_, _> = (program.statements().enumerate())
        .filter_map(|(number, (file, statement))| {
            Some((number, Gates::of(file, statement, number)?))
        })
        .collect();
    let mut numbers = 0..;
    let mut gated = program.rewritten(|file, statement, edits| {
        let Some(gates) = numbers.next().and_then(|number| all.get(&number)) else { return };
        let gate = gates.last.map(|last| gates.atom(last, "_Gate"));
        edits.extend(gate.map(|gate| Edit::add_to_body(file, statement, &gate)));
        gates.hold_back(statement.span, statement, gates.last.is_some(), edits);
    });
    let mut rules = String::new();
    for gates in all.values() {
        for index in gates.indices(false) {
            rules += &format!("{}{}.\n", gates.opening(index), gates.conditions(index));
        }
    }
    if !rules.is_empty() {
        gated.add_generated("<gates>", &rules)?;
    }
    // As excerpts, so that an error in a draw names its place.
    for nth in 0..all.values().map(|gates| gates.indices(true).count()).max().unwrap_or(0) {
        let mut numbers = 0..;
        let excerpt = program.excerpt(|_, statement, edits| {
            let gates = numbers.next().and_then(|number| all.get(&number));
            let Some((gates, index, draw)) = gates.and_then(|gates| {
                let index = gates.indices(true).nth(nth)?;
                Some((gates, index, gates.stages[index].draw?.span))
            }) else {
                return matches!(statement.kind, StatementKind::Part(_));
            };
            let before = Span { start: statement.span.start, end: draw.start };
            edits.push(Edit::replace(before, format!("{}; ", gates.opening(index))));
            gates.hold_back(draw, statement, true, edits);
            let after = Span { start: draw.end, end: statement.span.end };
            edits.push(Edit::replace(after, format!("{}.", gates.conditions(index))));
            true
        });
        gated.files.extend(excerpt.files);
    }
    Ok(gated)
}

impl<'a> Gates<'a> {
    /// `None` if the statement needs none.
    fn of(file: &'a File, statement: &'a Statement, number: usize) -> Option<Self> {
        let draws = draws_in(statement);
        // The alternatives of `@delta(a; b)` share one span, and each would need the new argument.
        let is_pooled = draws.iter().collect::<BTreeSet<_>>().len() < draws.len();
        if draws.is_empty()
            || is_pooled
            || !matches!(statement.kind, StatementKind::Rule(_) | StatementKind::ShowTerm(_))
        {
            return None;
        }
        let mut gates = Self { file, number, stages: Vec::new(), last: None, elements: Vec::new() };
        let mut variables = global_variables(statement);
        gates.last = gates.add_stages(&statement.body, draws.clone(), None, &variables);
        // From here on all count, since the conditions are to stand in a body.
        statement.visit(&mut |_, expr| variables.extend(expr.variables()));
        for literal in statement.head().into_iter().chain(&statement.body) {
            let Atom::Aggregate(aggregate) = &literal.atom else { continue };
            let own = gates
                .stages
                .iter()
                .find(|it| it.draw.is_some_and(|draw| draw.span == literal.span));
            let earlier = own.map_or(gates.last, |stage| stage.earlier);
            // What a body counts in `{ }` is a condition too.
            let counts = aggregate.kind == AggregateKind::Braces
                && statement.body.iter().any(|it| it.span == literal.span);
            for element in &aggregate.elements {
                let Some(span) = extent(element) else { continue };
                let draws: Vec<_> =
                    draws.iter().copied().filter(|draw| holds(span, *draw)).collect();
                if !draws.is_empty() {
                    let counted = element.literal.iter().filter(|it| counts && !has_call(it));
                    let last = gates.add_stages(
                        counted.chain(&element.condition),
                        draws,
                        earlier,
                        &variables,
                    );
                    gates.elements.extend(last.map(|last| (span, last)));
                }
            }
        }
        (!gates.stages.is_empty()).then_some(gates)
    }

    /// In the order of the compiled evaluator, up to the last of `draws`. Gives the last stage, if
    /// any was needed.
    fn add_stages(
        &mut self,
        literals: impl IntoIterator<Item = &'a Literal>,
        mut draws: Vec<Span>,
        mut earlier: Option<usize>,
        global: &Variables,
    ) -> Option<usize> {
        let (mut calling, mut waiting): (Vec<_>, Vec<_>) =
            literals.into_iter().partition(|literal| has_call(literal));
        let mut bound = earlier.map(|index| self.stages[index].bound.clone()).unwrap_or_default();
        let mut draw = None;
        loop {
            let conditions =
                std::iter::from_fn(|| take_safe(&mut waiting, &mut bound, global)).collect();
            let stage = Stage { earlier, draw, conditions, bound: bound.clone() };
            draw = take_safe(&mut calling, &mut bound, global).filter(|next| {
                draws.retain(|span| !holds(next.span, *span));
                !draws.is_empty()
            });
            if draw.is_none() && stage.draw.is_none() && stage.conditions.is_empty() {
                return None;
            }
            earlier = Some(self.stages.len());
            self.stages.push(stage);
            if draw.is_none() {
                return earlier;
            }
        }
    }

    /// Of the stages that start with a draw, or of the others.
    fn indices(&self, with_draw: bool) -> impl Iterator<Item = usize> {
        (0..self.stages.len()).filter(move |&index| self.stages[index].draw.is_some() == with_draw)
    }

    fn atom(&self, index: usize, value: &str) -> String {
        let bound = self.stages[index].bound.iter();
        let variables: String = bound.map(|name| format!(",{name}")).collect();
        format!("{GATE}(({},{index}),{value}{variables})", self.number)
    }

    /// A stage's rule up to its first literal.
    fn opening(&self, index: usize) -> String {
        let earlier = self.stages[index].earlier.map(|earlier| self.atom(earlier, "_Gate"));
        format!("{} :- {}", self.atom(index, "0"), earlier.as_deref().unwrap_or("#true"))
    }

    fn conditions(&self, index: usize) -> String {
        let text = |literal: &&Literal| format!("; {}", &self.file.code[literal.span.range()]);
        self.stages[index].conditions.iter().map(text).collect()
    }

    /// Makes the draws within `part` of the statement wait: for the gate of their element, or else
    /// for that of the rule if it `has_gate`.
    fn hold_back(&self, part: Span, statement: &Statement, has_gate: bool, edits: &mut Vec<Edit>) {
        let elements = || self.elements.iter().filter(|(span, _)| holds(part, *span));
        for &(span, last) in elements() {
            edits.push(Edit::after(span.end, &format!(", {}", self.atom(last, "_Inner"))));
        }
        for draw in draws_in(statement).into_iter().filter(|draw| holds(part, *draw)) {
            let is_inner = elements().any(|(span, _)| holds(*span, draw));
            if is_inner || has_gate {
                let variable = if is_inner { "_Inner," } else { "_Gate," };
                let mut tokens = self.file.tokens(draw).skip(1);
                edits.extend(tokens.next().map(|name| Edit::replace(name.span, GATED_DELTA)));
                edits.extend(tokens.next().map(|bracket| Edit::insert(bracket.span.end, variable)));
            }
        }
    }
}

fn holds(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

/// `None` if it has no condition.
fn extent(element: &Element) -> Option<Span> {
    let spans = element.terms.iter().map(|term| term.span);
    let first =
        spans.chain(element.literal.iter().chain(&element.condition).map(|it| it.span)).next();
    Some(Span { start: first?.start, end: element.condition.last()?.span.end })
}

fn draws_in(statement: &Statement) -> Vec<Span> {
    let mut draws = Vec::new();
    statement.visit_all(&mut |expr| {
        if matches!(&expr.kind, ExprKind::Call(name, items) if name == "delta" && !items.is_empty())
        {
            draws.push(expr.span);
        }
    });
    draws
}
