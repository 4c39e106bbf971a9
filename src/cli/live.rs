//! `labweave [PROBLEM]`: opens the live screen.

use std::io::{IsTerminal, stdin, stdout};
use std::path::PathBuf;
use std::time::Instant;

use super::inputs::{self, Inputs};
use super::options::SearchOptions;
use super::outcome::{Outcome, Status};
use crate::{files, tui};

/// The arguments of the live screen.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct Args {
    /// The problem file [default: a made-up demo faculty]
    problem: Option<PathBuf>,
    /// Where saving writes the timetable
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    search: SearchOptions,
}

/// Runs the screen until the user quits.
pub fn run(args: Args, started: Instant) -> Outcome {
    let file = match &args.problem {
        Some(path) => inputs::load_problem(path)?,
        None => files::demo(),
    };
    let (config, job) = args.search.prepare(&file, started)?;
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    if is_dumb || !stdin().is_terminal() || !stdout().is_terminal() {
        let problem = args.problem.unwrap_or_else(|| "PROBLEM".into());
        let remedy = format!("labweave solve {} --out timetable.csv", problem.display());
        let able = if is_dumb { " that can move its cursor, and TERM is dumb" } else { "" };
        return Err(format!("the live screen needs a terminal{able}; without one, use `{remedy}`").into());
    }
    if let Some(out) = &args.out {
        Inputs::of(&file).and(&args.search.config).ensure_can_write_csv(out)?;
    }
    tui::run(tui::Launch { file, config, job, out: args.out })?;
    Ok(Status::Success)
}
