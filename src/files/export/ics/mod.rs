//! iCalendar files (RFC 5545): one for each student, teacher, room and event that has a section.

mod calendar;
mod folder;
mod lines;
#[cfg(test)]
mod tests;
mod times;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::rc::Rc;

use calendar::{EntryText, IcsCalendar, IcsEntry};
use jiff::Timestamp;
use jiff::tz::TimeZone;
use lines::escape;
use rustc_hash::FxHashMap;

use super::digest::{digest, short_digest};
use super::file_names::file_names;
use super::publication::{Publication, PublishedMeeting, PublishedSection, dotted, meetings};
use crate::files::{Diagnostic, Error, Location};
use crate::model::Date;

/// A student, teacher, room or event, and its sections.
struct CalendarOwner<'a> {
    id: &'a str,
    title: &'a str,
    sections: Vec<&'a PublishedSection<'a>>,
}

/// The text of each meeting of each section.
type EntryTexts = Vec<Vec<Rc<EntryText>>>;

/// Writes the calendars into the folders `students`, `teachers`, `rooms` and `events` of `out`, and gives the warnings.
pub fn write(publication: &Publication, out: &Path, now: Timestamp) -> Result<Vec<Diagnostic>, Error> {
    let untimed = |error| {
        let remedy = "set `timezone` to a name such as Europe/Zagreb, or leave it out";
        Error::new(out, format!("cannot work out the calendars' times: {error}"), remedy)
    };
    let zone = publication.problem.calendar().timezone.as_deref().map(TimeZone::get).transpose().map_err(untimed)?;
    let texts = entry_texts(publication, zone.as_ref()).map_err(untimed)?;
    super::make_folder(out, "calendars")?;
    // Two weeks may use the same event ids. Their entries must not replace each other.
    let uid_prefix = format!("{}-", short_digest(&publication.problem.spec.name));
    let mut earlier_starts = BTreeSet::new();
    for (kind, owners) in owners(publication) {
        let folder = out.join(kind);
        if kind == "teachers" && owners.is_empty() && !folder.exists() {
            continue;
        }
        let names = file_names(&Vec::from_iter(owners.iter().map(|owner| owner.id)), "ics");
        let calendar = |(owner, file_name): (&CalendarOwner, String)| IcsCalendar {
            file_name,
            title: escape(&dotted([owner.title, publication.title()])),
            entries: entries(owner, kind, &uid_prefix, &texts),
        };
        let updated = folder::update(&folder, owners.iter().zip(names).map(calendar).collect(), &uid_prefix, now);
        earlier_starts.extend(updated.map_err(|error| Error::io(&folder, "write", &error))?);
    }
    let earlier = earlier_starts.iter().filter_map(|start| times::date_of(start, zone.as_ref()));
    Ok(warnings(publication, &earlier.collect(), &Location::of(out)))
}

/// What could make a calendar program show the wrong thing. `earlier` has the dates that the folder had entries on.
fn warnings(publication: &Publication, earlier: &BTreeSet<Date>, out: &Location) -> Vec<Diagnostic> {
    let (spec, days, mut warnings) = (&publication.problem.spec, &publication.problem.calendar().days, Vec::new());
    if spec.calendar.timezone.is_none() {
        let message = "the problem has no `timezone`, and some calendar programs show times without one as UTC";
        warnings.push(out.says(message, "set `timezone` in [calendar], such as \"Europe/Zagreb\""));
    }
    if spec.name.trim().is_empty() {
        let message = "the problem has no `name`, so its entries replace those of any other timetable without one";
        warnings.push(out.says(message, "give it a `name` of its own before its calendars are first sent out"));
    }
    if let (Some(first), Some(last)) = (earlier.first(), earlier.last())
        && earlier.range(days[0]..=days[days.len() - 1]).next().is_none()
    {
        let message = format!("the folder had calendars of other dates, {first} to {last}, which these have replaced");
        warnings.push(out.says(message, "give each week or term its own folder, and its own `name`"));
    }
    warnings
}

/// A UID stands for "the owner's nth meeting of this event", so it outlives a change of time or room.
fn entries(owner: &CalendarOwner, kind: &str, uid_prefix: &str, texts: &EntryTexts) -> Vec<IcsEntry> {
    let mut seen = FxHashMap::default();
    let entry = |PublishedMeeting { of, nth }| {
        let number: &mut u32 = seen.entry(of.section.event).or_default();
        *number += 1;
        let uid = format!("{uid_prefix}{:032x}-{number}@labweave", digest(&[kind, owner.id, &of.event.spec.id]));
        IcsEntry { uid, text: Rc::clone(&texts[of.position][nth]), cancelled: false }
    };
    meetings(owner.sections.iter().copied()).into_iter().map(entry).collect()
}

fn entry_texts(publication: &Publication, zone: Option<&TimeZone>) -> Result<EntryTexts, jiff::Error> {
    let of_section = |own: &PublishedSection| {
        let name = own.name_in_words();
        let description =
            dotted([&own.event.spec.id, &name, &own.teacher_names(), &own.head_count(), publication.title()]);
        let of_meeting = |&date: &Date| {
            let [start, end] = times::span(date, (own.start, own.end), zone)?;
            let [summary, location, description] = [own.event.title(), own.room, &description].map(escape);
            Ok(Rc::new(EntryText { start, end, summary, location, description }))
        };
        own.dates.iter().map(of_meeting).collect()
    };
    publication.sections.iter().map(of_section).collect()
}

/// The owners of each kind, by the name of their folder.
fn owners<'a>(publication: &'a Publication) -> [(&'static str, Vec<CalendarOwner<'a>>); 4] {
    let students = publication.by_student().map(|(student, sections)| {
        let student = &publication.problem.students[student];
        CalendarOwner { id: &student.id, title: student.name.as_ref().unwrap_or(&student.id), sections }
    });
    let teachers = (publication.by_teacher().filter(|(_, sections)| !sections.is_empty()))
        .map(|(teacher, sections)| CalendarOwner { id: &teacher.spec.id, title: teacher.title(), sections });
    let mut by_room: BTreeMap<&str, Vec<_>> = BTreeMap::new();
    publication.sections.iter().for_each(|own| by_room.entry(own.room).or_default().push(own));
    let rooms = by_room.into_iter().map(|(id, sections)| CalendarOwner { id, title: id, sections });
    let events = publication.by_event().map(|sections| {
        let event = sections[0].event;
        CalendarOwner { id: &event.spec.id, title: event.title(), sections: sections.iter().collect() }
    });
    [
        ("students", students.collect()),
        ("teachers", teachers.collect()),
        ("rooms", rooms.collect()),
        ("events", events.collect()),
    ]
}
