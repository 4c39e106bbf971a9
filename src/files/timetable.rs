//! Reads and writes timetable files.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use super::moves::guarded;
use super::source::read_limited;
use super::table::{Cell, Column, IdKind, Reader, Row, Settings, Table, schema};
use super::{Error, Location, limits};
use crate::model::{Date, DayPattern, Id, ListedMeeting, Listing, Problem};

const COLUMNS: [&str; 8] = ["event", "date", "start", "end", "room", "student", "section", "teachers"];
/// How many of them a problem has whose sections need no names.
const PLAIN_COLUMNS: usize = 6;

/// A timetable of `problem` as UTF-8 CSV, with a row for each student who waits.
pub fn timetable_csv(problem: &Problem, listing: &Listing) -> Vec<u8> {
    let width = if problem.names_sections() { COLUMNS.len() } else { PLAIN_COLUMNS };
    to_csv(listing, width, &waiting(problem, listing), &Guards::of(problem))
}

fn to_csv(listing: &Listing, width: usize, waiting: &[(&Id, &Id)], guards: &Guards) -> Vec<u8> {
    const IN_MEMORY: &str = "rows of one width are written to memory";
    let mut writer = csv::Writer::from_writer(Vec::new());
    let mut write = |row: [&str; 8]| writer.write_record(&row[..width]).expect(IN_MEMORY);
    write(COLUMNS);
    for ListedMeeting { event, date, start, end, room, section, teachers, students } in &listing.meetings {
        let (date, start, end) = (date.to_string(), start.to_string(), end.to_string());
        let section = section.as_deref().map(guarded).unwrap_or_default();
        let teachers = Vec::from_iter(teachers.iter().map(|id| guards.written(id))).join(";");
        for student in students.iter().map(|id| guards.written(id)).chain(students.is_empty().then_some("")) {
            write([guards.written(event), &date, &start, &end, guards.written(room), student, &section, &teachers]);
        }
    }
    for (event, student) in waiting {
        write([guards.written(event), "", "", "", "", guards.written(student), "", ""]);
    }
    writer.into_inner().expect(IN_MEMORY)
}

/// Each (event, student) on a waiting list.
fn waiting<'a>(problem: &'a Problem, listing: &Listing) -> Vec<(&'a Id, &'a Id)> {
    let has_list = |id: &Id| problem.event_named(id).is_some_and(|event| problem.events[event].spec.waitlist);
    let meetings = listing.meetings.iter().filter(|meeting| has_list(&meeting.event));
    let seats: FxHashSet<_> =
        meetings.flat_map(|one| one.students.iter().map(|student| (&one.event, student))).collect();
    let events = problem.events.iter().filter(|event| event.spec.waitlist);
    let wanted = events.flat_map(|event| event.students.iter().map(|&one| (&event.spec.id, &problem.students[one].id)));
    wanted.filter(|seat| !seats.contains(seat)).collect()
}

/// How the ids that a spreadsheet would take for formulas are written. No other id is touched.
#[derive(Default)]
struct Guards {
    by_id: FxHashMap<Id, String>,
    by_text: FxHashMap<String, Id>,
}

impl Guards {
    fn of(problem: &Problem) -> Self {
        let mut guards = Self::default();
        for id in ids(problem).map(|(_, id)| id).filter(|id| *guarded(id) != ***id) {
            if guards.by_id.contains_key(id) {
                continue;
            }
            // `'=1` may itself be an id, and then `=1` needs one more apostrophe.
            let mut text = guarded(id).into_owned();
            while is_id(problem, &text) || guards.by_text.contains_key(&text) {
                text.insert(0, '\'');
            }
            guards.by_text.insert(text.clone(), id.clone());
            guards.by_id.insert(id.clone(), text);
        }
        guards
    }

    fn written<'a>(&'a self, id: &'a str) -> &'a str {
        self.by_id.get(id).map_or(id, String::as_str)
    }

    /// The id in `column`, if it is a guarded one.
    fn read(&self, row: &Row, column: Column) -> Option<Id> {
        self.by_text.get(row.cell(column)?.text).cloned()
    }
}

