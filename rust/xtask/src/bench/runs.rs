//! Times whole processes.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};
use wait4::Wait4;

use crate::{compile, files, setup};

/// Seconds and peak megabytes of several runs, each sorted.
pub struct Runs(Vec<f64>, Vec<f64>);

impl Runs {
    fn of(commands: impl IntoIterator<Item = Command>, code: i32) -> Result<Self> {
        let mut runs = Self(Vec::new(), Vec::new());
        for mut command in commands {
            let started = Instant::now();
            let ended = command
                .current_dir(files::root("tests/samples"))
                .stdout(Stdio::null())
                .stderr(if code == 0 { Stdio::inherit() } else { Stdio::null() })
                .spawn()?
                .wait4()?;
            runs.0.push(started.elapsed().as_secs_f64());
            runs.1.push(ended.rusage.maxrss as f64 / 1e6);
            ensure!(ended.status.code() == Some(code), "{command:?} failed ({})", ended.status);
        }
        runs.0.sort_by(f64::total_cmp);
        runs.1.sort_by(f64::total_cmp);
        Ok(runs)
    }

    pub fn ours(arguments: &str, seeds: u32) -> Result<Self> {
        Self::with_arguments(&Vec::from_iter(arguments.split_whitespace()), seeds)
    }

    pub fn with_arguments(arguments: &[&str], seeds: u32) -> Result<Self> {
        Self::ending_with(0, arguments, seeds)
    }

    /// Runs that have no result. One that times out shows in its time.
    pub fn refuted(arguments: &str, seeds: u32) -> Result<Self> {
        Self::ending_with(1, &Vec::from_iter(arguments.split_whitespace()), seeds)
    }

    fn ending_with(code: i32, arguments: &[&str], seeds: u32) -> Result<Self> {
        let command = |seed: u32| {
            let mut command = Command::new(compile::command_line());
            command.args(arguments).args(["--time-limit", "60", "--seed", &seed.to_string()]);
            command
        };
        Self::of((1..=seeds).map(command), code)
    }

    /// The same command three times, on `rules` and with no seed of its own.
    pub fn on_text(program: &Path, arguments: &str, rules: &str) -> Result<Self> {
        let file = tempfile::NamedTempFile::new()?;
        files::write(file.path(), rules)?;
        let command = || {
            let mut command = Command::new(program);
            command.args(arguments.split(' ')).arg(file.path());
            command
        };
        Self::of(std::iter::repeat_with(command).take(3), 0)
    }

    pub fn percentile(&self, percent: usize) -> f64 {
        self.0[(self.0.len() * percent).div_ceil(100) - 1]
    }

    pub fn seconds(&self) -> f64 {
        self.percentile(50)
    }

    pub fn megabytes(&self) -> f64 {
        self.1[self.1.len() / 2]
    }

    pub fn most_megabytes(&self) -> f64 {
        self.1[self.1.len() - 1]
    }

    /// Stock clingo finding the first model of the `published` rules.
    pub fn stock(published: &Path, side: u32, rooms: u32, runs: usize) -> Result<Self> {
        let python = setup::reference_python()?;
        let command = || {
            let mut command = Command::new(&python);
            command.args(["-m", "clingo", "-q", "seventeen_rooms.lp"]).arg(published);
            command.args(
                format!("-c rows={side} -c cols={side} -c required_rooms={rooms} -c hp=3")
                    .split(' '),
            );
            command
        };
        Self::of(std::iter::repeat_with(command).take(runs), 0)
    }
}
