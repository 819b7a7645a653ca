//! Where the doors of two rooms meet.

use asp_pcg::level::{Cell, Side};
use godot::prelude::*;

use super::instancer::Instancer;
use crate::reading::{Marked, flat, vector};

/// Two doors that differ by no more than this in height are level, in metres.
const LEVEL: f32 = 0.25;
/// The part of a cell by which two doors that meet may differ along their wall.
const ASKEW: f32 = 0.08;

/// A doorway in the builder's space.
pub(super) struct DoorPoint<'a> {
    room_id: &'a str,
    marker: Option<&'a Marked>,
    pub middle: Vector3,
    /// The middle of its cells' wall.
    wall: Vector3,
}

impl Instancer {
    /// Where the two doors of a link meet. It adds a warning if they do not.
    pub(super) fn meet(&mut self, index: usize) -> Vector3 {
        let link = &self.level.links[index];
        let mut ends = [
            self.door_point(link.rooms[0], link.cell, link.side, link.width),
            self.door_point(
                link.rooms[1],
                link.cell.beside(link.side),
                link.side.opposite(),
                link.width,
            ),
        ];
        // The one that is farther from the middle of its wall is likelier to be wrong.
        ends.sort_by(|a, b| b.middle.distance_to(b.wall).total_cmp(&a.middle.distance_to(a.wall)));
        let [far, near] = &ends;
        let (point, gap, along) =
            ((far.middle + near.middle) / 2.0, far.middle - near.middle, vector(link.side.along()));
        let (Some(marker), Some(other), false) = (far.marker, near.marker, link.side.is_hatch())
        else {
            return point;
        };
        let sideways = flat(gap).dot(along).abs();
        let why = if gap.y.abs() > LEVEL {
            format!(
                "differ in height by {}; put a door of an upper floor on the next `storey`, in a room of more `storeys`, and check storey_height",
                gap.y.abs()
            )
        } else if sideways > ASKEW * self.space.cell_size.dot(along) {
            format!(
                "are {sideways} apart along their wall; put all doors of a `kind` at the same place"
            )
        } else {
            return point;
        };
        let warning = format!(
            "the room `{}`: the marker {} does not meet the marker {} of `{}`: they {why}",
            far.room_id, marker.path, other.path, near.room_id
        );
        if self.blamed.insert((far.room_id.to_owned(), marker.path.clone())) {
            self.warnings.push(warning);
        }
        point
    }

    /// A doorway's middle is at its marker, if it has one. In a painted room that gives only the height.
    pub(super) fn door_point(
        &self,
        room: usize,
        cell: Cell,
        side: Side,
        width: u32,
    ) -> DoorPoint<'_> {
        let (placed, space) = (self.placed(room), self.space);
        let marked = placed.marker(placed.gap(cell, side, width)).map(|(marker, step)| {
            let slid = space.extent(marker.door.side.along())
                * (step as f32 - marker.door.slide as f32 / 2.0);
            (marker, placed.locate(marker.position + slid))
        });
        let wall =
            space.wall_center(cell, side) + space.extent(side.along()) * (width - 1) as f32 / 2.0;
        let middle = match marked {
            Some((_, point)) if self.is_painted(room) => Vector3 { y: point.y, ..wall },
            _ => marked.map_or(wall, |(_, point)| point),
        };
        DoorPoint {
            room_id: &placed.room.room_id,
            marker: marked.map(|(marker, _)| marker),
            middle,
            wall,
        }
    }
}
