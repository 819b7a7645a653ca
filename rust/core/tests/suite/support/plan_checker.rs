//! Checks a level against the facts of its rooms and its plan, from its JSON alone. It shares no code
//! with the generators: clingo derives the facts, and doors are sets of cells here.

use std::collections::{BTreeMap, BTreeSet};

use asp_pcg::Solve;
use asp_pcg::job::{Context, Job, Limits};
use asp_pcg::program::{Disk, Inputs, Loader, Program, Source, Term};
use serde_json::Value;

type Point = (i64, i64, i64);

const SHOWN: &str = "#show room_cell/2. #show room_flag/2. #show room_rotates/1. #show room_mirrors/1.
    #show room_door/2. #show room_door/3. #show room_door/4. #show room_optional_door/2.
    #show room_optional_door/3. #show room_optional_door/4. #show door_width/2. #show door_width/4.
    #show door_slide/4. #show room_door_bounds/3. #show room_gap/1. #show plan_room/2.
    #show plan_link/2. #show plan_passage/4. #show plan_room/3. #show plan_link/3. #show plan_passage/5.
    #show door_role/3. #show door_role/4. #show door_needs/3. #show door_needs/4. #show exit_needs/3.
    #show exit_needs/4.";

/// The arguments of each fact, by its predicate's name.
pub struct Facts(BTreeMap<String, Vec<Vec<Term>>>);

/// A door of a placed room.
struct Door {
    kind: String,
    is_required: bool,
    outward: Point,
    /// The cells that it takes up, at each place that it can have.
    places: Vec<BTreeSet<Point>>,
    times_open: usize,
    role: String,
    /// The keys to come in by it, and to leave.
    needs: [BTreeSet<String>; 2],
}

struct WithoutLibrary;

impl Loader for WithoutLibrary {
    fn load(&self, from: &str, path: &str) -> Result<Option<Source>, String> {
        Ok(Disk.load(from, path)?.or(Some(Source::new(path, ""))))
    }
}

impl Facts {
    pub fn of(source: Source) -> Self {
        let sources = [source, Source::new("shown", SHOWN)];
        let program = Program::load(sources, &WithoutLibrary, &Limits::default()).unwrap();
        let report = Job::start(Solve::new(Inputs::new(program)), 1, Context::default()).wait();
        let mut facts = BTreeMap::<_, Vec<_>>::new();
        for (name, arguments) in report.models[0].iter().filter_map(Term::as_function) {
            facts.entry(name.to_owned()).or_default().push(arguments.to_vec());
        }
        Self(facts)
    }

    fn all(&self, name: &str) -> impl Iterator<Item = &[Term]> {
        self.0.get(name).into_iter().flatten().map(Vec::as_slice)
    }

    /// The other arguments of the facts about `subject`.
    fn about<'a>(&'a self, name: &str, subject: &'a Value) -> impl Iterator<Item = &'a [Term]> {
        self.all(name).filter(move |row| *subject == row[0].label()).map(|row| &row[1..])
    }

