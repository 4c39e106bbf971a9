//! `labweave export`.

use std::path::PathBuf;

use super::inputs::{self, Inputs};
use super::outcome::{Outcome, Status};
use super::output::Page;
use super::verdict::Checked;
use crate::files::{self, ExportFormat};

const EXAMPLES: &str = "\
Examples:
  labweave export problem.toml labs.csv --format xlsx --out labs.xlsx
  labweave export problem.toml labs.csv --format html --out labs.html
  labweave export problem.toml labs.csv --format ics --out calendars";

/// Publish a timetable as a workbook, a web page or calendars
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The problem file
    problem: PathBuf,
    /// The timetable, which must meet every hard rule
    timetable: PathBuf,
    /// What to write
    #[arg(long, ignore_case = true)]
    format: Format,
    /// The file to write, or the folder for ics
    #[arg(short, long, value_name = "PATH")]
    out: PathBuf,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A workbook: the room grid, rosters, each student's labs, the conflicts
    Xlsx,
    /// One self-contained page, by room, by event and by student
    Html,
    /// A calendar for each student, room and event
    Ics,
    /// A competition's solution file, for an imported problem
    Itc,
}

/// Checks the timetable, and writes it in the format.
pub fn run(Args { problem, timetable: source, format, out }: Args) -> Outcome {
    let file = inputs::load_problem(&problem)?;
    let (problem, listing) = (file.problem(), file.read_timetable(&source)?);
    Inputs::of(&file).and([&source]).ensure_spared(&out)?;
    let checked = Checked::new(problem, &listing, None);
    let mut page = Page::default();
    if !checked.verdict.valid {
        page.line(format_args!("error: {} breaks hard rules, so nothing was exported.", source.display()));
        checked.add_violations(&mut page);
        page.print_aside();
        return Ok(Status::Invalid);
    }
    let timetable = listing.resolve(problem);
    match format {
        Format::Xlsx => files::export(problem, &timetable, ExportFormat::Xlsx, &out)?,
        Format::Html => files::export(problem, &timetable, ExportFormat::Html, &out)?,
        Format::Ics => files::export(problem, &timetable, ExportFormat::Ics, &out)?,
        Format::Itc => files::export_itc(problem, &timetable, &out)?,
    };
    if !inputs::is_standard_output(&out) {
        page.line(format_args!("Wrote {}.", out.display()));
    }
    page.print()?;
    Ok(Status::Success)
}
