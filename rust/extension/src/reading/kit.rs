//! Recognises the grid that a set of rooms was built on.

use asp_pcg::level::Cell;
use godot::prelude::*;

use super::commonest;
use super::description::{Description, Sizing, with_instance};
use super::drawing::Drawing;
use super::lattice::vector;
use super::maps::{Kind, Map, TileId};
use super::markers::Marked;
use super::openings::Opening;
use super::part::Part;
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
    /// How far its middle is from the scene's origin: out of the room, and along its wall.
    from_origin: Vector2,
    /// In cells, if a marker says so.
    width: Option<u32>,
}

pub fn guess_cell_size(scenes: &[Gd<PackedScene>]) -> Option<Vector2> {
    let of_tiles = scenes.first().and_then(|scene| with_instance(scene, tile_size).ok()?);
    of_tiles.or_else(|| {
        let rooms = Vec::from_iter(
            scenes.iter().filter_map(|scene| with_instance(scene, Demands::of).ok()?),
        );
        kit_size(&rooms).map(|size| Vector2::splat((size * 100.0).round() / 100.0))
    })
}

/// That of the map which holds the walls. A `GridMap` whose meshes span several cells only places them.
fn tile_size(scene: &Scene) -> Option<Vector2> {
    let tiles = scene
        .maps
        .iter()
        .filter(|map| map.hinted != Some(Part::Prop))
        .flat_map(|map| map.tiles.iter().map(move |tile| (map, tile)));
    let surplus = |(map, &(at, id)): (&Map, &(Vector3i, TileId))| {
        map.oversized(at, id)
            .map_or(-map.tile_size().x * map.tile_size().y, |bounds| bounds.size.x * bounds.size.z)
    };
    if tiles.map(surplus).sum::<f32>() > 0.0 {
        return None;
    }
    let area = |map: &Map, counts: &dyn Fn(&Kind) -> bool| {
        (map.tiles.iter().filter(|(_, id)| counts(&map.kinds[id])).count() as f32
            * map.tile_size().x
            * map.tile_size().y) as u64
    };
    let map = scene
        .maps
        .iter()
        .max_by_key(|map| (area(map, &|kind| !kind.faces.is_empty()), area(map, &|_| true)));
    map.filter(|map| !map.tiles.is_empty()).map(Map::tile_size)
}

/// The largest square cell that fits all `rooms`, and has their openings in the middle of cells.
fn kit_size(rooms: &[Demands]) -> Option<f32> {
    let shortest = rooms.iter().map(|room| room.size.x.min(room.size.y)).reduce(f32::min)?;
    let doorways = || rooms.iter().flat_map(|room| &room.doorways);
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
        doorways().all(is_centred)
    };
    let mut sizes = (1..=FINEST).map(|cells| shortest / cells as f32).filter(fits);
    let filled = sizes.clone().find(centres);
    // Rooms that do not fill their cells, such as narrow corridors, still reach the edge with their openings.
    let mut reaches = Vec::from_iter(doorways().map(|it| 2.0 * it.from_origin.x.abs()));
    reaches.sort_by(f32::total_cmp);
    let is_around_origin = |&size: &f32| {
        doorways()
            .all(|it| is_whole(it.from_origin.x / size - 0.5) && is_whole(it.from_origin.y / size))
    };
    let around_origin = [reaches.len() / 2, 0]
        .into_iter()
        .filter_map(|index| reaches.get(index).copied())
        .find(is_around_origin);
    let is_wide = |size: &f32| {
        around_origin.is_none() || doorways().all(|it| it.length <= size * (1.0 + PLAY))
    };
    filled.filter(is_wide).or(around_origin).or(sizes.next())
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
            let (at, out) =
                (lattice.point(flat(opening.middle)), vector(Cell::default().beside(opening.side)));
            Doorway {
                from_origin: Vector2::new(at.dot(out), at.cross(out)),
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
