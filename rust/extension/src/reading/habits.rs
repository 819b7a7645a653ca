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

    /// If no tile was painted in such surroundings, one with the same four sides will do, or else one that
    /// has wall on the same sides.
    pub fn wall(&self, tile: &Tile, around: Surroundings) -> Option<TileId> {
        let own = self.walls.iter().filter(|((slot, is_solid, _), _)| {
            (*slot, *is_solid) == (tile.slot, tile.solid.is_some())
        });
        let likeness = |other: &Surroundings| {
            let sides = || (0..8).step_by(2).map(|side| (other[side], around[side]));
            let is_alike = |neighbour| neighbour == Neighbour::Alike;
            [
                *other == around,
                sides().all(|(a, b)| a == b),
                sides().all(|(a, b)| is_alike(a) == is_alike(b)),
            ]
        };
        let best = own
            .clone()
            .map(|((.., other), _)| likeness(other))
            .max()
            .filter(|best| best.contains(&true))?;
        let ids = Vec::from_iter(
            own.filter(|((.., other), _)| likeness(other) == best)
                .flat_map(|(_, ids)| ids)
                .copied(),
        );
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
