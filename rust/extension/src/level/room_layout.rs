//! What a layout is told of a room: its cells, and the places where its doors can open.

use asp_pcg::level::{Cell, Door, Room, Side};
use asp_pcg::program::Inputs;

use crate::reading::{Description, Part, Shape, inward};

/// The most tiles of wall that rooms can share.
pub const MOST_OVERLAP: i32 = 4;

/// Rooms, each with the places that its sliding doors skip.
pub struct LayoutRooms(pub Vec<(Room, Vec<(Cell, Side)>)>);

impl LayoutRooms {
    pub fn stated_in(self, inputs: &mut Inputs) -> Vec<Room> {
        let state = |(room, skipped): (Room, Vec<_>)| {
            skipped.into_iter().for_each(|(cell, side)| room.skip_door_place(cell, side, inputs));
            room
        };
        self.0.into_iter().map(state).collect()
    }
}

/// The cells and the doors of a room's scene.
#[derive(Default)]
pub(super) struct Outline {
    /// `None` if the room lists its cells.
    pub footprint: Option<Vec<Cell>>,
    /// Those that have a place.
    pub doors: Vec<Door>,
    pub skipped: Vec<(Cell, Side)>,
}

pub(super) fn outline(
    description: &Description,
    doors: &[(String, Door)],
    overlap: i32,
) -> Result<Outline, String> {
    let shared = (overlap > 0).then(|| shared_shape(description, overlap)).transpose()?;
    let footprint =
        shared.as_ref().or(description.own_shape()).map(|shape| shape.footprint.clone());
    let (mut outline, mut cramped) = (Outline { footprint, ..Outline::default() }, None);
    for ((name, door), verdict) in doors.iter().zip(description.judge(doors)) {
        let (mut door, mut places) = (door.clone(), verdict.places);
        match (description.own_shape().zip(shared.as_ref()), &mut places) {
            (Some((shape, shared)), Some(places)) => {
                widen(&mut door, places, shape, shared, overlap)
            }
            (Some((shape, shared)), None) => door.cell = door.cell + shape.origin - shared.origin,
            (None, _) => {}
        }
        let too_near = || {
            format!(
                "{name} is too near a corner for this wall_overlap; lower that, or move the door"
            )
        };
        match places {
            Some(places) if places.is_empty() && !door.optional => {
                return Err(verdict.fault.unwrap_or_else(too_near));
            }
            Some(places) if places.is_empty() => {
                cramped = cramped.or(verdict.fault.is_none().then(too_near));
                continue;
            }
            Some(places) => outline.skipped.extend(
                door.places()
                    .filter(|place| !places.contains(place))
                    .map(|place| (place, door.side)),
            ),
            None => {}
        }
        outline.doors.push(door);
    }
    cramped.filter(|_| outline.doors.is_empty()).map_or(Ok(outline), Err)
}

/// Fails unless the outer tiles, on which those of a neighbour will lie, are wall.
fn shared_shape(description: &Description, overlap: i32) -> Result<Shape, String> {
    let (Some(shape), Some(painting)) = (description.own_shape(), description.painting()) else {
        return Err(
            "it is not `painted`, so it cannot share a wall; set wall_overlap to 0".to_owned()
        );
    };
    for storey in &painting.storeys {
        let mut lanes = storey.lanes.iter().filter(|(_, lane)| lane.end.is_ok() && lane.depth > 0);
        let is_free = |cell: &Cell| !storey.has(*cell, Part::Wall);
        let thin = lanes.find_map(|(&(edge, side), lane)| {
            inward(edge, side, &shape.cells)
                .take(overlap as usize)
                .skip(lane.depth)
                .find(is_free)
                .map(|_| side)
        });
        if let Some(side) = thin {
            return Err(format!(
                "its {side} wall is thinner than the wall_overlap of {overlap}; lower that"
            ));
        }
    }
    Some(shape.overlapping(overlap))
        .filter(|shared| !shared.cells.is_empty())
        .ok_or_else(|| format!("it is too small for the wall_overlap of {overlap}"))
}

/// Each cell of a room that shares its walls stands for a block of tiles. So a door takes all cells
/// whose blocks it touches, which keeps it in its place when the room turns.
fn widen(door: &mut Door, places: &mut Vec<Cell>, shape: &Shape, shared: &Shape, overlap: i32) {
    let (side, along) = (door.side, door.side.along());
    let outward = Cell::default().beside(side)
        * if matches!(side, Side::East | Side::South) { overlap } else { 0 };
    door.width += overlap as u32;
    let is_edge =
        |cell: Cell| shared.cells.contains(&cell) && !shared.cells.contains(&cell.beside(side));
    places.iter_mut().for_each(|place| {
        *place = *place + shape.origin - shared.origin - along * overlap - outward
    });
    places.retain(|&place| {
        (0..door.width as i32).all(|step| is_edge((place + shared.origin).on(0) + along * step))
    });
    if let (Some(&first), Some(&last)) = (places.first(), places.last()) {
        (door.cell, door.slide) = (first, (last.x - first.x + last.y - first.y) as u32);
    }
}
