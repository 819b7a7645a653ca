//! The predicates that the generator gives to a user's rules.

use crate::level::predicates::{Predicate, signature, with_room_facts};
use crate::program::syntax::Signature;
use crate::program::{Inputs, Outline};

/// Always there. This list can never grow: a new name could be one that some user has taken.
pub(super) const CORE: [Predicate; 9] = [
    ("placed", 2),
    ("turned", 2),
    ("covers", 2),
    ("flagged", 2),
    ("door", 2),
    ("linked", 2),
    ("start", 1),
    ("grid_size", 2),
    ("room_count", 1),
];

/// Library files that are added when the rules use one of their predicates and define none.
const EXTRAS: [(&str, &[Predicate]); 1] = [("dungeon/grid.lp", &[("cell", 1)])];

/// What a level is read from.
pub(super) const SHOWS: &str = "#show _put/3. #show _open/1. #show _start(Cell) : start(Cell).\n";

/// Every predicate that rules may use without defining it.
pub(super) fn given() -> Vec<Signature> {
    with_room_facts(CORE.iter().chain(EXTRAS.iter().flat_map(|(_, predicates)| *predicates)))
}

/// The library files that the rules need.
pub(super) fn extras(inputs: &Inputs, outline: &Outline) -> Vec<&'static str> {
    let used = |predicate| outline.used.contains_key(&signature(predicate));
    let own = |predicate: &Predicate| {
        outline.defined.contains_key(&signature(predicate)) || inputs.provided.contains(predicate.0)
    };
    let needed =
        EXTRAS.iter().filter(|(_, gives)| gives.iter().any(used) && !gives.iter().any(own));
    needed.map(|(path, _)| *path).collect()
}
