//! A report as one line of JSON.

use std::io::{self, Write};

use asp_pcg::Report;
use asp_pcg::level::Placement;
use serde_json::{Value, json};

pub fn print(report: &Report, out: &mut impl Write) -> io::Result<()> {
    let mut line = json!({
        "status": report.status.to_string(),
        "seed": report.seed,
        "message": report.message,
        "warnings": report.warnings,
    });
    match report.count {
        Some(count) => line["count"] = count.into(),
        None => line["models"] = report.models.iter().map(|model| sorted(model)).collect(),
    }
    if let Some(optimal) = report.optimal {
        line["cost"] = json!(report.cost);
        line["optimal"] = optimal.into();
    }
    if let Some(level) = &report.level {
        line["rooms"] = level.rooms.iter().map(room).collect();
        line["level"] = level.to_json().parse()?;
    }
    writeln!(out, "{line}")
}

/// Sorted as text, which any reader of the JSON can check and reproduce.
fn sorted(model: &[asp_pcg::program::Term]) -> Value {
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
    })
}
