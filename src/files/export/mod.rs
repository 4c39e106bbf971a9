//! A timetable in the forms in which it is published: a workbook, a web page and calendars.

mod colour;
mod grid;
mod html;
mod ics;
mod publication;
#[cfg(test)]
pub(super) mod sample;
mod xlsx;

use std::path::Path;

use publication::Publication;

use super::{Error, write_atomically};
use crate::model::{Problem, Timetable};

/// A form in which to publish a timetable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExportFormat {
    /// A workbook: the room grid, the rosters, each student's labs and the conflicts.
    Xlsx,
    /// One self-contained web page.
    Html,
    /// A folder with a calendar for each student, room and event.
    Ics,
}

/// Publishes `timetable` at `out`, which is a folder for calendars and a file otherwise.
pub fn export(problem: &Problem, timetable: &Timetable, format: ExportFormat, out: &Path) -> Result<(), Error> {
    let publication = Publication::new(problem, timetable);
    match format {
        ExportFormat::Xlsx => {
            let unfit = |error| Error::new(out, format!("cannot make the workbook: {error}"), "export html or ics");
            write_atomically(out, &xlsx::workbook(&publication).map_err(unfit)?)
        }
        ExportFormat::Html => write_atomically(out, html::page(&publication).as_bytes()),
        ExportFormat::Ics => ics::write(&publication, out, jiff::Timestamp::now()),
    }
}
