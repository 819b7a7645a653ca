//! Checks a world from its atoms alone. It shares no code with the generator.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use asp_pcg::program::Term;

pub type At = (i32, i32);

fn at(term: &Term) -> At {
    let pair = term.arguments_of("").unwrap();
    (pair[0].as_number().unwrap(), pair[1].as_number().unwrap())
}

fn beside((x, y): At) -> [At; 4] {
    [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]
}

#[derive(Default)]
pub struct Atoms {
    /// For each predicate of a cell and a value, the values by cell.
    layers: HashMap<String, BTreeMap<At, Vec<String>>>,
    pub courses: BTreeMap<String, Vec<At>>,
}

impl Atoms {
    pub fn new(model: &[Term]) -> Self {
        let (mut atoms, mut steps) = (Self::default(), BTreeMap::new());
        for (name, arguments) in model.iter().filter_map(Term::as_function) {
            match arguments {
                [id, step, cell] if name == "course" => {
                    steps.insert((id.to_string(), step.as_number()), at(cell));
                }
                [cell, value] if cell.arguments_of("").is_some() => {
                    let layer = atoms.layers.entry(name.to_owned()).or_default();
                    layer.entry(at(cell)).or_default().push(value.to_string());
                }
                _ => {}
            }
        }
        steps
            .into_iter()
            .for_each(|((id, _), cell)| atoms.courses.entry(id).or_default().push(cell));
        atoms
    }

    pub fn values(&self, predicate: &str, cell: At) -> &[String] {
        self.layers.get(predicate).and_then(|layer| layer.get(&cell)).map_or(&[], Vec::as_slice)
    }

    pub fn has(&self, predicate: &str, cell: At, value: &str) -> bool {
        self.values(predicate, cell).iter().any(|known| known == value)
    }

    /// Those with `value`, or with any if it is empty.
    pub fn cells(&self, predicate: &str, value: &str) -> BTreeSet<At> {
        let cells = self.layers.get(predicate).into_iter().flat_map(BTreeMap::keys).copied();
        cells.filter(|&cell| value.is_empty() || self.has(predicate, cell, value)).collect()
    }

    pub fn height(&self, cell: At) -> i32 {
        self.values("elevation", cell)[0].parse().unwrap()
    }

    pub fn is_water(&self, cell: At) -> bool {
        ["sea", "lake", "river"].iter().any(|water| self.has("ground", cell, water))
    }

    /// The cells on which it says something else than `other`.
    pub fn differences(&self, other: &Self) -> BTreeSet<At> {
        let names: HashSet<_> = self.layers.keys().chain(other.layers.keys()).collect();
        let differs =
            |&cell: &At| names.iter().any(|it| self.values(it, cell) != other.values(it, cell));
        self.cells("elevation", "").into_iter().filter(differs).collect()
    }

    /// `features` are the ids and types of the sketch, and `bare` is its world with none.
    pub fn faults(&self, features: &[(String, &str)], bare: &Self) -> Vec<String> {
        let mut faults = Vec::new();
        let mut hold = |holds: bool, what: &str, cell: At| {
            faults.extend((!holds).then(|| format!("{what} at {cell:?}")))
        };
        for cell in self.cells("elevation", "") {
            let (claims, is_joined) =
                (self.values("claim", cell), !self.values("connection", cell).is_empty());
            let has_way = !self.values("way", cell).is_empty();
            let (has_tree, is_built) =
                (!self.values("tree", cell).is_empty(), !self.values("building", cell).is_empty());
            hold(claims.len() < 2 || is_joined, "two claims and no connection", cell);
            hold(
                !has_tree
                    || !(self.is_water(cell)
                        || is_built
                        || has_way && !self.has("connection", cell, "tunnel")),
                "a misplaced tree",
                cell,
            );
            let is_paved = has_way && !self.has("connection", cell, "tunnel");
            hold(!is_built || !(self.is_water(cell) || is_paved), "a misplaced building", cell);
            hold(!(has_way && self.is_water(cell)) || is_joined, "a road in the water", cell);
            hold(
                !claims.is_empty() || self.height(cell) == bare.height(cell),
                "unclaimed ground was reshaped",
                cell,
            );
        }
        for (id, kind) in features {
            let course = self.courses.get(id).map_or(&[][..], Vec::as_slice);
            for &cell in course {
                hold(
                    self.has("claim", cell, id),
                    &format!("{id} has no claim on its course"),
                    cell,
                );
                let is_laid = if *kind == "river" {
                    self.is_water(cell)
                } else {
                    !self.values("way", cell).is_empty()
                };
                hold(is_laid, &format!("{id} is missing"), cell);
            }
            for step in course.windows(2) {
                hold(beside(step[0]).contains(&step[1]), &format!("{id} is broken"), step[1]);
                let falls = self.height(step[1]) <= self.height(step[0]);
                hold(falls || *kind != "river", &format!("{id} flows uphill"), step[1]);
            }
            if *kind == "city" {
                self.unreached(id).into_iter().for_each(|cell| {
                    hold(false, &format!("{id} has a building with no street"), cell)
                });
            }
        }
        faults
    }

    fn flood(start: At, is_in: impl Fn(At) -> bool) -> HashSet<At> {
        let (mut seen, mut open) = (HashSet::from([start]), vec![start]);
        while let Some(cell) = open.pop() {
            open.extend(beside(cell).into_iter().filter(|&next| is_in(next) && seen.insert(next)));
        }
        seen
    }

    /// The cells of a city's buildings that do not front on the network that its first street is in.
    fn unreached(&self, city: &str) -> Vec<At> {
        let own = |predicate| {
            self.cells(predicate, "").into_iter().filter(|&cell| self.has("claim", cell, city))
        };
        let is_way = |cell| !self.values("way", cell).is_empty();
        let network = own("way")
            .find(|&cell| self.has("ground", cell, "street"))
            .map(|start| Self::flood(start, is_way))
            .unwrap_or_default();
        // A building has one floor and one kind, and is three cells wide at most.
        let fronts = |&cell: &At| {
            let is_same = |other: At| {
                self.values("building", other) == self.values("building", cell)
                    && self.height(other) == self.height(cell)
                    && (other.0 - cell.0).abs().max((other.1 - cell.1).abs()) < 3
            };
            Self::flood(cell, is_same)
                .into_iter()
                .flat_map(beside)
                .any(|next| network.contains(&next))
        };
        own("building").filter(|cell| !fronts(cell)).collect()
    }
}
