//! The parts of the generator that a request uses. Each has facts that count only then, so that no
//! rules from before it change their meaning.

use super::direction::{DIRECTION_FACTS, STOREY_FACTS, STOREYS};
use super::key_setting::{KEY_LOCKS, KEY_SETTINGS, KEYS};
use super::plan::{self, MARK_FACTS, MARKS_FILE, PLAN_FACTS};
use super::request::Generate;
use crate::level::predicates::{
    DOOR_FACTS, PROGRESSION, Predicate, ROOM_FACTS, TILE_FACTS, TILES, signature,
};
use crate::level::room_set::RoomSet;
use crate::level::{Role, Room};
use crate::program::Outline;

/// Facts, and the file that makes them count.
pub(super) const OPTIONAL: [(&[Predicate], &str); 6] = [
    (&PLAN_FACTS, plan::FILE),
    (&MARK_FACTS, plan::FILE),
    (&TILE_FACTS, TILES),
    (&STOREY_FACTS, STOREYS),
    (&DOOR_FACTS, PROGRESSION),
    (&KEY_SETTINGS, PROGRESSION),
];

pub(super) struct Features<'a>(Vec<&'a str>);

impl<'a> Features<'a> {
    /// `included` are the files that the rules include. `set` has no rooms from facts yet.
    pub fn new(request: &Generate, included: &[&'a str], outline: &Outline, set: &RoomSet) -> Self {
        let mut files = included.to_vec();
        files.retain(|path| !["dungeon/dungeon.lp", "dungeon/anywhere.lp"].contains(path));
        let is_stated = |fact: &Predicate| {
            outline.defined.contains_key(&signature(fact))
                || request.inputs.facts.iter().any(|it| signature(fact).is_of(it))
        };
        let is_asked =
            |file: &str| request.directions.iter().any(|direction| direction.encoding() == file);
        let has_plan = !request.plans.is_empty() || files.contains(&plan::FILE);
        let has_marks = has_plan
            && (request.plans.iter().any(|plan| !plan.marks.is_empty())
                || MARK_FACTS.iter().any(is_stated));
        let needs = [
            (plan::FILE, has_plan),
            (MARKS_FILE, has_marks),
            (TILES, has_plan || set.needs_tiles()),
            (STOREYS, request.size.storeys > 1),
            (
                PROGRESSION,
                has_marks || set.needs_progression() || is_asked(KEYS) || is_asked(KEY_LOCKS),
            ),
        ];
        files.extend(needs.into_iter().filter(|need| need.1).map(|need| need.0));
        Self(files)
    }

    pub fn has(&self, file: &str) -> bool {
        self.0.contains(&file)
    }

    /// The facts that count.
    pub fn settings(&self) -> Vec<Predicate> {
        let optional =
            OPTIONAL.iter().filter(|(_, file)| self.has(file)).flat_map(|(facts, _)| *facts);
        ROOM_FACTS.iter().chain(&DIRECTION_FACTS).chain(optional).copied().collect()
    }

    /// The library files for these, once `set` has all rooms.
    pub fn files(&self, set: &RoomSet) -> impl Iterator<Item = &'a str> {
        let has_shortcut =
            |room: &Room| room.doors.iter().any(|door| door.role == Some(Role::Shortcut));
        let needs = [
            ("dungeon/layout.lp", !self.has(plan::FILE)),
            (STOREYS, set.rooms.iter().any(Room::needs_storeys)),
            (KEYS, self.has(PROGRESSION)),
            ("dungeon/shortcuts.lp", set.rooms.iter().any(has_shortcut)),
        ];
        self.0.iter().copied().chain(needs.into_iter().filter(|need| need.1).map(|need| need.0))
    }
}
