//! Trees: seedlings come up where their species can live, and compete for space.

use super::chance::Chance;
use super::data::{Cover, Name, Tree};
use super::map::{Layer, Map, beside, square, squared_distance};
use super::tables::Tables;
use crate::Result;
use crate::job::Context;
use crate::level::Cell;

/// In each, seedlings with no stronger rival grow up, and shade their rivals out. A fixed number
/// keeps the reach of an edit short.
const ROUNDS: usize = 3;

#[derive(Clone, Copy)]
struct Plant {
    species: Name,
    crown: i32,
    strength: u32,
    is_grown: bool,
}

pub(super) fn trees(map: &Map, tables: &Tables, seed: i64, context: &Context) -> Result<Vec<Tree>> {
    let mut plants = seedlings(map, tables, seed);
    let widest = tables.species.iter().map(|species| species.crown).max().unwrap_or(1);
    let mut waiting: Vec<Cell> = map.area.cells().filter(|&cell| plants[cell].is_some()).collect();
    for _ in 0..ROUNDS {
        context.check()?;
        let has_rival =
            |plants: &Layer<Option<Plant>>, cell: Cell, wins: fn(Plant, Plant) -> bool| {
                let Some(own) = plants[cell] else { return false };
                square(cell, widest).within(map.area).cells().any(|near| {
                    plants[near].is_some_and(|other| {
                        // Crowns of 1 keep clear of the four next cells, and crowns of 2 of all eight.
                        let is_close = 4 * squared_distance(cell, near)
                            <= i64::from(own.crown + other.crown - 2).pow(2) + 4;
                        near != cell && is_close && wins(other, own)
                    })
                })
            };
        let (others, grown): (Vec<_>, Vec<_>) = waiting.iter().partition(|&&cell| {
            has_rival(&plants, cell, |other, own| other.strength >= own.strength)
        });
        grown
            .into_iter()
            .for_each(|cell| plants[cell].iter_mut().for_each(|plant| plant.is_grown = true));
        let shaded: Vec<Cell>;
        (shaded, waiting) = others
            .into_iter()
            .partition(|&cell| has_rival(&plants, cell, |other, _| other.is_grown));
        shaded.into_iter().for_each(|cell| plants[cell] = None);
    }
    let tree = |cell| {
        plants[cell]
            .filter(|plant| plant.is_grown)
            .map(|plant| Tree { cell, species: plant.species })
    };
    Ok(map.area.cells().filter_map(tree).collect())
}

fn seedlings(map: &Map, tables: &Tables, seed: i64) -> Layer<Option<Plant>> {
    let chance = Chance::new(seed, "seedlings");
    // Each species has stands in which it thrives.
    let stands: Vec<_> = (tables.species.iter())
        .map(|species| {
            Chance::new(seed, &tables.names[usize::from(species.name)].name.to_string())
                .noise(22.0, 1)
        })
        .collect();
    Layer::new(map.area, |cell| {
        let (tile, here) = (&map[cell], chance.at(cell));
        if tile.cover != Cover::Open || tile.way.is_some() || here.below(1000) >= tile.growth.into()
        {
            return None;
        }
        // Its crown would hang over the road.
        if beside(cell).iter().any(|&next| map.nearest(next).cover == Cover::Road) {
            return None;
        }
        let slope = map.slope(cell);
        let able = tables.species.iter().zip(&stands).filter_map(|(species, stand)| {
            let bears = species.heights.contains(&tile.elevation) && slope <= species.steepest;
            let (weight, share) =
                (species.soils.get(&tile.soil).filter(|_| bears)?, stand.share(cell));
            Some((species, weight * (1 + (share * share * share * 40.0) as i32)))
        });
        let species = here.with(1).weighted(able)?;
        // Large trees would never find room among small ones of equal strength.
        let strength = here.with(2).below(1 << 24) as u32 + ((species.crown as u32) << 22);
        Some(Plant { species: species.name, crown: species.crown, strength, is_grown: false })
    })
}