    /// Panics unless the rooms of `level` are apart, and its links are where doors meet. Gives the
    /// neighbours of each room. If the level is `whole`, every required door must be open.
    pub fn check_rooms(&self, level: &Value, whole: bool) -> Vec<Vec<usize>> {
        let (rooms, mut owners, mut doors) = (list(&level["rooms"]), BTreeMap::new(), Vec::new());
        for (index, room) in rooms.iter().enumerate() {
            let id = &room["room_id"];
            assert!(room["turns"] == 0 || self.about("room_rotates", id).count() > 0);
            assert!(room["mirrored"] != true || self.about("room_mirrors", id).count() > 0);
            let drawn = self.about("room_cell", id).map(|row| pair(&row[0])).chain([(0, 0, 0)]);
            let cells: BTreeSet<_> =
                drawn.map(|cell| add(point(&room["cell"]), posed(room, cell))).collect();
            assert_eq!(cells, list(&room["cells"]).iter().map(point).collect());
            for (x, y, z) in cells {
                let [width, height, storeys] = ["width", "height", "storeys"]
                    .map(|side| level["size"][side].as_i64().unwrap_or(1));
                assert!(
                    (0..width).contains(&x)
                        && (0..height).contains(&y)
                        && (0..storeys).contains(&z),
                    "({x},{y}) is off the grid"
                );
                assert!(owners.insert((x, y, z), index).is_none(), "two rooms cover ({x},{y})");
            }
            doors.push(self.doors(room));
        }
        let (mut neighbours, mut opened) = (vec![Vec::new(); rooms.len()], BTreeSet::new());
        for link in list(&level["links"]) {
            let ends = [0, 1].map(|end| link["rooms"][end].as_u64().unwrap() as usize);
            let (out, cell) = (step(link["side"].as_str().unwrap()), point(&link["cell"]));
            let mut open = |room: usize, outward: Point, first: Point| {
                let is_here = |place: &&BTreeSet<Point>| place.first() == Some(&first);
                let mut facing =
                    doors[room].iter_mut().filter(|door: &&mut Door| door.outward == outward);
                let door = facing
                    .find(|door| door.places.iter().any(|it| is_here(&it)))
                    .expect("a link needs a door");
                door.times_open += 1;
                let cells = door.places.iter().find(is_here).unwrap().clone();
                assert!(
                    cells
                        .iter()
                        .all(|cell| owners[cell] == room && opened.insert((*cell, outward)))
                );
                (door.kind.clone(), cells, door.role.clone(), door.needs.clone())
            };
            let (near, far) =
                (open(ends[0], out, cell), open(ends[1], (-out.0, -out.1, -out.2), add(cell, out)));
            assert_eq!(
                (&near.0, near.1.iter().map(|&cell| add(cell, out)).collect()),
                (&far.0, far.1.clone())
            );
            assert!(
                near.0.starts_with("wide")
                    || link["width"].as_u64().unwrap_or(1) == near.1.len() as u64
            );
            for (end, (own, other)) in [(&near, &far), (&far, &near)].into_iter().enumerate() {
                let name = |number: &Value| {
                    list(&level["keys"]).iter().find(|key| key["number"] == *number).unwrap()["name"].as_str().unwrap().to_owned()
                };
                let needs = link["needs"][end].as_array().into_iter().flatten().map(name);
                assert_eq!(BTreeSet::from_iter(needs), &own.3[1] | &other.3[0]);
                let leads_out = link["direction"] == [1, -1][end];
                assert!(match own.2.as_str() {
                    "" => true,
                    "entrance" => link["direction"] == [-1, 1][end],
                    "exit" => leads_out,
                    role => leads_out && link[role] == true,
                });
            }
            neighbours[ends[0]].push(ends[1]);
            neighbours[ends[1]].push(ends[0]);
        }
        for (index, room) in rooms.iter().enumerate() {
            assert!(doors[index].iter().all(|door| door.times_open <= 1), "a door is open twice");
            for door in doors[index].iter().filter(|door| door.is_required) {
                let ahead = |&cell| {
                    std::iter::successors(Some(cell), |&at| Some(add(at, door.outward)))
                        .skip(1)
                        .take(1000)
                };
                let is_met = match door.role.as_str() {
                    "outside" => door.places[0]
                        .iter()
                        .flat_map(ahead)
                        .all(|cell| !owners.contains_key(&cell)),
                    _ => !whole || door.times_open == 1,
                };
                assert!(is_met, "a required door of room {index} leads nowhere");
            }
            for bounds in self.about("room_door_bounds", &room["room_id"]) {
                let open = Term::Number(neighbours[index].len() as i32);
                assert!(
                    (!whole || bounds[0] <= open) && open <= bounds[1],
                    "{open} doors are open"
                );
            }
        }
        let gap = self.all("room_gap").map(|row| number(&row[0])).max().unwrap_or(0);
        for (&(x, y, z), &room) in owners.iter().filter(|_| gap > 0) {
            for other in (x - gap..=x + gap)
                .flat_map(|x| owners.range((x, y - gap, 0)..(x, y + gap + 1, 0)))
                .filter(|it| it.0.2 == z)
            {
                assert!(
                    *other.1 == room || neighbours[room].contains(other.1),
                    "no gap at ({x},{y})"
                );
            }
        }
        neighbours
    }

    fn doors(&self, room: &Value) -> Vec<Door> {
        let (id, origin) = (&room["room_id"], Term::tuple([0.into(), 0.into()]));
        let door = |row: &[Term], is_required| {
            let (cell, side) = if row.len() == 1 { (&origin, &row[0]) } else { (&row[0], &row[1]) };
            let kind = row.get(2).map_or("plain".to_owned(), Term::label);
            let own = |name| {
                self.about(name, id)
                    .find(|it| it.len() == 3 && (&it[0], &it[1]) == (cell, side))
                    .map(|it| number(&it[2]))
            };
            let of_kind = self.all("door_width").find(|it| it.len() == 2 && it[0].label() == kind);
            // Plans that are converted from Edgar say it in the kind's name.
            let named = kind.strip_prefix("wide").and_then(|cells| cells.parse().ok());
            let width =
                own("door_width").or(of_kind.map(|it| number(&it[1]))).or(named).unwrap_or(1);
            let out = step(&side.label());
            let at = |cells: i64| {
                add(
                    point(&room["cell"]),
                    posed(room, add(pair(cell), (cells * out.1.abs(), cells * out.0.abs(), 0))),
                )
            };
            let places = (0..=own("door_slide").unwrap_or(0))
                .map(|first| (first..first + width).map(at).collect())
                .collect();
            let said = |name| {
                let is_about = |it: &&[Term]| {
                    it[it.len() - 2] == *side
                        && pair(if it.len() == 2 { &origin } else { &it[0] }) == pair(cell)
                };
                BTreeSet::from_iter(
                    self.about(name, id).filter(is_about).map(|it| it[it.len() - 1].label()),
                )
            };
            let (role, needs) = (
                said("door_role").pop_first().unwrap_or_default(),
                [said("door_needs"), &said("door_needs") | &said("exit_needs")],
            );
            Door {
                kind,
                is_required,
                outward: posed(room, out),
                places,
                times_open: 0,
                role,
                needs,
            }
        };
        let required = self.about("room_door", id).map(|row| door(row, true));
        required.chain(self.about("room_optional_door", id).map(|row| door(row, false))).collect()
    }

