//! `labweave init`.

use std::path::PathBuf;

use super::outcome::{Outcome, Status};
use super::output::Page;
use crate::files;

const EXAMPLES: &str = "\
Example:
  labweave init week1 && labweave week1/problem.toml";

/// Write a small commented problem to start from
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The folder to write it to; no file in it is overwritten
    dir: PathBuf,
}

/// Writes the problem, and says what to do next.
pub fn run(args: Args) -> Outcome {
    let problem = files::write_starter(&args.dir)?;
    let problem = problem.display();
    let mut page = Page::default();
    page.line(format_args!("Wrote {problem} and its tables. Put your own rooms, events and students in them. Then:"));
    page.line(format_args!("  labweave check {problem}"));
    page.line(format_args!("  labweave {problem}"));
    page.line(format_args!("  labweave solve {problem} --out timetable.csv"));
    page.print()?;
    Ok(Status::Success)
}
