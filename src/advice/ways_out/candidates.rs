//! Which relaxations could help against which causes.

use rustc_hash::FxHashSet;

use super::event::{AMOUNTS, EventRelaxations};
use super::relaxation::{Relaxation, RelaxationSteps};
use super::{hours, teachers};
use crate::advice::resource::Resource;
use crate::advice::{Cause, CauseKind, rounding, series, words};
use crate::model::{EventIndex, Period, Problem, Timetable};

/// The steps that count as small. Larger ones are only for problems that have no timetable.
pub const SMALL_STEPS: usize = 3;
/// The most events whose rules are relaxed.
const MOST_EVENTS: usize = 6;
/// The most rooms of one event whose hours are.
const MOST_ROOMS: usize = 3;

/// When a kind of relaxation is tried, among those that promise as much.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Turn {
    /// It is made to fit a cause.
    First,
    /// It is one of those that any event can have. The worst cause's first event has position 0.
    OfEvent(usize),
}

/// The relaxations aimed at `causes`, the smallest first.
pub fn against(problem: &Problem, timetable: Option<&Timetable>, causes: &[Cause]) -> Vec<(Turn, RelaxationSteps)> {
    let mut worst = Vec::from_iter(causes);
    worst.sort_by_key(|cause| std::cmp::Reverse(cause.conflicts));
    let mut seen = FxHashSet::default();
    let events = worst.iter().flat_map(|cause| &cause.events).filter(|&&event| seen.insert(event));
    let of_event = |(position, &event): (usize, &EventIndex)| {
        // More seats and sections are no use to a student for whom no time is free.
        let only_time = |cause: &Cause| matches!(cause.kind, CauseKind::AlwaysBusy | CauseKind::FullWeek);
        let wants_seats = !causes.iter().filter(|cause| cause.events.contains(&event)).all(only_time);
        let relaxations = EventRelaxations::new(problem, event);
        let seats = if wants_seats { relaxations.more_seats(timetable) } else { Vec::new() };
        let others = [seats, relaxations.more_freedom(), more_time(problem, event), teachers::of(problem, &[event])];
        let weeks = relaxations.differing_weeks().filter(|_| timetable.is_some()).map(|step| (Turn::First, vec![step]));
        others.into_iter().flatten().map(move |steps| (Turn::OfEvent(position), steps)).chain(weeks)
    };
    let fitted = worst.iter().take(MOST_EVENTS).flat_map(|cause| fitted_to(problem, timetable, cause));
    let mut found = Vec::from_iter(fitted.map(|steps| (Turn::First, steps)));
    found.extend(events.take(MOST_EVENTS).enumerate().flat_map(of_event));
    let mut texts = FxHashSet::default();
    found.retain(|(_, steps)| steps.first().is_some_and(|step| texts.insert(step.text.clone())));
    found.sort_by_key(|(_, steps)| steps[0].size);
    found
}

fn fitted_to(problem: &Problem, timetable: Option<&Timetable>, cause: &Cause) -> Vec<RelaxationSteps> {
    let mut found = match cause.kind {
        CauseKind::Teachers => teachers::of(problem, &cause.events),
        CauseKind::Limit => higher_limits(problem, &cause.events),
        _ => Vec::new(),
    };
    for &event in &cause.events {
        found.extend(timetable.into_iter().flat_map(|it| EventRelaxations::new(problem, event).seats_for_all(it)));
    }
    let spoiled = series::spoiled_time(problem, cause);
    found.extend(spoiled.and_then(|time| hours::on_spoiled_date(problem, &time)).map(|step| vec![step]));
    let finer = || rounding::finer_quantum(problem, cause.events.iter().copied(), &cause.students);
    found.extend(cause.finer_quantum.or_else(finer).map(|minutes| {
        let text = format!("Count time in quanta of {} (quantum_minutes = {minutes})", words::duration(minutes));
        let size = if cause.finer_quantum.is_some() { 0 } else { 5 };
        vec![Relaxation::new(text, size, move |spec| spec.calendar.quantum_minutes = minutes)]
    }));
    found
}

fn more_time(problem: &Problem, event: EventIndex) -> Vec<RelaxationSteps> {
    let rules = &problem.events[event];
    let rooms = rules.rooms.iter().filter(|usage| problem.rooms[usage.room].spec.availability != Default::default());
    let resources = (std::iter::once(Resource::Event(event)))
        .chain(rooms.take(MOST_ROOMS).map(|usage| Resource::Room(usage.room)))
        .chain(rules.assets.iter().map(|&asset| Resource::Asset(asset)));
    resources.flat_map(|resource| hours::more_time(problem, resource, rules.is_series())).collect()
}

/// More meetings or more hours, in each limit that counts all of `events`.
fn higher_limits(problem: &Problem, events: &[EventIndex]) -> Vec<RelaxationSteps> {
    let mut found = Vec::new();
    for (position, limit) in problem.limits.iter().enumerate() {
        let period = if limit.spec.per == Period::Day { "day" } else { "week" };
        let meetings = |now: u32| {
            AMOUNTS.map(|more| {
                let text =
                    format!("Allow {} a {period} (max_meetings = {})", words::count(now + more, "meeting"), now + more);
                Relaxation::new(text, 3 * more, move |spec| spec.limits[position].max_meetings = Some(now + more))
            })
        };
        let minutes = |now: u32| {
            AMOUNTS.map(|hours| {
                let most = now + 60 * hours;
                let text = format!("Allow {} a {period} (max_minutes = {most})", words::duration(most));
                Relaxation::new(text, 2 * hours, move |spec| spec.limits[position].max_minutes = Some(most))
            })
        };
        if events.iter().all(|event| limit.events.binary_search(event).is_ok()) {
            found.extend(
                limit
                    .spec
                    .max_meetings
                    .map(meetings)
                    .into_iter()
                    .chain(limit.spec.max_minutes.map(minutes))
                    .map(Vec::from),
            );
        }
    }
    found
}
