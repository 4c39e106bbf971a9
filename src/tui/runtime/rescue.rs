//! The autosave's file.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use etcetera::BaseStrategy;
use serde::{Deserialize, Serialize};

use crate::files;
use crate::model::{Id, ListedMeeting, Listing, Spec};
use crate::tui::work::Version;

const FORMAT: u32 = 1;
/// So many screens can have one problem open, each with an autosave of its own.
const SHELVES: usize = 8;

/// Unsaved work.
#[derive(Debug, PartialEq)]
pub struct Rescue {
    pub version: Version,
    written: jiff::Timestamp,
    /// The digest of the rules that the problem file held then.
    based_on: String,
}

impl Rescue {
    /// `version` as of now, while the problem file holds `saved`.
    pub fn new(version: Version, saved: &Spec) -> Self {
        Self { version, written: jiff::Timestamp::now(), based_on: digest(files::spec_to_toml(saved).as_bytes()) }
    }

    /// What there is to restore, given the rules that the problem file holds now.
    pub fn story(&self, loaded: &Spec) -> String {
        let when = self.written.to_zoned_datetime(jiff::tz::TimeZone::system()).strftime("%a %-d %b at %H:%M");
        let what = if self.version.spec == *loaded { "a timetable" } else { "a timetable, with pins or edits" };
        let outdated = self.based_on != digest(files::spec_to_toml(loaded).as_bytes());
        let caution =
            if outdated { " The problem file has changed since: restoring puts back the older rules." } else { "" };
        format!("Labweave ended on {when} with unsaved work: {what}.{caution}")
    }
}

/// A [`Rescue`] as JSON.
#[derive(Serialize, Deserialize)]
struct Stored {
    format: u32,
    written: String,
    based_on: String,
    /// The text of a problem file, without its tables.
    rules: String,
    timetable: Vec<StoredSection>,
    published: Option<Vec<StoredSection>>,
}

#[derive(Serialize, Deserialize)]
struct StoredSection {
    event: String,
    date: String,
    start: String,
    end: String,
    room: String,
    students: Vec<String>,
}

/// The place where one screen keeps its unsaved work. It is locked while that screen runs.
pub struct Shelf {
    path: PathBuf,
    _lock: File,
}

impl Shelf {
    /// Takes a shelf of `problem` that no running screen has, one with work on it if there is any.
    pub fn claim(problem: Option<&Path>) -> Result<Self, String> {
        let folders = etcetera::choose_base_strategy().map_err(|_| "Autosave is off: there is no home folder")?;
        Self::claim_in(&folders.state_dir().unwrap_or_else(|| folders.data_dir()).join("labweave"), problem)
    }

    fn claim_in(folder: &Path, problem: Option<&Path>) -> Result<Self, String> {
        let problem = problem.map(|path| path.canonicalize().unwrap_or_else(|_| path.to_owned()));
        let name = problem.map_or("demo".to_owned(), |path| digest(path.as_os_str().as_encoded_bytes()));
        let mut paths =
            Vec::from_iter((1..=SHELVES).map(|number| folder.join(format!("autosave-{name}-{number}.json"))));
        paths.sort_by_key(|path| !path.exists());
        let claim = |path: PathBuf| {
            fs::create_dir_all(folder).ok()?;
            let lock = File::create(path.with_extension("lock")).ok()?;
            // Where the file system has no locks, sharing a shelf is better than having none.
            (!matches!(lock.try_lock(), Err(fs::TryLockError::WouldBlock))).then_some(Self { path, _lock: lock })
        };
        paths
            .into_iter()
            .find_map(claim)
            .ok_or_else(|| format!("Autosave is off: cannot write in {}", folder.display()))
    }

    /// The work that lies here. What cannot be read is set aside, not overwritten.
    pub fn read(&self) -> Result<Option<Rescue>, String> {
        let Ok(bytes) = fs::read(&self.path) else { return Ok(None) };
        decode(&bytes).map(Some).ok_or_else(|| {
            let aside = self.path.with_extension("unreadable");
            fs::rename(&self.path, &aside).ok();
            format!("The autosave is damaged or from a newer version. It is kept as {}", aside.display())
        })
    }

