//! Floors of the staff minutes and the preferences, among the timetables with few enough conflicts.
//!
//! Each event gets a floor of its own. Groups of events that share rooms or teachers may then need more than their
//! floors add up to, and such gains add up where the groups share no event.

use super::lp::BoundEnding;
use super::proof::heaviest_disjoint;
use super::seating::{self, Goal, Subproblem};
use super::{ProofFocus, ProofSet, SeatOptions, StepBudget, groups, prove, staff};
use crate::advice::cause::distinct;
use crate::model::{EventIndex, Problem, Section, Timetable, rank_cost};
use crate::rules;
use crate::search::Control;

/// The steps of [`preferences_floor`]: some hundredths of a second.
const QUICK_STEPS: u64 = 20_000_000;
/// The steps of [`raise`] for the conflicts, and for each floor: a few seconds in all.
const CONFLICT_STEPS: u64 = 60_000_000;
const FLOOR_STEPS: u64 = 1_500_000_000;
/// With more events, only single ones are looked at.
const MOST_GROUPED: usize = 1000;

/// No valid timetable has a lower `preferences` score. It is exact or nearly so where the sections are fixed and
/// nobody may wait. [`raise`] takes the conflicts into account.
pub fn preferences_floor(problem: &Problem) -> u64 {
    if !problem.has_preferences() {
        return 0;
    }
    let (options, control, mut floor) = (SeatOptions::new(problem), Control::default(), 0);
    let none = vec![0; problem.events.len()];
    let mut floors =
        FloorSearch::new(&options, Goal::Preferences, none, vec![u32::MAX.into(); problem.events.len()], None);
    floors.raise(&mut StepBudget::new(QUICK_STEPS, &control), &mut |raised| floor = raised);
    floor
}

/// Reports floors of `goal` that hold for the valid timetables with no more conflicts than `best`.
pub fn raise(problem: &Problem, goal: Goal, best: &Timetable, control: &Control, report: &mut dyn FnMut(u64)) {
    let (options, conflicts) = (SeatOptions::new(problem), rules::conflicts(problem, best));
    let most: u64 = conflicts.iter().map(|conflict| conflict.quanta).sum();
    let budget = &mut StepBudget::new(CONFLICT_STEPS, control);
    let proofs = prove(&options, &ProofFocus::on(&conflicts), budget, &mut |bound| bound < most);
    let is_staff = goal == Goal::StaffMinutes;
    let score = if is_staff { staff_minutes } else { preferences };
    let floor = |event| if is_staff { staff::least_minutes(&options.domains, event) } else { 0 };
    let ceiling = |event| best.sections_of(event).iter().map(|section| score(problem, section)).sum();
    let (floors, ceilings) = (problem.event_indices().map(floor), problem.event_indices().map(ceiling));
    let mut search = FloorSearch::new(&options, goal, floors.collect(), ceilings.collect(), Some((&proofs, most)));
    search.raise(&mut StepBudget::new(FLOOR_STEPS, control), report);
}

fn staff_minutes(problem: &Problem, section: &Section) -> u64 {
    let event = &problem.events[section.event];
    let staff = event.room_use(section.place.room).map_or(0, |usage| usage.staff);
    u64::from(staff) * u64::from(event.spec.minutes) * section.days.len() as u64
}

fn preferences(problem: &Problem, section: &Section) -> u64 {
    let students = section.students.iter().map(|&student| &problem.students[student].id);
    let people = students.chain(section.teachers.iter().map(|&teacher| &problem.teachers[teacher].spec.id));
    people.filter_map(|person| rules::rank_of(problem, person, section)).map(rank_cost).sum()
}

/// Raises the floor of one score.
struct FloorSearch<'a> {
    options: &'a SeatOptions<'a>,
    goal: Goal,
    /// For each event, what it is proven to need,
    floors: Vec<u64>,
    /// and what is enough.
    ceilings: Vec<u64>,
    /// What is proven of the conflicts, and the most that a timetable may have.
    conflicts: Option<(&'a ProofSet, u64)>,
    /// Groups of events, and what they are proven to need together.
    proven: Vec<(Vec<EventIndex>, u64)>,
    floor: u64,
}

