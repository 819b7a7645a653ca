//! What the scene of a room says about it.

use asp_pcg::level::Cell;
use asp_pcg::program::counted;
use godot::prelude::*;

use super::drawing::{Drawing, around};
use super::marker::{Marked, find_markers};
use super::scene::flat;
use super::shape::Shape;

/// Where a room's cells come from.
#[derive(Clone, PartialEq)]
pub enum Sizing {
    Painted,
    /// From what the scene draws, in cells of this size.
    Measured(Vector2),
    Listed(Vec<Cell>),
}

pub struct Survey {
    pub sizing: Sizing,
    pub markers: Vec<Marked>,
    /// Around all that the scene draws. It is not needed of a painted room.
    pub drawn: Option<Rect2>,
    /// For listed cells it is only a guess, which `automatic` markers go by.
    pub shape: Option<Shape>,
}

impl Survey {
    /// Of a room with no scene.
    pub fn blank() -> Self {
        Self { sizing: Sizing::Listed(Vec::new()), markers: Vec::new(), drawn: None, shape: None }
    }

    pub fn of(scene: &Gd<PackedScene>, sizing: Sizing) -> Result<Self, String> {
        let root = scene.can_instantiate().then(|| scene.instantiate()).flatten();
        let root = root.ok_or("its scene cannot be instantiated")?;
        let survey = Self::of_instance(&root, sizing);
        root.free();
        survey
    }

    fn of_instance(root: &Gd<Node>, sizing: Sizing) -> Result<Self, String> {
        let mut markers = find_markers(root)?;
        let drawing = (sizing != Sizing::Painted).then(|| Drawing::of(root));
        let drawn = drawing.as_ref().and_then(Drawing::bounds);
        let shape = match (&sizing, &drawing) {
            (Sizing::Measured(cell_size), Some(drawing)) => {
                Some(Shape::measured(drawing, *cell_size)?)
            }
            (Sizing::Listed(cells), _) => {
                let marked = around(markers.iter().map(|marker| flat(marker.position)));
                let bounds = drawn.into_iter().chain(marked).reduce(Rect2::merge);
                bounds.and_then(|bounds| Shape::stretched(cells, bounds))
            }
            _ => Some(Shape::painted(root)?),
        };
        for marker in markers
            .iter_mut()
            .filter(|marker| marker.is_automatic || !matches!(sizing, Sizing::Listed(_)))
        {
            marker.fault = put_on_wall(marker, shape.as_ref(), &sizing).err();
        }
        Ok(Self { sizing, markers, drawn, shape })
    }

    /// The shape, if the room's cells come from it.
    pub fn own_shape(&self) -> Option<&Shape> {
        self.shape.as_ref().filter(|_| !matches!(self.sizing, Sizing::Listed(_)))
    }

    pub fn painting(&self) -> Option<&Shape> {
        self.shape.as_ref().filter(|_| self.sizing == Sizing::Painted)
    }

    /// Fails if a marker's door cannot be told.
    pub fn check(&self) -> Result<(), String> {
        self.markers.iter().find_map(|marker| marker.fault.clone()).map_or(Ok(()), Err)
    }
}

/// Gives a marker's door the cell that it stands at, and if it is automatic the side too.
fn put_on_wall(marker: &mut Marked, shape: Option<&Shape>, sizing: &Sizing) -> Result<(), String> {
    let Marked { path, door, position, is_automatic, .. } = marker;
    let shape = shape.ok_or_else(|| {
        format!("the marker {path} is `automatic`, but the scene draws nothing to tell its side by; turn that off, and set `side`")
    })?;
    let unit = if *sizing == Sizing::Painted { "tile" } else { "cell" };
    let stretch = counted(door.width.saturating_add(door.slide), unit);
    if *is_automatic && !door.side.is_hatch() {
        (door.side, door.cell) = shape.nearest_wall(door, *position).ok_or_else(|| {
            format!("the marker {path} is not in the middle of {stretch} of an outer wall; move it, or change its width or slide")
        })?;
    } else {
        door.cell = shape.door_cell(door, *position).ok_or_else(|| {
            format!(
                "the marker {path} is not in the middle of {stretch} of the {} wall; move it, or change its side, width or slide",
                door.side
            )
        })?;
    }
    Ok(())
}
