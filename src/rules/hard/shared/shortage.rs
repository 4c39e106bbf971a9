//! Finds where meetings need more of something than there is.

use crate::model::Id;
use crate::model::words::list;
use crate::rules::hard::{Breach, Checker, breach};
use crate::rules::resolved::{ResolvedMeeting, common};

/// A meeting takes `amount` of something of which `owner` has `limit` at any time.
pub struct Demand<'a> {
    pub meeting: &'a ResolvedMeeting<'a>,
    pub owner: &'a Id,
    pub amount: u64,
    pub limit: u32,
}

/// One breach for each unbroken stretch of quanta in which demand exceeds a limit.
/// `excess` words it, from the owner, the peak demand and the limit.
pub fn shortages(checker: &Checker, mut demands: Vec<Demand>, excess: fn(&Id, u64, u32) -> String) -> Vec<Breach> {
    let (calendar, mut found) = (checker.problem.calendar(), Vec::new());
    demands.sort_by_key(|demand| (demand.owner, demand.meeting.date));
    for of_day in demands.chunk_by(|a, b| (a.owner, a.meeting.date) == (b.owner, b.meeting.date)) {
        let Demand { meeting: ResolvedMeeting { date, .. }, owner, limit, .. } = of_day[0];
        let is_over = |amount: u64| amount > limit.into();
        if !is_over(of_day.iter().map(|demand| demand.amount).sum()) {
            continue;
        }
        let mut load = vec![0; calendar.quanta_per_day() as usize];
        for Demand { meeting, amount, .. } in of_day {
            meeting.quanta.clone().for_each(|quantum| load[quantum as usize] += amount);
        }
        let mut quanta = 0..0;
        for stretch in load.chunk_by(|&a, &b| is_over(a) == is_over(b)) {
            quanta = quanta.end..quanta.end + stretch.len() as u32;
            let Some(peak) = stretch.iter().copied().max().filter(|&peak| is_over(peak)) else { continue };
            let running =
                of_day.iter().map(|demand| demand.meeting).filter(|one| !common(&one.quanta, &quanta).is_empty());
            let running = list(running.map(|one| format!("{} at {} in {}", one.event_id, one.start, one.room_id)));
            let at = format_args!("{owner} {date} {}", calendar.clock(quanta.start));
            found.push(breach(at, format!("{} ({running})", excess(owner, peak, limit))));
        }
    }
    found
}
