//! Keeps clingo from what would crash it or never end where no callback can stop it.
//!
//! Some statements are refused. Others are rewritten to the same meaning, with the risky part
//! going through a checked `@` function. Ordinary rules have no such part, and stay as they are.

mod bounds;
mod checks;
mod growth;
mod mirrors;

use std::collections::HashMap;

use super::parse::statements;
use crate::job::{Context, exceeded};
use crate::program::syntax::{
    Atom, BinaryOp, Expr, ExprKind, Literal, Span, Statement, StatementKind, UnaryOp,
};
use crate::program::walk::Role;
use crate::program::{Edit, File, Inputs, Program, Term};
use crate::{Error, Result};
pub(super) use checks::call;

/// A range of known ends is left alone up to this size, which takes microseconds to go through.
const SMALL_RANGE: i64 = 10_000;

const EXTERNAL_VALUES: &str =
    "the value of an `#external` must be `true`, `false`, `free` or `release`";
const MODIFIERS: &str =
    "the modifier of a `#heuristic` must be `sign`, `level`, `true`, `false`, `init` or `factor`";

/// The program of `inputs`, made safe to ground.
pub(super) fn guarded(inputs: &Inputs, context: &Context) -> Result<Program> {
    for file in inputs.program.files.iter().filter(|file| !file.trusted) {
        statements(file, context)?;
    }
    let (constants, recursion) = (Constants::new(inputs), growth::Recursion::new(&inputs.program));
    let mut fault = None;
    let program = inputs.program.rewritten(|file, statement, edits| {
        let mut guard = Guard {
            file,
            constants: &constants,
            context,
            edits,
            fault: &mut fault,
            replaced: Vec::new(),
        };
        guard.refuse_crashes(statement);
        let literals = all_literals(statement);
        bounds::guard(statement, &literals, &mut guard);
        guard.replaced = mirrors::guard(statement, &literals, &mut guard);
        let growing = recursion.growing_variables(statement);
        statement.visit(&mut |_, expr| guard.rewrite(expr, &growing));
    });
    fault.map_or(Ok(program), Err)
}

/// The literals of the head and the body, and those within them.
fn all_literals(statement: &Statement) -> Vec<&Literal> {
    let mut literals = Vec::new();
    let head = if let StatementKind::Rule(head) = &statement.kind { Some(head) } else { None };
    head.into_iter().chain(&statement.body).for_each(|literal| flatten(literal, &mut literals));
    literals
}

fn flatten<'a>(literal: &'a Literal, into: &mut Vec<&'a Literal>) {
    into.push(literal);
    match &literal.atom {
        Atom::Aggregate(aggregate) => {
            aggregate
                .elements
                .iter()
                .flat_map(|element| element.literal.iter().chain(&element.condition))
                .for_each(|inner| flatten(inner, into));
        }
        Atom::Theory(conditions) => conditions.iter().for_each(|inner| flatten(inner, into)),
        _ => {}
    }
}

/// The constants that are numbers, and the names of all.
struct Constants(HashMap<String, Option<i32>>);

impl Constants {
    fn new(inputs: &Inputs) -> Self {
        let mut known = Self(
            inputs
                .constants
                .iter()
                .map(|(name, value)| (name.clone(), value.as_number()))
                .collect(),
        );
        let definitions =
            inputs.program.statements().filter_map(|(_, statement)| match &statement.kind {
                StatementKind::Const { name, value, overrides } => Some((name, value, *overrides)),
                _ => None,
            });
        let mut definitions: Vec<_> = definitions.collect();
        definitions.sort_by_key(|(.., overrides)| !overrides);
        definitions.retain(|(name, ..)| {
            !known.0.contains_key(*name) && known.0.insert((*name).clone(), None).is_none()
        });
        // A definition may use a later one.
        while let Some(index) =
            definitions.iter().position(|(_, value, _)| known.number(value).is_some())
        {
            let (name, value, _) = definitions.swap_remove(index);
            let value = known.number(value);
            known.0.insert(name.clone(), value);
        }
        known
    }

    /// The value of `expr`, if it is a number that is known before grounding.
    fn number(&self, expr: &Expr) -> Option<i32> {
        match &expr.kind {
            ExprKind::Value(Term::Function { name, arguments, negative })
                if arguments.is_empty() =>
            {
                self.0
                    .get(name)
                    .copied()?
                    .map(|number| if *negative { number.wrapping_neg() } else { number })
            }
            ExprKind::Value(term) => term.as_number(),
            ExprKind::Unary(UnaryOp::Minus, inner) => self.number(inner).map(i32::wrapping_neg),
            ExprKind::Unary(UnaryOp::Complement, inner) => self.number(inner).map(|number| !number),
            ExprKind::Unary(UnaryOp::Absolute, inner) => self.number(inner).map(i32::wrapping_abs),
            ExprKind::Binary(operator, left, right) => {
                operator.apply(self.number(left)?, self.number(right)?)
            }
            _ => None,
        }
    }
}

/// The guarding of one statement.
struct Guard<'a> {
    file: &'a File,
    constants: &'a Constants,
    context: &'a Context,
    edits: &'a mut Vec<Edit>,
    fault: &'a mut Option<Error>,
    /// Expressions that are gone, and need no further guard.
    replaced: Vec<Span>,
}

