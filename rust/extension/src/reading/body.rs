//! The body that rooms are tried with, and the spots that a cell is cut into for it.

use std::collections::HashSet;
use std::ops::Range;

use asp_pcg::level::{Cell, Side};
use godot::prelude::*;

use super::lattice::extent;

/// The most spots along a room, beyond which they grow.
const MOST_SPOTS: f32 = 400.0;

/// Who walks. The addon does not know the game's player, so it takes a small one.
#[derive(Clone, Copy)]
pub struct Body {
    pub is_flat: bool,
    pub height: f32,
    /// The highest step that it climbs.
    pub step: f32,
    /// Spots along each side of a cell.
    pub spots: Vector2i,
    /// By how much of a spot solids are taken to be wider.
    pub margin: f32,
    /// In spots, how far the face of one wall may step back and forth.
    pub wall_play: i32,
    /// In spots, how far in from a room's edge its wall may begin.
    pub wall_inset: i32,
}

impl Body {
    /// For a room of `cells`, which are tiles if it is `painted`, and which has solids within `bounds`.
    pub fn new(
        is_flat: bool,
        painted: bool,
        cell_size: Vector2,
        cells: &HashSet<Cell>,
        bounds: Aabb,
    ) -> Self {
        let span = extent(cells.iter().copied()).map_or(Vector2::ONE, |span| span.size);
        let fitted = |wanted: Vector2| {
            wanted
                .coord_min(Vector2::splat(MOST_SPOTS) / span)
                .ceil()
                .coord_max(Vector2::splat(2.0))
        };
        if is_flat {
            let spots = fitted(Vector2::splat(if painted { 4.0 } else { 64.0 })).to_vector2i();
            let wall_play = if painted { spots.x } else { spots.x / 8 };
            return Self {
                is_flat,
                height: 1.0,
                step: -1.0,
                spots,
                margin: -0.02,
                wall_play,
                wall_inset: 3 * wall_play,
            };
        }
        // Kits for small figures have low walls.
        let metre = (bounds.size.y / 2.5).clamp(0.2, 1.0);
        let spots = fitted(cell_size / (0.25 * metre) - Vector2::splat(0.01));
        let spot = (cell_size / spots).x;
        let wall_play = (1.25 * metre / spot).ceil() as i32;
        Self {
            is_flat,
            height: 1.25 * metre,
            step: 0.55 * metre,
            spots: spots.to_vector2i(),
            margin: 0.12 * metre / spot,
            wall_play,
            wall_inset: if painted { wall_play.max(spots.x as i32) } else { 2 * wall_play },
        }
    }

    /// The heights at which a solid is in the way, if it stands on `floor`.
    pub fn band(&self, floor: f32) -> Range<f32> {
        floor + self.step..floor + self.height
    }

    /// Those heights over `area`.
    pub fn room_over(&self, area: Rect2, floor: f32) -> Aabb {
        let Range { start, end } = self.band(floor);
        Aabb::new(
            Vector3::new(area.position.x, start, area.position.y),
            Vector3::new(area.size.x, end - start, area.size.y),
        )
    }

    /// How many spots a cell has along its wall on `side`.
    pub fn along(&self, side: Side) -> i32 {
        if side.along().x == 1 { self.spots.x } else { self.spots.y }
    }

    pub fn across(&self, side: Side) -> i32 {
        self.along(side.turned(1))
    }

    /// The spot that is so far `along` the wall on `side` of `cell`, and so far in from it.
    pub fn spot(&self, cell: Cell, side: Side, along: i32, depth: i32) -> Vector2i {
        let across = if matches!(side, Side::North | Side::West) {
            depth
        } else {
            self.across(side) - 1 - depth
        };
        let offset = if side.along().x == 1 {
            Vector2i::new(along, across)
        } else {
            Vector2i::new(across, along)
        };
        Vector2i::new(cell.x, cell.y) * self.spots + offset
    }

    pub fn spots_of(&self, cell: Cell) -> impl Iterator<Item = Vector2i> {
        (0..self.spots.x * self.spots.y)
            .map(move |nth| self.spot(cell, Side::North, nth % self.spots.x, nth / self.spots.x))
    }
}
