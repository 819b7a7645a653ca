//! `AspDoor`.

use asp_pcg::level::{Door, Side};
use asp_pcg::program::Term;
use godot::prelude::*;

use crate::convert;

/// A side as the inspector offers it.
pub(super) const SIDES: &str = "north,east,south,west";

/// A door of an [AspRoom], listed by hand. Rooms with a scene use door markers instead.
///
/// ```gdscript
/// room.doors = [AspDoor.create("north"), AspDoor.create("east", Vector2i(1, 0))]
/// ```
#[derive(GodotClass)]
#[class(tool, init, base = Resource)]
pub struct AspDoor {
    /// The wall that the door is in: `"north"`, `"east"`, `"south"` or `"west"`.
    #[export]
    #[var(hint = ENUM, hint_string = SIDES)]
    #[init(val = "north".into())]
    side: GString,
    /// The cell of the room's footprint that the door is in.
    #[export]
    cell: Vector2i,
    /// A door meets only a door of its own kind.
    #[export]
    #[init(val = Door::PLAIN.into())]
    kind: StringName,
    /// Whether the door may be sealed instead of met by another.
    #[export]
    optional: bool,
    /// How many cells wide the door is, from [member cell] east or south. It meets only a door that
    /// is as wide.
    #[export(range = (1.0, 8.0, or_greater))]
    #[init(val = 1)]
    width: i64,
    /// By how many cells the door may move east or south along its wall.
    #[export(range = (0.0, 20.0, or_greater))]
    slide: i64,
}

#[godot_api]
impl AspDoor {
    /// A door with these properties.
    #[func]
    fn create(
        side: GString,
        #[opt(default = Vector2i::ZERO)] cell: Vector2i,
        #[opt(default = Door::PLAIN)] kind: StringName,
        #[opt(default = false)] optional: bool,
    ) -> Gd<Self> {
        Gd::from_object(Self { side, cell, kind, optional, width: 1, slide: 0 })
    }
}

/// The door that a resource or a marker describes. Both have the same properties.
pub(super) fn read(object: &Object) -> Result<Door, String> {
    let side: Side = object.get("side").to_string().parse()?;
    let kind = Some(object.get("kind").to_string()).filter(|kind| !kind.is_empty());
    let cells = |property: &str| {
        let value = object.get(property);
        value
            .try_to()
            .map_err(|_| format!("its {property} is {value}, which is no number of cells"))
    };
    Ok(Door {
        width: cells("width")?,
        slide: cells("slide")?,
        cell: convert::cell(object.get("cell").try_to().unwrap_or_default()),
        kind: Term::from_label(kind.as_deref().unwrap_or(Door::PLAIN)),
        optional: object.get("optional").booleanize(),
        side,
    })
}
