//! Turns a command into jobs.

use std::path::Path;

use asp_pcg::gdatalog::{Analyze, Engine, Method, Sample, Sampler};
use asp_pcg::job::{Context, Task};
use asp_pcg::level::{Generate, GrowFloor, Pick};
use asp_pcg::program::{Disk, Inputs, Program, Source, library};
use asp_pcg::world::GenerateWorld;
use asp_pcg::{Error, Result, Solve};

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

pub fn context(common: &Common) -> Result<Context> {
    Ok(Context::new(Context::time_limit_from_seconds(common.time_limit)?, common.limits()?))
}

pub fn task(command: &Command, inputs: Inputs) -> Box<dyn Task> {
    match *command {
        Command::Solve { models, count, .. } => Box::new(Solve { inputs, models, count }),
        Command::Level { size, rooms, count, uniform, effort, .. } => {
            let pick = if count {
                Pick::Count
            } else if uniform {
                Pick::Uniform
            } else {
                Pick::Any
            };
            Box::new(Generate {
                pick,
                effort,
                plan_decides_count: rooms.is_none(),
                ..Generate::new(inputs, size, rooms.unwrap_or(0))
            })
        }
        Command::Grow { ref drawing, min_rooms, max_rooms, storeys, .. } => Box::new(GrowFloor {
            storeys,
            ..GrowFloor::new(sampler(inputs, drawing), min_rooms, max_rooms)
        }),
        Command::World { size, .. } => Box::new(GenerateWorld::new(inputs, size)),
        Command::Sample { ref drawing, models, redraws, .. } => {
            Box::new(Sample { sampler: sampler(inputs, drawing), models, redraws })
        }
        Command::Analyze { ref drawing, runs, max_branches, .. } => {
            let method = Method::new(runs.unwrap_or(0), max_branches);
            Box::new(Analyze { sampler: sampler(inputs, drawing), method })
        }
    }
}

fn sampler(inputs: Inputs, drawing: &Drawing) -> Sampler {
    let engine = if drawing.force_clingo { Engine::Clingo } else { Engine::Either };
    Sampler { engine, draw_index: drawing.draw_index, ..Sampler::new(inputs) }
}
