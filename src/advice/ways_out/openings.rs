//! Opens time for an event, a room, an asset or a teacher, and for nobody else.

use crate::advice::resource::Resource;
use crate::model::{Calendar, Clock, Date, DayPattern, EventIndex, Spec, Window};

/// From a time of day to a later one.
pub type Hours = (Clock, Clock);

/// Makes `resource` available for `hours` on each of `dates`.
pub fn open(spec: &mut Spec, resource: Resource, dates: &[Date], hours: Hours) {
    let calendar = spec.calendar.clone();
    let availability = resource.availability_mut(spec);
    let closed = std::mem::take(&mut availability.unavailable);
    let open = availability.quanta(&calendar);
    let is_shut =
        |date: &&Date| calendar.day_of(**date).is_some_and(|day| !open.covers(day, calendar.covered(hours.0, hours.1)));
    let whole_day = hours == (calendar.opens, calendar.closes);
    if let Some(windows) = &mut availability.available {
        windows.extend(dates.iter().filter(is_shut).map(|&date| on(date, Some(hours).filter(|_| !whole_day))));
    }
    availability.unavailable = closed.into_iter().flat_map(|window| without(window, &calendar, dates, hours)).collect();
}

/// Keeps every event out of `window`, which the calendar has just gained, but `spared` on `dates`.
pub fn reserve(spec: &mut Spec, window: Window, spared: EventIndex, dates: &[Date]) {
    let (calendar, (start, end)) = (&spec.calendar, window.span());
    for (index, event) in EventIndex::all(spec.events.len()).zip(&mut spec.events) {
        let open = event.availability.quanta(calendar);
        let gained = window.days(calendar).filter(|&day| open.count(day, calendar.covered(start, end)) > 0);
        let mut gained = gained.map(|day| calendar.days[day]);
        if index == spared {
            let unwanted = gained.filter(|date| !dates.contains(date));
            event.availability.unavailable.extend(unwanted.map(|date| on(date, window.hours)));
        } else if gained.next().is_some() {
            event.availability.unavailable.push(window);
        }
    }
}

/// A window on one date.
pub fn on(date: Date, hours: Option<Hours>) -> Window {
    Window { day: Some(DayPattern::Date(date)), hours }
}

/// What is left of `window` once `hours` on `dates` are cut out.
fn without(window: Window, calendar: &Calendar, dates: &[Date], (from, to): Hours) -> Vec<Window> {
    let (start, end) = window.span();
    let days = || window.days(calendar).map(|day| calendar.days[day]);
    if end <= from || to <= start || !days().any(|date| dates.contains(&date)) {
        return vec![window];
    }
    let rest = [(start, from), (to, end)]
        .into_iter()
        .filter(|&(start, end)| start.max(calendar.opens) < end.min(calendar.closes));
    let of_date = |date| match dates.contains(&date) {
        true => rest.clone().map(|hours| on(date, Some(hours))).collect(),
        false => vec![on(date, window.hours)],
    };
    days().flat_map(of_date).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::RoomIndex;
    use crate::testing::{Draft, window};

    #[test]
    fn opening_cuts_just_those_hours_out_of_closed_time() {
        let draft = Draft::new(2, "08:00-14:00").room("R", 1);
        let mut spec = draft.room_with(|room| room.availability.unavailable = vec![window("10:00-14:00")]).spec;
        let (room, monday) = (Resource::Room(RoomIndex::new(0)), spec.calendar.days[0]);
        open(&mut spec, room, &[monday], (Clock::at(10, 0), Clock::at(11, 0)));
        assert_eq!(
            room.availability(&spec).unavailable,
            ["2030-01-07 11:00-14:00", "2030-01-08 10:00-14:00"].map(window)
        );
    }
}
