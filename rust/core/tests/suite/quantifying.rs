use std::collections::{BTreeMap, BTreeSet};

use asp_pcg::program::Term;
use asp_pcg::{Model, Solve, Status};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::strategies::seeded;
use crate::support::*;

const DETOUR: &str = "
    { wall(1..3, 1..3) }. :- wall(1, 1).
    step(0, 1; 1, 0; 0, -1; -1, 0).
    at(1, 1). { at(X + U, Y + V) } :- at(X, Y), step(U, V), 1 <= X + U <= 3, 1 <= Y + V <= 3, not \
                      wall(X + U, Y + V).
    :- not at(3, 1).
    __level_design(wall(X, Y)) :- wall(X, Y).
    __concept :- 7 { at(X, Y) }.
    #show wall/2.";

fn all(rules: &str) -> Vec<Model> {
    let report = run(Solve { models: 0, ..Solve::new(inputs(rules)) }, 1);
    assert!(matches!(report.status, Status::Ok | Status::Unsatisfiable), "{}", report.message);
    report.models
}

fn design(model: &Model) -> Model {
    model.iter().filter(|atom| atom.arguments_of("d").is_some()).cloned().collect()
}

/// The designs whose every answer has the concept, sorted.
fn by_brute_force(rules: &str) -> Vec<Model> {
    let mut always = BTreeMap::new();
    for model in all(&rules.replace("__", "")) {
        *always.entry(design(&model)).or_insert(true) &= model.contains(&Term::constant("concept"));
    }
    always.into_iter().filter(|(_, always)| *always).map(|(design, _)| design).collect()
}

fn literal() -> impl Strategy<Value = String> {
    (select(&["", "", "not "][..]), select(&["d(1)", "d(2)", "d(3)", "e", "p", "q", "r", "s"][..]))
        .prop_map(|(sign, atom)| format!("{sign}{atom}"))
}

fn rule() -> impl Strategy<Value = String> {
    let heads = [
        "p",
        "q",
        "r",
        "s",
        "{ p; q }",
        "{ r }",
        "{ s }",
        "r; s",
        "",
        "d(3)",
        "{ e }",
        "__concept",
        "__concept",
    ];
    (select(heads.to_vec()), prop::collection::vec(literal(), 1..4), 0..4).prop_map(
        |(head, body, form)| match form {
            0 => format!("{head} :- 2 {{ {} }}.", body.join("; ")),
            _ => format!("{head} :- {}.", body.join(", ")),
        },
    )
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_designs_are_exactly_those_of_brute_force(rules in prop::collection::vec(rule(), 3..10)) {
        let base = "{ d(1..2) }. { p }. __concept :- p, e. __level_design(d(N)) :- d(N).";
        let rules = format!("{base}\n{}", rules.join("\n"));
        let mut found: Vec<_> = all(&rules).iter().map(design).collect();
        found.sort();
        prop_assert_eq!(found, by_brute_force(&rules));
    }
}

#[test]
fn only_the_design_that_forces_the_long_way_is_returned() {
    assert_eq!(models(&solve(DETOUR)), ["wall(2,1) wall(2,2)"]);
    assert_eq!(run(Solve { count: true, ..Solve::new(inputs(DETOUR)) }, 1).count, Some(1));
}

#[test]
fn the_best_designs_are_found_under_minimize() {
    let rules = DETOUR.replace("7 {", "5 {") + "#maximize { 1, X, Y : wall(X, Y) }.";
    let report = solve(&rules);
    assert_eq!(
        (models(&report), report.cost, report.optimal),
        (vec!["wall(1,3) wall(2,1) wall(2,3) wall(3,3)".to_owned()], vec![-4], Some(true))
    );
    let fewest = DETOUR.replace("7 {", "3 {").replace("{ wall(1..3", "1 { wall(1..3")
        + "#minimize { 1, X, Y : wall(X, Y) }.";
    assert_eq!(all(&fewest).into_iter().collect::<BTreeSet<_>>().len(), 7);
}

#[test]
fn having_no_design_is_explained() {
    assert_fails(
        &solve(&DETOUR.replace("7 {", "8 {")),
        Status::Unsatisfiable,
        "can be played in a way that avoids `__concept`",
    );
    assert_fails(
        &solve(&DETOUR.replace("7 {", "10 {")),
        Status::Unsatisfiable,
        "some play has `__concept`",
    );
    assert_fails(
        &solve("a.\n__concept :- a."),
        Status::Error,
        "<text>:2:1: quantifying over play needs both",
    );
    assert_fails(&sample(DETOUR, 1), Status::Error, "works only with solve");
}
