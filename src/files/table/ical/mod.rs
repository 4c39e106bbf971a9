//! Reads an iCalendar file as a table: its headings are its properties, and its rows the occurrences of its events.

mod lines;
mod occurrences;
mod recurrence;
mod zones;

use jiff::civil::DateTime;
pub use lines::with_whole_characters;
use lines::{Component, Property};
use occurrences::Expander;
use rustc_hash::FxHashMap;
use zones::Zones;

use super::grid::{Cell, Grid};
use super::{LeftOut, Reader, Schema, Settings};
use crate::files::{Error, Location, limits};

/// The headings of every calendar. The first two hold an occurrence's own times, in the problem's timezone.
const HEADINGS: [&str; 4] = ["DTSTART", "DTEND", "SUMMARY", "LOCATION"];

/// Whether a file that begins with `bytes` is a calendar, whatever it is called.
pub fn is_calendar(bytes: &[u8]) -> bool {
    let start = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start();
    start.get(.."BEGIN:VCALENDAR".len()).is_some_and(|start| start.eq_ignore_ascii_case(b"BEGIN:VCALENDAR"))
}

/// `settings`, with the columns that say when an occurrence is.
pub fn with_times(mut settings: Settings, schema: &Schema) -> Settings {
    for (ours, heading) in ["start", "end"].into_iter().zip(HEADINGS) {
        if schema.is_timed() && !settings.states(ours) {
            settings.columns.push((ours, vec![heading.into()]));
        }
    }
    settings
}

/// The IANA name of the timezone that the calendar `text` is in, if it says.
pub fn timezone_of(text: &str) -> Option<String> {
    let components = lines::components(text, &Location::default()).ok()?;
    let names =
        components.iter().filter_map(|own| own.value("X-WR-TIMEZONE").or_else(|| own.get("DTSTART")?.zone.as_deref()));
    names
        .filter_map(|name| zones::named_zone(name).or_else(|| zones::windows_zone(name)))
        .find_map(|zone| zone.iana_name().map(str::to_owned))
}

/// The occurrences in `text` that are near the calendar of `reader`. An event with none has its first as a row.
pub fn read(text: &str, file: &Location, reader: &Reader) -> Result<Grid, Error> {
    let components = lines::components(text, file)?;
    let events = current_events(&components);
    let mut changes: FxHashMap<&str, Vec<&Property>> = FxHashMap::default();
    let mut columns: FxHashMap<&str, u32> = HEADINGS.into_iter().zip(0..).collect();
    let mut grid = Grid::new(file.clone());
    grid.is_calendar = true;
    (0..).zip(HEADINGS).try_for_each(|(column, name)| grid.push(1, column, Cell::text(name)))?;
    for event in &events {
        if let Some((uid, change)) = event.value("UID").zip(event.get("RECURRENCE-ID")) {
            changes.entry(uid).or_default().push(change);
        }
        for property in &event.properties {
            let next = columns.len() as u32;
            if *columns.entry(&property.name).or_insert(next) == next {
                grid.push(1, next, Cell::text(&property.name))?;
            }
        }
    }
    let near = reader.near_days();
    let zones = Zones::of(&components, reader, file);
    let mut expander = Expander { zones, file, last_day: near.last().copied(), allowance: limits::REPEATS };
    for event in events {
        let is_withdrawn = event.parent.is_some_and(|calendar| components[calendar].says("METHOD", "CANCEL"));
        let reason = match event.get("DTSTART") {
            _ if is_withdrawn || event.says("STATUS", "CANCELLED") => Some(LeftOut::Cancelled),
            _ if event.says("TRANSP", "TRANSPARENT") => Some(LeftOut::Transparent),
            start => start.is_none().then_some(LeftOut::Unscheduled),
        };
        if reason.is_some() {
            grid.account.count(reason);
            continue;
        }
        let own_changes =
            event.value("UID").and_then(|uid| changes.get(uid)).filter(|_| event.get("RECURRENCE-ID").is_none());
        let all = expander.occurrences(event, own_changes.map_or(&[], Vec::as_slice))?;
        let is_near = |(start, end): &(DateTime, DateTime)| {
            near.is_empty()
                || near.get(near.partition_point(|&day| day < start.date())).is_some_and(|&day| day <= end.date())
        };
        let (cells, has_near) = (cells(event, &columns), all.iter().any(is_near));
        for (position, times @ (start, end)) in all.iter().enumerate() {
            if end.duration_since(*start).as_mins() < 1 {
                grid.account.count(Some(LeftOut::Unscheduled));
            } else if is_near(times) || (!has_near && position == 0) {
                grid.begin_row(event.line);
                let own = (0..).zip([start, end].map(|time| time.strftime("%F %R").to_string()));
                own.chain(cells.iter().cloned())
                    .try_for_each(|(column, text)| grid.push(event.line, column, Cell::text(&text)))?;
            } else {
                grid.account.count(Some(LeftOut::OtherDays));
            }
        }
    }
    Ok(grid)
}

/// The events, but for the earlier versions of one that has been revised, and the changes of one that is cancelled.
fn current_events(components: &[Component]) -> Vec<&Component> {
    fn identity(event: &Component) -> Option<(&str, Option<&str>)> {
        Some((event.value("UID")?, event.value("RECURRENCE-ID")))
    }
    let version =
        |event: &Component| event.value("SEQUENCE").and_then(|number| number.parse::<u32>().ok()).unwrap_or(0);
    let mut events: Vec<_> = components.iter().filter(|component| component.name == "VEVENT").collect();
    let mut latest: FxHashMap<_, &Component> = FxHashMap::default();
    for (identity, event) in events.iter().filter_map(|&event| Some((identity(event)?, event))) {
        let known = latest.entry(identity).or_insert(event);
        *known = std::cmp::max_by_key(*known, event, |event| version(event));
    }
    events.retain(|event| {
        identity(event).is_none_or(|own @ (uid, change)| {
            let is_cancelled = latest.get(&(uid, None)).is_some_and(|series| series.says("STATUS", "CANCELLED"));
            version(event) == version(latest[&own]) && !(change.is_some() && is_cancelled)
        })
    });
    events
}

/// The cells that all occurrences of `event` have, in order. A property that it has twice has a line for each.
fn cells(event: &Component, columns: &FxHashMap<&str, u32>) -> Vec<(u32, String)> {
    let mut values: Vec<_> =
        event.properties.iter().map(|own| (columns[own.name.as_str()], own.value.as_str())).collect();
    values.retain(|&(column, _)| column > 1);
    values.sort_by_key(|&(column, _)| column);
    let lines = |same: &[(u32, &str)]| same.iter().map(|(_, value)| *value).collect::<Vec<_>>().join("\n");
    values.chunk_by(|one, next| one.0 == next.0).map(|same| (same[0].0, lines(same))).collect()
}