    /// Panics unless `level` is whole, and its graph is that of its plan.
    pub fn check_plan(&self, level: &Value) {
        let (neighbours, rooms) = (self.check_rooms(level, true), list(&level["rooms"]));
        let of_plan = |name, arity: usize| {
            let own = self.about(name, &level["plan"]).filter(move |row| row.len() == arity);
            own.chain(self.all(name).filter(move |row| row.len() == arity))
        };
        let is = |room: usize, name: &str| {
            let id = &rooms[room]["room_id"];
            id == name || self.about("room_flag", id).any(|flag| flag[0].label() == name)
        };
        let room_of = |node: &Term| {
            rooms
                .iter()
                .position(|room| room["plan_node"] == node.label())
                .expect("a node has no room")
        };
        let mut seen = BTreeSet::new();
        for row in of_plan("plan_room", 2) {
            assert!(is(room_of(&row[0]), &row[1].label()), "{} is no {}", row[0], row[1]);
            seen.insert(room_of(&row[0]));
        }
        // Each way from a node, with its number of corridors.
        let (nodes, mut ways) = (seen.clone(), Vec::new());
        for (node, first) in
            nodes.iter().flat_map(|&node| neighbours[node].iter().map(move |&first| (node, first)))
        {
            let (mut before, mut room, mut length) = (node, first, 0);
            while !nodes.contains(&room) {
                assert!(
                    is(room, "corridor")
                        && neighbours[room].len() == 2
                        && rooms[room]["plan_node"].is_null()
                );
                seen.insert(room);
                (before, room, length) =
                    (room, neighbours[room].iter().sum::<usize>() - before, length + 1);
            }
            ways.extend((node < room).then_some(([node, room], Term::Number(length))));
        }
        assert_eq!(seen.len(), rooms.len(), "a room has no part in the plan");
        let mut wanted = BTreeMap::new();
        for row in of_plan("plan_link", 2).chain(of_plan("plan_passage", 4)) {
            let ([a, b], none) = ([room_of(&row[0]), room_of(&row[1])], Term::Number(0));
            wanted.insert(
                [a.min(b), a.max(b)],
                row.get(2).unwrap_or(&none).clone()..=row.get(3).unwrap_or(&none).clone(),
            );
        }
        for (ends, length) in ways {
            assert!(wanted.remove(&ends).expect("a link is not in the plan").contains(&length));
        }
        assert!(wanted.is_empty(), "a link of the plan is missing");
    }
}

/// The cells that a level covers, as seen from the first.
pub fn outline(level: &Value) -> Vec<Point> {
    let cells: BTreeSet<_> =
        list(&level["rooms"]).iter().flat_map(|room| list(&room["cells"])).map(point).collect();
    let first = *cells.first().unwrap();
    cells.into_iter().map(|(x, y, z)| (x - first.0, y - first.1, z - first.2)).collect()
}

fn posed(room: &Value, (x, y, z): Point) -> Point {
    let x = if room["mirrored"] == true { -x } else { x };
    [(x, y, z), (-y, x, z), (-x, -y, z), (y, -x, z)][room["turns"].as_u64().unwrap() as usize]
}

fn step(side: &str) -> Point {
    [
        ("north", (0, -1, 0)),
        ("east", (1, 0, 0)),
        ("south", (0, 1, 0)),
        ("west", (-1, 0, 0)),
        ("up", (0, 0, 1)),
        ("down", (0, 0, -1)),
    ]
    .into_iter()
    .find(|it| it.0 == side)
    .unwrap()
    .1
}

fn list(value: &Value) -> &Vec<Value> {
    value.as_array().unwrap()
}

fn point(value: &Value) -> Point {
    (value[0].as_i64().unwrap(), value[1].as_i64().unwrap(), value[2].as_i64().unwrap_or(0))
}

fn number(term: &Term) -> i64 {
    term.as_number().unwrap().into()
}

fn pair(term: &Term) -> Point {
    let items = term.arguments_of("").unwrap();
    (number(&items[0]), number(&items[1]), items.get(2).map_or(0, number))
}

fn add(a: Point, b: Point) -> Point {
    (a.0 + b.0, a.1 + b.1, a.2 + b.2)
}
