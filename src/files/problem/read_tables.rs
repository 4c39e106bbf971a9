//! Reads the rows of enrolments, lectures, rosters, busy times, teams and preferences.

use std::hash::Hash;

use rustc_hash::FxHashSet;

use crate::files::Error;
use crate::files::table::{Column, Origin, Reader, Row, Table};
use crate::model::{BusyRow, Clock, DayPattern, EnrolmentRow, Id, LectureRow, PreferenceRow, RosterRow, TeamRow};

/// A table's rows, and where each one is.
pub type Rows<T> = Result<(Vec<T>, Origin), Error>;

/// Reads who takes what.
pub fn enrolments(table: &Table, reader: &mut Reader) -> Rows<EnrolmentRow> {
    let [student, course, group, name] = ["student", "course", "group", "name"].map(|name| table.column(name));
    table.read(reader, |row| {
        let (group, name) = (row.optional_id(group), row.optional_id(name));
        Some(EnrolmentRow { student: row.id(student)?, course: row.id(course)?, group, name })
    })
}

/// Reads the lectures. One with a room and no course only books the room.
pub fn lectures(table: &Table, reader: &mut Reader) -> Rows<LectureRow> {
    let [course, group, room, teacher, site] =
        ["course", "group", "room", "teacher", "site"].map(|name| table.column(name));
    let when = When::of(table);
    let mut seen = FxHashSet::default();
    table.read(reader, |row| {
        let (date, start, end) = when.read(row)?;
        let (group, room) = (row.optional_id(group), row.optional_id(room));
        let is_booking = row.cell(course).is_none() && group.is_none() && room.is_some();
        let course = if is_booking { Id::default() } else { row.id(course)? };
        unless_repeated(
            LectureRow {
                course,
                group,
                date,
                start,
                end,
                room,
                site: row.foreign_id(site),
                teacher: row.foreign_id(teacher),
            },
            is_outside(row, date),
            &mut seen,
        )
    })
}

/// Reads who attends which event.
pub fn rosters(table: &Table, reader: &mut Reader) -> Rows<RosterRow> {
    let [event, student] = ["event", "student"].map(|name| table.column(name));
    table.read(reader, |row| Some(RosterRow { event: row.id(event)?, student: row.id(student)? }))
}

/// Reads students' other commitments.
pub fn busy(table: &Table, reader: &mut Reader) -> Rows<BusyRow> {
    let [student, reason, room, site] = ["student", "reason", "room", "site"].map(|name| table.column(name));
    let when = When::of(table);
    let mut seen = FxHashSet::default();
    table.read(reader, |row| {
        let (date, start, end) = when.read(row)?;
        let reason = row.optional_id(reason);
        unless_repeated(
            BusyRow {
                student: row.id(student)?,
                date,
                start,
                end,
                reason,
                room: row.foreign_id(room),
                site: row.foreign_id(site),
            },
            is_outside(row, date),
            &mut seen,
        )
    })
}

/// Reads the teams. A student whose `team` is blank is in none.
pub fn teams(table: &Table, reader: &mut Reader) -> Rows<TeamRow> {
    let [course, team, student] = ["course", "team", "student"].map(|name| table.column(name));
    table.read(reader, |row| {
        Some(TeamRow { course: row.id(course)?, student: row.id(student)?, team: row.optional_id(team)? })
    })
}

/// Reads the times that people would like. A blank event, course, day or time is any.
pub fn preferences(table: &Table, reader: &mut Reader) -> Rows<PreferenceRow> {
    let [person, rank, event, course] = ["person", "rank", "event", "course"].map(|name| table.column(name));
    let when = When::of(table);
    table.read(reader, |row| {
        let date = if row.cell(when.date).is_some() { Some(row.day(when.date)?) } else { None };
        let mut time = |column| if row.cell(column).is_some() { row.time(column) } else { Some(Clock::DAY_START) };
        let (start, end) = (time(when.start)?, time(when.end)?);
        let end = if end == Clock::DAY_START { Clock::DAY_END } else { end };
        let (event, course) = (row.optional_id(event), row.optional_id(course));
        let text = row.cell(rank).map_or("", |cell| cell.trimmed());
        let Some(rank) = text.parse().ok().filter(|rank| (1..=1000).contains(rank)) else {
            return row.reject(format!("`{text}` is not a rank"), "write a whole number from 1, the best, to 1000");
        };
        Some(PreferenceRow { person: row.id(person)?, rank, event, course, date, start, end })
    })
}

/// A repeated commitment would be shown twice. Repeats outside the calendar and in other tables do no harm.
fn unless_repeated<T: Clone + Eq + Hash>(row: T, is_outside: bool, seen: &mut FxHashSet<T>) -> Option<T> {
    (is_outside || seen.insert(row.clone())).then_some(row)
}

fn is_outside(row: &Row, day: DayPattern) -> bool {
    matches!(day, DayPattern::Date(date) if row.days().binary_search(&date).is_err())
}

/// The columns that say when a commitment is.
struct When {
    date: Column,
    start: Column,
    end: Column,
}

impl When {
    fn of(table: &Table) -> Self {
        Self { date: table.column("date"), start: table.column("start"), end: table.column("end") }
    }

    /// Rows outside the calendar are kept in case it is edited, but their faults are no concern of this week.
    fn read(&self, row: &mut Row) -> Option<(DayPattern, Clock, Clock)> {
        let day = row.day(self.date)?;
        let (start, end) = if is_outside(row, day) { row.tentatively(|row| self.hours(row)) } else { self.hours(row) }?;
        Some((day, start, end))
    }

    fn hours(&self, row: &mut Row) -> Option<(Clock, Clock)> {
        let (start, end) = row.hours(self.start, self.end)?;
        if end < start {
            let remedy = "use the 24-hour clock, and split a row that runs past midnight";
            return row.reject(format!("the row ends at {end}, before it starts at {start}"), remedy);
        }
        Some((start, end))
    }
}
