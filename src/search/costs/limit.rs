//! The conflict `limit`: more meetings or minutes in a day or a week than a student should have.

use super::agendas::Labs;
use crate::model::{LimitSpec, Period};
use crate::search::data::{Meetings, ProblemData};

/// The conflicts that `new` adds, by all limits, for a student who has `others`.
pub fn added<'a>(data: &ProblemData, new: &Meetings, others: impl Labs<'a>) -> i64 {
    let mut total = 0;
    for limit in &data.problem.limits {
        let counts = |meetings: &Meetings| limit.events.binary_search(&meetings.event).is_ok();
        if !counts(new) {
            continue;
        }
        let others = others.clone().filter(|other| counts(other));
        let minutes = |meetings: &Meetings| data.problem.events[meetings.event].spec.minutes;
        match limit.spec.per {
            Period::Day => {
                for &class in new.classes {
                    let held = others.clone().filter(|other| other.is_on(class)).map(|other| (minutes(other), 1));
                    total += i64::from(class.weight) * rise(data, &limit.spec, held, (minutes(new), 1));
                }
            }
            Period::Week => {
                for &(week, count) in &data.day_sets[new.time.days].weeks {
                    let in_week = |other: &Meetings| {
                        let mut weeks = data.day_sets[other.time.days].weeks.iter();
                        weeks.find(|own| own.0 == week).map(|own| (minutes(other), own.1))
                    };
                    total += rise(data, &limit.spec, others.clone().filter_map(in_week), (minutes(new), count));
                }
            }
        }
    }
    total
}

/// How much `new` raises the excess of one period that has `held`. Each is a length and a number of meetings.
fn rise(data: &ProblemData, limit: &LimitSpec, held: impl Iterator<Item = (u32, u32)> + Clone, new: (u32, u32)) -> i64 {
    match excess(data, limit, held.clone().chain([new])) {
        0 => 0,
        with_new => with_new - excess(data, limit, held),
    }
}

fn excess(data: &ProblemData, limit: &LimitSpec, meetings: impl Iterator<Item = (u32, u32)> + Clone) -> i64 {
    let LimitSpec { per: _, events: _, max_meetings, max_minutes } = *limit;
    let quanta = |minutes| i64::from(data.problem.calendar().quanta_in(minutes));
    let (minutes, count) =
        meetings.clone().fold((0_u32, 0), |sum, (length, count)| (sum.0.saturating_add(length * count), sum.1 + count));
    let mut total = max_minutes.map_or(0, |most| quanta(minutes.saturating_sub(most)));
    // The shortest meetings are those beyond the limit.
    let (mut beyond, mut counted_up_to) = (max_meetings.map_or(0, |most| count.saturating_sub(most)), 0);
    while beyond > 0 {
        let Some(shortest) = meetings.clone().map(|(length, _)| length).filter(|&length| length > counted_up_to).min()
        else {
            break;
        };
        let taken =
            beyond.min(meetings.clone().filter(|&(length, _)| length == shortest).map(|(_, count)| count).sum());
        total += i64::from(taken) * quanta(shortest);
        (beyond, counted_up_to) = (beyond - taken, shortest);
    }
    total
}
