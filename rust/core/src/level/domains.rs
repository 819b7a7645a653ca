//! What the arguments of the generators' predicates can be, for telling slips in rules.

use super::grid::Side;
use super::predicates::{Predicate, ROOM_FACTS};
use super::room_set::RoomSet;
use crate::program::Term;
use crate::program::slips::Domain;

type Arguments = &'static [(&'static str, usize, usize)];

pub(crate) const CELLS: Arguments = &[
    ("placed", 2, 0),
    ("flagged", 2, 0),
    ("covers", 2, 0),
    ("covers", 2, 1),
    ("linked", 2, 0),
    ("linked", 2, 1),
    ("start", 1, 0),
    ("turned", 2, 0),
    ("door", 2, 0),
    ("cell", 1, 0),
    ("distance", 2, 0),
    ("main_path", 1, 0),
    ("dead_end", 1, 0),
    ("locked", 3, 0),
    ("locked", 3, 1),
    ("key", 2, 0),
    ("zone", 2, 0),
    ("planned", 2, 0),
    ("mirrored", 1, 0),
    ("storey", 2, 0),
    ("passable", 2, 0),
    ("passable", 2, 1),
    ("needs_key", 3, 0),
    ("needs_key", 3, 1),
];
const NUMBERS: Arguments = &[
    ("grid_size", 2, 0),
    ("grid_size", 2, 1),
    ("room_count", 1, 0),
    ("turned", 2, 1),
    ("distance", 2, 1),
    ("locked", 3, 2),
    ("key", 2, 1),
    ("zone", 2, 1),
    ("storey", 2, 1),
];
const FLAGS: Arguments = &[("flagged", 2, 1), ("room_flag", 2, 1)];
const IDS: Arguments = &[("placed", 2, 1), ("room", 1, 0), ("room_flag", 2, 0)];
const SIDES: Arguments = &[
    ("door", 2, 1),
    ("room_door", 2, 1),
    ("room_door", 3, 2),
    ("room_door", 4, 2),
    ("room_optional_door", 2, 1),
    ("room_optional_door", 3, 2),
    ("room_optional_door", 4, 2),
];
const KINDS: Arguments = &[("room_door", 4, 3), ("room_optional_door", 4, 3)];

/// `taken` are the predicates that the generator defines.
pub(crate) fn domains(set: &RoomSet, taken: &[Predicate]) -> Vec<Domain> {
    let domain = |arguments: Arguments, names, lack| {
        let is_given = |&(name, arity, _): &(&'static str, usize, usize)| {
            taken.iter().chain(&ROOM_FACTS).any(|given| *given == (name, arity))
        };
        Domain { arguments: arguments.iter().copied().filter(is_given).collect(), names, lack }
    };
    let rooms = || set.rooms.iter();
    vec![
        domain(CELLS, None, "`{}` is a name and no cell, so it never matches"),
        domain(NUMBERS, None, "`{}` is a name and no number, so it never matches"),
        domain(
            FLAGS,
            Some(rooms().flat_map(|room| room.flags.clone()).collect()),
            "no room has the flag `{}`",
        ),
        domain(IDS, Some(rooms().map(|room| room.id.clone()).collect()), "no room has the id `{}`"),
        domain(
            SIDES,
            Some(Side::WITH_HATCHES.map(|side| Term::constant(side.name())).into()),
            "`{}` is not north, east, south, west, up or down",
        ),
        domain(
            KINDS,
            Some(rooms().flat_map(|room| &room.doors).map(|door| door.kind.clone()).collect()),
            "no door is of the kind `{}`",
        ),
    ]
}
