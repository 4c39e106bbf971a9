//! Kept groups that one event must split more finely than another has sections for.

use crate::advice::domains::{Domains, Need, Restrictions, Time, gather};
use crate::advice::{Cause, CauseKind, words};
use crate::model::EventIndex;

/// The events of a label are compared in pairs, so only so many of them.
const MOST_EVENTS: usize = 30;

/// The first pair of `events`, which keep their groups, whose common students cannot have the same ones.
pub fn mismatch(domains: &Domains, events: &[EventIndex]) -> Option<Cause> {
    let problem = domains.problem;
    let events =
        Vec::from_iter(events.iter().copied().filter(|&it| !problem.events[it].spec.waitlist).take(MOST_EVENTS));
    let of_pair = |small: EventIndex, times: &[Time], few: EventIndex| {
        let attends_both = |student: &&_| problem.events[few].students.binary_search(student).is_ok();
        let common = problem.events[small].students.iter().filter(attends_both).count() as u64;
        let largest = domains.rooms(small, Restrictions::ALL).first()?.seats;
        let groups = domains.fewest_to_seat(small, times, Need::seats(common));
        let need = Need { sections: groups, ..Need::seats(0) };
        let suffice = |times: &[Time]| domains.can_meet(few, times, Restrictions::ALL, need);
        let supply =
            domains.supply(few, &gather(domains.times(few, Restrictions::ALL), suffice), Restrictions::ALL, need);
        (!supply.meets(need)).then(|| {
            let [first, second] = [small, few].map(|event| words::label(problem, event, &[small, few]));
            let text = format!(
                "{first} and {second} keep the same groups, but {first} splits their {} into at least {groups} groups \
                 of up to {largest}, and {second} can have only {}",
                words::count(common, "common student"),
                words::count(supply.sections, "section"),
            );
            Cause::new(CauseKind::SameGroups, [small, few], text)
        })
    };
    events.iter().find_map(|&small| {
        let times = domains.times_for_counting(small);
        events.iter().filter(|&&few| few != small).find_map(|&few| of_pair(small, &times, few))
    })
}
