//! The atoms of one predicate, as rows in the order of their derivation.

use std::hash::{BuildHasher, Hash, Hasher};

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

use super::value::Value;

/// Up to this many rows, looking at each is quicker than keeping an index.
const SCANNED: usize = 16;

const NO_ROW: u32 = u32::MAX;

#[derive(Clone)]
pub(super) struct Relation {
    arity: usize,
    values: Vec<Value>,
    pub len: usize,
    /// The first is on all columns. Each catches up with the rows when it is used.
    indexes: Vec<Index>,
    hasher: DefaultHashBuilder,
}

#[derive(Clone, Default)]
struct Index {
    columns: Vec<usize>,
    /// The newest row for each key.
    newest: HashTable<u32>,
    /// For each indexed row, the one before it with the same key.
    earlier: Vec<u32>,
}

impl Relation {
    pub fn new(arity: usize) -> Self {
        let whole = Index { columns: (0..arity).collect(), ..Index::default() };
        Self {
            arity,
            values: Vec::new(),
            len: 0,
            indexes: vec![whole],
            hasher: DefaultHashBuilder::default(),
        }
    }

    /// The number of the index on `columns`.
    pub fn index_on(&mut self, columns: Vec<usize>) -> usize {
        self.indexes.iter().position(|index| index.columns == columns).unwrap_or_else(|| {
            self.indexes.push(Index { columns, ..Index::default() });
            self.indexes.len() - 1
        })
    }

    pub fn row(&self, row: usize) -> &[Value] {
        &self.values[row * self.arity..][..self.arity]
    }

    /// Adds a row, and tells whether it is new.
    pub fn insert(&mut self, row: &[Value]) -> bool {
        let is_new = self.last_before(0, row, self.len).is_none();
        if is_new {
            self.values.extend_from_slice(row);
            self.len += 1;
        }
        is_new
    }

    /// The last row before `end` that has `key` in the columns of `index`.
    pub fn last_before(&mut self, index: usize, key: &[Value], end: usize) -> Option<usize> {
        if key.is_empty() {
            return end.checked_sub(1);
        }
        if end > SCANNED {
            self.catch_up(index);
        }
        let Index { columns, newest, earlier } = &self.indexes[index];
        let has_key = |row: usize| {
            columns
                .iter()
                .zip(key)
                .all(|(column, value)| self.values[row * self.arity + column] == *value)
        };
        if end <= SCANNED {
            return (0..end).rfind(|&row| has_key(row));
        }
        let mut row = match end < self.len && has_key(end) {
            true => earlier[end],
            false => *newest
                .find(hash(&self.hasher, key.iter().copied()), |&row| has_key(row as usize))?,
        };
        while row != NO_ROW && row as usize >= end {
            row = earlier[row as usize];
        }
        (row != NO_ROW).then_some(row as usize)
    }

    fn catch_up(&mut self, index: usize) {
        let Index { columns, newest, earlier } = &mut self.indexes[index];
        let (values, arity, hasher) = (&self.values, self.arity, &self.hasher);
        let key =
            |row: u32| columns.iter().map(move |column| values[row as usize * arity + column]);
        for row in earlier.len() as u32..self.len as u32 {
            earlier.push(
                match newest.entry(
                    hash(hasher, key(row)),
                    |&other| key(other).eq(key(row)),
                    |&other| hash(hasher, key(other)),
                ) {
                    Entry::Occupied(mut entry) => std::mem::replace(entry.get_mut(), row),
                    Entry::Vacant(entry) => {
                        entry.insert(row);
                        NO_ROW
                    }
                },
            );
        }
    }

    /// Keeps only the first `len` rows.
    pub fn truncate(&mut self, len: usize) {
        self.values.truncate(len * self.arity);
        self.len = len;
        for index in self.indexes.iter_mut().filter(|index| index.earlier.len() > len) {
            index.newest.clear();
            index.earlier.clear();
        }
    }
}

fn hash(hasher: &DefaultHashBuilder, values: impl Iterator<Item = Value>) -> u64 {
    let mut state = hasher.build_hasher();
    values.for_each(|value| value.hash(&mut state));
    state.finish()
}
