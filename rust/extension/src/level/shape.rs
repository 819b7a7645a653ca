//! The cells that a room's scene covers, and the walls that its markers stand at.

use std::collections::HashSet;

use asp_pcg::level::{Cell, Door, Side};
use godot::prelude::*;

use super::drawing::Drawing;
use super::scene::flat;
use super::tiles::Tiles;

/// A scene that spans more cells is no room.
const MAX_SPAN: i32 = 1000;

#[derive(Clone)]
pub struct Shape {
    pub cell_size: Vector2,
    /// Where the cell `(0, 0)` of the scene begins.
    corner: Vector2,
    /// The cell of the scene that is the room's origin: `(0, 0)` if the room covers that.
    pub origin: Cell,
    /// The cells of the scene that are drawn on, or enclosed by those.
    pub cells: HashSet<Cell>,
}

impl Shape {
    /// One tile to a cell.
    pub fn painted(root: &Gd<Node>) -> Result<Self, String> {
        let maps = Tiles::all(root, None);
        let painted = maps.iter().flat_map(|tiles| tiles.painted.keys().copied()).collect();
        match maps.iter().find(|tiles| !tiles.painted.is_empty()) {
            Some(tiles) => Self::enclosing(&painted, tiles.size, Vector2::ZERO),
            None => Err("it is `painted`, but its scene has no TileMapLayer or GridMap with tiles"
                .to_owned()),
        }
    }

    /// The cells of that size which the drawing fills.
    pub fn measured(drawing: &Drawing, cell_size: Vector2) -> Result<Self, String> {
        if !(cell_size.x > 0.0 && cell_size.y > 0.0) {
            return Err(format!("cell_size is {cell_size}; both sides must be above 0, or both 0"));
        }
        let bounds = drawing.bounds().ok_or("it has a `cell_size`, but its scene draws nothing that can be measured; list its `footprint` instead")?;
        let counts = (bounds.size / cell_size).round().coord_max(Vector2::ONE);
        if counts.x.max(counts.y) > MAX_SPAN as f32 {
            return Err(format!(
                "it spans more than {MAX_SPAN} cells of {cell_size}; raise cell_size"
            ));
        }
        let first = bounds.center() / cell_size - counts / 2.0;
        // What hangs over one wall, or falls short of it, must not move the room off its grid.
        let play = (bounds.size / cell_size - counts).abs() / 2.0 + Vector2::splat(1e-3);
        let snapped = |at: f32, play: f32| {
            Some((at * 2.0).round() / 2.0).filter(|near| (near - at).abs() <= play).unwrap_or(at)
        };
        let first = Vector2::new(snapped(first.x, play.x), snapped(first.y, play.y));
        let (corner, first) = ((first - first.ceil()) * cell_size, first.ceil().to_vector2i());
        let counts = counts.to_vector2i();
        let all = (0..counts.x)
            .flat_map(|x| (0..counts.y).map(move |y| Cell::new(first.x + x, first.y + y)));
        let is_drawn = |cell: &Cell| {
            let inner = [(0.5, 0.5), (0.3, 0.3), (0.7, 0.3), (0.3, 0.7), (0.7, 0.7)];
            inner.into_iter().any(|(x, y)| {
                drawing.covers(corner + (vector(*cell) + Vector2::new(x, y)) * cell_size)
            })
        };
        // A room may be only walls.
        let drawn = Some(HashSet::from_iter(all.clone().filter(is_drawn)))
            .filter(|cells| !cells.is_empty());
        Self::enclosing(&drawn.unwrap_or_else(|| all.collect()), cell_size, corner)
    }

    /// A known footprint, with cells as large as it takes to fill `bounds`.
    pub fn stretched(footprint: &[Cell], bounds: Rect2) -> Option<Self> {
        let span = extent(footprint.iter().copied())?;
        let cell_size = bounds.size / span.size;
        let (corner, cells) =
            (bounds.position - span.position * cell_size, footprint.iter().copied().collect());
        bounds.has_area().then_some(Self { cell_size, corner, origin: Cell::default(), cells })
    }

