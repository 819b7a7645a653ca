//! Gathers what `check_level()` says, from the nodes that stand or from passing ones.

use asp_pcg::level::Side;
use godot::prelude::*;

use super::instancer::Instancer;
use super::stand_ins;
use super::steps::Step;
use super::walk::{self, BuiltRoom};
use crate::reading::{Scene, Solids, own_transform};

impl Instancer {
    /// All the warnings that a build would give, and then what a walk through it finds. `standing` gives
    /// the nodes, if the level is built already.
    pub fn check(mut self, standing: impl Fn(Step) -> Option<Gd<Node>>) -> Vec<String> {
        for index in 0..self.level.links.len() {
            self.meet(index);
        }
        let level = self.level.clone();
        let mut rooms = Vec::new();
        for (index, room) in level.rooms.iter().enumerate() {
            let sealed = (0..room.doorways.len()).filter(|&slot| room.doorways[slot].is_sealed());
            let is_standing = standing(Step::Room(index)).is_some();
            let mut solids = Vec::new();
            for step in sealed.map(|slot| Step::Wall(index, slot)).chain([Step::Room(index)]) {
                let node =
                    if is_standing { standing(step) } else { self.make(step).ok().flatten() };
                let Some(node) = node else { continue };
                if !stand_ins::is_one(&node) {
                    solids.extend(Solids::of(&Scene::at(&node, own_transform(&node))).all);
                }
                if !is_standing {
                    node.free();
                }
            }
            let description = &self.placed(index).template.description;
            let is_painted = description.painting().is_some();
            let door = room
                .doorways
                .iter()
                .find(|doorway| doorway.cell.z == room.cell.z && !doorway.side.is_hatch());
            rooms.push(BuiltRoom {
                solids,
                is_final: is_standing || !description.shuts_own_doorways(),
                is_painted,
                sky: description
                    .own_shape()
                    .filter(|shape| shape.is_open_above)
                    .map(|_| Side::North.turned(room.turns)),
                door_height: door
                    .map_or(self.space.cell_center(room.cell), |it| {
                        self.door_point(index, it.cell, it.side, it.width).middle
                    })
                    .y,
            });
        }
        self.warnings.extend(walk::faults(&level, &rooms, self.space));
        self.warnings
    }
}
