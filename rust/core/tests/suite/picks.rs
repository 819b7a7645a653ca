use asp_pcg::Status;
use asp_pcg::gdatalog::{Analyze, Engine, Method, Sample, Sampler};
use asp_pcg::job::{Context, Job, Limits};

use crate::support::*;

const ITEMS: &str = "item(a, 3). item(b, 2). item(c, 1).";

fn with_pick(rules: &str) -> String {
    format!("#include \"tables/pick.lp\". {rules}")
}

/// Also holds that there is one branch for each outcome, and that a roll in the same frame, a roll
/// through clingo and the analysis agree.
#[track_caller]
fn assert_odds(rules: &str, expected: &[&str]) {
    let rules = with_pick(rules);
    assert_eq!(odds(&rules), expected);
    let (analysis, method) = (analyze(&rules), Method::new(0, expected.len() as u64));
    let clingo = Sampler { engine: Engine::Clingo, ..sampler(&rules) };
    assert_eq!(*run(Analyze { sampler: clingo.clone(), method }, 1).analysis.unwrap(), analysis);
    for seed in 1..=12 {
        let now = Sample::new(sampler(&rules)).now(seed, &Context::default());
        let job = run(Sample::new(clingo.clone()), seed);
        assert_eq!((models(&now), &now.draws), (models(&job), &job.draws));
        assert_eq!([&now.warnings[..], &job.warnings].concat(), [""; 0]);
        let outcome = analysis.outcomes.iter().find(|it| it.models == now.models).unwrap();
        assert_eq!(now.probability.as_ref(), Some(&outcome.probability));
    }
}

#[test]
fn each_option_gets_its_share() {
    assert_odds(
        "option(t, a, 1). option(t, b, (2; 3)). option(t, c, (0; -4)). option(t, d, 4).
         option(empty, a, 0). #show picked/2.",
        &["1/2 picked(t,b)", "2/5 picked(t,d)", "1/10 picked(t,a)"],
    );
    assert_odds(
        "option(t, (a; b), 2000000000). #show picked/2.",
        &["1/2 picked(t,a)", "1/2 picked(t,b)"],
    );
}

#[test]
fn a_table_may_depend_on_what_another_picked() {
    assert_odds(
        "option(rarity, common, 9). option(rarity, rare, 1).
         item(common, coin, 3). item(common, bread, 1). item(rare, gem, 1). item(rare, ring, 2).
         option(loot, Item, Weight) :- picked(rarity, Rarity), item(Rarity, Item, Weight).
         #show. #show Item : picked(loot, Item).",
        &["27/40 coin", "9/40 bread", "1/15 ring", "1/30 gem"],
    );
}

#[test]
fn tables_nest_as_data() {
    assert_odds(
        "entry(root, (weapon; coin), 1). entry(weapon, blade, 3). entry(weapon, bow, 1).
         entry(blade, sword, 2). entry(blade, knife, 1).
         open(root). open(Table) :- picked(_, Table).
         option(Table, Entry, Weight) :- open(Table), entry(Table, Entry, Weight).
         #show. #show Item : open(Item), not entry(Item, _, _).",
        &["1/2 coin", "1/4 sword", "1/8 bow", "1/8 knife"],
    );
}

#[test]
fn different_items_have_the_odds_of_drawing_without_replacement() {
    let pairs = ["1/3 (a,b)", "1/4 (b,a)", "1/6 (a,c)", "1/10 (c,a)", "1/12 (b,c)", "1/15 (c,b)"];
    let first = "option(z, I, W) :- item(I, W). #show. #show (A, B) : picked(z, A), picked(y, B).";
    for second in [
        "option(y, I, W) :- item(I, W), not picked(z, I).",
        "option(y, I, W) :- item(I, W), picked(z, Other), I != Other.",
        "option(y, I, W * (1 - Taken)) :- item(I, W), Taken = #count { 1 : picked(z, I) }.",
    ] {
        assert_odds(&format!("{ITEMS} {first} {second}"), &pairs);
    }
    assert_odds(
        &format!(
            "{ITEMS} option(N, I, W) :- N = 1..5, item(I, W), not picked(M, I) : M = 1..N-1.
             #show. #show (A, B) : picked(1, A), picked(2, B), picked(3, _), not picked(4, _)."
        ),
        &pairs,
    );
}

#[test]
fn a_shuffle_is_analysed_with_one_branch_for_each_order() {
    let rules = with_pick(
        "option(N, I, 1) :- N = 1..6, I = 1..6, not picked(M, I) : M = 1..N-1. #show picked/2.",
    );
    let task = Analyze { sampler: sampler(&rules), method: Method::new(0, 720) };
    let analysis = run(task, 1).analysis.unwrap();
    assert_eq!(analysis.outcomes.len(), 720);
    assert!(analysis.outcomes.iter().all(|it| it.probability.to_string() == "1/720"));
}

