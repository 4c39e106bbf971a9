//! A student whose events do not fit their free time, wherever the sections are.

use super::choices::Choice;
use super::{Choices, Effort, Ground, Proof, Seat, plan};
use crate::model::{StudentIndex, TimeSet};

/// The steps that one search for a plan may take.
const STEPS: u64 = 300_000;
/// Only a student's tightest events are planned together, which also keeps the recursion shallow.
const MOST_EVENTS: usize = 16;

/// What `student` cannot avoid even with a section of each event at any start they like.
pub fn proof(choices: &Choices, student: StudentIndex, effort: &mut Effort) -> Option<Proof> {
    let events = &choices.problem().students[student].events;
    if events.len() < 2 {
        return None;
    }
    effort.spend(events.iter().map(|&event| 4 * choices.starts(event).len()).sum())?;
    let mut wants: Vec<(Seat, Vec<Choice>)> =
        events.iter().map(|&event| Seat { event, student }).map(|seat| (seat, choices.of(seat))).collect();
    wants.sort_by_key(|(_, list)| list.partition_point(|choice| choice.extra == 0));
    let (seats, lists): (Vec<Seat>, Vec<Vec<Choice>>) = wants.into_iter().unzip();
    if events.len() <= MOST_EVENTS && cost(&lists, 0, effort) == Some(0) {
        return None;
    }
    let proofs = [by_volume(choices, &seats), by_planning(&seats, &lists, effort)];
    proofs.into_iter().flatten().max_by_key(|proof| proof.gain)
}

/// Plans ever more of the events until that takes too long, and then leaves out those that make no difference.
fn by_planning(seats: &[Seat], lists: &[Vec<Choice>], effort: &mut Effort) -> Option<Proof> {
    let (mut gain, mut needed) = (0, 0);
    for count in 2..=lists.len().min(MOST_EVENTS) {
        let Some(cost) = cost(&lists[..count], gain, effort) else { break };
        if cost > gain {
            (gain, needed) = (cost, count);
        }
    }
    let (mut seats, mut lists) = (seats[..needed].to_vec(), lists[..needed].to_vec());
    for position in (0..needed).rev() {
        let list = lists.remove(position);
        if cost(&lists, 0, effort) == Some(gain) {
            seats.remove(position);
        } else {
            lists.insert(position, list);
        }
    }
    Proof::new(Ground::OneStudent, seats, gain)
}

/// Each quantum of lab beyond the free time in which the labs may run is a conflict.
fn by_volume(choices: &Choices, seats: &[Seat]) -> Option<Proof> {
    let problem = choices.problem();
    let (mut reach, mut beyond_floors) = (TimeSet::empty(problem.calendar()), 0);
    for &seat in seats {
        let length = problem.events[seat.event].length;
        choices.starts(seat.event).iter().for_each(|start| reach.insert(start.day, start.quanta(length)));
        beyond_floors += u64::from(length - choices.least(seat));
    }
    let all = reach.size();
    reach.intersect(&problem.students[seats.first()?.student].busy);
    let free = u64::from(all - reach.size());
    Proof::new(Ground::OneStudent, seats.iter().copied(), beyond_floors.saturating_sub(free))
}

fn cost(lists: &[Vec<Choice>], at_least: u64, effort: &mut Effort) -> Option<u64> {
    Some(effort.share(STEPS, |effort| plan::cheapest(lists, |_, _| true, at_least, effort)).ok()??.cost)
}
