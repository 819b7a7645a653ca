//! The designer's settings as statements that an explanation can name.

use super::direction::Direction;
use super::problem::Problem;
use crate::level::{Bounds, Room};
use crate::program::{Term, counted};
use crate::solve::switches::Demand;

/// The room count comes first.
pub(super) fn settings(problem: &Problem) -> Vec<Demand> {
    let Problem { set, .. } = problem;
    let description = format!("room_count: exactly {}", counted(problem.room_count, "room"));
    let mut demands =
        vec![Demand { key: Term::constant("_room_count"), description, is_library: false }];
    let mut bound = |key: &str, predicate: &str, subject: &Term, bounds: Bounds, what: String| {
        let fact =
            Term::function(predicate, std::iter::once(subject.clone()).chain(bounds.terms()));
        demands.push(Demand {
            key: Term::function(key, [subject.clone()]),
            description: placed(problem, &fact, what),
            is_library: false,
        });
    };
    for (flag, bounds) in set.all_flag_bounds() {
        let default = if set.flag_bounds.contains_key(&flag) { "" } else { " (the default)" };
        bound(
            "flag",
            "flag_bounds",
            &flag,
            bounds,
            format!("flag_bounds: {bounds} with the flag `{}`{default}", flag.label()),
        );
    }
    for Room { id, bounds, .. } in set.rooms.iter().filter(|room| room.bounds != Bounds::default())
    {
        bound(
            "room",
            "room_bounds",
            id,
            *bounds,
            format!("room bounds: {bounds} of the room `{}`", id.label()),
        );
    }
    let directions =
        problem.directions.iter().filter(|direction| !matches!(direction, Direction::Goal(_)));
    demands.extend(directions.map(|direction| Demand {
        key: direction.fact(),
        description: describe(problem, direction),
        is_library: false,
    }));
    demands
}

/// A direction in words, after its file and line if a rule states it.
pub(super) fn describe(problem: &Problem, direction: &Direction) -> String {
    placed(problem, &direction.fact(), direction.to_string())
}

fn placed(problem: &Problem, fact: &Term, what: String) -> String {
    match problem.inputs.program.place_of(fact) {
        Some(place) => format!("{}:{}: {what}", place.file, place.line),
        None => what,
    }
}
