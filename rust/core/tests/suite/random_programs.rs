//! Compares the compiled evaluator with clingo on random stratified programs.

use asp_pcg::Status;
use asp_pcg::gdatalog::{Engine, Evaluation, Sample, Sampler};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::support::*;

const VALUES: &[&str] = &[
    "0", "1", "2", "3", "-1", "-7", "5", "a", "b", "-a", "k", "m", "\"s\"", "\"\"", "f(1)",
    "f(a,2)", "-f(1)", "(1,2)", "(2,a)", "(1,)", "()", "#inf", "#sup",
];
const RELATIONS: &[&str] = &["<", "<=", "=", "!=", ">", ">="];

struct Writer {
    random: asp_pcg::seed::Random,
}

impl Writer {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        *options.choose(&mut self.random).unwrap()
    }

    fn number(&mut self, variables: &[&'static str], depth: u32) -> String {
        let inner = |this: &mut Self| this.number(variables, depth - 1);
        match self.random.random_range(0..if depth == 0 { 5 } else { 12 }) {
            0..3 if !variables.is_empty() => self.pick(variables).to_owned(),
            0..5 => self.pick(&VALUES[..8]).to_owned(),
            5..9 => format!(
                "({} {} {})",
                inner(self),
                self.pick(&["+", "-", "*", "/", "\\", "/", "**", "&", "?", "^"]),
                inner(self)
            ),
            9 => self.pick(&["-(%)", "~(%)", "|%|"]).replace('%', &inner(self)),
            10 => format!("(({} \\ 3)..({} \\ 4))", inner(self), inner(self)),
            _ => {
                let distribution = self.pick(&[
                    "flip(1,2)",
                    "randint(-1,2)",
                    "(a(1),2,(f(1),1))",
                    "binom(3,1,2)",
                    "@mass(poisson(1,1))",
                ]);
                format!("@delta({distribution}, {})", inner(self))
            }
        }
    }

    fn term(&mut self, variables: &[&'static str], depth: u32) -> String {
        match self.random.random_range(0..if depth == 0 { 7 } else { 12 }) {
            0..4 if !variables.is_empty() => self.pick(variables).to_owned(),
            0..5 => self.pick(VALUES).to_owned(),
            5..9 => self.number(variables, depth),
            _ => {
                let shape = self.pick(&["f(%)", "f(%,$)", "(%,$)", "(%;$)", "-f(%)"]);
                shape
                    .replace('%', &self.term(variables, depth - 1))
                    .replace('$', &self.term(variables, depth - 1))
            }
        }
    }

    /// An atom of one of the first `levels` predicates that binds `new`.
    fn binder(&mut self, levels: usize, variables: &[&'static str], new: &str) -> String {
        let pattern = self
            .pick(&[
                "%", "%", "%", "%", "%", "%", "% + 1", "2 * %", "-%", "3 - %", "f(%)", "(%,_)",
                "-f(%)",
            ])
            .replace('%', new);
        let other =
            if self.random.random_bool(0.7) { "_".to_owned() } else { self.term(variables, 0) };
        let [first, second] =
            if self.random.random() { [pattern, other] } else { [other, pattern] };
        format!("p{}({first},{second})", self.random.random_range(0..levels))
    }

    fn filter(&mut self, level: usize, variables: &[&'static str]) -> String {
        let (left, right, lower) =
            (self.term(variables, 1), self.term(variables, 1), self.random.random_range(0..level));
        match self.random.random_range(0..9) {
            0..3 => format!(
                "{}{left} {} {right}",
                self.pick(&["", "", "", "not "]),
                self.pick(RELATIONS)
            ),
            3 if self.random.random() => format!(
                "not {} {} {} + 1 {} {}",
                self.term(variables, 0),
                self.pick(RELATIONS),
                self.pick(variables),
                self.pick(RELATIONS),
                self.pick(VALUES)
            ),
            3 => format!(
                "{left} {} {} {} {right}",
                self.pick(RELATIONS),
                self.term(variables, 0),
                self.pick(RELATIONS)
            ),
            4 | 5 => format!("not p{lower}({left},{})", self.pick(&[right.as_str(), "_", "f(_)"])),
            6 => format!("{}p{lower}({left},_)", self.pick(&["", "not not "])),
            7 => format!("not -p{lower}({left},{right})"),
            _ => self.pick(&["#true", "not #false"]).to_owned(),
        }
    }

    fn aggregate(&mut self, level: usize, variables: &[&'static str]) -> String {
        let local = [variables, &["L"]].concat();
        let element = |this: &mut Self| {
            let tuple =
                this.pick(&["L", "L", "L,%", "%", "%,L", ""]).replace('%', &this.term(&local, 1));
            let filter = if this.random.random() {
                format!(", {}", this.filter(level, &local))
            } else {
                String::new()
            };
            format!("{tuple} : {}{filter}", this.binder(level, variables, "L"))
        };
        match self.pick(&["#count", "#sum", "#sum+", "#min", "#max", ""]) {
            "" if self.random.random() => format!("{{ {} }}", self.binder(level, variables, "L")),
            "" => {
                let literals = [
                    "L < 2",
                    "L = 1; L = 1",
                    "not L + 1 > 1",
                    "not p0(L,L)",
                    "not p0(L,1); p0(L,1)",
                ];
                let condition = format!(" : {}", self.binder(level, variables, "L"));
                format!(
                    "{{ {}{condition} }}",
                    self.pick(&literals).replace(';', &format!("{condition};"))
                )
            }
            function if self.random.random() => format!("{function} {{ {} }}", element(self)),
            function => format!("{function} {{ {}; {} }}", element(self), element(self)),
        }
    }

    fn body(&mut self, level: usize) -> (String, Vec<&'static str>) {
        let (mut literals, mut variables) = (Vec::new(), Vec::new());
        for name in ["X", "Y", "Z"].into_iter().take(self.random.random_range(1..=3)) {
            literals.push(match self.random.random_range(0..8) {
                0 => format!("{name} = {}", self.term(&variables, 2)),
                1 | 2 => format!("{name} = {}", self.aggregate(level, &variables)),
                _ => self.binder(level, &variables, name),
            });
            variables.push(name);
        }
        for _ in 0..self.random.random_range(0..=2) {
            literals.push(match self.random.random_range(0..8) {
                0 => format!(
                    "{}{} {} {}",
                    self.pick(&["", "not "]),
                    self.term(&variables, 1),
                    self.pick(RELATIONS),
                    self.aggregate(level, &variables)
                ),
                1 => format!(
                    "{} <= {} < {}",
                    self.number(&variables, 0),
                    self.aggregate(level, &variables),
                    self.term(&variables, 0)
                ),
                2 => format!(
                    "{} : {}",
                    self.pick(&["L < X", "p0(L,X)", "not p0(L,L)", "#false"]),
                    self.binder(level, &variables, "L")
                ),
                _ => self.filter(level, &variables),
            });
        }
        (literals.join("; "), variables)
    }

    fn program(&mut self) -> String {
        let mut rules =
            vec![format!("#const k = {}. #const m = f(k, 1 + 2).", self.pick(&["2", "b", "-3"]))];
        rules.extend((0..7).map(|_| format!("p0({},{}).", self.term(&[], 1), self.term(&[], 0))));
        for level in 1..=3 {
            for _ in 0..2 {
                let (body, variables) = self.body(level);
                let sign = self.pick(&["", "", "", "", "", "-"]);
                rules.push(format!(
                    "{sign}p{level}({},{}) :- {body}.",
                    self.term(&variables, 2),
                    self.term(&variables, 0)
                ));
            }
            let recursions = [
                "",
                "p%(X,Z) :- p%(X,Y), p%(Y,Z).",
                "p%(X + 1,Y) :- p%(X,Y), 0 <= X < 6, @delta(flip(2,3),X) = 1.",
                "p%(Y,X) :- p%(X,Y), p0(X,_).",
            ];
            rules.push(self.pick(&recursions).replace('%', &level.to_string()));
        }
        let (body, variables) = self.body(4);
        rules.push(match self.random.random_range(0..6) {
            0 => format!(":- {body}."),
            1 => format!("#show {} : {body}.", self.term(&variables, 1)),
            2 => format!("#show p3/2. #show -p2/2. #show (X,) : {body}."),
            _ => String::new(),
        });
        rules.join("\n")
    }
}

#[test]
fn both_paths_give_the_same_models() {
    let programs: u64 =
        std::env::var("ASP_PCG_PROGRAMS").map_or(1500, |count| count.parse().unwrap());
    let (mut compiled, mut derived) = (0, 0);
    for seed in 1..=programs {
        let rules = Writer { random: SeedableRng::seed_from_u64(seed) }.program();
        println!("program {seed}: {rules:?}");
        let request = sampler(&rules);
        let [fast, slow] = [Engine::Either, Engine::Clingo]
            .map(|engine| run(Sample::new(Sampler { engine, ..request.clone() }), seed as i64));
        assert!(
            matches!(slow.status, Status::Ok | Status::Unsatisfiable) || fast.status == slow.status,
            "{rules}\n{}",
            slow.message
        );
        let [only_fast, only_slow] = [(&fast, &slow), (&slow, &fast)].map(|(one, other)| {
            let extra = one
                .models
                .concat()
                .into_iter()
                .filter(|atom| other.models.iter().all(|model| !model.contains(atom)));
            extra.map(|atom| atom.to_string()).collect::<Vec<_>>()
        });
        assert!(
            fast.models == slow.models,
            "program {seed}:\n{rules}\nonly compiled: {only_fast:?}\nonly clingo: {only_slow:?}"
        );
        compiled += u64::from(fast.evaluation == Some(Evaluation::Compiled));
        derived +=
            u64::from(fast.models.concat().iter().any(|atom| atom.arguments_of("p3").is_some()));
    }
    assert!(
        compiled > programs * 9 / 10 && derived > programs / 4,
        "{compiled} compiled, {derived} with deep results"
    );
}

#[test]
fn the_generator_derives_what_clingo_does() {
    let mut levels = 0;
    for seed in 1..=400 {
        // The facts are made to depend on the level, so that they are worked out for each draft.
        let rules = Writer { random: SeedableRng::seed_from_u64(seed) }
            .program()
            .replace("@delta", "drawn")
            .replace("@mass", "mass");
        let line = |line: &str| {
            if line.starts_with("p0(") {
                line.replace(").", ") :- start(_).\n")
            } else {
                format!("{line}\n")
            }
        };
        let rules = rules.lines().map(line).collect::<String>() + "#show p3/2.";
        let (ours, theirs) = (
            run(dungeon(&format!("room(a). {rules}"), 1, 1, 1), 1),
            solve(&format!("start((0,0)). {rules}")),
        );
        assert_eq!(
            (ours.status, &ours.models),
            (theirs.status, &theirs.models),
            "{rules}\n{}",
            ours.message
        );
        levels += u64::from(ours.models.iter().any(|model| !model.is_empty()));
    }
    assert!(levels > 80, "{levels}");
}
