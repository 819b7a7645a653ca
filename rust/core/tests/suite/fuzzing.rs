//! Feeds mutated input to every parser. `ASP_PCG_FUZZ=N` runs N times as many cases.

use asp_pcg::gdatalog::Sample;
use asp_pcg::job::{Context, Job, Limits};
use asp_pcg::level::Level;
use asp_pcg::program::{Inputs, LibraryOnly, Program, Source, Term};
use asp_pcg::seed::Random;
use asp_pcg::{Solve, gdatalog};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::support::*;

const PIECES: &str = "( ) { } [ ] , ; : . .. :- :~ - + * ** / \\ | ~ ? & ^ @ = != < > <= \" \\\" \
                      % %* *% \n # #inf #sup #count #sum #min #true #show #const #external \
                      #minimize #heuristic #project #edge #defined #program #include not _ X Y a \
                      b f( 0 1 -1 2 9 2147483647 -2147483648 99999999999 null é \u{feff} @delta( \
                      @mass( flip(1,2)";

const RULES: [&str; 10] = [
    "q(-2147483648; 2147483647; 0). p(X) :- q(X), q(Y), -1 * X < 2 * Y - 1, 0 <= Y - X * 0 <= 9, \
     X = (0 - Y) / -1 .. 2.",
    "q(-2147483648; -1). p(X) :- q(0 - X), q(-1 * Y + 1), q(-Z), X + 2147483647 > Y ** Z, not X < \
     |Z| \\ (Y + 1).",
    "#const n = 3. p(1..n). q(X/Y, X\\Y) :- p(X), p(Y), X < Y, not r(X). -r(2). #show q/2.",
    "1 { a(X) : b(X), X != 2 } 2 :- c. b(1;2;3). c. :~ a(X). [X@1, X] #show (X, \"s\") : a(X).",
    "p(0). p(X + 1) :- p(X), 0 <= X < 4, @delta(flip(1,2), X) = 1. s(S) :- S = #sum { X, a : p(X) \
     }.",
    "q(1). #external e(X) : q(X). [true] #heuristic e(X) : q(X). [X, level] #project e(X) : q(X). \
     #edge (X, 2) : e(X).",
    "a; b : c :- not not c. c :- #min { X : d(X) } < 2; d(X) : e(X). d(|-1|). e(1). % note\n%* x \
     *% :- a, b.",
    "t(@delta((a(1), (f(2), 3), 0))). u(@mass(binom(2,1,2,10))). v(f(X)) :- t(X), X = f(_). \
     #defined w/1.",
    "1 = #sum { 1, X : p(X) : q(X) }. q(1..2). r(Z) :- Z = X * 2 + 1, p(X), Y = X..Z, Y > 1. \
     #program x(k). s(k).",
    "#theory t { a { + : 1, binary, left }; &s/0 : a, {=}, a, any }. &s { X + 1 : p(X) } = 2. \
     p(1).",
];

fn cases(base: u64) -> impl Iterator<Item = Random> {
    let factor: u64 = std::env::var("ASP_PCG_FUZZ").map_or(1, |factor| factor.parse().unwrap());
    (0..base * factor).map(Random::seed_from_u64)
}

fn mutate(sample: &str, random: &mut Random) -> Vec<u8> {
    let pieces: Vec<&str> = PIECES.split(' ').collect();
    let mut bytes = sample.as_bytes().to_vec();
    for _ in 0..random.random_range(1..=3) {
        let start = random.random_range(0..=bytes.len());
        let end = (start + random.random_range(0..3usize)).min(bytes.len());
        let new = match random.random_range(0..20) {
            0 => vec![random.random()],
            1 => bytes[random.random_range(0..=start)..start].to_vec(),
            2 | 3 => Vec::new(),
            _ => pieces.choose(random).unwrap().as_bytes().to_vec(),
        };
        bytes.splice(start..end, new);
    }
    bytes
}

#[test]
fn no_rule_text_crashes_or_gives_an_internal_error() {
    let limits = Limits { ground_rules: 20_000, draws: 2000, ..Limits::default() };
    let mut valid = 0;
    for mut random in cases(10_000) {
        let source =
            Source::from_bytes("fuzz.lp", &mutate(RULES.choose(&mut random).unwrap(), &mut random));
        let Ok(program) = Program::load([source.clone()], &LibraryOnly, &limits) else { continue };
        // The last line that is printed names the case that ended the process.
        println!("{:?}", source.text());
        let (inputs, context) = (Inputs::new(program), || Context::new(None, limits));
        let solved = Job::start(Solve::new(inputs.clone()), 1, context()).wait();
        let sampled = Job::start(Sample::new(gdatalog::Sampler::new(inputs)), 1, context()).wait();
        for report in [solved, sampled] {
            assert!(
                !report.message.contains("internal error"),
                "{}\n{}",
                source.text(),
                report.message
            );
            valid += report.models.len();
        }
    }
    assert!(valid > 500);
}

#[test]
fn a_term_is_refused_or_reads_back_from_its_print() {
    for mut random in cases(100_000) {
        let text = String::from_utf8_lossy(&mutate(
            "-f(a, (1,), -20, \"x\\\"\\n\", (), (#inf, g(_b')))",
            &mut random,
        ))
        .into_owned();
        if let Ok(term) = text.parse::<Term>() {
            assert_eq!(term.to_string().parse(), Ok(term), "{text}");
        }
    }
}

#[test]
fn a_damaged_level_is_refused_or_is_whole() {
    let json =
        run(dungeon(&format!("{MIXED_ROOMS} lock_count(1)."), 8, 8, 8), 1).level.unwrap().to_json();
    for mut random in cases(30_000) {
        if let Ok(level) = Level::from_json(&String::from_utf8_lossy(&mutate(&json, &mut random))) {
            assert!(level.map().contains('┌'));
            assert_eq!(Level::from_json(&level.to_json()), Ok(level));
        }
    }
}
