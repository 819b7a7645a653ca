//! Finds where a room's scene disagrees with its cells.

use asp_pcg::level::{Cell, Side};
use godot::prelude::*;

use super::space::Space;
use crate::reading::{Description, Lattice, Marked, extent, flat, vector};

/// The part of a cell by which a marker may be off its wall.
const OFF_WALL: f32 = 0.2;
/// The part of a cell by which a drawing may hang over its footprint.
const OVERHANG: f32 = 0.3;

/// A room's scene, and the cells that it is taken to cover.
pub(super) struct Geometry<'a> {
    pub id: &'a str,
    pub description: &'a Description,
    pub footprint: Vec<Cell>,
    pub space: Space,
}

impl Geometry<'_> {
    /// Each with the path of the marker that it is about, or with none.
    pub fn faults(mut self) -> Vec<(String, String)> {
        let faults = self.each_fault();
        self.space.centered ^= true;
        if faults.is_empty() || !self.each_fault().is_empty() {
            return faults;
        }
        let (place, switch) =
            if self.space.centered { ("around", "on") } else { ("south-east of", "off") };
        let why = format!(
            "the room `{}`: it lies {place} its scene's origin; turn {switch} the builder's `centered`",
            self.id
        );
        vec![(String::new(), why)]
    }

    fn each_fault(&self) -> Vec<(String, String)> {
        // Tiles cannot disagree with their cells, and markers off their walls are refused.
        if self.description.painting().is_some() {
            return Vec::new();
        }
        let of_markers = self
            .description
            .markers
            .iter()
            .filter_map(|marker| Some((marker.path.clone(), self.of_marker(marker)?)));
        let faults = self.of_size().map(|why| (String::new(), why)).into_iter().chain(of_markers);
        faults.map(|(marker, why)| (marker, format!("the room `{}`: {why}", self.id))).collect()
    }

    /// A point of the scene in cells, from the middle of the origin cell.
    fn in_cells(&self, point: Vector2) -> Vector2 {
        self.lattice().in_cells(point)
    }

    fn in_scene(&self, cells: Vector2) -> Vector2 {
        self.lattice().point(cells)
    }

    fn lattice(&self) -> Lattice {
        Lattice {
            corner: flat(self.space.pivot_of(self.description.own_shape())),
            ..self.space.lattice()
        }
    }

    fn of_size(&self) -> Option<String> {
        let (drawn, mut cells) = (
            self.description.drawn.filter(|_| !self.space.isometric)?,
            extent(self.footprint.iter().copied())?,
        );
        cells.position -= Vector2::splat(0.5);
        let drawn_cells =
            Rect2::from_position_end(self.in_cells(drawn.position), self.in_cells(drawn.end()));
        (!cells.grow(OVERHANG).encloses(drawn_cells)).then(|| {
            format!(
                "it is drawn from {} to {}, but its footprint reaches only from {} to {}; set the room's `footprint` or `cell_size`, or the builder's `cell_size` or `centered`",
                drawn.position, drawn.end(), self.in_scene(cells.position), self.in_scene(cells.end())
            )
        })
    }

    fn of_marker(&self, Marked { path, door, position, fault, .. }: &Marked) -> Option<String> {
        if fault.is_some() || door.side.is_hatch() {
            return None;
        }
        let (at, length) =
            (self.in_cells(flat(*position)), door.width.saturating_add(door.slide) as f32);
        let middle = |cell: Cell, side: Side, length: f32| {
            vector(cell)
                + (vector(Cell::default().beside(side)) + vector(side.along()) * (length - 1.0))
                    / 2.0
        };
        let is_at = |cell: Cell, side: Side, length: f32| {
            let (miss, along) = (at - middle(cell, side, length), vector(side.along()));
            miss.cross(along).abs() <= OFF_WALL && miss.dot(along).abs() < length / 2.0
        };
        if is_at(door.cell, door.side, length) {
            return None;
        }
        let walls = self.footprint.iter().flat_map(|&cell| Side::ALL.map(|side| (cell, side)));
        let mut walls = walls.filter(|&(cell, side)| !self.footprint.contains(&cell.beside(side)));
        let (side, cell) = (door.side, door.cell.on(0));
        Some(match walls.find(|&(cell, side)| is_at(cell, side, 1.0)) {
            Some((_, other)) if other == side.opposite() => format!(
                "the marker {path} faces inward: its side is {side}, but it stands on the {other} wall; set `side`, or turn on `automatic`"
            ),
            Some((found, other)) => format!(
                "the marker {path} is the {side} door of the cell {cell}, but stands on the {other} wall of {found}; set `side` and `cell`, or turn on `automatic`"
            ),
            None => format!(
                "the marker {path} is off its wall: it stands at {}, but the {side} wall of the cell {cell} has its middle at {}; move it, or check the room's footprint and the builder's `cell_size` and `centered`",
                flat(*position),
                self.in_scene(middle(cell, side, length))
            ),
        })
    }
}
