//! Makes the nodes of one level, each at its place.

use std::collections::HashMap;
use std::sync::Arc;

use asp_pcg::level::{Cell, Level, Side};
use godot::prelude::*;

use super::settings::{Fittings, Settings};
use super::space::{Space, place};
use super::steps::Step;
use crate::level::{AspLevel, Marked, find_markers};

pub(super) struct Site {
    space: Space,
    level: Arc<Level>,
    fittings: Fittings,
    /// By room id, as are `markers`.
    scenes: HashMap<String, Gd<PackedScene>>,
    markers: HashMap<String, Vec<Marked>>,
}

impl Site {
    /// Finds what can go wrong before anything is built or cleared.
    pub fn new(resource: &AspLevel, settings: &Settings) -> Result<Self, String> {
        let (level, fittings) = (resource.plain().clone(), settings.fittings()?);
        let rooms = [&resource.room_set, &settings.rooms].map(|rooms| rooms.0.iter_shared());
        let mut known: HashMap<_, _> = (rooms.into_iter().flatten().flatten())
            .filter_map(|room| Some((room.bind().label(), room.bind().scene.clone()?)))
            .collect();
        let (mut scenes, size) = (HashMap::new(), settings.space.cell_size);
        for room in &level.rooms {
            let id = &room.room_id;
            if !scenes.contains_key(id) {
                let scene = known.remove(id).ok_or_else(|| {
                    format!(
                        "the room `{id}` has no scene; add an AspRoom with that id and a scene to \
                         `rooms`"
                    )
                })?;
                settings.check_root(&scene, &format!("the scene of the room `{id}`"))?;
                scenes.insert(id.clone(), scene);
            }
            if room.turns % 2 == 1 && size.x != size.y {
                return Err(format!(
                    "the room `{id}` is turned, which needs a square cell_size, not {size}"
                ));
            }
        }
        Ok(Self { space: settings.space, level, fittings, scenes, markers: HashMap::new() })
    }

    /// `None` for a door or a wall that has no scene. Rooms must come first.
    pub fn make(&mut self, step: Step) -> Result<Option<Gd<Node>>, String> {
        let (scene, point, turns) = match step {
            Step::Room(index) => {
                let room = &self.level.rooms[index];
                (self.scenes.get(&room.room_id), self.space.locate(room, Vector3::ZERO), room.turns)
            }
            Step::Door(index) => {
                let link = &self.level.links[index];
                let beyond = link.cell.beside(link.side);
                let near = self.doorway(link.rooms[0], link.cell, link.side);
                let far = self.doorway(link.rooms[1], beyond, link.side.opposite());
                (self.fittings.door(link), (near + far) / 2.0, link.side as u8)
            }
            Step::Wall(room, slot) => {
                let doorway = &self.level.rooms[room].doorways[slot];
                let point = self.doorway(room, doorway.cell, doorway.side);
                (self.fittings.wall(doorway), point, doorway.side as u8)
            }
        };
        let Some(scene) = scene else { return Ok(None) };
        let broken = || format!("the scene {} cannot be instantiated", scene.get_path());
        let node = scene.instantiate().ok_or_else(broken)?;
        if let Step::Room(index) = step {
            let markers = self.markers.entry(self.level.rooms[index].room_id.clone());
            markers.or_insert_with(|| find_markers(&node).unwrap_or_default());
        }
        place(&node, point, turns);
        Ok(Some(node))
    }

    /// Where a door's marker lies, or the middle of its wall if it has none.
    fn doorway(&self, room: usize, cell: Cell, side: Side) -> Vector3 {
        let (room, space) = (&self.level.rooms[room], self.space);
        let drawn = ((cell - room.cell).turned(4 - room.turns), side.turned(4 - room.turns));
        let marker = self.markers[&room.room_id]
            .iter()
            .find(|marker| (marker.door.cell, marker.door.side) == drawn);
        marker.map_or_else(
            || space.wall_center(cell, side),
            |marker| space.locate(room, marker.position),
        )
    }
}