#[test]
fn rolls_of_a_chain_come_as_often_as_the_analysis_says() {
    let rules = with_pick(&format!(
        "{ITEMS} option(N, I, W) :- N = 1..3, item(I, W), not picked(M, I) : M = 1..N-1.
         #show picked/2."
    ));
    let (analysis, roll) = (analyze(&rules), Sample::new(sampler(&rules)));
    let rolls: Vec<_> =
        (1..=3000).map(|seed| roll.clone().now(seed, &Context::default()).models).collect();
    let count = |models| rolls.iter().filter(|roll| *roll == models).count() as u64;
    let cells = analysis.outcomes.iter().map(|it| (count(&it.models), it.probability.value()));
    assert_distributed(&cells.collect::<Vec<_>>());
}

#[test]
fn draws_and_faults_that_a_pick_rules_out_leave_no_trace() {
    assert_odds(
        "option(size, 2, 1). most(N) :- N = #sum { Size : picked(size, Size) }.
         option(gift, @delta(randint(1, N)), 6 / N) :- most(N).
         option(gift, @delta(randint(7, 9)), 1) :- not picked(size, _).
         #show. #show Gift : picked(gift, Gift).",
        &["1/2 1", "1/2 2"],
    );
    let wrong = "option(size, 0, 1).\noption(gift, @delta(randint(1, N)), 1) :- picked(size, N).";
    assert_fails(&sample(&with_pick(wrong), 1), Status::Error, "<text>:2:14: `randint(1,0)`");
}

#[test]
fn a_chain_that_may_go_on_for_ever_is_analysed_to_the_tolerance() {
    let analysis = analyze(&with_pick(
        "roll(1). roll(N + 1) :- picked(N, again).
         option(N, again, 2) :- roll(N). option(N, stop, 1) :- roll(N).
         last(N) :- picked(N, stop). #show last/1.",
    ));
    assert_eq!(analysis.atom(&"last(3)".parse().unwrap()).probability.to_string(), "4/27");
    assert!(analysis.unexplored.value() < 1e-11);
}

#[test]
fn options_that_the_solver_chooses_keep_their_odds_in_each_model() {
    let analysis = analyze(&with_pick(&format!(
        "{ITEMS} {{ poor }}. option(t, I, W) :- item(I, W), I != a. option(t, a, 3) :- not poor.
         option(u, I, 1) :- picked(t, I).
         cheap(I) :- poor, picked(u, I). dear(I) :- not poor, picked(u, I).
         #show cheap/1. #show dear/1."
    )));
    assert!(analysis.outcomes.iter().all(|outcome| outcome.models.len() == 2));
    for (atom, share) in [("cheap(b)", "2/3"), ("dear(a)", "1/2"), ("dear(c)", "1/6")] {
        let atom = atom.parse().unwrap();
        let has = |models: &[Vec<_>]| models.iter().any(|model| model.contains(&atom));
        let chance = analysis
            .outcomes
            .iter()
            .filter(|outcome| has(&outcome.models))
            .fold(asp_pcg::gdatalog::Probability::ZERO, |sum, outcome| {
                sum.plus(&outcome.probability)
            });
        assert_eq!(chance.to_string(), share, "{atom}");
    }
}

#[test]
fn a_table_that_depends_on_its_own_pick_is_named() {
    for rules in [
        "option(t, a, 1) :- not picked(t, a).",
        "option(t, a, 1) :- not picked(t, b). option(t, b, 1) :- not picked(t, a).",
        "option(t, 1..9, 1). option(t, I, 5) :- picked(u, I). option(u, I, 1) :- picked(t, I).",
    ] {
        for seed in 1..=10 {
            assert_fails(&sample(&with_pick(rules), seed), Status::Error, "depend on its own pick");
        }
    }
}

#[test]
fn misuse_is_explained() {
    let report = sample(&with_pick("option(t, a, heavy). option(t, b, 1). #show picked/2."), 1);
    assert_eq!(models(&report), ["picked(t,b)"]);
    assert_eq!(report.warnings, ["`option(t,a,heavy)` is never picked: its weight is no number"]);
    assert_fails(&solve(&with_pick("option(t, a, 1).")), Status::Error, "need a sampler");
    let endless = sampler(&with_pick("option(0, a, 1). option(N + 1, a, 1) :- picked(N, a)."));
    let context = Context::new(None, Limits { ground_rules: 5000, ..Limits::default() });
    let report = Job::start(Sample::new(endless), 1, context).wait();
    assert_fails(&report, Status::Limit, "give the chain a way to stop");
}
