//! Works out the numbers that are known before grounding.

use std::collections::HashMap;

use crate::program::syntax::{Expr, ExprKind, UnaryOp};
use crate::program::{Inputs, Term};

/// Each constant, with its value if that is a number.
pub(super) struct Constants(HashMap<String, Option<i32>>);

impl Constants {
    pub fn new(inputs: &Inputs) -> Self {
        // clingo refuses a constant that is defined twice before it grounds anything.
        let mut open = inputs.program.definitions(&inputs.constants).unwrap_or_default();
        let mut known = Self(open.keys().map(|name| (name.clone(), None)).collect());
        // A definition may use another, in any order.
        while let Some((name, number)) =
            open.iter().find_map(|(name, value)| Some((name.clone(), known.number(value)?)))
        {
            open.remove(&name);
            known.0.insert(name, Some(number));
        }
        known
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// The value of `expr`, if it is a number that is known before grounding.
    pub fn number(&self, expr: &Expr) -> Option<i32> {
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
