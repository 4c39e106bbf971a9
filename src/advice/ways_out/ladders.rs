//! Which relaxations could help against which causes.

use rustc_hash::FxHashSet;

use super::hours;
use super::loosener::Loosener;
use super::openings::Owner;
use super::relaxed::Ladder;
use crate::advice::{Cause, CauseKind};
use crate::model::{EventIndex, Problem, Timetable};

/// The steps of a ladder that count as small. Larger ones are only for problems that have no timetable.
pub const SMALL_STEPS: usize = 3;
/// The most events whose rules are relaxed.
const MOST_EVENTS: usize = 6;
/// The most rooms of one event whose hours are.
const MOST_ROOMS: usize = 3;

/// The relaxations aimed at `causes`, the smallest first.
pub fn against(problem: &Problem, timetable: Option<&Timetable>, causes: &[Cause]) -> Vec<Ladder> {
    let mut worst = Vec::from_iter(causes);
    worst.sort_by_key(|cause| std::cmp::Reverse(cause.conflicts));
    let mut seen = FxHashSet::default();
    let events = worst.iter().flat_map(|cause| &cause.events).filter(|&&event| seen.insert(event));
    let of_event = |&event: &EventIndex| {
        // More seats and sections are no use to a student for whom no time is free.
        let only_time = |cause: &Cause| matches!(cause.kind, CauseKind::AlwaysBusy | CauseKind::FullWeek);
        let wants_seats = !causes.iter().filter(|cause| cause.events.contains(&event)).all(only_time);
        let loosener = Loosener::new(problem, event);
        let seats = if wants_seats { loosener.more_seats(timetable) } else { Vec::new() };
        [seats, loosener.more_freedom(), more_time(problem, event)].into_iter().flatten()
    };
    let mut ladders: Vec<Ladder> = events.take(MOST_EVENTS).flat_map(of_event).collect();
    let mut texts = FxHashSet::default();
    ladders.retain(|ladder| ladder.first().is_some_and(|step| texts.insert(step.text.clone())));
    ladders.sort_by_key(|ladder| ladder[0].size);
    ladders
}

fn more_time(problem: &Problem, event: EventIndex) -> Vec<Ladder> {
    let rules = &problem.events[event];
    let rooms = rules.rooms.iter().filter(|usage| problem.rooms[usage.room].spec.availability != Default::default());
    let owners = (std::iter::once(Owner::Event(event)))
        .chain(rooms.take(MOST_ROOMS).map(|usage| Owner::Room(usage.room)))
        .chain(rules.assets.iter().map(|&asset| Owner::Asset(asset)));
    owners.flat_map(|owner| hours::more_time(problem, owner)).collect()
}
