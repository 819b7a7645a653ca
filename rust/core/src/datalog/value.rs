//! Terms as small copyable values. Equal terms are one value, so equality is a comparison of bits.

use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::ops::Deref;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::program::{MAX_NESTING, MAX_TERM_SIZE, Term};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    /// `#inf` if below 0, and `#sup` if above.
    Extreme(i32),
    Number(i32),
    String(Name),
    /// A tuple of two 16-bit numbers. Cells are such, and so need no lookup.
    Pair(u32),
    /// An index in [`Store::nodes`].
    Function(u32),
}

impl Value {
    pub const INFIMUM: Self = Self::Extreme(-1);
    pub const SUPREMUM: Self = Self::Extreme(1);
    /// Equal to no term.
    pub const NOTHING: Self = Self::Extreme(0);

    /// A hash of `values` that is the same on every platform.
    #[inline]
    pub fn hash_all(values: impl IntoIterator<Item = Self>) -> u64 {
        values.into_iter().fold(0, |hash: u64, value| {
            let (kind, bits) = match value {
                Self::Extreme(number) => (0, number as u32),
                Self::Number(number) => (1, number as u32),
                Self::String(bits) => (2, bits),
                Self::Pair(bits) => (3, bits),
                Self::Function(bits) => (4, bits),
            };
            (hash.rotate_left(29) ^ (kind << 32 | u64::from(bits)))
                .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        })
    }

    #[inline]
    fn packed(x: i32, y: i32) -> Option<Self> {
        let half = |number: i32| i16::try_from(number).ok().map(|half| u32::from(half as u16));
        Some(Self::Pair(half(x)? << 16 | half(y)?))
    }
}

#[inline]
pub(super) fn unpacked(bits: u32) -> [Value; 2] {
    [(bits >> 16) as i16, bits as i16].map(|half| Value::Number(half.into()))
}

/// An index in [`Store::names`].
pub(super) type Name = u32;

/// The empty name, which tuples have.
pub(super) const TUPLE: Name = 0;

/// The arguments of a function.
pub(crate) enum Items<'a> {
    Pair([Value; 2]),
    Stored(&'a [Value]),
}

impl Deref for Items<'_> {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        match self {
            Self::Pair(items) => items,
            Self::Stored(items) => items,
        }
    }
}

#[derive(Clone, Copy)]
struct Node {
    name: Name,
    negative: bool,
    depth: u16,
    size: u32,
    /// A range in [`Store::arguments`].
    start: u32,
    end: u32,
}

#[derive(Clone)]
pub(crate) struct Store {
    names: Vec<String>,
    nodes: Vec<Node>,
    arguments: Vec<Value>,
    name_table: HashTable<u32>,
    node_table: HashTable<u32>,
    hasher: DefaultHashBuilder,
    /// Set once a term passes the nesting limit.
    pub too_deep: bool,
}

impl Default for Store {
    fn default() -> Self {
        let (names, nodes, arguments, name_table, node_table, hasher) = Default::default();
        let mut store =
            Self { names, nodes, arguments, name_table, node_table, hasher, too_deep: false };
        store.name("");
        store
    }
}

impl Store {
    pub fn name(&mut self, text: &str) -> Name {
        let Self { names, name_table, hasher, .. } = self;
        let same = |&index: &u32| names[index as usize] == text;
        let entry = name_table.entry(hasher.hash_one(text), same, |&index| {
            hasher.hash_one(names[index as usize].as_str())
        });
        let index = *entry.or_insert(names.len() as u32).get();
        names.extend((index as usize == names.len()).then(|| text.to_owned()));
        index
    }

    /// The tuple of two or three `numbers`.
    #[inline]
    pub fn point(&mut self, numbers: &[i32]) -> Value {
        let mut items = [Value::NOTHING; 3];
        items.iter_mut().zip(numbers).for_each(|(item, &number)| *item = Value::Number(number));
        self.function(TUPLE, false, &items[..numbers.len()])
    }

    /// The numbers of such a tuple. A pair's third is 0.
    pub fn as_point(&self, value: Value) -> Option<[i32; 3]> {
        match self.parts(value)? {
            (TUPLE, false, items) => match *items {
                [Value::Number(x), Value::Number(y)] => Some([x, y, 0]),
                [Value::Number(x), Value::Number(y), Value::Number(z)] => Some([x, y, z]),
                _ => None,
            },
            _ => None,
        }
    }

    #[inline]
    pub fn function(&mut self, name: Name, negative: bool, items: &[Value]) -> Value {
        match (name, negative, items) {
            (TUPLE, false, &[Value::Number(x), Value::Number(y)]) => Value::packed(x, y),
            _ => None,
        }
        .unwrap_or_else(|| self.intern(name, negative, items))
    }

