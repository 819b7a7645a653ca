//! The pieces of a level, and what each is called.

use std::collections::BTreeSet;

use asp_pcg::level::{Level, Side};
use godot::prelude::*;

use crate::level::{AspDoorway, AspLevel};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// The parent of the others, in a level of several storeys.
    Storey(i32),
    Room(usize),
    Door(usize),
    /// A room and one of its doorways.
    Wall(usize, usize),
}

impl Step {
    /// Storeys first, and then rooms, the start leading.
    pub fn all(level: &Level) -> Vec<Self> {
        let top = level.rooms.iter().flat_map(|room| &room.cells).map(|cell| cell.z).max();
        let storeys = (0..=top.unwrap_or(0)).filter(|_| level.size.storeys > 1).map(Self::Storey);
        let mut steps: Vec<_> = storeys.chain((0..level.rooms.len()).map(Self::Room)).collect();
        steps.extend((0..level.links.len()).map(Self::Door));
        for (index, room) in level.rooms.iter().enumerate() {
            let sealed = (0..room.doorways.len()).filter(|&slot| room.doorways[slot].is_sealed());
            steps.extend(sealed.map(|slot| Self::Wall(index, slot)));
        }
        steps
    }

    /// Baked scenes store these names, so they can never change.
    pub fn name(self) -> String {
        match self {
            Self::Storey(storey) => format!("Storey{storey}"),
            Self::Room(index) => format!("Room{index}"),
            Self::Door(index) => format!("Door{index}"),
            Self::Wall(room, slot) => format!("Wall{room}_{slot}"),
        }
    }

    /// The step of the storey that it is on. A hatch is in the floor of the upper one.
    pub fn parent(self, level: &Level) -> Option<Self> {
        let storey = match self {
            Self::Storey(_) => return None,
            Self::Room(index) => level.rooms[index].cell.z,
            Self::Door(index) => {
                level.links[index].cell.z + i32::from(level.links[index].side == Side::Up)
            }
            Self::Wall(room, slot) => level.rooms[room].doorways[slot].cell.z,
        };
        Some(Self::Storey(storey))
    }

    /// Whether all storeys that it is on are among `disabled`. Stairs and hatches are on several.
    pub fn is_disabled(self, level: &Level, disabled: &BTreeSet<i32>) -> bool {
        let cells = match self {
            _ if disabled.is_empty() => return false,
            Self::Storey(storey) => return disabled.contains(&storey),
            Self::Room(index) => &level.rooms[index].cells[..],
            Self::Door(index) => {
                &[level.links[index].cell, level.links[index].cell.beside(level.links[index].side)]
            }
            Self::Wall(room, slot) => &[level.rooms[room].doorways[slot].cell],
        };
        cells.iter().all(|cell| disabled.contains(&cell.z))
    }

    pub fn signal(self) -> Option<&'static str> {
        match self {
            Self::Storey(_) => None,
            Self::Room(_) => Some("room_built"),
            Self::Door(_) => Some("door_built"),
            Self::Wall(..) => Some("wall_built"),
        }
    }

    /// Tells `node` which part of `level` it stands for, and gives that part.
    pub fn introduce(self, node: &mut Gd<Node>, level: &Gd<AspLevel>) -> Variant {
        let (property, part) = match (self, level.bind()) {
            (Self::Storey(_), _) => return Variant::nil(),
            (Self::Room(index), level) => ("asp_placement", level.placement(index).to_variant()),
            (Self::Door(index), level) => ("asp_link", level.link(index).to_variant()),
            (Self::Wall(room, slot), level) => {
                let doorway =
                    level.plain().rooms.get(room).and_then(|room| room.doorways.get(slot));
                ("asp_doorway", doorway.map(AspDoorway::new).to_variant())
            }
        };
        // Godot ignores this if the scene's script has no such property.
        node.set(property, &part);
        part
    }
}
