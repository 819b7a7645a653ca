//! `AspRoom`.

use std::sync::{Arc, Mutex, PoisonError};

use asp_pcg::level::{Bounds, Cell, Door, Room, Side};
use asp_pcg::program::Term;
use godot::classes::Engine;
use godot::prelude::*;

use super::door::{self, AspDoor};
use super::room_layout::Outline;
use super::{measure, room_layout};
use crate::convert::{self, List};
use crate::reading::{self, Description, Sizing};

/// An `Array[AspRoom]` property.
pub type Rooms = List<Option<Gd<AspRoom>>>;

const MOST_STOREYS: i64 = 100;
/// The metadata of the engine in which the editor plugin notes when a file last changed.
const FILE_CHANGES: &str = "_asp_file_changes";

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
    /// Whether the scene is painted on [TileMapLayer]s or [GridMap]s, with one tile to a cell. The
    /// tiles then give the footprint, and each marker's position gives its cell. A builder opens the wall
    /// where a door is used, and walls up an opening where one is not.
    #[export_group(name = "Shape")]
    #[export]
    painted: bool,
    /// If above zero, the room covers each cell of this size that its sprites, polygons, panels, tiles
    /// or meshes fill, and each marker's position gives its cell. It must equal the builder's.
    /// In a [member painted] room it only picks the layer that has the walls, if layers differ in tile size.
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
    /// Whether a [member painted] 2D room turns and mirrors by moving its tiles and sprites, which so
    /// stay upright. Rooms of isometric tiles always do.
    #[export]
    pub upright: bool,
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
    /// The scene would otherwise be instantiated and read for every call.
    read: Mutex<Option<(Reading, Arc<Description>)>>,
    outlined: Mutex<Option<Outlined>>,
}

/// An outline, with all that it was made from.
struct Outlined {
    description: Arc<Description>,
    doors: Vec<(String, Door)>,
    overlap: i32,
    outline: Arc<Outline>,
}

/// All that a description depends on.
#[derive(PartialEq)]
struct Reading {
    scene: InstanceId,
    sizing: Sizing,
    storeys: i64,
    /// In the editor a scene and its tile sets change while they stay the same objects. So a description
    /// holds until a file changes, or if the scene has none or the plugin is off, for this frame.
    moment: Option<(Result<i64, u64>, Option<InstanceId>)>,
}

#[godot_api]
impl AspRoom {
    /// What is read from the room's scene, seen from above:
    /// - `cells`, its footprint, and `cell_size`. For a listed [member footprint], that is the size
    ///   at which it fills the scene's bounds.
    /// - `corner`: where in the scene the origin cell begins. `transform` leads from cells to the
    ///   scene, and holds for `isometric` tiles too.
    /// - `parts`: for `floor`, `wall`, `obstacle`, `prop` and `air`, the Rect2s that they cover, in cells.
    /// - `openings`: each gap in its outer walls, as a `side`, `cell`, `width`, `storey` and `position`,
    ///   and whether it `has_door`.
    /// - `door_cells`: by side, the cells where a doorway could lead through a painted wall.
    /// - `doors`: by the path of each marker that is on a wall, its `side` and `cell`.
    /// - `floor_height`, and whether it `lacks_collisions`, in 3D; whether it is `y_sorted`, in 2D.
    /// - `problem`: why the room cannot be used, or an empty text. `warnings` says what else is wrong,
    ///   and what was only guessed.
    #[func]
    fn measure(&self) -> VarDictionary {
        let (description, problem) = match self.description() {
            Ok(description) => (description.clone(), self.outline(&description, 0).err()),
            Err(why) => (Arc::new(Description::blank()), Some(why)),
        };
        let mut found =
            measure::dictionary(&description, &self.named_doors(&description).unwrap_or_default());
        found.set("problem", problem.unwrap_or_default());
        found.set("warnings", &convert::strings(self.warnings(&description)));
        found
    }

