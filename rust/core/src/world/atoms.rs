//! A world as atoms.

use super::data::{METRE, Name, World};
use crate::Model;
use crate::level::Cell;
use crate::program::Term;

/// The predicates of a world, with their arities.
pub(super) const PREDICATES: [(&str, usize); 11] = [
    ("building", 2),
    ("claim", 2),
    ("connection", 2),
    ("course", 3),
    ("elevation", 2),
    ("ground", 2),
    ("land_use", 2),
    ("soil", 2),
    ("tree", 2),
    ("water_depth", 2),
    ("way", 2),
];

impl World {
    /// The atoms of one predicate: the world's own, and those that the user's rules show.
    pub fn atoms_of(&self, predicate: &str) -> Model {
        let shown = self.atoms.iter().filter(|atom| atom.arguments_of(predicate).is_some());
        self.own_atoms(predicate).into_iter().chain(shown.cloned()).collect()
    }

    /// All atoms, by predicate.
    pub fn model(&self) -> Model {
        let own = PREDICATES.iter().flat_map(|(predicate, _)| self.own_atoms(predicate));
        own.chain(self.atoms.iter().cloned()).collect()
    }

    fn own_atoms(&self, predicate: &str) -> Model {
        let name = |name: Name| self.label(name).name.clone();
        let id = |feature: u32| self.features[feature as usize].id.clone();
        let metres = |height: i32| Term::from((height + METRE / 2).div_euclid(METRE));
        let layer = |value: &dyn Fn(usize) -> Option<Term>| -> Vec<(Cell, Term)> {
            let cells = self.size.cells().enumerate();
            cells.filter_map(|(index, cell)| Some((cell, value(index)?))).collect()
        };
        let mut pairs = match predicate {
            "elevation" => layer(&|at| Some(metres(self.elevation[at]))),
            "water_depth" => {
                layer(&|at| self.cover[at].is_water().then(|| metres(self.depth[at].max(METRE))))
            }
            "soil" => layer(&|at| Some(name(self.soil[at]))),
            "ground" => layer(&|at| Some(name(self.ground(at)))),
            "land_use" => layer(&|at| self.land_use[at].map(name)),
            "way" => layer(&|at| self.way[at].map(|way| metres(way.height))),
            "claim" => {
                let shared = self.connections.iter().map(|it| (it.cell, id(it.feature)));
                layer(&|at| self.claim[at].map(id)).into_iter().chain(shared).collect()
            }
            "connection" => self.connections.iter().map(|it| (it.cell, name(it.kind))).collect(),
            "tree" => self.trees.iter().map(|tree| (tree.cell, name(tree.species))).collect(),
            "building" => (self.buildings.iter())
                .flat_map(|building| building.cells().map(|cell| (cell, name(building.kind))))
                .collect(),
            "course" => return self.courses(),
            _ => Vec::new(),
        };
        pairs.sort_unstable();
        pairs.dedup();
        let atom = |(cell, value)| Term::function(predicate, [self.size.term(cell), value]);
        pairs.into_iter().map(atom).collect()
    }

    fn courses(&self) -> Model {
        let steps = self.features.iter().flat_map(|feature| {
            (0..).zip(&feature.course).map(|(step, &cell)| {
                Term::function("course", [feature.id.clone(), step.into(), self.size.term(cell)])
            })
        });
        steps.collect()
    }
}
