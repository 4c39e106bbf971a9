//! `labweave check`.

use std::path::PathBuf;

use super::inputs::{load_problem, load_published};
use super::outcome::{Outcome, Status};
use super::output::{Page, print_json};
use super::overview;
use super::verdict::Checked;
use crate::model::words::count;

const EXAMPLES: &str = "\
Examples:
  labweave check problem.toml                          What was read, and what looks wrong
  labweave check problem.toml labs.csv                 Every broken rule, and the scores
  labweave check problem.toml new.csv --from labs.csv  The same, and how many seats changed";

/// Sum up a problem, or check and score a timetable of it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The problem file
    problem: PathBuf,
    /// The timetable to check
    timetable: Option<PathBuf>,
    /// Count the changes from this published timetable
    #[arg(long, value_name = "TIMETABLE", requires = "timetable")]
    from: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

/// Checks the timetable, or the problem if there is none.
pub fn run(args: Args) -> Outcome {
    let file = load_problem(&args.problem)?;
    let Some(timetable) = &args.timetable else { return overview::print(&file, args.json) };
    let listing = file.read_timetable(timetable)?;
    let published = args.from.map(|path| load_published(&file, &path)).transpose()?;
    let checked = Checked::new(file.problem(), &listing, published.as_ref());
    if args.json {
        print_json(&checked)?;
    } else {
        let mut page = Page::default();
        match checked.verdict.violations.len() {
            0 => page.line(format_args!("{} is valid: it meets every hard rule.", timetable.display())),
            many => page.line(format_args!("{} has {} of hard rules.", timetable.display(), count(many, "violation"))),
        }
        checked.add_scores(&mut page, file.problem(), None);
        checked.add_violations(&mut page);
        page.print()?;
    }
    Ok(Status::of(checked.verdict.valid))
}
