//! Checks and plays the levels of a rule file, one line of JSON each, and counts them and their outlines.

#[path = "../../tests/suite/support/plan_checker.rs"]
mod checker;
#[path = "../../tests/suite/support/player.rs"]
#[allow(dead_code)]
mod player;

use std::collections::BTreeSet;

use asp_pcg::program::{Disk, Source};
use serde_json::{Value, json};

pub fn check(plan: &str, levels: &str) -> Value {
    let source = Disk::read(plan.as_ref()).unwrap().unwrap();
    // Its labelled rules are about a level, and there is none here.
    let facts =
        checker::Facts::of(Source::new(source.name(), source.text().split("%!").next().unwrap()));
    let outline = |line: &str| {
        let line = line.parse::<Value>().unwrap();
        let (level, game) = (&line["level"]["level"], player::Game::new(&line["level"]["level"]));
        if level["rooms"][0]["plan_node"].is_null() {
            facts.check_rooms(level, true);
        } else {
            facts.check_plan(level);
        }
        assert_eq!(game.fault(), None);
        game.follow(&line["walkthrough"]);
        checker::outline(level)
    };
    let outlines = Vec::from_iter(std::fs::read_to_string(levels).unwrap().lines().map(outline));
    json!({ "levels": outlines.len(), "outlines": BTreeSet::from_iter(outlines).len() })
}
