//! Turns a statement into facts and rules, or says why it needs clingo.

use std::sync::Arc;

use super::goal::{Choice, Goal, Predicate, Rule};
use super::lower::{Lowering, SHOWN, Tables, VIOLATED};
use super::operand::Operand;
use super::value::Value;
use super::{Outside, unpool};
use crate::program::File;
use crate::program::syntax::{
    Aggregate, Atom, Expr, Literal, Sign, Span, Statement, StatementKind,
};

/// A longer body would recurse too deep for a caller's stack.
const MAX_GOALS: usize = 200;

/// What a rule derives.
#[derive(Clone, Copy)]
pub(super) enum Head<'a> {
    Atom(&'a Expr),
    /// A row of a predicate that no rule can spell.
    Row(Predicate, &'a [Expr]),
    /// Some of the atoms of an aggregate with no pools.
    Choice(&'a Aggregate),
}

/// Adds the statement's facts to the tables and its rules to `rules`.
pub(super) fn lower(
    statement: &Statement,
    file: &Arc<File>,
    tables: &mut Tables,
    rules: &mut Vec<Rule<Goal>>,
) -> Result<(), Outside> {
    let head = match &statement.kind {
        StatementKind::Rule(head) => match (&head.atom, head.sign) {
            (Atom::Symbolic(atom), Sign::Plain) => Head::Atom(atom),
            (Atom::Boolean(false), Sign::Plain) => Head::Row(VIOLATED, &[]),
            (Atom::Aggregate(_), _) => return Err("makes a choice"),
            _ => return Err("has something other than an atom before its `:-`"),
        },
        StatementKind::ShowTerm(term) => Head::Row(SHOWN, std::slice::from_ref(term)),
        StatementKind::Const { value, .. } => {
            let is_plain =
                matches!(Lowering::new(tables, file, &[], &[]).operand(value)?, Operand::Value(_));
            return if is_plain {
                Ok(())
            } else {
                Err("defines a constant that is not a plain value")
            };
        }
        StatementKind::Part(name) if name != "base" => return Err("starts a `#program` part"),
        StatementKind::Part(_) | StatementKind::ShowSignature(_) | StatementKind::Defined(_) => {
            return Ok(());
        }
        StatementKind::Minimize(_) => return Err("asks for the best answer"),
        StatementKind::External { .. }
        | StatementKind::Heuristic { .. }
        | StatementKind::Project(_)
        | StatementKind::Other(_) => {
            return Err("is a directive for the search");
        }
    };
    lower_rule(head, &statement.body, (file, statement.span), tables, rules)
}

/// The same for one head and body, which may have pools.
pub(super) fn lower_rule(
    head: Head,
    body: &[Literal],
    (file, span): (&Arc<File>, Span),
    tables: &mut Tables,
    rules: &mut Vec<Rule<Goal>>,
) -> Result<(), Outside> {
    let terms = match head {
        Head::Atom(atom) => std::slice::from_ref(atom),
        Head::Row(_, terms) => terms,
        Head::Choice(_) => &[],
    };
    let (heads, bodies) =
        (unpool::product(terms, unpool::expr)?, unpool::product(body, unpool::literal)?);
    for pick in unpool::product(&[heads.len(), bodies.len()], |&count| Ok((0..count).collect()))? {
        let (terms, body) = (&heads[pick[0]], &bodies[pick[1]]);
        let mut lowering = Lowering::new(tables, file, terms, body);
        let derived = match head {
            Head::Atom(_) => vec![(lowering.atom(&terms[0])?, None)],
            Head::Row(predicate, _) => vec![((predicate, lowering.operands(terms)?), None)],
            Head::Choice(aggregate) => {
                let chosen = |choice: Choice<Goal>| {
                    (
                        (choice.predicate, choice.slots.clone().map(Operand::Slot).collect()),
                        Some(Goal::Choose(choice)),
                    )
                };
                lowering.choices(aggregate)?.into_iter().map(chosen).collect()
            }
        };
        let of_head = lowering.goals.len();
        body.iter().try_for_each(|literal| lowering.literal(literal))?;
        // So that the head draws only once the body's draws have come out right.
        lowering.goals.rotate_left(of_head);
        let (goals, slots) = (lowering.goals, lowering.slots);
        for ((predicate, operands), choice) in derived {
            let body: Vec<_> = goals.iter().cloned().chain(choice).collect();
            let values: Option<Vec<Value>> = operands
                .iter()
                .map(
                    |operand| if let Operand::Value(value) = operand { Some(*value) } else { None },
                )
                .collect();
            match values.filter(|_| body.is_empty() && matches!(head, Head::Atom(_))) {
                Some(row) => _ = tables.relations[predicate].insert(&row),
                None if size(&body) > MAX_GOALS => return Err("is very long"),
                None => rules.push(Rule {
                    predicate,
                    head: operands,
                    body,
                    site: tables.site(file, span),
                    slots,
                }),
            }
        }
    }
    Ok(())
}

fn size(goals: &[Goal]) -> usize {
    let inner = |goal: &Goal| {
        if let Goal::Aggregate(aggregate, _) | Goal::Choose(Choice { offers: aggregate, .. }) = goal
        {
            aggregate.elements.iter().map(|element| element.1.len()).max()
        } else {
            None
        }
    };
    goals.len() + goals.iter().filter_map(inner).max().unwrap_or(0)
}
