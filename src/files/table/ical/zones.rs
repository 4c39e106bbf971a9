//! Finds the timezones that an iCalendar file names, and reads its times.

use jiff::civil::{Date, DateTime};
use jiff::tz::{self, TimeZone};
use rustc_hash::FxHashMap;

use super::lines::{Component, Property};
use crate::files::error::quoted;
use crate::files::table::Reader;
use crate::files::{Diagnostic, Location};

/// A date or a time as the file has it.
#[derive(Clone)]
pub struct IcalTime {
    pub time: DateTime,
    /// `None` is wherever the reader is.
    pub zone: Option<TimeZone>,
    pub is_date: bool,
}

impl IcalTime {
    /// Reads `20300107`, `20300107T100000` or `20300107T160000Z`.
    pub fn read(text: &str, zone: Option<TimeZone>) -> Option<Self> {
        let text = text.trim();
        if !text.contains(['T', 't']) {
            return Some(Self { time: text.parse::<Date>().ok()?.into(), zone: None, is_date: true });
        }
        let (text, zone) = text.strip_suffix(['Z', 'z']).map_or((text, zone), |text| (text, Some(TimeZone::UTC)));
        Some(Self {
            time: text.parse().ok().filter(|_| !text.contains('+') && text.rfind('-') < text.find('T'))?,
            zone,
            is_date: false,
        })
    }

    /// What the clocks of `zone` show at this time. With no zone on either side, the time stays as it is.
    pub fn time_in(&self, zone: Option<&TimeZone>) -> DateTime {
        let moved = || Some(zone?.to_datetime(self.zone.as_ref()?.to_timestamp(self.time).ok()?));
        moved().unwrap_or(self.time)
    }
}

/// The zones of one file, and that of the problem.
pub struct Zones<'a> {
    /// Those that the file defines, where they follow one yearly rule or none.
    defined: FxHashMap<&'a str, TimeZone>,
    local: Result<TimeZone, (String, &'static str)>,
    file: &'a Location,
}

impl<'a> Zones<'a> {
    /// Finds the definitions among `components`.
    pub fn of(components: &'a [Component], reader: &Reader, file: &'a Location) -> Self {
        let mut observances: FxHashMap<&str, Vec<&Component>> = FxHashMap::default();
        for component in components {
            if let Some(name) = component.parent.and_then(|parent| components[parent].value("TZID")) {
                observances.entry(name).or_default().push(component);
            }
        }
        let defined = observances.into_iter().filter_map(|(name, all)| Some((name, defined_zone(&all)?))).collect();
        Self { defined, local: reader.timezone(), file }
    }

    /// The problem's timezone, if it has one.
    pub fn local(&self) -> Option<&TimeZone> {
        self.local.as_ref().ok()
    }

    /// The date or time `text`, which is part of the value of `property`.
    pub fn stamp(&self, property: &Property, text: &str) -> Result<IcalTime, Diagnostic> {
        let fault = |message: String, remedy: &str| self.file.at(property.line).says(message, remedy);
        let zone = property.zone.as_deref().map(|name| {
            named_zone(name).or_else(|| self.defined.get(name).cloned()).or_else(|| windows_zone(name)).ok_or_else(
                || {
                    fault(
                        format!("the timezone {} is unknown", quoted(name)),
                        "replace it with a name such as Europe/Zagreb",
                    )
                },
            )
        });
        let stamp = IcalTime::read(text, zone.transpose()?).ok_or_else(|| {
            fault(format!("{} in {} is not a time", quoted(text), property.name), "write one such as 20300107T100000")
        })?;
        match &self.local {
            Err((message, remedy)) if stamp.zone.is_some() => Err(fault(message.clone(), remedy)),
            _ => Ok(stamp),
        }
    }
}

/// The zone with an IANA name, which some programs put after a prefix of their own.
pub fn named_zone(name: &str) -> Option<TimeZone> {
    let endings = name.rmatch_indices('/').take(3).map(|(at, _)| &name[at + 1..]);
    [name].into_iter().chain(endings).find_map(|name| tz::db().get(name).ok())
}

/// The zone that Outlook calls `name`, of the commonest.
pub fn windows_zone(name: &str) -> Option<TimeZone> {
    let iana = match name.strip_suffix(" Standard Time")? {
        "Pacific" => "America/Los_Angeles",
        "Mountain" => "America/Denver",
        "Central" => "America/Chicago",
        "Eastern" => "America/New_York",
        "GMT" => "Europe/London",
        "W. Europe" => "Europe/Berlin",
        "Romance" => "Europe/Paris",
        "Central Europe" => "Europe/Budapest",
        "Central European" => "Europe/Warsaw",
        "South Africa" => "Africa/Johannesburg",
        "India" => "Asia/Kolkata",
        "China" => "Asia/Shanghai",
        "Tokyo" => "Asia/Tokyo",
        "AUS Eastern" => "Australia/Sydney",
        "New Zealand" => "Pacific/Auckland",
        _ => return None,
    };
    tz::db().get(iana).ok()
}

/// The zone that the latest of a definition's `observances` make.
fn defined_zone(observances: &[&Component]) -> Option<TimeZone> {
    let latest = |name| observances.iter().filter(|own| own.name == name).max_by_key(|own| own.value("DTSTART"));
    let (standard, daylight) = (latest("STANDARD")?, latest("DAYLIGHT"));
    let has_ended = |daylight: &&&Component| match daylight.value("RRULE") {
        Some(rule) => rule.contains("UNTIL") || daylight.value("TZOFFSETTO") == standard.value("TZOFFSETTO"),
        None => daylight.value("TZOFFSETTO") == standard.value("TZOFFSETTO"),
    };
    let posix = match daylight.filter(|daylight| !has_ended(daylight)) {
        None => format!("STD{}", posix_offset(standard)?),
        Some(daylight) => {
            let (offsets, rules) =
                ((posix_offset(standard)?, posix_offset(daylight)?), (posix_rule(daylight)?, posix_rule(standard)?));
            format!("STD{}DST{},{},{}", offsets.0, offsets.1, rules.0, rules.1)
        }
    };
    TimeZone::posix(&posix).ok()
}

/// POSIX counts westwards: `+0100` is `-01:00`.
fn posix_offset(observance: &Component) -> Option<String> {
    let offset = observance.value("TZOFFSETTO")?;
    Some(format!("{}{}:{}", if offset.starts_with('+') { "-" } else { "" }, offset.get(1..3)?, offset.get(3..5)?))
}

/// The last Sunday of March at two is `M3.5.0/2:00`.
fn posix_rule(observance: &Component) -> Option<String> {
    let part = |key| observance.value("RRULE")?.split(';').find_map(|part| part.strip_prefix(key));
    let (by_day, onset) = (part("BYDAY=")?, IcalTime::read(observance.value("DTSTART")?, None)?.time);
    let (week, day) = by_day.split_at_checked(by_day.len().checked_sub(2)?)?;
    let day = ["SU", "MO", "TU", "WE", "TH", "FR", "SA"].iter().position(|name| *name == day)?;
    let week = if week == "-1" { "5" } else { week.trim_start_matches('+') };
    Some(format!("M{}.{week}.{day}/{}:{:02}", part("BYMONTH=")?, onset.hour(), onset.minute()))
}