    /// The [member cell_size] that suits `scenes`, or zero if none is found. For rooms that are painted,
    /// it is the size of the tiles that collide. For a 3D kit it is the largest square that fits all their
    /// floors, and has their openings in the middle of cells.
    #[func]
    fn guess_cell_size(scenes: VarArray) -> Vector2 {
        let scenes = Vec::from_iter(scenes.iter_shared().filter_map(|scene| scene.try_to().ok()));
        reading::guess_cell_size(&scenes).unwrap_or_default()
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

    /// With the places that its doors skip.
    pub(super) fn plain(&self, overlap: i32) -> Result<(Room, Vec<(Cell, Side)>), String> {
        let label = Some(self.label()).filter(|label| !label.is_empty());
        let mut room =
            Room::new(Term::from_label(&label.ok_or("it needs an id or a saved scene")?));
        room.flags = convert::labels(&self.flags);
        room.weight = self.weight;
        room.rotates = self.rotates;
        room.bounds = Bounds::new(self.min_count, self.max_count)
            .map_err(|why| format!("min_count and max_count: {why}"))?;
        room.mirrors = self.mirrors;
        room.door_bounds = Bounds::new(self.min_doors, self.max_doors)
            .map_err(|why| format!("min_doors and max_doors: {why}"))?;
        let outline = self.outline(&self.description()?, overlap)?;
        let cells = outline.footprint.clone().unwrap_or_else(|| self.listed_cells());
        room.footprint = (0..self.storeys as i32)
            .flat_map(|storey| cells.iter().map(move |cell| cell.on(storey)))
            .collect();
        room.doors.clone_from(&outline.doors);
        Ok((room, outline.skipped.clone()))
    }

    fn outline(
        &self,
        description: &Arc<Description>,
        overlap: i32,
    ) -> Result<Arc<Outline>, String> {
        description.check()?;
        if !(1..=MOST_STOREYS).contains(&self.storeys) {
            return Err(format!("storeys is {}; give 1 to {MOST_STOREYS}", self.storeys));
        }
        let doors = self.named_doors(description)?;
        let mut kept = self.outlined.lock().unwrap_or_else(PoisonError::into_inner);
        let is_same = |it: &&Outlined| {
            Arc::ptr_eq(&it.description, description) && it.overlap == overlap && it.doors == doors
        };
        if let Some(earlier) = kept.as_ref().filter(is_same) {
            return Ok(earlier.outline.clone());
        }
        let outline = Arc::new(room_layout::outline(description, &doors, overlap)?);
        *kept = Some(Outlined {
            description: description.clone(),
            doors,
            overlap,
            outline: outline.clone(),
        });
        Ok(outline)
    }

    /// The listed doors and those of the markers, each with what messages call it.
    pub fn named_doors(&self, description: &Description) -> Result<Vec<(String, Door)>, String> {
        let origin = description.own_shape().map(|shape| shape.origin).unwrap_or_default();
        let mut doors = Vec::new();
        for (index, listed) in
            self.doors.filled("doors").map_err(|error| error.to_string())?.iter().enumerate()
        {
            let door = door::read(listed.upcast_ref())?;
            doors.push((format!("doors[{index}]"), Door { cell: door.cell - origin, ..door }));
        }
        let markers = description.markers.iter().filter(|marker| marker.fault.is_none());
        doors.extend(
            markers.map(|marker| (format!("the marker {}", marker.path), marker.door.clone())),
        );
        Ok(doors)
    }

    /// Why the layout was not given some of its doors.
    pub fn lost_doors(&self) -> Vec<String> {
        let Ok(description) = self.description() else { return Vec::new() };
        let verdicts = description.judge(&self.named_doors(&description).unwrap_or_default());
        let lost = verdicts
            .into_iter()
            .filter(|verdict| verdict.places.as_ref().is_some_and(Vec::is_empty));
        lost.filter_map(|verdict| Some(format!("the room `{}`: {}", self.label(), verdict.fault?)))
            .collect()
    }

    /// What is wrong with the inside of the scene, short of an error.
    pub fn warnings(&self, description: &Description) -> Vec<String> {
        let mut faults = description.faults(&self.named_doors(description).unwrap_or_default());
        if self.upright && !self.painted {
            faults.push("it is `upright`, which only a `painted` room can be".to_owned());
        }
        if self.upright && self.rotates {
            let props = description
                .painting()
                .into_iter()
                .flat_map(|painting| &painting.storeys[0].large_props);
            faults.extend(props.filter(|prop| prop.is_long()).find_map(|prop| prop.cells.iter().min()).map(|cell| {
                format!("the prop at {cell} is several tiles long, and falls apart when the room turns upright; make it a scene or one large tile")
            }));
        }
        faults.into_iter().map(|why| format!("the room `{}`: {why}", self.label())).collect()
    }

    fn listed_cells(&self) -> Vec<Cell> {
        let cells = Vec::from_iter(self.footprint.0.iter_shared().map(convert::cell));
        if cells.is_empty() { vec![Cell::default()] } else { cells }
    }

    pub fn sizing(&self) -> Sizing {
        match (self.painted, self.cell_size) {
            (true, size) => Sizing::Painted(size),
            (false, Vector2::ZERO) => Sizing::Listed(self.listed_cells()),
            (false, size) => Sizing::Measured(size),
        }
    }

    pub fn description(&self) -> Result<Arc<Description>, String> {
        let Some(scene) = &self.scene else { return Ok(Arc::new(Description::blank())) };
        let engine = Engine::singleton();
        let moment = engine.is_editor_hint().then(|| {
            let is_watched = engine.has_meta(FILE_CHANGES) && scene.get_path().ends_with("scn");
            let changes =
                is_watched.then(|| engine.get_meta(FILE_CHANGES).try_to::<i64>().ok()).flatten();
            (
                changes.ok_or(engine.get_process_frames()),
                scene.get_state().map(|state| state.instance_id()),
            )
        });
        let reading = Reading {
            scene: scene.instance_id(),
            sizing: self.sizing(),
            storeys: self.storeys,
            moment,
        };
        let mut kept = self.read.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, description)) = kept.as_ref().filter(|(earlier, _)| *earlier == reading) {
            return Ok(description.clone());
        }
        let storeys = self.storeys.clamp(1, MOST_STOREYS) as usize;
        let description = Arc::new(Description::of(scene, self.sizing(), storeys)?);
        *kept = Some((reading, description.clone()));
        Ok(description)
    }
}
