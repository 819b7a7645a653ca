//! What the rules say of ecotopes, connections, species and land use, apart from any one feature.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::data::{Label, METRE, Name};
use super::facts::{Facts, Row};
use crate::program::Term;
use crate::{Error, Result};

/// The predicates that are read here.
pub(super) const PREDICATES: [(&str, usize); 14] = [
    ("_color", 2),
    ("building_size", 2),
    ("connection_rise", 2),
    ("connects", 5),
    ("ecotope_type", 5),
    ("exposed_soil", 3),
    ("map_color", 2),
    ("no_connection", 2),
    ("species", 5),
    ("species_soil", 3),
    ("use_building", 3),
    ("use_density", 2),
    ("use_soil", 2),
    ("wild_growth", 2),
];

pub(super) const WIDEST_CROWN: i32 = 4;
pub(super) const LARGEST_BUILDING: i32 = 3;
const HEIGHTS: RangeInclusive<i32> = -10_000..=10_000;
const SLOPES: RangeInclusive<i32> = 0..=100_000;
const WEIGHTS: RangeInclusive<i32> = 0..=10_000;
const GREY: [u8; 3] = [150, 145, 140];

#[derive(Hash)]
pub(super) struct Ecotope {
    pub name: Term,
    pub heights: [i32; 2],
    pub roughness: i32,
    pub soil: Name,
}

#[derive(Hash)]
pub(super) struct Crossing {
    pub kind: Name,
    /// For each cell, in cells of detour.
    pub cost: u32,
    pub longest: Option<u16>,
    pub rise: i32,
}

#[derive(Hash)]
pub(super) struct Species {
    pub name: Name,
    pub heights: RangeInclusive<i32>,
    pub steepest: i32,
    pub crown: i32,
    pub soils: BTreeMap<Name, i32>,
}

#[derive(Default, Hash)]
pub(super) struct LandUse {
    pub density: i32,
    pub soil: Option<Name>,
    pub buildings: Vec<(Name, i32)>,
}

#[derive(Default, Hash)]
pub(super) struct Tables {
    pub names: Vec<Label>,
    pub ecotopes: Vec<Ecotope>,
    /// The least height, the least slope and the soil, with the highest first.
    pub exposed: Vec<(i32, i32, Name)>,
    pub wild_growth: BTreeMap<Name, i32>,
    /// By the loser and the winner.
    pub crossings: BTreeMap<[Term; 2], Crossing>,
    pub forbidden: BTreeSet<[Term; 2]>,
    pub species: Vec<Species>,
    pub uses: BTreeMap<Term, LandUse>,
    pub building_sizes: BTreeMap<Term, i32>,
}

impl Tables {
    pub fn read(facts: &Facts) -> Result<Self> {
        let mut tables = Self::default();
        // `World::ground` counts on these being first, in the order of `Cover`.
        for cover in ["sea", "lake", "river", "bank", "road", "street"] {
            tables.name(&Term::constant(cover))?;
        }
        tables.read_landscape(facts)?;
        tables.read_crossings(facts)?;
        tables.read_species(facts)?;
        tables.read_uses(facts)?;
        for row in facts.by_key("map_color", 2)?.into_values().chain(facts.rows("_color", 2)) {
            let name = tables.name(row.term(0))?;
            tables.names[usize::from(name)].color = color(row)?;
        }
        Ok(tables)
    }

    fn name(&mut self, name: &Term) -> Result<Name> {
        intern(&mut self.names, name)
    }

    fn read_landscape(&mut self, facts: &Facts) -> Result<()> {
        for (name, row) in facts.by_key("ecotope_type", 5)? {
            let ecotope = Ecotope {
                name: name.clone(),
                heights: heights(row)?,
                roughness: row.number(3, "the roughness", 0..=100)?,
                soil: self.name(row.term(4))?,
            };
            self.ecotopes.push(ecotope);
        }
        for row in facts.rows("exposed_soil", 3) {
            let (height, soil) = (row.number(1, "the height", HEIGHTS)?, self.name(row.term(0))?);
            self.exposed.push((height * METRE, row.number(2, "the slope", SLOPES)?, soil));
        }
        self.exposed.sort_by(|a, b| b.cmp(a));
        for row in facts.rows("wild_growth", 2) {
            let (soil, percent) = (self.name(row.term(0))?, row.number(1, "the growth", 0..=100)?);
            raise(self.wild_growth.entry(soil).or_default(), percent);
        }
        Ok(())
    }

