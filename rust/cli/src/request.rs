//! Turns a command into jobs.

use std::path::Path;

use asp_pcg::gdatalog::{Analyze, Engine, Method, Sample, Sampler};
use asp_pcg::job::{Context, Job};
use asp_pcg::level::{Generate, GrowFloor, Pick};
use asp_pcg::program::{Disk, Inputs, Program, Source, library};
use asp_pcg::{Error, Report, Result, Solve};

use crate::arguments::{Command, Common, Drawing};

/// Reads the files once, for all seeds.
pub fn inputs(common: &Common) -> Result<Inputs> {
    let sources = common.files.iter().map(|path| read(path)).collect::<Result<Vec<_>>>()?;
    let mut inputs = Inputs::new(Program::load(sources, &Disk, &common.limits()?)?);
    for (name, value) in &common.constants {
        inputs.set_constant(name, value.clone())?;
    }
    Ok(inputs)
}

fn read(path: &Path) -> Result<Source> {
    if path == Path::new("-") {
        let source = Source::read("<stdin>", std::io::stdin());
        return source
            .map_err(|error| Error::input(format!("cannot read standard input: {error}")));
    }
    let source =
        Disk::read(path).map_err(Error::input)?.or_else(|| library::source(path.to_str()?));
    source.ok_or_else(|| Error::input(format!("cannot read {}: no such file", path.display())))
}

fn context(common: &Common) -> Result<Context> {
    Ok(Context::new(Context::time_limit_from_seconds(common.time_limit)?, common.limits()?))
}

/// Runs a `sample` command on this thread. Its rules must need no clingo.
pub fn sample_now(command: &Command, inputs: &Inputs, seed: i64) -> Option<Report> {
    let Command::Sample { ref common, ref drawing, models, redraws } = *command else {
        return None;
    };
    let sample = Sample { sampler: sampler(inputs.clone(), drawing), models, redraws };
    Some(sample.now(seed, &context(common).ok()?))
}

pub fn start(command: &Command, inputs: Inputs, seed: i64) -> Result<Job> {
    let context = context(command.common())?;
    Ok(match *command {
        Command::Solve { models, count, .. } => {
            Job::start(Solve { inputs, models, count }, seed, context)
        }
        Command::Level { size, rooms, count, uniform, effort, .. } => {
            let pick = if count {
                Pick::Count
            } else if uniform {
                Pick::Uniform
            } else {
                Pick::Any
            };
            Job::start(
                Generate { pick, effort, ..Generate::new(inputs, size, rooms) },
                seed,
                context,
            )
        }
        Command::Grow { ref drawing, min_rooms, max_rooms, .. } => Job::start(
            GrowFloor::new(sampler(inputs, drawing), min_rooms, max_rooms),
            seed,
            context,
        ),
        Command::Sample { ref drawing, models, redraws, .. } => {
            Job::start(Sample { sampler: sampler(inputs, drawing), models, redraws }, seed, context)
        }
        Command::Analyze { ref drawing, runs, max_branches, .. } => {
            let method = Method::new(runs.unwrap_or(0), max_branches);
            Job::start(Analyze { sampler: sampler(inputs, drawing), method }, seed, context)
        }
    })
}

fn sampler(inputs: Inputs, drawing: &Drawing) -> Sampler {
    let engine = if drawing.force_clingo { Engine::Clingo } else { Engine::Either };
    Sampler { engine, draw_index: drawing.draw_index, ..Sampler::new(inputs) }
}
