//! The atoms of one predicate, as rows in the order of their derivation.

use super::value::Value;

/// Up to this many rows, looking at each is quicker than keeping an index.
const SCANNED: usize = 8;

const NO_ROW: u32 = u32::MAX;

#[derive(Clone)]
pub(super) struct Relation {
    arity: usize,
    values: Vec<Value>,
    pub len: usize,
    /// The first is on all columns. Each catches up with the rows when it is used.
    indexes: Vec<Index>,
}

/// Chains of rows, newest first. A scan keeps its place in one while rows are added.
#[derive(Clone, Default)]
struct Index {
    columns: Vec<usize>,
    /// The newest row for each hash.
    newest: Vec<u32>,
    /// For each indexed row, the one before it with the same hash.
    earlier: Vec<u32>,
}

impl Relation {
    pub fn new(arity: usize) -> Self {
        let whole = Index { columns: (0..arity).collect(), ..Index::default() };
        Self { arity, values: Vec::new(), len: 0, indexes: vec![whole] }
    }

    /// Empties it for rows of another length, and keeps the memory.
    pub fn reset(&mut self, arity: usize) {
        self.truncate(0);
        self.arity = arity;
        self.indexes[0].columns.clear();
        self.indexes[0].columns.extend(0..arity);
    }

    /// The number of the index on `columns`.
    pub fn index_on(&mut self, columns: Vec<usize>) -> usize {
        self.indexes.iter().position(|index| index.columns == columns).unwrap_or_else(|| {
            self.indexes.push(Index { columns, ..Index::default() });
            self.indexes.len() - 1
        })
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[Value] {
        &self.values[row * self.arity..][..self.arity]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[Value]> + Clone {
        (0..self.len).map(|row| self.row(row))
    }

    /// Adds a row that is known to be new.
    #[inline(always)]
    pub fn push(&mut self, row: &[Value]) {
        row.iter().for_each(|&value| self.values.push(value));
        self.len += 1;
    }

    /// Adds a row, and tells whether it is new.
    pub fn insert(&mut self, row: &[Value]) -> bool {
        let is_new = self.last(0, row, self.len).is_none();
        if is_new {
            self.push(row);
        }
        is_new
    }

    /// The last row before `end` that has `key` in the columns of `index`.
    #[inline(always)]
    pub fn last(&mut self, index: usize, key: &[Value], end: usize) -> Option<usize> {
        if key.is_empty() || end <= SCANNED {
            return self.previous(index, key, end);
        }
        if self.indexes[index].earlier.len() < self.len {
            self.catch_up(index);
        }
        let Index { newest, earlier, .. } = &self.indexes[index];
        let mut row = newest[bucket(key.iter().copied(), newest.len())];
        while row != NO_ROW && row as usize >= end {
            row = earlier[row as usize];
        }
        self.follow(index, key, row)
    }

    /// The next such row before `row`, which [`Relation::last`] or this has given.
    #[inline(always)]
    pub fn previous(&self, index: usize, key: &[Value], row: usize) -> Option<usize> {
        if key.is_empty() || row <= SCANNED {
            (0..row).rfind(|&row| self.has_key(index, key, row))
        } else {
            self.follow(index, key, self.indexes[index].earlier[row])
        }
    }

    #[inline(always)]
    fn follow(&self, index: usize, key: &[Value], mut row: u32) -> Option<usize> {
        while row != NO_ROW && !self.has_key(index, key, row as usize) {
            row = self.indexes[index].earlier[row as usize];
        }
        (row != NO_ROW).then_some(row as usize)
    }

    #[inline(always)]
    fn has_key(&self, index: usize, key: &[Value], row: usize) -> bool {
        let values = &self.values[row * self.arity..];
        self.indexes[index].columns.iter().zip(key).all(|(&column, value)| values[column] == *value)
    }

    fn catch_up(&mut self, index: usize) {
        let Index { columns, newest, earlier } = &mut self.indexes[index];
        if earlier.is_empty() || newest.len() < self.len {
            earlier.clear();
            newest.clear();
            newest.resize((4 * self.len).next_power_of_two(), NO_ROW);
        }
        for row in earlier.len()..self.len {
            let key = columns.iter().map(|column| self.values[row * self.arity + column]);
            let bucket = bucket(key, newest.len());
            earlier.push(std::mem::replace(&mut newest[bucket], row as u32));
        }
    }

    /// Keeps only the first `len` rows.
    pub fn truncate(&mut self, len: usize) {
        self.values.truncate(len * self.arity);
        self.len = len;
        for index in self.indexes.iter_mut().filter(|index| index.earlier.len() > len) {
            index.earlier.clear();
        }
    }
}

#[inline]
fn bucket(key: impl Iterator<Item = Value>, buckets: usize) -> usize {
    (Value::hash_all(key) >> (64 - buckets.trailing_zeros())) as usize
}
