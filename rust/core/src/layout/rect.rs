//! Rectangles of cells.

use crate::level::Cell;

/// Both corners are in it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Rect {
    pub min: Cell,
    pub max: Cell,
}

impl Rect {
    /// With any two opposite corners.
    pub fn spanning(a: Cell, b: Cell) -> Self {
        Self { min: a, max: a }.union(Self { min: b, max: b })
    }

    pub fn moved(self, shift: Cell) -> Self {
        Self { min: self.min + shift, max: self.max + shift }
    }

    pub fn grown(self, margin: i32) -> Self {
        let margin = Cell::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            min: Cell::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Cell::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    #[inline]
    pub fn meets(self, other: Self) -> bool {
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
    }

    #[inline]
    pub fn intersection(self, other: Self) -> Option<Self> {
        self.meets(other).then(|| Self {
            min: Cell::new(self.min.x.max(other.min.x), self.min.y.max(other.min.y)),
            max: Cell::new(self.max.x.min(other.max.x), self.max.y.min(other.max.y)),
        })
    }

    pub fn width(self) -> i32 {
        self.max.x - self.min.x + 1
    }

    pub fn height(self) -> i32 {
        self.max.y - self.min.y + 1
    }

    pub fn area(self) -> usize {
        self.width() as usize * self.height() as usize
    }

    /// Its cells are counted row by row.
    pub fn nth(self, index: usize) -> Cell {
        let width = self.width() as usize;
        self.min + Cell::new((index % width) as i32, (index / width) as i32)
    }

    /// The fewest steps from one of its cells to one of `other`.
    pub fn steps_to(self, other: Self) -> i32 {
        (self.min.x - other.max.x).max(other.min.x - self.max.x).max(0)
            + (self.min.y - other.max.y).max(other.min.y - self.max.y).max(0)
    }
}
