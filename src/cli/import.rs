//! `labweave import`.

use std::path::PathBuf;

use super::outcome::{Outcome, Status};
use super::output::{self, Page};
use crate::files;
use crate::model::words::count;

const EXAMPLES: &str = "\
Example:
  labweave import comp-2007-2-1.tim --out comp1
  labweave solve comp1/problem.toml --out comp1.csv --time-limit 60
  labweave export comp1/problem.toml comp1.csv --format itc --out comp1.sln";

/// Turn a timetabling competition's instance into a problem
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A post-enrolment .tim file, in the 2002 or the 2007 layout
    instance: PathBuf,
    /// The folder for problem.toml and its table
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,
}

/// Writes the problem.
pub fn run(args: Args) -> Outcome {
    let imported = files::import_itc(&args.instance, &args.out)?;
    imported.warnings.iter().for_each(|warning| output::warn(format_args!("{warning}, so no timetable exists")));
    let (events, rooms) = (count(imported.spec.events.len(), "event"), count(imported.spec.rooms.len(), "room"));
    let (path, seats) = (args.out.join("problem.toml"), count(imported.tables.rosters.len(), "seat"));
    let mut page = Page::default();
    page.line(format_args!("Wrote {}: {events}, {rooms} and {seats}.", path.display()));
    page.print()?;
    Ok(Status::Success)
}
