//! Writes what some seeds give, so that platforms can be compared.

use std::path::Path;
use std::process::Command;

use anyhow::Result;
use serde_json::{Value, json};

use crate::godot::PATIENCE;
use crate::{compile, files, process};

const CASES: [&str; 6] = [
    "level seventeen_rooms.lp --size 12x12 --rooms 50",
    "level mixed_rooms.lp directed.lp --size 20x20 --rooms 40",
    "level seventeen_rooms.lp --size 4x4 --rooms 6 --uniform",
    "solve mazes/perfect.lp",
    "sample loot.lp",
    "sample tie_break.lp --force-clingo",
];

pub fn write(path: &Path) -> Result<()> {
    compile::build()?;
    let mut snapshot = String::new();
    for case in CASES {
        let mut command = Command::new(compile::command_line());
        command
            .args(case.split(' '))
            .args(["--seeds", "1..20", "--json"])
            .current_dir(files::root("tests/samples"));
        for line in process::capture(&mut command, PATIENCE)?.lines() {
            // Logarithms may differ in their last digit, and decide nothing.
            let line: Value = line.parse()?;
            snapshot +=
                &format!("{}\n", json!([case, line["seed"], line["models"], line["level"]]));
        }
    }
    files::write(path, &snapshot)
}