    fn enclosing(
        drawn: &HashSet<Cell>,
        cell_size: Vector2,
        corner: Vector2,
    ) -> Result<Self, String> {
        let span = extent(drawn.iter().copied()).unwrap_or_default().grow(1.0).to_rect2i();
        if span.size.x.max(span.size.y) > MAX_SPAN {
            return Err(format!("its tiles span more than {MAX_SPAN} cells; look for a stray one"));
        }
        let (start, end) = (span.position, span.end());
        let mut cells: HashSet<Cell> =
            (start.x..end.x).flat_map(|x| (start.y..end.y).map(move |y| Cell::new(x, y))).collect();
        let mut outside = vec![Cell::new(start.x, start.y)];
        while let Some(cell) = outside.pop() {
            if !drawn.contains(&cell) && cells.remove(&cell) {
                outside.extend(Side::ALL.map(|side| cell.beside(side)));
            }
        }
        let origin =
            cells.get(&Cell::default()).or(drawn.iter().min()).copied().unwrap_or_default();
        Ok(Self { cell_size, corner, origin, cells })
    }

    /// The cells from the origin, in order.
    pub fn footprint(&self) -> Vec<Cell> {
        let mut cells = Vec::from_iter(self.cells.iter().map(|&cell| cell - self.origin));
        cells.sort_unstable();
        cells
    }

    /// The middle of the origin cell, in the scene.
    pub fn pivot(&self) -> Vector2 {
        self.corner + (vector(self.origin) + Vector2::splat(0.5)) * self.cell_size
    }

    /// The first cell of a door whose stretch has its middle at `position`, from the origin. `None` if
    /// that is not along a wall on the door's side.
    pub fn door_cell(&self, door: &Door, position: Vector3) -> Option<Cell> {
        let at = (flat(position) - self.corner) / self.cell_size;
        if door.side.is_hatch() {
            let at = at.floor().to_vector2i();
            return self
                .cells
                .get(&Cell::new(at.x, at.y))
                .map(|&cell| (cell - self.origin).on(door.cell.z));
        }
        let (along, out) = (door.side.along(), Cell::default().beside(door.side));
        let length = door.width.saturating_add(door.slide).min(MAX_SPAN as u32) as i32;
        // A marker may stand on the wall's tiles or on their outer edge.
        let first = (at - vector(along * (length - 1)) / 2.0 - vector(out) / 4.0).floor();
        let first = first.clamp(Vector2::splat(-1e6), Vector2::splat(1e6)).to_vector2i();
        let first = Cell::new(first.x, first.y);
        let is_wall =
            |cell: Cell| self.cells.contains(&cell) && !self.cells.contains(&(cell + out));
        (0..length)
            .all(|step| is_wall(first + along * step))
            .then(|| (first - self.origin).on(door.cell.z))
    }

    /// As `door_cell`, for the side whose wall is nearest.
    pub fn nearest_wall(&self, door: &Door, position: Vector3) -> Option<(Side, Cell)> {
        let walls = Side::ALL.into_iter().filter_map(|side| {
            Some((side, self.door_cell(&Door { side, ..door.clone() }, position)?))
        });
        let distance = |&(side, cell): &(Side, Cell)| {
            let out = vector(Cell::default().beside(side));
            let wall = self.pivot() + (vector(cell) + out / 2.0) * self.cell_size;
            (flat(position) - wall).dot(out).abs()
        };
        walls.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }
}

pub fn vector(cell: Cell) -> Vector2 {
    Vector2::new(cell.x as f32, cell.y as f32)
}

/// The rectangle around `cells`, each being one unit wide.
pub fn extent(cells: impl Iterator<Item = Cell>) -> Option<Rect2> {
    cells.map(|cell| Rect2::new(vector(cell), Vector2::ONE)).reduce(Rect2::merge)
}
