//! Learns from a 2D room which tiles its artist puts in which surroundings.

use std::collections::BTreeMap;

use asp_pcg::level::Cell;

use super::commonest;
use super::maps::{Slot, TileId};
use super::painting::{Layer, Storey, Tile};
use super::part::Part;
use super::shape::Shape;
use super::terrains::{AROUND, TerrainTile};

/// What a tile has on one side or at one corner.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Neighbour {
    Alike,
    Other,
    Outside,
}

/// Towards each of [`AROUND`].
pub type Surroundings = [Neighbour; 8];

/// What a room's artist painted in which surroundings.
#[derive(Default)]
pub struct Habits {
    /// Of walls that are painted with no terrain.
    walls: BTreeMap<(Slot, bool, Surroundings), Vec<TileId>>,
    /// By sort, whether a terrain runs on past the room's edge, as rock around a cave does.
    runs_on: BTreeMap<(usize, [i32; 3]), bool>,
}

impl Habits {
    pub fn of(storey: &Storey, shape: &Shape, layers: &[Layer]) -> Self {
        let (mut habits, mut votes) = (Self::default(), BTreeMap::<_, i32>::new());
        for (&cell, tile) in
            storey.tiles.iter().flat_map(|(cell, tiles)| tiles.iter().map(move |tile| (cell, tile)))
        {
            if !is_joined(tile) {
                continue;
            }
            let around = as_drawn(storey, shape, cell, tile);
            let Some(own) = terrain_tile(layers, tile) else {
                habits
                    .walls
                    .entry((tile.slot, tile.solid.is_some(), around))
                    .or_default()
                    .push(tile.id);
                continue;
            };
            for (_, peer) in around
                .iter()
                .zip(own.peers)
                .filter(|(neighbour, _)| **neighbour == Neighbour::Outside)
            {
                *votes.entry(tile.sort).or_default() +=
                    peer.map_or(0, |peer| if peer == own.terrain[1] { 1 } else { -1 });
            }
        }
        Self {
            runs_on: votes.into_iter().map(|(sort, votes)| (sort, votes > 0)).collect(),
            ..habits
        }
    }

    pub fn runs_on(&self, tile: &Tile) -> bool {
        self.runs_on.get(&tile.sort) == Some(&true)
    }

    /// If no tile was painted in such surroundings, one with the same four sides will do.
    pub fn wall(&self, tile: &Tile, around: Surroundings) -> Option<TileId> {
        let key = (tile.slot, tile.solid.is_some(), around);
        let has_same_sides = |(slot, is_solid, other): &(Slot, bool, Surroundings)| {
            (*slot, *is_solid) == (key.0, key.1)
                && (0..8).step_by(2).all(|side| other[side] == around[side])
        };
        let similar = || {
            Vec::from_iter(
                self.walls
                    .iter()
                    .filter(|(key, _)| has_same_sides(key))
                    .flat_map(|(_, ids)| ids)
                    .copied(),
            )
        };
        let ids = self.walls.get(&key).cloned().unwrap_or_else(similar);
        if ids.contains(&tile.id) { Some(tile.id) } else { commonest(ids).map(|(id, _)| id) }
    }
}

pub fn is_joined(tile: &Tile) -> bool {
    tile.part == Part::Wall || tile.terrain.is_some()
}

pub fn inside(tile: &Tile, others: &[Tile]) -> Neighbour {
    let is_alike = |other: &Tile| {
        let are_walls = tile.part == Part::Wall && other.part == Part::Wall;
        other.slot == tile.slot
            && (are_walls || tile.terrain.is_some() && tile.terrain == other.terrain)
    };
    if others.iter().any(is_alike) { Neighbour::Alike } else { Neighbour::Other }
}

pub fn as_drawn(storey: &Storey, shape: &Shape, cell: Cell, tile: &Tile) -> Surroundings {
    let neighbour = |next: Cell| {
        if shape.cells.contains(&next) { inside(tile, storey.at(next)) } else { Neighbour::Outside }
    };
    AROUND.map(|step| neighbour(cell + step))
}

pub fn terrain_tile<'p>(layers: &'p [Layer], tile: &Tile) -> Option<&'p TerrainTile> {
    let tiles = &layers[tile.slot.map].terrains;
    let of_terrain = || tiles.iter().filter(|it| Some(it.terrain) == tile.terrain);
    // A tile that was flipped as it was painted has an id of its own.
    of_terrain()
        .find(|it| it.id == tile.id)
        .or_else(|| of_terrain().find(|it| it.id[..3] == tile.id[..3]))
}
