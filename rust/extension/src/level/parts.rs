//! `AspPlacement`, `AspDoorway` and `AspLink`: read-only parts of a level.

use std::sync::Arc;

use asp_pcg::level::{Doorway, Level};
use godot::prelude::*;

use crate::convert::{strings, vector, vector_3d};

/// One room of an [AspLevel]: which it is, where, and how it is joined to others.
///
/// ```gdscript
/// for room: AspPlacement in level.rooms:
///     print(room.room_id, " at ", room.cell, " opens to the ", room.doors)
/// ```
#[derive(GodotClass)]
#[class(tool, no_init, base = RefCounted)]
pub struct AspPlacement {
    /// Its position in [member AspLevel.rooms].
    #[var(no_set)]
    pub index: i64,
    /// The [member AspRoom.id] of the room.
    #[var(no_set)]
    room_id: StringName,
    /// Where the room's origin cell lies. Rules know the placed room by this cell.
    #[var(no_set)]
    cell: Vector2i,
    /// The storey of that cell, from 0 up.
    #[var(no_set)]
    storey: i64,
    /// All cells that the room covers, each with its storey as `z`.
    #[var(no_set, get)]
    cells_3d: PhantomVar<Array<Vector3i>>,
    /// All cells that the room covers, seen from above.
    #[var(no_set)]
    cells: Array<Vector2i>,
    /// Quarter turns clockwise about the origin cell, from 0 to 3.
    #[var(no_set)]
    turns: i64,
    /// The same turn in radians, clockwise as in 2D.
    #[var(no_set)]
    rotation: f64,
    /// Whether east and west were swapped before the room was turned.
    #[var(no_set)]
    mirrored: bool,
    /// The node of the [AspPlan] that the room is. Empty for a corridor, and with no plan.
    #[var(no_set)]
    plan_node: StringName,
    /// For a corridor of a plan, the two nodes that its passage joins. Else empty.
    #[var(no_set)]
    plan_passage: PackedStringArray,
    /// The room's flags.
    #[var(no_set)]
    flags: PackedStringArray,
    /// The side of each open door, after turning: `"north"`, `"east"`, `"south"`, `"west"`, `"up"` or `"down"`.
    #[var(no_set)]
    doors: PackedStringArray,
    /// All its doors in full, open or sealed.
    #[var(no_set, get)]
    doorways: PhantomVar<Array<Gd<AspDoorway>>>,
    /// The fewest doors between this room and the start room.
    #[var(no_set)]
    distance: i64,
    /// The numbers of the keys that lie in the room. See [member AspLink.lock].
    #[var(no_set)]
    keys: PackedInt32Array,
    /// Their names, in the same order. A key with none has its number.
    #[var(no_set)]
    key_names: PackedStringArray,
    level: Arc<Level>,
}

#[godot_api]
impl AspPlacement {
    #[func]
    fn get_doorways(&self) -> Array<Gd<AspDoorway>> {
        self.level.rooms[self.index as usize].doorways.iter().map(AspDoorway::new).collect()
    }

    #[func]
    fn get_cells_3d(&self) -> Array<Vector3i> {
        self.level.rooms[self.index as usize].cells.iter().copied().map(vector_3d).collect()
    }
}

impl AspPlacement {
    pub(super) fn new(index: usize, level: &Arc<Level>) -> Gd<Self> {
        let room = &level.rooms[index];
        let mut cells = Vec::from_iter(room.cells.iter().map(|cell| cell.on(0)));
        // Those above each other follow each other.
        cells.dedup();
        Gd::from_object(Self {
            index: index as i64,
            room_id: StringName::from(&room.room_id),
            cell: vector(room.cell),
            storey: room.cell.z.into(),
            cells_3d: PhantomVar::default(),
            cells: cells.into_iter().map(vector).collect(),
            turns: room.turns.into(),
            rotation: f64::from(room.turns) * std::f64::consts::FRAC_PI_2,
            mirrored: room.mirrored,
            plan_node: room.plan_node.as_deref().unwrap_or_default().into(),
            plan_passage: strings(room.plan_passage.iter().flatten()),
            flags: strings(&room.flags),
            doors: strings(room.open_sides().map(|side| side.name())),
            doorways: PhantomVar::default(),
            distance: room.distance.into(),
            keys: room.keys.iter().map(|&key| key as i32).collect(),
            key_names: names(&room.keys, level),
            level: level.clone(),
        })
    }
}

