//! Works out when an event takes place, in the problem's timezone.

use jiff::civil::{Date, DateTime};
use jiff::{Span, ToSpan};
use rustc_hash::FxHashSet;

use super::lines::{Component, Property};
use super::recurrence;
use super::zones::{IcalTime, Zones};
use crate::files::{Diagnostic, Location};

/// What the events of one file share while they are expanded.
pub struct Expander<'a> {
    pub zones: Zones<'a>,
    pub file: &'a Location,
    /// The last day that matters. `None` is a year after each event's start.
    pub last_day: Option<Date>,
    /// How many more repeats may be worked out.
    pub allowance: usize,
}

impl Expander<'_> {
    /// The start and end of each occurrence of `event`, but for those that its `changes` replace.
    pub fn occurrences(
        &mut self,
        event: &Component,
        changes: &[&Property],
    ) -> Result<Vec<(DateTime, DateTime)>, Diagnostic> {
        let Some(start) = event.get("DTSTART") else { return Ok(Vec::new()) };
        if let Some(odd) = event.get("EXRULE").or(changes.iter().copied().find(|change| change.has_range)) {
            let message = format!("this form of {} is not read", odd.name);
            return Err(self.file.at(odd.line).says(message, "make the changed occurrences an event of their own"));
        }
        let first = self.zones.stamp(start, &start.value)?;
        let length = self.length(event, &first)?;
        let mut starts = vec![(first.time, length)];
        let last_day = self.last_day.unwrap_or(first.time.date().saturating_add(1.year())).saturating_add(1.day());
        for rule in event.all("RRULE") {
            let repeats = recurrence::starts(&rule.value, &first, last_day, &mut self.allowance);
            let repeats = repeats
                .map_err(|message| self.file.at(rule.line).says(message, "correct the rule, or delete the event"))?;
            starts.extend(repeats.into_iter().map(|start| (start, length)));
        }
        let own_zone = first.zone.as_ref().or(self.zones.local());
        for (property, text) in values(event.all("RDATE")) {
            let (start, end) = text.split_once('/').map_or((text, None), |(start, end)| (start, Some(end)));
            let start = self.zones.stamp(property, start)?;
            let length = end.map_or(Ok(length), |end| self.length_to(property, end, &start))?;
            starts.push((
                if start.is_date { start.time.date().to_datetime(first.time.time()) } else { start.time_in(own_zone) },
                length,
            ));
        }
        let (mut taken_times, mut taken_dates) = (FxHashSet::default(), FxHashSet::default());
        for (property, text) in values(event.all("EXDATE").chain(changes.iter().copied())) {
            match self.zones.stamp(property, text)? {
                stamp if stamp.is_date || first.is_date => taken_dates.insert(stamp.time.date()),
                stamp => taken_times.insert(stamp.time_in(own_zone)),
            };
        }
        starts.retain(|(start, _)| !taken_dates.contains(&start.date()) && taken_times.insert(*start));
        Ok(starts
            .into_iter()
            .map(|(time, length)| self.local_times(IcalTime { time, ..first.clone() }, length))
            .collect())
    }

    fn length(&self, event: &Component, start: &IcalTime) -> Result<Span, Diagnostic> {
        let length = event.get("DTEND").or(event.get("DURATION")).map(|end| self.length_to(end, &end.value, start));
        // Some programs end a whole-day event on the day that it begins.
        Ok(length.transpose()?.filter(|length| !length.is_zero()).unwrap_or(i32::from(start.is_date).days()))
    }

    /// The length of what begins at `start`, and has the end or the duration `text`.
    fn length_to(&self, property: &Property, text: &str, start: &IcalTime) -> Result<Span, Diagnostic> {
        let length = match text.trim().trim_start_matches('+') {
            duration if duration.starts_with(['P', '-']) => duration.parse().ok(),
            _ => {
                let (end, utc) = (self.zones.stamp(property, text)?, jiff::tz::TimeZone::UTC);
                let end = IcalTime { zone: end.zone.or(start.zone.clone()), ..end };
                let zone = if start.zone.is_some() { Some(&utc) } else { self.zones.local() };
                Span::try_from(end.time_in(zone).duration_since(start.time_in(zone))).ok()
            }
        };
        length.filter(|length: &Span| !length.is_negative()).ok_or_else(|| {
            self.file
                .at(property.line)
                .says(format!("{} gives the event no length", property.name), "end it after it starts")
        })
    }

    fn local_times(&self, start: IcalTime, length: Span) -> (DateTime, DateTime) {
        let zoned = start.zone.clone().and_then(|zone| start.time.to_zoned_datetime(zone).ok());
        let end = zoned
            .zip(self.zones.local())
            .map(|(start, local)| local.to_datetime(start.saturating_add(length).timestamp()));
        (start.time_in(self.zones.local()), end.unwrap_or(start.time.saturating_add(length)))
    }
}

/// Each of the values that `properties` list.
fn values<'a>(properties: impl Iterator<Item = &'a Property>) -> impl Iterator<Item = (&'a Property, &'a str)> {
    let each = properties.flat_map(|property| property.value.split(',').map(move |text| (property, text)));
    each.filter(|(_, text)| !text.trim().is_empty())
}
