//! The terrain tiles of a layer, with what each expects in the cells around it.

use asp_pcg::level::Cell;
use godot::classes::TileSetAtlasSource;
use godot::classes::tile_set::CellNeighbor;
use godot::prelude::*;

use super::lattice::Lattice;
use super::maps::{Canvas, Map, TileId};

/// Clockwise from north, so that the corners have odd indices.
pub const AROUND: [Cell; 8] = [
    Cell::new(0, -1),
    Cell::new(1, -1),
    Cell::new(1, 0),
    Cell::new(1, 1),
    Cell::new(0, 1),
    Cell::new(-1, 1),
    Cell::new(-1, 0),
    Cell::new(-1, -1),
];

pub struct TerrainTile {
    pub id: TileId,
    /// Its terrain set and its terrain.
    pub terrain: [i32; 2],
    /// The terrain towards each of [`AROUND`], if its set matches that direction.
    pub peers: [Option<i32>; 8],
    pub collides: bool,
    pub probability: f32,
}

/// All tiles of the terrains that `map` uses.
pub fn of(map: &Map, lattice: Lattice) -> Vec<TerrainTile> {
    let used = Vec::from_iter(map.kinds.values().filter_map(|kind| kind.terrain));
    let (Canvas::Flat(layer), Some(set), false) = (&map.canvas, map.tile_set(), used.is_empty())
    else {
        return Vec::new();
    };
    let cell_of = |at: Vector2i| lattice.cell_at(map.middle(Vector3i::new(at.x, 0, at.y)));
    let mut tiles = Vec::new();
    for source in (0..set.get_source_count()).map(|index| set.get_source_id(index)) {
        let Some(Ok(atlas)) = set.get_source(source).map(Gd::try_cast::<TileSetAtlasSource>) else {
            continue;
        };
        for at in (0..atlas.get_tiles_count()).map(|index| atlas.get_tile_id(index)) {
            for alternative in (0..atlas.get_alternative_tiles_count(at))
                .map(|index| atlas.get_alternative_tile_id(at, index))
            {
                let Some(data) = atlas.get_tile_data(at, alternative) else { continue };
                let terrain = [data.get_terrain_set(), data.get_terrain()];
                if !used.contains(&terrain) {
                    continue;
                }
                let mut peers = [None; 8];
                for &bit in CellNeighbor::values()
                    .iter()
                    .filter(|&&bit| data.is_valid_terrain_peering_bit(bit))
                {
                    let toward = cell_of(layer.get_neighbor_cell(Vector2i::ZERO, bit))
                        - cell_of(Vector2i::ZERO);
                    if let Some(index) = AROUND.iter().position(|&offset| offset == toward) {
                        peers[index] = Some(data.get_terrain_peering_bit(bit));
                    }
                }
                let collides = (0..set.get_physics_layers_count())
                    .any(|index| data.get_collision_polygons_count(index) > 0);
                tiles.push(TerrainTile {
                    id: [source, at.x, at.y, alternative],
                    terrain,
                    peers,
                    collides,
                    probability: data.get_probability(),
                });
            }
        }
    }
    tiles
}
