//! Where things stand. Both dimensions share one geometry: a 2D point lies in the X-Z plane.

use std::f32::consts::FRAC_PI_2;

use asp_pcg::level::{Cell, Pose, Side};
use godot::prelude::*;

use crate::reading::{Lattice, Shape, flat, lying, vector};

/// How cells map to the builder's local space.
#[derive(Clone, Copy)]
pub(super) struct Space {
    pub cell_size: Vector2,
    /// In 2D all storeys are in one place.
    pub storey_height: Option<f32>,
    /// Whether a room scene's origin is the middle of its origin cell, not the north-west corner.
    pub centered: bool,
    pub isometric: bool,
    /// By how many tiles the walls of two rooms overlap.
    pub overlap: i32,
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

    pub fn lattice(self) -> Lattice {
        let lattice = Lattice::of_tiles(self.cell_size, self.isometric);
        let shift = if self.centered { self.cell_size / 2.0 } else { Vector2::ZERO };
        Lattice { corner: lattice.corner - shift, ..lattice }
    }

    /// Rooms that share a wall meet in its middle. In 2D each cell stays a whole tile, so their edges lie off
    /// the cells. In 3D a wall is often thinner than its tile, so the cells end with the rooms instead.
    pub fn room_lattice(self) -> Lattice {
        let shift = if self.storey_height.is_none() { self.overlap as f32 / 2.0 } else { 0.0 };
        Lattice { corner: self.lattice().point(Vector2::splat(shift)), ..self.lattice() }
    }

    fn lift(self, cell: Cell) -> Vector3 {
        Vector3::UP * cell.z as f32 * self.storey_height.unwrap_or(0.0)
    }

    pub fn cell_center(self, cell: Cell) -> Vector3 {
        lying(self.lattice().middle(cell)) + self.lift(cell)
    }

    /// Where the pivot of a room lands whose origin is on `cell`.
    pub fn anchor(self, cell: Cell) -> Vector3 {
        lying(self.room_lattice().middle(cell)) + self.lift(cell)
    }

    pub fn cell_at(self, point: Vector3) -> Vector2i {
        crate::convert::vector(self.lattice().cell_at(point))
    }

    pub fn wall_center(self, cell: Cell, side: Side) -> Vector3 {
        let [own, other] = [cell, cell.beside(side)].map(|cell| self.anchor(cell));
        Vector3 { y: own.y.max(other.y), ..(own + other) / 2.0 }
    }

    /// The length of so many `cells`.
    pub fn extent(self, cells: Cell) -> Vector3 {
        lying(self.lattice().transform().basis_xform(vector(cells))) + self.lift(cells)
    }

    /// The middle of the origin cell, in the scene of a room that has this `shape` of its own.
    pub fn pivot_of(self, shape: Option<&Shape>) -> Vector3 {
        lying(shape.map_or(self.lattice().middle(Cell::default()), Shape::pivot))
    }

    /// What a pose does to the offsets from a room's pivot.
    pub fn posing(self, pose: Pose) -> Transform3D {
        let [east, south] =
            [Cell::new(1, 0), Cell::new(0, 1)].map(|step| lying(vector(pose.cell(step))));
        let in_cells = Transform3D::from_cols(east, Vector3::UP, south, Vector3::ZERO);
        if !self.isometric && (pose.turns == 0 || self.cell_size.x == self.cell_size.y) {
            return in_cells;
        }
        let lattice = Lattice { corner: Vector2::ZERO, ..self.lattice() };
        lattice.to_scene() * in_cells * lattice.to_cells()
    }

    /// The pose that makes a scene for a north wall fit the wall on `side`. Isometric art cannot turn,
    /// but its mirror image fits the other two walls.
    pub fn facing(self, side: Side) -> Pose {
        let turns = if side.is_hatch() { 0 } else { side as u8 };
        if self.isometric {
            Pose { turns: 0, mirrored: turns % 2 == 1 }
        } else {
            Pose { turns, mirrored: false }
        }
    }
}

/// Moves a 2D or 3D node to `point`. Turns are clockwise as seen from above.
pub(super) fn place(node: &Gd<Node>, point: Vector3, pose: Pose) {
    let angle = f32::from(pose.turns) * FRAC_PI_2;
    let mirror = Vector3::new(if pose.mirrored { -1.0 } else { 1.0 }, 1.0, 1.0);
    if let Ok(mut item) = node.clone().try_cast::<Node2D>() {
        item.set_position(flat(point));
        item.set_rotation(angle);
        item.apply_scale(flat(mirror));
    } else if let Ok(mut solid) = node.clone().try_cast::<Node3D>() {
        solid.set_position(point);
        solid.set_rotation(Vector3::new(0.0, -angle, 0.0));
        let scale = solid.get_scale() * mirror;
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