/// Every id that a timetable of `problem` can name. A teacher and a student with the same id are one person.
fn ids(problem: &Problem) -> impl Iterator<Item = (IdKind, &Id)> {
    let rooms = problem.spec.rooms.iter().map(|room| (IdKind::Room, &room.id));
    let events = problem.spec.events.iter().map(|event| (IdKind::Event, &event.id));
    let people = problem.students.iter().map(|one| &one.id).chain(problem.spec.teachers.iter().map(|one| &one.id));
    rooms.chain(events).chain(people.map(|id| (IdKind::Student, id)))
}

fn is_id(problem: &Problem, text: &str) -> bool {
    problem.room_named(text).is_some()
        || problem.event_named(text).is_some()
        || problem.student_named(text).is_some()
        || problem.teacher_named(text).is_some()
}

/// Reads a timetable of `problem`. It may break any rule, and name what the problem does not have.
pub fn read(path: &Path, problem: &Problem, settings: &Settings) -> Result<Listing, Error> {
    let mut reader = Reader {
        days: problem.calendar().days.clone(),
        calendar: Some(problem.calendar().clone()),
        ..Reader::default()
    };
    ids(problem).for_each(|(kind, id)| reader.ids.learn(kind, [id.clone()]));
    let bytes = read_limited(path, limits::TABLE_BYTES)?;
    let [table] = <[_; 1]>::try_from(reader.open(&Location::of(path), &bytes, &schema::TIMETABLE, settings)?)
        .map_err(|_| Error::new(path, "a timetable is one sheet", "name one as `sheet` in [tables.timetable]"))?;
    read_meetings(&table, &mut reader, &Guards::of(problem))
}

/// A row with no date is one of the waiting list, and is skipped. A repeated row counts once.
fn read_meetings(table: &Table, reader: &mut Reader, guards: &Guards) -> Result<Listing, Error> {
    let [event, date, start, end, room, student, section, teachers] = COLUMNS.map(|name| table.column(name));
    let mut meetings = Vec::new();
    let (mut positions, mut seats) = (FxHashMap::default(), FxHashSet::default());
    table.read(reader, |row| {
        row.cell(date)?;
        let id = |row: &mut Row, column| guards.read(row, column).or_else(|| row.id(column));
        let day = row.day(date)?;
        let place = (id(row, event)?, single_date(row, day)?, row.hours(start, end)?, id(row, room)?);
        let key = (place, row.optional_id(section), read_teachers(row, teachers, guards)?);
        let position = *positions.entry(key).or_insert_with_key(|key| {
            let ((event, date, (start, end), room), name, teachers) = key.clone();
            let (section, students) = (name.map(unguarded), Vec::new());
            meetings.push(ListedMeeting { event, date, start, end, room, section, teachers, students });
            meetings.len() - 1
        });
        let student = guards.read(row, student).or_else(|| row.optional_id(student))?;
        seats.insert((position, student.clone())).then(|| meetings[position].students.push(student))
    })?;
    Ok(Listing { meetings })
}

/// In id order.
fn read_teachers(row: &mut Row, column: Column, guards: &Guards) -> Option<Vec<Id>> {
    let texts =
        row.cell(column).into_iter().flat_map(|cell| cell.text.split(';')).filter(|text| !text.trim().is_empty());
    let id = |text: &str| guards.by_text.get(text).cloned().or_else(|| row.id_in(IdKind::Student, Cell::text(text)));
    let mut teachers: Vec<_> = texts.map(id).collect::<Option<_>>()?;
    teachers.sort_unstable();
    Some(teachers)
}

/// A section's name without the apostrophe that guards it.
fn unguarded(name: Id) -> Id {
    name.strip_prefix('\'').filter(|plain| *guarded(plain) == *name).map(Id::from).unwrap_or(name)
}

/// A weekday will do where the calendar has only one such day.
fn single_date(row: &mut Row, day: DayPattern) -> Option<Date> {
    if let DayPattern::Date(date) = day {
        return Some(date);
    }
    match row.days().iter().filter(|&&date| day.names(date)).collect::<Vec<_>>()[..] {
        [&date] => Some(date),
        _ => {
            row.reject(format!("`{day}` is not exactly one day of the calendar"), "write the date, such as 2030-01-07")
        }
    }
}
