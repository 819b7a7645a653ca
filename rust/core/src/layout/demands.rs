//! The designer's settings as statements that an explanation can name.

use super::direction::Direction;
use super::problem::Problem;
use super::proof::Proof;
use crate::Error;
use crate::job::Context;
use crate::level::{Bounds, Room};
use crate::program::slips::Slip;
use crate::program::{Term, counted};
use crate::solve::explain;
use crate::solve::switches::Demand;

const UNJOINABLE: &str = "these rooms cannot be joined so that every required door is met; add rooms \
 with other doors, or make doors optional";

/// Says which settings and rules conflict, for a problem that is known to have no level.
pub(super) fn explain(problem: &Problem, context: &Context, conflict: &mut Vec<String>) -> Error {
    let mut inputs = problem.inputs.clone();
    if let Err(error) = inputs.program.add_library("dungeon/anywhere.lp") {
        return error;
    }
    let failure = format!("no level exists on a {} grid", problem.size);
    let error =
        explain::explain(&inputs, settings(problem), [&failure, UNJOINABLE], context, conflict);
    with_slips(problem, error, conflict)
}

/// Words a proof that needed no grid.
pub(super) fn word(problem: &Problem, proof: Proof, conflict: &mut Vec<String>) -> Error {
    let failure = format!("no level of {} exists", counted(problem.room_count, "room"));
    let mut message = explain::message(
        [&failure, "these rooms cannot be joined"],
        &proof.conflict,
        proof.is_minimal,
    );
    message.extend(proof.reasons.iter().map(|reason| format!("\n({reason})")));
    *conflict = proof.conflict;
    with_slips(problem, Error::Unsatisfiable(message), conflict)
}

/// Adds the likely slips in the statements of the conflict.
fn with_slips(problem: &Problem, error: Error, conflict: &[String]) -> Error {
    let Error::Unsatisfiable(message) = error else { return error };
    Error::Unsatisfiable(message + &slips_in(problem, conflict))
}

/// A line for each likely slip in one of `statements`.
pub(super) fn slips_in(problem: &Problem, statements: &[String]) -> String {
    let is_in = |slip: &&Slip| {
        let start =
            slip.warning.place.as_ref().map(|place| format!("{}:{}: ", place.file, slip.line));
        start.is_some_and(|start| statements.iter().any(|statement| statement.starts_with(&start)))
    };
    problem.slips.iter().filter(is_in).map(|slip| format!("\n{}", slip.warning)).collect()
}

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
