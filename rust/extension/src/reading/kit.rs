//! Recognises the grid that a modular kit's rooms were built on.

use godot::prelude::*;

use super::commonest;
use super::description::{Description, Sizing, with_instance};
use super::drawing::Drawing;
use super::lattice::vector;
use super::markers::Marked;
use super::openings::Opening;
use super::scene::{Scene, flat};

/// The most cells that the shortest side of any room is tried with.
const FINEST: i32 = 16;
/// The part of a cell by which a length may miss the grid.
const PLAY: f32 = 0.04;

/// What one room asks of the grid.
struct Demands {
    size: Vector2,
    /// That of the floor's slabs, if it is made of many alike.
    slab: Option<f32>,
    doorways: Vec<Doorway>,
}

struct Doorway {
    /// How far along its wall its middle is.
    middle: f32,
    length: f32,
    /// In cells, if a marker says so.
    width: Option<u32>,
}

/// The largest square cell that fits all `scenes`, and has their openings in the middle of cells.
pub fn guess_cell_size(scenes: &[Gd<PackedScene>]) -> Option<f32> {
    let rooms =
        Vec::from_iter(scenes.iter().filter_map(|scene| with_instance(scene, Demands::of).ok()?));
    let shortest = rooms.iter().map(|room| room.size.x.min(room.size.y)).reduce(f32::min)?;
    let is_whole = |cells: f32| (cells - cells.round()).abs() <= PLAY;
    let fits = |&size: &f32| {
        let lengths =
            rooms.iter().flat_map(|room| [room.size.x, room.size.y].into_iter().chain(room.slab));
        lengths.into_iter().all(|length| is_whole(length / size))
    };
    let centres = |&size: &f32| {
        let is_centred = |it: &Doorway| {
            let width = it.width.map_or((it.length / size).round().max(1.0), |width| width as f32);
            is_whole(it.middle / size - width / 2.0)
        };
        rooms.iter().flat_map(|room| &room.doorways).all(is_centred)
    };
    let mut sizes = (1..=FINEST).map(|cells| shortest / cells as f32).filter(fits);
    sizes.clone().find(centres).or(sizes.next()).map(|size| (size * 1000.0).round() / 1000.0)
}

impl Demands {
    fn of(scene: &Scene) -> Option<Self> {
        let drawing = (!scene.is_flat).then(|| Drawing::of(scene))?;
        let pieces = drawing.floor_pieces();
        let bounds = pieces
            .iter()
            .copied()
            .reduce(Rect2::merge)
            .or(drawing.bounds())
            .filter(|bounds| bounds.has_area())?;
        let sides =
            pieces.iter().map(|piece| (piece.size * 100.0).round().to_vector2i().to_tuple());
        let slab = commonest(sides).filter(|&((x, y), count)| {
            x == y && count > 1 && (x * y) as f32 / 1e4 * count as f32 > bounds.area() / 2.0
        });
        let whole = Description::of_instance(scene, Sizing::Measured(bounds.size), 1).ok()?;
        let lattice = whole.shape.as_ref()?.lattice;
        let opening = |opening: &Opening| {
            let along = vector(opening.side.along()) * bounds.size;
            let length = opening.length * along.length();
            let is_here = |marker: &&Marked| {
                flat(marker.position).distance_to(lattice.point(flat(opening.middle)))
                    < length / 2.0
            };
            let width = whole.markers.iter().find(is_here).map(|marker| marker.door.width);
            Doorway {
                middle: (flat(opening.middle) - vector(opening.cell)).dot(along),
                length,
                width,
            }
        };
        Some(Self {
            size: bounds.size,
            slab: slab.map(|((x, _), _)| x as f32 / 100.0),
            doorways: whole
                .interior
                .iter()
                .flat_map(|interior| interior.main_openings())
                .map(opening)
                .collect(),
        })
    }
}
