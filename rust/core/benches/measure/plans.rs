//! Checks the levels of a plan, one line of JSON each, and counts them and their outlines.

#[path = "../../tests/suite/support/plan_checker.rs"]
mod checker;

use std::collections::BTreeSet;

use asp_pcg::program::Disk;
use serde_json::{Value, json};

pub fn check(plan: &str, levels: &str) -> Value {
    let facts = checker::Facts::of(Disk::read(plan.as_ref()).unwrap().unwrap());
    let outline = |line: &str| {
        let level = &line.parse::<Value>().unwrap()["level"]["level"];
        facts.check_plan(level);
        checker::outline(level)
    };
    let outlines = Vec::from_iter(std::fs::read_to_string(levels).unwrap().lines().map(outline));
    json!({ "levels": outlines.len(), "outlines": BTreeSet::from_iter(outlines).len() })
}
