//! Longer hours and more days for an event, a room or an asset.

use std::collections::BTreeMap;

use super::openings::{self, Hours};
use super::relaxation::{Relaxation, RelaxationSteps};
use crate::advice::resource::Resource;
use crate::advice::series::SpoiledTime;
use crate::advice::words;
use crate::model::{Clock, Date, DayIndex, DayPattern, EventIndex, Problem, Slot, Spec, Weekday, Window};

/// The most hours that are added to a day.
const MOST_HOURS: u32 = 4;
/// The most closed days, closed windows, and different ends of a day that are tried.
const MOST_OF_A_KIND: usize = 4;

/// The ways to give `resource` more time, for an event that `is_weekly` or not.
pub fn more_time(problem: &Problem, resource: Resource, is_weekly: bool) -> Vec<RelaxationSteps> {
    let (calendar, availability) = (problem.calendar(), resource.availability(&problem.spec));
    let open = availability.quanta(calendar);
    let ends_of = |day| Some((day, open.quanta_of(day).next()?, open.quanta_of(day).last()? + 1));
    let open_days = OpenDays { problem, resource, days: calendar.day_indices().filter_map(ends_of).collect() };
    let lifted = |(position, window): (usize, &Window)| {
        let edit = move |spec: &mut Spec| _ = resource.availability_mut(spec).unavailable.remove(position);
        Relaxation::new(format!("{} during {window}", order(problem, resource)), 5, edit)
    };
    let closed_hours = availability.unavailable.iter().enumerate().filter(|(_, window)| window.hours.is_some());
    let single_steps = closed_hours
        .take(MOST_OF_A_KIND)
        .map(lifted)
        .chain(open_days.closed_days(is_weekly))
        .chain(open_days.new_days());
    [End::Late, End::Early]
        .into_iter()
        .flat_map(|end| open_days.longer(end))
        .chain(single_steps.map(|step| vec![step]))
        .collect()
}

/// Opens what is closed at the one meeting that spoils a weekly time, unless it is a lecture that is in the way.
pub fn on_spoiled_date(problem: &Problem, time: &SpoiledTime) -> Option<Relaxation> {
    let (resource, calendar, Slot { day, quantum }) = (time.closed?, problem.calendar(), time.meeting);
    let quanta = time.meeting.quanta(problem.events[time.event].length);
    let (date, hours) = (calendar.days[day], (calendar.clock(quantum), calendar.clock(quanta.end)));
    let text = format!("{} on {}, {}-{}", order(problem, resource), words::day(problem, day), hours.0, hours.1);
    let is_unavailable = !resource.availability(&problem.spec).quanta(calendar).covers(day, quanta);
    is_unavailable.then(|| Relaxation::new(text, 1, move |spec| openings::open(spec, resource, &[date], hours)))
}

/// How an order to give `resource` time begins.
fn order(problem: &Problem, resource: Resource) -> String {
    let name = resource.name(problem);
    match resource {
        Resource::Event(_) => format!("Let {name} run"),
        Resource::Room(_) => format!("Open {name}"),
        Resource::Asset(_) => format!("Make {name} available"),
        Resource::Teacher(_) => format!("Free {name}"),
    }
}

/// An end of the day.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Early,
    Late,
}

/// The time that a resource has now.
struct OpenDays<'a> {
    problem: &'a Problem,
    resource: Resource,
    /// Each open day, its first quantum and the one after its last.
    days: Vec<(DayIndex, u32, u32)>,
}

