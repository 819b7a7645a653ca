//! `AspDoorMarker2D` and `AspDoorMarker3D`.

use std::collections::HashSet;

use asp_pcg::level::Door;
use godot::classes::{IMarker2D, IMarker3D, Marker2D, Marker3D};
use godot::prelude::*;
use godot::register::info::{PropertyInfo, PropertyUsageFlags};

use super::door::{self, NO_ROLE, ROLES, SIDES};
use crate::reading::{Scene, Shape, Solids, find_markers};
use crate::{convert, warnings};

macro_rules! marker {
    ($(#[$($doc:tt)*])* $name:ident: $base:ident, $interface:ident) => {
        $(#[$($doc)*])*
        #[derive(GodotClass)]
        #[class(tool, init, base = $base)]
        pub struct $name {
            /// Whether the marker's position gives its [member side] and its [member cell]. It is on
            /// for a marker that is made in the editor. Turn it off to make a hatch.
            #[export]
            #[var(set)]
            automatic: bool,
            /// The wall that the door is in: `"north"`, `"east"`, `"south"` or `"west"`, or
            /// for a hatch `"up"` or `"down"`.
            #[export]
            #[var(hint = ENUM, hint_string = SIDES)]
            #[init(val = "north".into())]
            side: GString,
            /// The cell of the room's footprint that the door is in. Leave it at zero in a room of
            /// one cell, and in one that is [member AspRoom.painted] or has a [member AspRoom.cell_size].
            #[export]
            cell: Vector2i,
            /// A door meets only a door of its own kind.
            #[export]
            #[init(val = Door::PLAIN.into())]
            kind: StringName,
            /// Whether the door may be sealed instead of met by another.
            #[export]
            optional: bool,
            /// How many cells wide the door is, from [member cell] east or south. It meets only a
            /// door that is as wide.
            #[export(range = (1.0, 8.0, or_greater))]
            #[init(val = 1)]
            width: i64,
            /// How many cells of play the door has along its wall. The marker stands in the middle of
            /// the whole stretch, which is [member width] plus this.
            #[export(range = (0.0, 20.0, or_greater))]
            slide: i64,
            /// The storey of the room that the door is on, counted from that of its origin.
            #[export(range = (0.0, 4.0, or_greater))]
            storey: i64,
            /// `"entrance"` or `"exit"` if play only comes in or only leads on here; `"one_way"` if one can
            /// only leave by it; `"shortcut"` if it closes a loop and opens only from inside; `"outside"` if
            /// it leads into the open.
            #[export]
            #[var(hint = ENUM, hint_string = ROLES)]
            #[init(val = NO_ROLE.into())]
            role: GString,
            /// The ids of the [AspKey]s that it takes to pass the door either way.
            #[export]
            needs: PackedStringArray,
            /// Those that it takes only to leave the room by it.
            #[export]
            exit_needs: PackedStringArray,
            base: Base<$base>,
        }

        #[godot_api]
        impl $name {
            #[func]
            fn set_automatic(&mut self, automatic: bool) {
                self.automatic = automatic;
                self.base_mut().notify_property_list_changed();
            }
        }

        #[godot_api]
        impl $interface for $name {
            fn on_validate_property(&self, property: &mut PropertyInfo) {
                if self.automatic && ["side", "cell"].iter().any(|&name| property.property_name == name) {
                    property.usage |= PropertyUsageFlags::READ_ONLY;
                }
            }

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
    /// Put it in the middle of the doorway, on the room's outer edge.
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
    /// Put it on the floor in the middle of the doorway, on the room's outer edge.
    /// [AspRoom] reads its doors from these markers, and [AspLevelBuilder3D] puts a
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
    // A baked level holds the markers of many rooms, each inside its own instance.
    let is_own = marker.get_owner() == marker.get_tree().get_edited_scene_root();
    if marker.get("automatic").booleanize() || !is_own {
        return None;
    }
    let scene = Scene::of(&marker.get_owner()?);
    let mut twins = find_markers(&scene).ok()?;
    twins.retain(|other| {
        !other.is_automatic && (other.door.cell, other.door.side) == (door.cell, door.side)
    });
    // In a painted room, it is their places that tell them apart.
    let are_apart = || {
        let painting = Shape::painted(&scene, &Solids::of(&scene), &twins, Vector2::ZERO).ok()?;
        let cells: HashSet<_> =
            twins.iter().filter_map(|twin| painting.door_cell(&twin.door, twin.position)).collect();
        (cells.len() == twins.len()).then_some(())
    };
    (twins.len() > 1 && are_apart().is_none()).then(|| {
        format!(
            "another marker is also the {} door of the cell {}; set `side`, `cell` or `storey`",
            door.side, door.cell
        )
    })
}