impl Guard<'_> {
    fn refuse(&mut self, span: Span, error: Error) {
        let (file, offset) = self.file.original(span.start);
        self.fault.get_or_insert_with(|| error.at(file.place(offset)));
    }

    fn refuse_crashes(&mut self, statement: &Statement) {
        let is_heuristic = self.file.code[statement.span.range()].starts_with("#heuristic");
        let keyword = match &statement.kind {
            StatementKind::External { value, .. } => Some((value, EXTERNAL_VALUES)),
            StatementKind::Other(parts) if is_heuristic => parts.last().zip(Some(MODIFIERS)),
            _ => None,
        };
        if let Some((keyword, message)) = keyword
            && !matches!(keyword.kind, ExprKind::Value(_) | ExprKind::Variable(_))
        {
            self.refuse(keyword.span, Error::input(message));
        }
        statement.visit(&mut |role, atom| {
            for signature in if role == Role::Term { Vec::new() } else { atom.signatures() } {
                if let Some(name) = signature.name.strip_prefix('-')
                    && signature.arity == 0
                    && self.constants.0.contains_key(name)
                {
                    let message = format!(
                        "`{name}` is a constant, so `-{name}` cannot be an atom; rename one of them"
                    );
                    self.refuse(atom.span, Error::input(message));
                }
            }
        });
    }

    /// Edits come out in the order of the text, so that those at one offset nest rightly.
    fn rewrite(&mut self, expr: &Expr, growing: &[Span]) {
        match &expr.kind {
            _ if self.replaced.contains(&expr.span) => {}
            ExprKind::Variable(name) if growing.contains(&expr.span) => {
                self.edits.push(Edit::replace(expr.span, format!("@{}({name})", checks::SHALLOW)))
            }
            ExprKind::Binary(operator @ (BinaryOp::Divide | BinaryOp::Modulo), left, right)
                if self.may_trap(left, right) =>
            {
                let function =
                    if *operator == BinaryOp::Divide { checks::DIVIDE } else { checks::MODULO };
                self.as_call(
                    expr.span,
                    [left, right],
                    [&format!("@{function}("), ",", ")"],
                    growing,
                );
            }
            ExprKind::Interval(low, high) => {
                match (self.constants.number(low), self.constants.number(high)) {
                    (Some(low), Some(high))
                        if high < i32::MAX && i64::from(high) - i64::from(low) < SMALL_RANGE => {}
                    (Some(low), Some(high)) => checks::range(low, high, self.context)
                        .unwrap_or_else(|error| self.refuse(expr.span, error)),
                    (start, _) => {
                        // Either form of the lower end also hides it from clingo's reasoning; see `bounds`.
                        let [before, middle] = match start
                            .map(|start| start.to_string())
                            .or_else(|| self.repeatable(low))
                        {
                            Some(low) => {
                                ["((".to_owned(), format!(")?0)..@{}(({low}),", checks::END)]
                            }
                            None => {
                                [format!("@{}(", checks::START), format!(")..@{}(0,", checks::END)]
                            }
                        };
                        self.as_call(expr.span, [low, high], [&before, &middle, ")"], growing);
                    }
                }
            }
            _ => expr.parts().for_each(|part| self.rewrite(part, growing)),
        }
    }

    /// Besides the quotient that does not fit, clingo divides by a zero that it finds only when it
    /// reasons about bounds, as in `X < 1 / (Y - Y)`.
    fn may_trap(&self, dividend: &Expr, divisor: &Expr) -> bool {
        let may_be_lowest = self.constants.number(dividend).is_none_or(|number| number == i32::MIN);
        match (self.constants.number(divisor), &divisor.kind) {
            (Some(-1), _) | (None, ExprKind::Variable(_)) => may_be_lowest,
            (number, _) => number.is_none_or(|number| number == 0),
        }
    }

    /// The text of `expr` if it has one value and is safe to evaluate again.
    fn repeatable(&self, expr: &Expr) -> Option<String> {
        let mut plain = true;
        expr.visit_all(&mut |inner| {
            plain &= !matches!(
                inner.kind,
                ExprKind::Pool(_)
                    | ExprKind::Interval(..)
                    | ExprKind::Call(..)
                    | ExprKind::Binary(BinaryOp::Divide | BinaryOp::Modulo, ..)
            );
        });
        plain.then(|| self.file.tokens(expr.span).map(|token| token.text).collect())
    }

    /// Puts `texts` before the operands, in the place of the operator between them, and after.
    fn as_call(
        &mut self,
        span: Span,
        [left, right]: [&Expr; 2],
        texts: [&str; 3],
        growing: &[Span],
    ) {
        let between = Span { start: left.span.end, end: right.span.start.max(left.span.end) };
        let Some(operator) =
            self.file.tokens(between).find(|token| matches!(token.text, "/" | "\\" | ".."))
        else {
            return self.refuse(
                span,
                Error::Internal("an operator is not where the parser said".to_owned()),
            );
        };
        self.edits.push(Edit::insert(span.start, texts[0]));
        self.rewrite(left, growing);
        self.edits.push(Edit::replace(operator.span, texts[1]));
        self.rewrite(right, growing);
        self.edits.push(Edit::insert(span.end, texts[2]));
    }
}

fn too_wide(limit: u64, what: &str) -> Error {
    exceeded("ground_rules", limit, &format!("{what} has too many values"))
}
