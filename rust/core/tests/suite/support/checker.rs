//! Checks levels from their JSON alone. It shares no code with the generators.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use serde_json::Value;

use super::spec::{Point, RoomSpec, SIDES, Spec};

pub const STEPS: [Point; 4] = [(0, -1), (1, 0), (0, 1), (-1, 0)];

/// What checking a level found out about it, by room index.
pub struct Graph {
    pub neighbours: Vec<Vec<usize>>,
    pub distances: Vec<usize>,
    pub flags: Vec<Vec<&'static str>>,
    pub level: Value,
}

impl Spec {
    /// Panics unless `json` is a level of `room_count` of these rooms on a grid of `size`.
    pub fn check(&self, json: &str, size: Point, room_count: usize) -> Graph {
        let level = &serde_json::from_str::<Value>(json).unwrap()["level"];
        let rooms = level["rooms"].as_array().unwrap();
        assert_eq!(rooms.len(), room_count);
        let specs: Vec<_> = rooms
            .iter()
            .map(|room| self.rooms.iter().find(|spec| room["room_id"] == spec.id).unwrap())
            .collect();
        self.check_counts(&specs);

        let mut taken = BTreeSet::new();
        let mut doors = BTreeMap::new();
        for (index, (room, spec)) in rooms.iter().zip(&specs).enumerate() {
            let turns = room["turns"].as_u64().unwrap() as usize;
            assert!(turns == 0 || spec.rotates && turns < 4);
            let origin = point(&room["cell"]);
            let locate = |(x, y): Point| add(origin, [(x, y), (-y, x), (-x, -y), (y, -x)][turns]);
            let cells: BTreeSet<_> = spec.cells.iter().map(|&cell| locate(cell)).collect();
            assert_eq!(cells, room["cells"].as_array().unwrap().iter().map(point).collect());
            for (x, y) in cells {
                assert!(0 <= x && x < size.0 && 0 <= y && y < size.1, "({x},{y}) is off the grid");
                assert!(taken.insert((x, y)), "two rooms cover ({x},{y})");
            }
            doors.extend(
                spec.doors
                    .iter()
                    .map(|door| ((locate(door.cell), (door.side + turns) % 4), (index, door))),
            );
        }

        let mut neighbours = vec![Vec::new(); rooms.len()];
        for link in level["links"].as_array().unwrap() {
            let (cell, side) = (
                point(&link["cell"]),
                SIDES.iter().position(|side| link["side"] == *side).unwrap(),
            );
            let (from, near) = doors.remove(&(cell, side)).expect("a link starts at a door");
            let (to, far) = doors
                .remove(&(add(cell, STEPS[side]), (side + 2) % 4))
                .expect("a link ends at a door");
            assert_eq!(near.kind, far.kind);
            assert_eq!(link["rooms"], serde_json::json!([from, to]));
            neighbours[from].push(to);
            neighbours[to].push(from);
        }
        assert!(doors.values().all(|(_, door)| door.optional), "a required door leads nowhere");

        let has_start = self.rooms.iter().any(|room| room.flags.contains(&"initial"));
        assert!(!has_start || specs[0].flags.contains(&"initial"));
        let distances: Vec<_> = distances(&neighbours, 0)
            .into_iter()
            .map(|steps| steps.expect("every room is reached"))
            .collect();
        assert!(rooms.iter().zip(&distances).all(|(room, &steps)| room["distance"] == steps));
        Graph {
            neighbours,
            distances,
            flags: specs.iter().map(|spec| spec.flags.clone()).collect(),
            level: level.clone(),
        }
    }

    fn check_counts(&self, placed: &[&RoomSpec]) {
        for &(flag, min, max) in &self.flag_bounds {
            let count = placed.iter().filter(|room| room.flags.contains(&flag)).count();
            assert!((min..=max).contains(&count), "{count} rooms have the flag {flag}");
        }
        for room in &self.rooms {
            let count = placed.iter().filter(|placed| placed.id == room.id).count();
            assert!(
                room.count.is_none_or(|(min, max)| (min..=max).contains(&count)),
                "{count} times {}",
                room.id
            );
        }
    }
}

pub fn distances(neighbours: &[Vec<usize>], from: usize) -> Vec<Option<usize>> {
    let mut distances = vec![None; neighbours.len()];
    let mut queue = VecDeque::from([(from, 0)]);
    while let Some((room, steps)) = queue.pop_front() {
        if distances[room].is_none() {
            distances[room] = Some(steps);
            queue.extend(neighbours[room].iter().map(|&next| (next, steps + 1)));
        }
    }
    distances
}

pub fn point(value: &Value) -> Point {
    (value[0].as_i64().unwrap(), value[1].as_i64().unwrap())
}

pub fn add(a: Point, b: Point) -> Point {
    (a.0 + b.0, a.1 + b.1)
}
