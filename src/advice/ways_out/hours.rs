//! Longer hours and more days for an event, a room or an asset.

use std::collections::BTreeMap;

use super::openings::{self, Hours, Owner};
use super::relaxed::{Ladder, Relaxation};
use crate::advice::words;
use crate::model::{Clock, Date, DayIndex, EventIndex, Problem, Slot, Spec, Weekday, Window};

/// The most hours that are added to a day.
const MOST_HOURS: u32 = 4;
/// The most closed days, closed windows, and different ends of a day that are tried.
const MOST_OF_A_KIND: usize = 4;

/// The ways to give `owner` more time.
pub fn more_time(problem: &Problem, owner: Owner) -> Vec<Ladder> {
    let (calendar, availability) = (problem.calendar(), owner.availability(&problem.spec));
    let open = availability.quanta(calendar);
    let ends_of = |day| Some((day, open.quanta_of(day).next()?, open.quanta_of(day).last()? + 1));
    let week = Week { problem, owner, days: calendar.day_indices().filter_map(ends_of).collect() };
    let lifted = |(position, window): (usize, &Window)| {
        let edit = move |spec: &mut Spec| _ = owner.availability_mut(spec).unavailable.remove(position);
        Relaxation::new(format!("{} during {window}", week.order()), 5, edit)
    };
    let closed_hours = availability.unavailable.iter().enumerate().filter(|(_, window)| window.hours.is_some());
    let single_steps = closed_hours.take(MOST_OF_A_KIND).map(lifted).chain(week.closed_days()).chain(week.new_days());
    [End::Late, End::Early]
        .into_iter()
        .flat_map(|end| week.longer(end))
        .chain(single_steps.map(|step| vec![step]))
        .collect()
}

/// An end of the day.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Early,
    Late,
}

/// The time that an owner has now.
struct Week<'a> {
    problem: &'a Problem,
    owner: Owner,
    /// Each open day, its first quantum and the one after its last.
    days: Vec<(DayIndex, u32, u32)>,
}

