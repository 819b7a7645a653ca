//! Compares the generator with clingo's search of the whole grid, on random rules about levels.

use asp_pcg::Status;
use asp_pcg::level::{Generate, Pick};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::support::oracle::replay;
use crate::support::*;

const ROOMS: &str =
    "room(entry; cave; hall; lair). room_flag(entry, initial). room_flag(lair, boss).
    room_flag((cave; hall), plain). room_optional_door((entry; cave), (north; east; south; west)).
    room_rotates(hall; lair). room_door(lair, north). room_cell(hall, (1, 0)).
    room_door(hall, west). room_optional_door(hall, (1, 0), (east; south)).
    doors(C, N) :- placed(C, _), N = { linked(C, _) }. large(C) :- placed(C, _), 2 { covers(C, _) }.\n";

/// `$` stands for a condition on the room `C`, and `%` for a small number.
const DEFINITIONS: [&str; 12] = [
    "a(C) :- placed(C, _), $.",
    "a(C) :- placed(C, _), $. a(D) :- a(C), linked(C, D), not start(D).",
    "{ a(C) } :- placed(C, _), $.",
    "% { a(C) : placed(C, _), $ } %.",
    "{ a(C) : placed(C, _), $ } = %.",
    "% < { a(C) : placed(C, _); spare(1..2) } != %.",
    "1 { a(C); spare(C) } 1 :- placed(C, _), $.",
    "a(C) :- start(C). { a(D) : linked(C, D) } 1 :- a(C), $.",
    "% #sum { N, C : a(C) : distance(C, N), $ } 4.",
    "a(C); spare(C) :- placed(C, _), $.",
    "a(C) :- placed(C, _), not spare(C), $. spare(C) :- placed(C, _), not a(C).",
    "a(C) :- placed(C, _), $. a(C) :- placed(C, _), 2 { a(D) : linked(C, D) }.",
];
const CONDITIONS: [&str; 12] = [
    "flagged(C, (boss; initial))",
    "not flagged(C, plain)",
    "dead_end(C)",
    "not main_path(C)",
    "distance(C, 1..%)",
    "not distance(C, %)",
    "doors(C, %)",
    "door(C, (east; north))",
    "not turned(C, %)",
    "C < (%, %)",
    "zone(C, 0)",
    "not large(C)",
];
const DEMANDS: [&str; 14] = [
    ":- a(C), $.",
    ":- placed(C, _), not a(C), $.",
    ":- not % { a(_) } %.",
    ":- #count { C : a(C), $ } != %.",
    ":- a(C), a(D), linked(C, D).",
    "fine :- a(C), distance(C, N), N > %. :- not fine.",
    "bad(N) :- a(C), distance(C, N), not % < N < 4. :- bad(_).",
    "many(N) :- N = { a(_) }. :- many(N), N < %.",
    "X < % :- a((X, _)).",
    "not a(C) :- placed(C, _), $.",
    ":- not a((%, _)).",
    ":- a(C) : placed(C, _), $.",
    "lock_count(1). :- key(C, _), a(C).",
    ":~ a(C), distance(C, N), $. [N - %@%, C]",
];

fn fill(template: &str, random: &mut impl Rng) -> String {
    let piece = |letter| match letter {
        '$' => fill(CONDITIONS.choose(random).unwrap(), random),
        '%' => random.random_range(0..4).to_string(),
        other => other.to_string(),
    };
    template.chars().map(piece).collect()
}

#[test]
fn a_level_is_found_just_if_there_is_one_and_clingo_accepts_it() {
    let (mut found, cases) = (0, strategies::seeded(400).cases);
    for seed in 1..=cases {
        let random = &mut asp_pcg::seed::Random::seed_from_u64(seed.into());
        let templates =
            [DEFINITIONS.choose(random), DEMANDS.choose(random), DEMANDS.choose(random)];
        let rules = templates.map(|template| fill(template.unwrap(), random)).join("\n");
        let request =
            dungeon(&format!("{ROOMS}{rules} #show a/1."), 3, 3, random.random_range(3..=5));
        let report = run(request.clone(), seed.into());
        let Some(level) = report.level else {
            assert_eq!(report.status, Status::Unsatisfiable, "{rules}\n{}", report.message);
            assert_eq!(run(Generate { pick: Pick::Count, ..request }, 1).count, Some(0), "{rules}");
            continue;
        };
        found += 1;
        let mut exact = request.inputs.program.sources().next().unwrap().text().to_owned();
        exact += &format!(":- #count {{ C : a(C) }} != {}.", level.atoms.len());
        let replayed = replay(&Generate { inputs: inputs(&exact), ..request }, &level);
        assert_eq!(replayed.message, "", "{rules}\n{}{:?}", level.map(), report.models);
        assert_eq!(replayed.cost.iter().sum::<i64>(), report.cost.iter().sum::<i64>(), "{rules}");
    }
    assert!(found > cases / 3 && found < cases * 9 / 10, "{found} of {cases}");
}
