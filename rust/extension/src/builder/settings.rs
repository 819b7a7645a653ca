//! A builder's properties, and their check.

use std::collections::HashMap;
use std::sync::Arc;

use asp_pcg::level::{Doorway, Link, Side};
use godot::builtin::math::ApproxEq;
use godot::classes::ClassDb;
use godot::prelude::*;

use super::geometry::Geometry;
use super::space::Space;
use crate::convert::Table;
use crate::level::{AspRoom, Rooms};
use crate::reading::{Description, Sizing};

type Scene = Option<Gd<PackedScene>>;

pub(super) struct Settings {
    pub space: Space,
    /// The class that the root of every scene must have.
    pub root_class: &'static str,
    pub rooms: Rooms,
    pub door_scene: Scene,
    pub locked_door_scene: Scene,
    pub one_way_scene: Scene,
    pub shortcut_scene: Scene,
    pub wall_scene: Scene,
    pub door_scenes: Table,
    pub wall_scenes: Table,
    pub stand_ins: bool,
    pub seals_openings: bool,
    pub adds_collisions: bool,
}

/// The checked scenes for doors and walls.
pub(super) struct Fittings {
    locked: Scene,
    one_way: Scene,
    shortcut: Scene,
    doors: ByKind,
    walls: ByKind,
    pub stand_ins: bool,
    pub seals_openings: bool,
    pub adds_collisions: bool,
}

struct ByKind(HashMap<String, Scene>, Scene);

impl ByKind {
    /// What is drawn for any wall does not suit a hatch.
    fn scene<'a>(
        &'a self,
        kind: &str,
        side: Side,
        special: Option<&'a Gd<PackedScene>>,
    ) -> Option<&'a Gd<PackedScene>> {
        let usual = special.or(self.1.as_ref()).filter(|_| !side.is_hatch());
        self.0.get(kind).map_or(usual, Option::as_ref)
    }
}

impl Fittings {
    pub fn door(&self, link: &Link) -> Option<&Gd<PackedScene>> {
        let special = self
            .one_way
            .as_ref()
            .filter(|_| link.one_way)
            .or(self.shortcut.as_ref().filter(|_| link.shortcut));
        link.lock.and(self.locked.as_ref()).or(self.doors.scene(&link.kind, link.side, special))
    }

    pub fn wall(&self, doorway: &Doorway) -> Option<&Gd<PackedScene>> {
        self.walls.scene(&doorway.kind, doorway.side, None)
    }
}

impl Settings {
    /// Checks all that does not depend on the level.
    pub fn fittings(&self) -> Result<Fittings, String> {
        self.space.check()?;
        let checked = |scene: &Scene, what: &str| {
            scene.iter().try_for_each(|scene| self.check_root(scene, what)).map(|()| scene.clone())
        };
        let by_kind = |table: &Table, default: &Scene, property: &str| {
            let entry = |(kind, scene): (Variant, Variant)| {
                let what = format!("{property}s[\"{kind}\"]");
                let scene = scene.try_to().map_err(|_| format!("{what} is not a PackedScene"))?;
                Ok((kind.to_string(), checked(&scene, &what)?))
            };
            let scenes = table.0.iter_shared().map(entry).collect::<Result<_, String>>()?;
            checked(default, property).map(|default| ByKind(scenes, default))
        };
        Ok(Fittings {
            stand_ins: self.stand_ins,
            seals_openings: self.seals_openings,
            adds_collisions: self.adds_collisions,
            locked: checked(&self.locked_door_scene, "locked_door_scene")?,
            one_way: checked(&self.one_way_scene, "one_way_scene")?,
            shortcut: checked(&self.shortcut_scene, "shortcut_scene")?,
            doors: by_kind(&self.door_scenes, &self.door_scene, "door_scene")?,
            walls: by_kind(&self.wall_scenes, &self.wall_scene, "wall_scene")?,
        })
    }

    /// What is wrong with those of `rooms` that have a scene.
    pub fn check_rooms(&self, rooms: &Rooms) -> Vec<String> {
        if let Err(why) = self.fittings() {
            return vec![why];
        }
        let faults = |room: Gd<AspRoom>| {
            let room = room.bind();
            let description = match self.describe(&room, room.scene.as_ref()?) {
                Ok(description) => description,
                Err(why) => return Some(vec![why]),
            };
            let footprint = match room.sizing() {
                Sizing::Listed(cells) => cells,
                _ => description.own_shape()?.footprint.clone(),
            };
            let geometry = Geometry {
                id: &room.label(),
                description: &description,
                footprint,
                space: self.space,
            };
            Some(
                geometry
                    .faults()
                    .into_iter()
                    .map(|(_, why)| why)
                    .chain(room.warnings(&description))
                    .collect(),
            )
        };
        rooms.0.iter_shared().flatten().filter_map(faults).flatten().collect()
    }

    /// Reads the `scene` of a room, if it suits this builder.
    pub fn describe(
        &self,
        room: &AspRoom,
        scene: &Gd<PackedScene>,
    ) -> Result<Arc<Description>, String> {
        let (id, size) = (room.label(), self.space.cell_size);
        self.check_root(scene, &format!("the scene of the room `{id}`"))?;
        let description = match (
            room.description().and_then(|description| description.check().map(|()| description)),
            room.sizing(),
        ) {
            (Ok(description), _) => description,
            // Its cells are known, so it can be built with no markers.
            (Err(_), Sizing::Listed(_)) => Arc::new(Description::blank()),
            (Err(why), _) => return Err(format!("the room `{id}`: {why}")),
        };
        match description.own_shape().map(|shape| shape.lattice.cell_size) {
            Some(own) if !own.approx_eq(&size) => {
                let how = if description.painting().is_some() {
                    "painted in tiles"
                } else {
                    "measured in cells"
                };
                Err(format!(
                    "the room `{id}` is {how} of {own}, so cell_size must be that, not {size}"
                ))
            }
            _ => Ok(description),
        }
    }

    /// Looks at the stored scene, since making an instance would run its scripts.
    fn check_root(&self, scene: &Gd<PackedScene>, what: &str) -> Result<(), String> {
        let state = scene.get_state().filter(|state| state.get_node_count() > 0);
        let state = state.ok_or_else(|| format!("{what} is an empty scene"))?;
        if let Some(inherited) = state.get_node_instance(0) {
            return self.check_root(&inherited, what);
        }
        let (found, wanted) = (state.get_node_type(0), self.root_class);
        if ClassDb::singleton().is_parent_class(&found, wanted) {
            return Ok(());
        }
        Err(format!("the root of {what} is a {found}; make it a {wanted}"))
    }
}
