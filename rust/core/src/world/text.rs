//! Draws a world as text.

use super::data::{Cover, World};
use crate::level::Cell;

/// A larger map is drawn with several cells to a character.
const COLUMNS: i32 = 128;
/// Of the cells that share a character, the one with the latest of these shows.
const SIGNS: &str = " .:n^t~=+#";

impl World {
    /// A map for a fixed-width font: ` ` sea, `.`, `:`, `n` and `^` for ever higher land, `t` trees,
    /// `~` rivers and lakes, `=` roads, `+` streets and `#` buildings.
    pub fn map(&self) -> String {
        let step = (self.size.width + COLUMNS - 1).max(COLUMNS) / COLUMNS;
        // Characters are about twice as high as they are wide.
        let tall = if step > 1 { 2 * step } else { 1 };
        let columns = ((self.size.width + step - 1) / step) as usize;
        let mut ranks = vec![0; columns * ((self.size.height + tall - 1) / tall) as usize];
        let mut mark = |cell: Cell, sign: char| {
            let rank = &mut ranks[(cell.y / tall) as usize * columns + (cell.x / step) as usize];
            *rank = SIGNS.find(sign).unwrap_or(0).max(*rank);
        };
        for (at, cell) in self.size.cells().enumerate() {
            let sign = match (self.cover[at], self.elevation[at]) {
                (Cover::Street, _) => '+',
                _ if self.way[at].is_some() => '=',
                (Cover::Sea, _) => ' ',
                (Cover::Lake | Cover::River, _) => '~',
                (_, ..50) => '.',
                (_, ..280) => ':',
                (_, ..900) => 'n',
                _ => '^',
            };
            mark(cell, sign);
        }
        let is_claimed = |cell: &Cell| self.index(*cell).is_some_and(|at| self.claim[at].is_some());
        self.trees.iter().map(|tree| tree.cell).filter(is_claimed).for_each(|cell| mark(cell, 't'));
        self.buildings.iter().flat_map(|it| it.cells()).for_each(|cell| mark(cell, '#'));
        let sign = |&rank: &usize| char::from(SIGNS.as_bytes()[rank]);
        ranks.chunks(columns.max(1)).flat_map(|row| row.iter().map(sign).chain(['\n'])).collect()
    }
}
