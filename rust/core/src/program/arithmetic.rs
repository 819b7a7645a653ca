//! Integer arithmetic and comparisons as clingo has them: 32 bits that wrap.

use std::cmp::Ordering;

use super::syntax::{BinaryOp, Relation};

impl BinaryOp {
    /// The one quotient that does not fit. The processor would end the program for it.
    pub const QUOTIENT_TOO_LARGE: &str =
        "-2147483648 / -1 does not fit the 32-bit integers of rules";

    /// `None` where clingo has no value.
    pub fn apply(self, left: i32, right: i32) -> Option<i32> {
        Some(match self {
            Self::Divide | Self::Modulo if right == 0 => return None,
            Self::Power if right < 0 => return (left != 0).then_some(0),
            Self::Xor => left ^ right,
            Self::Or => left | right,
            Self::And => left & right,
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide => left.wrapping_div(right),
            Self::Modulo => left.wrapping_rem(right),
            Self::Power => left.wrapping_pow(right as u32),
        })
    }
}

impl Relation {
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Greater => order.is_gt(),
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::GreaterOrEqual => order.is_ge(),
            Self::NotEqual => order.is_ne(),
            Self::Equal => order.is_eq(),
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Greater => Self::LessOrEqual,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::GreaterOrEqual => Self::Less,
            Self::NotEqual => Self::Equal,
            Self::Equal => Self::NotEqual,
        }
    }

    /// The same with its sides swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Greater => Self::Less,
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::GreaterOrEqual => Self::LessOrEqual,
            symmetric => symmetric,
        }
    }
}

/// `factor * variable + offset`: the arithmetic that clingo can solve for its variable.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Linear {
    pub factor: i32,
    pub offset: i32,
}

impl Linear {
    pub const VARIABLE: Self = Self { factor: 1, offset: 0 };

    pub fn negated(self) -> Self {
        Self { factor: self.factor.wrapping_neg(), offset: self.offset.wrapping_neg() }
    }

    /// `self operator number`, if that can still be solved.
    pub fn before(self, operator: BinaryOp, number: i32) -> Option<Self> {
        let factor = match operator {
            BinaryOp::Add | BinaryOp::Subtract => self.factor,
            BinaryOp::Multiply => self.factor.wrapping_mul(number),
            _ => return None,
        };
        (factor != 0).then_some(Self { factor, offset: operator.apply(self.offset, number)? })
    }

    /// `number operator self`, if that can still be solved.
    pub fn after(self, number: i32, operator: BinaryOp) -> Option<Self> {
        match operator {
            BinaryOp::Subtract => self.negated().before(BinaryOp::Add, number),
            _ => self.before(operator, number),
        }
    }

    /// The value of the variable that gives `value`.
    pub fn solve(self, value: i32) -> Option<i32> {
        let scaled = value.wrapping_sub(self.offset);
        (scaled.wrapping_rem(self.factor) == 0).then(|| scaled.wrapping_div(self.factor))
    }
}

/// The warning for an `operation` that has no value.
pub(crate) fn no_value(operation: &str) -> String {
    format!(
        "`{operation}` has no value for some input (arithmetic on a name, or division by zero), \
         so the rule is skipped there"
    )
}
