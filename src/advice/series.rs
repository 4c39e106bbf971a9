//! The one date that spoils a weekly time.

use std::ops::Range;

use super::resource::Resource;
use super::{Cause, words};
use crate::model::{DayIndex, Days, EventIndex, Problem, Slot, StudentIndex, Weekdays};

/// The most students of a cause for whom a time is sought.
const MOST_STUDENTS: usize = 30;

/// A time of a series that would suit, but for one of its days.
pub struct SpoiledTime<'a> {
    pub event: EventIndex,
    days: &'a Days,
    /// The meeting that cannot be held.
    pub meeting: Slot,
    /// What is closed then. `None` where it is the students who are busy.
    pub closed: Option<Resource>,
}

/// A time of one of the series of `cause` that one date keeps from its students. It prefers a date on which something
/// is closed, since that can be opened.
pub fn spoiled_time<'a>(problem: &'a Problem, cause: &Cause) -> Option<SpoiledTime<'a>> {
    let students = &cause.students[..cause.students.len().min(MOST_STUDENTS)];
    let of_event = |&event: &EventIndex| {
        let choices = problem.events[event].day_choices.iter().filter(|days| days.len() > 1);
        let times = choices.flat_map(move |days| problem.start_quanta(event).map(move |quantum| (days, quantum)));
        times.filter_map(move |(days, quantum)| spoiled(problem, event, days, quantum, students))
    };
    let series = cause.events.iter().filter(|&&event| problem.events[event].is_series());
    series.take(3).flat_map(of_event).min_by_key(|time| time.closed.is_none())
}

/// `cause`, naming the date that spoils a weekly time if there is one.
pub fn with_spoiling_date(problem: &Problem, cause: Cause) -> Cause {
    let Some(SpoiledTime { event, days, meeting, closed }) = spoiled_time(problem, &cause) else { return cause };
    let calendar = problem.calendar();
    let why = match closed {
        Some(resource @ Resource::Room(_)) => format!("{} is not free", resource.name(problem)),
        Some(resource) => format!("{} is not available", resource.name(problem)),
        None => {
            let quanta = meeting.quanta(problem.events[event].length);
            let positions = cause.students.iter().flat_map(|&student| &problem.students[student].agenda.commitments);
            let commitment = positions.map(|&position| &problem.commitments[position as usize]).find(|it| {
                let theirs = calendar.touched(it.start, it.end);
                it.day == meeting.day && theirs.start < quanta.end && quanta.start < theirs.end
            });
            format!(
                "there is {}",
                commitment.map_or("busy time".into(), |it| crate::model::words::commitment(&it.kind))
            )
        }
    };
    let weekdays = Weekdays::from_iter(days.iter().map(|&day| calendar.days[day].weekday()));
    let of = if cause.events.len() > 1 {
        format!(" for {}", words::label(problem, event, &cause.events))
    } else {
        String::new()
    };
    let (start, date) = (calendar.clock(meeting.quantum), words::day(problem, meeting.day));
    Cause { text: format!("{}; {weekdays} {start} would do{of} but for {date}, when {why}", cause.text), ..cause }
}

fn spoiled<'a>(
    problem: &Problem,
    event: EventIndex,
    days: &'a Days,
    quantum: u32,
    students: &[StudentIndex],
) -> Option<SpoiledTime<'a>> {
    let rules = &problem.events[event];
    let quanta: Range<u32> = quantum..quantum + rules.length;
    let closed_days = |resource: Resource| {
        let closed = days.iter().filter(|&&day| !resource.open_time(problem).covers(day, quanta.clone()));
        Vec::from_iter(closed.map(|&day| (day, Some(resource))))
    };
    let best_of =
        |any: &mut dyn Iterator<Item = Resource>| any.map(closed_days).min_by_key(Vec::len).unwrap_or_default();
    let is_busy =
        |day: &&DayIndex| students.iter().any(|&it| problem.students[it].agenda.busy.count(**day, quanta.clone()) > 0);
    let needed = std::iter::once(Resource::Event(event)).chain(rules.assets.iter().copied().map(Resource::Asset));
    let mut faults = (needed.flat_map(closed_days))
        .chain(best_of(&mut rules.rooms.iter().map(|usage| Resource::Room(usage.room))))
        .chain(best_of(&mut rules.teachers.iter().copied().map(Resource::Teacher)))
        .chain(days.iter().filter(is_busy).map(|&day| (day, None)));
    let (day, closed) = faults.next()?;
    faults.all(|(other, _)| other == day).then_some(SpoiledTime { event, days, meeting: Slot { day, quantum }, closed })
}
