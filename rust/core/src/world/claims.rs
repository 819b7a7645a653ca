//! Settles which feature gets which land.
//!
//! Features take turns from the highest priority down, so whatever one meets has won already: it
//! connects to that, or restructures around it. It reshapes only the ground that it claims. A feature
//! whose land is as it was keeps its structure, so an edit spreads only as far as it has an effect.

use std::collections::HashMap;
use std::sync::Arc;

use super::city::{self, Planner};
use super::data::Form;
use super::map::{Map, Tile};
use super::memory::{Kept, Standing, fingerprint, fingerprint_of};
use super::site::{Site, Structure};
use super::sketch::Feature;
use super::tables::Tables;
use super::{areas, river, road};
use crate::Result;
use crate::job::Context;

pub(super) struct Claims<'a> {
    pub features: &'a [Feature],
    pub tables: &'a Tables,
    pub planner: &'a Planner<'a>,
    pub kept: &'a Kept,
    pub seed: i64,
    pub context: &'a Context,
}

impl Claims<'_> {
    /// Puts each feature on `map`, and gives their structures.
    pub fn settle(&self, map: &mut Map, conflict: &mut Vec<String>) -> Result<Vec<Arc<Structure>>> {
        let rules = fingerprint((self.tables, self.seed, map.area.max));
        let owners: Vec<u64> =
            self.features.iter().map(|it| fingerprint((&it.id, &it.kind, it.form))).collect();
        let before = self.kept.structures.lock().clone();
        let (mut standing, mut structures, mut restructured) =
            (HashMap::new(), Vec::new(), Vec::new());
        for (turn, feature) in self.features.iter().enumerate() {
            self.context.check()?;
            self.context.advance(0.2 + 0.7 * turn as f64 / self.features.len() as f64);
            let city_rules =
                (feature.form == Form::City).then(|| self.planner.fingerprint(feature));
            let key = fingerprint((rules, feature, city_rules));
            let holds = |old: &&Standing| old.fingerprint == fingerprint_of(map, old.seen, &owners);
            let now = match before.get(&key).filter(holds) {
                Some(old) => old.clone(),
                None => {
                    let site = Site::new(
                        map,
                        &self.features[..=turn],
                        self.tables,
                        self.seed,
                        self.context,
                    );
                    let (structure, seen) = (Arc::new(self.lay(&site, conflict)?), site.seen());
                    restructured.push(feature.id.clone());
                    Standing { seen, fingerprint: fingerprint_of(map, seen, &owners), structure }
                }
            };
            for claim in &now.structure.claims {
                let owner = map[claim.cell].owner.or(Some(turn as u32));
                map[claim.cell] = Tile { owner, ..claim.tile };
            }
            now.structure.warnings.iter().for_each(|warning| self.context.warn(warning));
            structures.push(now.structure.clone());
            standing.insert(key, now);
        }
        *self.kept.structures.lock() = standing;
        *self.kept.restructured.lock() = restructured;
        Ok(structures)
    }

    fn lay(&self, site: &Site, conflict: &mut Vec<String>) -> Result<Structure> {
        match site.feature.form {
            Form::Lake => areas::lake(site),
            Form::River => river::lay(site),
            Form::Road => road::lay(site),
            Form::City => city::lay(site, self.planner, conflict),
            Form::Forest => areas::forest(site),
        }
    }
}
