//! Runs the built program as a user would.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/samples");

struct Run {
    code: i32,
    out: String,
    errors: String,
}

impl Run {
    fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// A program for another processor starts only through its emulator.
fn program() -> Command {
    let path = env!("CARGO_BIN_EXE_asp-pcg");
    let Some(emulator) = std::env::var_os("ASP_PCG_EMULATOR") else { return Command::new(path) };
    let mut command = Command::new(emulator);
    command.arg(path);
    command
}

fn asp_pcg(arguments: &str, input: &str) -> Run {
    let mut command = program();
    command.args(arguments.split(' ')).current_dir(SAMPLES);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        code: output.status.code().unwrap(),
        out: text(output.stdout),
        errors: text(output.stderr),
    }
}

#[test]
fn level_counts_the_published_layouts() {
    for (rooms, count) in [(4, "40\n"), (5, "96\n"), (6, "246\n"), (7, "728\n"), (8, "2064\n")] {
        assert_eq!(
            asp_pcg(&format!("level seventeen_rooms.lp --size 4x4 --rooms {rooms} --count"), "")
                .out,
            count
        );
    }
}

#[test]
fn level_prints_a_map() {
    let run = asp_pcg("level seventeen_rooms.lp --size 1x2 --rooms 2 --seed 9", "");
    let map = "┌─────┐\n│  2  │\n└──┬──┘\n┌──┴──┐\n│  1  │\n└─────┘\nboss: 2 at (0,0)\ninitial: 1 \
               at (0,1)\n";
    assert_eq!((run.code, run.out), (0, format!("seed 9: 2 rooms on a 1x2 grid\n{map}")));
}

#[test]
fn json_has_a_line_for_each_seed_and_each_repeats_alone() {
    let level = "level seventeen_rooms.lp --size 6x6 --rooms 12 --json";
    let lines = asp_pcg(&format!("{level} --seeds 4..6"), "").lines();
    assert_eq!(lines.iter().map(|line| line["seed"].clone()).collect::<Vec<_>>(), [4, 5, 6]);
    assert_eq!(asp_pcg(&format!("{level} --seed 5"), "").lines(), lines[1..2]);
    let start = &lines[0]["rooms"][0];
    assert_eq!((&start["room_id"], &start["doors"]), (&json!("1"), &json!(["north"])));
    assert!(start["x"].is_u64() && start["y"].is_u64());
}

#[test]
fn solve_takes_constants_and_gives_sorted_models() {
    let line = &asp_pcg("solve - -c top=10 -c who=\"A\" --models 0 --json", "b(9..top). a(who).")
        .lines()[0];
    assert_eq!(
        (&line["status"], &line["models"]),
        (&json!("ok"), &json!([["a(\"A\")", "b(10)", "b(9)"]]))
    );
}

#[test]
fn the_exit_status_tells_no_result_from_bad_input() {
    for (arguments, input, code, message) in [
        ("solve -", "a. :- a.", 1, "no answer exists"),
        ("solve - --time-limit 0.05", "p(0). p(X + 1) :- p(X).", 1, "ran out of time"),
        ("solve -", "a", 2, "<stdin>:1:2: syntax error"),
        ("solve absent.lp", "", 2, "cannot read absent.lp"),
        ("solve seventeen_rooms.lp -c n=4294967297", "", 2, "does not fit"),
        ("solve seventeen_rooms.lp --seeds 5..1", "", 2, "FIRST..LAST"),
        ("level seventeen_rooms.lp --size -4x4 --rooms 4", "", 2, "grid_size is -4x4"),
    ] {
        let run = asp_pcg(arguments, input);
        assert_eq!((run.code, run.out.as_str()), (code, ""), "{arguments}");
        assert!(run.errors.contains(message), "{}", run.errors);
    }
    let run = asp_pcg("solve absent.lp --json", "");
    assert_eq!((run.code, &run.lines()[0]["status"]), (2, &json!("error")));
}

