//! The search options, which `solve` and the live screen share.

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};

use super::inputs;
use super::outcome::Failure;
use crate::engine::{Job, Limits};
use crate::files::{Config, ProblemFile};
use crate::model::Objectives;
use crate::search::{Algorithm, Params};

const MOST_THREADS: usize = 256;
const MOST_SECONDS: f64 = 365.0 * 24.0 * 3600.0;

/// How to search, and when to stop.
#[derive(clap::Args)]
#[command(next_help_heading = "Search options", about = None, long_about = None)]
pub struct SearchOptions {
    /// Repair this published timetable, moving as few students as possible
    #[arg(long, value_name = "TIMETABLE")]
    pub from: Option<PathBuf>,
    /// What to make small, most important first; conflicts always lead
    /// [default: conflicts,changes,staff,preferences,comfort]
    #[arg(long, value_name = "LIST")]
    objectives: Option<Objectives>,
    /// Stop after so many seconds, loading and writing included
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Stop after so many generations; the same seed and threads then give the same timetable
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    generations: Option<u64>,
    /// Stop as soon as conflicts are at or below this
    #[arg(long, value_name = "CONFLICTS", allow_negative_numbers = true)]
    target: Option<u64>,
    /// The seed of the random numbers
    #[arg(long, value_name = "N", default_value_t = 1, allow_negative_numbers = true)]
    seed: u64,
    /// Threads that search [default: all cores]
    #[arg(long, value_name = "N", value_parser = threads(), allow_negative_numbers = true)]
    threads: Option<usize>,
    /// Which search runs [default: hybrid]
    #[arg(long, value_name = "NAME", value_parser = algorithm(), ignore_case = true)]
    algorithm: Option<Algorithm>,
    /// Settings that override a config.toml beside the problem or in your config folder
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
}

impl SearchOptions {
    /// Reads the config and the published timetable, and makes the job. Options override the config.
    pub fn prepare(&self, file: &ProblemFile, started: Instant) -> Result<(Config, Job), Failure> {
        let config = Config::load(self.config.as_deref(), file.path())?;
        let published = self.from.as_deref().map(|path| inputs::load_published(file, path)).transpose()?;
        let all_cores = || std::thread::available_parallelism().map_or(1, NonZero::get).min(MOST_THREADS);
        let job = Job {
            problem: Arc::clone(file.problem()),
            published: published.map(Arc::new),
            objectives: self.objectives.as_ref().unwrap_or(&config.objectives).clone(),
            params: Params { algorithm: self.algorithm.unwrap_or(config.params.algorithm), ..config.params },
            seed: self.seed,
            threads: self.threads.unwrap_or_else(all_cores),
            limits: Limits {
                deadline: self.time_limit.map(|limit| started + limit),
                generations: self.generations,
                target: self.target,
            },
        };
        Ok((config, job))
    }
}

/// Reads a time limit.
pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0.0 && seconds <= MOST_SECONDS);
    seconds
        .map(Duration::from_secs_f64)
        .ok_or_else(|| "give seconds above 0 and within a year, such as 10 or 0.5".into())
}

fn threads() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=MOST_THREADS as u64)
}

fn algorithm() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::name)).try_map(|name| name.parse::<Algorithm>())
}
