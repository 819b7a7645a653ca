//! Where things stand. Both dimensions share one geometry: a 2D point lies in the X-Z plane.

use std::f32::consts::FRAC_PI_2;

use asp_pcg::level::{Cell, Placement, Side};
use godot::prelude::*;

/// How cells map to the builder's local space.
#[derive(Clone, Copy)]
pub(super) struct Space {
    pub cell_size: Vector2,
    /// Whether a room scene's origin is the middle of its origin cell, not the north-west corner.
    pub centered: bool,
}

impl Space {
    pub fn check(self) -> Result<(), String> {
        let Self { cell_size, .. } = self;
        (cell_size.x > 0.0 && cell_size.y > 0.0)
            .then_some(())
            .ok_or_else(|| format!("cell_size is {cell_size}; both sides must be above 0"))
    }

    fn half_cell(self) -> Vector3 {
        Vector3::new(self.cell_size.x, 0.0, self.cell_size.y) / 2.0
    }

    /// From a room scene's origin to the middle of its origin cell.
    fn pivot(self) -> Vector3 {
        if self.centered { Vector3::ZERO } else { self.half_cell() }
    }

    pub fn cell_center(self, cell: Cell) -> Vector3 {
        self.half_cell() * Vector3::new(cell.x as f32, 0.0, cell.y as f32) * 2.0 + self.pivot()
    }

    pub fn cell_at(self, point: Vector3) -> Vector2i {
        let cells = (point - self.pivot() + self.half_cell()) / self.half_cell() / 2.0;
        Vector2i::new(cells.x.floor() as i32, cells.z.floor() as i32)
    }

    pub fn wall_center(self, cell: Cell, side: Side) -> Vector3 {
        (self.cell_center(cell) + self.cell_center(cell.beside(side))) / 2.0
    }

    /// Where a `point` of a room's scene lands.
    pub fn locate(self, room: &Placement, point: Vector3) -> Vector3 {
        let turned =
            (0..room.turns).fold(point - self.pivot(), |at, _| Vector3::new(-at.z, at.y, at.x));
        self.cell_center(room.cell) + turned
    }
}

/// Moves a 2D or 3D node to `point`, `turns` quarter turns clockwise as seen from above.
pub(super) fn place(node: &Gd<Node>, point: Vector3, turns: u8) {
    let angle = f32::from(turns) * FRAC_PI_2;
    if let Ok(mut flat) = node.clone().try_cast::<Node2D>() {
        flat.set_position(Vector2::from_space(point));
        flat.set_rotation(angle);
    } else if let Ok(mut solid) = node.clone().try_cast::<Node3D>() {
        solid.set_position(point);
        solid.set_rotation(Vector3::new(0.0, -angle, 0.0));
    }
}

/// A point of either dimension.
pub(super) trait Point {
    fn from_space(point: Vector3) -> Self;
    fn to_space(self) -> Vector3;
}

impl Point for Vector2 {
    fn from_space(point: Vector3) -> Self {
        Self::new(point.x, point.z)
    }

    fn to_space(self) -> Vector3 {
        Vector3::new(self.x, 0.0, self.y)
    }
}

impl Point for Vector3 {
    fn from_space(point: Vector3) -> Self {
        point
    }

    fn to_space(self) -> Vector3 {
        self
    }
}
