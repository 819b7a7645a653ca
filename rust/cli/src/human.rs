//! A report for people: results on standard output, complaints on standard error.

use std::io::{self, Write};

use asp_pcg::gdatalog::{Analysis, Evaluation, Probability};
use asp_pcg::program::{Term, counted};
use asp_pcg::{Report, Statistics, Status};

use crate::arguments::Command;
use crate::tiles;

pub fn print(
    report: &Report,
    command: &Command,
    out: &mut impl Write,
    errors: &mut impl Write,
) -> io::Result<()> {
    if let Some(count) = report.count {
        writeln!(out, "{count}")?;
    } else if let Some(analysis) = &report.analysis {
        print_analysis(analysis, command.atoms(), report.seed, out)?;
    } else if let Some(level) = &report.level {
        let rooms = counted(level.rooms.len(), "room");
        writeln!(out, "seed {}: {rooms} on a {} grid", report.seed, level.size)?;
        write!(out, "{}", level.map())?;
        level.atoms.iter().try_for_each(|atom| writeln!(out, "{atom}"))?;
    } else if let Some(world) = &report.world {
        let features = counted(world.features.len(), "feature");
        writeln!(out, "seed {}: {features} on a {} map", report.seed, world.size)?;
        write!(out, "{}", world.map())?;
        world.atoms.iter().try_for_each(|atom| writeln!(out, "{atom}"))?;
    } else if let Some(nearest) = &report.nearest {
        writeln!(out, "seed {}: no level; this is the nearest", report.seed)?;
        write!(out, "{}", nearest.map())?;
    } else if !report.models.is_empty() {
        writeln!(out, "seed {}: {}", report.seed, counted(report.models.len(), "model"))?;
        let colored = command.common().color.is_on();
        for model in &report.models {
            let picture = tiles::draw(model, colored).filter(|_| !command.common().no_tiles);
            let is_drawn = |atom: &&Term| {
                picture.is_some()
                    && tiles::PREDICATES.iter().any(|name| atom.arguments_of(name).is_some())
            };
            let rest: Vec<Term> = model.iter().filter(|atom| !is_drawn(atom)).cloned().collect();
            if picture.is_none() || !rest.is_empty() {
                writeln!(out, "{}", atoms(&rest))?;
            }
            // Last, so that many atoms do not push it off the screen.
            picture.iter().try_for_each(|picture| writeln!(out, "{picture}"))?;
        }
    }
    if let Some(optimal) = report.optimal {
        let cost: Vec<_> = report.cost.iter().map(i64::to_string).collect();
        let verdict = if optimal { "optimal" } else { "the best found; a better one may exist" };
        writeln!(out, "cost {} ({verdict})", cost.join(" "))?;
    }
    if let Some(probability) = &report.probability {
        writeln!(out, "probability {probability}, from {}", counted(report.draws.len(), "draw"))?;
        report.draws.iter().try_for_each(|draw| writeln!(out, "  {draw}"))?;
    }
    if command.common().stats {
        if let Some((evaluator, reason)) = report.evaluation.as_ref().map(Evaluation::describe) {
            writeln!(out, "evaluator: {evaluator} ({reason})")?;
        }
        let Statistics {
            seconds,
            sketching_seconds,
            grounding_seconds,
            search_seconds,
            ground_rules,
            choices,
        } = report.statistics;
        writeln!(
            out,
            "{seconds:.3} s: sketching {sketching_seconds:.3}, grounding {grounding_seconds:.3} \
             ({ground_rules} rules), search {search_seconds:.3} ({choices} choices)"
        )?;
    }
    report.warnings.iter().try_for_each(|warning| writeln!(errors, "warning: {warning}"))?;
    match report.status {
        Status::Ok => Ok(()),
        Status::Error => writeln!(errors, "error: {}", report.message),
        status => writeln!(errors, "{status} (seed {}): {}", report.seed, report.message),
    }
}

/// A table of the atoms that were asked for, or else of all outcomes.
fn print_analysis(
    analysis: &Analysis,
    asked: &[Term],
    seed: i64,
    out: &mut impl Write,
) -> io::Result<()> {
    let outcomes = counted(analysis.outcomes.len(), "outcome");
    match analysis.runs {
        Some(runs) => writeln!(
            out,
            "seed {seed}: {outcomes} in {}, with 95% intervals",
            counted(runs, "run")
        )?,
        None => writeln!(out, "{outcomes}, exact")?,
    }
    let mut row = |probability: &Probability, what: String| {
        let [low, high] = analysis.interval(probability).map(|bound| bound * 100.0);
        let detail = if analysis.runs.is_some() {
            format!("{low:.2} to {high:.2}")
        } else {
            probability.to_string()
        };
        writeln!(out, "{:>7.2}%  {detail:<16}  {what}", probability.value() * 100.0)
    };
    asked.iter().try_for_each(|atom| row(&analysis.atom(atom).probability, atom.to_string()))?;
    for outcome in analysis.outcomes.iter().filter(|_| asked.is_empty()) {
        let models: Vec<_> = outcome.models.iter().map(|model| atoms(model)).collect();
        row(
            &outcome.probability,
            if models.is_empty() { "(no stable model)".to_owned() } else { models.join("  |  ") },
        )?;
    }
    if !analysis.unexplored.is_zero() {
        row(&analysis.unexplored, "(unexplored)".to_owned())?;
    }
    Ok(())
}

fn atoms(model: &[Term]) -> String {
    if model.is_empty() {
        return "(no shown atoms)".to_owned();
    }
    model.iter().map(Term::to_string).collect::<Vec<_>>().join(" ")
}
