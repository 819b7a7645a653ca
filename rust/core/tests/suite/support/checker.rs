//! Checks levels from their JSON alone. It shares no code with the generators.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use serde_json::Value;

pub type Point = (i64, i64);

pub const SIDES: [&str; 4] = ["north", "east", "south", "west"];
pub const STEPS: [Point; 4] = [(0, -1), (1, 0), (0, 1), (-1, 0)];

#[derive(Debug, Clone)]
pub struct DoorSpec {
    pub cell: Point,
    pub side: usize,
    pub kind: &'static str,
    pub optional: bool,
}

#[derive(Debug, Clone, Default)]
pub struct RoomSpec {
    pub id: String,
    pub cells: Vec<Point>,
    pub doors: Vec<DoorSpec>,
    pub flags: Vec<&'static str>,
    pub rotates: bool,
    pub count: Option<(usize, usize)>,
}

#[derive(Debug, Clone, Default)]
pub struct Spec {
    pub rooms: Vec<RoomSpec>,
    pub flag_bounds: Vec<(&'static str, usize, usize)>,
}

/// What checking a level found out about it, by room index.
pub struct Graph {
    pub neighbours: Vec<Vec<usize>>,
    pub distances: Vec<usize>,
    pub flags: Vec<Vec<&'static str>>,
    pub level: Value,
}

impl RoomSpec {
    /// A room of one cell. Capitals among `doors`, such as `NEw`, are required; the rest optional.
    pub fn simple(id: impl ToString, doors: &str, flags: &[&'static str]) -> Self {
        let door = |letter: char| DoorSpec {
            cell: (0, 0),
            side: "nesw".find(letter.to_ascii_lowercase()).unwrap(),
            kind: "plain",
            optional: letter.is_lowercase(),
        };
        Self {
            id: id.to_string(),
            cells: vec![(0, 0)],
            doors: doors.chars().map(door).collect(),
            flags: flags.to_vec(),
            ..Self::default()
        }
    }
}

impl Spec {
    pub fn seventeen_rooms() -> Self {
        let doors = "N S W E WE NS NSWE SE SW NW NE NS WE NWE SWE NSW NSE".split(' ');
        let flags: [&[_]; 4] = [&["initial"], &["boss"], &["treasure"], &["treasure"]];
        let room = |(index, doors)| {
            RoomSpec::simple(index + 1, doors, flags.get(index).copied().unwrap_or(&[]))
        };
        Self {
            rooms: doors.enumerate().map(room).collect(),
            flag_bounds: vec![("initial", 1, 1), ("boss", 1, 1), ("treasure", 0, 1)],
        }
    }

    /// The rooms of `mixed_rooms.lp`.
    pub fn mixed_rooms() -> Self {
        let room = |id, cells: &[Point], rotates, flags: &[_], doors: &[(char, Point)]| {
            let door = |&(letter, cell): &(char, Point)| DoorSpec {
                cell,
                ..RoomSpec::simple("", &letter.to_string(), &[]).doors.remove(0)
            };
            RoomSpec {
                cells: cells.to_vec(),
                rotates,
                doors: doors.iter().map(door).collect(),
                ..RoomSpec::simple(id, "", flags)
            }
        };
        let turning =
            |id, doors, flags| RoomSpec { rotates: true, ..RoomSpec::simple(id, doors, flags) };
        let [a, b, c, d] = [(0, 0), (1, 0), (0, 1), (1, 1)];
        let mut gated = [
            turning("antechamber", "NS", &[]),
            room("lair", &[a, b, c, d], true, &["boss"], &[('N', a)]),
        ];
        gated.iter_mut().for_each(|room| room.doors[0].kind = "gate");
        let rooms = [
            RoomSpec::simple("entrance", "nesw", &["initial"]),
            RoomSpec::simple("chamber", "nesw", &[]),
            turning("passage", "NS", &[]),
            turning("corner", "NE", &[]),
            turning("vault", "N", &["treasure"]),
            room(
                "hall",
                &[a, b],
                true,
                &[],
                &[('W', a), ('E', b), ('n', a), ('n', b), ('s', a), ('s', b)],
            ),
            room("bend", &[a, b, c], true, &[], &[('E', b), ('S', c), ('n', a), ('w', a)]),
            RoomSpec {
                count: Some((1, 3)),
                ..room(
                    "great_hall",
                    &[a, b, c, d],
                    false,
                    &[],
                    &[('n', a), ('e', b), ('s', d), ('w', c)],
                )
            },
        ];
        Self {
            rooms: rooms.into_iter().chain(gated).collect(),
            flag_bounds: vec![("initial", 1, 1), ("boss", 1, 1), ("treasure", 2, 3)],
        }
    }

    /// The same as rules.
    pub fn facts(&self) -> String {
        let mut facts = Vec::new();
        for RoomSpec { id, cells, doors, flags, rotates, count } in &self.rooms {
            facts.push(format!("room({id})."));
            facts.extend(cells.iter().map(|cell| format!("room_cell({id},{cell:?}).")));
            facts.extend(flags.iter().map(|flag| format!("room_flag({id},{flag}).")));
            facts.extend(rotates.then(|| format!("room_rotates({id}).")));
            facts.extend(count.map(|(min, max)| format!("room_bounds({id},{min},{max}).")));
            for DoorSpec { cell, side, kind, optional } in doors {
                let predicate = if *optional { "room_optional_door" } else { "room_door" };
                facts.push(format!("{predicate}({id},{cell:?},{},{kind}).", SIDES[*side]));
            }
        }
        facts.extend(
            self.flag_bounds
                .iter()
                .map(|(flag, min, max)| format!("flag_bounds({flag},{min},{max}).")),
        );
        facts.join("\n") + "\n"
    }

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