#[test]
fn sample_gives_its_draws_and_their_probability() {
    let line = &asp_pcg("sample - --seed 1 --json", "a(@delta(randint(1,6), x)).").lines()[0];
    let draw = &line["draws"][0];
    assert_eq!(line["models"], json!([[format!("a({})", draw["outcome"].as_str().unwrap())]]));
    assert_eq!(
        (&line["probability"], &line["exact_probability"]),
        (&json!(1.0 / 6.0), &json!("1/6"))
    );
    assert_eq!(
        (&draw["distribution"], &draw["signature"]),
        (&json!("randint(1,6)"), &json!(["x"]))
    );
}

#[test]
fn analyze_gives_outcomes_with_no_model_as_an_empty_list() {
    let rules = "a(@delta((1,2,5))). :- a(0).";
    let line = &asp_pcg("analyze - --json --atom a(1)", rules).lines()[0];
    let outcomes = line["outcomes"].as_array().unwrap().iter();
    let outcomes: Value =
        outcomes.map(|outcome| json!([outcome["probability"], outcome["models"]])).collect();
    assert_eq!(outcomes, json!([[0.625, [["a(2)"]]], [0.25, [["a(1)"]]], [0.125, []]]));
    assert_eq!(
        (&line["unexplored"], &line["atoms"]["a(1)"]["probability"]),
        (&json!(0.0), &json!(0.25))
    );
    let table = asp_pcg("analyze -", rules).out;
    assert!(table.ends_with("  12.50%  1/8               (no stable model)\n"), "{table}");
    let estimate = &asp_pcg("analyze - --runs 50 --json", rules).lines()[0];
    let [low, middle, high] =
        ["low", "probability", "high"].map(|key| estimate["outcomes"][0][key].as_f64().unwrap());
    assert!(estimate["runs"] == 50 && low < middle && middle < high);
}

#[test]
fn tiles_are_drawn_as_coloured_text() {
    let rules =
        "tile_char(1,1,s). tile_char(3,2,\"#\"). tile_color(1,1,red). tile_color(2,1,blue).";
    assert_eq!(asp_pcg("solve - --seed 1", rules).out, "seed 1: 1 model\ns b\n    #\n\n");
    assert!(
        asp_pcg("solve - --color always", rules)
            .out
            .contains("\x1b[30;41ms \x1b[0m\x1b[97;44m  \x1b[0m\n")
    );
    assert!(asp_pcg("solve - --no-tiles", rules).out.contains("tile_char(1,1,s)"));
}

/// Joins a trillion values and derives nothing, so no callback ever runs.
const UNSTOPPABLE: &str = "n(1..10000). a :- n(X), n(Y), n(Z), X * Y * 0 > Z.";

#[test]
fn a_grounding_that_cannot_be_stopped_times_out_blocks_nobody_and_lets_the_process_end() {
    let run = asp_pcg("solve - --seeds 1..2 --time-limit 4 --json", UNSTOPPABLE);
    let statuses: Vec<_> = run.lines().iter().map(|line| line["status"].clone()).collect();
    assert_eq!((run.code, statuses), (1, vec![json!("timeout"), json!("limit")]));
    assert!(run.out.contains("an earlier job that could not be stopped"));
}

#[cfg(target_os = "linux")]
#[test]
fn runaway_programs_meet_a_limit_under_a_cap_on_memory_and_time() {
    for (arguments, rules, limit) in [
        ("solve", "p(X + 1) :- p(X). p(0).", "ground_rules"),
        ("sample", "p(X + 1) :- p(X). p(0).", "ground_rules"),
        ("solve", "p((X, X)) :- p(X). p(0).", "nesting"),
        ("sample", "p((X, X)) :- p(X). p(0).", "nesting"),
        ("sample", "p(X + 1) :- p(X), @delta(flip(1,1), X) = 1. p(0).", "draws"),
        ("solve --models 0", "{ a(1..40) }. #show.", "models"),
        ("level --size 99999x99999 --rooms 5", "room(a).", "grid_cells"),
    ] {
        let script = format!(
            "ulimit -v 4000000; ulimit -t 120; echo '{rules}' | $ASP_PCG_EMULATOR \"$0\" {arguments} - --json"
        );
        let output = Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_asp-pcg")])
            .output()
            .unwrap();
        let start =
            String::from_utf8_lossy(&output.stdout[..output.stdout.len().min(300)]).into_owned();
        assert!(
            start.contains("\"status\":\"limit\"") && start.contains(&format!("`{limit}`")),
            "{rules}: {start}"
        );
    }
}

