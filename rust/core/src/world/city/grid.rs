//! Cuts land into districts, blocks and lots. The cuts are tied to the map and not to the city's
//! outline, so they stay where they are when that is dragged.

use std::collections::BTreeMap;

use super::land::{Land, no_room};
use super::streets::Network;
use crate::Result;
use crate::level::Cell;
use crate::world::chance::Chance;
use crate::world::map::{Area, beside, squared_distance};
use crate::world::site::Site;
use crate::world::tables::LARGEST_BUILDING;

/// The mean side of a district, and how far an avenue may shift.
const DISTRICT: i32 = 12;
const SHIFT: i32 = 4;
/// The sides of a block are at least this long, and under twice that.
const BLOCK: i32 = 3;
/// A district with fewer lots joins its neighbour.
const FEWEST_LOTS: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cut {
    /// Between districts.
    Avenue,
    /// Between blocks.
    Lane,
}

pub(super) struct District {
    /// Its cell nearest to the middle, by which rules know it.
    pub id: Cell,
    pub cells: Vec<Cell>,
    /// Each with the side of the largest building that fits.
    pub lots: Vec<(Cell, i32)>,
}

/// The stretch of one axis from the avenue at or before `at` to just before the next.
fn stretch(chance: Chance, at: i32) -> [i32; 2] {
    let offset = chance.below(DISTRICT);
    let avenue = |number: i32| number * DISTRICT + offset + chance.with(number).below(SHIFT);
    let number = (at - offset).div_euclid(DISTRICT);
    let number = number - i32::from(avenue(number) > at);
    [avenue(number), avenue(number + 1) - 1]
}

/// The rectangle of the district of `cell`, with its west and north avenues.
fn frame(chance: Chance, cell: Cell) -> Area {
    let [north, south] = stretch(chance.with(0), cell.y);
    let [west, east] = stretch(chance.with(1).with(north), cell.x);
    Area { min: Cell::new(west, north), max: Cell::new(east, south) }
}

pub(super) fn cut(chance: Chance, cell: Cell) -> Option<Cut> {
    let mut block = frame(chance, cell);
    if cell.x == block.min.x || cell.y == block.min.y {
        return Some(Cut::Avenue);
    }
    block.min = block.min + Cell::new(1, 1);
    loop {
        let (size, here) = (block.size(), chance.with(2).at(block.min).at(block.max));
        let (length, at, low, high) = match size.width >= size.height {
            true => (size.width, cell.x, &mut block.min.x, &mut block.max.x),
            false => (size.height, cell.y, &mut block.min.y, &mut block.max.y),
        };
        if length <= 2 * BLOCK {
            return None;
        }
        let lane = *low + BLOCK + here.below(length - 2 * BLOCK);
        match at.cmp(&lane) {
            std::cmp::Ordering::Less => *high = lane - 1,
            std::cmp::Ordering::Equal => return Some(Cut::Lane),
            std::cmp::Ordering::Greater => *low = lane + 1,
        }
    }
}

/// The squares with `size` cells to a side that have `lot` as a corner.
pub(super) fn squares(lot: Cell, size: i32) -> [Area; 4] {
    let far = size - 1;
    [[far, far], [-far, far], [far, -far], [-far, -far]]
        .map(|offset| Area::around([lot, lot + offset.into()]))
}

pub(super) fn districts(site: &Site, land: &Land, network: &Network) -> Result<Vec<District>> {
    let is_plot = |cell: Cell| land.bears_building(cell) && !network.is_kept_clear(cell);
    let mut by_frame = BTreeMap::<Cell, District>::new();
    for &cell in &land.own {
        let frame = frame(site.chance, cell);
        let middle = frame.min.zip(frame.max, |low, high| (low + high) / 2);
        let district = by_frame.entry(frame.min).or_insert(District {
            id: cell,
            cells: Vec::new(),
            lots: Vec::new(),
        });
        if squared_distance(cell, middle) < squared_distance(district.id, middle) {
            district.id = cell;
        }
        district.cells.push(cell);
        if is_plot(cell) && beside(cell).iter().any(|&next| network.is_door(land, next)) {
            let fits =
                |&size: &i32| squares(cell, size).iter().any(|square| square.cells().all(is_plot));
            district.lots.push((cell, (1..=LARGEST_BUILDING).rfind(fits).unwrap_or(1)));
        }
    }
    let most = by_frame.values().map(|district| district.lots.len()).max().unwrap_or(0);
    if most == 0 {
        return Err(no_room(
            site,
            "none of its land is flat enough for a building beside a street",
        ));
    }
    let (mut districts, scraps): (Vec<_>, Vec<_>) =
        by_frame.into_values().partition(|district| district.lots.len() >= FEWEST_LOTS.min(most));
    for scrap in scraps {
        if let Some(nearest) =
            districts.iter_mut().min_by_key(|it| squared_distance(it.id, scrap.id))
        {
            nearest.cells.extend(scrap.cells);
            nearest.lots.extend(scrap.lots);
        }
    }
    Ok(districts)
}
