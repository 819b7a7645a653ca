//! Gives tiles the ends and corners that suit their new neighbours.
//!
//! Godot's own terrain painting draws from the global random generator and may repaint cells that
//! nobody asked for, so the tiles are chosen here.

use std::collections::BTreeSet;

use asp_pcg::level::{Cell, Pose};

use super::doorways::Edit;
use crate::reading::habits::{Neighbour, Surroundings, as_drawn, inside, is_joined, terrain_tile};
use crate::reading::{AROUND, Painting, Part, TerrainTile, TileId};

/// Goes over the tiles whose surroundings `edit` changed, or with a `pose` over all. In the
/// `shared` cells another room has wall.
pub(super) fn retile(
    edit: &mut Edit,
    painting: &Painting,
    pose: Option<Pose>,
    shared: &BTreeSet<Cell>,
) {
    let touched = edit.changed.keys().chain(edit.beyond.keys()).chain(shared);
    let mut cells = BTreeSet::from_iter(
        touched.flat_map(|&cell| AROUND.map(|step| cell + step).into_iter().chain([cell])),
    );
    cells.extend(edit.storey.tiles.keys().filter(|_| pose.is_some()));
    let mut picks = Vec::new();
    for cell in cells {
        for (index, tile) in edit.at(cell).iter().enumerate().filter(|(_, tile)| is_joined(tile)) {
            let around = AROUND.map(|step| {
                let next = cell + pose.unwrap_or_default().drawn(step);
                match edit.beyond.get(&next) {
                    _ if edit.shape.cells.contains(&next) => inside(tile, edit.at(next)),
                    _ if tile.terrain.is_none() => Neighbour::Outside,
                    Some(&part) if part == tile.part => Neighbour::Alike,
                    Some(Part::Floor) => Neighbour::Other,
                    _ if tile.part == Part::Wall && shared.contains(&next) => Neighbour::Alike,
                    _ => Neighbour::Outside,
                }
            });
            if around == as_drawn(edit.storey, edit.shape, cell, tile)
                && !edit.fresh.contains(&(cell, tile.slot))
            {
                continue;
            }
            let id = match terrain_tile(&painting.layers, tile) {
                Some(own) => join(
                    &painting.layers[tile.slot.map].terrains,
                    own,
                    around,
                    edit.storey.habits.runs_on(tile),
                ),
                None => edit.storey.habits.wall(tile, around),
            };
            picks.extend(id.filter(|&id| id != tile.id).map(|id| (cell, index, id)));
        }
    }
    for (cell, index, id) in picks {
        edit.at_mut(cell)[index].id = id;
    }
}

/// The tile of the terrain of `own` that fits best. Of equals it keeps `own`.
fn join(
    tiles: &[TerrainTile],
    own: &TerrainTile,
    around: Surroundings,
    runs_on: bool,
) -> Option<TileId> {
    let is_alike = around.map(|it| it == Neighbour::Alike || it == Neighbour::Outside && runs_on);
    let joins = |index: usize| {
        is_alike[index]
            && (index.is_multiple_of(2) || is_alike[index - 1] && is_alike[(index + 1) % 8])
    };
    let other = own.peers.into_iter().flatten().find(|&peer| peer != own.terrain[1]);
    let cost = |tile: &&TerrainTile| {
        let peers =
            || tile.peers.into_iter().enumerate().filter_map(|(index, peer)| Some((index, peer?)));
        let wrong = peers().filter(|&(index, peer)| (peer == own.terrain[1]) != joins(index));
        let foreign = peers().filter(|&(_, peer)| {
            peer != own.terrain[1] && other.is_some_and(|other| other != peer)
        });
        let rarity = std::cmp::Reverse((tile.probability * 1000.0) as i32);
        (
            wrong.map(|(index, _)| 2 - index % 2).sum::<usize>(),
            foreign.count(),
            tile.id != own.id,
            tile.id[0] != own.id[0],
            rarity,
        )
    };
    tiles
        .iter()
        .filter(|tile| tile.terrain == own.terrain && tile.collides == own.collides)
        .min_by_key(cost)
        .map(|tile| tile.id)
}