impl<'a> FloorSearch<'a> {
    fn new(
        options: &'a SeatOptions<'a>,
        goal: Goal,
        floors: Vec<u64>,
        ceilings: Vec<u64>,
        conflicts: Option<(&'a ProofSet, u64)>,
    ) -> Self {
        Self { options, goal, floor: floors.iter().sum(), floors, ceilings, conflicts, proven: Vec::new() }
    }

    fn raise(&mut self, budget: &mut StepBudget, report: &mut dyn FnMut(u64)) -> Option<()> {
        report(self.floor);
        let groups = self.groups(budget);
        budget.in_rounds(groups, |events, budget| {
            let ceiling = events.iter().map(|&event| self.ceilings[event]).sum();
            if ceiling <= self.floor_of(events) {
                return Some(true);
            }
            let spare =
                |(proofs, most): (&ProofSet, u64)| (most + proofs.gains_among(events).1).saturating_sub(proofs.bound());
            let subproblem = Subproblem {
                goal: self.goal,
                events,
                with_clashes: self.goal == Goal::Preferences && self.conflicts.is_some(),
                spare_conflicts: self.conflicts.map(spare),
                staff_floors: if self.goal == Goal::StaffMinutes { &self.floors } else { &[] },
                ceiling,
            };
            let found = seating::lower_bound(self.options, &subproblem, budget);
            match events[..] {
                [event] => self.floors[event] = found.value.max(self.floors[event]),
                _ => self.proven.push((events.clone(), found.value)),
            }
            let floor = self.floor_of(&Vec::from_iter(self.options.problem().event_indices()));
            if floor > self.floor {
                self.floor = floor;
                report(floor);
            }
            Some(found.ending != BoundEnding::OutOfSteps)
        })
    }

    /// What `events` are proven to need together.
    fn floor_of(&self, events: &[EventIndex]) -> u64 {
        let alone = |events: &[EventIndex]| events.iter().map(|&event| self.floors[event]).sum::<u64>();
        let within = self.proven.iter().filter(|(group, _)| group.iter().all(|it| events.binary_search(it).is_ok()));
        let gains = Vec::from_iter(within.map(|(group, floor)| (&group[..], floor.saturating_sub(alone(group)))));
        alone(events) + heaviest_disjoint(&gains, &[]).1
    }

    /// Each event alone, and then with the events that compete with it, the smallest groups first.
    fn groups(&self, budget: &mut StepBudget) -> Vec<Vec<EventIndex>> {
        let (options, problem) = (self.options, self.options.problem());
        let unsettled = problem.event_indices().filter(|&event| self.floors[event] < self.ceilings[event]);
        let seeds = Vec::from_iter(unsettled.filter(|&event| budget.spend(1000).is_some() && options.can_list(event)));
        let mut links = Vec::new();
        for &seed in seeds.iter().filter(|_| problem.events.len() <= MOST_GROUPED) {
            if budget.spend(100_000).is_some() {
                links.push(distinct(groups::roommates(options, seed).into_iter().chain([seed])));
            }
        }
        let mut groups = groups::components(links.clone());
        match self.goal {
            Goal::Preferences if problem.events.len() <= MOST_GROUPED => {
                groups.extend(groups::components(problem.teachers.iter().map(|teacher| teacher.events.clone())));
                groups.push(problem.event_indices().collect());
                groups.iter_mut().for_each(|group| group.retain(|&event| options.can_list(event)));
            }
            _ => groups.extend(links),
        }
        let mut groups = distinct(groups.into_iter().filter(|group| group.len() > 1));
        groups.sort_by_cached_key(|group| seating::size(options, group));
        seeds.into_iter().map(|event| vec![event]).chain(groups).collect()
    }
}
