//! The shape of a room that is painted in tiles.

use std::collections::HashSet;

use asp_pcg::level::{Cell, Door, Side};
use godot::prelude::*;

use super::tiles::Tiles;

/// A painting that spans more cells is none of a room.
const MAX_SPAN: i32 = 1000;

#[derive(Clone)]
pub struct Painting {
    /// The extent of one tile.
    pub tile: Vector2,
    /// The cell of the scene that is the room's origin: `(0, 0)` if the room covers that.
    pub origin: Cell,
    /// The cells of the scene that are painted, or enclosed by those.
    pub cells: HashSet<Cell>,
}

impl Painting {
    pub fn read(root: &Gd<Node>) -> Result<Self, String> {
        let maps = Tiles::all(root, None);
        let painted: HashSet<Cell> =
            maps.iter().flat_map(|tiles| tiles.painted.keys().copied()).collect();
        let Some(&first) = painted.iter().min() else {
            return Err("it is `painted`, but its scene has no TileMapLayer or GridMap with tiles"
                .to_owned());
        };
        let span = |part: fn(&Cell) -> i32| {
            let (least, most) = (painted.iter().map(part).min(), painted.iter().map(part).max());
            least.unwrap_or(0) - 1..=most.unwrap_or(0) + 1
        };
        let (columns, rows) = (span(|cell| cell.x), span(|cell| cell.y));
        if columns.end() - columns.start() > MAX_SPAN || rows.end() - rows.start() > MAX_SPAN {
            return Err(format!("its tiles span more than {MAX_SPAN} cells; look for a stray one"));
        }
        let mut cells: HashSet<Cell> =
            columns.clone().flat_map(|x| rows.clone().map(move |y| Cell::new(x, y))).collect();
        let mut outside = vec![Cell::new(*columns.start(), *rows.start())];
        while let Some(cell) = outside.pop() {
            if !painted.contains(&cell) && cells.remove(&cell) {
                outside.extend(Side::ALL.map(|side| cell.beside(side)));
            }
        }
        let origin = if cells.contains(&Cell::default()) { Cell::default() } else { first };
        Ok(Self { tile: maps[0].size, origin, cells })
    }

    /// The first cell of a door whose stretch has its middle at `position`, from the origin. `None` if
    /// that is not along a wall on the door's side.
    pub fn door_cell(&self, door: &Door, position: Vector3) -> Option<Cell> {
        let (along, out) = (door.side.along(), Cell::default().beside(door.side));
        if door.side.is_hatch() {
            let at = (Vector2::new(position.x, position.z) / self.tile).floor().to_vector2i();
            return self
                .cells
                .get(&Cell::new(at.x, at.y))
                .map(|&cell| (cell - self.origin).on(door.cell.z));
        }
        let length = door.width.saturating_add(door.slide).min(MAX_SPAN as u32) as i32;
        // A marker may stand on the wall's tiles or on their outer edge.
        let axis = |at: f32, along: i32, out: i32| {
            (at - (along * (length - 1)) as f32 / 2.0 - out as f32 / 4.0).floor().clamp(-1e6, 1e6)
                as i32
        };
        let first = Cell::new(
            axis(position.x / self.tile.x, along.x, out.x),
            axis(position.z / self.tile.y, along.y, out.y),
        );
        let is_wall =
            |cell: Cell| self.cells.contains(&cell) && !self.cells.contains(&(cell + out));
        (0..length)
            .all(|step| is_wall(first + along * step))
            .then(|| (first - self.origin).on(door.cell.z))
    }
}
