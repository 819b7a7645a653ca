//! `AspDoorMarker2D` and `AspDoorMarker3D`.

use asp_pcg::level::Door;
use godot::prelude::*;

use super::door::{self, SIDES};

macro_rules! marker {
    ($(#[$($doc:tt)*])* $name:ident: $base:ident) => {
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
        }
    };
}

marker! {
    /// Marks a door in a 2D room scene. North is up.
    ///
    /// Put it in the middle of the doorway, on the room's outer edge, and set [member side].
    /// [AspRoom] reads its doors from these markers, and [AspLevelBuilder2D] puts a door or a wall
    /// at each.
    AspDoorMarker2D: Marker2D
}

marker! {
    /// Marks a door in a 3D room scene. North is -Z and east is +X.
    ///
    /// Put it on the floor in the middle of the doorway, on the room's outer edge, and set
    /// [member side]. [AspRoom] reads its doors from these markers, and [AspLevelBuilder3D] puts a
    /// door or a wall at each.
    AspDoorMarker3D: Marker3D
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
