//! Finds the walls of a room in which no tile collides.

use std::collections::{BTreeSet, HashSet};

use asp_pcg::level::{Cell, Side};

use super::{Sorter, is_open};
use crate::reading::painting::Tile;
use crate::reading::part::{Part, TILE_DATA};

impl Sorter<'_> {
    /// With no collisions to go by, it asks the layers' names, then the navigation, and then the looks.
    pub(super) fn guess_walls(&mut self) {
        let all = || self.storey.tiles.values().flatten();
        if all().any(|tile| tile.part == Part::Wall) {
            return;
        }
        let is_named = |tile: &Tile| tile.hinted == Some(Part::Wall);
        let cells = Vec::from_iter(self.storey.tiles.keys().copied());
        if (1..self.cells.len()).contains(&all().filter(|tile| is_named(tile)).count()) {
            return self.mark(cells, is_named);
        }
        // Later layers come first.
        let top = |cell: &Cell| {
            self.storey.at(*cell).iter().find(|tile| is_open(tile)).map(|tile| tile.sort)
        };
        let rim = HashSet::<Cell>::from_iter(self.lines.iter().flatten().map(|line| line[0]));
        let has_navigation = all().any(|tile| tile.is_navigable);
        let sorts: BTreeSet<_> = if has_navigation {
            let is_barred =
                |cell: &&Cell| !self.storey.at(**cell).iter().any(|tile| tile.is_navigable);
            rim.iter().filter(is_barred).filter_map(top).collect()
        } else {
            let core = core(self.cells);
            let share = |cells: &HashSet<Cell>, sort| {
                cells.iter().filter(|cell| top(cell) == Some(sort)).count() as f32
                    / cells.len() as f32
            };
            let on_rim = BTreeSet::from_iter(rim.iter().filter_map(top));
            on_rim
                .into_iter()
                .filter(|&sort| share(&rim, sort) > 2.0 * share(&core, sort))
                .collect()
        };
        if 4 * rim.iter().filter_map(top).filter(|sort| sorts.contains(sort)).count()
            < 3 * rim.len()
        {
            return;
        }
        self.mark(cells, |tile| sorts.contains(&tile.sort));
        if !has_navigation {
            self.doubts.push(format!(
                "its walls have no collision polygons, so the tiles along its edge are taken for the wall; give them collisions, set their custom data `{TILE_DATA}` to `wall`, or put them on a layer whose name ends in `-wall`"
            ));
        }
    }
}

/// The cells that lie farthest from the edge, if those are several.
fn core(cells: &HashSet<Cell>) -> HashSet<Cell> {
    let mut core = cells.clone();
    loop {
        let is_inner =
            |cell: &Cell| Side::ALL.iter().all(|&side| core.contains(&cell.beside(side)));
        let inner = HashSet::from_iter(core.iter().copied().filter(is_inner));
        if inner.len() < 3 {
            return core;
        }
        core = inner;
    }
}
