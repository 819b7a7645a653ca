//! `AspRoom`.

use std::sync::{Arc, Mutex, PoisonError};

use asp_pcg::Error;
use asp_pcg::level::{Bounds, Room};
use asp_pcg::program::Term;
use godot::classes::Engine;
use godot::prelude::*;

use super::door::{self, AspDoor};
use super::survey::Survey;
use crate::convert::{self, List};

/// An `Array[AspRoom]` property.
pub type Rooms = List<Option<Gd<AspRoom>>>;

const MOST_STOREYS: i64 = 100;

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
    /// Whether the scene is painted on [TileMapLayer]s or [GridMap]s, with one tile to a cell. Paint
    /// its walls whole. The tiles then give the footprint, each marker's position gives its cell, and a
    /// builder opens the wall where a door is used.
    #[export_group(name = "Shape")]
    #[export]
    pub painted: bool,
    /// The cells that the room covers, as offsets from its origin cell `(0, 0)`, which must be
    /// among them. Empty means that one cell. It is not used if the room is [member painted].
    #[export]
    footprint: List<Vector2i>,
    /// How many storeys the room spans, from its origin up. Each has the same footprint.
    #[export(range = (1.0, 4.0, or_greater))]
    #[init(val = 1)]
    storeys: i64,
    /// Whether the room may also be placed in quarter turns about its origin cell. This needs
    /// square cells.
    #[export]
    rotates: bool,
    /// Whether the room may also be placed with east and west swapped, as suits a side view.
    #[export]
    mirrors: bool,
    /// Doors in addition to the scene's markers.
    #[export_group(name = "Doors")]
    #[export]
    doors: List<Option<Gd<AspDoor>>>,
    /// The fewest of its doors that are open.
    #[export(range = (0.0, 8.0, or_greater))]
    min_doors: i64,
    /// The most of its doors that are open, or -1 for no limit.
    #[export(range = (-1.0, 8.0, or_greater))]
    #[init(val = -1)]
    max_doors: i64,
    /// Of the scene with this id, which would otherwise be instantiated for every call.
    survey: Mutex<Option<(InstanceId, Arc<Survey>)>>,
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
        room.flags = convert::labels(&self.flags);
        room.weight = self.weight;
        room.rotates = self.rotates;
        room.bounds = Bounds::new(self.min_count, self.max_count)
            .map_err(|why| format!("min_count and max_count: {why}"))?;
        if !self.footprint.0.is_empty() {
            room.footprint = self.footprint.0.iter_shared().map(convert::cell).collect();
        }
        room.mirrors = self.mirrors;
        room.door_bounds = Bounds::new(self.min_doors, self.max_doors)
            .map_err(|why| format!("min_doors and max_doors: {why}"))?;
        let survey = self.survey()?;
        for listed in self.doors.filled("doors").map_err(|error| error.to_string())? {
            room.doors.push(door::read(listed.upcast_ref())?);
        }
        if let Some(painting) = &survey.painting {
            room.footprint = painting.cells.iter().map(|&cell| cell - painting.origin).collect();
            room.doors.iter_mut().for_each(|door| door.cell = door.cell - painting.origin);
        }
        if !(1..=MOST_STOREYS).contains(&self.storeys) {
            return Err(format!("storeys is {}; give 1 to {MOST_STOREYS}", self.storeys));
        }
        room.footprint = (0..self.storeys as i32)
            .flat_map(|storey| room.footprint.iter().map(move |cell| cell.on(storey)))
            .collect();
        room.doors.extend(survey.markers.iter().map(|marker| marker.door.clone()));
        Ok(room)
    }

    pub fn survey(&self) -> Result<Arc<Survey>, String> {
        let Some(scene) = &self.scene else { return Ok(Arc::default()) };
        let mut kept = self.survey.lock().unwrap_or_else(PoisonError::into_inner);
        // In the editor a scene changes while it stays the same object.
        if let Some((id, survey)) = &*kept
            && (*id, survey.painting.is_some()) == (scene.instance_id(), self.painted)
            && !Engine::singleton().is_editor_hint()
        {
            return Ok(survey.clone());
        }
        let survey = Arc::new(Survey::of(scene, self.painted)?);
        *kept = Some((scene.instance_id(), survey.clone()));
        Ok(survey)
    }
}
