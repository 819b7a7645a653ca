use std::collections::BTreeMap;

use asp_pcg::Status;
use asp_pcg::gdatalog::{Distribution, Probability, Sample, Sampler, server_reply};
use asp_pcg::job::{Context, Job};
use asp_pcg::program::Term;
use asp_pcg::seed::Random;
use serde_json::json;

use crate::support::*;

/// How often each outcome comes up in 20,000 independent draws.
fn frequencies(distribution: &str) -> BTreeMap<String, u64> {
    let mut counts = BTreeMap::new();
    for draw in sample(&format!("a(@delta({distribution}, N)) :- N = 1..20000."), 1).draws {
        *counts.entry(draw.outcome.to_string()).or_insert(0) += 1;
    }
    counts
}

#[test]
fn each_distribution_passes_a_chi_square_test() {
    let poisson =
        |rate: f64, k: i32| (1..=k).fold((-rate).exp(), |mass, i| mass * rate / f64::from(i));
    let binomial = |n: i32, p: f64, k: i32| {
        (1..=k).fold((1.0 - p).powi(n), |mass, i| {
            mass * f64::from(n - i + 1) / f64::from(i) * p / (1.0 - p)
        })
    };
    let cases: [(&str, Vec<(i32, f64)>); 8] = [
        ("flip(3,10)", vec![(1, 0.3), (0, 0.7)]),
        ("randint(-2,2)", (-2..=2).map(|k| (k, 0.2)).collect()),
        ("binom(5,4,10)", (0..=5).map(|k| (k, binomial(5, 0.4, k))).collect()),
        ("binom(200,1,4)", (35..=65).map(|k| (k, binomial(200, 0.25, k))).collect()),
        ("poisson(5,2)", (0..=7).map(|k| (k, poisson(2.5, k))).collect()),
        ("poisson(40,1)", (25..=55).map(|k| (k, poisson(40.0, k))).collect()),
        ("(1,0,3)", vec![(0, 0.25), (2, 0.75)]),
        ("@mass(binom(3,1,2))", (0..=3).map(|k| (k, binomial(3, 0.5, k))).collect()),
    ];
    for (distribution, expected) in cases {
        let mut counts = frequencies(distribution);
        let mut cells: Vec<_> = expected
            .iter()
            .map(|(k, mass)| (counts.remove(&k.to_string()).unwrap_or(0), *mass))
            .collect();
        match 1.0 - cells.iter().map(|(_, mass)| mass).sum::<f64>() {
            tail if tail > 1e-9 => cells.push((counts.values().sum(), tail)),
            _ => assert!(counts.is_empty(), "{distribution} gave {counts:?}"),
        }
        assert_distributed(&cells);
    }
}

#[test]
fn one_distribution_and_signature_are_one_draw_wherever_they_stand() {
    let die = "randint(1,1000000)";
    let report = sample(
        &format!(
            "a(@delta({die}, x)). b(X) :- X = @delta({die}, x). c(@delta({die}, y)). \
             d(@delta({die}, x, x)). e(@delta({die})).
            #show. #show same : a(X), b(X). #show distinct(N) : N = #count {{ X : a(X); X : c(X); \
             X : d(X); X : e(X) }}."
        ),
        1,
    );
    assert_eq!((models(&report), report.draws.len()), (vec!["same distinct(4)".to_owned()], 4));
}

#[test]
fn the_order_of_the_rules_does_not_change_a_seeds_result() {
    let mut rules = [
        "a(N, @delta(randint(1,9), N)) :- N = 1..3.",
        "b(@delta(flip(1,2))).",
        "walk(0).",
        "walk(N + 1) :- walk(N), @delta(flip(2,3), N) = 1.",
        "1 { c(X) : a(_, X) } 1.",
        "d :- not e. ",
        "e :- not d.",
    ];
    for seed in 1..=20 {
        let before = sample(&rules.join("\n"), seed);
        rules.rotate_left(seed as usize % 7);
        rules.reverse();
        let after = sample(&rules.join("\n"), seed);
        assert_eq!((models(&before), before.draws), (models(&after), after.draws));
    }
}

