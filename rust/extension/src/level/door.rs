//! `AspDoor`.

use asp_pcg::level::{Door, Side};
use asp_pcg::program::Term;
use godot::prelude::*;

use crate::convert;

/// Sides and roles as the inspector offers them.
pub(super) const SIDES: &str = "north,east,south,west,up,down";
pub(super) const ROLES: &str = "none,entrance,exit,one_way,shortcut,outside";
pub(super) const NO_ROLE: &str = "none";

/// A door of an [AspRoom], listed by hand. Rooms with a scene use door markers instead.
///
/// ```gdscript
/// room.doors = [AspDoor.create("north"), AspDoor.create("east", Vector2i(1, 0))]
/// ```
#[derive(GodotClass)]
#[class(tool, init, base = Resource)]
pub struct AspDoor {
    /// The wall that the door is in: `"north"`, `"east"`, `"south"` or `"west"`, or for a
    /// hatch `"up"` or `"down"`.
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
        let (storey, needs, exit_needs) = Default::default();
        Gd::from_object(Self {
            side,
            cell,
            kind,
            optional,
            width: 1,
            slide: 0,
            storey,
            role: NO_ROLE.into(),
            needs,
            exit_needs,
        })
    }
}

/// The door that a resource or a marker describes. Both have the same properties.
pub fn read(object: &Object) -> Result<Door, String> {
    let side: Side = object.get("side").to_string().parse()?;
    let kind = Some(object.get("kind").to_string()).filter(|kind| !kind.is_empty());
    let cells = |property: &str| {
        let value = object.get(property);
        value
            .try_to()
            .map_err(|_| format!("its {property} is {value}, which is no number of cells"))
    };
    let role =
        Some(object.get("role").to_string()).filter(|role| !["", NO_ROLE].contains(&role.as_str()));
    let keys = |property: &str| convert::labels(&object.get(property).try_to().unwrap_or_default());
    Ok(Door {
        width: cells("width")?,
        slide: cells("slide")?,
        cell: convert::cell(object.get("cell").try_to().unwrap_or_default())
            .on(convert::storey(object.get("storey").try_to().unwrap_or_default())),
        role: role.map(|role| role.parse()).transpose()?,
        needs: keys("needs"),
        exit_needs: keys("exit_needs"),
        kind: Term::from_label(kind.as_deref().unwrap_or(Door::PLAIN)),
        optional: object.get("optional").booleanize(),
        side,
    })
}