    fn read_crossings(&mut self, facts: &Facts) -> Result<()> {
        let rises = facts.by_key("connection_rise", 2)?;
        let pair = |row: Row| [row.term(0).clone(), row.term(1).clone()];
        for row in facts.rows("connects", 5) {
            let rise = rises.get(row.term(2)).map(|rise| rise.number(1, "the rise", -100..=100));
            let longest = (*row.term(4) != Term::Supremum)
                .then(|| row.number(4, "the longest, unless it is #sup,", 1..=100));
            let crossing = Crossing {
                kind: self.name(row.term(2))?,
                cost: row.number(3, "the cost", WEIGHTS)? as u32,
                longest: longest.transpose()?.map(|cells| cells as u16),
                rise: rise.transpose()?.unwrap_or(0) * METRE,
            };
            // So that a cheaper connection of the user's takes the place of the library's.
            if self.crossings.get(&pair(row)).is_none_or(|other| crossing.cost < other.cost) {
                self.crossings.insert(pair(row), crossing);
            }
        }
        self.forbidden = facts.rows("no_connection", 2).map(pair).collect();
        Ok(())
    }

    fn read_species(&mut self, facts: &Facts) -> Result<()> {
        let known = facts.by_key("species", 5)?;
        if let Some(row) =
            facts.rows("species_soil", 3).find(|row| !known.contains_key(row.term(0)))
        {
            let hint = super::facts::choices(row.term(0), known.keys().copied());
            return Err(row.fault(format!("there is no such species{hint}")));
        }
        for (name, row) in known {
            let mut soils = BTreeMap::new();
            for soil in facts.rows("species_soil", 3).filter(|soil| soil.term(0) == name) {
                let weight = soil.number(2, "the weight", WEIGHTS)?;
                raise(soils.entry(self.name(soil.term(1))?).or_default(), weight);
            }
            let [low, high] = heights(row)?;
            let species = Species {
                name: self.name(name)?,
                heights: low..=high,
                steepest: row.number(3, "the slope", SLOPES)?,
                crown: row.number(4, "the crown", 1..=WIDEST_CROWN)?,
                soils,
            };
            self.species.push(species);
        }
        Ok(())
    }

    fn read_uses(&mut self, facts: &Facts) -> Result<()> {
        let mut uses = BTreeMap::<Term, LandUse>::new();
        for row in facts.rows("use_density", 2) {
            let density = row.number(1, "the density", 0..=100)?;
            raise(&mut uses.entry(row.term(0).clone()).or_default().density, density);
        }
        for (name, row) in facts.by_key("use_soil", 2)? {
            uses.entry(name.clone()).or_default().soil = Some(self.name(row.term(1))?);
        }
        for row in facts.rows("use_building", 3) {
            let building = (self.name(row.term(1))?, row.number(2, "the weight", WEIGHTS)?);
            uses.entry(row.term(0).clone()).or_default().buildings.push(building);
        }
        self.uses = uses;
        for row in facts.rows("building_size", 2) {
            let size = row.number(1, "the size", 1..=LARGEST_BUILDING)?;
            raise(self.building_sizes.entry(row.term(0).clone()).or_default(), size);
        }
        Ok(())
    }
}

/// The place of `name` in `names`, to which it is added if it is new.
pub(super) fn intern(names: &mut Vec<Label>, name: &Term) -> Result<Name> {
    let place = names.iter().position(|label| label.name == *name).unwrap_or_else(|| {
        names.push(Label { name: name.clone(), color: GREY });
        names.len() - 1
    });
    place.try_into().map_err(|_| Error::input("a world has at most 65,536 kinds of things"))
}

/// Of two numbers for the same thing, the greater holds.
fn raise(value: &mut i32, to: i32) {
    *value = to.max(*value);
}

fn heights(row: Row) -> Result<[i32; 2]> {
    let low = row.number(1, "the lowest height", HEIGHTS)?;
    Ok([low * METRE, row.number(2, "the greatest height", low..=*HEIGHTS.end())? * METRE])
}

fn color(row: Row) -> Result<[u8; 3]> {
    let text = row.term(1).label();
    let digits = text.strip_prefix('#').filter(|digits| digits.len() == 6);
    let number = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
    let [_, red, green, blue] =
        number.ok_or_else(|| row.fault("a colour is written as \"#rrggbb\""))?.to_be_bytes();
    Ok([red, green, blue])
}
