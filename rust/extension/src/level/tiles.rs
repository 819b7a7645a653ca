//! The `TileMapLayer`s and `GridMap`s of a room's scene, seen alike and by the room's cells.

use std::collections::HashMap;

use asp_pcg::level::{Cell, Side};
use godot::builtin::math::ApproxEq;
use godot::classes::{GridMap, TileMapLayer};
use godot::prelude::*;

use super::scene::{flat, lying, nodes};

pub struct Tiles {
    map: Map,
    /// The extent of one tile in the scene.
    pub size: Vector2,
    /// By the cell of the scene, the tiles that are painted there. A `GridMap` may have several.
    pub painted: HashMap<Cell, Vec<Vector3i>>,
    /// From the scene to the map's own cells.
    to_map: Transform3D,
}

enum Map {
    Flat(Gd<TileMapLayer>),
    Solid(Gd<GridMap>),
}

impl Tiles {
    /// The maps under `root` whose tiles have the size of those in the one that covers most. With a
    /// `storey` and its height, only the tiles on that one count, from the lowest tile up.
    pub fn all(root: &Gd<Node>, storey: Option<(i32, f32)>) -> Vec<Self> {
        let mut all = Vec::from_iter(nodes(root).into_iter().filter_map(Self::of));
        let area =
            |tiles: &&Self| (tiles.painted.len() as f32 * tiles.size.x * tiles.size.y) as u64;
        let size = all.iter().max_by_key(area).map(|tiles| tiles.size).unwrap_or_default();
        all.retain(|tiles| tiles.size.approx_eq(&size));
        let heights = all
            .iter()
            .flat_map(|tiles| tiles.painted.values().flatten().map(|&at| height(tiles.to_map, at)));
        let lowest = heights.fold(f32::INFINITY, f32::min);
        for (tiles, (storey, step)) in all
            .iter_mut()
            .filter(|tiles| !tiles.is_flat())
            .filter_map(|tiles| Some((tiles, storey?)))
        {
            let is_on_storey = |at: &Vector3i| {
                ((height(tiles.to_map, *at) - lowest) / step + 1e-3).floor() as i32 == storey
            };
            tiles.painted.values_mut().for_each(|column| column.retain(is_on_storey));
        }
        all
    }

    /// Clears the floor of `cell` or its ceiling, in a `GridMap`. A lone tile is a floor.
    pub fn pierce(&mut self, cell: Cell, side: Side) {
        let mut column = self.at(cell).to_vec();
        column.sort_by_key(|at| at.y);
        let tile =
            if side == Side::Down { column.first() } else { column.iter().skip(1).next_back() };
        if let (Map::Solid(grid), Some(&at)) = (&mut self.map, tile) {
            grid.set_cell_item(at, GridMap::INVALID_CELL_ITEM);
        }
    }

    fn of((node, transform): (Gd<Node>, Transform3D)) -> Option<Self> {
        let (map, tile, used): (_, _, Vec<_>) = match node.try_cast::<TileMapLayer>() {
            Ok(layer) => {
                let tile = lying(layer.get_tile_set()?.get_tile_size().to_vector2()) + Vector3::UP;
                let used = layer
                    .get_used_cells()
                    .iter_shared()
                    .map(|at| Vector3i::new(at.x, 0, at.y))
                    .collect();
                (Map::Flat(layer), tile, used)
            }
            Err(node) => {
                let grid = node.try_cast::<GridMap>().ok()?;
                let (tile, used) =
                    (grid.get_cell_size(), grid.get_used_cells().iter_shared().collect());
                (Map::Solid(grid), tile, used)
            }
        };
        let from_map = transform * Transform3D::IDENTITY.scaled(tile);
        let size = (from_map.basis * Vector3::new(1.0, 0.0, 1.0)).abs();
        let mut painted = HashMap::<_, Vec<_>>::new();
        for at in used {
            let middle = from_map * (at.to_vector3() + Vector3::splat(0.5)) / size;
            painted
                .entry(Cell::new(middle.x.floor() as i32, middle.z.floor() as i32))
                .or_default()
                .push(at);
        }
        let is_usable = from_map.basis.determinant() != 0.0 && size.x > 0.0 && size.z > 0.0;
        is_usable.then(|| Self {
            map,
            size: Vector2::new(size.x, size.z),
            painted,
            to_map: from_map.affine_inverse(),
        })
    }

