//! The predicates that the generator gives to a user's rules.

use crate::level::room_set::ROOM_FACTS;
use crate::program::syntax::Signature;
use crate::program::{Inputs, Outline};
use crate::{Error, Result};

type Predicate = (&'static str, usize);

/// Always there. This list can never grow: a new name could be one that some user has taken.
const CORE: [Predicate; 9] = [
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

fn signature(&(name, arity): &Predicate) -> Signature {
    Signature::new(name, arity, false)
}

/// Every predicate that rules may use without defining it.
pub(super) fn given() -> Vec<Signature> {
    let extras = EXTRAS.iter().flat_map(|(_, predicates)| *predicates);
    CORE.iter().chain(&ROOM_FACTS).chain(extras).map(signature).collect()
}

/// Refuses rules and facts that define what the generator decides: they would corrupt the level.
pub(super) fn check_not_redefined(inputs: &Inputs, outline: &Outline) -> Result<()> {
    for predicate in CORE.iter().map(signature) {
        let refusal = || {
            Error::input(format!(
                "the generator defines `{predicate}`; to demand it write a constraint (`:- not ...`), \
                 and for a meaning of your own pick another name"
            ))
        };
        if let Some(place) = outline.defined.get(&predicate) {
            return Err(refusal().at(place.clone()));
        }
        if inputs.facts.iter().any(|fact| Signature::of(fact).as_ref() == Some(&predicate)) {
            return Err(refusal());
        }
    }
    Ok(())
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

/// `#show` statements for the layout and, if the rules have none, for all that they define.
pub(super) fn shows(outline: &Outline) -> String {
    let mut shows = "#show _put/3. #show _open/1. #show _start(Cell) : start(Cell).\n".to_owned();
    if !outline.shows {
        let rooms: Vec<_> = ROOM_FACTS.iter().map(signature).collect();
        let own =
            outline.defined.keys().filter(|own| !rooms.contains(own) && !own.name.starts_with('_'));
        shows.extend(own.map(|own| format!("#show {own}.\n")));
    }
    shows
}
