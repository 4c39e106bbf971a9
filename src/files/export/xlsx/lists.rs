//! The sheets that list sections and students: sections, rosters, each student's labs, conflicts and waiting lists.

use std::collections::BTreeMap;

use super::list_sheet::{ListCell, ListRow, ListSheet, Worksheets, grouped};
use crate::files::export::publication::{Publication, PublishedSection};
use crate::model::{EventIndex, Problem, StudentIndex};
use crate::rules::{self, Conflict, ConflictKind};

const EVENT: &[&str] = &["Event", "Title"];
const STUDENT: &[&str] = &["Student", "Name"];

/// A row for each section.
pub fn sections(publication: &Publication) -> Worksheets {
    let row = |own: &PublishedSection| {
        let (seats, staff) = own.event.room_use(own.section.place.room).map_or((0, 0), |own| (own.seats, own.staff));
        let counts = [own.section.students.len() as u32, seats, staff].map(ListCell::Count);
        [section_cells(publication, &[own]), counts.into()].concat()
    };
    let rows = publication.by_event().flat_map(|sections| grouped(sections.iter().map(row)));
    let headings = [section_headings(publication.problem), &["Students", "Seats", "Staff"]].concat();
    ListSheet::new("Sections", publication, headings).sheets(rows)
}

/// A row for each student of each group, and a printed page for each group.
pub fn rosters(publication: &Publication) -> Worksheets {
    let problem = publication.problem;
    let groups = publication.group_sets.iter().flat_map(|set| set.groups.iter().map(move |group| (set, group)));
    let rows = groups.flat_map(|(set, group)| {
        let mut cells = section_cells(publication, &publication.sections_of(group));
        if set.events.len() > 1 {
            let events = Vec::from_iter(publication.sections_of(group).into_iter().map(|own| &*own.event.spec.id));
            let [label, events, name] = [&**set.id, &events.join(", "), &group.name].map(ListCell::text);
            cells.splice(..3, [label, events, name]);
        }
        let students = group.students.iter().map(|&student| student_cells(problem, student));
        let seats = students.chain(group.students.is_empty().then(Vec::new));
        grouped(seats.map(move |seat| [cells.clone(), seat].concat()))
    });
    let headings = [section_headings(problem), STUDENT].concat();
    ListSheet { page_a_group: true, ..ListSheet::new("Rosters", publication, headings) }.sheets(rows)
}

/// A row for each seat of each student, with its rank where they have wishes.
pub fn students(publication: &Publication) -> Worksheets {
    let problem = publication.problem;
    let of_section = Vec::from_iter(publication.sections.iter().map(|own| section_cells(publication, &[own])));
    let row = |student: StudentIndex, own: &PublishedSection| {
        let rank = rules::rank_of(problem, &problem.students[student].id, own.section).map(ListCell::Count);
        let choice = rank.into_iter().chain(why_not_first(publication, student, own.section.event));
        [student_cells(problem, student), of_section[own.position].clone(), choice.collect()].concat()
    };
    let rows = (publication.by_student())
        .flat_map(|(student, sections)| grouped(sections.into_iter().map(move |own| row(student, own))));
    let wishes: &[&str] = if problem.has_preferences() { &["Choice", "Why not the first"] } else { &[] };
    ListSheet::new("Students", publication, [STUDENT, section_headings(problem), wishes].concat()).sheets(rows)
}

/// A row for each conflict, however often it recurs.
pub fn conflicts(publication: &Publication) -> Worksheets {
    let problem = publication.problem;
    let row = |conflict: &Conflict| {
        let words = [conflict.kind.name(), &conflict.what(problem), &conflict.when(problem)].map(ListCell::text);
        let minutes = u32::try_from(conflict.quanta * u64::from(problem.calendar().quantum_minutes)).ok();
        let minutes = minutes.filter(|_| conflict.kind != ConflictKind::Waiting).map(ListCell::Count);
        let (student, event) = (student_cells(problem, conflict.student), event_cells(problem, conflict.event));
        [student, event, words.into(), Vec::from_iter(minutes)].concat()
    };
    let rows =
        publication.conflicts.chunk_by(|a, b| a.student == b.student).flat_map(|own| grouped(own.iter().map(row)));
    let headings = [STUDENT, EVENT, &["Kind", "Conflict", "When", "Minutes"]].concat();
    ListSheet::new("Conflicts", publication, headings).sheets(rows)
}

