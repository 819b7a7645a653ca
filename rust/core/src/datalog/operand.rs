//! Expressions to evaluate and patterns to match, with clingo's arithmetic.

use super::value::{Name, Store, TUPLE, Value, unpacked};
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

    /// The same with `offset` added to each slot.
    pub fn shifted(&self, offset: Slot) -> Self {
        match self {
            Self::Value(_) | Self::Any => self.clone(),
            Self::Slot(slot) => Self::Slot(slot + offset),
            Self::Function(name, items) => Self::Function(*name, shifted(items, offset)),
            Self::Unary(operator, inner, site) => {
                Self::Unary(*operator, Box::new(inner.shifted(offset)), *site)
            }
            Self::Binary(operator, pair, site) => Self::Binary(
                *operator,
                Box::new(pair.each_ref().map(|item| item.shifted(offset))),
                *site,
            ),
        }
    }

    pub fn has_any(&self) -> bool {
        matches!(self, Self::Any)
            || matches!(self, Self::Function(_, items) if items.iter().any(Self::has_any))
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

pub(super) fn shifted(operands: &[Operand], offset: Slot) -> Vec<Operand> {
    operands.iter().map(|operand| operand.shifted(offset)).collect()
}

impl Scope {
    /// `None` where clingo has no value, which drops the rule's instance.
    #[inline(always)]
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
    #[inline(always)]
    pub fn push_all(&mut self, operands: &[Operand]) -> bool {
        for operand in operands {
            let Some(value) = self.evaluate(operand) else { return false };
            self.stack.push(value);
        }
        true
    }

    fn negate(&mut self, value: Value) -> Option<Value> {
        match value {
            Value::Number(number) => Some(Value::Number(number.wrapping_neg())),
            _ => {
                let (name, negative, items) = self.store.parts(value)?;
                let items = items.to_vec();
                Some(self.store.function(name, !negative, &items))
            }
        }
    }

    /// Matches `value`, and binds the pattern's new variables.
    #[inline(always)]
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
            (Pattern::Function(TUPLE, items), Value::Pair(bits)) => {
                let [x, y] = unpacked(bits);
                items.len() == 2 && self.matches(&items[0], x) && self.matches(&items[1], y)
            }
            (Pattern::Function(name, items), Value::Function(_)) => {
                let form =
                    self.store.parts(value).map(|(name, sign, items)| (name, sign, items.len()));
                form == Some((*name, false, items.len()))
                    && items.iter().enumerate().all(|(at, item)| {
                        let part = self.store.parts(value).map(|parts| parts.2[at]);
                        part.is_some_and(|part| self.matches(item, part))
                    })
            }
            (&Pattern::Linear(slot, form), Value::Number(number)) => {
                form.solve(number).map(|solved| self.slots[slot] = Value::Number(solved)).is_some()
            }
            _ => false,
        }
    }
}