impl OpenDays<'_> {
    /// The steps for each time at which some days have that `end`.
    fn longer(&self, end: End) -> Vec<RelaxationSteps> {
        let mut alike: BTreeMap<u32, Vec<DayIndex>> = BTreeMap::new();
        for &(day, first, past) in &self.days {
            alike.entry(if end == End::Early { first } else { past }).or_default().push(day);
        }
        let steps = |(&edge, days): (&u32, &Vec<DayIndex>)| {
            (1..=MOST_HOURS).filter_map(|hours| self.longer_by(hours, end, edge, days)).collect()
        };
        alike.iter().take(MOST_OF_A_KIND).map(steps).collect()
    }

    /// Moves the `end` of `days`, which is at the quantum `edge`, by so many `hours`.
    fn longer_by(&self, hours: u32, end: End, edge: u32, days: &[DayIndex]) -> Option<Relaxation> {
        let (problem, calendar, resource) = (self.problem, self.problem.calendar(), self.resource);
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
        let text = format!("{} {limit}{on_days}", order(self.problem, self.resource));
        let dates_of = |days: &[DayIndex]| -> Vec<Date> { days.iter().map(|&day| calendar.days[day]).collect() };
        let dates = dates_of(days);
        if calendar.opens <= added.0 && added.1 <= calendar.closes {
            return Some(Relaxation::new(text, 2 * hours, move |spec| openings::open(spec, resource, &dates, added)));
        }
        let Resource::Event(event) = resource else { return None };
        let gained = self.gained_by_calendar(added)?;
        // The rooms and assets that were there at the day's old end stay for the event.
        let stays = |helper: Resource| {
            let open = helper.availability(&problem.spec).quanta(calendar);
            let days = days.iter().copied().filter(|&day| open.contains(Slot { day, quantum: inside }));
            (helper, dates_of(&Vec::from_iter(days)))
        };
        let opened: Vec<(Resource, Vec<Date>)> = self.helpers(event).chain([resource]).map(stays).collect();
        Some(Relaxation::new(text, 2 * hours + u32::from(end == End::Early) + 1, move |spec| {
            (spec.calendar.opens, spec.calendar.closes) =
                (spec.calendar.opens.min(added.0), spec.calendar.closes.max(added.1));
            openings::reserve(spec, Window { day: None, hours: Some(gained) }, event, &dates);
            opened.iter().for_each(|(resource, dates)| openings::open(spec, *resource, dates, added));
        }))
    }

    /// The part of `added` that is new to the calendar. `None` if opening so early would shift an event's starts.
    fn gained_by_calendar(&self, (from, to): Hours) -> Option<Hours> {
        let calendar = self.problem.calendar();
        if from < calendar.opens {
            let shift = calendar.opens.minutes() - from.minutes();
            return self
                .problem
                .events
                .iter()
                .all(|event| event.spec.start_every_minutes.is_none_or(|step| shift.is_multiple_of(step)))
                .then_some((from, calendar.opens));
        }
        Some((calendar.clock(calendar.quanta_per_day()), to)).filter(|(from, to)| from < to)
    }

    /// Each day of the calendar that is closed now, the nearest to an open one first. For an event that `is_weekly`,
    /// all the closed days of a weekday together.
    fn closed_days(&self, is_weekly: bool) -> Vec<Relaxation> {
        let (calendar, resource, hours) = (self.problem.calendar(), self.resource, self.usual_hours());
        let distance = |day: DayIndex| self.days.iter().map(|(open, ..)| open.get().abs_diff(day.get())).min();
        let mut closed: Vec<DayIndex> = calendar.day_indices().filter(|&day| distance(day) != Some(0)).collect();
        closed.sort_by_key(|&day| distance(day));
        let mut alike: Vec<Vec<Date>> = Vec::new();
        for date in closed.into_iter().map(|day| calendar.days[day]) {
            match alike.iter_mut().find(|dates| is_weekly && dates[0].weekday() == date.weekday()) {
                Some(dates) => dates.push(date),
                None => alike.push(vec![date]),
            }
        }
        let step = |dates: Vec<Date>| {
            let when = match dates[..] {
                [date] => format!("on {}", words::day(self.problem, calendar.day_of(date)?)),
                _ => format!("every {}", DayPattern::Weekday(dates[0].weekday())),
            };
            let text = format!("{} {when} too", order(self.problem, resource));
            Some(Relaxation::new(text, 6, move |spec| openings::open(spec, resource, &dates, hours)))
        };
        alike.into_iter().take(MOST_OF_A_KIND).filter_map(step).collect()
    }

    /// For an event, the working day after the calendar's last and the one before its first.
    fn new_days(&self) -> Vec<Relaxation> {
        let (Resource::Event(event), days) = (self.resource, &self.problem.calendar().days) else { return Vec::new() };
        let (resource, hours, lectures) = (self.resource, self.usual_hours(), &self.problem.tables.lectures);
        // A new day would be a new meeting of some series.
        if self.problem.events.iter().any(|event| event.is_series()) {
            return Vec::new();
        }
        // A weekday of which the table has no lecture may merely be missing from it.
        let is_known = |date: &Date| match date.weekday() {
            Weekday::Sunday => false,
            Weekday::Saturday => true,
            _ => lectures.is_empty() || lectures.iter().any(|lecture| lecture.date.names(*date)),
        };
        let step = |date: Date| {
            let text = format!(
                "{} on {} too, a day new to the calendar",
                order(self.problem, self.resource),
                date.strftime("%a %-d %b")
            );
            Relaxation::new(text, 9, move |spec| {
                spec.calendar.add_day(date);
                openings::reserve(spec, openings::on(date, None), event, &[date]);
                openings::open(spec, resource, &[date], hours);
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

    fn helpers(&self, event: EventIndex) -> impl Iterator<Item = Resource> {
        let rules = &self.problem.events[event];
        rules
            .rooms
            .iter()
            .map(|usage| Resource::Room(usage.room))
            .chain(rules.assets.iter().copied().map(Resource::Asset))
    }
}