/// A row for each student who waits for a seat. There is no such sheet unless an event has `waitlist`.
pub fn waiting(publication: &Publication) -> Worksheets {
    let problem = publication.problem;
    if !problem.events.iter().any(|event| event.spec.waitlist) {
        return Ok(Vec::new());
    }
    let rows = publication.waiting_lists().into_iter().flat_map(|(event, students)| {
        let row = move |student| [event_cells(problem, event), student_cells(problem, student)].concat();
        grouped(students.into_iter().map(row))
    });
    ListSheet::new("Waiting", publication, [EVENT, STUDENT].concat()).sheets(rows)
}

/// A row for each rank that was given, over all events and then in each. It needs a preferences table.
pub fn choices(publication: &Publication) -> Worksheets {
    let problem = publication.problem;
    if !problem.has_preferences() {
        return Ok(Vec::new());
    }
    let of_sections = |sections: &[PublishedSection], event: Vec<ListCell>| {
        let mut given = BTreeMap::<u32, [u32; 2]>::new();
        for PublishedSection { section, teachers, .. } in sections {
            let students = section.students.iter().map(|&student| (&problem.students[student].id, 0));
            for (person, role) in students.chain(teachers.iter().map(|teacher| (&teacher.spec.id, 1))) {
                rules::rank_of(problem, person, section).inspect(|&rank| given.entry(rank).or_default()[role] += 1);
            }
        }
        let all: u32 = given.values().flatten().sum();
        grouped(given.into_iter().map(move |(rank, [students, teachers])| {
            let share = ListCell::Share(f64::from(students + teachers) / f64::from(all));
            [event.clone(), [rank, students, teachers].map(ListCell::Count).into(), vec![share]].concat()
        }))
    };
    let mut rows: Vec<ListRow> =
        of_sections(&publication.sections, ["", "All events"].map(ListCell::text).into()).collect();
    rows.extend(publication.by_event().flat_map(|own| of_sections(own, event_cells(problem, own[0].section.event))));
    let headings = [EVENT, &["Choice", "Students", "Teachers", "Share"]].concat();
    ListSheet::new("Choices", publication, headings).sheets(rows.into_iter())
}

fn why_not_first(publication: &Publication, student: StudentIndex, event: EventIndex) -> Option<ListCell> {
    let missed = rules::missed_choice(publication.problem, publication.timetable, student, event)?;
    Some(ListCell::text(&missed.in_words(publication.problem)))
}

fn section_headings(problem: &Problem) -> &'static [&'static str] {
    match problem.names_sections() {
        true => &["Event", "Title", "Section", "Date", "Start", "End", "Room", "Days", "Meetings", "Teachers"],
        false => &["Event", "Title", "Date", "Start", "End", "Room"],
    }
}

/// The cells under [`section_headings`] for one section, or for those of a kept group. The date is the first.
fn section_cells(publication: &Publication, sections: &[&PublishedSection]) -> Vec<ListCell> {
    let first = sections[0];
    let common = |text: fn(&PublishedSection) -> String| {
        let agree = sections.iter().all(|own| text(own) == text(first));
        ListCell::text(&if agree { text(first) } else { "varies".into() })
    };
    let mut cells = event_cells(publication.problem, first.section.event);
    cells.extend(first.name.as_deref().map(ListCell::text));
    // Times are text, since a time cell shows 24:00 as 00:00.
    let (start, end) = (common(|own| own.start.to_string()), common(|own| own.end.to_string()));
    cells.extend([ListCell::Date(first.dates[0]), start, end, common(|own| own.room.to_string())]);
    if first.name.is_some() {
        let mut days = Vec::from_iter(sections.iter().flat_map(|own| own.section.days.iter().copied()));
        let meetings = ListCell::Count(days.len() as u32);
        days.sort_unstable();
        days.dedup();
        cells.extend([ListCell::text(&publication.days(&days)), meetings, common(|own| own.teacher_names())]);
    }
    cells
}

/// An event's id and title.
pub fn event_cells(problem: &Problem, event: EventIndex) -> Vec<ListCell> {
    vec![ListCell::Event(event, problem.events[event].spec.id.clone()), ListCell::text(problem.events[event].title())]
}

fn student_cells(problem: &Problem, student: StudentIndex) -> Vec<ListCell> {
    let student = &problem.students[student];
    vec![ListCell::Text(student.id.clone()), ListCell::Text(student.name.clone().unwrap_or_default())]
}
