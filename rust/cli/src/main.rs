//! `asp-pcg`: the addon's generators on the command line, for rule authors, CI and baking levels.

mod arguments;
mod human;
mod json;
mod request;
mod seeds;
mod tiles;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;
use std::time::Duration;

use asp_pcg::{Status, job};
use clap::Parser;

use arguments::{Arguments, Command};
use seeds::{Results, Seeds};

const NO_RESULT: u8 = 1;
const BAD_INPUT: u8 = 2;

/// How long the exit waits for workers. Freeing a large grounding takes seconds, which is worth it
/// only where leaving a worker behind would lose the exit code.
const PATIENCE: Duration =
    Duration::from_millis(if cfg!(any(windows, target_env = "gnu")) { 50 } else { 2000 });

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
    job::shut_down(PATIENCE);
    code.into()
}

fn run(command: &Command) -> io::Result<u8> {
    let seeds = Seeds::new(command);
    std::thread::scope(|scope| print(seeds.start(scope)?, command.common().json))
}

fn print(mut results: Results, is_json: bool) -> io::Result<u8> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut code = 0;
    while let Some(printed) = results.next(&mut out)? {
        out.write_all(&printed.out)?;
        if !printed.errors.is_empty() {
            out.flush()?;
            io::stderr().write_all(&printed.errors)?;
        }
        code = code.max(match printed.status {
            Status::Ok => 0,
            Status::Error => BAD_INPUT,
            _ => NO_RESULT,
        });
        // People need to read of bad input once; programs count on a line for each seed.
        if code == BAD_INPUT && !is_json {
            break;
        }
    }
    out.flush().map(|()| code)
}