    fn intern(&mut self, name: Name, negative: bool, items: &[Value]) -> Value {
        let Self { nodes, arguments, node_table, hasher, .. } = self;
        let key = |index: u32| {
            let node = nodes[index as usize];
            (node.name, node.negative, &arguments[node.start as usize..node.end as usize])
        };
        let wanted = (name, negative, items);
        let entry = node_table.entry(
            hasher.hash_one(wanted),
            |&index| key(index) == wanted,
            |&index| hasher.hash_one(key(index)),
        );
        let index = *entry.or_insert(nodes.len() as u32).get();
        if index as usize == nodes.len() {
            let inner = items.iter().filter_map(|item| match *item {
                Value::Function(inner) => {
                    Some((nodes[inner as usize].depth, nodes[inner as usize].size))
                }
                Value::Pair(_) => Some((1, 2)),
                _ => None,
            });
            let (depth, size) = inner.fold((1, items.len() as u32), |(depth, size), inner| {
                (inner.0.saturating_add(1).max(depth), inner.1.saturating_add(size))
            });
            self.too_deep |= usize::from(depth) >= MAX_NESTING || size as usize >= MAX_TERM_SIZE;
            nodes.push(Node {
                name,
                negative,
                depth,
                size,
                start: arguments.len() as u32,
                end: (arguments.len() + items.len()) as u32,
            });
            arguments.extend_from_slice(items);
        }
        Value::Function(index)
    }

    /// The name, sign and arguments of a function.
    #[inline]
    pub fn parts(&self, value: Value) -> Option<(Name, bool, Items<'_>)> {
        match value {
            Value::Pair(bits) => Some((TUPLE, false, Items::Pair(unpacked(bits)))),
            Value::Function(index) => {
                let (name, negative, items) = self.node(index);
                Some((name, negative, Items::Stored(items)))
            }
            _ => None,
        }
    }

    fn node(&self, index: u32) -> (Name, bool, &[Value]) {
        let node = self.nodes[index as usize];
        (node.name, node.negative, &self.arguments[node.start as usize..node.end as usize])
    }

    pub fn value(&mut self, term: &Term) -> Value {
        match term {
            Term::Infimum => Value::INFIMUM,
            Term::Supremum => Value::SUPREMUM,
            Term::Number(number) => Value::Number(*number),
            Term::String(text) => Value::String(self.name(text)),
            Term::Function { name, arguments, negative } => {
                let items: Vec<_> = arguments.iter().map(|argument| self.value(argument)).collect();
                let name = self.name(name);
                self.function(name, *negative, &items)
            }
        }
    }

    pub fn term(&self, value: Value) -> Term {
        match value {
            Value::Extreme(..0) => Term::Infimum,
            Value::Extreme(_) => Term::Supremum,
            Value::Number(number) => Term::Number(number),
            Value::String(name) => Term::String(self.names[name as usize].clone()),
            Value::Pair(bits) => Term::tuple(self.terms(&unpacked(bits))),
            Value::Function(index) => {
                let (name, negative, items) = self.node(index);
                Term::Function {
                    name: self.names[name as usize].clone(),
                    arguments: self.terms(items),
                    negative,
                }
            }
        }
    }

    pub fn terms(&self, values: &[Value]) -> Vec<Term> {
        values.iter().map(|&value| self.term(value)).collect()
    }

    /// clingo's order of terms, as [`Term`] has it.
    #[inline]
    pub fn compare(&self, a: Value, b: Value) -> Ordering {
        match (a, b) {
            (Value::Number(a), Value::Number(b)) => a.cmp(&b),
            _ if a == b => Ordering::Equal,
            _ => self.compare_unequal(a, b),
        }
    }

    fn compare_unequal(&self, a: Value, b: Value) -> Ordering {
        let text = |name: Name| &self.names[name as usize];
        if let (Value::String(a), Value::String(b)) = (a, b) {
            return text(a).cmp(text(b));
        }
        // Constants come before strings, and compound terms after.
        let rank = |value| match value {
            Value::Extreme(..0) => 0,
            Value::Number(_) => 1,
            Value::Function(index) if self.node(index).2.is_empty() => 2,
            Value::String(_) => 3,
            Value::Pair(_) | Value::Function(_) => 4,
            Value::Extreme(_) => 5,
        };
        let Some(((name_a, negative_a, items_a), (name_b, negative_b, items_b))) =
            self.parts(a).zip(self.parts(b))
        else {
            return rank(a).cmp(&rank(b));
        };
        let heads = (rank(a), negative_a, items_a.len()).cmp(&(rank(b), negative_b, items_b.len()));
        let names =
            || if name_a == name_b { Ordering::Equal } else { text(name_a).cmp(text(name_b)) };
        let items = || {
            let differing = items_a.iter().zip(&*items_b).find(|(a, b)| a != b);
            differing.map_or(Ordering::Equal, |(&a, &b)| self.compare(a, b))
        };
        heads.then_with(names).then_with(items)
    }

    /// How many terms it holds.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.names.len()
    }

    /// Forgets all that was added to this copy of `base`, and keeps the memory.
    pub fn rewind(&mut self, base: &Self) {
        for index in base.nodes.len() as u32..self.nodes.len() as u32 {
            let hash = self.hasher.hash_one(self.node(index));
            self.node_table
                .find_entry(hash, |&other| other == index)
                .into_iter()
                .for_each(|entry| _ = entry.remove());
        }
        for (name, index) in self.names.drain(base.names.len()..).zip(base.names.len() as u32..) {
            let hash = self.hasher.hash_one(name.as_str());
            self.name_table
                .find_entry(hash, |&other| other == index)
                .into_iter()
                .for_each(|entry| _ = entry.remove());
        }
        self.nodes.truncate(base.nodes.len());
        self.arguments.truncate(base.arguments.len());
        self.too_deep = false;
    }
}
