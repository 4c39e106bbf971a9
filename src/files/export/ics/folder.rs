//! A folder of calendars, and what becomes of those that an earlier export left in it.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

use jiff::Timestamp;
use rustc_hash::FxHashSet;

use super::calendar::{IcsCalendar, Revision};
use super::times;

/// Makes `folder` hold `calendars`, whose UIDs all begin with `uid_prefix`. Gives the starts of the entries that it had.
///
/// An entry that an earlier export of the problem had, and this one has not, stays as a cancellation.
/// Labweave's calendars that are left with nothing to say are removed. No other file is touched.
pub fn update(
    folder: &Path,
    calendars: Vec<IcsCalendar>,
    uid_prefix: &str,
    now: Timestamp,
) -> io::Result<FxHashSet<String>> {
    fs::create_dir_all(folder)?;
    let live: FxHashSet<String> = calendars.iter().flat_map(|own| &own.entries).map(|own| own.uid.clone()).collect();
    let mut by_name: BTreeMap<_, _> = calendars.into_iter().map(|own| (own.file_name.clone(), own)).collect();
    let mut revision = Revision { stamp: times::utc(now), sequence: times::sequence(now) };
    let (mut obsolete, mut earlier_starts) = (Vec::new(), FxHashSet::default());
    for (mut earlier, sequence) in earlier_calendars(folder)? {
        revision.sequence = revision.sequence.max(sequence.saturating_add(1));
        earlier_starts.extend(earlier.entries.iter().filter(|own| !own.cancelled).map(|own| own.text.start.clone()));
        earlier.entries.retain(|entry| entry.uid.starts_with(uid_prefix) && !live.contains(&entry.uid));
        earlier.entries.iter_mut().for_each(|entry| entry.cancelled = true);
        match by_name.get_mut(&earlier.file_name) {
            Some(calendar) => calendar.entries.extend(earlier.entries),
            None if earlier.entries.is_empty() => obsolete.push(earlier.file_name),
            None => _ = by_name.insert(earlier.file_name.clone(), earlier),
        }
    }
    replace(folder, &by_name, &obsolete, &revision).map(|()| earlier_starts)
}

fn earlier_calendars(folder: &Path) -> io::Result<impl Iterator<Item = (IcsCalendar, u32)>> {
    Ok(fs::read_dir(folder)?.flatten().filter_map(|file| {
        let name = file.file_name().into_string().ok()?;
        let may_be_ours = name.ends_with(".ics") && file.file_type().ok()?.is_file();
        IcsCalendar::recognise(&name, &may_be_ours.then(|| fs::read_to_string(file.path()))?.ok()?)
    }))
}

/// Writes every file aside before any replaces an old one, so a full disk leaves the folder as it was.
/// Unlike `write_atomically` it does not wait for the disk after each, as there may be 50,000.
fn replace(
    folder: &Path,
    calendars: &BTreeMap<String, IcsCalendar>,
    obsolete: &[String],
    revision: &Revision,
) -> io::Result<()> {
    let aside = tempfile::Builder::new().prefix(".labweave-").tempdir_in(folder)?;
    for (name, calendar) in calendars {
        fs::write(aside.path().join(name), calendar.render(revision))?;
    }
    obsolete.iter().try_for_each(|name| fs::remove_file(folder.join(name)))?;
    calendars.keys().try_for_each(|name| fs::rename(aside.path().join(name), folder.join(name)))
}
