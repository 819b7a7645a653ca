//! Expressions to evaluate and patterns to match, with clingo's arithmetic.

use super::value::{Name, Store, Value};
use crate::program::Linear;
use crate::program::syntax::{BinaryOp, UnaryOp};

/// A variable's place among a rule's bindings.
pub(super) type Slot = usize;

/// An index in the plan's list of places in the source.
pub(super) type Site = usize;

#[derive(Debug, Clone)]
pub(super) enum Operand {
    Value(Value),
    Slot(Slot),
    /// `_` under `not`.
    Any,
    Function(Name, Vec<Operand>),
    Unary(UnaryOp, Box<Operand>, Site),
    Binary(BinaryOp, Box<[Operand; 2]>, Site),
}

#[derive(Debug, Clone)]
pub(super) enum Pattern {
    Bind(Slot),
    Equal(Operand),
    Any,
    Function(Name, Vec<Pattern>),
    Negated(Box<Pattern>),
    Linear(Slot, Linear),
}

/// The bindings of the running rule, and what went wrong in its arithmetic.
#[derive(Clone, Default)]
pub(super) struct Scope {
    pub store: Store,
    pub slots: Vec<Value>,
    /// Scratch space. Whoever pushes also truncates.
    pub stack: Vec<Value>,
    pub undefined: Vec<Site>,
    /// A quotient that does not fit.
    pub overflow: Option<Site>,
}

impl Operand {
    /// Whether `wanted` holds for each of its variables.
    pub fn all_slots(&self, wanted: &mut impl FnMut(Slot) -> bool) -> bool {
        match self {
            Self::Value(_) | Self::Any => true,
            Self::Slot(slot) => wanted(*slot),
            Self::Function(_, items) => items.iter().all(|item| item.all_slots(wanted)),
            Self::Unary(_, operand, _) => operand.all_slots(wanted),
            Self::Binary(_, pair, _) => pair.iter().all(|item| item.all_slots(wanted)),
        }
    }

    /// Its variable and the arithmetic on it, if clingo can solve for that variable.
    pub fn as_linear(&self) -> Option<(Slot, Linear)> {
        match self {
            Self::Slot(slot) => Some((*slot, Linear::VARIABLE)),
            Self::Unary(UnaryOp::Minus, inner, _) => {
                inner.as_linear().map(|(slot, form)| (slot, form.negated()))
            }
            Self::Binary(operator, pair, _) => match &**pair {
                [Self::Value(Value::Number(number)), inner] => {
                    let (slot, form) = inner.as_linear()?;
                    Some((slot, form.after(*number, *operator)?))
                }
                [inner, Self::Value(Value::Number(number))] => {
                    let (slot, form) = inner.as_linear()?;
                    Some((slot, form.before(*operator, *number)?))
                }
                _ => None,
            },
            _ => None,
        }
    }
}

impl Scope {
    /// `None` where clingo has no value, which drops the rule's instance.
    #[inline]
    pub fn evaluate(&mut self, operand: &Operand) -> Option<Value> {
        match operand {
            Operand::Value(value) => Some(*value),
            Operand::Slot(slot) => Some(self.slots[*slot]),
            other => self.compute(other),
        }
    }

    fn compute(&mut self, operand: &Operand) -> Option<Value> {
        let (value, site) = match operand {
            Operand::Function(name, items) => return self.build(*name, items),
            Operand::Unary(operator, inner, site) => {
                let value = match (operator, self.evaluate(inner)?) {
                    (UnaryOp::Minus, value) => self.negate(value),
                    (UnaryOp::Complement, Value::Number(number)) => Some(Value::Number(!number)),
                    (UnaryOp::Absolute, Value::Number(number)) => {
                        Some(Value::Number(number.wrapping_abs()))
                    }
                    _ => None,
                };
                (value, site)
            }
            Operand::Binary(operator, pair, site) => {
                match (self.evaluate(&pair[0])?, self.evaluate(&pair[1])?) {
                    (Value::Number(i32::MIN), Value::Number(-1))
                        if *operator == BinaryOp::Divide =>
                    {
                        self.overflow = Some(*site);
                        return None;
                    }
                    (Value::Number(left), Value::Number(right)) => {
                        (operator.apply(left, right).map(Value::Number), site)
                    }
                    _ => (None, site),
                }
            }
            Operand::Value(_) | Operand::Slot(_) | Operand::Any => return None,
        };
        if value.is_none() && !self.undefined.contains(site) {
            self.undefined.push(*site);
        }
        value
    }

    pub fn build(&mut self, name: Name, items: &[Operand]) -> Option<Value> {
        let start = self.stack.len();
        let value =
            self.push_all(items).then(|| self.store.function(name, false, &self.stack[start..]));
        self.stack.truncate(start);
        value
    }

    /// Pushes the values of `operands`, and tells whether all have one.
    pub fn push_all(&mut self, operands: &[Operand]) -> bool {
        operands
            .iter()
            .all(|operand| self.evaluate(operand).map(|value| self.stack.push(value)).is_some())
    }

    fn negate(&mut self, value: Value) -> Option<Value> {
        match value {
            Value::Number(number) => Some(Value::Number(number.wrapping_neg())),
            Value::Function(index) => {
                let (name, negative, items) = self.store.parts(index);
                let items = items.to_vec();
                Some(self.store.function(name, !negative, &items))
            }
            _ => None,
        }
    }

    /// Matches `value`, and binds the pattern's new variables.
    #[inline]
    pub fn matches(&mut self, pattern: &Pattern, value: Value) -> bool {
        if let Pattern::Bind(slot) = pattern {
            self.slots[*slot] = value;
            return true;
        }
        self.matches_deeply(pattern, value)
    }

    fn matches_deeply(&mut self, pattern: &Pattern, value: Value) -> bool {
        match (pattern, value) {
            (Pattern::Any, _) => true,
            (Pattern::Equal(operand), _) => self.evaluate(operand) == Some(value),
            (Pattern::Negated(inner), _) => {
                self.negate(value).is_some_and(|value| self.matches(inner, value))
            }
            (Pattern::Function(name, items), Value::Function(index)) => {
                let (found, negative, arguments) = self.store.parts(index);
                (found, negative, arguments.len()) == (*name, false, items.len())
                    && items
                        .iter()
                        .enumerate()
                        .all(|(at, item)| self.matches(item, self.store.parts(index).2[at]))
            }
            (&Pattern::Linear(slot, form), Value::Number(number)) => {
                form.solve(number).map(|solved| self.slots[slot] = Value::Number(solved)).is_some()
            }
            _ => false,
        }
    }
}
