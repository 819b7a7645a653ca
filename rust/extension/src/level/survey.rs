//! What the scene of a room says about it.

use asp_pcg::program::counted;
use godot::prelude::*;

use super::marker::{Marked, find_markers};
use super::painting::Painting;

#[derive(Default)]
pub struct Survey {
    pub markers: Vec<Marked>,
    /// Only for a room that is `painted`.
    pub painting: Option<Painting>,
}

impl Survey {
    pub fn of(scene: &Gd<PackedScene>, is_painted: bool) -> Result<Self, String> {
        let root = scene.can_instantiate().then(|| scene.instantiate()).flatten();
        let root = root.ok_or("its scene cannot be instantiated")?;
        let (markers, painting) = (find_markers(&root), is_painted.then(|| Painting::read(&root)));
        root.free();
        let (mut markers, painting) = (markers?, painting.transpose()?);
        for Marked { path, door, position } in &mut markers {
            let Some(painting) = &painting else { break };
            door.cell = painting.door_cell(door, *position).ok_or_else(|| {
                format!(
                    "the marker {path} is not in the middle of {} of the {} wall; move it, or change its side, width or slide",
                    counted(door.width.saturating_add(door.slide), "tile"),
                    door.side
                )
            })?;
        }
        Ok(Self { markers, painting })
    }
}