    /// Puts `rescue` here, or clears the shelf.
    pub fn write(&self, rescue: Option<Rescue>) -> Result<(), String> {
        let Some(Rescue { version, written, based_on }) = rescue else {
            fs::remove_file(&self.path).ok();
            return Ok(());
        };
        let (rules, written) = (files::spec_to_toml(&version.spec), written.to_string());
        let (timetable, published) = (store(&version.listing), version.published.as_deref().map(store));
        let stored = Stored { format: FORMAT, written, based_on, rules, timetable, published };
        let bytes = serde_json::to_vec(&stored).map_err(|error| error.to_string())?;
        files::write_atomically(&self.path, &bytes).map_err(|error| error.to_string())
    }
}

fn decode(bytes: &[u8]) -> Option<Rescue> {
    let stored = serde_json::from_slice::<Stored>(bytes).ok().filter(|stored| stored.format == FORMAT)?;
    let published = match stored.published {
        Some(sections) => Some(restore(sections)?),
        None => None,
    };
    let version =
        Version { spec: files::spec_from_toml(&stored.rules).ok()?, listing: restore(stored.timetable)?, published };
    Some(Rescue { version, written: stored.written.parse().ok()?, based_on: stored.based_on })
}

fn store(listing: &Listing) -> Vec<StoredSection> {
    let stored = |section: &ListedMeeting| StoredSection {
        event: section.event.to_string(),
        date: section.date.to_string(),
        start: section.start.to_string(),
        end: section.end.to_string(),
        room: section.room.to_string(),
        students: section.students.iter().map(Id::to_string).collect(),
    };
    listing.meetings.iter().map(stored).collect()
}

fn restore(sections: Vec<StoredSection>) -> Option<Arc<Listing>> {
    let listed = |StoredSection { event, date, start, end, room, students }| {
        let (date, start, end) = (date.parse().ok()?, start.parse().ok()?, end.parse().ok()?);
        let students = students.into_iter().map(Id::from).collect();
        Some(ListedMeeting {
            event: event.into(),
            date,
            start,
            end,
            room: room.into(),
            students,
            section: None,
            teachers: Vec::new(),
        })
    };
    Some(Arc::new(Listing { meetings: sections.into_iter().map(listed).collect::<Option<_>>()? }))
}

/// FNV-1a, which unlike the standard hashers stays the same from release to release.
fn digest(bytes: &[u8]) -> String {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", bytes.iter().fold(0xcbf2_9ce4_8422_2325, step))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::tests::Screen;

    #[test]
    fn work_comes_back_whole_but_not_to_a_second_screen() {
        let (folder, mut screen) = (tempfile::tempdir().unwrap(), Screen::solved());
        let saved = screen.app.work.spec().clone();
        screen.press("n p A");
        let rescue =
            || Rescue { written: jiff::Timestamp::UNIX_EPOCH, ..Rescue::new(screen.app.work.version(), &saved) };
        let claim = || Shelf::claim_in(folder.path(), Some(Path::new("week.toml"))).unwrap();
        let first = claim();
        first.write(Some(rescue())).unwrap();
        assert_eq!(claim().read(), Ok(None));
        assert_eq!(first.read(), Ok(Some(rescue())));
        assert!(!rescue().story(&saved).contains("has changed"));
        assert!(rescue().story(screen.app.work.spec()).contains("has changed"));
    }

    #[test]
    fn a_newer_format_is_set_aside() {
        let folder = tempfile::tempdir().unwrap();
        let shelf = Shelf::claim_in(folder.path(), None).unwrap();
        fs::write(&shelf.path, r#"{"format": 2}"#).unwrap();
        assert!(shelf.read().unwrap_err().contains("newer version"));
        assert!(shelf.path.with_extension("unreadable").exists());
    }
}
