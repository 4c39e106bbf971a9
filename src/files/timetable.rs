//! Reads and writes timetable files.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use super::source::read_limited;
use super::table::{IdKind, Reader, Row, Settings, Table, schema};
use super::{Error, Location, limits, write_atomically};
use crate::model::{Date, DayPattern, ListedMeeting, Listing, Problem};

/// Writes `listing` to `path` as UTF-8 CSV, whole or not at all.
pub fn write_timetable(path: &Path, listing: &Listing) -> Result<(), Error> {
    let bytes = to_csv(listing).map_err(|error| Error::io(path, "write", &error.into()))?;
    write_atomically(path, &bytes)
}

fn to_csv(listing: &Listing) -> csv::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut writer = csv::Writer::from_writer(&mut bytes);
    writer.write_record(schema::TIMETABLE.required)?;
    for section in &listing.meetings {
        let (date, start, end) = (section.date.to_string(), section.start.to_string(), section.end.to_string());
        let nobody = section.students.is_empty().then_some("");
        for student in section.students.iter().map(|id| &**id).chain(nobody) {
            writer.write_record([&section.event, date.as_str(), &start, &end, &section.room, student])?;
        }
    }
    writer.flush()?;
    drop(writer);
    Ok(bytes)
}

/// Reads a timetable of `problem`. It may break any rule, and name what the problem does not have.
pub fn read(path: &Path, problem: &Problem, settings: &Settings) -> Result<Listing, Error> {
    let mut reader = Reader { days: problem.calendar().days.clone(), ..Reader::default() };
    reader.ids.learn(IdKind::Room, problem.spec.rooms.iter().map(|room| room.id.clone()));
    reader.ids.learn(IdKind::Event, problem.spec.events.iter().map(|event| event.id.clone()));
    reader.ids.learn(IdKind::Student, problem.students.iter().map(|student| student.id.clone()));
    let bytes = read_limited(path, limits::TABLE_BYTES)?;
    let table = reader.open(&Location::of(path), &bytes, &schema::TIMETABLE, settings)?;
    read_sections(&table, &mut reader)
}

fn read_sections(table: &Table, reader: &mut Reader) -> Result<Listing, Error> {
    let [event, date, start, end, room, student] =
        ["event", "date", "start", "end", "room", "student"].map(|name| table.column(name));
    let mut sections = Vec::new();
    let (mut positions, mut seats) = (FxHashMap::default(), FxHashSet::default());
    table.read(reader, |row| {
        let day = row.day(date)?;
        let key = (row.id(event)?, single_date(row, day)?, row.hours(start, end)?, row.id(room)?);
        let position = *positions.entry(key).or_insert_with_key(|key| {
            let (event, date, (start, end), room) = key.clone();
            sections.push(ListedMeeting {
                event,
                date,
                start,
                end,
                room,
                students: Vec::new(),
                section: None,
                teachers: Vec::new(),
            });
            sections.len() - 1
        });
        let student = row.optional_id(student)?;
        seats.insert((position, student.clone())).then(|| sections[position].students.push(student))
    })?;
    Ok(Listing { meetings: sections })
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