/// A door of an [AspPlacement], after the room's turn.
///
/// ```gdscript
/// for doorway: AspDoorway in level.start.doorways:
///     print(doorway.side, " is sealed" if doorway.sealed else " is open")
/// ```
#[derive(GodotClass)]
#[class(tool, no_init, base = RefCounted)]
pub struct AspDoorway {
    /// The grid cell that the door is in.
    #[var(no_set)]
    cell: Vector2i,
    /// The wall of that cell: `"north"`, `"east"`, `"south"`, `"west"`, `"up"` or `"down"`.
    #[var(no_set)]
    side: GString,
    /// The storey of that cell.
    #[var(no_set)]
    storey: i64,
    /// Whether it stands open to the outside.
    #[var(no_set)]
    outside: bool,
    /// The door's kind.
    #[var(no_set)]
    kind: StringName,
    /// How many cells wide it is, from [member cell] east or south.
    #[var(no_set)]
    width: i64,
    /// Whether it leads nowhere, as an optional door may, and any door of a grown floor.
    #[var(no_set)]
    sealed: bool,
    /// Its position in [member AspLevel.links], or -1 if it is sealed or leads outside.
    #[var(no_set)]
    link: i64,
}

impl AspDoorway {
    pub fn new(doorway: &Doorway) -> Gd<Self> {
        Gd::from_object(Self {
            cell: vector(doorway.cell),
            side: doorway.side.name().into(),
            kind: StringName::from(&doorway.kind),
            width: doorway.width.into(),
            storey: doorway.cell.z.into(),
            outside: doorway.outside,
            sealed: doorway.is_sealed(),
            link: doorway.link.map_or(-1, |link| link as i64),
        })
    }
}

/// A way between two rooms of an [AspLevel], where two doors meet.
///
/// ```gdscript
/// for link: AspLink in level.links:
///     draw_line(level.rooms[link.from].cell * 16, level.rooms[link.to].cell * 16, Color.WHITE)
/// ```
#[derive(GodotClass)]
#[class(tool, no_init, base = RefCounted)]
pub struct AspLink {
    /// Its position in [member AspLevel.links].
    #[var(no_set)]
    pub index: i64,
    /// The position in [member AspLevel.rooms] of the room that is no farther from the start.
    #[var(no_set)]
    from: i64,
    /// The position of the other room.
    #[var(no_set)]
    to: i64,
    /// The cell of the [member from] room that the door is in.
    #[var(no_set)]
    cell: Vector2i,
    /// The wall of that cell: `"north"`, `"east"`, `"south"`, `"west"`, `"up"` or `"down"`.
    #[var(no_set)]
    side: GString,
    /// The kind of both doors.
    #[var(no_set)]
    kind: StringName,
    /// How many cells wide they are, from [member cell] east or south.
    #[var(no_set)]
    width: i64,
    /// The number of the key that opens it, from 1, or 0 if it has no lock.
    #[var(no_set)]
    lock: i64,
    /// The name of that key, or else its number as text. Empty if it has no lock.
    #[var(no_set)]
    key_name: StringName,
    /// The storey of [member cell].
    #[var(no_set)]
    storey: i64,
    /// 1 if it leads from [member from] to [member to], -1 if the other way, and 0 if it has no
    /// direction.
    #[var(no_set)]
    direction: i64,
    /// Whether it can be passed only in its [member direction].
    #[var(no_set)]
    one_way: bool,
    /// Whether it is barred until it has been passed in its [member direction].
    #[var(no_set)]
    shortcut: bool,
    /// The names of the keys or abilities that its doors need on the way from [member from] to
    /// [member to].
    #[var(no_set)]
    needs: PackedStringArray,
    /// The same on the way back.
    #[var(no_set)]
    needs_back: PackedStringArray,
}

impl AspLink {
    pub(super) fn new(index: usize, level: &Level) -> Gd<Self> {
        let link = &level.links[index];
        Gd::from_object(Self {
            index: index as i64,
            from: link.rooms[0] as i64,
            to: link.rooms[1] as i64,
            cell: vector(link.cell),
            side: link.side.name().into(),
            kind: StringName::from(&link.kind),
            width: link.width.into(),
            lock: link.lock.map_or(0, i64::from),
            key_name: StringName::from(
                &link.lock.map(|key| level.key_name(key)).unwrap_or_default(),
            ),
            storey: link.cell.z.into(),
            direction: link.direction.into(),
            one_way: link.one_way,
            shortcut: link.shortcut,
            needs: names(&link.needs[0], level),
            needs_back: names(&link.needs[1], level),
        })
    }
}

fn names(keys: &[u32], level: &Level) -> PackedStringArray {
    strings(keys.iter().map(|&key| level.key_name(key)))
}
