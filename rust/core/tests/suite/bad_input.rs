use asp_pcg::program::{Inputs, LibraryOnly, Program, Source};
use asp_pcg::{Solve, Status};

use crate::support::*;

#[test]
fn faults_are_named_with_their_place() {
    for (rules, message) in [
        (
            "a :- b\nc.",
            "<text>:2:1: syntax error: unexpected `c`; is a `.` or `,` missing at the end of line \
             1?",
        ),
        ("a.\nb(1.", "<text>:2:4: syntax error: unexpected `.`; the `(` at 2:2 has no `)`"),
        ("a :- b\n\n", "<text>:1:7: syntax error: the file ends in mid-rule; is a `.` missing?"),
        (
            "Enemy(orc).",
            "<text>:1:6: syntax error: unexpected `(`; a predicate's name starts with a lowercase",
        ),
        ("q(1).\np(X) :- not q(X).", "<text>:2:3: unsafe variable `X`"),
        ("p(\"é\", X, Y).", "<text>:1:8: unsafe variables `X`, `Y`"),
        ("a.\n#include \"gone.lp\".", "<text>:2:1: cannot find \"gone.lp\""),
        ("#include \"dungeon/grd.lp\".", "did you mean `dungeon/grid.lp`?"),
        ("#include \"dungeon/grid.lp\"", "<text>:1:1: write an include as"),
        ("#include <incmode>.", "<text>:1:1: built-in includes"),
        ("a.\np(@roll(X)) :- never(X).", "<text>:2:3: unknown function `@roll`"),
        ("p(@delta(flip(1,2))).", "random draws need a sampler"),
        ("#const a = 1.\n#const a = 2.", "<text>:2:1: redefinition of constant"),
        ("p(\"open).", "<text>:1:3: this string has no closing"),
        ("a. %* 50% done *%", "<text>:1:4: this `%*` comment has no closing"),
    ] {
        assert_fails(&solve(rules), Status::Error, message);
    }
}

#[test]
fn a_fault_names_the_file_that_it_is_in() {
    for (faulty, message) in
        [("\n\np(X).", "b.lp:3:3: unsafe"), ("b :- a", "b.lp:1:7: syntax error")]
    {
        let sources = [
            Source::new("a.lp", "a.\n\n% no newline"),
            Source::new("b.lp", faulty),
            Source::new("c.lp", "c."),
        ];
        let inputs =
            Inputs::new(Program::load(sources, &LibraryOnly, &Default::default()).unwrap());
        assert_fails(&run(Solve::new(inputs), 1), Status::Error, message);
    }
}

#[test]
fn likely_slips_are_warnings() {
    let report =
        solve("enemy(1).\na :- enemey(1).\nb :- enemy(1, 2).\np(1/0).\n#program later. c.");
    assert_eq!(models(&report), ["enemy(1)"]);
    let expected = [
        "2:6: no rule or fact defines `enemey/1`",
        "did you mean `enemy/1`?",
        "5:1: `#program later` is ignored",
        "4:3: `1/0` has no value",
    ];
    assert_eq!(report.warnings.len(), expected.len(), "{:?}", report.warnings);
    for (warning, part) in report.warnings.iter().zip(expected) {
        assert!(warning.contains(part), "{warning}");
    }
}

#[test]
fn a_timeout_names_its_phase_and_is_not_unsatisfiable() {
    assert_fails(
        &run_for(Solve::new(inputs(ENDLESS_SEARCH)), 2.0),
        Status::Timeout,
        "while searching",
    );
    assert_fails(
        &run_for(Solve::new(inputs(ENDLESS_GROUNDING)), 2.0),
        Status::Timeout,
        "while grounding",
    );
    assert_fails(&solve("a. :- a."), Status::Unsatisfiable, "no answer exists");
}

#[test]
fn a_count_that_ran_out_of_time_is_no_count() {
    let report = run_for(Solve { count: true, ..Solve::new(inputs("{ a(1..60) }.")) }, 0.2);
    assert_eq!((report.status, report.count), (Status::Timeout, None));
}

#[test]
fn a_base_part_with_parameters_is_ignored_like_any_other() {
    let report = solve("a. #program base(size). cell(1..size).");
    assert_eq!(models(&report), ["a"]);
    assert!(report.warnings[0].contains("1:4: `#program base(size)` is ignored"));
}
