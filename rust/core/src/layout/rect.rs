//! Rectangles of cells, on one storey or through several.

use crate::level::{Cell, Size};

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

    /// On its own storeys.
    pub fn grown(self, margin: i32) -> Self {
        let margin = Cell::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    /// Grown up and down too.
    pub fn around(self, margin: i32) -> Self {
        let margin = Cell::from([margin; 3]);
        Self { min: self.min - margin, max: self.max + margin }
    }

    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.zip(other.min, i32::min), max: self.max.zip(other.max, i32::max) }
    }

    #[inline]
    pub fn meets(self, other: Self) -> bool {
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
            & self.shares_storey(other)
    }

    #[inline]
    pub fn shares_storey(self, other: Self) -> bool {
        (self.min.z <= other.max.z) & (other.min.z <= self.max.z)
    }

    #[inline]
    pub fn intersection(self, other: Self) -> Option<Self> {
        self.meets(other).then(|| Self {
            min: self.min.zip(other.min, i32::max),
            max: self.max.zip(other.max, i32::min),
        })
    }

    pub fn width(self) -> i32 {
        self.max.x - self.min.x + 1
    }

    pub fn height(self) -> i32 {
        self.max.y - self.min.y + 1
    }

    pub fn storeys(self) -> i32 {
        self.max.z - self.min.z + 1
    }

    /// Whether it is no larger than a grid of `size`.
    pub fn fits(self, size: Size) -> bool {
        self.width() <= size.width && self.height() <= size.height && self.storeys() <= size.storeys
    }

    pub fn area(self) -> usize {
        self.width() as usize * self.height() as usize * self.storeys() as usize
    }

    /// Its cells are counted row by row.
    pub fn nth(self, index: usize) -> Cell {
        let (width, height) = (self.width() as usize, self.height() as usize);
        let row = index / width;
        self.min + [index % width, row % height, row / height].map(|at| at as i32).into()
    }

    /// The fewest steps from one of its cells to one of `other`.
    pub fn steps_to(self, other: Self) -> i32 {
        let apart = (self.min - other.max).zip(other.min - self.max, |a, b| a.max(b).max(0));
        apart.x + apart.y + apart.z
    }
}
