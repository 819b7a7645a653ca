//! Picks the files of `encodings/graph/` that stand in for those of a level.

use hashbrown::HashSet;

use crate::Result;
use crate::layout::problem::Problem;
use crate::layout::vocabulary;
use crate::program::Program;
use crate::program::syntax::Signature;

/// The relaxation's file for each of the generator's, and the order of nodes that it offers.
const FILES: [(&str, &str, Option<&str>); 5] = [
    (vocabulary::DISTANCE, "graph/steps.lp", Some("_by_steps")),
    (vocabulary::LOCKS, "graph/zones.lp", Some("_by_zone")),
    ("dungeon/main_path.lp", "graph/path.lp", Some("_by_path")),
    ("dungeon/shape.lp", "graph/ends.lp", None),
    ("dungeon/doors.lp", "graph/sides.lp", None),
];

/// Adds them to `program`, and what they leave out to `unknown`. Gives the orders of nodes that they
/// offer. `has_pairs` says that rules about two rooms are affordable.
pub(super) fn add_files(
    problem: &Problem,
    has_pairs: bool,
    program: &mut Program,
    unknown: &mut HashSet<Signature>,
) -> Result<Vec<&'static str>> {
    let real = &problem.inputs.program;
    // With no order at all, an answer is often easiest to find.
    let mut orders = vec!["_by_room", "_by_doors", "_by_nothing"];
    program.add_library("graph/rooms.lp")?;
    unknown.insert(Signature::new("_joins", 3, false));
    for (source, file, order) in FILES {
        let is_affordable = has_pairs || !matches!(order, Some("_by_steps" | "_by_path"));
        if real.has_library(source) && is_affordable {
            program.add_library(file)?;
            orders.extend(order);
        } else if real.has_library(source) {
            unknown.extend(vocabulary::gives(source));
        }
    }
    let reads =
        |name, arity| problem.outline.used.contains_key(&Signature::new(name, arity, false));
    if has_pairs
        && (reads("linked", 2) || reads("locked", 3) || real.has_library("dungeon/adjoining.lp"))
    {
        program.add_library("graph/links.lp")?;
    } else {
        unknown.insert(Signature::new("linked", 2, false));
    }
    // What the files here read of each other is unknown where its file is missing.
    let is_missing = |file| !program.has_library(file);
    unknown.extend(is_missing("graph/steps.lp").then(|| Signature::new("_far", 2, false)));
    unknown.extend(is_missing("graph/path.lp").then(|| Signature::new("_on_path", 1, false)));
    Ok(orders)
}

/// The same for a plan. Its links are known, so most files of a level hold as they are.
pub(super) fn add_plan_files(
    problem: &Problem,
    has_pairs: bool,
    program: &mut Program,
    unknown: &mut HashSet<Signature>,
) -> Result<Vec<&'static str>> {
    let real = &problem.inputs.program;
    program.add_library("graph/plan.lp")?;
    for (source, file) in [
        (vocabulary::DISTANCE, has_pairs.then_some("graph/plan_steps.lp")),
        ("dungeon/shape.lp", Some("graph/ends.lp")),
        ("dungeon/doors.lp", None),
    ] {
        match file {
            _ if !real.has_library(source) => {}
            Some(file) => program.add_library(file)?,
            None => unknown.extend(vocabulary::gives(source)),
        }
    }
    unknown.extend(problem.exact_count.is_none().then(|| Signature::new("room_count", 1, false)));
    Ok(vec!["_by_nothing"])
}
