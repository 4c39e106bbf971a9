//! `labweave export`.

use std::path::PathBuf;

use super::inputs::{self, Inputs};
use super::outcome::{Outcome, Status};
use super::output::{self, Page};
use super::verdict::Checked;
use crate::files::{self, ExportFormat, GroupLayout};

const EXAMPLES: &str = "\
Examples:
  labweave export problem.toml labs.csv --format xlsx --out labs.xlsx
  labweave export problem.toml labs.csv --format html --out labs.html
  labweave export problem.toml labs.csv --format ics --out calendars
  labweave export problem.toml labs.csv --format groups --layout moodle --out groups";

/// Publish a timetable as a workbook, a web page, calendars or lists of groups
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
    /// The file to write, or the folder for ics and groups
    #[arg(short, long, value_name = "PATH")]
    out: PathBuf,
    /// For groups: the platform that is to import them [default: canvas]
    #[arg(long, ignore_case = true)]
    layout: Option<Platform>,
    /// For groups: other headings than the layout's, such as login_id,group_name
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    headings: Vec<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Platform {
    /// user_id,group_name
    Canvas,
    /// username,course1,group1
    Moodle,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A workbook: the room grid, rosters, each person's labs, the conflicts
    Xlsx,
    /// One self-contained page, by room, by event and by person
    Html,
    /// A calendar for each student, teacher, room and event
    Ics,
    /// A list of who is in which group, for each event or same_groups label
    Groups,
    /// A competition's solution file, for an imported problem
    Itc,
}

/// Checks the timetable, and writes it in the format.
pub fn run(Args { problem, timetable: source, format, out, layout, headings }: Args) -> Outcome {
    if !matches!(format, Format::Groups) && (layout.is_some() || !headings.is_empty()) {
        let message = "--layout and --headings are for lists of groups";
        return Err(files::Error::new(&out, message, "leave them out, or give --format groups").into());
    }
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
    let export = |format| files::export(problem, &timetable, format, &out);
    let layout = match layout {
        None | Some(Platform::Canvas) => GroupLayout::Canvas,
        Some(Platform::Moodle) => GroupLayout::Moodle,
    };
    let headings = Vec::from_iter(headings.iter().map(|heading| heading.trim()));
    let warnings = match format {
        Format::Xlsx => export(ExportFormat::Xlsx),
        Format::Html => export(ExportFormat::Html),
        Format::Ics => export(ExportFormat::Ics),
        Format::Itc => export(ExportFormat::Itc),
        Format::Groups if headings.is_empty() => export(ExportFormat::Groups(layout)),
        Format::Groups => files::export_groups(problem, &timetable, layout, &headings, &out),
    };
    warnings?.iter().for_each(output::warn);
    if !inputs::is_standard_output(&out) {
        page.line(format_args!("Wrote {}.", out.display()));
    }
    page.print()?;
    Ok(Status::Success)
}
