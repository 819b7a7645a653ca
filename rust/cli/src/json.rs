//! A report as one line of JSON.

use std::io::{self, Write};

use asp_pcg::Report;
use asp_pcg::gdatalog::{Analysis, Draw, Evaluation, Probability};
use asp_pcg::level::{Level, Placement, Side, Step};
use asp_pcg::program::Term;
use asp_pcg::world::World;
use serde::Serialize;
use serde_json::{Value, json};

use crate::arguments::Command;

pub fn print(report: &Report, command: &Command, out: &mut impl Write) -> io::Result<()> {
    let (asked, statistics) = (command.atoms(), command.common().stats);
    let mut line = json!({
        "status": report.status.to_string(),
        "seed": report.seed,
        "message": report.message,
        "warnings": report.warnings,
    });
    match (report.count, &report.analysis) {
        (Some(count), _) => line["count"] = count.into(),
        (_, Some(analysis)) => add_analysis(&mut line, analysis, asked),
        _ => {
            let of_world = report.world.as_ref().map(|world| [world.model()]);
            line["models"] = models(of_world.as_ref().map_or(&report.models, |whole| whole));
        }
    }
    if let Some(probability) = &report.probability {
        line = with_probability(line, probability);
        line["draws"] = report.draws.iter().map(draw).collect();
    }
    if !report.conflict.is_empty() {
        line["conflict"] = json!(report.conflict);
    }
    if let Some(nearest) = &report.nearest {
        line["nearest"] = json!(nearest.saved());
        line["unmet"] = json!(report.unmet);
    }
    if let Some(optimal) = report.optimal {
        line["cost"] = json!(report.cost);
        line["optimal"] = optimal.into();
    }
    if let Some((evaluator, reason)) = report.evaluation.as_ref().map(Evaluation::describe) {
        line["evaluator"] = evaluator.into();
        line["evaluator_reason"] = reason.into();
    }
    if statistics {
        line["statistics"] = json!(report.statistics);
    }
    let level = report.level.as_deref();
    let rooms = level.map(|level| level.rooms.iter().map(Room::new).collect());
    let walkthrough = level.and_then(Level::walkthrough);
    let world = report.world.as_deref().map(World::saved);
    serde_json::to_writer(
        &mut *out,
        &Line { line, rooms, level: level.map(Level::saved), walkthrough, world },
    )?;
    writeln!(out)
}

/// A level is written straight out: as a tree of values, a large one would double the memory.
#[derive(Serialize)]
struct Line<'a, L, W> {
    #[serde(flatten)]
    line: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    rooms: Option<Vec<Room<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<L>,
    #[serde(skip_serializing_if = "Option::is_none")]
    walkthrough: Option<Vec<Step>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    world: Option<W>,
}

#[derive(Serialize)]
struct Room<'a> {
    room_id: &'a str,
    x: i32,
    y: i32,
    storey: i32,
    doors: Vec<Side>,
    turns: u8,
    mirrored: bool,
    plan_node: Option<&'a str>,
    flags: &'a [String],
    distance: u32,
    keys: &'a [u32],
}

impl<'a> Room<'a> {
    fn new(room: &'a Placement) -> Self {
        let Placement { room_id, cell, turns, flags, distance, keys, .. } = room;
        Self {
            room_id,
            x: cell.x,
            y: cell.y,
            storey: cell.z,
            doors: room.open_sides().collect(),
            turns: *turns,
            mirrored: room.mirrored,
            plan_node: room.plan_node.as_deref(),
            flags,
            distance: *distance,
            keys,
        }
    }
}

fn add_analysis(line: &mut Value, analysis: &Analysis, asked: &[Term]) {
    let odds = |entry: Value, probability: &Probability| {
        let mut entry = with_probability(entry, probability);
        [entry["low"], entry["high"]] = analysis.interval(probability).map(Value::from);
        entry
    };
    let outcomes = analysis.outcomes.iter();
    line["outcomes"] = outcomes
        .map(|outcome| odds(json!({ "models": models(&outcome.models) }), &outcome.probability))
        .collect();
    line["unexplored"] = analysis.unexplored.value().into();
    line["no_model"] = analysis.no_model().value().into();
    if let Some(runs) = analysis.runs {
        line["runs"] = runs.into();
    }
    for atom in asked {
        let found = analysis.atom(atom);
        let entry = json!({
            "in_every_model": found.in_every_model.value(),
            "in_some_model": found.in_some_model.value(),
        });
        line["atoms"][atom.to_string()] = odds(entry, &found.probability);
    }
}

fn with_probability(mut entry: Value, probability: &Probability) -> Value {
    entry["probability"] = probability.value().into();
    entry["exact_probability"] = probability.fraction().into();
    entry["log_probability"] = probability.ln().into();
    entry
}

fn draw(draw: &Draw) -> Value {
    let Draw { distribution, signature, outcome, .. } = draw;
    let entry = json!({ "distribution": distribution, "signature": signature, "outcome": outcome });
    with_probability(entry, &draw.probability)
}

fn models(models: &[asp_pcg::Model]) -> Value {
    models.iter().map(|model| sorted(model)).collect()
}

/// Sorted as text, which any reader of the JSON can check and reproduce.
fn sorted(model: &[Term]) -> Value {
    let mut atoms: Vec<String> = model.iter().map(ToString::to_string).collect();
    atoms.sort_unstable();
    atoms.into()
}
