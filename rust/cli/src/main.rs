//! `asp-pcg`: the addon's generators on the command line, for rule authors, CI and baking levels.

mod arguments;
mod human;
mod json;
mod request;
mod tiles;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;
use std::time::Duration;

use asp_pcg::job::{self, Job};
use asp_pcg::{Report, Status};
use clap::Parser;
use indicatif::{ProgressBar, ProgressStyle};

use arguments::{Arguments, Command};

const NO_RESULT: u8 = 1;
const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    let code = match run(&Arguments::parse().command) {
        Ok(code) => code,
        // The reader has all it wants, as with `| head`.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => 0,
        Err(error) => {
            eprintln!("error: cannot write the result: {error}");
            NO_RESULT
        }
    };
    job::shut_down(Duration::from_secs(2));
    code.into()
}

fn run(command: &Command) -> io::Result<u8> {
    let common = command.common();
    let inputs = request::inputs(common);
    let mut out = BufWriter::new(io::stdout().lock());
    let mut code = 0;
    for seed in common.seeds() {
        let job = inputs.clone().and_then(|inputs| request::start(command, inputs, seed));
        let report =
            job.map_or_else(|error| Report::failure(error, asp_pcg::seed::resolve(seed)), watch);
        if common.json {
            json::print(&report, command, &mut out)?;
        } else {
            human::print(&report, command, &mut out)?;
        }
        out.flush()?;
        code = code.max(match report.status {
            Status::Ok => 0,
            Status::Error => BAD_INPUT,
            _ => NO_RESULT,
        });
        // People need to read of bad input once; programs count on a line for each seed.
        if code == BAD_INPUT && !common.json {
            break;
        }
    }
    Ok(code)
}

/// Waits for the job, with a progress bar if it is slow and standard error is a terminal.
fn watch(mut job: Job) -> Report {
    const STEPS: u64 = 1000;
    let mut bar: Option<ProgressBar> = None;
    loop {
        if let Some(report) = job.poll(Duration::from_millis(100)) {
            bar.inspect(ProgressBar::finish_and_clear);
            return report;
        }
        let bar = bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{spinner} {bar:30} {elapsed}");
            ProgressBar::new(STEPS)
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        });
        bar.set_position((job.context().progress() * STEPS as f32) as u64);
        bar.tick();
    }
}
