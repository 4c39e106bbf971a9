//! What the autosave holds, and its JSON. Keys that the first release did not write are optional.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::files::{self, AddedRows};
use crate::model::{Id, ListedMeeting, Listing, Spec};
use crate::tui::work::WorkVersion;

const FORMAT: u32 = 1;

/// The work of a screen that ended without saving.
#[derive(Debug, PartialEq)]
pub struct UnsavedWork {
    pub version: WorkVersion,
    written: jiff::Timestamp,
    /// The digest of the rules that the problem file held then.
    based_on: String,
}

#[derive(Serialize, Deserialize)]
struct StoredWork {
    format: u32,
    written: String,
    based_on: String,
    /// The text of a problem file, without its tables.
    rules: String,
    #[serde(default)]
    added: Arc<AddedRows>,
    timetable: Vec<StoredMeeting>,
    published: Option<Vec<StoredMeeting>>,
}

#[derive(Serialize, Deserialize)]
struct StoredMeeting {
    event: String,
    date: String,
    start: String,
    end: String,
    room: String,
    students: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    section: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    teachers: Vec<String>,
}

impl UnsavedWork {
    /// `version` as of now, while the problem file holds `saved`.
    pub fn new(version: WorkVersion, saved: &Spec) -> Self {
        Self { version, written: jiff::Timestamp::now(), based_on: digest(files::spec_to_toml(saved).as_bytes()) }
    }

    /// Says what there is to restore, given the rules that the problem file holds now.
    pub fn describe(&self, loaded: &Spec) -> String {
        let when = self.written.to_zoned_datetime(jiff::tz::TimeZone::system()).strftime("%a %-d %b at %H:%M");
        let same_rules = self.version.spec == *loaded;
        let unedited = same_rules && self.version.added.is_empty();
        let what = if unedited { "a timetable" } else { "a timetable, with pins or edits" };
        let outdated = !same_rules && self.based_on != digest(files::spec_to_toml(loaded).as_bytes());
        let caution =
            if outdated { " The problem file has changed since: restoring puts back the older rules." } else { "" };
        format!("Labweave ended on {when} with unsaved work: {what}.{caution}")
    }

    /// The contents of the autosave file.
    pub fn to_json(&self) -> serde_json::Result<Vec<u8>> {
        let WorkVersion { spec, added, listing, published } = &self.version;
        serde_json::to_vec(&StoredWork {
            format: FORMAT,
            written: self.written.to_string(),
            based_on: self.based_on.clone(),
            rules: files::spec_to_toml(spec),
            added: Arc::clone(added),
            timetable: store(listing),
            published: published.as_deref().map(store),
        })
    }

    /// Reads an autosave file, unless it is damaged or of a later format.
    pub fn from_json(bytes: &[u8]) -> Option<Self> {
        let StoredWork { format, written, based_on, rules, added, timetable, published } =
            serde_json::from_slice(bytes).ok()?;
        let published = match published {
            Some(meetings) => Some(restore(meetings)?),
            None => None,
        };
        let (spec, listing) = (files::spec_from_toml(&rules).ok()?, restore(timetable)?);
        let version = WorkVersion { spec, added, listing, published };
        (format == FORMAT).then_some(Self { version, written: written.parse().ok()?, based_on })
    }
}

fn store(listing: &Listing) -> Vec<StoredMeeting> {
    let texts = |ids: &[Id]| ids.iter().map(Id::to_string).collect();
    let stored = |ListedMeeting { event, date, start, end, room, section, teachers, students }: &_| StoredMeeting {
        event: event.to_string(),
        date: date.to_string(),
        start: start.to_string(),
        end: end.to_string(),
        room: room.to_string(),
        students: texts(students),
        section: section.as_ref().map(Id::to_string),
        teachers: texts(teachers),
    };
    listing.meetings.iter().map(stored).collect()
}

fn restore(meetings: Vec<StoredMeeting>) -> Option<Arc<Listing>> {
    let ids = |texts: Vec<String>| texts.into_iter().map(Id::from).collect();
    let listed = |StoredMeeting { event, date, start, end, room, students, section, teachers }| {
        Some(ListedMeeting {
            event: event.into(),
            date: date.parse().ok()?,
            start: start.parse().ok()?,
            end: end.parse().ok()?,
            room: room.into(),
            students: ids(students),
            section: section.map(Id::from),
            teachers: ids(teachers),
        })
    };
    Some(Arc::new(Listing { meetings: meetings.into_iter().map(listed).collect::<Option<_>>()? }))
}

/// FNV-1a, which unlike the standard hashers stays the same from release to release.
pub fn digest(bytes: &[u8]) -> String {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", bytes.iter().fold(0xcbf2_9ce4_8422_2325, step))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::tests::TestScreen;

    #[test]
    fn a_term_comes_back_whole() {
        let mut screen = TestScreen::term();
        let saved = screen.app.work.spec().clone();
        screen.press("n p A a b").type_in("s01").fill("when", "Fri").press("enter");
        let unsaved = UnsavedWork::new(screen.app.work.version(), &saved);
        assert!(!unsaved.version.added.is_empty());
        assert_eq!(UnsavedWork::from_json(&unsaved.to_json().unwrap()).as_ref(), Some(&unsaved));
        assert!(!unsaved.describe(&saved).contains("has changed"));
        assert!(unsaved.describe(&Spec { name: "Other".to_owned(), ..saved }).contains("has changed"));
    }

    /// The file was written by release bf1128e on the test week, after a pin and a new room. Never record it again.
    #[test]
    fn the_first_releases_autosave_opens_whole() {
        let unsaved = UnsavedWork::from_json(include_bytes!("../tests/released/autosave.json")).unwrap();
        let mut screen = TestScreen::edited(|text| text);
        let (mut spec, published) = (screen.app.work.spec().clone(), screen.fixed_timetable());
        let description = unsaved.describe(&spec);
        assert!(description.ends_with("a timetable, with pins or edits."), "{description}");
        screen.app.offer_recovery(unsaved.version, &description);
        let work = &screen.press("r").app.work;

        spec.rooms.push(crate::model::RoomSpec { id: "LATE".into(), workplaces: 20, ..Default::default() });
        spec.pins.push(crate::model::PinSpec {
            event: "MOT".into(),
            date: jiff::civil::date(2030, 1, 8),
            start: "13:00".parse().unwrap(),
            room: "A102".into(),
            students: ["s01", "s02", "s09"].map(Id::from).into(),
            teachers: Vec::new(),
        });
        assert_eq!(*work.spec(), spec);
        assert_eq!(work.job.published.as_ref().unwrap().resolve(work.problem()), published);
        let scores = work.shown.scores.unwrap();
        assert_eq!((scores.conflicts, scores.changes, scores.staff_minutes, scores.discomfort), (8, 2, 900, 128));
    }
}
