//! Room sets as the checker knows them.

pub type Point = (i64, i64);

pub const SIDES: [&str; 4] = ["north", "east", "south", "west"];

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

    pub fn turning(id: &str, doors: &str, flags: &[&'static str]) -> Self {
        Self { rotates: true, ..Self::simple(id, doors, flags) }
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
        let [a, b, c, d] = [(0, 0), (1, 0), (0, 1), (1, 1)];
        let mut gated = [
            RoomSpec::turning("antechamber", "NS", &[]),
            room("lair", &[a, b, c, d], true, &["boss"], &[('N', a)]),
        ];
        gated.iter_mut().for_each(|room| room.doors[0].kind = "gate");
        let rooms = [
            RoomSpec::simple("entrance", "nesw", &["initial"]),
            RoomSpec::simple("chamber", "nesw", &[]),
            RoomSpec::turning("passage", "NS", &[]),
            RoomSpec::turning("corner", "NE", &[]),
            RoomSpec::turning("vault", "N", &["treasure"]),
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
}
