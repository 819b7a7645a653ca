//! Sends risky divisions, ranges and growing terms through the functions of `checks`.

use super::checks;
use super::statement::Guard;
use crate::Error;
use crate::program::Edit;
use crate::program::syntax::{BinaryOp, Expr, ExprKind, Span};

/// A range of known ends is left alone up to this size, which takes microseconds to go through.
const SMALL_RANGE: i64 = 10_000;

impl Guard<'_> {
    /// Edits come out in the order of the text, so that those at one offset nest rightly.
    pub(super) fn rewrite(&mut self, expr: &Expr, growing: &[Span]) {
        // clingo tells the alternatives of a disjunction apart by their variables, but does not see
        // those inside a call.
        let alternative =
            self.alternatives.iter().find(|(span, _)| span.range().contains(&expr.span.start));
        let condition_end = alternative.map(|&(_, end)| end);
        match &expr.kind {
            _ if self.replaced.contains(&expr.span) => {}
            ExprKind::Variable(name) if growing.contains(&expr.span) => {
                let call = format!("@{}({name})", checks::SHALLOW);
                self.edits.push(match condition_end {
                    Some(end) => Edit::after(end, &format!(", {name} = {call}")),
                    None => Edit::replace(expr.span, call),
                })
            }
            // The remainder ignores the divisor's sign.
            ExprKind::Binary(BinaryOp::Modulo, left, right)
                if self.may_overflow(left, right) && !self.may_hide_zero(right) =>
            {
                self.as_call(expr.span, [left, right], ["((", ")\\|(", ")|)"], growing)
            }
            ExprKind::Binary(operator @ (BinaryOp::Divide | BinaryOp::Modulo), left, right)
                if self.may_trap(left, right) =>
            {
                let name =
                    if *operator == BinaryOp::Divide { checks::DIVIDE } else { checks::MODULO };
                let shown = condition_end.map(|_| operands(expr)).unwrap_or_default();
                let zeros: String = shown.iter().map(|name| format!("+({name}&0)")).collect();
                let [before, after] = [format!("(@{name}("), format!(")?0{zeros})")];
                self.as_call(expr.span, [left, right], [&before, ",", &after], growing);
            }
            ExprKind::Interval(low, high) => {
                match (self.constants.number(low), self.constants.number(high)) {
                    (Some(low), Some(high))
                        if high < i32::MAX && i64::from(high) - i64::from(low) < SMALL_RANGE => {}
                    (Some(low), Some(high)) => checks::range(low, high, self.context)
                        .unwrap_or_else(|error| self.refuse(expr.span, error)),
                    (start, _) => {
                        // Either form of the lower end also hides it from clingo's reasoning; see
                        // `bounds`.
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

    fn may_trap(&self, dividend: &Expr, divisor: &Expr) -> bool {
        self.may_overflow(dividend, divisor) || self.may_hide_zero(divisor)
    }

    fn may_overflow(&self, dividend: &Expr, divisor: &Expr) -> bool {
        self.constants.number(divisor).is_none_or(|number| number == -1)
            && (self.may_be_lowest)(dividend)
    }

    /// clingo divides by a zero that it finds only when it reasons about bounds, as in
    /// `X < 1 / (Y - Y)`.
    fn may_hide_zero(&self, divisor: &Expr) -> bool {
        self.constants.number(divisor).map_or_else(|| !self.varies(divisor), |number| number == 0)
    }

    /// Whether its variables surely do not cancel out.
    fn varies(&self, expr: &Expr) -> bool {
        let scales = |factor: &Expr, other: &Expr| match self.constants.number(factor) {
            Some(number) => number != 0 && matches!(other.kind, ExprKind::Variable(_)),
            None => self.varies(factor) && self.varies(other),
        };
        match &expr.kind {
            ExprKind::Variable(_) | ExprKind::Call(..) => true,
            ExprKind::Binary(BinaryOp::Multiply, left, right) => {
                match self.constants.number(left) {
                    Some(_) => scales(left, right),
                    None => scales(right, left),
                }
            }
            ExprKind::Binary(_, left, right) => {
                let others = right.variables();
                left.variables().iter().all(|name| !others.contains(name))
                    && (self.varies(left) || self.varies(right))
            }
            ExprKind::Unary(_, inner) => self.varies(inner),
            _ => false,
        }
    }

    /// The text of `expr` if it has one value and is safe to evaluate again.
    fn repeatable(&self, expr: &Expr) -> Option<String> {
        let mut plain = true;
        expr.visit_all(&mut |inner| {
            plain &= match &inner.kind {
                ExprKind::Pool(_) | ExprKind::Interval(..) | ExprKind::Call(..) => false,
                ExprKind::Binary(BinaryOp::Divide | BinaryOp::Modulo, left, right) => {
                    !self.may_trap(left, right)
                }
                _ => true,
            };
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

/// The variables that must be numbers for the arithmetic of `expr` to have a value.
fn operands(expr: &Expr) -> Vec<&str> {
    match &expr.kind {
        ExprKind::Variable(_) => expr.variables(),
        ExprKind::Unary(..) | ExprKind::Binary(..) => expr.parts().flat_map(operands).collect(),
        _ => Vec::new(),
    }
}
