//! `AspRoomSet`, and all the rooms of a node.

use asp_pcg::Error;
use godot::prelude::*;

use super::room::Rooms;
use super::room_layout::{LayoutRooms, MOST_OVERLAP};
use crate::convert::List;

/// Rooms in a file of their own, which several generators and samplers can use.
///
/// ```gdscript
/// generator.shared_rooms = preload("res://rooms/crypt.tres")
/// sampler.shared_rooms = generator.shared_rooms
/// ```
#[derive(GodotClass)]
#[class(tool, init, base = Resource)]
pub struct AspRoomSet {
    /// They come after a node's own `rooms`.
    #[export]
    rooms: Rooms,
}

/// A copy of a node's `rooms` and `shared_rooms`. Reading a room runs its scene's scripts, which may
/// use the node, so that must not be bound then.
pub struct NodeRooms([(&'static str, Rooms); 2]);

impl NodeRooms {
    pub fn new(own: &Rooms, shared: &Option<Gd<AspRoomSet>>) -> Self {
        let copy = |rooms: &Rooms| List(rooms.0.duplicate_shallow());
        let shared = shared.as_ref().map(|set| copy(&set.bind().rooms));
        Self([("rooms", copy(own)), ("shared_rooms.rooms", shared.unwrap_or_default())])
    }

    /// Of a generator or a sampler.
    pub fn of(node: &Gd<Node>) -> Self {
        Self::new(
            &node.get("rooms").try_to().unwrap_or_default(),
            &node.get("shared_rooms").try_to().unwrap_or_default(),
        )
    }

    pub fn all(&self) -> Rooms {
        List(self.0.iter().flat_map(|(_, rooms)| rooms.0.iter_shared()).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|(_, rooms)| rooms.0.is_empty())
    }

    pub fn plain(&self, wall_overlap: i64) -> asp_pcg::Result<LayoutRooms> {
        if !(0..=MOST_OVERLAP.into()).contains(&wall_overlap) {
            return Err(Error::input(format!(
                "wall_overlap is {wall_overlap}; give 0 to {MOST_OVERLAP}"
            )));
        }
        let mut plain = Vec::new();
        for (property, rooms) in &self.0 {
            for (index, room) in rooms.filled(property)?.iter().enumerate() {
                let room = room.bind();
                let placed =
                    |why| Error::input(format!("{property}[{index}] (`{}`): {why}", room.label()));
                plain.push(room.plain(wall_overlap as i32).map_err(placed)?);
            }
        }
        Ok(LayoutRooms(plain))
    }
}
