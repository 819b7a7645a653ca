//! A level under construction: makes its nodes one at a time.

use std::collections::HashMap;
use std::sync::Arc;

use asp_pcg::level::{Cell, Level, Side};
use godot::prelude::*;

use super::space::{Space, place};
use crate::convert::Table;
use crate::level::{AspDoorway, AspLevel, Marked, Rooms, find_markers};

/// A builder's properties.
pub(super) struct Settings {
    pub space: Space,
    /// The class that the root of every scene must have.
    pub root_class: &'static str,
    pub rooms: Rooms,
    pub door_scene: Option<Gd<PackedScene>>,
    pub locked_door_scene: Option<Gd<PackedScene>>,
    pub wall_scene: Option<Gd<PackedScene>>,
    pub door_scenes: Table,
    pub wall_scenes: Table,
}

/// A node that is placed but not yet in the tree.
pub(super) struct Piece {
    pub node: Gd<Node>,
    /// The builder's signal for it.
    pub signal: &'static str,
    /// The part of the level that it stands for.
    pub part: Variant,
}

enum Step {
    Room(usize),
    Door(usize),
    /// A room and one of its doorways.
    Wall(usize, usize),
}

pub(super) struct Site {
    settings: Settings,
    pub resource: Gd<AspLevel>,
    /// What the last build left, to be removed first.
    pub rubble: Vec<Gd<Node>>,
    /// The parts of the last level, to be let go of one by one.
    pub old_parts: Vec<Variant>,
    /// The builder's count of builds when this one began.
    pub generation: u64,
    level: Arc<Level>,
    scenes: HashMap<String, Gd<PackedScene>>,
    markers: HashMap<String, Vec<Marked>>,
    steps: std::vec::IntoIter<Step>,
}

impl Site {
    /// Finds all that can go wrong before anything is built or cleared.
    pub fn new(resource: Gd<AspLevel>, settings: Settings) -> Result<Self, String> {
        let level = resource.bind().plain().clone();
        let Space { cell_size, .. } = settings.space;
        settings.space.check()?;
        let known = [resource.bind().room_set.clone(), settings.rooms.clone()];
        let rooms = known.iter().flat_map(|rooms| rooms.0.iter_shared().flatten());
        let scenes: HashMap<_, _> = rooms
            .filter_map(|room| Some((room.bind().label(), room.bind().scene.clone()?)))
            .collect();
        for room in &level.rooms {
            if !scenes.contains_key(&room.room_id) {
                return Err(format!(
                    "the room `{}` has no scene; add an AspRoom with that id and a scene to `rooms`",
                    room.room_id
                ));
            }
            if room.turns % 2 == 1 && cell_size.x != cell_size.y {
                return Err(format!(
                    "the room `{}` is turned, which needs a square cell_size, not {cell_size}",
                    room.room_id
                ));
            }
        }
        let mut steps: Vec<_> = (0..level.rooms.len()).map(Step::Room).collect();
        steps.extend((0..level.links.len()).map(Step::Door));
        for (index, room) in level.rooms.iter().enumerate() {
            let sealed =
                room.doorways.iter().enumerate().filter(|(_, doorway)| doorway.link.is_none());
            steps.extend(sealed.map(|(slot, _)| Step::Wall(index, slot)));
        }
        Ok(Self {
            settings,
            resource,
            rubble: Vec::new(),
            old_parts: Vec::new(),
            generation: 0,
            level,
            scenes,
            markers: HashMap::new(),
            steps: steps.into_iter(),
        })
    }

    /// The next piece, or `None` when the level is complete.
    pub fn next_piece(&mut self) -> Result<Option<Piece>, String> {
        while let Some(step) = self.steps.next() {
            let piece = match step {
                Step::Room(index) => Some(self.room(index)?),
                Step::Door(index) => self.door(index)?,
                Step::Wall(room, slot) => self.wall(room, slot)?,
            };
            if piece.is_some() {
                return Ok(piece);
            }
        }
        Ok(None)
    }