    /// Where the tiles of `cell` are, for a map that is off the scene's grid too.
    pub fn square(&self, cell: Cell) -> Rect2 {
        let middle = flat(self.to_map.affine_inverse() * Vector3::splat(0.5)) / self.size;
        let corner = Vector2::new(cell.x as f32, cell.y as f32) + middle
            - middle.floor()
            - Vector2::splat(0.5);
        Rect2::new(corner * self.size, self.size)
    }

    fn at(&self, cell: Cell) -> &[Vector3i] {
        self.painted.get(&cell).map_or(&[], Vec::as_slice)
    }

    /// Whether the wall at `edge` reaches in as far as `cell`. In 2D its tiles collide. In 3D a floor
    /// does so too, so it is what repeats the edge.
    pub fn is_wall(&self, cell: Cell, edge: Cell) -> bool {
        match &self.map {
            Map::Flat(layer) => {
                let physics = layer.get_tile_set().map_or(0, |set| set.get_physics_layers_count());
                let mut tiles = self
                    .at(cell)
                    .iter()
                    .filter_map(|at| layer.get_cell_tile_data(Vector2i::new(at.x, at.z)));
                tiles.any(|tile| {
                    (0..physics).any(|index| tile.get_collision_polygons_count(index) > 0)
                })
            }
            Map::Solid(grid) => {
                let column = |cell| {
                    let mut items = Vec::from_iter(
                        self.at(cell).iter().map(|&at| (at.y, grid.get_cell_item(at))),
                    );
                    items.sort_unstable();
                    items
                };
                column(cell) == column(edge)
            }
        }
    }

    pub fn is_flat(&self) -> bool {
        matches!(self.map, Map::Flat(_))
    }

    /// Paints `cell` as `model` is painted, or clears it.
    pub fn copy(&mut self, model: Option<Cell>, cell: Cell) {
        let middle = Vector2::new(cell.x as f32 + 0.5, cell.y as f32 + 0.5) * self.size;
        let place = (self.to_map * lying(middle)).floor().to_vector3i();
        let (old, models) = (
            self.at(cell).to_vec(),
            model.map(|model| self.at(model).to_vec()).unwrap_or_default(),
        );
        let in_layer = |at: Vector3i| Vector2i::new(at.x, at.z);
        match &mut self.map {
            Map::Flat(layer) => {
                layer.erase_cell(in_layer(place));
                for from in models.into_iter().map(in_layer) {
                    let (source, atlas, variant) = (
                        layer.get_cell_source_id(from),
                        layer.get_cell_atlas_coords(from),
                        layer.get_cell_alternative_tile(from),
                    );
                    layer
                        .set_cell_ex(in_layer(place))
                        .source_id(source)
                        .atlas_coords(atlas)
                        .alternative_tile(variant)
                        .done();
                }
            }
            Map::Solid(grid) => {
                old.into_iter().for_each(|at| grid.set_cell_item(at, GridMap::INVALID_CELL_ITEM));
                for from in models {
                    let (item, orientation) =
                        (grid.get_cell_item(from), grid.get_cell_item_orientation(from));
                    grid.set_cell_item_ex(Vector3i { y: from.y, ..place }, item)
                        .orientation(orientation)
                        .done();
                }
            }
        }
    }
}

/// That of a tile's middle in its scene.
fn height(to_map: Transform3D, at: Vector3i) -> f32 {
    (to_map.affine_inverse() * (at.to_vector3() + Vector3::splat(0.5))).y
}
