//! A report for people: results on standard output, complaints on standard error.

use std::io::{self, Write};

use asp_pcg::program::{Term, counted};
use asp_pcg::{Report, Status};

pub fn print(report: &Report, out: &mut impl Write) -> io::Result<()> {
    if let Some(count) = report.count {
        writeln!(out, "{count}")?;
    } else if let Some(level) = &report.level {
        let rooms = counted(level.rooms.len(), "room");
        writeln!(out, "seed {}: {rooms} on a {} grid", report.seed, level.size)?;
        write!(out, "{}", level.map())?;
        level.atoms.iter().try_for_each(|atom| writeln!(out, "{atom}"))?;
    } else if !report.models.is_empty() {
        writeln!(out, "seed {}: {}", report.seed, counted(report.models.len(), "model"))?;
        report.models.iter().try_for_each(|model| writeln!(out, "{}", atoms(model)))?;
    }
    if let Some(optimal) = report.optimal {
        let cost: Vec<_> = report.cost.iter().map(i64::to_string).collect();
        let verdict = if optimal { "optimal" } else { "the best found; a better one may exist" };
        writeln!(out, "cost {} ({verdict})", cost.join(" "))?;
    }
    out.flush()?;
    let mut errors = io::stderr();
    report.warnings.iter().try_for_each(|warning| writeln!(errors, "warning: {warning}"))?;
    match report.status {
        Status::Ok => Ok(()),
        Status::Error => writeln!(errors, "error: {}", report.message),
        status => writeln!(errors, "{status} (seed {}): {}", report.seed, report.message),
    }
}

fn atoms(model: &[Term]) -> String {
    if model.is_empty() {
        return "(no shown atoms)".to_owned();
    }
    model.iter().map(Term::to_string).collect::<Vec<_>>().join(" ")
}
