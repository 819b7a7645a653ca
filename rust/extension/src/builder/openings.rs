//! Opens the walls of a painted room where its doors are used.

use std::collections::BTreeSet;

use asp_pcg::level::{Cell, Placement};
use godot::prelude::*;

use crate::level::{Shape, Tiles};

/// Solid tiles farther in are furniture.
const THICKEST_WALL: usize = 4;

/// Each cell of a doorway gets what is painted just inside the wall, on every layer.
pub(super) fn open_walls(
    root: &Gd<Node>,
    room: &Placement,
    painting: &Shape,
    storey_height: Option<f32>,
) {
    let storeys = BTreeSet::from_iter(room.cells.iter().map(|cell| cell.z));
    let height = storey_height.filter(|_| storeys.len() > 1);
    // All are read before any is changed.
    let maps = Vec::from_iter(
        storeys
            .iter()
            .map(|storey| Tiles::all(root, height.map(|height| (storey - room.cell.z, height)))),
    );
    storeys
        .into_iter()
        .zip(maps)
        .for_each(|(storey, maps)| open_storey(maps, room, storey, painting));
}

fn open_storey(mut maps: Vec<Tiles>, room: &Placement, storey: i32, painting: &Shape) {
    let drawn = |cell: Cell| room.pose().drawn(cell - room.cell).on(0) + painting.origin;
    let mut changes = Vec::new();
    for doorway in
        room.doorways.iter().filter(|doorway| !doorway.is_sealed() && doorway.cell.z == storey)
    {
        if doorway.side.is_hatch() {
            maps.iter_mut().for_each(|tiles| tiles.pierce(drawn(doorway.cell), doorway.side));
            continue;
        }
        for edge in doorway.cells() {
            let inward = std::iter::successors(Some(edge), |cell| {
                Some(cell.beside(doorway.side.opposite()))
            });
            let line = Vec::from_iter(
                inward
                    .map(drawn)
                    .take(THICKEST_WALL + 1)
                    .take_while(|cell| painting.cells.contains(cell)),
            );
            let is_wall = |cell: Cell| {
                let is_wall = |tiles: &Tiles| tiles.is_wall(cell, line[0]);
                if maps.iter().all(Tiles::is_flat) {
                    maps.iter().any(is_wall)
                } else {
                    maps.iter().all(is_wall)
                }
            };
            let inside = (1..line.len()).find(|&depth| !is_wall(line[depth]));
            changes.extend(
                line.iter()
                    .take(inside.unwrap_or(1))
                    .map(|&cell| (inside.map(|depth| line[depth]), cell)),
            );
        }
    }
    for (model, cell) in changes {
        maps.iter_mut().for_each(|tiles| tiles.copy(model, cell));
    }
}
