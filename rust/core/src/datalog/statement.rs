//! Turns a statement into facts and rules, or says why it needs clingo.

use std::sync::Arc;

use super::goal::{Goal, Predicate, Rule};
use super::lower::{Lowering, Tables};
use super::operand::Operand;
use super::value::Value;
use super::{Outside, unpool};
use crate::program::File;
use crate::program::syntax::{Atom, Expr, Sign, Statement, StatementKind};

/// The predicates of constraints and of shown terms. No rule can spell their names.
pub(super) const VIOLATED: Predicate = 0;
pub(super) const SHOWN: Predicate = 1;

/// A longer body would recurse too deep for a caller's stack.
const MAX_GOALS: usize = 200;

/// Adds the statement's facts to the tables and its rules to `rules`. Gives the slots they need.
pub(super) fn lower(
    statement: &Statement,
    file: &Arc<File>,
    tables: &mut Tables,
    rules: &mut Vec<Rule<Goal>>,
) -> Result<usize, Outside> {
    let (fixed, head): (Option<Predicate>, &[Expr]) = match &statement.kind {
        StatementKind::Rule(head) => match (&head.atom, head.sign) {
            (Atom::Symbolic(atom), Sign::Plain) => (None, std::slice::from_ref(atom)),
            (Atom::Boolean(false), Sign::Plain) => (Some(VIOLATED), &[]),
            (Atom::Aggregate(_), _) => return Err("makes a choice"),
            _ => return Err("has something other than an atom before its `:-`"),
        },
        StatementKind::ShowTerm(term) => (Some(SHOWN), std::slice::from_ref(term)),
        StatementKind::Const { value, .. } => {
            let is_plain =
                matches!(Lowering::new(tables, file, &[], &[]).operand(value)?, Operand::Value(_));
            return if is_plain {
                Ok(0)
            } else {
                Err("defines a constant that is not a plain value")
            };
        }
        StatementKind::Part(name) if name != "base" => return Err("starts a `#program` part"),
        StatementKind::Part(_) | StatementKind::ShowSignature(_) | StatementKind::Defined(_) => {
            return Ok(0);
        }
        StatementKind::Minimize(_) => return Err("asks for the best answer"),
        StatementKind::External { .. }
        | StatementKind::Heuristic { .. }
        | StatementKind::Project(_)
        | StatementKind::Other(_) => {
            return Err("is a directive for the search");
        }
    };
    let (heads, bodies) =
        (unpool::product(head, unpool::expr)?, unpool::product(&statement.body, unpool::literal)?);
    let mut slots = 0;
    for pick in unpool::product(&[heads.len(), bodies.len()], |&count| Ok((0..count).collect()))? {
        let (head, body) = (&heads[pick[0]], &bodies[pick[1]]);
        let mut lowering = Lowering::new(tables, file, head, body);
        let (predicate, head) = match fixed {
            Some(predicate) => (
                predicate,
                head.iter().map(|term| lowering.operand(term)).collect::<Result<_, _>>()?,
            ),
            None => lowering.atom(&head[0])?,
        };
        body.iter().try_for_each(|literal| lowering.literal(literal))?;
        let values: Option<Vec<Value>> = head
            .iter()
            .map(|operand| if let Operand::Value(value) = operand { Some(*value) } else { None })
            .collect();
        match values.filter(|_| lowering.goals.is_empty()) {
            Some(row) => _ = tables.relations[predicate].insert(&row),
            None if size(&lowering.goals) > MAX_GOALS => return Err("is very long"),
            None => {
                slots = slots.max(lowering.slots);
                rules.push(Rule {
                    predicate,
                    head,
                    site: lowering.site(statement.span),
                    body: lowering.goals,
                });
            }
        }
    }
    Ok(slots)
}

fn size(goals: &[Goal]) -> usize {
    let inner = |goal: &Goal| {
        if let Goal::Aggregate(aggregate, _) = goal {
            aggregate.elements.iter().map(|element| element.1.len()).max()
        } else {
            None
        }
    };
    goals.len() + goals.iter().filter_map(inner).max().unwrap_or(0)
}
