//! The pieces of a level, and what each is called.

use asp_pcg::level::Level;
use godot::prelude::*;

use crate::level::{AspDoorway, AspLevel};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Step {
    Room(usize),
    Door(usize),
    /// A room and one of its doorways.
    Wall(usize, usize),
}

impl Step {
    /// Rooms first, the start leading.
    pub fn all(level: &Level) -> Vec<Self> {
        let mut steps: Vec<_> = (0..level.rooms.len()).map(Self::Room).collect();
        steps.extend((0..level.links.len()).map(Self::Door));
        for (index, room) in level.rooms.iter().enumerate() {
            let sealed =
                (0..room.doorways.len()).filter(|&slot| room.doorways[slot].link.is_none());
            steps.extend(sealed.map(|slot| Self::Wall(index, slot)));
        }
        steps
    }

    /// Baked scenes store these names, so they can never change.
    pub fn name(self) -> String {
        match self {
            Self::Room(index) => format!("Room{index}"),
            Self::Door(index) => format!("Door{index}"),
            Self::Wall(room, slot) => format!("Wall{room}_{slot}"),
        }
    }

    pub fn signal(self) -> &'static str {
        match self {
            Self::Room(_) => "room_built",
            Self::Door(_) => "door_built",
            Self::Wall(..) => "wall_built",
        }
    }

    /// Tells `node` which part of `level` it stands for, and gives that part.
    pub fn introduce(self, node: &mut Gd<Node>, level: &Gd<AspLevel>) -> Variant {
        let (property, part) = match (self, level.bind()) {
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