    fn room(&mut self, index: usize) -> Result<Piece, String> {
        let room = &self.level.rooms[index];
        let part = self.resource.bind().placement(index).to_variant();
        let node = self.instantiate(
            &self.scenes[&room.room_id],
            &format!("Room{index}"),
            "asp_placement",
            &part,
        )?;
        self.markers
            .entry(room.room_id.clone())
            .or_insert_with(|| find_markers(&node).unwrap_or_default());
        place(&node, self.settings.space.locate(room, Vector3::ZERO), room.turns);
        Ok(Piece { node, signal: "room_built", part })
    }

    fn door(&self, index: usize) -> Result<Option<Piece>, String> {
        let link = &self.level.links[index];
        let locked = link.lock.and(self.settings.locked_door_scene.clone());
        let Some(scene) = locked.or(scene_for(
            &link.kind,
            &self.settings.door_scenes,
            &self.settings.door_scene,
        )?) else {
            return Ok(None);
        };
        let part = self.resource.bind().link(index).to_variant();
        let node = self.instantiate(&scene, &format!("Door{index}"), "asp_link", &part)?;
        let near = self.doorway(link.rooms[0], link.cell, link.side);
        let far = self.doorway(link.rooms[1], link.cell.beside(link.side), link.side.opposite());
        place(&node, (near + far) / 2.0, link.side as u8);
        Ok(Some(Piece { node, signal: "door_built", part }))
    }

    fn wall(&self, room: usize, slot: usize) -> Result<Option<Piece>, String> {
        let doorway = &self.level.rooms[room].doorways[slot];
        let Some(scene) =
            scene_for(&doorway.kind, &self.settings.wall_scenes, &self.settings.wall_scene)?
        else {
            return Ok(None);
        };
        let part = AspDoorway::new(doorway).to_variant();
        let node = self.instantiate(&scene, &format!("Wall{room}_{slot}"), "asp_doorway", &part)?;
        place(&node, self.doorway(room, doorway.cell, doorway.side), doorway.side as u8);
        Ok(Some(Piece { node, signal: "wall_built", part }))
    }

    /// Where a door's marker lies, or the middle of its wall if it has none.
    fn doorway(&self, room: usize, cell: Cell, side: Side) -> Vector3 {
        let (room, space) = (&self.level.rooms[room], self.settings.space);
        let drawn = ((cell - room.cell).turned(4 - room.turns), side.turned(4 - room.turns));
        let marker = self.markers[&room.room_id]
            .iter()
            .find(|marker| (marker.door.cell, marker.door.side) == drawn);
        marker.map_or_else(
            || space.wall_center(cell, side),
            |marker| space.locate(room, marker.position),
        )
    }

    fn instantiate(
        &self,
        scene: &Gd<PackedScene>,
        name: &str,
        property: &str,
        part: &Variant,
    ) -> Result<Gd<Node>, String> {
        let (path, class) = (scene.get_path(), self.settings.root_class);
        let mut node = scene
            .instantiate()
            .ok_or_else(|| format!("the scene {path} cannot be instantiated"))?;
        if !node.is_class(class) {
            node.free();
            return Err(format!("the root of the scene {path} must be a {class}"));
        }
        node.set_name(name);
        // Godot ignores this if the scene's script has no such property.
        node.set(property, part);
        Ok(node)
    }
}

fn scene_for(
    kind: &str,
    by_kind: &Table,
    default: &Option<Gd<PackedScene>>,
) -> Result<Option<Gd<PackedScene>>, String> {
    match by_kind.0.iter_shared().find(|(key, _)| key.to_string() == kind) {
        Some((_, scene)) => scene
            .try_to()
            .map_err(|_| format!("the scene for the kind `{kind}` is not a PackedScene")),
        None => Ok(default.clone()),
    }
}
