use std::collections::BTreeMap;

use asp_pcg::gdatalog::{Analyze, Method, Probability};
use asp_pcg::program::Term;
use asp_pcg::{Model, Status};

use crate::support::*;

const TIE_BREAK: &str = include_str!("../../../../tests/samples/tie_break.lp");
const SPAWNS: &str = include_str!("../../../../tests/samples/spawns.lp");
const MIXED: &str = "a(@delta((3,2,1))). 1 { b(1..3) } 1 :- a(1). :- a(2), @delta(flip(1,2)) = 1.";

fn atom(text: &str) -> Term {
    text.parse().unwrap()
}

#[test]
fn the_tie_break_example_gives_heads_exactly_half_the_time() {
    assert_eq!(odds(TIE_BREAK), ["1/2 heads", "1/2 tails"]);
}

#[test]
fn the_spawn_example_has_its_published_odds_and_others_with_its_bracket_moved() {
    let outcome = "enemy(orc,(3,9)) enemy(troll,(8,7))";
    assert!(odds(SPAWNS).contains(&format!("77/600 {outcome}")));
    let moved = SPAWNS.replace("none(1), Location))", "none(1)), Location)");
    assert!(odds(&moved).contains(&format!("21/400 {outcome}")));
}

#[test]
fn the_forms_of_a_weighted_choice_mix_and_repeats_add_up() {
    assert_eq!(
        odds("#show @delta((4, (orc,1), orc(2), troll(0), (\"x\",2), (0,1)))."),
        ["1/2 0", "3/10 orc", "1/5 \"x\""]
    );
}

#[test]
fn named_distributions_are_exact() {
    assert_eq!(odds("#show @delta(binom(3,1,3))."), ["4/9 1", "8/27 0", "2/9 2", "1/27 3"]);
    assert_eq!(
        odds("#show @delta(randint(1,2), a) + @delta(randint(1,2), b)."),
        ["1/2 3", "1/4 2", "1/4 4"]
    );
    assert_eq!(
        odds("#show (@delta(flip(0,1)), @delta(binom(4,2,2)), @delta(poisson(0,1)))."),
        ["1 (0,4,0)"]
    );
}

#[test]
fn outcomes_are_sets_of_models_and_may_be_empty() {
    assert_eq!(
        odds(MIXED),
        ["1/2 a(0)", "1/3 a(1) b(1) | a(1) b(2) | a(1) b(3)", "1/12 ", "1/12 a(2)"]
    );
    let analysis = analyze(MIXED);
    assert_eq!(
        (analysis.no_model(), &analysis.unexplored),
        (Probability::ratio(1, 12), &Probability::ZERO)
    );
    let odds = analysis.atom(&atom("b(2)"));
    assert_eq!(
        [odds.in_every_model, odds.probability, odds.in_some_model],
        [0, 1, 3].map(|ninths| Probability::ratio(ninths, 9))
    );
}

#[test]
fn endless_branches_stop_when_next_to_nothing_is_left() {
    let poisson = analyze("#show @delta(poisson(3,2)).");
    assert!((poisson.atom(&2.into()).probability.value() - 1.125 * (-1.5f64).exp()).abs() < 1e-14);
    // Going on is the likeliest outcome here, so the likeliest branch has no end.
    let walk = analyze(
        "go(0). go(N + 1) :- go(N), @delta(flip(3,4), N) = 1. #show. #show N : go(N), not go(N + \
         1).",
    );
    assert_eq!(walk.atom(&2.into()).probability, Probability::ratio(9, 64));
    for analysis in [poisson, walk] {
        assert!((1e-16..1e-11).contains(&analysis.unexplored.value()), "{}", analysis.unexplored);
    }
}

#[test]
fn a_budget_keeps_the_likeliest_branches_and_reports_the_rest() {
    let method = Method::new(0, 2);
    let report = run(Analyze { method, sampler: sampler("#show @delta((1,5,1,3)).") }, 1);
    let analysis = report.analysis.unwrap();
    let kept: Vec<_> =
        analysis.outcomes.iter().map(|outcome| outcome.models[0][0].to_string()).collect();
    assert_eq!(
        (kept, &analysis.unexplored),
        (vec!["1".to_owned(), "3".to_owned()], &Probability::ratio(1, 5))
    );
    assert_eq!(analysis.interval(&Probability::ratio(1, 2)), [0.5, 0.7]);
    assert!(report.warnings[0].contains("1/5 unexplored"));
}

#[test]
fn running_out_of_time_keeps_what_was_found() {
    let method = Method::new(u64::MAX, 0);
    let report = run_for(Analyze { method, sampler: sampler("#show @delta(flip(1,2)).") }, 1.0);
    assert_eq!(report.status, Status::Ok);
    assert!(
        report.warnings[0].starts_with("time ran out after")
            && report.analysis.unwrap().runs > Some(0)
    );
}

#[test]
fn sampled_frequencies_match_the_analysis() {
    for rules in [MIXED, SPAWNS] {
        let mut counts: BTreeMap<Option<Model>, u64> = BTreeMap::new();
        for seed in 1..=2500 {
            *counts.entry(sample(rules, seed).models.pop()).or_default() += 1;
        }
        let mut cells = Vec::new();
        for outcome in analyze(rules).outcomes {
            let picks: Vec<_> = outcome
                .models
                .iter()
                .cloned()
                .map(Some)
                .chain(outcome.models.is_empty().then_some(None))
                .collect();
            cells.extend(picks.iter().map(|pick| {
                (counts.remove(pick).unwrap_or(0), outcome.probability.value() / picks.len() as f64)
            }));
        }
        assert!(counts.is_empty());
        assert_distributed(&cells);
    }
}

#[test]
fn an_estimate_has_error_bars_around_the_exact_odds() {
    let estimate =
        run(Analyze { method: Method::Runs(2000), sampler: sampler(MIXED) }, 1).analysis.unwrap();
    let [low, high] = estimate.interval(&estimate.atom(&atom("a(1)")).probability);
    assert!(
        low < 1.0 / 3.0 && 1.0 / 3.0 < high && (0.038..0.044).contains(&(high - low)),
        "{low} to {high}"
    );
}
