//! How a room is mirrored and turned about its origin cell.

use super::grid::{Cell, Side};

/// A room is first mirrored from east to west, and then turned.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Pose {
    /// Quarter turns clockwise, from 0 to 3.
    pub turns: u8,
    /// Whether east and west are swapped.
    pub mirrored: bool,
}

impl Pose {
    /// Rules know a pose by its turns, plus 4 if it is mirrored.
    pub(crate) fn from_number(number: u8) -> Self {
        Self { turns: number % 4, mirrored: number >= 4 }
    }

    pub(crate) fn number(self) -> u8 {
        self.turns + 4 * u8::from(self.mirrored)
    }

    /// Where an offset from the origin cell ends up.
    pub fn cell(self, offset: Cell) -> Cell {
        Cell { x: if self.mirrored { -offset.x } else { offset.x }, ..offset }.turned(self.turns)
    }

    /// The offset that ends up at `cell`.
    pub fn drawn(self, cell: Cell) -> Cell {
        Self { turns: 0, ..self }.cell(cell.turned(4 - self.turns % 4))
    }

    /// The north-west cell and the side of a door that is drawn with these.
    pub fn door(self, cell: Cell, side: Side, width: u32) -> (Cell, Side) {
        let last = cell + side.along() * (width as i32 - 1);
        let swaps = self.mirrored && matches!(side, Side::East | Side::West);
        (self.cell(cell).min(self.cell(last)), side.turned(self.turns + 2 * u8::from(swaps)))
    }
}
