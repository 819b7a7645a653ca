//! How cells lie in a scene. In cell space a cell is one unit wide, and heights stay as they are.

use asp_pcg::level::{Cell, Side};
use godot::prelude::*;

use super::scene::{flat, lying, raised};

#[derive(Clone, Copy)]
pub struct Lattice {
    pub cell_size: Vector2,
    /// Where the cell `(0, 0)` begins: its north-west corner, or the top of its diamond.
    pub corner: Vector2,
    /// East is then down and to the right, and south down and to the left.
    pub isometric: bool,
}

impl Lattice {
    pub fn square(cell_size: Vector2, corner: Vector2) -> Self {
        Self { cell_size, corner, isometric: false }
    }

    /// With the cell `(0, 0)` where a `TileMapLayer` has it.
    pub fn of_tiles(cell_size: Vector2, isometric: bool) -> Self {
        let corner = Vector2::new(if isometric { cell_size.x / 2.0 } else { 0.0 }, 0.0);
        Self { cell_size, corner, isometric }
    }

    /// Moved by less than half a cell, so that `point` is the middle of one.
    pub fn through(self, point: Vector2) -> Self {
        let at = self.in_cells(point);
        let shift = at - (at + Vector2::splat(1e-3)).floor() - Vector2::splat(0.5);
        Self { corner: self.point(shift), ..self }
    }

    pub fn transform(self) -> Transform2D {
        let Vector2 { x, y } = self.cell_size;
        let [east, south] = if self.isometric {
            [Vector2::new(x, y) / 2.0, Vector2::new(-x, y) / 2.0]
        } else {
            [Vector2::new(x, 0.0), Vector2::new(0.0, y)]
        };
        Transform2D::from_cols(east, south, self.corner)
    }

    pub fn to_scene(self) -> Transform3D {
        raised(self.transform())
    }

    pub fn to_cells(self) -> Transform3D {
        self.to_scene().affine_inverse()
    }

    /// A point of cell space in the scene.
    pub fn point(self, cells: Vector2) -> Vector2 {
        self.transform() * cells
    }

    pub fn middle(self, cell: Cell) -> Vector2 {
        self.point(vector(cell) + Vector2::splat(0.5))
    }

    pub fn in_cells(self, point: Vector2) -> Vector2 {
        let at = (point - self.corner) / self.cell_size;
        if self.isometric { Vector2::new(at.x + at.y, at.y - at.x) } else { at }
    }

    pub fn cell_at(self, point: Vector3) -> Cell {
        let at = self.in_cells(flat(point)).floor();
        Cell::new(at.x as i32, at.y as i32)
    }
}

/// To cell space from that of the wall on `side` of `cell`: X runs east or south along it from the
/// cell's corner, and Z inward from its outer edge.
pub fn wall_frame(cell: Cell, side: Side) -> Transform3D {
    let out = vector(Cell::default().beside(side));
    let corner = vector(cell) + out.coord_max(Vector2::ZERO);
    Transform3D::from_cols(lying(vector(side.along())), Vector3::UP, lying(-out), lying(corner))
}

pub fn vector(cell: Cell) -> Vector2 {
    Vector2::new(cell.x as f32, cell.y as f32)
}

/// The rectangle around `cells`, each being one unit wide.
pub fn extent(cells: impl Iterator<Item = Cell>) -> Option<Rect2> {
    cells.map(|cell| Rect2::new(vector(cell), Vector2::ONE)).reduce(Rect2::merge)
}
