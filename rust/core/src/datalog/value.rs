//! Terms as small copyable values. Equal terms are one value, so equality is a comparison of bits.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::program::{MAX_NESTING, MAX_TERM_SIZE, Term};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Value {
    Infimum,
    Number(i32),
    String(Name),
    /// An index in [`Store::nodes`].
    Function(u32),
    Supremum,
}

/// An index in [`Store::names`].
pub(super) type Name = u32;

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

#[derive(Clone, Default)]
pub(super) struct Store {
    names: Vec<String>,
    nodes: Vec<Node>,
    arguments: Vec<Value>,
    name_table: HashTable<u32>,
    node_table: HashTable<u32>,
    hasher: DefaultHashBuilder,
    /// Set once a term passes the nesting limit.
    pub too_deep: bool,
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

    pub fn function(&mut self, name: Name, negative: bool, items: &[Value]) -> Value {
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
            let inner = items.iter().filter_map(|item| {
                if let Value::Function(inner) = item { Some(nodes[*inner as usize]) } else { None }
            });
            let (depth, size) = inner.fold((1, items.len() as u32), |(depth, size), node| {
                (node.depth.saturating_add(1).max(depth), node.size.saturating_add(size))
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
    pub fn parts(&self, index: u32) -> (Name, bool, &[Value]) {
        let node = self.nodes[index as usize];
        (node.name, node.negative, &self.arguments[node.start as usize..node.end as usize])
    }

    pub fn value(&mut self, term: &Term) -> Value {
        match term {
            Term::Infimum => Value::Infimum,
            Term::Supremum => Value::Supremum,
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
            Value::Infimum => Term::Infimum,
            Value::Supremum => Term::Supremum,
            Value::Number(number) => Term::Number(number),
            Value::String(name) => Term::String(self.names[name as usize].clone()),
            Value::Function(index) => {
                let (name, negative, items) = self.parts(index);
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
    pub fn compare(&self, a: Value, b: Value) -> Ordering {
        let text = |name: Name| &self.names[name as usize];
        match (a, b) {
            _ if a == b => Ordering::Equal,
            (Value::String(a), Value::String(b)) => text(a).cmp(text(b)),
            (Value::Function(a), Value::Function(b)) => {
                let ((name_a, negative_a, items_a), (name_b, negative_b, items_b)) =
                    (self.parts(a), self.parts(b));
                let heads = (!items_a.is_empty(), negative_a, items_a.len()).cmp(&(
                    !items_b.is_empty(),
                    negative_b,
                    items_b.len(),
                ));
                let names = || {
                    if name_a == name_b { Ordering::Equal } else { text(name_a).cmp(text(name_b)) }
                };
                let items = || {
                    items_a
                        .iter()
                        .zip(items_b)
                        .find(|(a, b)| a != b)
                        .map_or(Ordering::Equal, |(&a, &b)| self.compare(a, b))
                };
                heads.then_with(names).then_with(items)
            }
            // Constants come before strings, and compound terms after.
            (Value::Function(index), Value::String(_)) if self.parts(index).2.is_empty() => {
                Ordering::Less
            }
            (Value::String(_), Value::Function(index)) if self.parts(index).2.is_empty() => {
                Ordering::Greater
            }
            _ => a.cmp(&b),
        }
    }

    /// How many terms it holds.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.names.len()
    }

    /// Forgets all that was added to this copy of `base`, and keeps the memory.
    pub fn rewind(&mut self, base: &Self) {
        for index in base.nodes.len() as u32..self.nodes.len() as u32 {
            let hash = self.hasher.hash_one(self.parts(index));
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
