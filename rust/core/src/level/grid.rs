//! Cells, sides and walls. Cells count from zero; x grows east, y south and z up.

use std::fmt;
use std::ops::{Add, Mul, Sub};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::defaults::{is_one, one};
use crate::program::{Term, did_you_mean};

/// A cell of the grid, or an offset between cells.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default, Deserialize)]
#[serde(try_from = "Vec<i32>")]
pub struct Cell {
    /// Grows east.
    pub x: i32,
    /// Grows south.
    pub y: i32,
    /// The storey, which grows up.
    pub z: i32,
}

impl Cell {
    /// The cell at `x` and `y`, on storey 0.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y, z: 0 }
    }

    /// The cell straight above or below it on `storey`.
    pub const fn on(self, storey: i32) -> Self {
        Self { z: storey, ..self }
    }

    /// The neighbour on `side`.
    pub fn beside(self, side: Side) -> Self {
        self + [[0, -1, 0], [1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, 0, 1], [0, 0, -1]][side as usize]
            .into()
    }

    /// This offset after `turns` quarter turns clockwise.
    pub fn turned(self, turns: u8) -> Self {
        (0..turns % 4).fold(self, |cell, _| Self::new(-cell.y, cell.x).on(cell.z))
    }

    /// The steps to `other` along rows, columns and shafts.
    pub(crate) fn steps_to(self, other: Self) -> usize {
        self.x.abs_diff(other.x) as usize
            + self.y.abs_diff(other.y) as usize
            + self.z.abs_diff(other.z) as usize
    }

    pub(crate) fn from_term(term: &Term) -> Option<Self> {
        match term.arguments_of("")? {
            [x, y] => Some(Self::new(x.as_number()?, y.as_number()?)),
            [x, y, z] => Some([x.as_number()?, y.as_number()?, z.as_number()?].into()),
            _ => None,
        }
    }

    /// `f` of each of its numbers and that of `other`.
    pub(crate) fn zip(self, other: Self, f: impl Fn(i32, i32) -> i32) -> Self {
        Self { x: f(self.x, other.x), y: f(self.y, other.y), z: f(self.z, other.z) }
    }

    /// The name of the wall on `side`, which is the same from both of its cells.
    pub(crate) fn wall(self, side: Side) -> Self {
        self + self.beside(side)
    }
}

impl Add for Cell {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.zip(other, Add::add)
    }
}

impl Sub for Cell {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.zip(other, Sub::sub)
    }
}

impl Mul<i32> for Cell {
    type Output = Self;

    fn mul(self, factor: i32) -> Self {
        self.zip(self, |at, _| at * factor)
    }
}

impl From<[i32; 2]> for Cell {
    fn from([x, y]: [i32; 2]) -> Self {
        Self::new(x, y)
    }
}

impl From<[i32; 3]> for Cell {
    fn from([x, y, z]: [i32; 3]) -> Self {
        Self { x, y, z }
    }
}

impl TryFrom<Vec<i32>> for Cell {
    type Error = &'static str;

    fn try_from(numbers: Vec<i32>) -> Result<Self, Self::Error> {
        match numbers[..] {
            [x, y] => Ok(Self::new(x, y)),
            [x, y, z] => Ok(Self { x, y, z }),
            _ => Err("a cell has two or three numbers"),
        }
    }
}

/// Storey 0 is left out, here as in terms and in text.
impl Serialize for Cell {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        [self.x, self.y, self.z][..2 + usize::from(self.z != 0)].serialize(serializer)
    }
}

impl From<Cell> for [i32; 2] {
    fn from(cell: Cell) -> Self {
        [cell.x, cell.y]
    }
}

impl From<Cell> for Term {
    fn from(cell: Cell) -> Self {
        Size::new(0, 0).term(cell)
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Term::from(*self).fmt(f)
    }
}

/// The extent of a grid in cells, written `WxH`, or `WxHxS` with S storeys.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Size {
    /// Cells from west to east.
    pub width: i32,
    /// Cells from north to south.
    pub height: i32,
    /// Cells from bottom to top.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub storeys: i32,
}

