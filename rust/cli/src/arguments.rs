//! The command line's grammar.

use std::io::IsTerminal;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use asp_pcg::gdatalog::Method;
use asp_pcg::job::Limits;
use asp_pcg::level::Size;
use asp_pcg::program::Term;
use clap::{Args, Parser, Subcommand, ValueEnum};

/// Procedural content from rules.
///
/// Exit status: 0 ok, 1 no result, 2 bad input.
#[derive(Parser)]
#[command(name = "asp-pcg", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the answer sets of a clingo program
    Solve {
        #[command(flatten)]
        common: Common,
        /// How many models; 0 for all. Under #minimize, how many of the best
        #[arg(long, value_name = "N", default_value_t = 1)]
        models: u64,
        /// Count the models instead of printing them
        #[arg(long, conflicts_with = "models")]
        count: bool,
    },
    /// Lay out a dungeon from the rooms and rules in the files
    Level {
        #[command(flatten)]
        common: Common,
        /// The grid, in cells; WxHxS has S storeys
        #[arg(long, value_name = "WxH", allow_hyphen_values = true)]
        size: Size,
        /// The exact number of rooms; may be left out with a plan
        #[arg(long, value_name = "N", allow_negative_numbers = true)]
        rooms: Option<i64>,
        /// Count the levels instead of printing one
        #[arg(long)]
        count: bool,
        /// List all levels and pick one, each exactly as likely; for small spaces only
        #[arg(long, conflicts_with = "count")]
        uniform: bool,
        /// Counted work to spend on soft preferences; 0 goes on until the time limit
        #[arg(long, value_name = "N", default_value_t = 1)]
        effort: u64,
    },
    /// Grow a floor door by door, from the rooms and Generative Datalog rules in the files
    Grow {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        drawing: Drawing,
        /// The fewest rooms
        #[arg(long, value_name = "N", default_value_t = 8, allow_negative_numbers = true)]
        min_rooms: i64,
        /// The most rooms
        #[arg(long, value_name = "N", default_value_t = 15, allow_negative_numbers = true)]
        max_rooms: i64,
        /// The most storeys
        #[arg(long, value_name = "N", default_value_t = 1, allow_negative_numbers = true)]
        storeys: i64,
    },
    /// Make an overworld map from the ecotopes and features in the files
    World {
        #[command(flatten)]
        common: Common,
        /// The map, in cells
        #[arg(long, value_name = "WxH", allow_hyphen_values = true)]
        size: Size,
    },
    /// Draw one outcome of a Generative Datalog program
    Sample {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        drawing: Drawing,
        /// How many stable models; 0 for all. The seed picks which
        #[arg(long, value_name = "N", default_value_t = 1)]
        models: u64,
        /// Draw again up to N times while there is no stable model
        #[arg(long, value_name = "N", default_value_t = 0)]
        redraws: u64,
    },
    /// Find the odds of each outcome of a Generative Datalog program
    Analyze {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        drawing: Drawing,
        /// Estimate from N samples instead of following every branch
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
        runs: Option<u64>,
        /// Stop an exact analysis after N branches
        #[arg(long, value_name = "N", default_value_t = Method::MAX_BRANCHES)]
        #[arg(conflicts_with = "runs")]
        max_branches: u64,
        /// Print the odds of this shown atom; may be repeated
        #[arg(long = "atom", value_name = "ATOM", allow_hyphen_values = true)]
        atoms: Vec<Term>,
    },
}

#[derive(Args)]
pub struct Drawing {
    /// Which of the seed's calls to make, as GDatalogSampler.draw_index
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub draw_index: u64,
    /// Use clingo even if the rules need no search
    #[arg(long)]
    pub force_clingo: bool,
}

impl Command {
    pub fn common(&self) -> &Common {
        match self {
            Self::Solve { common, .. }
            | Self::Level { common, .. }
            | Self::Grow { common, .. }
            | Self::World { common, .. }
            | Self::Sample { common, .. }
            | Self::Analyze { common, .. } => common,
        }
    }

    /// The atoms whose odds were asked for.
    pub fn atoms(&self) -> &[Term] {
        match self {
            Self::Analyze { atoms, .. } => atoms,
            _ => &[],
        }
    }
}

#[derive(Args)]
pub struct Common {
    /// Rule files. `-` is standard input, and a path that is not on disk may name a library file
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Set a constant, over any #const of that name
    #[arg(short = 'c', long = "const", value_name = "NAME=VALUE", value_parser = constant)]
    pub constants: Vec<(String, Term)>,
    /// The same seed gives the same result; 0 picks a fresh one
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    seed: i64,
    /// Run once for each seed from A to B, inclusive
    #[arg(long, value_name = "A..B", value_parser = seeds, allow_hyphen_values = true)]
    #[arg(conflicts_with = "seed")]
    seeds: Option<RangeInclusive<i64>>,
    /// Seconds for each seed; 0 for no limit
    #[arg(long, value_name = "SECONDS", default_value_t = 0.0, allow_negative_numbers = true)]
    pub time_limit: f64,
    /// Change a limit, such as ground_rules; may be repeated
    #[arg(long = "limit", value_name = "NAME=N", value_parser = limit)]
    limits: Vec<(String, u64)>,
    /// Print one line of JSON for each seed
    #[arg(long)]
    pub json: bool,
    /// Also say where the time went
    #[arg(long)]
    pub stats: bool,
    /// Print tile_char/3 and tile_color/3 as atoms instead of drawing them
    #[arg(long)]
    pub no_tiles: bool,
    /// When to draw tiles in colour
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: Color,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Color {
    /// On a terminal, unless NO_COLOR is set
    Auto,
    Always,
    Never,
}

impl Color {
    pub fn is_on(self) -> bool {
        match self {
            Self::Auto => {
                std::io::stdout().is_terminal()
                    && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            }
            Self::Always => true,
            Self::Never => false,
        }
    }
}

impl Common {
    pub fn limits(&self) -> asp_pcg::Result<Limits> {
        let mut limits = Limits::default();
        self.limits.iter().try_for_each(|(name, value)| limits.set(name, *value)).map(|()| limits)
    }

    pub fn seeds(&self) -> RangeInclusive<i64> {
        self.seeds.clone().unwrap_or(self.seed..=self.seed)
    }
}

fn constant(text: &str) -> Result<(String, Term), String> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE, such as hp=2")?;
    Ok((name.trim().to_owned(), value.parse()?))
}

fn limit(text: &str) -> Result<(String, u64), String> {
    let pair =
        text.split_once('=').and_then(|(name, value)| Some((name.to_owned(), value.parse().ok()?)));
    pair.ok_or_else(|| "write it as NAME=N, such as ground_rules=50000000".to_owned())
}

fn seeds(text: &str) -> Result<RangeInclusive<i64>, String> {
    let range = text
        .split_once("..")
        .and_then(|(first, last)| Some(first.parse().ok()?..=last.parse().ok()?));
    range
        .filter(|range| !range.is_empty())
        .ok_or_else(|| "write it as FIRST..LAST, such as 1..100".to_owned())
}
