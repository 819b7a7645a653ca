//! Keeps the names that a generator gives apart from those that a user's rules define.

use crate::program::syntax::Signature;
use crate::program::{Inputs, Outline, Program};
use crate::{Error, Result};

/// A name and an arity.
pub(crate) type Predicate = (&'static str, usize);

/// The predicates that describe rooms.
pub(crate) const ROOM_FACTS: [Predicate; 13] = [
    ("room", 1),
    ("room_flag", 2),
    ("room_cell", 2),
    ("room_rotates", 1),
    ("room_weight", 2),
    ("room_bounds", 3),
    ("room_door", 2),
    ("room_door", 3),
    ("room_door", 4),
    ("room_optional_door", 2),
    ("room_optional_door", 3),
    ("room_optional_door", 4),
    ("flag_bounds", 3),
];

/// The library file for rooms that are measured in tiles, and the facts that count if it is included.
pub(crate) const TILES: &str = "dungeon/tiles.lp";
pub(crate) const TILE_FACTS: [Predicate; 6] = [
    ("room_mirrors", 1),
    ("room_door_bounds", 3),
    ("door_width", 2),
    ("door_width", 4),
    ("door_slide", 4),
    ("room_gap", 1),
];

/// The library file for named keys and doors with roles, and the facts of rooms that count if it is
/// included.
pub(crate) const PROGRESSION: &str = "dungeon/progression.lp";
pub(crate) const DOOR_FACTS: [Predicate; 6] = [
    ("door_role", 3),
    ("door_role", 4),
    ("door_needs", 3),
    ("door_needs", 4),
    ("exit_needs", 3),
    ("exit_needs", 4),
];

/// Whether some statement starts with a predicate of rooms. This needs no parser.
pub(crate) fn mentions_rooms(program: &Program) -> bool {
    program.files.iter().any(|file| {
        file.words()
            .split(|&word| word == ".")
            .any(|statement| ROOM_FACTS.iter().any(|(name, _)| statement.first() == Some(name)))
    })
}

pub(crate) fn signature(&(name, arity): &Predicate) -> Signature {
    Signature::new(name, arity, false)
}

pub(crate) fn with_room_facts<'a>(
    predicates: impl IntoIterator<Item = &'a Predicate>,
) -> Vec<Signature> {
    predicates.into_iter().chain(&ROOM_FACTS).map(signature).collect()
}

/// Refuses rules and facts that define what the generator decides: they would corrupt the level.
pub(crate) fn check_not_defined(
    given: &[Predicate],
    inputs: &Inputs,
    outline: &Outline,
) -> Result<()> {
    for predicate in given {
        let wanted = signature(predicate);
        let place = outline.defined.get(&wanted);
        if place.is_some() || inputs.facts.iter().any(|fact| wanted.is_of(fact)) {
            let refusal = Error::input(format!(
                "the generator defines `{}`; to demand it write a constraint (`:- not ...`), and \
                 for a meaning of your own pick another name",
                signature(predicate)
            ));
            return Err(refusal.at_any(place.cloned()));
        }
    }
    Ok(())
}

/// If the rules have no `#show`, each predicate of their own that is no room fact
/// and none of `settings`.
pub(crate) fn default_shows(outline: &Outline, settings: &[Predicate]) -> Vec<Signature> {
    let rooms = with_room_facts(settings);
    let own = outline.defined.iter().filter(|(own, place)| {
        !rooms.contains(own) && !own.name.starts_with('_') && !place.is_in_library()
    });
    own.filter(|_| !outline.shows).map(|(own, _)| own.clone()).collect()
}
