//! Finds the props that are painted in several tiles, which an upright room must move as one.

use std::collections::{BTreeMap, HashMap, HashSet};

use asp_pcg::level::{Cell, Side};
use godot::classes::{Image, TileSetAtlasSource};
use godot::prelude::*;

use super::footprint::{groups, span_of};
use super::maps::{Map, Slot, TileId};
use super::painting::{Storey, Tile};
use super::part::Part;

pub struct LargeProp {
    pub slot: Slot,
    pub cells: HashSet<Cell>,
    /// Those of them that it stands on: the solid ones, or else all.
    pub base: HashSet<Cell>,
}

impl LargeProp {
    /// Whether its base covers other cells after a quarter turn.
    pub fn is_long(&self) -> bool {
        let size = span_of(&self.base).size;
        size.x.max(size.y).pow(2) as usize != self.base.len()
    }
}

/// Such tiles lie in the room as they do in their atlas, and their picture runs on from one to the next.
pub fn find(storey: &Storey, maps: &[Map]) -> Vec<LargeProp> {
    let is_prop =
        |tile: &&Tile| matches!(tile.part, Part::Prop | Part::Obstacle) && tile.terrain.is_none();
    let mut by_offset = BTreeMap::<_, HashMap<Cell, Tile>>::new();
    for (&cell, tiles) in &storey.tiles {
        for &tile @ Tile { slot, id, .. } in tiles.iter().filter(is_prop) {
            by_offset
                .entry((slot, id[0], cell - Cell::new(id[1], id[2])))
                .or_default()
                .insert(cell, tile);
        }
    }
    let (mut props, mut atlases) = (Vec::new(), HashMap::new());
    for ((slot, source, _), tiles) in by_offset.into_iter().filter(|(_, tiles)| tiles.len() > 1) {
        let atlas =
            atlases.entry((slot.map, source)).or_insert_with(|| Atlas::of(&maps[slot.map], source));
        let Some(atlas) = atlas else { continue };
        let pairs = tiles
            .iter()
            .flat_map(|(&cell, tile)| [Side::East, Side::South].map(|side| (cell, tile.id, side)));
        let joined = pairs.filter(|&(cell, id, side)| {
            tiles.contains_key(&cell.beside(side)) && atlas.runs_on(id, side)
        });
        for cells in groups(joined.flat_map(|(cell, _, side)| [cell, cell.beside(side)]).collect())
        {
            let solid = HashSet::from_iter(
                cells.iter().copied().filter(|cell| tiles[cell].solid.is_some()),
            );
            props.push(LargeProp {
                slot,
                base: if solid.is_empty() { cells.clone() } else { solid },
                cells,
            });
        }
    }
    props
}

struct Atlas(Gd<TileSetAtlasSource>, Gd<Image>);

impl Atlas {
    fn of(map: &Map, source: i32) -> Option<Self> {
        let set = map.tile_set().filter(|set| set.has_source(source))?;
        let atlas = set.get_source(source)?.try_cast::<TileSetAtlasSource>().ok()?;
        let mut image = atlas.get_texture()?.get_image()?;
        if image.is_compressed() {
            image.decompress();
        }
        Some(Self(atlas, image))
    }

    /// Whether the picture of a tile goes on in the next one on `side`.
    fn runs_on(&self, id: TileId, side: Side) -> bool {
        let Self(atlas, image) = self;
        let step = |cell: Cell| Vector2i::new(cell.x, cell.y);
        let (at, out, along) =
            (Vector2i::new(id[1], id[2]), step(Cell::default().beside(side)), step(side.along()));
        if !(atlas.has_tile(at) && atlas.has_tile(at + out)) {
            return false;
        }
        let [own, next] = [at, at + out].map(|at| atlas.get_tile_texture_region(at));
        let whole = Rect2i::new(Vector2i::ZERO, image.get_size());
        let pixel = |at: Vector2i| {
            whole.contains_point(at).then(|| image.get_pixelv(at)).filter(|color| color.a > 0.5)
        };
        let length = own.size.x * along.x + own.size.y * along.y;
        let are_alike = |&nth: &i32| {
            let pair = pixel(own.position + (own.size - Vector2i::ONE) * out + along * nth)
                .zip(pixel(next.position + along * nth));
            pair.is_some_and(|(a, b)| {
                (a.r - b.r).abs() + (a.g - b.g).abs() + (a.b - b.b).abs() < 0.2
            })
        };
        5 * (0..length).filter(are_alike).count() as i32 > length
    }
}
