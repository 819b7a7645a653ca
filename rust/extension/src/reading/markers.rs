//! The door markers of a scene, and the walls that they stand at.

use asp_pcg::level::Door;
use asp_pcg::program::counted;
use godot::prelude::*;

use super::scene::Scene;
use super::shape::Shape;
use crate::level::read_door;

/// A door marker in a room scene.
#[derive(Clone)]
pub struct Marked {
    pub path: String,
    pub door: Door,
    /// A 2D position lies in the X-Z plane.
    pub position: Vector3,
    pub is_automatic: bool,
    /// Why its position tells no door.
    pub fault: Option<String>,
}

pub fn find_markers(scene: &Scene) -> Result<Vec<Marked>, String> {
    let is_marker =
        |node: &Gd<Node>| node.is_class("AspDoorMarker2D") || node.is_class("AspDoorMarker3D");
    let read = |(node, transform): &(Gd<Node>, Transform3D)| {
        let path = scene.root.get_path_to(node).to_string();
        let door = read_door(node).map_err(|why| format!("the marker {path}: {why}"))?;
        Ok(Marked {
            path,
            door,
            position: transform.origin,
            is_automatic: node.get("automatic").booleanize(),
            fault: None,
        })
    };
    scene.nodes.iter().filter(|(node, _)| is_marker(node)).map(read).collect()
}

impl Marked {
    /// Gives its door the cell that it stands at, and if it is automatic the side too. A cell is called
    /// a `unit` in messages.
    pub(super) fn put_on_wall(&mut self, shape: Option<&Shape>, unit: &str) -> Result<(), String> {
        let Self { path, door, position, is_automatic, .. } = self;
        let shape = shape.ok_or_else(|| {
            format!("the marker {path} is `automatic`, but the scene draws nothing to tell its side by; turn that off, and set `side`")
        })?;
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
}
