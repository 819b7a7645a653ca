//! `AspRoom`.

use std::sync::{Mutex, PoisonError};

use asp_pcg::Error;
use asp_pcg::level::{Bounds, Door, Room};
use asp_pcg::program::Term;
use godot::classes::Engine;
use godot::prelude::*;

use super::door::{self, AspDoor};
use super::marker::find_markers;
use crate::convert::{self, List};

/// An `Array[AspRoom]` property.
pub type Rooms = List<Option<Gd<AspRoom>>>;

/// A kind of room that levels are built from. A level may use it many times.
///
/// Give it a scene with an [AspDoorMarker2D] or [AspDoorMarker3D] in each doorway, and the doors
/// are read from there.
///
/// ```gdscript
/// var lair := AspRoom.new()
/// lair.scene = preload("res://rooms/lair.tscn")
/// lair.flags = ["boss"]
/// generator.rooms.append(lair)
/// ```
#[derive(GodotClass)]
#[class(tool, init, base = Resource)]
pub struct AspRoom {
    /// What rules and levels call the room. If empty, the scene's file name is used. In rules, an
    /// id such as `hall` or `7` is written as it is, and any other in double quotes.
    #[export]
    id: StringName,
    /// What a builder instantiates for the room.
    #[export]
    pub scene: Option<Gd<PackedScene>>,
    /// Labels for rules and for [member AspGenerator.flag_bounds], such as `boss`. A level starts
    /// in a room with the flag `initial`, if any room has it.
    #[export]
    flags: PackedStringArray,
    /// How often the room is picked, relative to others that fit the same place. At 0 it is used
    /// only where nothing else will do.
    #[export(range = (0.0, 10.0, 0.01, or_greater))]
    #[init(val = 1.0)]
    weight: f64,
    /// The fewest times that a level holds the room.
    #[export_group(name = "Count")]
    #[export(range = (0.0, 20.0, or_greater))]
    min_count: i64,
    /// The most times that a level holds the room, or -1 for no limit.
    #[export(range = (-1.0, 20.0, or_greater))]
    #[init(val = -1)]
    max_count: i64,
    /// The cells that the room covers, as offsets from its origin cell `(0, 0)`, which must be
    /// among them. Empty means that one cell.
    #[export_group(name = "Shape")]
    #[export]
    footprint: List<Vector2i>,
    /// Whether the room may also be placed in quarter turns about its origin cell. This needs
    /// square cells.
    #[export]
    rotates: bool,
    /// Doors in addition to the scene's markers.
    #[export]
    doors: List<Option<Gd<AspDoor>>>,
    /// The doors of the scene with this id, which would otherwise be instantiated for every call.
    marked: Mutex<Option<(InstanceId, Vec<Door>)>>,
}

/// The rooms of a `rooms` property as plain data.
pub fn plain_rooms(rooms: &Rooms) -> asp_pcg::Result<Vec<Room>> {
    let rooms = rooms.filled("rooms")?;
    let plain = |(index, room): (usize, &Gd<AspRoom>)| {
        let room = room.bind();
        room.plain()
            .map_err(|why| Error::input(format!("rooms[{index}] (`{}`): {why}", room.label())))
    };
    rooms.iter().enumerate().map(plain).collect()
}

impl AspRoom {
    /// The id that levels know the room by.
    pub fn label(&self) -> String {
        match &self.scene {
            Some(scene) if self.id.is_empty() => {
                scene.get_path().get_file().get_basename().to_string()
            }
            _ => self.id.to_string(),
        }
    }

    fn plain(&self) -> Result<Room, String> {
        let label = Some(self.label()).filter(|label| !label.is_empty());
        let mut room =
            Room::new(Term::from_label(&label.ok_or("it needs an id or a saved scene")?));
        room.flags =
            self.flags.as_slice().iter().map(|flag| Term::from_label(&flag.to_string())).collect();
        room.weight = self.weight;
        room.rotates = self.rotates;
        room.bounds = Bounds::new(self.min_count, self.max_count)
            .map_err(|why| format!("min_count and max_count: {why}"))?;
        if !self.footprint.0.is_empty() {
            room.footprint = self.footprint.0.iter_shared().map(convert::cell).collect();
        }
        room.doors = self.marked_doors()?;
        for listed in self.doors.filled("doors").map_err(|error| error.to_string())? {
            room.doors.push(door::read(listed.upcast_ref())?);
        }
        Ok(room)
    }

    fn marked_doors(&self) -> Result<Vec<Door>, String> {
        let Some(scene) = &self.scene else { return Ok(Vec::new()) };
        let mut marked = self.marked.lock().unwrap_or_else(PoisonError::into_inner);
        // In the editor a scene changes while it stays the same object.
        if let Some((id, doors)) = &*marked
            && *id == scene.instance_id()
            && !Engine::singleton().is_editor_hint()
        {
            return Ok(doors.clone());
        }
        let root = scene
            .can_instantiate()
            .then(|| scene.instantiate())
            .flatten()
            .ok_or("its scene cannot be instantiated")?;
        let markers = find_markers(&root);
        root.free();
        let doors: Vec<_> = markers?.into_iter().map(|marker| marker.door).collect();
        *marked = Some((scene.instance_id(), doors.clone()));
        Ok(doors)
    }
}
