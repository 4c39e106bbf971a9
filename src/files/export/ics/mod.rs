//! iCalendar files (RFC 5545): one for each student, room and event that has a section.

mod calendar;
mod digest;
mod file_names;
mod folder;
mod lines;
#[cfg(test)]
mod tests;
mod times;

use std::collections::BTreeMap;
use std::path::Path;
use std::rc::Rc;

use calendar::{Calendar, Details, Entry};
use digest::{digest, short_digest};
use jiff::Timestamp;
use jiff::tz::TimeZone;
use lines::escape;
use rustc_hash::FxHashMap;

use super::publication::{Publication, Sitting};
use crate::files::Error;

/// A student, room or event, and its sittings in time order.
struct Owner<'a> {
    id: &'a str,
    title: &'a str,
    sittings: Vec<&'a Sitting<'a>>,
}

/// Writes the calendars into the folders `students`, `rooms` and `events` of `out`.
pub fn write(publication: &Publication, out: &Path, now: Timestamp) -> Result<(), Error> {
    let details = details(publication).map_err(|error| {
        let remedy = "set `timezone` to a name such as Europe/Zagreb, or leave it out";
        Error::new(out, format!("cannot work out the calendars' times: {error}"), remedy)
    })?;
    if out.exists() && !out.is_dir() {
        return Err(Error::new(out, "it is a file, and calendars are written into a folder", "name a folder"));
    }
    // Two weeks may use the same event ids. Their entries must not replace each other.
    let uid_prefix = format!("{}-", short_digest(&publication.problem.spec.name));
    let kinds = [("students", students(publication)), ("rooms", rooms(publication)), ("events", events(publication))];
    for (kind, owners) in kinds {
        let names = file_names::file_names(&Vec::from_iter(owners.iter().map(|owner| owner.id)));
        let calendar = |(owner, file_name): (&Owner, String)| Calendar {
            file_name,
            title: escape(&format!("{} · {}", owner.title, publication.title())),
            entries: entries(owner, kind, &uid_prefix, &details),
        };
        let folder = out.join(kind);
        folder::update(&folder, owners.iter().zip(names).map(calendar).collect(), &uid_prefix, now)
            .map_err(|error| Error::io(&folder, "write", &error))?;
    }
    Ok(())
}

/// A UID stands for "the owner's nth sitting of this event", so it outlives a change of time or room.
fn entries(owner: &Owner, kind: &str, uid_prefix: &str, details: &[Rc<Details>]) -> Vec<Entry> {
    let mut seen = FxHashMap::default();
    let entry = |sitting: &&Sitting| {
        let nth: &mut u32 = seen.entry(sitting.section.event).or_default();
        *nth += 1;
        let uid = format!("{uid_prefix}{:032x}-{nth}@labweave", digest(&[kind, owner.id, &sitting.event.spec.id]));
        Entry { uid, details: Rc::clone(&details[sitting.position]), cancelled: false }
    };
    owner.sittings.iter().map(entry).collect()
}

fn details(publication: &Publication) -> Result<Vec<Rc<Details>>, jiff::Error> {
    let zone = publication.problem.calendar().timezone.as_deref().map(TimeZone::get).transpose()?;
    let of = |sitting: &Sitting| {
        let [start, end] = times::span(sitting.date, (sitting.start, sitting.end), zone.as_ref())?;
        let description = format!("{} · {} · {}", sitting.event.spec.id, sitting.head_count(), publication.title());
        let [summary, location, description] = [sitting.event.title(), sitting.room, &description].map(escape);
        Ok(Rc::new(Details { start, end, summary, location, description }))
    };
    publication.sittings.iter().map(of).collect()
}

fn students<'a>(publication: &'a Publication) -> Vec<Owner<'a>> {
    let by_student = publication.by_student();
    by_student
        .map(|(own, sittings)| Owner { id: &own.id, title: own.name.as_ref().unwrap_or(&own.id), sittings })
        .collect()
}

fn rooms<'a>(publication: &'a Publication) -> Vec<Owner<'a>> {
    let mut by_room: BTreeMap<&str, Vec<_>> = BTreeMap::new();
    publication.in_time_order().into_iter().for_each(|sitting| by_room.entry(sitting.room).or_default().push(sitting));
    by_room.into_iter().map(|(id, sittings)| Owner { id, title: id, sittings }).collect()
}

fn events<'a>(publication: &'a Publication) -> Vec<Owner<'a>> {
    let owner = |sittings: &'a [Sitting]| {
        let event = sittings[0].event;
        Owner { id: &event.spec.id, title: event.title(), sittings: sittings.iter().collect() }
    };
    publication.by_event().map(owner).collect()
}
