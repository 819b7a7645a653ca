//! Cells, sides and walls. Cells count from zero; x grows east and y south.

use std::fmt;
use std::ops::{Add, Mul, Sub};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::program::{Term, did_you_mean};

/// A cell of the grid, or an offset between cells.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default, Serialize, Deserialize,
)]
#[serde(from = "[i32; 2]", into = "[i32; 2]")]
pub struct Cell {
    /// Grows east.
    pub x: i32,
    /// Grows south.
    pub y: i32,
}

impl Cell {
    /// The cell at `x` and `y`.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// The neighbour on `side`.
    pub fn beside(self, side: Side) -> Self {
        self + [[0, -1], [1, 0], [0, 1], [-1, 0]][side as usize].into()
    }

    /// This offset after `turns` quarter turns clockwise.
    pub fn turned(self, turns: u8) -> Self {
        (0..turns % 4).fold(self, |cell, _| Self::new(-cell.y, cell.x))
    }

    /// The steps to `other` along rows and columns.
    pub(crate) fn steps_to(self, other: Self) -> usize {
        self.x.abs_diff(other.x) as usize + self.y.abs_diff(other.y) as usize
    }

    pub(crate) fn from_term(term: &Term) -> Option<Self> {
        match term.arguments_of("")? {
            [x, y] => Some(Self::new(x.as_number()?, y.as_number()?)),
            _ => None,
        }
    }

    /// The name of the wall on `side`, which is the same from both of its cells.
    pub(crate) fn wall(self, side: Side) -> Self {
        self + self.beside(side)
    }
}

impl Add for Cell {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Cell {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<i32> for Cell {
    type Output = Self;

    fn mul(self, factor: i32) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl From<[i32; 2]> for Cell {
    fn from([x, y]: [i32; 2]) -> Self {
        Self { x, y }
    }
}

impl From<Cell> for [i32; 2] {
    fn from(cell: Cell) -> Self {
        [cell.x, cell.y]
    }
}

impl From<Cell> for Term {
    fn from(cell: Cell) -> Self {
        Term::tuple([cell.x.into(), cell.y.into()])
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({},{})", self.x, self.y)
    }
}

/// The extent of a grid in cells, written `WxH`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Size {
    /// Cells from west to east.
    pub width: i32,
    /// Cells from north to south.
    pub height: i32,
}

impl Size {
    /// A grid of `width` by `height` cells.
    pub const fn new(width: i32, height: i32) -> Self {
        Self { width, height }
    }

    /// Whether `cell` is on the grid.
    pub fn contains(self, cell: Cell) -> bool {
        (0..self.width).contains(&cell.x) && (0..self.height).contains(&cell.y)
    }

    /// All cells, row by row.
    pub fn cells(self) -> impl Iterator<Item = Cell> {
        (0..self.height).flat_map(move |y| (0..self.width).map(move |x| Cell::new(x, y)))
    }

    /// The number of cells.
    pub fn area(self) -> u64 {
        self.width.max(0) as u64 * self.height.max(0) as u64
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts = text.split_once(['x', 'X', '×']);
        parts
            .and_then(|(width, height)| {
                Some(Self::new(width.trim().parse().ok()?, height.trim().parse().ok()?))
            })
            .ok_or_else(|| "write the size as WIDTHxHEIGHT, such as 8x6".to_owned())
    }
}

/// A side of a cell, in clockwise order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// Towards smaller y.
    North,
    /// Towards larger x.
    East,
    /// Towards larger y.
    South,
    /// Towards smaller x.
    West,
}

impl Side {
    /// All four, clockwise from north.
    pub const ALL: [Self; 4] = [Self::North, Self::East, Self::South, Self::West];

    /// This side after `turns` quarter turns clockwise.
    pub fn turned(self, turns: u8) -> Self {
        Self::ALL[(self as usize + usize::from(turns)) % 4]
    }

    /// The side that faces this one.
    pub fn opposite(self) -> Self {
        self.turned(2)
    }

    /// The step along a wall on this side: east or south.
    pub fn along(self) -> Cell {
        if matches!(self, Self::North | Self::South) { Cell::new(1, 0) } else { Cell::new(0, 1) }
    }

    /// The name that rules use.
    pub fn name(self) -> &'static str {
        ["north", "east", "south", "west"][self as usize]
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Side {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::ALL.into_iter().find(|side| side.name() == text).ok_or_else(|| {
            let hint = did_you_mean(text, Self::ALL.map(Self::name));
            format!("`{text}` is not north, east, south or west{hint}")
        })
    }
}
