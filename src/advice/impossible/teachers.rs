//! Events that need more of the teachers whom they share than their loads or their free time allow.

use super::pool;
use super::sharing::amounts;
use super::transport::{self, FlowDemand};
use super::usage::{EventUsage, LeastSections};
use crate::advice::cause::distinct;
use crate::advice::domains::fewest_meetings;
use crate::advice::{Cause, CauseKind, words};
use crate::model::{EventIndex, Problem, Teacher, TeacherIndex};

/// More than any demand, for a teacher with no maximum.
const UNLIMITED: u64 = u64::MAX >> 24;

/// The first shortage of teachers that is found.
pub fn shortage(problem: &Problem, held: &[LeastSections], users: &[EventUsage]) -> Option<Cause> {
    let taught = Vec::from_iter(held.iter().copied().filter(|least| least.duties > 0));
    let minutes = |event: EventIndex| {
        u64::from(problem.events[event].spec.minutes) * u64::from(fewest_meetings(&problem.events[event]))
    };
    let most_sections = |teacher: &Teacher| {
        let shortest = teacher.events.iter().map(|&event| minutes(event)).min().unwrap_or(0);
        let by_minutes = teacher.spec.max_minutes.and_then(|most| u64::from(most).checked_div(shortest));
        teacher.spec.max_sections.map(u64::from).into_iter().chain(by_minutes).min()
    };
    let most_minutes = |teacher: &Teacher| {
        let longest = teacher.events.iter().map(|&event| minutes(event)).max().unwrap_or(0);
        let by_sections = teacher.spec.max_sections.map(|most| u64::from(most) * longest);
        teacher.spec.max_minutes.map(u64::from).into_iter().chain(by_sections).min()
    };
    let in_sections =
        |offered, needed| format!("can cover {}, and {needed} are needed", words::count(offered, "section"));
    let in_time =
        |offered, needed| format!("can teach {}, and {} are needed", words::duration(offered), words::duration(needed));
    (over_load(problem, &taught, &|_| 1, &most_sections, &in_sections))
        .or_else(|| over_load(problem, &taught, &minutes, &most_minutes, &in_time))
        .or_else(|| over_free_time(problem, users))
}

/// Each duty in an event takes its `size` from one teacher's `maximum`.
fn over_load(
    problem: &Problem,
    taught: &[LeastSections],
    size: &dyn Fn(EventIndex) -> u64,
    maximum: &dyn Fn(&Teacher) -> Option<u64>,
    in_words: &dyn Fn(u64, u64) -> String,
) -> Option<Cause> {
    let demand = |least: &LeastSections| FlowDemand {
        amount: least.duties * size(least.event),
        stocks: problem.events[least.event].teachers.iter().map(|teacher| teacher.get()).collect(),
    };
    let demands = Vec::from_iter(taught.iter().map(demand));
    let maximums = Vec::from_iter(problem.teachers.iter().map(|teacher| maximum(teacher).unwrap_or(UNLIMITED)));
    let excess = transport::excess(&demands, &maximums)?;
    let needed = excess.demands.iter().map(|&demand| demands[demand].amount).sum();
    let shortage = in_words(excess.stocks.iter().map(|&teacher| maximums[teacher]).sum(), needed);
    Some(cause(problem, excess.demands.iter().map(|&demand| taught[demand].event).collect(), &excess.stocks, &shortage))
}

/// A teacher is at one meeting at a time. Off the grid, two of their meetings can share a quantum.
fn over_free_time(problem: &Problem, users: &[EventUsage]) -> Option<Cause> {
    let users = Vec::from_iter(users.iter().filter(|user| user.duties > 0 && !problem.has_off_grid_starts(user.index)));
    let reach = |user: &&EventUsage| {
        Vec::from_iter(user.event.teachers.iter().map(|&teacher| {
            let mut free = user.time[0].1.clone();
            free.intersect(&problem.teachers[teacher].open);
            (teacher.get(), free)
        }))
    };
    let reaches = Vec::from_iter(users.iter().map(reach));
    let demands = Vec::from_iter(users.iter().zip(&reaches).map(|(user, reach)| user.demand(user.duties, reach)));
    let overload = pool::overload(problem.calendar(), &demands, &vec![1; problem.teachers.len()])?;
    let teachers = overload.events.iter().flat_map(|&event| &problem.events[event].teachers).map(|it| it.get());
    let shortage = format!("cannot be at all the sections: {}", amounts(problem, &overload, None));
    Some(cause(problem, overload.events.clone(), &distinct(teachers), &shortage))
}

fn cause(problem: &Problem, events: Vec<EventIndex>, teachers: &[usize], shortage: &str) -> Cause {
    let titles = words::events(problem, events.iter().copied());
    let has_several = |&event: &EventIndex| problem.events[event].rooms.iter().any(|usage| usage.staff > 1);
    let counting = if events.iter().any(has_several) { ", counting each teacher of a section" } else { "" };
    let text = format!("The {} of {titles} {shortage}{counting}", words::count(teachers.len(), "teacher"));
    Cause::new(CauseKind::Teachers, events, text).of_teachers(teachers.iter().copied().map(TeacherIndex::new))
}
