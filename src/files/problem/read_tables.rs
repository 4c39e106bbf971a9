//! Reads the rows of enrolments, lectures, rosters, busy and free times, teams and preferences.

use std::hash::Hash;

use rustc_hash::FxHashSet;

use crate::files::Error;
use crate::files::error::quoted;
use crate::files::table::{Few, LeftOut, Origin, Reader, Row, RowTime, RowTimeReader, Table, read_rank};
use crate::model::{
    BusyRow, Clock, DayPattern, EnrolmentRow, Id, LectureRow, PreferenceRow, RosterRow, TeamRow, Weekday,
};

/// A source's rows, and where each one is.
pub type Rows<T> = Result<(Vec<T>, Origin), Error>;

/// Reads who takes what.
pub fn enrolments(table: &Table, reader: &mut Reader) -> Rows<EnrolmentRow> {
    let [student, course, group, name] = ["student", "course", "group", "name"].map(|name| table.column(name));
    table.read_many(reader, |row, rows| {
        let (groups, name) = (row.ids(group), row.optional_id(name));
        let (student, courses, groups) = (row.id(student)?, row.required_ids(course)?, groups?);
        row.check_expansion(courses.len() * groups.len())?;
        for (course, group) in pairs(&courses, &groups) {
            let (student, group, name) = (student.clone(), own_group(table, group), name.clone());
            rows.push(EnrolmentRow { student, course: course.clone()?, group, name });
        }
        Some(())
    })
}

/// Reads the lectures. One with no course only books its room or its teacher.
pub fn lectures(table: &Table, reader: &mut Reader) -> Rows<LectureRow> {
    let [course, group, room, teacher, site] =
        ["course", "group", "room", "teacher", "site"].map(|name| table.column(name));
    let (when, mut seen) = (RowTimeReader::of(table, reader)?, FxHashSet::default());
    table.read_many(reader, |row, rows| {
        let times = when.read(row)?;
        let (groups, rooms, teachers, site) =
            (row.ids(group)?, row.ids(room)?, row.foreign_ids(teacher), row.foreign_id(site));
        let is_booking = groups.iter().all(|group| own_group(table, group).is_none())
            && (rooms[0].is_some() || teachers[0].is_some());
        let courses = if is_booking { row.ids(course) } else { row.required_ids(course) }?;
        let counts = [courses.len(), groups.len(), rooms.len(), teachers.len(), times.len()];
        row.check_expansion(counts.into_iter().fold(1, usize::saturating_mul))?;
        let mut all = Few::new();
        for (date, start, end) in times.iter().filter_map(on_a_day) {
            for (course, group) in pairs(&courses, &groups) {
                all.extend(pairs(&rooms, &teachers).map(|(room, teacher)| {
                    let (course, group) = (course.clone().unwrap_or_default(), own_group(table, group));
                    LectureRow {
                        course,
                        group,
                        date,
                        start,
                        end,
                        room: room.clone(),
                        teacher: teacher.clone(),
                        site: site.clone(),
                    }
                }));
            }
        }
        add_new(row, all, |lecture| lecture.date, &mut seen, rows)
    })
}

/// Reads who attends which event.
pub fn rosters(table: &Table, reader: &mut Reader) -> Rows<RosterRow> {
    let [event, student] = ["event", "student"].map(|name| table.column(name));
    table.read(reader, |row| Some(RosterRow { event: row.id(event)?, student: row.id(student)? }))
}

/// Reads people's other commitments, or the times at which they are free.
pub fn busy_or_free(table: &Table, reader: &mut Reader) -> Rows<BusyRow> {
    let person = table.column(if table.has("person") { "person" } else { "student" });
    let [reason, room, site] = ["reason", "room", "site"].map(|name| table.column(name));
    let (when, mut seen) = (RowTimeReader::of(table, reader)?, FxHashSet::default());
    table.read_many(reader, |row, rows| {
        let mut times = when.read(row)?;
        // Whoever is free only in other weeks is not free in these.
        times.extend((times.is_empty() && table.has("person")).then(no_time));
        let (reason, rooms, site) = (row.optional_id(reason), row.foreign_ids(room), row.foreign_id(site));
        let student = row.id(person)?;
        row.check_expansion(times.len() * rooms.len())?;
        let all = pairs(&times, &rooms).filter_map(|(time, room)| {
            let ((date, start, end), student) = (on_a_day(time)?, student.clone());
            Some(BusyRow { student, date, start, end, reason: reason.clone(), room: room.clone(), site: site.clone() })
        });
        add_new(row, all.collect(), |busy| busy.date, &mut seen, rows)
    })
}

