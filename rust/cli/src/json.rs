//! A report as one line of JSON.

use std::io::{self, Write};

use asp_pcg::Report;
use asp_pcg::gdatalog::{Analysis, Draw, Probability};
use asp_pcg::level::Placement;
use asp_pcg::program::Term;
use serde_json::{Value, json};

pub fn print(report: &Report, asked: &[Term], out: &mut impl Write) -> io::Result<()> {
    let mut line = json!({
        "status": report.status.to_string(),
        "seed": report.seed,
        "message": report.message,
        "warnings": report.warnings,
    });
    match (report.count, &report.analysis) {
        (Some(count), _) => line["count"] = count.into(),
        (_, Some(analysis)) => add_analysis(&mut line, analysis, asked),
        _ => line["models"] = models(&report.models),
    }
    if let Some(probability) = &report.probability {
        line = with_probability(line, probability);
        line["draws"] = report.draws.iter().map(draw).collect();
    }
    if !report.conflict.is_empty() {
        line["conflict"] = json!(report.conflict);
    }
    if let Some(optimal) = report.optimal {
        line["cost"] = json!(report.cost);
        line["optimal"] = optimal.into();
    }
    line["statistics"] = json!(report.statistics);
    if let Some(level) = &report.level {
        line["rooms"] = level.rooms.iter().map(room).collect();
        line["level"] = level.to_json().parse()?;
    }
    writeln!(out, "{line}")
}

fn add_analysis(line: &mut Value, analysis: &Analysis, asked: &[Term]) {
    let odds = |entry: Value, probability: &Probability| {
        let mut entry = with_probability(entry, probability);
        entry["interval"] = json!(analysis.interval(probability));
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
        let entry = json!({ "in_every_model": found.in_every_model.value(), "in_some_model": found.in_some_model.value() });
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
    let entry = json!({ "distribution": draw.distribution, "signature": draw.signature, "outcome": draw.outcome });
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

fn room(room: &Placement) -> Value {
    json!({
        "room_id": room.room_id,
        "x": room.cell.x,
        "y": room.cell.y,
        "doors": room.open_sides().collect::<Vec<_>>(),
        "turns": room.turns,
        "flags": room.flags,
        "distance": room.distance,
        "keys": room.keys,
    })
}
