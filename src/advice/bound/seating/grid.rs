//! The times that the program needs, and the moments at which sections at those times meet each other.
//!
//! Where lengths, opening hours and lectures all keep to a coarser grid than the quanta, such as whole hours, only
//! the starts on that grid are needed. Pick one offset at random, and round every start of a timetable up or down to
//! the grid by it. No two sections come to overlap that did not, and on average the conflicts stay the same. So some
//! offset gives a solution on the grid that is no worse.

use std::collections::BTreeMap;

use super::{Goal, Subproblem};
use crate::advice::bound::lp::gcd;
use crate::advice::bound::{SeatOptions, StepBudget};
use crate::advice::domains::Time;
use crate::model::{EventIndex, Slot};

/// The most pairs of a moment and a time.
const MOST_RUNNING: usize = 1_000_000;

/// The times of a group of events, on the coarsest grid that loses nothing.
pub struct StartGrid {
    /// For each event of the group, in order.
    pub times: Vec<Vec<Time>>,
    pub moments: Vec<Moment>,
}

/// The quanta in which the same times run.
pub struct Moment {
    pub quanta: i64,
    /// For each event of the group, the positions of those times.
    pub running: Vec<Vec<usize>>,
}

impl StartGrid {
    /// `None` if it would be too large, or the budget ends.
    pub fn new(options: &SeatOptions, subproblem: &Subproblem, budget: &mut StepBudget) -> Option<Self> {
        let (problem, events) = (options.problem(), subproblem.events);
        let lengths = events.iter().map(|&event| u64::from(problem.events[event].length));
        // A rank does not change evenly between two starts, as the conflicts do.
        let coarsest = if subproblem.goal == Goal::Preferences { 1 } else { lengths.fold(0, gcd) as u32 };
        let mut steps = (2..=coarsest).rev().filter(|&step| coarsest.is_multiple_of(step));
        let step = steps.find(|&step| events.iter().all(|&it| can_round(options, it, step, budget))).unwrap_or(1);
        let on_grid = |&event: &EventIndex| {
            Vec::from_iter(options.times(event).iter().copied().filter(|time| time.start.quantum.is_multiple_of(step)))
        };
        let times = Vec::from_iter(events.iter().map(on_grid));
        Some(Self { moments: moments(options, events, &times, step, budget)?, times })
    }
}

/// Whether each start of `event` can be rounded both ways to a multiple of `step`, at no higher cost on average.
fn can_round(options: &SeatOptions, event: EventIndex, step: u32, budget: &mut StepBudget) -> bool {
    let (rules, times) = (&options.problem().events[event], options.times(event));
    let can_round_time = |&time: &Time| {
        let past = time.start.quantum % step;
        let neighbour = |quantum| {
            let key = (Slot { quantum, ..time.start }, time.choice);
            let found = times[times.binary_search_by_key(&key, |other| (other.start, other.choice)).ok()?];
            found.has_rooms_of(time).then_some(found)
        };
        let (down, up) = (neighbour(time.start.quantum - past)?, neighbour(time.start.quantum - past + step)?);
        budget.spend(3 * rules.students.len())?;
        let mut costs =
            options.seats(event).map(|seat| [down, time, up].map(|time| options.cost(seat, time).map(u64::from)));
        let (past, step) = (u64::from(past), u64::from(step));
        let is_even = costs.all(|costs| match costs {
            [Some(down), Some(own), Some(up)] => (step - past) * down + past * up <= step * own,
            [_, own, _] => own.is_none(),
        });
        is_even.then_some(())
    };
    let mut off_grid = times.iter().filter(|time| !time.start.quantum.is_multiple_of(step));
    rules.pins.iter().all(|pin| pin.place.start.quantum.is_multiple_of(step))
        && off_grid.try_for_each(can_round_time).is_some()
}

/// Days that no choice of days tells apart are looked at once, so that a series is never expanded.
fn moments(
    options: &SeatOptions,
    events: &[EventIndex],
    times: &[Vec<Time>],
    step: u32,
    budget: &mut StepBudget,
) -> Option<Vec<Moment>> {
    let problem = options.problem();
    let mut positions: BTreeMap<(usize, u32), Vec<usize>> = BTreeMap::new();
    for (member, times) in times.iter().enumerate() {
        times.iter().enumerate().for_each(|(at, time)| positions.entry((member, time.choice)).or_default().push(at));
    }
    let mut choices_on = vec![Vec::new(); problem.calendar().days.len()];
    for &(member, choice) in positions.keys() {
        let days = &problem.events[events[member]].day_choices[choice as usize];
        days.iter().for_each(|&day| choices_on[day].push((member, choice)));
    }
    choices_on.sort_unstable();
    let (mut quanta_of, mut pairs) = (BTreeMap::<Vec<Vec<usize>>, i64>::new(), 0);
    for days in choices_on.chunk_by(|one, next| one == next) {
        let mut by_quantum: BTreeMap<u32, Vec<Vec<usize>>> = BTreeMap::new();
        for &(member, choice) in &days[0] {
            let (event, positions) = (&problem.events[events[member]], &positions[&(member, choice)]);
            let added = positions.len() * (event.length / step) as usize;
            pairs += added;
            budget.spend(10 * added).filter(|()| pairs <= MOST_RUNNING)?;
            for &at in positions {
                for quantum in times[member][at].quanta(event).step_by(step as usize) {
                    by_quantum.entry(quantum).or_insert_with(|| vec![Vec::new(); events.len()])[member].push(at);
                }
            }
        }
        for running in by_quantum.into_values() {
            *quanta_of.entry(running).or_default() += days.len() as i64 * i64::from(step);
        }
    }
    Some(quanta_of.into_iter().map(|(running, quanta)| Moment { quanta, running }).collect())
}
