//! Makes the nodes of one level, each at its place.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use asp_pcg::level::{Cell, Level, Pose, Side};
use godot::builtin::math::ApproxEq;
use godot::prelude::*;

use super::openings::open_walls;
use super::settings::{Fittings, Settings};
use super::space::{Space, place};
use super::steps::Step;
use crate::level::{AspLevel, Survey, find_markers};

/// Two doors that differ by no more than this in height are level, in metres.
const LEVEL: f32 = 0.25;

pub(super) struct Site {
    space: Space,
    level: Arc<Level>,
    fittings: Fittings,
    /// By room id, as are `surveys`.
    scenes: HashMap<String, Gd<PackedScene>>,
    surveys: HashMap<String, Arc<Survey>>,
    /// The ids of the rooms whose doors have been seen to differ in height.
    uneven: HashSet<[String; 2]>,
}

impl Site {
    /// Finds what can go wrong before anything is built or cleared.
    pub fn new(resource: &AspLevel, settings: &Settings) -> Result<Self, String> {
        let (level, fittings) = (resource.plain().clone(), settings.fittings()?);
        let rooms = [&resource.room_set, &settings.rooms].map(|rooms| rooms.0.iter_shared());
        let mut known: HashMap<_, _> = (rooms.into_iter().flatten().flatten())
            .filter_map(|room| {
                Some((room.bind().label(), (room.bind().scene.clone()?, room.clone())))
            })
            .collect();
        let (mut scenes, mut surveys, size) =
            (HashMap::new(), HashMap::new(), settings.space.cell_size);
        for room in &level.rooms {
            let id = &room.room_id;
            if !scenes.contains_key(id) {
                let (scene, resource) = known.remove(id).ok_or_else(|| {
                    format!(
                        "the room `{id}` has no scene; add an AspRoom with that id and a scene to \
                         `rooms`"
                    )
                })?;
                settings.check_root(&scene, &format!("the scene of the room `{id}`"))?;
                scenes.insert(id.clone(), scene);
                if resource.bind().painted {
                    let survey = resource
                        .bind()
                        .survey()
                        .map_err(|why| format!("the room `{id}`: {why}"))?;
                    if let Some(tile) = survey
                        .painting
                        .as_ref()
                        .map(|it| it.tile)
                        .filter(|tile| !tile.approx_eq(&size))
                    {
                        return Err(format!(
                            "the room `{id}` is painted in tiles of {tile}, so cell_size must be that, not {size}"
                        ));
                    }
                    surveys.insert(id.clone(), survey);
                }
            }
            if room.turns % 2 == 1 && size.x != size.y {
                return Err(format!(
                    "the room `{id}` is turned, which needs a square cell_size, not {size}"
                ));
            }
        }
        Ok(Self { space: settings.space, level, fittings, scenes, surveys, uneven: HashSet::new() })
    }

    pub fn parent(&self, step: Step) -> Option<Step> {
        step.parent(&self.level)
    }

    /// `None` for a door or a wall that has no scene. Rooms must come first.
    pub fn make(&mut self, step: Step) -> Result<Option<Gd<Node>>, String> {
        let turned = |side: Side| Pose {
            turns: if side.is_hatch() { 0 } else { side as u8 },
            mirrored: false,
        };
        let (scene, point, pose) = match step {
            Step::Storey(_) if self.space.storey_height.is_some() => {
                return Ok(Some(Node3D::new_alloc().upcast()));
            }
            Step::Storey(_) => return Ok(Some(Node2D::new_alloc().upcast())),
            Step::Room(index) => {
                let room = &self.level.rooms[index];
                let painting = self.surveys.get(&room.room_id).and_then(|it| it.painting.as_ref());
                (
                    self.scenes.get(&room.room_id),
                    self.space.locate(room, painting, Vector3::ZERO),
                    room.pose(),
                )
            }
            Step::Door(index) => {
                let link = &self.level.links[index];
                let beyond = link.cell.beside(link.side);
                let near = self.doorway(link.rooms[0], link.cell, link.side, link.width);
                let far = self.doorway(link.rooms[1], beyond, link.side.opposite(), link.width);
                let rooms = link.rooms.map(|room| self.level.rooms[room].room_id.clone());
                let step = (near.0.y - far.0.y).abs();
                if near.1
                    && far.1
                    && !link.side.is_hatch()
                    && step > LEVEL
                    && self.uneven.insert(rooms.clone())
                {
                    let [room, other] = rooms;
                    godot_warn!(
                        "the doors between the rooms `{room}` and `{other}` differ in height by {step}; put a door of an upper floor on the next `storey`, in a room of more `storeys`, and check storey_height"
                    );
                }
                let side = if link.direction < 0 { link.side.opposite() } else { link.side };
                (self.fittings.door(link), (near.0 + far.0) / 2.0, turned(side))
            }
            Step::Wall(room, slot) => {
                let doorway = &self.level.rooms[room].doorways[slot];
                let (point, _) = self.doorway(room, doorway.cell, doorway.side, doorway.width);
                (self.fittings.wall(doorway), point, turned(doorway.side))
            }
        };
        let Some(scene) = scene else { return Ok(None) };
        let broken = || format!("the scene {} cannot be instantiated", scene.get_path());
        let node = scene.instantiate().ok_or_else(broken)?;
        if let Step::Room(index) = step {
            let room = &self.level.rooms[index];
            let marked = || {
                Arc::new(Survey {
                    markers: find_markers(&node).unwrap_or_default(),
                    painting: None,
                })
            };
            let survey = self.surveys.entry(room.room_id.clone()).or_insert_with(marked);
            survey
                .painting
                .iter()
                .for_each(|painting| open_walls(&node, room, painting, self.space.storey_height));
        }
        place(&node, point, pose);
        Ok(Some(node))
    }

    /// The middle of a doorway: by its marker, if it has one, which it also tells. In a painted room that
    /// gives only the height.
    fn doorway(&self, room: usize, cell: Cell, side: Side, width: u32) -> (Vector3, bool) {
        let (room, space) = (&self.level.rooms[room], self.space);
        let Survey { markers, painting } = &*self.surveys[&room.room_id];
        let marked = markers.iter().find_map(|marker| {
            let door = &marker.door;
            let step = door.places().position(|at| {
                room.pose().door(at, door.side, door.width) == (cell - room.cell, side)
            })?;
            let slid = space.extent(door.side.along()) * (step as f32 - door.slide as f32 / 2.0);
            Some(space.locate(room, None, marker.position + slid))
        });
        let middle =
            space.wall_center(cell, side) + space.extent(side.along()) * (width - 1) as f32 / 2.0;
        match marked {
            Some(point) if painting.is_some() => (Vector3 { y: point.y, ..middle }, true),
            _ => (marked.unwrap_or(middle), marked.is_some()),
        }
    }
}