#[test]
fn samplers_at_once_do_not_disturb_each_other() {
    let rules = |job| format!("a(N, @delta(randint(0,{job}000), N)) :- N = 1..2000. {{ b }}.");
    let alone: Vec<_> = (1..=12).map(|job| sample(&rules(job), job).models).collect();
    let jobs: Vec<_> = (1..=12)
        .map(|job| Job::start(Sample::new(sampler(&rules(job))), job, Context::default()))
        .collect();
    assert!(jobs.into_iter().map(|job| job.wait().models).eq(alone));
}

#[test]
fn each_draw_index_has_its_own_draws() {
    let roll = |draw_index| {
        run(Sample::new(Sampler { draw_index, ..sampler("a(@delta(randint(1,1000000))).") }), 5)
            .models
    };
    assert_eq!(roll(3), roll(3));
    assert_ne!(roll(3), roll(4));
}

#[test]
fn a_tiny_probability_stays_exact_and_a_tinier_one_keeps_its_logarithm() {
    let probability = |draws| {
        sample(&format!("a(@delta(randint(1,10), N)) :- N = 1..{draws}."), 1).probability.unwrap()
    };
    assert_eq!(probability(400).fraction(), Some(format!("1/1{}", "0".repeat(400))));
    for draws in [400, 20_000] {
        assert!((probability(draws).ln() / 10f64.ln() + f64::from(draws)).abs() < 1e-6);
    }
    assert_eq!(Probability::from_ln(2.32e-61f64.ln()).to_string(), "2.320e-61");
}

#[test]
fn the_seed_picks_among_few_or_very_many_models() {
    let all = run(Sample { models: 0, ..Sample::new(sampler("1 { a(1..4) } 1.")) }, 3);
    assert_eq!(all.models.len(), 4);
    assert_eq!(sample("1 { a(1..4) } 1.", 3).models, all.models[..1]);
    assert_ne!(models(&sample("{ a(1..50) }.", 1)), models(&sample("{ a(1..50) }.", 2)));
}

#[test]
fn no_stable_model_is_reported_and_redraws_condition_on_the_constraints() {
    let rules = "a(@delta((1,2,5))). :- a(2).";
    let failed =
        (1..).map(|seed| sample(rules, seed)).find(|report| report.status != Status::Ok).unwrap();
    assert_fails(&failed, Status::Unsatisfiable, "these draws have no stable model");
    assert_eq!(failed.probability, Some(Probability::ratio(5, 8)));

    let redrawn = |rules, seed| run(Sample { redraws: 60, ..Sample::new(sampler(rules)) }, seed);
    let ones = (1..=600).filter(|&seed| models(&redrawn(rules, seed)) == ["a(1)"]).count() as u64;
    assert_distributed(&[(ones, 2.0 / 3.0), (600 - ones, 1.0 / 3.0)]);
    assert_fails(
        &redrawn("a(@delta(flip(1,2))). :- a(_).", 1),
        Status::Unsatisfiable,
        "after 60 redraws",
    );
}

#[test]
fn mass_gives_a_named_distribution_as_a_tuple() {
    for (distribution, tuple) in [
        ("flip(3,10)", "((0,7),(1,3))"),
        ("flip(1,1)", "((1,1),)"),
        ("randint(4,6)", "((4,1),(5,1),(6,1))"),
        ("binom(2,1,2)", "((0,250000000),(1,500000000),(2,250000000))"),
        ("binom(5,4,10,10)", "((0,1),(1,3),(2,3),(3,2),(4,1))"),
        ("poisson(1,1,100)", "((0,37),(1,37),(2,18),(3,6),(4,2))"),
        ("poisson(1,1,100,74)", "((0,37),(1,37))"),
        ("poisson(1,10)", "((0,904837418),(1,90483742),(2,4524187),(3,150806))"),
    ] {
        assert_eq!(models(&sample(&format!("#show @mass({distribution})."), 1)), [tuple]);
    }
}

