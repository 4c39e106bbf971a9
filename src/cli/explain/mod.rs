//! `labweave explain`.

mod explanation;
mod report;

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use explanation::{Deadlines, Explanation};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::inputs::load_problem;
use super::outcome::{Outcome, Status};
use super::{options, output};
use crate::engine::{Job, Limits};
use crate::model::Objectives;
use crate::search::Params;

const EXAMPLES: &str = "\
Nothing is written. Without a timetable, a short search finds one to explain.

Examples:
  labweave explain problem.toml           Is a timetable without conflicts possible, and if not, why?
  labweave explain problem.toml labs.csv  Why this timetable has conflicts, and what would end them";

/// Say what stands in the way of a better timetable, or of any, and suggest ways out
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The problem file
    problem: PathBuf,
    /// The timetable whose conflicts to explain
    timetable: Option<PathBuf>,
    /// Take at most about so many seconds
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = options::seconds, allow_negative_numbers = true)]
    time_limit: Duration,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

/// Prints the bound, the causes and the ways out.
pub fn run(args: Args, started: Instant) -> Outcome {
    // There is nothing to save, so Ctrl-C ends the command and not just its search.
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register_conditional_default(signal, Arc::new(true.into()))?;
    }
    let file = load_problem(&args.problem)?;
    let given = args.timetable.as_deref().map(|path| file.read_timetable(path)).transpose()?;
    let deadlines = Deadlines::new(started, args.time_limit);
    let job = Job {
        problem: Arc::clone(file.problem()),
        published: None,
        objectives: Objectives::new([]),
        params: Params::default(),
        seed: 1,
        threads: std::thread::available_parallelism().map_or(1, NonZero::get),
        limits: Limits::default(),
    };
    let explanation = Explanation::find(job, given.as_ref(), deadlines)?;
    let ways_out = explanation.ways_out(deadlines.all);
    if args.json {
        output::print_json(&report::Json::new(&explanation, &ways_out))?;
    } else {
        let is_late = Instant::now() >= deadlines.all;
        report::page(&explanation, args.timetable.as_deref(), &ways_out, file.omissions(), is_late).print()?;
    }
    Ok(Status::of(explanation.is_valid()))
}
