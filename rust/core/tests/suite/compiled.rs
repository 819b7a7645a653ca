use asp_pcg::gdatalog::{Analyze, Engine, Evaluation, Probability, Sample, Sampler};
use asp_pcg::job::{Context, Limits};
use asp_pcg::level::GrowFloor;
use asp_pcg::{Report, Status};

use crate::support::*;

/// The same request on both paths.
fn both<T: asp_pcg::job::Task>(rules: &str, seed: i64, task: impl Fn(Sampler) -> T) -> [Report; 2] {
    let reports = [Engine::Compiled, Engine::Clingo]
        .map(|engine| run(task(Sampler { engine, ..sampler(rules) }), seed));
    assert_eq!((reports[0].status, &reports[0].message), (reports[1].status, &reports[1].message));
    reports
}

#[test]
fn every_library_table_is_compiled_and_agrees_with_clingo() {
    let tables = [
        ("collectibles", format!("{LOOT} player_stat(hp, 30). player_stat(shot_delay, 7).")),
        ("enemies", "enemy_weight((none; bat; rat), 2). enemy_seen(1..3, bat).".to_owned()),
        (
            "neighbours",
            "follows(a, (a; b; none), 1). alternates_around(a). current_room(0). placed(0..2, a). \
             flagged(1, b). linked(0, 1..2)."
                .to_owned(),
        ),
        ("pick", "option((s; t), 1..4, 1..2).".to_owned()),
    ];
    let in_library =
        asp_pcg::program::library::paths().into_iter().filter(|path| path.starts_with("tables/"));
    assert!(in_library.eq(tables.iter().map(|(name, _)| format!("tables/{name}.lp"))));
    for (name, facts) in tables {
        let rules = format!("#include \"tables/{name}.lp\". {facts}");
        for seed in 1..=50 {
            let [fast, slow] = both(&rules, seed, Sample::new);
            assert_eq!((models(&fast), fast.draws), (models(&slow), slow.draws));
        }
        let [fast, slow] = both(&rules, 1, Analyze::new);
        assert_eq!(fast.analysis.unwrap(), slow.analysis.unwrap());
    }
}

#[test]
fn a_floor_grows_alike_on_both_paths() {
    for seed in 1..=10 {
        let [fast, slow] = both(CAMPUS, seed, |sampler| GrowFloor::new(sampler, 8, 15));
        assert_eq!(
            (fast.level.unwrap(), fast.probability),
            (slow.level.unwrap(), slow.probability)
        );
    }
}

#[test]
fn a_rule_that_does_not_apply_draws_nothing_on_either_path() {
    let rules = "n(0..2). off(2). a(@delta(flip(1,3))) :- n(7). b(@delta(flip(1,5))) :- not n(1).
        c(@delta(randint(1,N))) :- n(N), not off(N), not n(N - 2), N > 0. #show @delta(flip(1,7)) \
                 : off(1).";
    for report in both(rules, 1, Sample::new) {
        assert_eq!((report.draws.len(), report.probability), (1, Some(Probability::ONE)));
    }
}

#[test]
fn faults_and_warnings_are_the_same_on_both_paths() {
    both("a.\np(@delta(flip(N,2))) :- a, N = 3.", 1, Sample::new);
    let [fast, slow] = both("q(0).\np(7 / X) :- q(X), not r.", 1, Sample::new);
    assert_eq!((fast.warnings.len(), &fast.warnings), (2, &slow.warnings));
}

#[test]
fn a_program_that_needs_search_names_the_rule() {
    for (rule, why) in [
        ("{ b }.", "makes a choice"),
        ("b; c.", "makes a choice"),
        ("b :- not c. c :- not b.", "depends on its own result"),
        ("b(N) :- N = #count { X : b(X) }, N < 0.", "depends on its own result"),
        (":~ a. [1]", "asks for the best answer"),
        ("#external b.", "is a directive for the search"),
        ("b(X) :- 1 < X < 3.", "has a variable that no atom"),
    ] {
        let rules = format!("a.\n{rule}");
        let reason = format!(": this rule {why}");
        let Some(Evaluation::Clingo(text)) = sample(&rules, 1).evaluation else { panic!("{rule}") };
        assert!(text.starts_with("<text>:2:") && text.contains(&reason), "{text}");
        assert_fails(
            &Sample::new(sampler(&rules)).now(1, &Context::default()),
            Status::Error,
            &reason,
        );
    }
}

#[test]
fn a_plan_serves_changing_facts_and_constants() {
    let base = sampler("#const n = 0. a(X + n) :- b(X). #show a/1.");
    for (fact, constant) in [(1, 10), (2, 10), (2, 20)] {
        let mut request = base.clone();
        request.inputs.add_facts("b", [vec![fact.into()]]).unwrap();
        request.inputs.set_constant("n", constant.into()).unwrap();
        assert_eq!(
            models(&Sample::new(request).now(1, &Context::default())),
            [format!("a({})", fact + constant)]
        );
    }
}

