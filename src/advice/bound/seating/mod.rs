//! The sections and seats of a group of events as an integer program, whose bound no timetable can beat.
//!
//! Its variables count the sections at each time in each class of rooms, and the students who are alike at each
//! time. Every valid timetable gives a solution, so the program may leave out rules: order, `span_minutes`,
//! changeovers, teams, kept groups, and assets that several events share.

mod grid;
mod sections;
mod students;
mod teachers;

use super::lp::{self, BoundEnding, LowerBound, Program};
use super::{SeatOptions, StepBudget};
use crate::advice::domains::Time;
use crate::model::{Event, EventIndex, rank_cost};
use grid::StartGrid;

/// The most pairs of a seat and a time that are priced for one program.
const MOST_OPTIONS: usize = 3_000_000;

/// The score that is bounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Beyond what the seats' cheapest options cost.
    Conflicts,
    StaffMinutes,
    Preferences,
}

/// A score among some events.
pub struct Subproblem<'a> {
    pub goal: Goal,
    /// In order. Their times can be listed.
    pub events: &'a [EventIndex],
    /// Whether a student's sections are kept apart. Without that, the events share only rooms and teachers.
    pub with_clashes: bool,
    /// Only timetables count whose conflicts among these events exceed the cheapest options by this or less.
    pub spare_conflicts: Option<u64>,
    /// For the staff minutes, what each of the problem's events is known to need.
    pub staff_floors: &'a [u64],
    /// No higher bound is sought.
    pub ceiling: u64,
}

/// Bounds the goal of `subproblem`.
pub fn lower_bound(options: &SeatOptions, subproblem: &Subproblem, budget: &mut StepBudget) -> LowerBound {
    let pairs = size(options, subproblem.events);
    if pairs > MOST_OPTIONS {
        return LowerBound::none(BoundEnding::TooLarge);
    }
    if budget.spend(12 * pairs).is_none() {
        return LowerBound::none(BoundEnding::OutOfSteps);
    }
    let built = StartGrid::new(options, subproblem, budget).and_then(|grid| {
        let mut builder = Builder { options, subproblem, grid: &grid, program: Program::default() };
        let sections = builder.add_sections()?;
        builder.add_students(&sections, budget)?;
        if subproblem.goal == Goal::Preferences {
            builder.add_teachers(&sections)?;
        }
        Some(builder.program)
    });
    match built {
        Some(program) => lp::lower_bound(program, subproblem.ceiling, budget),
        None => LowerBound::none(if budget.left() > 0 { BoundEnding::TooLarge } else { BoundEnding::OutOfSteps }),
    }
}

/// The pairs of a seat or a room and a time among `events`, with which the program grows.
pub fn size(options: &SeatOptions, events: &[EventIndex]) -> usize {
    let of_event = |&event: &EventIndex| {
        let Event { students, rooms, teachers, .. } = &options.problem().events[event];
        (students.len() + rooms.len() + teachers.len()) * options.times(event).len()
    };
    events.iter().map(of_event).sum()
}

/// Writes the program. Events are named by their position in the group, and times by theirs on the grid.
struct Builder<'a> {
    options: &'a SeatOptions<'a>,
    subproblem: &'a Subproblem<'a>,
    grid: &'a StartGrid,
    program: Program,
}

impl<'a> Builder<'a> {
    fn members(&self) -> impl Iterator<Item = (usize, EventIndex, &'a Event)> + use<'a> {
        let (events, group) = (&self.options.problem().events, self.subproblem.events);
        group.iter().enumerate().map(move |(member, &index)| (member, index, &events[index]))
    }

    /// What each time of `member` adds to the preferences for `person`. Empty where that is nothing, or not known.
    fn rank_costs(&self, member: usize, person: &str) -> Vec<i64> {
        let (problem, event) = (self.options.problem(), self.subproblem.events[member]);
        let counts = self.subproblem.goal == Goal::Preferences && !problem.has_off_grid_starts(event);
        let wishes = counts.then(|| problem.wishes(person, &problem.events[event].spec)).flatten();
        let Some(wishes) = wishes else { return Vec::new() };
        let rank = |time: &Time| wishes.rank(problem.calendar().days[time.start.day], problem.hours(event, time.start));
        self.grid.times[member].iter().map(|time| rank_cost(rank(time)) as i64).collect()
    }
}