/// Reads the teams. A student whose `team` is blank is in none.
pub fn teams(table: &Table, reader: &mut Reader) -> Rows<TeamRow> {
    let [course, team, student] = ["course", "team", "student"].map(|name| table.column(name));
    table.read_many(reader, |row, rows| {
        let (courses, student) = (row.required_ids(course)?, row.id(student)?);
        let team = row.optional_id(team).or_else(|| row.leave_out(LeftOut::NoTeam))?;
        row.check_expansion(courses.len())?;
        let member = |course: &Id| TeamRow { course: course.clone(), team: team.clone(), student: student.clone() };
        rows.extend(courses.iter().flatten().map(member));
        Some(())
    })
}

/// Reads the times that people would like. A blank event, course, day or time is any.
pub fn preferences(table: &Table, reader: &mut Reader) -> Rows<PreferenceRow> {
    let [person, rank, event, course] = ["person", "rank", "event", "course"].map(|name| table.column(name));
    let when = RowTimeReader::of(table, reader)?;
    table.read_many(reader, |row, rows| {
        let mut times = when.read(row)?;
        // A wish for other weeks still counts among the person's ranks.
        times.extend(times.is_empty().then(no_time));
        let (person, event, courses) = (row.id(person)?, row.optional_id(event), row.ids(course)?);
        row.check_expansion(times.len() * courses.len())?;
        for (time, course) in pairs(&times, &courses) {
            let text = row.text(rank).unwrap_or(if table.has("rank") { "" } else { "1" });
            let rank = time.rank.or_else(|| read_rank(text)).or_else(|| {
                row.reject(format!("{} is not a rank", quoted(text)), "write a whole number, with 1 for the best")
            })?;
            let (person, event, course) = (person.clone(), event.clone(), course.clone());
            rows.push(PreferenceRow { person, rank, event, course, date: time.day, start: time.start, end: time.end });
        }
        Some(())
    })
}

fn pairs<'a, A, B>(ones: &'a [A], others: &'a [B]) -> impl Iterator<Item = (&'a A, &'a B)> {
    ones.iter().flat_map(move |one| others.iter().map(move |other| (one, other)))
}

/// `group`, unless it stands for the whole course.
fn own_group(table: &Table, group: &Option<Id>) -> Option<Id> {
    group.clone().filter(|group| !table.stands_for_everyone(group))
}

fn on_a_day(time: &RowTime) -> Option<(DayPattern, Clock, Clock)> {
    Some((time.day?, time.start, time.end))
}

/// Hours that contain nothing.
fn no_time() -> RowTime {
    let day = Some(DayPattern::Weekday(Weekday::Monday));
    RowTime { day, start: Clock::DAY_START, end: Clock::DAY_START, rank: None }
}

/// Adds the commitments of `row` to `rows`. A repeated one would be shown twice, but does no harm outside the calendar.
fn add_new<T: Clone + Eq + Hash>(
    row: &mut Row,
    mut commitments: Few<T>,
    day: impl Fn(&T) -> DayPattern,
    seen: &mut FxHashSet<T>,
    rows: &mut Vec<T>,
) -> Option<()> {
    let is_outside = |own: &T| matches!(day(own), DayPattern::Date(date) if row.days().binary_search(&date).is_err());
    commitments.retain(|own| is_outside(own) || seen.insert(own.clone()));
    if commitments.is_empty() {
        return row.leave_out(LeftOut::Repeated);
    }
    rows.extend(commitments);
    Some(())
}
