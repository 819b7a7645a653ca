//! `AspRoom`.

use std::sync::{Arc, Mutex, PoisonError};

use asp_pcg::level::{Bounds, Cell, Room};
use asp_pcg::program::Term;
use godot::classes::Engine;
use godot::prelude::*;

use super::door::{self, AspDoor};
use super::marker::Marked;
use super::shape::Shape;
use super::survey::{Sizing, Survey};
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
    painted: bool,
    /// If above zero, the room covers each cell of this size that its sprites, polygons, panels, tiles
    /// or meshes fill, and each marker's position gives its cell. It must equal the builder's.
    #[export]
    cell_size: Vector2,
    /// The cells that the room covers, as offsets from its origin cell `(0, 0)`, which must be
    /// among them. Empty means that one cell. It is not used if the room is [member painted] or has a
    /// [member cell_size].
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

#[godot_api]
impl AspRoom {
    /// What is read from the room's scene, seen from above:
    /// - `cells`, its footprint, and `cell_size`. For a listed [member footprint], that is the size
    ///   at which it fills the scene's bounds.
    /// - `corner`: where in the scene the origin cell begins.
    /// - `doors`: by the path of each marker that is on a wall, its `side` and `cell`.
    /// - `problem`: why the room cannot be used, or an empty text.
    #[func]
    fn measure(&self) -> VarDictionary {
        let (survey, problem) = match self.survey() {
            Ok(survey) => (survey.clone(), survey.check().err()),
            Err(why) => (Arc::new(Survey::blank()), Some(why)),
        };
        let mut doors = VarDictionary::new();
        for Marked { path, door, .. } in
            survey.markers.iter().filter(|marker| marker.fault.is_none())
        {
            doors.set(
                path.as_str(),
                &vdict! { "side" => door.side.name(), "cell" => convert::vector(door.cell) },
            );
        }
        let shape = survey.shape.as_ref();
        let cells: Array<_> =
            shape.into_iter().flat_map(Shape::footprint).map(convert::vector).collect();
        vdict! {
            "cells" => &cells,
            "cell_size" => shape.map(|shape| shape.cell_size).unwrap_or_default(),
            "corner" => shape.map(|shape| shape.pivot() - shape.cell_size / 2.0).unwrap_or_default(),
            "doors" => &doors,
            "problem" => problem.unwrap_or_default(),
        }
    }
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

    pub(super) fn plain(&self) -> Result<Room, String> {
        let label = Some(self.label()).filter(|label| !label.is_empty());
        let mut room =
            Room::new(Term::from_label(&label.ok_or("it needs an id or a saved scene")?));
        room.flags = convert::labels(&self.flags);
        room.weight = self.weight;
        room.rotates = self.rotates;
        room.bounds = Bounds::new(self.min_count, self.max_count)
            .map_err(|why| format!("min_count and max_count: {why}"))?;
        room.footprint = self.listed_cells();
        room.mirrors = self.mirrors;
        room.door_bounds = Bounds::new(self.min_doors, self.max_doors)
            .map_err(|why| format!("min_doors and max_doors: {why}"))?;
        let survey = self.survey()?;
        survey.check()?;
        for listed in self.doors.filled("doors").map_err(|error| error.to_string())? {
            room.doors.push(door::read(listed.upcast_ref())?);
        }
        if let Some(shape) = survey.own_shape() {
            room.footprint = shape.footprint();
            room.doors.iter_mut().for_each(|door| door.cell = door.cell - shape.origin);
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

    fn listed_cells(&self) -> Vec<Cell> {
        let cells = Vec::from_iter(self.footprint.0.iter_shared().map(convert::cell));
        if cells.is_empty() { vec![Cell::default()] } else { cells }
    }

    pub fn sizing(&self) -> Sizing {
        match (self.painted, self.cell_size) {
            (true, _) => Sizing::Painted,
            (false, Vector2::ZERO) => Sizing::Listed(self.listed_cells()),
            (false, size) => Sizing::Measured(size),
        }
    }

    pub fn survey(&self) -> Result<Arc<Survey>, String> {
        let Some(scene) = &self.scene else { return Ok(Arc::new(Survey::blank())) };
        let mut kept = self.survey.lock().unwrap_or_else(PoisonError::into_inner);
        // In the editor a scene changes while it stays the same object.
        if let Some((id, survey)) = &*kept
            && (*id, &survey.sizing) == (scene.instance_id(), &self.sizing())
            && !Engine::singleton().is_editor_hint()
        {
            return Ok(survey.clone());
        }
        let survey = Arc::new(Survey::of(scene, self.sizing())?);
        *kept = Some((scene.instance_id(), survey.clone()));
        Ok(survey)
    }
}
