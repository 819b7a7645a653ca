use std::collections::{BTreeMap, BTreeSet};

use asp_pcg::program::{Disk, Inputs, LibraryOnly, Program, Source, Term};
use asp_pcg::{Solve, Status};

use crate::support::*;

fn several(rules: &str, models: u64) -> Solve {
    Solve { models, ..Solve::new(inputs(rules)) }
}

fn count(rules: &str) -> Option<u64> {
    run(Solve { count: true, ..Solve::new(inputs(rules)) }, 1).count
}

#[test]
fn seeds_spread_evenly_over_free_one_of_and_default_choices() {
    for (rules, answers) in [
        ("1 { a(1..10) } 1.", 10),
        ("{ a(1..3) }.", 8),
        ("a :- not b. b :- not a.", 2),
        ("a; b; c.", 3),
    ] {
        let mut counts = BTreeMap::new();
        for seed in 1..=400 {
            *counts.entry(models(&run(Solve::new(inputs(rules)), seed))).or_insert(0) += 1;
        }
        assert_eq!(counts.len(), answers, "{rules}");
        assert_distributed(
            &counts.values().map(|&count| (count, 1.0 / answers as f64)).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn a_fresh_seed_is_reported_and_replays() {
    let first = run(several("{ a(1..50) }.", 1), 0);
    assert_ne!(first.seed, 0);
    assert_eq!(run(several("{ a(1..50) }.", 1), first.seed).models, first.models);
}

#[test]
fn several_models_are_distinct_and_unlike_each_other() {
    let report = run(several("{ a(1..100) }.", 10), 1);
    let sets: Vec<BTreeSet<_>> = report.models.iter().map(|model| model.iter().collect()).collect();
    assert_eq!(sets.len(), 10);
    assert!(sets.windows(2).all(|pair| pair[0].symmetric_difference(&pair[1]).count() > 25));
}

#[test]
fn asking_for_all_or_too_many_gives_each_model_once() {
    for wanted in [0, 100, 5000] {
        let mut all = models(&run(several("{ a; b }.", wanted), 1));
        all.sort();
        assert_eq!(all, ["", "a", "a b", "b"]);
    }
}

#[test]
fn counting_follows_projection_and_costs() {
    assert_eq!(count("{ a(1..10) }."), Some(1024));
    assert_eq!(count("{ a; b; c }. #project a/0."), Some(2));
    assert_eq!(count("2 { a(1..4) }. #minimize { 1, X : a(X) }."), Some(6));
    assert_eq!(count("a. :- a."), Some(0));
}

#[test]
fn minimize_gives_only_the_best_models() {
    let rules = "2 { a(1..5) }. #minimize { X@2 : a(X) }. { b }. :~ not b. [7@1]";
    for wanted in [0, 1, 3] {
        let report = run(several(rules, wanted), 1);
        assert_eq!(models(&report), ["b a(1) a(2)"]);
        assert_eq!((report.cost, report.optimal), (vec![3, 0], Some(true)));
    }
}

#[test]
fn minimize_gives_the_best_so_far_when_time_runs_out() {
    let rules = "{ in(P, 1..19) } 1 :- P = 1..20. :- H = 1..19, 2 { in(P, H) }. #maximize { 1, P \
                 : in(P, _) }.";
    let report = run_for(several(rules, 1), 2.0);
    assert_eq!((report.status, report.optimal), (Status::Ok, Some(false)));
    assert_eq!(report.cost, [-(report.models[0].len() as i64)]);
}

#[test]
fn a_heuristic_wins_over_the_seed() {
    for seed in 1..=10 {
        assert_eq!(
            models(&run(several("1 { a(1..9) } 1. #heuristic a(4). [1, true]", 1), seed)),
            ["a(4)"]
        );
    }
}

#[test]
fn constants_replace_names_in_rules_but_not_in_facts() {
    let mut inputs = inputs("#const hp = 9. ruled(hp).");
    inputs.set_constant("hp", 2.into()).unwrap();
    inputs.add_facts("given", [vec![Term::constant("hp")]]).unwrap();
    assert_eq!(models(&run(Solve::new(inputs), 1)), ["given(hp) ruled(2)"]);
}

#[test]
fn includes_resolve_beside_their_file_and_count_once() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    std::fs::create_dir(folder.path().join("parts")).unwrap();
    write(
        "main.lp",
        "#const n = 1. #include \"parts/a.lp\". % #include \"no.lp\".\nmain(\"#include\").",
    );
    write("parts/a.lp", "#include \"b.lp\". a.");
    write("parts/b.lp", "#include \"../main.lp\". #include \"dungeon/grid.lp\". grid_size(n, n).");
    let main = Disk::read(&folder.path().join("main.lp")).unwrap();
    let report =
        run(Solve::new(Inputs::new(Program::load(main, &Disk, &Default::default()).unwrap())), 1);
    assert_eq!(models(&report), ["a cell((0,0)) main(\"#include\") grid_size(1,1)"]);
}

#[test]
fn a_program_part_or_a_comment_ends_with_its_file() {
    let sources = ["a. #program later. b.", "c. % no line end", "d."];
    let sources = sources.map(|text| Source::new(text, text));
    let program = Program::load(sources, &LibraryOnly, &Default::default()).unwrap();
    assert_eq!(models(&run(Solve::new(Inputs::new(program)), 1)), ["a c d"]);
}

#[test]
fn the_library_dungeon_runs_as_a_plain_program() {
    let rules = format!(
        "#include \"dungeon/dungeon.lp\". grid_size(4, 4). room_count(6). {SEVENTEEN_ROOMS}"
    );
    assert_eq!(count(&rules), Some(246));
    assert_eq!(solve(&rules).warnings, [""; 0]);
}