#[test]
fn a_registered_distribution_can_be_drawn() {
    struct Always(Term);
    impl Distribution for Always {
        fn sample(&self, _: &mut Random) -> Term {
            self.0.clone()
        }
        fn probability(&self, _: &Term) -> Probability {
            Probability::ONE
        }
        fn outcomes(&self) -> Box<dyn Iterator<Item = Term>> {
            Box::new(std::iter::once(self.0.clone()))
        }
    }
    let mut sampler = sampler("a(@delta(always(\"x\"))).");
    sampler
        .distributions
        .register("always", |parameters| Ok(Box::new(Always(parameters[0].clone()))));
    assert_eq!(models(&run(Sample::new(sampler), 1)), ["a(\"x\")"]);
}

#[test]
fn a_sample_converts_to_the_servers_reply() {
    let expected = json!({
        "state": "SAT",
        "models": [[{
            "str": "a(1,\"s\",f(#sup))",
            "predicate": { "name": "a", "arity": 3 },
            "arguments": [
                { "str": "1", "type": "SymbolType.Number", "number": 1 },
                { "str": "\"s\"", "type": "SymbolType.String", "string": "s" },
                { "str": "f(#sup)", "type": "SymbolType.Function", "function": "f",
                  "arguments": [{ "str": "#sup", "type": "SymbolType.Supremum" }] },
            ],
        }]],
        "delta_terms": ["@flip<2,2>(x,3) = 1 [1 (~1.0)]"],
    });
    assert_eq!(server_reply(&sample("a(@delta(flip(2,2), x, 3), \"s\", f(#sup)).", 1)), expected);
    assert_eq!(server_reply(&sample("a. :- a.", 1))["state"], "UNSAT");
    assert!(server_reply(&sample("a", 1))["error"].as_str().unwrap().contains("syntax error"));
}

#[test]
fn bad_draws_are_named_with_their_place() {
    for (draw, message) in [
        ("@delta(flp(1,2))", "2:10: unknown distribution `flp`; did you mean `flip`?"),
        ("@delta((orc(7)))", "needs its own brackets and a comma"),
        ("@delta(wikipedia_neighbors(\"Godot\"))", "the Wikipedia functions are left out"),
        ("@delta(flip(1))", "2:3: `flip(1)`: it takes 2 arguments"),
        ("@delta(flip(3,2))", "2:3: `flip(3,2)`: 3/2 is not a probability"),
        ("@delta(flip(a,2))", "`a` is not a number"),
        ("@delta(randint(5,1))", "2:3: `randint(5,1)`: 5 is above 1"),
        ("@delta(binom(-1,1,2))", "trials is below 0"),
        ("@delta(poisson(1,0))", "with D above 0"),
        ("@delta((a(1),b(-1)))", "2:3: `(a(1),b(-1))`: the weight of `b` is -1"),
        ("@delta((0,0))", "at least one weight must be above 0"),
        ("@delta((a,b))", "`a` is not a weight"),
        ("@delta(7)", "`7` is not a distribution"),
        ("@delta()", "2:3: `@delta` takes a distribution"),
        ("@mass(flip(1,2),3)", "`@mass` takes one distribution"),
        ("@mass(binom(5,4,10,0))", "the scale must be a number above 0"),
        ("@detla(flip(1,2))", "2:3: unknown function `@detla`; did you mean `delta`?"),
    ] {
        assert_fails(&sample(&format!("ok.\np({draw})."), 1), Status::Error, message);
    }
    let endless = sample("go(0).\ngo(N + 1) :- go(N), @delta(flip(1,1), N) = 1.", 1);
    assert_fails(&endless, Status::Limit, "<text>:2:21: the draws here never end");
}
