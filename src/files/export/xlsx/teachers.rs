//! The sheets for payroll: each teacher's hours, and the meetings that make them up.

use std::collections::BTreeSet;

use super::list_sheet::{ListCell, ListRow, ListSheet, Worksheets, grouped};
use super::lists::event_cells;
use crate::files::export::publication::{Publication, PublishedMeeting, meetings};
use crate::model::{Date, Teacher};

/// The sheets `Teachers` and `Duties`, if the problem has teachers.
pub fn sheets(publication: &Publication) -> Worksheets {
    if publication.problem.teachers.is_empty() {
        return Ok(Vec::new());
    }
    Ok(totals(publication)?.into_iter().chain(duties(publication)?).collect())
}

/// A row for each teacher, with their hours in all and in each month.
fn totals(publication: &Publication) -> Worksheets {
    let taught = publication.sections.iter().filter(|own| !own.teachers.is_empty());
    let months = BTreeSet::from_iter(taught.flat_map(|own| &own.dates).map(|date| date.first_of_month()));
    let rows = publication.by_teacher().map(|(teacher, sections)| {
        let counted = ListCell::Count(sections.len() as u32);
        let all = meetings(sections);
        let in_month = |&month: &Date| hours(all.iter().filter(|meeting| meeting.date().first_of_month() == month));
        let mut cells = teacher_cells(teacher);
        cells.extend([counted, ListCell::Count(all.len() as u32), hours(&all)]);
        cells.extend(months.iter().map(in_month));
        ListRow { starts_group: false, cells }
    });
    let months = Vec::from_iter(months.iter().map(|month| month.strftime("%b %Y").to_string()));
    let mut headings = vec!["Teacher", "Name", "Sections", "Meetings", "Total hours"];
    headings.extend(months.iter().map(String::as_str));
    ListSheet::new("Teachers", publication, headings).sheets(rows)
}

/// A row for each meeting of each teacher, and a printed page for each teacher. Their last row has their total.
fn duties(publication: &Publication) -> Worksheets {
    let rows = publication.by_teacher().flat_map(|(teacher, sections)| {
        let all = meetings(sections);
        let row = |meeting: &PublishedMeeting| {
            let own = meeting.of;
            let mut cells = [teacher_cells(teacher), event_cells(publication.problem, own.section.event)].concat();
            cells.extend([ListCell::Text(own.name.clone().unwrap_or_default()), ListCell::Date(meeting.date())]);
            cells.extend([&own.start.to_string(), &own.end.to_string(), &**own.room].map(ListCell::text));
            cells.push(hours([meeting]));
            cells
        };
        let mut rows = Vec::from_iter(all.iter().map(row));
        rows.last_mut().into_iter().for_each(|last| last.push(hours(&all)));
        grouped(rows.into_iter())
    });
    let headings =
        ["Teacher", "Name", "Event", "Title", "Section", "Date", "Start", "End", "Room", "Hours", "Total hours"];
    ListSheet { page_a_group: true, ..ListSheet::new("Duties", publication, headings.into()) }.sheets(rows)
}

fn hours<'a>(meetings: impl IntoIterator<Item = &'a PublishedMeeting<'a>>) -> ListCell {
    let minutes: u32 = meetings.into_iter().map(|meeting| meeting.of.event.spec.minutes).sum();
    ListCell::Hours(f64::from(minutes) / 60.0)
}

fn teacher_cells(teacher: &Teacher) -> Vec<ListCell> {
    [&teacher.spec.id, teacher.spec.name.as_deref().unwrap_or_default()].map(ListCell::text).into()
}
