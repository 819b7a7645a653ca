//! Lowers as much of a program as can be scored, and leaves out all that depends on the rest.

use std::sync::Arc;

use crate::datalog::Outside;
use crate::datalog::goal::{Goal, Predicate, Rule};
use crate::datalog::lower::{Tables, VIOLATED};
use crate::datalog::statement::{Head, lower, lower_rule};
use crate::datalog::strata::stratify;
use crate::datalog::unpool;
use crate::program::syntax::{
    Aggregate, AggregateKind, Atom, Element, Literal, Sign, Signature, Statement, StatementKind,
};
use crate::program::walk::Role;
use crate::program::{File, Program};

/// A statement that judges an answer. Its instances are the rows of a predicate of its own.
pub(super) struct Judge {
    pub predicate: Predicate,
    /// A preference, whose rows are its weight, priority and terms. Else it is a constraint.
    pub is_cost: bool,
}

#[derive(Default)]
pub(super) struct Rules {
    pub rules: Vec<Rule<Goal>>,
    pub judges: Vec<Judge>,
    pub shown: Vec<Predicate>,
    /// Whether any statement is left out.
    pub is_partial: bool,
}

impl Rules {
    /// What reads an `unknown` predicate is left out too.
    pub fn new(program: &Program, mut unknown: Vec<Predicate>, tables: &mut Tables) -> Self {
        let mut lowered = Self::default();
        for file in &program.files {
            let mut is_base = true;
            for statement in file.statements.get().into_iter().flatten() {
                if let StatementKind::Part(name) = &statement.kind {
                    is_base = name == "base";
                } else if is_base && lowered.add(statement, file, tables).is_err() {
                    lowered.is_partial = true;
                    statement.visit(&mut |role, atom| {
                        let defined =
                            atom.signatures().into_iter().filter(|_| role == Role::Defines);
                        unknown.extend(defined.map(|signature| tables.predicate(signature)));
                    });
                }
            }
        }
        // Only clingo tells whether an atom comes with its classical negation.
        lowered.is_partial |=
            tables.signatures.iter().any(|signature| signature.name.starts_with('-'));
        loop {
            lowered.leave_out(&unknown, tables.relations.len());
            let Err((site, _)) = stratify(&lowered.rules, &mut tables.relations, &[]) else {
                return lowered;
            };
            unknown = lowered
                .rules
                .iter()
                .filter(|rule| rule.site == site)
                .map(|rule| rule.predicate)
                .collect();
        }
    }

    fn leave_out(&mut self, unknown: &[Predicate], predicates: usize) {
        let is_unknown = dependents(&self.rules, unknown, predicates);
        let before = self.rules.len();
        self.rules.retain(|rule| !is_unknown[rule.predicate]);
        self.is_partial |=
            self.rules.len() < before || self.shown.iter().any(|&shown| is_unknown[shown]);
    }

    fn add(
        &mut self,
        statement: &Statement,
        file: &Arc<File>,
        tables: &mut Tables,
    ) -> Result<(), Outside> {
        let (at, body) = ((file, statement.span), &statement.body);
        let forbid = |this: &mut Self, tables: &mut Tables, failure: Option<Literal>| {
            let head = Head::Row(this.judge(false, tables), &[]);
            let body: Vec<_> = body.iter().cloned().chain(failure).collect();
            lower_rule(head, &body, at, tables, &mut this.rules)
        };
        match &statement.kind {
            StatementKind::Minimize(tuple) => lower_rule(
                Head::Row(self.judge(true, tables), tuple),
                body,
                at,
                tables,
                &mut self.rules,
            ),
            StatementKind::ShowSignature(signature) if !signature.name.is_empty() => {
                self.shown.push(tables.predicate(signature.clone()));
                Ok(())
            }
            StatementKind::Rule(head) => match (&head.atom, head.sign) {
                (Atom::Boolean(false), Sign::Plain) => forbid(self, tables, None),
                (Atom::Comparison(..), _) | (Atom::Symbolic(_), Sign::Not | Sign::NotNot)
                    if !has_many_values(head) =>
                {
                    let sign = if head.sign == Sign::Not { Sign::NotNot } else { Sign::Not };
                    forbid(self, tables, Some(Literal { sign, ..head.clone() }))
                }
                (Atom::Aggregate(choice), _) if choice.kind != AggregateKind::Bare => {
                    let [Literal { atom: Atom::Aggregate(choice), .. }] =
                        &unpool::literal(head)?[..]
                    else {
                        return Err("has a pool in a bound");
                    };
                    lower_rule(Head::Choice(choice), body, at, tables, &mut self.rules)?;
                    if choice.left.is_none() && choice.right.is_none() {
                        return Ok(());
                    }
                    let atom = Atom::Aggregate(Box::new(in_a_body(choice)));
                    forbid(self, tables, Some(Literal { span: head.span, sign: Sign::Not, atom }))
                }
                _ => lower(statement, file, tables, &mut self.rules),
            },
            _ => lower(statement, file, tables, &mut self.rules),
        }
    }

    fn judge(&mut self, is_cost: bool, tables: &mut Tables) -> Predicate {
        let name = format!("{}{}", tables.signatures[VIOLATED].name, self.judges.len());
        let predicate = tables.predicate(Signature::new(&name, 0, false));
        self.judges.push(Judge { predicate, is_cost });
        predicate
    }
}

/// Pools and ranges mean "all" in a head, but "any" in a body.
fn has_many_values(head: &Literal) -> bool {
    use crate::program::syntax::ExprKind::{Interval, Pool, Variable};
    let mut found = false;
    head.visit(Role::Uses, &mut |_, expr| {
        expr.visit_all(&mut |inner| {
            found |= matches!(inner.kind, Interval(..) | Pool(_))
                || matches!(&inner.kind, Variable(name) if name == "_")
        })
    });
    found
}

/// The aggregate that counts what the head `choice` has chosen.
fn in_a_body(choice: &Aggregate) -> Aggregate {
    let mut counted = choice.clone();
    for Element { literal, condition, .. } in &mut counted.elements {
        condition.extend(literal.take_if(|_| choice.kind != AggregateKind::Braces));
    }
    counted
}

/// For each predicate, whether it is one of `roots` or depends on one.
pub(super) fn dependents(
    rules: &[Rule<Goal>],
    roots: &[Predicate],
    predicates: usize,
) -> Vec<bool> {
    closure(rules, roots, predicates, |head, read| (read, head))
}

/// For each predicate, whether it is one of `roots` or one of them depends on it.
pub(super) fn dependencies(
    rules: &[Rule<Goal>],
    roots: &[Predicate],
    predicates: usize,
) -> Vec<bool> {
    closure(rules, roots, predicates, |head, read| (head, read))
}

fn closure(
    rules: &[Rule<Goal>],
    roots: &[Predicate],
    predicates: usize,
    edge: impl Fn(Predicate, Predicate) -> (Predicate, Predicate),
) -> Vec<bool> {
    let mut next = vec![Vec::new(); predicates];
    for rule in rules {
        for goal in &rule.body {
            goal.reads(&mut |read, _| {
                let (from, to) = edge(rule.predicate, read);
                next[from].push(to);
            });
        }
    }
    let (mut reached, mut pending) = (vec![false; predicates], roots.to_vec());
    while let Some(predicate) = pending.pop() {
        if !std::mem::replace(&mut reached[predicate], true) {
            pending.append(&mut next[predicate]);
        }
    }
    reached
}
