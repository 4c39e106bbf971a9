//! The `limit` conflicts of students whose events have more meetings than their days or weeks allow.
//!
//! No other proof counts this kind of conflict, so these add to all of them. Events with a waiting list are left out.

use rustc_hash::FxHashMap;

use crate::advice::cause::distinct;
use crate::advice::domains::fewest_meetings;
use crate::model::{Days, EventIndex, LimitSpec, Period, Problem, StudentIndex};

/// Students who have the same events under a limit, and what each of them cannot avoid.
pub struct LimitExcess {
    /// A position in `Problem::limits`.
    pub limit: usize,
    pub events: Vec<EventIndex>,
    pub students: Vec<StudentIndex>,
    /// The days or weeks in which those events may meet.
    pub periods: u64,
    pub conflicts_each: u64,
}

/// Every excess of every limit.
pub fn excesses(problem: &Problem) -> Vec<LimitExcess> {
    let calendar = problem.calendar();
    let mut found = Vec::new();
    for (position, limit) in problem.limits.iter().enumerate() {
        let period_of = Vec::from_iter(calendar.day_indices().map(|day| match limit.spec.per {
            Period::Day => day.get() as i32,
            Period::Week => calendar.week_of(day),
        }));
        let mut periods_of = FxHashMap::default();
        let mut events_of: Vec<Vec<EventIndex>> = vec![Vec::new(); problem.students.len()];
        for &event in limit.events.iter().filter(|&&event| !problem.events[event].spec.waitlist) {
            let rules = &problem.events[event];
            let is_open = |days: &&Days| days.iter().all(|&day| rules.open.quanta_of(day).next().is_some());
            let days = rules.day_choices.iter().filter(is_open).flat_map(|days| days.iter());
            periods_of.insert(event, distinct(days.map(|&day| period_of[day])));
            rules.students.iter().for_each(|&student| events_of[student].push(event));
        }
        let mut students = Vec::from_iter(StudentIndex::all(problem.students.len()));
        students.sort_by_key(|&student| &events_of[student]);
        for students in students.chunk_by(|&one, &next| events_of[one] == events_of[next]) {
            let events = &events_of[students[0]];
            let periods = distinct(events.iter().flat_map(|event| &periods_of[event])).len() as u64;
            let conflicts_each = excess(problem, &limit.spec, events, periods);
            if conflicts_each > 0 {
                let (events, students) = (events.clone(), students.to_vec());
                found.push(LimitExcess { limit: position, events, students, periods, conflicts_each });
            }
        }
    }
    found
}

/// The conflicts of one student, if the meetings of `events` were spread evenly over so many `periods`.
fn excess(problem: &Problem, limit: &LimitSpec, events: &[EventIndex], periods: u64) -> u64 {
    let events = events.iter().map(|&event| &problem.events[event]);
    let mut meetings =
        Vec::from_iter(events.flat_map(|event| {
            std::iter::repeat_n((event.spec.minutes, event.length), fewest_meetings(event) as usize)
        }));
    meetings.sort_unstable();
    let beyond = |total: u64, most: Option<u32>| most.map_or(0, |most| total.saturating_sub(periods * u64::from(most)));
    let minutes = beyond(meetings.iter().map(|&(minutes, _)| u64::from(minutes)).sum(), limit.max_minutes);
    let shortest = &meetings[..beyond(meetings.len() as u64, limit.max_meetings) as usize];
    minutes.div_ceil(problem.calendar().quantum_minutes.into())
        + shortest.iter().map(|&(_, length)| u64::from(length)).sum::<u64>()
}
