//! Tells the rules about the floor so far.

use super::floor::{Exit, Floor};
use crate::level::Side;
use crate::level::predicates::Predicate;
use crate::program::syntax::Signature;
use crate::program::{Outline, Term};

/// What the rules must give for each door.
pub(super) const NEXT_ROOM: &str = "next_room";

/// What the rules are given. Like the generator's core vocabulary, this list can never grow.
pub(super) const GIVEN: [Predicate; 12] = [
    ("placed", 2),
    ("turned", 2),
    ("covers", 2),
    ("flagged", 2),
    ("door", 2),
    ("linked", 2),
    ("start", 1),
    ("distance", 2),
    ("room_count", 1),
    ("current_room", 1),
    ("current_door", 2),
    ("floor_done", 0),
];

/// Writes only the predicates that the rules use, since it runs for every door.
pub(super) struct Reporter {
    wanted: Vec<&'static str>,
}

impl Reporter {
    pub fn new(outline: &Outline) -> Self {
        let used = GIVEN.iter().filter(|(name, arity)| {
            outline.used.contains_key(&Signature::new(name, *arity, false))
        });
        Self { wanted: used.map(|(name, _)| *name).collect() }
    }

    /// The facts for growing through `exit`, or with none for the finished floor.
    pub fn facts(&self, floor: &Floor, exit: Option<Exit>) -> Vec<Term> {
        let mut facts = Vec::new();
        let at = |room: usize| floor.term(floor.rooms[room].put.cell);
        let side = |side: Side| Term::constant(side.name());
        let rooms = || floor.rooms.iter().enumerate();
        let links = || rooms().filter_map(|(index, room)| Some((index, room.entrance?)));
        for &name in &self.wanted {
            let mut add = |arguments: Vec<Term>| facts.push(Term::function(name, arguments));
            match (name, exit) {
                ("placed", _) => {
                    rooms().for_each(|(index, room)| add(vec![at(index), room.put.room.id.clone()]))
                }
                ("turned", _) => rooms().for_each(|(index, room)| {
                    add(vec![at(index), i32::from(room.put.pose.turns).into()])
                }),
                ("distance", _) => {
                    rooms().for_each(|(index, room)| add(vec![at(index), room.distance.into()]))
                }
                ("covers", _) => rooms().for_each(|(index, room)| {
                    room.put.cells().for_each(|cell| add(vec![at(index), floor.term(cell)]))
                }),
                ("flagged", _) => rooms().for_each(|(index, room)| {
                    room.put.room.flags.iter().for_each(|flag| add(vec![at(index), flag.clone()]));
                }),
                ("linked", _) => links().for_each(|(index, entrance)| {
                    add(vec![at(index), at(entrance.room)]);
                    add(vec![at(entrance.room), at(index)]);
                }),
                ("door", _) => links().for_each(|(index, entrance)| {
                    add(vec![at(index), side(entrance.side.opposite())]);
                    add(vec![at(entrance.room), side(entrance.side)]);
                }),
                ("start", _) => add(vec![at(0)]),
                ("room_count", _) => add(vec![Term::Number(floor.rooms.len() as i32)]),
                ("current_room", Some(exit)) => add(vec![at(exit.room)]),
                ("current_door", Some(exit)) => add(vec![side(exit.side), exit.door.kind.clone()]),
                ("floor_done", None) => add(Vec::new()),
                _ => {}
            }
        }
        facts
    }
}
