//! Bounds the size of the numbers in a program, so that quotients of small ones need no guard.

use std::collections::HashMap;

use super::constants::Constants;
use super::statement::all_literals;
use crate::program::syntax::{
    AggregateKind, Atom, BinaryOp, Expr, ExprKind, Relation, Sign, Signature, Statement, UnaryOp,
};
use crate::program::walk::Role;
use crate::program::{Program, Term};

/// The magnitude of the lowest integer, which says nothing.
const ANY: u64 = 1 << 31;

/// A bound that has grown this often is taken to grow for ever.
const PATIENCE: u32 = 8;

#[derive(Default, Clone, Copy)]
struct Bound {
    most: u64,
    raised: u32,
}

impl Bound {
    /// Tells whether it grew.
    fn raise(&mut self, to: u64) -> bool {
        let grows = to > self.most;
        if grows {
            self.raised += 1;
            self.most = if self.raised > PATIENCE { ANY } else { to };
        }
        grows
    }
}

type Variables<'a> = HashMap<&'a str, Bound>;

/// For each predicate, a bound on every number in its atoms.
pub(super) struct Magnitudes<'a> {
    constants: &'a Constants,
    /// For the facts that are given apart from the rules.
    floor: u64,
    predicates: HashMap<Signature, Bound>,
}

/// The magnitude of the largest number in `terms`.
pub(super) fn largest(terms: &[Term]) -> u64 {
    let of = |term: &Term| match term {
        Term::Number(number) => number.unsigned_abs().into(),
        Term::Function { arguments, .. } => largest(arguments),
        _ => 0,
    };
    terms.iter().map(of).max().unwrap_or(0)
}

impl<'a> Magnitudes<'a> {
    pub fn new(program: &Program, constants: &'a Constants, floor: u64) -> Self {
        let has_unread_rules =
            program.files.iter().any(|file| file.trusted && file.is_in_library(""));
        let floor = if has_unread_rules { ANY } else { floor };
        let mut this = Self { constants, floor, predicates: HashMap::new() };
        let mut statements: Vec<_> = program.statements().map(|(_, statement)| statement).collect();
        loop {
            let mut found = HashMap::<Signature, u64>::new();
            for statement in &statements {
                let variables = this.variables(statement);
                statement.visit(&mut |role, atom| {
                    for predicate in
                        if role == Role::Defines { atom.signatures() } else { Vec::new() }
                    {
                        let most = found.entry(predicate).or_default();
                        *most = this.of(atom, &variables).max(*most);
                    }
                });
            }
            let raise =
                |(predicate, most)| this.predicates.entry(predicate).or_default().raise(most);
            if found.into_iter().map(raise).filter(|&grew| grew).count() == 0 {
                return this;
            }
            statements.retain(|statement| !statement.is_fact());
        }
    }

    pub fn may_be_lowest(&self, expr: &Expr, statement: &Statement) -> bool {
        self.of(expr, &self.variables(statement)) >= ANY
    }

    /// clingo may take a variable from any place that can bind it, so the largest counts.
    fn variables<'s>(&self, statement: &'s Statement) -> Variables<'s> {
        let (mut variables, mut equations) = (Variables::new(), Vec::new());
        statement.visit(&mut |role, atom| {
            for predicate in if role == Role::Uses { atom.signatures() } else { Vec::new() } {
                let own = self.predicates.get(&predicate).map_or(0, |bound| bound.most);
                bind(atom, own.max(self.floor), &mut variables);
            }
        });
        for literal in all_literals(statement) {
            match &literal.atom {
                Atom::Comparison(first, links) => {
                    let lefts = [first].into_iter().chain(links.iter().map(|(_, term)| term));
                    for (left, (relation, right)) in lefts.zip(links) {
                        let is_negated = literal.sign == Sign::Not;
                        if *relation
                            == if is_negated { Relation::NotEqual } else { Relation::Equal }
                        {
                            equations.extend([(left, right), (right, left)]);
                        }
                    }
                }
                Atom::Aggregate(aggregate) => {
                    let counts =
                        matches!(aggregate.kind, AggregateKind::Count | AggregateKind::Braces);
                    for (_, bound) in aggregate
                        .left
                        .iter()
                        .chain(&aggregate.right)
                        .filter(|guard| guard.0 == Relation::Equal)
                    {
                        bind(bound, ANY - u64::from(counts), &mut variables);
                    }
                }
                _ => {}
            }
        }
        // Known values spread first. What is still unknown then is bound by inequalities.
        while equations.iter().any(|(pattern, value)| {
            value.variables().iter().all(|name| variables.contains_key(name))
                && bind(pattern, self.of(value, &variables), &mut variables)
        }) || equations
            .iter()
            .any(|(pattern, value)| bind(pattern, self.of(value, &variables), &mut variables))
        {
        }
        variables
    }

    fn of(&self, expr: &Expr, variables: &Variables) -> u64 {
        if let Some(number) = self.constants.number(expr) {
            return number.unsigned_abs().into();
        }
        let of = |part| self.of(part, variables);
        let most = match &expr.kind {
            ExprKind::Variable(name) => variables.get(name.as_str()).map_or(ANY, |it| it.most),
            ExprKind::Value(Term::Function { name, .. }) if self.constants.contains(name) => ANY,
            ExprKind::Call(..) | ExprKind::Binary(BinaryOp::Power, ..) => ANY,
            ExprKind::Unary(UnaryOp::Complement, inner) => of(inner) + 1,
            ExprKind::Binary(operator, left, right) => match operator {
                BinaryOp::Add | BinaryOp::Subtract => of(left) + of(right),
                BinaryOp::Multiply => of(left) * of(right),
                BinaryOp::Divide | BinaryOp::Modulo => of(left),
                _ => (of(left).max(of(right)) + 1).next_power_of_two(),
            },
            _ => expr.parts().map(of).max().unwrap_or(0),
        };
        most.min(ANY)
    }
}

/// Raises the variables that get a value if `pattern` is matched, and tells whether any grew.
fn bind<'a>(pattern: &'a Expr, most: u64, variables: &mut Variables<'a>) -> bool {
    let most = match &pattern.kind {
        ExprKind::Variable(name) => {
            let is_new = !variables.contains_key(name.as_str());
            return variables.entry(name).or_default().raise(most) || is_new;
        }
        ExprKind::Function(..) | ExprKind::Pool(_) | ExprKind::Unary(UnaryOp::Minus, _) => most,
        ExprKind::Binary(BinaryOp::Add | BinaryOp::Subtract | BinaryOp::Multiply, ..) => ANY,
        _ => return false,
    };
    pattern.parts().filter(|part| bind(part, most, variables)).count() > 0
}