#[test]
fn limits_can_be_changed() {
    assert!(
        asp_pcg("solve - --limit ground_rules=5", "p(1..9).")
            .errors
            .contains("`ground_rules` limit of 5")
    );
    assert!(
        asp_pcg("solve seventeen_rooms.lp --limit draw=5", "")
            .errors
            .contains("did you mean `draws`?")
    );
}

#[test]
fn a_timeout_gives_the_nearest_level_and_what_it_breaks() {
    let rule = "%! the boss is off the map\n:- flagged((X, _), boss), X < 500.";
    let level = "level seventeen_rooms.lp - --size 200x200 --rooms 9 --time-limit 3";
    let run = asp_pcg(&format!("{level} --json"), rule);
    let line = &run.lines()[0];
    assert_eq!((run.code, &line["status"], &line["level"]), (1, &json!("timeout"), &Value::Null));
    assert!(
        line["unmet"][0]["statement"].as_str().unwrap().ends_with(":2: the boss is off the map")
    );
    let room = line["unmet"][0]["rooms"][0].as_u64().unwrap() as usize;
    assert_eq!(line["nearest"]["level"]["rooms"][room]["flags"], json!(["boss"]));
    let run = asp_pcg(level, rule);
    assert!(
        run.out.contains("this is the nearest") && run.out.contains("boss: 2 at"),
        "{}",
        run.out
    );
    assert!(run.errors.contains("the boss is off the map (broken by `2` at"), "{}", run.errors);
}

#[test]
fn a_run_of_seeds_prints_in_order_what_each_prints_alone() {
    for command in ["sample spawns.lp --json", "level mixed_rooms.lp --size 9x9 --rooms 9"] {
        let alone = |seed| asp_pcg(&format!("{command} --seed {seed}"), "").out;
        let all = asp_pcg(&format!("{command} --seeds 1..9"), "");
        assert_eq!(all.out, (1..=9).map(alone).collect::<String>());
    }
    let seeds = asp_pcg("sample spawns.lp --json --seeds 1..3000", "").lines();
    assert!(seeds.iter().map(|line| line["seed"].as_i64().unwrap()).eq(1..=3000));
}

#[test]
fn grow_gives_a_level_within_its_bounds() {
    let rules = "room(a; b). room_optional_door((a; b), (north; east; south; west)).
        next_room(@delta((a(1), b(1)))).";
    let run = asp_pcg("grow - --min-rooms 5 --max-rooms 6 --seeds 1..4 --json", rules);
    assert_eq!((run.code, run.lines().len()), (0, 4), "{}", run.out);
    for line in run.lines() {
        let level = asp_pcg::level::Level::from_json(&line["level"].to_string()).unwrap();
        assert!((5..=6).contains(&level.rooms.len()));
    }
    let run = asp_pcg("grow - --min-rooms 20", rules);
    assert!(run.code == 2 && run.errors.contains("min_rooms is 20 and max_rooms 15"));
}

#[test]
fn a_world_is_printed_as_a_map_and_as_a_model() {
    let run = asp_pcg("world hamlet.lp --size 32x32 --seed 1", "");
    assert!(run.out.starts_with("seed 1: 4 features on a 32x32 map\n"), "{}", run.errors);
    assert!(["~", "=", "#", "ferry("].iter().all(|sign| run.out.contains(sign)));
    let line = &asp_pcg("world hamlet.lp --size 32x32 --seed 1 --json", "").lines()[0];
    let atoms = line["models"][0].as_array().unwrap();
    let count =
        |start| atoms.iter().filter(|atom| atom.as_str().unwrap().starts_with(start)).count();
    assert_eq!(count("elevation("), 32 * 32);
    assert!(count("claim(") > 0 && count("connection(") > 0 && count("ferry(") > 0);
    assert!(asp_pcg::world::World::from_json(&line["world"].to_string()).is_ok());
    let refused = asp_pcg("world hamlet.lp --size 20x20", "");
    assert!(refused.code == 2 && refused.errors.contains("the river `ash`"), "{}", refused.errors);
}