impl Week<'_> {
    /// A ladder for each time at which some days have that `end`.
    fn longer(&self, end: End) -> Vec<Ladder> {
        let mut alike: BTreeMap<u32, Vec<DayIndex>> = BTreeMap::new();
        for &(day, first, past) in &self.days {
            alike.entry(if end == End::Early { first } else { past }).or_default().push(day);
        }
        let ladder = |(&edge, days): (&u32, &Vec<DayIndex>)| {
            (1..=MOST_HOURS).filter_map(|hours| self.longer_by(hours, end, edge, days)).collect()
        };
        alike.iter().take(MOST_OF_A_KIND).map(ladder).collect()
    }

    /// Moves the `end` of `days`, which is at the quantum `edge`, by so many `hours`.
    fn longer_by(&self, hours: u32, end: End, edge: u32, days: &[DayIndex]) -> Option<Relaxation> {
        let (problem, calendar, owner) = (self.problem, self.problem.calendar(), self.owner);
        let (now, minutes) = (calendar.clock(edge), calendar.quanta_in(60 * hours) * calendar.quantum_minutes);
        let (added, limit, inside) = match end {
            End::Early => {
                let from = Clock::from_minutes(now.minutes().checked_sub(minutes)?);
                ((from, now), format!("from {from}"), edge)
            }
            End::Late if now.minutes() + minutes > Clock::DAY_END.minutes() => return None,
            End::Late => {
                ((now.min(calendar.closes), now.plus(minutes)), format!("until {}", now.plus(minutes)), edge - 1)
            }
        };
        let on_days = if days.len() == self.days.len() {
            String::new()
        } else {
            format!(" on {}", words::days(problem, days.iter().copied()))
        };
        let text = format!("{} {limit}{on_days}", self.order());
        let dates_of = |days: &[DayIndex]| -> Vec<Date> { days.iter().map(|&day| calendar.days[day]).collect() };
        let dates = dates_of(days);
        if calendar.opens <= added.0 && added.1 <= calendar.closes {
            return Some(Relaxation::new(text, 2 * hours, move |spec| owner.open(spec, &dates, added)));
        }
        let Owner::Event(event) = owner else { return None };
        let gained = self.gained_by_calendar(added)?;
        // The rooms and assets that were there at the day's old end stay for the event.
        let stays = |helper: Owner| {
            let open = helper.availability(&problem.spec).quanta(calendar);
            let days = days.iter().copied().filter(|&day| open.contains(Slot { day, quantum: inside }));
            (helper, dates_of(&Vec::from_iter(days)))
        };
        let opened: Vec<(Owner, Vec<Date>)> = self.helpers(event).chain([owner]).map(stays).collect();
        Some(Relaxation::new(text, 2 * hours + u32::from(end == End::Early) + 1, move |spec| {
            (spec.calendar.opens, spec.calendar.closes) =
                (spec.calendar.opens.min(added.0), spec.calendar.closes.max(added.1));
            openings::reserve(spec, Window { day: None, hours: Some(gained) }, event, &dates);
            opened.iter().for_each(|(owner, dates)| owner.open(spec, dates, added));
        }))
    }

    /// The part of `added` that is new to the calendar. `None` if opening so early would shift an event's starts.
    fn gained_by_calendar(&self, (from, to): Hours) -> Option<Hours> {
        let calendar = self.problem.calendar();
        if from < calendar.opens {
            let shift = calendar.quanta_in(calendar.opens.minutes() - from.minutes());
            return self
                .problem
                .events
                .iter()
                .all(|event| shift.is_multiple_of(event.step))
                .then_some((from, calendar.opens));
        }
        Some((calendar.clock(calendar.quanta_per_day()), to)).filter(|(from, to)| from < to)
    }

    /// Each day of the calendar that is closed now, the nearest to an open one first.
    fn closed_days(&self) -> Vec<Relaxation> {
        let (calendar, owner, hours) = (self.problem.calendar(), self.owner, self.usual_hours());
        let distance = |day: DayIndex| self.days.iter().map(|(open, ..)| open.get().abs_diff(day.get())).min();
        let mut closed: Vec<DayIndex> = calendar.day_indices().filter(|&day| distance(day) != Some(0)).collect();
        closed.sort_by_key(|&day| distance(day));
        let step = |day| {
            let (date, text) =
                (calendar.days[day], format!("{} on {} too", self.order(), words::day(self.problem, day)));
            Relaxation::new(text, 6, move |spec| owner.open(spec, &[date], hours))
        };
        closed.into_iter().take(MOST_OF_A_KIND).map(step).collect()
    }

    /// For an event, the working day after the calendar's last and the one before its first.
    fn new_days(&self) -> Vec<Relaxation> {
        let (Owner::Event(event), days) = (self.owner, &self.problem.calendar().days) else { return Vec::new() };
        let (owner, hours, lectures) = (self.owner, self.usual_hours(), &self.problem.tables.lectures);
        // A weekday of which the table has no lecture may merely be missing from it.
        let is_known = |date: &Date| match date.weekday() {
            Weekday::Sunday => false,
            Weekday::Saturday => true,
            _ => lectures.is_empty() || lectures.iter().any(|lecture| lecture.date.names(*date)),
        };
        let step = |date: Date| {
            let text = format!("{} on {} too, a day new to the calendar", self.order(), date.strftime("%a %-d %b"));
            Relaxation::new(text, 9, move |spec| {
                spec.calendar.days.push(date);
                spec.calendar.days.sort_unstable();
                openings::reserve(spec, openings::on(date, None), event, &[date]);
                owner.open(spec, &[date], hours);
            })
        };
        let dates =
            [days.last().and_then(|last| last.tomorrow().ok()), days.first().and_then(|first| first.yesterday().ok())];
        dates.into_iter().flatten().filter(is_known).map(step).collect()
    }

    /// From the earliest start to the latest end of any open day.
    fn usual_hours(&self) -> Hours {
        let calendar = self.problem.calendar();
        let first = self.days.iter().map(|&(_, first, _)| calendar.clock(first)).min();
        let last = self.days.iter().map(|&(.., past)| calendar.clock(past)).max();
        (first.unwrap_or(calendar.opens), last.unwrap_or(calendar.closes))
    }

    fn helpers(&self, event: EventIndex) -> impl Iterator<Item = Owner> {
        let rules = &self.problem.events[event];
        rules.rooms.iter().map(|usage| Owner::Room(usage.room)).chain(rules.assets.iter().copied().map(Owner::Asset))
    }

    /// How an order to give the owner time begins.
    fn order(&self) -> String {
        match self.owner {
            Owner::Event(event) => format!("Let {} run", self.problem.events[event].title()),
            Owner::Room(room) => format!("Open {}", self.problem.rooms[room].spec.id),
            Owner::Asset(asset) => format!("Make {} available", self.problem.assets[asset].spec.id),
        }
    }
}
