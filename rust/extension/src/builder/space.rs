//! Where things stand. Both dimensions share one geometry: a 2D point lies in the X-Z plane.

use std::f32::consts::FRAC_PI_2;

use asp_pcg::level::{Cell, Placement, Pose, Side};
use godot::prelude::*;

use crate::level::{Survey, flat, lying};

/// How cells map to the builder's local space.
#[derive(Clone, Copy)]
pub(super) struct Space {
    pub cell_size: Vector2,
    /// In 2D all storeys are in one place.
    pub storey_height: Option<f32>,
    /// Whether a room scene's origin is the middle of its origin cell, not the north-west corner.
    pub centered: bool,
}

impl Space {
    pub fn check(self) -> Result<(), String> {
        let Self { cell_size, storey_height, .. } = self;
        if let Some(height) = storey_height.filter(|height| height.is_nan() || *height <= 0.0) {
            return Err(format!("storey_height is {height}; it must be above 0"));
        }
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
        self.extent(cell) + self.pivot()
    }

    pub fn cell_at(self, point: Vector3) -> Vector2i {
        let cells = (point - self.pivot() + self.half_cell()) / self.half_cell() / 2.0;
        Vector2i::new(cells.x.floor() as i32, cells.z.floor() as i32)
    }

    pub fn wall_center(self, cell: Cell, side: Side) -> Vector3 {
        let [own, other] = [cell, cell.beside(side)].map(|cell| self.cell_center(cell));
        Vector3 { y: own.y.max(other.y), ..(own + other) / 2.0 }
    }

    /// The length of so many `cells`.
    pub fn extent(self, cells: Cell) -> Vector3 {
        lying(Vector2::new(cells.x as f32, cells.y as f32) * self.cell_size)
            + Vector3::UP * cells.z as f32 * self.storey_height.unwrap_or(0.0)
    }

    /// The middle of a room's origin cell, in its scene.
    pub fn pivot_of(self, survey: &Survey) -> Vector3 {
        survey.own_shape().map_or(self.pivot(), |shape| lying(shape.pivot()))
    }

    /// Where a `point` of a room's scene lands.
    pub fn locate(self, room: &Placement, survey: &Survey, point: Vector3) -> Vector3 {
        let mirrored = (point - self.pivot_of(survey)) * mirror(room.pose());
        let turned = (0..room.turns).fold(mirrored, |at, _| Vector3::new(-at.z, at.y, at.x));
        self.cell_center(room.cell) + turned
    }
}

fn mirror(pose: Pose) -> Vector3 {
    Vector3::new(if pose.mirrored { -1.0 } else { 1.0 }, 1.0, 1.0)
}

/// Moves a 2D or 3D node to `point`. Turns are clockwise as seen from above.
pub(super) fn place(node: &Gd<Node>, point: Vector3, pose: Pose) {
    let angle = f32::from(pose.turns) * FRAC_PI_2;
    if let Ok(mut item) = node.clone().try_cast::<Node2D>() {
        item.set_position(Vector2::from_space(point));
        item.set_rotation(angle);
        item.apply_scale(Vector2::from_space(mirror(pose)));
    } else if let Ok(mut solid) = node.clone().try_cast::<Node3D>() {
        solid.set_position(point);
        solid.set_rotation(Vector3::new(0.0, -angle, 0.0));
        let scale = solid.get_scale() * mirror(pose);
        solid.set_scale(scale);
    }
}

/// A point of either dimension.
pub(super) trait Point {
    fn from_space(point: Vector3) -> Self;
    fn to_space(self) -> Vector3;
}

impl Point for Vector2 {
    fn from_space(point: Vector3) -> Self {
        flat(point)
    }

    fn to_space(self) -> Vector3 {
        lying(self)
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
