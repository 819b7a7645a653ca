//! `AspDoorMarker2D` and `AspDoorMarker3D`.

use asp_pcg::level::Door;
use godot::classes::{IMarker2D, IMarker3D, Marker2D, Marker3D};
use godot::prelude::*;

use super::door::{self, SIDES};
use crate::{convert, warnings};

macro_rules! marker {
    ($(#[$($doc:tt)*])* $name:ident: $base:ident, $interface:ident) => {
        $(#[$($doc)*])*
        #[derive(GodotClass)]
        #[class(tool, init, base = $base)]
        pub struct $name {
            /// The wall that the door is in: `"north"`, `"east"`, `"south"` or `"west"`.
            #[export]
            #[var(hint = ENUM, hint_string = SIDES)]
            #[init(val = "north".into())]
            side: GString,
            /// The cell of the room's footprint that the door is in. Leave it at zero in a room of
            /// one cell.
            #[export]
            cell: Vector2i,
            /// A door meets only a door of its own kind.
            #[export]
            #[init(val = Door::PLAIN.into())]
            kind: StringName,
            /// Whether the door may be sealed instead of met by another.
            #[export]
            optional: bool,
            base: Base<$base>,
        }

        #[godot_api]
        impl $interface for $name {
            fn ready(&mut self) {
                warnings::keep_current(self.to_gd().upcast());
            }

            fn get_configuration_warnings(&self) -> PackedStringArray {
                convert::strings(fault(&self.to_gd().upcast()))
            }
        }
    };
}

marker! {
    /// Marks a door in a 2D room scene. North is up.
    ///
    /// Put it in the middle of the doorway, on the room's outer edge, and set [member side].
    /// [AspRoom] reads its doors from these markers, and [AspLevelBuilder2D] puts a door or a wall
    /// at each.
    ///
    /// ```gdscript
    /// $EastDoor.side = "east"
    /// $EastDoor.optional = true  # sealed where no room lies behind it
    /// ```
    AspDoorMarker2D: Marker2D, IMarker2D
}

marker! {
    /// Marks a door in a 3D room scene. North is -Z and east is +X.
    ///
    /// Put it on the floor in the middle of the doorway, on the room's outer edge, and set
    /// [member side]. [AspRoom] reads its doors from these markers, and [AspLevelBuilder3D] puts a
    /// door or a wall at each.
    ///
    /// ```gdscript
    /// $EastDoor.side = "east"
    /// $EastDoor.optional = true  # sealed where no room lies behind it
    /// ```
    AspDoorMarker3D: Marker3D, IMarker3D
}

/// What is wrong with a marker, given the others of its scene.
fn fault(marker: &Gd<Node>) -> Option<String> {
    let door = match door::read(marker) {
        Ok(door) => door,
        Err(why) => return Some(why),
    };
    let mut twins = find_markers(&marker.get_owner()?).ok()?;
    twins.retain(|other| (other.door.cell, other.door.side) == (door.cell, door.side));
    // A baked level holds the markers of many rooms, each inside its own instance.
    (twins.len() > 1 && marker.get_owner() == marker.get_tree().get_edited_scene_root()).then(
        || {
            format!(
                "another marker is also the {} door of the cell {}; set `side` or `cell`",
                door.side, door.cell
            )
        },
    )
}

/// A door marker in a room scene.
pub struct Marked {
    pub door: Door,
    /// Relative to the scene's root. A 2D position lies in the X-Z plane.
    pub position: Vector3,
}

/// All markers in the scene under `root`.
pub fn find_markers(root: &Gd<Node>) -> Result<Vec<Marked>, String> {
    let mut markers = Vec::new();
    let mut pending = vec![(root.clone(), Transform2D::IDENTITY, Transform3D::IDENTITY)];
    while let Some((node, flat, solid)) = pending.pop() {
        let position = if node.clone().try_cast::<AspDoorMarker2D>().is_ok() {
            Some(Vector3::new(flat.origin.x, 0.0, flat.origin.y))
        } else {
            node.clone().try_cast::<AspDoorMarker3D>().ok().map(|_| solid.origin)
        };
        if let Some(position) = position {
            let door = door::read(&node)
                .map_err(|why| format!("the marker {}: {why}", root.get_path_to(&node)))?;
            markers.push(Marked { door, position });
        }
        for child in node.get_children().iter_shared() {
            let flat = child
                .clone()
                .try_cast::<Node2D>()
                .map_or(flat, |child| flat * child.get_transform());
            let solid = child
                .clone()
                .try_cast::<Node3D>()
                .map_or(solid, |child| solid * child.get_transform());
            pending.push((child, flat, solid));
        }
    }
    Ok(markers)
}
