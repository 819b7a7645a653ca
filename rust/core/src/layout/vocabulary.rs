//! The predicates that the generator gives to a user's rules.

use std::cell::LazyCell;

use super::direction::STOREYS;
use super::key_setting::KEYS;
use super::plan;
use crate::level::marks::MARKS;
use crate::level::predicates::{PROGRESSION, Predicate, signature, with_room_facts};
use crate::program::syntax::{Signature, StatementKind};
use crate::program::{Inputs, Outline, Program};
use crate::{Error, Result};

/// Always there. This list can never grow: a new name could be one that some user has taken.
const CORE: [Predicate; 7] = [
    ("placed", 2),
    ("covers", 2),
    ("flagged", 2),
    ("linked", 2),
    ("start", 1),
    ("grid_size", 2),
    ("room_count", 1),
];

/// The generator's files in the rule library.
pub(super) const FOLDER: &str = "dungeon/";
/// Those for proofs with no grid.
pub(super) const GRAPH: &str = "graph/";
pub(super) const DISTANCE: &str = "dungeon/steps.lp";
pub(super) const LOCKS: &str = "dungeon/locks.lp";

/// The files that a draft stands in for: it meets their constraints by the way that it is built,
/// and their atoms can be read off it.
pub(super) const GEOMETRY: [&str; 7] = [
    "dungeon/rooms.lp",
    "dungeon/plan_roles.lp",
    "dungeon/layout.lp",
    "dungeon/stacking.lp",
    "dungeon/outside.lp",
    "dungeon/blocked.lp",
    DISTANCE,
];

/// Library files that are added when the rules use one of their predicates and define none.
const EXTRAS: [(&str, &[Predicate]); 8] = [
    ("dungeon/storey.lp", &[("storey", 2)]),
    ("dungeon/mirrored.lp", &[("mirrored", 1)]),
    ("dungeon/doors.lp", &[("turned", 2), ("door", 2)]),
    ("dungeon/grid.lp", &[("cell", 1)]),
    (DISTANCE, &[("distance", 2)]),
    ("dungeon/main_path.lp", &[("main_path", 1)]),
    ("dungeon/shape.lp", &[("dead_end", 1)]),
    (LOCKS, &[("locked", 3), ("key", 2), ("zone", 2)]),
];

/// What is given wherever one of these files is there.
const OF_FEATURES: [(&str, &[Predicate]); 3] = [
    (plan::FILE, &[("planned", 2), ("chosen_plan", 1)]),
    (STOREYS, &[("grid_storeys", 1)]),
    (PROGRESSION, &[("passable", 2), ("needs_key", 3)]),
];

/// Every predicate that rules may use without defining it, if these `settings` count and it `has` such
/// files.
pub(super) fn given(settings: &[Predicate], has: impl Fn(&str) -> bool) -> Vec<Signature> {
    let files = EXTRAS.iter().chain(OF_FEATURES.iter().filter(|(file, _)| has(file)));
    let marks = MARKS.iter().filter(|_| has(PROGRESSION));
    with_room_facts(
        CORE.iter()
            .chain(settings)
            .chain(files.flat_map(|(_, predicates)| *predicates))
            .chain(marks),
    )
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

/// What one of the library's files gives to rules.
pub(super) fn gives(path: &str) -> Vec<Signature> {
    EXTRAS.iter().filter(|extra| extra.0 == path).flat_map(|extra| extra.1).map(signature).collect()
}

/// What the library files in `program` define, and so the user must not.
pub(super) fn taken(program: &Program) -> Vec<Predicate> {
    let included = OF_FEATURES.iter().chain(&EXTRAS).filter(|(path, _)| program.has_library(path));
    CORE.iter().chain(included.flat_map(|(_, predicates)| *predicates)).copied().collect()
}

/// The `#show` statements for what a level is read from.
pub(super) fn shows(program: &Program) -> String {
    let locks = "#show _lock/2. #show _key(Cell, Key) : key(Cell, Key).\n";
    let parts = "#show _corridor/3. #show _planned(Cell, Node) : planned(Cell, Node).\n";
    let marks = MARKS.map(|(name, arity)| {
        let atom = format!("{name}({})", ["A", "B", "C"][..arity].join(","));
        format!("#show _mark({atom}) : {atom}.\n")
    });
    "#show _put/3. #show _open/1. #show _start(Cell) : start(Cell).\n".to_owned()
        + if program.has_library(LOCKS) { locks } else { "" }
        + if program.has_library(plan::FILE) { parts } else { "" }
        + &if program.has_library(KEYS) { marks.concat() } else { String::new() }
}

/// Refuses a constant that would replace a name inside the library's rules, such as `boss`.
pub(super) fn check_constants(own: &Inputs, whole: &Program) -> Result<()> {
    let defined = own.program.statements().filter_map(|(file, statement)| match &statement.kind {
        StatementKind::Const { name, .. } => Some((name, Some(file.place(statement.span.start)))),
        _ => None,
    });
    let mut constants = own.constants.keys().map(|name| (name, None)).chain(defined);
    let values = LazyCell::new(|| whole.library_values(FOLDER));
    match constants.find(|(name, _)| values.contains(name.as_str())) {
        Some((name, place)) => Err(Error::input(format!(
            "the generator's rules use the name `{name}`, so it cannot be a constant; rename it"
        ))
        .at_any(place)),
        None => Ok(()),
    }
}