impl Size {
    /// A grid of `width` by `height` cells, with one storey.
    pub const fn new(width: i32, height: i32) -> Self {
        Self { width, height, storeys: 1 }
    }

    /// What rules call `cell`: `(X,Y)` on a grid of one storey, and else `(X,Y,Z)`.
    pub fn term(self, cell: Cell) -> Term {
        let length = 2 + usize::from(self.storeys > 1 || cell.z != 0);
        Term::tuple([cell.x, cell.y, cell.z].into_iter().take(length).map(Term::from))
    }

    /// `cell` and those straight on to `side`, up to the edge of the grid.
    pub(crate) fn ahead(self, cell: Cell, side: Side) -> impl Iterator<Item = Cell> {
        std::iter::successors(Some(cell), move |cell| Some(cell.beside(side)))
            .take_while(move |&cell| self.contains(cell))
    }

    /// Those on which a cell can have a neighbour.
    pub(crate) fn sides(self) -> &'static [Side] {
        if self.storeys > 1 { &Side::WITH_HATCHES } else { &Side::ALL }
    }

    /// Whether `cell` is on the grid.
    pub fn contains(self, cell: Cell) -> bool {
        (0..self.width).contains(&cell.x)
            && (0..self.height).contains(&cell.y)
            && (0..self.storeys).contains(&cell.z)
    }

    /// All cells, row by row and storey by storey.
    pub fn cells(self) -> impl Iterator<Item = Cell> {
        let rows = (0..self.storeys).flat_map(move |z| (0..self.height).map(move |y| (y, z)));
        rows.flat_map(move |(y, z)| (0..self.width).map(move |x| Cell { x, y, z }))
    }

    /// The number of cells.
    pub fn area(self) -> u64 {
        [self.width, self.height, self.storeys]
            .iter()
            .fold(1, |area, &side| area.saturating_mul(side.max(0) as u64))
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)?;
        if self.storeys == 1 { Ok(()) } else { write!(f, "x{}", self.storeys) }
    }
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let sides: Option<Vec<_>> =
            text.split(['x', 'X', '×']).map(|side| side.trim().parse().ok()).collect();
        match sides.unwrap_or_default()[..] {
            [width, height] => Ok(Self::new(width, height)),
            [width, height, storeys] => Ok(Self { width, height, storeys }),
            _ => {
                Err("write the size as WIDTHxHEIGHT, such as 8x6, or with storeys as 8x6x3"
                    .to_owned())
            }
        }
    }
}

/// A side of a cell: its walls in clockwise order, its ceiling and its floor.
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
    /// Towards the storey above.
    Up,
    /// Towards the storey below.
    Down,
}

impl Side {
    /// All four walls, clockwise from north.
    pub const ALL: [Self; 4] = [Self::North, Self::East, Self::South, Self::West];

    /// The walls, the ceiling and the floor.
    pub const WITH_HATCHES: [Self; 6] =
        [Self::North, Self::East, Self::South, Self::West, Self::Up, Self::Down];

    /// Whether it is the ceiling or the floor.
    pub fn is_hatch(self) -> bool {
        self >= Self::Up
    }

    /// This side after `turns` quarter turns clockwise.
    pub fn turned(self, turns: u8) -> Self {
        if self.is_hatch() { self } else { Self::ALL[(self as usize + usize::from(turns)) % 4] }
    }

    /// The side that faces this one.
    pub fn opposite(self) -> Self {
        [Self::South, Self::West, Self::North, Self::East, Self::Down, Self::Up][self as usize]
    }

    /// The step along a wall on this side: east or south.
    pub fn along(self) -> Cell {
        if matches!(self, Self::North | Self::South) { Cell::new(1, 0) } else { Cell::new(0, 1) }
    }

    /// The name that rules use.
    pub fn name(self) -> &'static str {
        ["north", "east", "south", "west", "up", "down"][self as usize]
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
        Self::WITH_HATCHES.into_iter().find(|side| side.name() == text).ok_or_else(|| {
            let hint = did_you_mean(text, Self::WITH_HATCHES.map(Self::name));
            format!("`{text}` is not north, east, south, west, up or down{hint}")
        })
    }
}
