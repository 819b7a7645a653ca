//! Sketches of worlds, written out or drawn at random.

use asp_pcg::level::Size;
use asp_pcg::world::{GenerateWorld, Memory};
use asp_pcg::{Report, Status};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::world_checker::{At, Atoms};
use super::{inputs, run};

pub fn feature(id: &str, kind: &str, points: &[At]) -> String {
    let points =
        (1..).zip(points).map(|(n, (x, y))| format!("feature_point({id}, {n}, ({x}, {y})). "));
    format!("feature({id}, {kind}). {}\n", points.collect::<String>())
}

pub fn rectangle(id: &str, kind: &str, (west, north): At, (east, south): At) -> String {
    feature(id, kind, &[(west, north), (east, north), (east, south), (west, south)])
}

pub fn world_in(memory: &Memory, rules: &str, side: i32, seed: i64) -> Report {
    let mut request = GenerateWorld::new(inputs(rules), Size::new(side, side));
    request.memory = memory.clone();
    run(request, seed)
}

pub fn world(rules: &str, side: i32) -> Report {
    world_in(&Memory::default(), rules, side, 1)
}

#[track_caller]
pub fn atoms(report: &Report) -> Atoms {
    assert_eq!(report.status, Status::Ok, "{}", report.message);
    Atoms::new(&report.world.as_ref().unwrap().model())
}

pub struct RandomSketch {
    pub side: i32,
    pub ground: String,
    /// The id, the type, the points, and further facts.
    pub features: Vec<(String, &'static str, Vec<At>, String)>,
    random: ChaCha8Rng,
}

impl RandomSketch {
    pub fn new(seed: i64) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed as u64);
        let side: i32 = random.random_range(8..=16) * 8;
        let names =
            ["sea", "shore", "grassland", "grassland", "grassland", "desert", "hills", "mountains"];
        let mut patch = || {
            ([0; 2].map(|_| random.random_range(0..side / 8)), *names.choose(&mut random).unwrap())
        };
        let patches: Vec<([i32; 2], _)> = (0..7).map(|_| patch()).collect();
        let mut ground = "ecotope_size(8).\n".to_owned();
        for (x, y) in (0..side / 8).flat_map(|x| (0..side / 8).map(move |y| (x, y))) {
            let nearest =
                patches.iter().min_by_key(|([px, py], _)| (px - x).pow(2) + (py - y).pow(2));
            ground += &format!("ecotope(({x}, {y}), {}). ", nearest.unwrap().1);
        }
        let mut sketch = Self { side, ground, features: Vec::new(), random };
        (0..sketch.random.random_range(5..=12)).for_each(|number| sketch.add(format!("f{number}")));
        sketch
    }

    fn add(&mut self, id: String) {
        let kinds =
            ["river", "river", "road", "road", "road", "lake", "forest", "forest", "city", "city"];
        let kind = *kinds.choose(&mut self.random).unwrap();
        let mut extra = String::new();
        if self.random.random_ratio(1, 5) {
            extra += &format!("feature_priority({id}, {}).", self.random.random_range(0..60));
        }
        if self.random.random_ratio(1, 5) {
            extra += &format!("feature_width({id}, {}).", self.random.random_range(1..=5));
        }
        let points = self.points(kind);
        self.features.push((id, kind, points, extra));
    }

    fn points(&mut self, kind: &str) -> Vec<At> {
        let (random, side) = (&mut self.random, self.side);
        if matches!(kind, "river" | "road") {
            let count = random.random_range(2..=4);
            // The last is on an odd column, so that a line has two different points.
            let point = |n| {
                (
                    random.random_range(0..side / 2) * 2 + i32::from(n == count),
                    random.random_range(0..side),
                )
            };
            return (1..=count).map(point).collect();
        }
        let reach = random.random_range(8..=if kind == "lake" { 14 } else { 26 });
        let [x, y] = [0; 2].map(|_| random.random_range(reach..side - reach));
        let rays =
            [(1.0, 0.0), (0.5, 0.86), (-0.5, 0.86), (-1.0, 0.0), (-0.5, -0.86), (0.5, -0.86)];
        let corner = |(east, south): (f64, f64)| {
            let length = f64::from(random.random_range(reach / 2..=reach));
            (x + (east * length) as i32, y + (south * length) as i32)
        };
        rays.map(corner).to_vec()
    }

    /// Redraws, adds or removes a feature, or paints the ground anew.
    pub fn edit(&mut self) {
        let chosen = self.random.random_range(0..self.features.len());
        match self.random.random_range(0..5) {
            0 => drop(self.features.remove(chosen)),
            1 => {
                let number = self.random.random_range(100..1_000_000);
                self.add(format!("e{number}"));
            }
            2 => self.ground = self.ground.replacen("grassland", "hills", 5),
            _ => self.features[chosen].2 = self.points(self.features[chosen].1),
        }
    }

    pub fn rules(&self) -> String {
        let features =
            self.features.iter().map(|(id, kind, points, extra)| feature(id, kind, points) + extra);
        self.ground.clone() + &features.collect::<String>()
    }

    /// Its world, after removing each city that is refused for lack of room.
    pub fn settle(&mut self, memory: &Memory, seed: i64) -> Report {
        loop {
            let report = world_in(memory, &self.rules(), self.side, seed);
            let before = self.features.len();
            self.features.retain(|(id, ..)| {
                !report.message.starts_with(&format!("the city `{id}` has no room"))
            });
            if self.features.len() == before {
                return report;
            }
        }
    }
}
