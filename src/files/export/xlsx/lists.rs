//! The sheets that are tables: sections, rosters, each student's labs, and conflicts.

use rust_xlsxwriter::{Worksheet, XlsxError};

use super::table::{Cell, Line, Table};
use crate::files::export::publication::Publication;
use crate::model::{Clock, EventIndex, Place, Problem, Student};
use crate::rules::Clash;

type Sheets = Result<Vec<Worksheet>, XlsxError>;

const LAB: &[&str] = &["Event", "Title", "Date", "Start", "End", "Room"];
const STUDENT: &[&str] = &["Student", "Name"];

/// A row for each section.
pub fn sections(publication: &Publication) -> Sheets {
    let lines = publication.by_event().flat_map(|sittings| sittings.iter().enumerate()).map(|(nth, sitting)| {
        let section = sitting.section;
        let (seats, staff) = sitting.event.room_use(section.place.room).map_or((0, 0), |own| (own.seats, own.staff));
        let mut cells = lab(publication.problem, section.event, section.place);
        cells.extend([section.students.len() as u32, seats, staff].map(Cell::Count));
        Line { starts_group: nth == 0, cells }
    });
    let headings = &[LAB, &["Students", "Seats", "Staff"]].concat();
    Table { name: "Sections", title: publication.title(), headings, page_a_group: false }.sheets(lines)
}

/// A row for each student of each section, and a printed page for each section.
pub fn rosters(publication: &Publication) -> Sheets {
    let problem = publication.problem;
    let lines = publication.sittings.iter().flat_map(|sitting| {
        let (section, nobody) = (sitting.section, sitting.section.students.is_empty().then(Vec::new));
        let seats = section.students.iter().map(|&index| student(&problem.students[index])).chain(nobody);
        let lab = lab(problem, section.event, section.place);
        seats.enumerate().map(move |(nth, seat)| Line { starts_group: nth == 0, cells: [lab.clone(), seat].concat() })
    });
    let headings = &[LAB, STUDENT].concat();
    Table { name: "Rosters", title: publication.title(), headings, page_a_group: true }.sheets(lines)
}

/// A row for each lab of each student.
pub fn students(publication: &Publication) -> Sheets {
    let lines = publication.by_student().flat_map(|(own, sittings)| {
        sittings.into_iter().enumerate().map(move |(nth, sitting)| Line {
            starts_group: nth == 0,
            cells: [student(own), lab(publication.problem, sitting.section.event, sitting.section.place)].concat(),
        })
    });
    let headings = &[STUDENT, LAB].concat();
    Table { name: "Students", title: publication.title(), headings, page_a_group: false }.sheets(lines)
}

/// A row for each thing that a student's lab overlaps.
pub fn conflicts(publication: &Publication) -> Sheets {
    let by_student = publication.clashes.chunk_by(|a, b| a.student == b.student);
    let lines = (by_student.flat_map(|clashes| clashes.iter().enumerate()))
        .map(|(nth, clash)| Line { starts_group: nth == 0, cells: conflict(publication, clash) });
    let headings = &[STUDENT, LAB, &["Overlaps", "From", "To", "Minutes"]].concat();
    let mut sheets =
        Table { name: "Conflicts", title: publication.title(), headings, page_a_group: false }.sheets(lines)?;
    sheets.iter_mut().for_each(|sheet| _ = sheet.set_landscape());
    Ok(sheets)
}

fn conflict<'a>(publication: &Publication<'a>, clash: &Clash) -> Vec<Cell<'a>> {
    let (problem, obstacle) = (publication.problem, publication.obstacle(clash.with));
    let (start, end) = problem.hours(clash.event, clash.place.start);
    let minutes = end.min(obstacle.hours.end).minutes().saturating_sub(start.max(obstacle.hours.start).minutes());
    let what = Cell::Text(obstacle.private_reason.map_or(obstacle.what.into(), Into::into));
    let overlap = vec![what, time(obstacle.hours.start), time(obstacle.hours.end), Cell::Count(minutes)];
    [student(&problem.students[clash.student]), lab(problem, clash.event, clash.place), overlap].concat()
}

fn lab(problem: &Problem, event: EventIndex, place: Place) -> Vec<Cell<'_>> {
    let (start, end) = problem.hours(event, place.start);
    vec![
        Cell::Event(event, &problem.events[event].spec.id),
        Cell::Text(problem.events[event].title().into()),
        Cell::Date(problem.calendar().days[place.start.day]),
        time(start),
        time(end),
        Cell::Text((*problem.rooms[place.room].spec.id).into()),
    ]
}

fn student(student: &Student) -> Vec<Cell<'_>> {
    vec![Cell::Text((*student.id).into()), Cell::Text(student.name.as_deref().unwrap_or_default().into())]
}

/// As text, since a time cell shows 24:00 as 00:00.
fn time(clock: Clock) -> Cell<'static> {
    Cell::Text(clock.to_string().into())
}
