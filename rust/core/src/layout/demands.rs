//! The designer's settings as statements that an explanation can name.

use super::direction::Direction;
use super::problem::Problem;
use crate::Error;
use crate::job::Context;
use crate::level::{Bounds, Room};
use crate::program::{Term, counted};
use crate::solve::explain::{self, Demand};

/// Says which settings and rules conflict, for a problem that is known to have no level.
pub(super) fn explain(problem: &Problem, context: &Context, conflict: &mut Vec<String>) -> Error {
    let mut inputs = problem.inputs.clone();
    if let Err(error) = inputs.program.add_library("dungeon/anywhere.lp") {
        return error;
    }
    let failure = format!("no level exists on a {} grid", problem.size);
    let otherwise = "these rooms cannot be joined so that every required door is met; add rooms \
                     with other doors, or make doors optional";
    explain::explain(&inputs, settings(problem), [&failure, otherwise], context, conflict)
}

fn settings(problem: &Problem) -> Vec<Demand> {
    let Problem { set, .. } = problem;
    let description = format!("room_count: exactly {}", counted(problem.room_count, "room"));
    let mut demands = vec![Demand { key: Term::constant("_room_count"), description }];
    let mut bound = |key: &str, predicate: &str, subject: &Term, bounds: Bounds, what: String| {
        let fact =
            Term::function(predicate, std::iter::once(subject.clone()).chain(bounds.terms()));
        demands.push(Demand {
            key: Term::function(key, [subject.clone()]),
            description: placed(problem, &fact, what),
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