#[test]
fn limits_and_cancellation_hold() {
    let limited =
        || Context::new(None, Limits { ground_rules: 50_000, draws: 1000, ..Limits::default() });
    for (rules, message) in [
        ("p(0). p(X + 1) :- p(X).", "`ground_rules`"),
        ("a :- #count { X : X = 1..1000000000 } > 5.", "`ground_rules`"),
        ("p(a). p(f(X)) :- p(X).", "`nesting` limit"),
        ("p(0). p(X + 1) :- p(X), @delta(flip(1,1), X) = 1.", "`draws`"),
    ] {
        assert_fails(&Sample::new(sampler(rules)).now(1, &limited()), Status::Limit, message);
    }
    let silent =
        Sample::new(sampler("a :- X = 1..2147483647, Y = 1..2147483647, X * Y < 0, X * Y > 0."));
    assert_fails(&run_for(silent.clone(), 0.1), Status::Timeout, "ran out of time");
    let mut job = asp_pcg::job::Job::start(silent, 1, Context::default());
    assert!(job.poll(std::time::Duration::from_millis(50)).is_none());
    job.context().cancel();
    assert_eq!(job.wait().status, Status::Cancelled);
}

#[test]
fn neither_path_makes_a_draw_that_the_body_rules_out() {
    for rules in [
        "luck(0). coins(N) :- luck(L), @delta(flip(L,10)) = 1, N = @delta(randint(1,L)).",
        "chest(a). prize(@delta(randint(1,6))) :- #count { C : chest(C) } > 1.",
        "chest(a; b). prize(@delta(randint(1,N))) :- N = #count { C : chest(C) }, N > 1.",
        "chest(1..3). gem(C, @delta(randint(1,4), C)) :- chest(C), @delta(flip(1,2), C) = 1.",
        "a(Z) :- X = @delta(randint(0,2)), X > 0, Y = @delta(randint(1,X), y), not b(Y), \
         Z = @delta(flip(1,Y)). b(2).",
        "p(1..2). a(X) :- p(X), @delta(randint(0,2), X) = N, #count { Y : p(Y), Y <= N } = 1, \
         @delta(flip(1,2), X) = 1.",
        "p(1). a(@delta(flip(1,2))) :- p(X), not 1 <= #count { Y : p(Y), Y = (X; 2) } < 2; p(1).",
        "b(0). a(N) :- b(L),\n@delta(randint(1,L)) = 1, N = @delta(flip(1,2)).",
    ] {
        for seed in 1..=20 {
            let [fast, slow] = both(rules, seed, Sample::new);
            assert_eq!((&fast.models, &fast.draws), (&slow.models, &slow.draws), "{rules}");
        }
        let [fast, slow] = both(rules, 1, Analyze::new);
        assert_eq!(fast.analysis, slow.analysis, "{rules}");
    }
}

#[test]
fn the_deepest_term_is_sampled_on_a_small_stack() {
    let rules = format!("q(a). p({}X{}) :- q(X).", "f(".repeat(480), ")".repeat(480));
    let sample = move || Sample::new(sampler(&rules)).now(1, &Context::default()).status;
    let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(sample).unwrap();
    assert_eq!(thread.join().unwrap(), Status::Ok);
}

#[test]
fn draws_inside_an_aggregate_wait_for_the_rest_of_their_condition() {
    for rule in [
        "r(N) :- N = #count { X : p(X), @delta(flip(1, X), X) = 1, q(X, _) }.",
        "r(N) :- N = #sum { @delta(randint(1, X), a), X : p(X), q(X, Y), not p(Y) }.",
        "r(Y, N) :- p(Y), N = #max { @delta(randint(1, Z)) : q(X, Z), X > Y; 0 : p(9) }, Y != 1.",
        "r(N) :- N = #sum { @delta(randint(1, D), X), X : p(X), D = @delta(randint(0, 2), X), D > 0 }.",
        "r(@delta(randint(1, N))) :- N = #count { X : p(X), q(X, _), @delta(flip(1, X), X) = 1 }, N > 0.",
        "r :- p(Y), q(Y, _), 1 { q(X, Z) : p(X), X >= Y, q(_, Z), @delta(flip(1, X), Z) = 1 }.",
        "r :- q(X, 1) : p(X), X > 0, @delta(flip(1, X), X) = 0, @delta(flip(1, 2), X) = 0.",
    ] {
        let rules = format!("p(0..3). q(2, 7; 3, 1). {rule}");
        for seed in 1..=20 {
            let [fast, slow] = both(&rules, seed, Sample::new);
            assert_eq!((models(&fast), fast.draws), (models(&slow), slow.draws), "{rule}");
        }
    }
    let choice = "p(0..2). q(2). 1 { r(X, @delta(flip(1, X))) : p(X), q(X + 0) } 1. #show r/2.";
    assert_eq!(odds(choice), ["1/2 r(2,0)", "1/2 r(2,1)"]);
}
