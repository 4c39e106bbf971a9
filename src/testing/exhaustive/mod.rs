//! The optimum of a tiny problem, by trying everything. Shares no code with the checker or the search.

mod candidates;
mod costs;
mod fit;

use candidates::{Candidate, Starts, candidates};

use crate::model::{Event, EventIndex, Listing, Objective, Pin, Problem, Section, StudentIndex, Timetable};

/// The most timetables, valid or not, that a problem for exhaustive search may have.
const MOST_TIMETABLES: f64 = 1e6;

/// The fewest conflicts of any valid timetable whose starts are on the grid of quanta. `None` if there is none.
pub fn optimum(problem: &Problem) -> Option<u64> {
    least(problem, Objective::Conflicts, u64::MAX)
}

/// The fewest conflicts, and a timetable that has them.
pub fn best_timetable(problem: &Problem) -> Option<(u64, Timetable)> {
    let (conflicts, listing) = solve(problem, Starts::OnGrid, Objective::Conflicts, u64::MAX)?;
    let named = listing.resolve(problem);
    Some((
        conflicts,
        Timetable::new(named.sections().iter().map(|one| Section { name: None, ..one.clone() }).collect()),
    ))
}

/// The least conflicts, staff minutes or preferences of the valid timetables with at most `most_conflicts`.
pub fn least(problem: &Problem, objective: Objective, most_conflicts: u64) -> Option<u64> {
    solve(problem, Starts::OnGrid, objective, most_conflicts).map(|(score, _)| score)
}

/// As [`least`], with the timetable, and with the starts that are on an event's step but off the grid too.
/// The search never uses those, but they are valid, so no bound may exceed this.
pub fn least_off_grid(problem: &Problem, objective: Objective, most_conflicts: u64) -> Option<(u64, Listing)> {
    solve(problem, Starts::OnStep, objective, most_conflicts)
}

/// `problem` with the search's default cap written into each `max_sections` that is left out. The optimum of
/// the result is what a search of it can reach.
pub fn with_default_caps(problem: &Problem) -> Problem {
    let mut spec = problem.spec.clone();
    for (written, event) in spec.events.iter_mut().zip(&problem.events) {
        let largest = event.rooms.iter().map(|usage| usage.seats).max().unwrap_or(0).max(1);
        let fewest = (event.students.len() as u32).div_ceil(largest);
        let cap = (fewest + fewest.div_ceil(2)).max(written.min_sections).max(event.pins.len() as u32).max(1);
        written.max_sections.get_or_insert(cap);
    }
    Problem::build(spec, problem.tables.clone())
}

/// Whether exhaustive search is quick on `problem`, by a rough count of its timetables.
pub(super) fn is_small_enough(problem: &Problem) -> bool {
    let timetables = problem.event_indices().map(|index| {
        let (event, candidates) = (&problem.events[index], candidates(problem, index, Starts::OnStep).len() as f64);
        let seats = (event.students.len() as i32).max(event.spec.min_sections as i32).max(event.pins.len() as i32);
        let sections = event.spec.max_sections.map_or(seats, |most| seats.min(most as i32));
        let ways_to_join = f64::from(sections + i32::from(event.spec.waitlist)).max(1.0);
        (candidates + f64::from(event.spec.waitlist)).max(1.0).powi(sections) * ways_to_join.powi(seats - sections)
    });
    timetables.product::<f64>() <= MOST_TIMETABLES
}

fn solve(problem: &Problem, starts: Starts, objective: Objective, most_conflicts: u64) -> Option<(u64, Listing)> {
    let candidates: &Vec<_> = &problem.event_indices().map(|event| candidates(problem, event, starts)).collect();
    let (sections, waiting, conflicts) = (Vec::new(), Vec::new(), vec![0; problem.students.len()]);
    let unavoidable = unavoidable_conflicts(problem, candidates)?;
    let mut search = Exhaustive {
        problem,
        candidates,
        unavoidable,
        objective,
        most_conflicts,
        sections,
        waiting,
        conflicts,
        best: None,
    };
    let pins = problem.event_indices().flat_map(|event| problem.events[event].pins.iter().map(move |pin| (event, pin)));
    search.open_pinned(&Vec::from_iter(pins));
    search.best
}

/// For each event and student, what their best seat costs against busy time alone. `None` if someone can have none.
fn unavoidable_conflicts(problem: &Problem, candidates: &[Vec<Candidate>]) -> Option<Vec<Vec<u64>>> {
    let least = |event: &Event, candidates: &[Candidate], student: StudentIndex| {
        let busy = |at: &Candidate| problem.students[student].agenda.busy.count_all(&at.days, at.quanta.clone()).into();
        candidates.iter().map(busy).chain(event.spec.waitlist.then(|| event.waiting_cost())).min()
    };
    let events = problem.events.iter().zip(candidates);
    events.map(|(event, own)| event.students.iter().map(|&student| least(event, own, student)).collect()).collect()
}

/// A depth-first search that drops a branch once it breaks a rule for good, or costs too much. No cost ever falls.
struct Exhaustive<'a> {
    problem: &'a Problem,
    /// By event.
    candidates: &'a Vec<Vec<Candidate>>,
    /// By event, and position among its students.
    unavoidable: Vec<Vec<u64>>,
    objective: Objective,
    most_conflicts: u64,
    sections: Vec<Opened<'a>>,
    waiting: Vec<(EventIndex, StudentIndex)>,
    /// Each student's conflicts when they were last seated.
    conflicts: Vec<u64>,
    best: Option<(u64, Listing)>,
}

/// A candidate that is in the timetable.
struct Opened<'a> {
    at: &'a Candidate,
    students: Vec<StudentIndex>,
}

impl<'a> Exhaustive<'a> {
    /// Tries every candidate for each of `pins`, and then seats the students.
    fn open_pinned(&mut self, pins: &[(EventIndex, &Pin)]) {
        let [(event, pin), rest @ ..] = pins else { return self.seat(0, 0) };
        if self.sections_of(*event).any(|section| section.at.place == Some(pin.place)) {
            return self.open_pinned(rest);
        }
        for candidate in self.candidates[*event].iter().filter(|candidate| candidate.place == Some(pin.place)) {
            self.with_section(candidate, |search| search.open_pinned(rest));
        }
    }

    /// Tries every seat for the event's student at `position`, and the waiting list, and goes on from each.
    fn seat(&mut self, event: usize, position: usize) {
        let to_come = self.unavoidable[event..].iter().flatten().skip(position);
        if !self.is_promising(self.conflicts.iter().chain(to_come).sum()) {
            return;
        }
        let Some(rules) = self.problem.events.get(event) else { return self.record() };
        let index = EventIndex::new(event);
        let Some(&student) = rules.students.get(position) else { return self.fill(index, 0) };
        let go_on = |search: &mut Self| {
            let now = search.conflicts_of(student);
            let before = std::mem::replace(&mut search.conflicts[student], now);
            search.seat(event, position + 1);
            search.conflicts[student] = before;
        };
        let join = |search: &mut Self, section: usize| {
            search.sections[section].students.push(student);
            if search.may_sit(student, section) {
                go_on(search);
            }
            search.sections[section].students.pop();
        };
        let opened = self.sections.len();
        for section in 0..opened {
            if self.sections[section].at.event == index {
                join(self, section);
            }
        }
        if !rules.spec.only_pinned {
            self.candidates[index]
                .iter()
                .for_each(|candidate| self.with_section(candidate, |search| join(search, opened)));
        }
        if rules.spec.waitlist && rules.pins.iter().all(|pin| !pin.students.contains(&student)) {
            self.waiting.push((index, student));
            go_on(self);
            self.waiting.pop();
        }
    }

    /// Tries every way to add the empty sections that `min_sections` asks for, and goes on to the next event.
    fn fill(&mut self, event: EventIndex, from: usize) {
        let rules = &self.problem.events[event].spec;
        if self.sections_of(event).any(|section| section.students.len() < rules.min_students as usize) {
            return;
        }
        if self.sections_of(event).count() >= rules.min_sections as usize {
            return self.seat(event.get() + 1, 0);
        }
        for (position, candidate) in self.candidates[event].iter().enumerate().skip(from).filter(|_| !rules.only_pinned)
        {
            self.with_section(candidate, |search| search.fill(event, position + 1));
        }
    }

    /// Opens `candidate` with no students while `go_on` runs, if it fits.
    fn with_section(&mut self, candidate: &'a Candidate, go_on: impl FnOnce(&mut Self)) {
        if self.may_open(candidate) {
            self.sections.push(Opened { at: candidate, students: Vec::new() });
            if self.supplies_suffice(candidate) {
                go_on(self);
            }
            self.sections.pop();
        }
    }

    fn is_promising(&self, conflicts: u64) -> bool {
        conflicts <= self.most_conflicts && self.best.as_ref().is_none_or(|(best, _)| self.score(conflicts) < *best)
    }

    /// Keeps a whole timetable if it is the best. Teaching may have added to conflicts that were counted earlier.
    fn record(&mut self) {
        let conflicts = StudentIndex::all(self.conflicts.len()).map(|student| self.conflicts_of(student)).sum();
        if self.is_promising(conflicts) {
            let sections = self.sections.iter().enumerate();
            let meetings = sections.flat_map(|(number, one)| one.at.listed(self.problem, number, &one.students));
            self.best = Some((self.score(conflicts), Listing { meetings: meetings.collect() }));
        }
    }

    fn sections_of(&self, event: EventIndex) -> impl Iterator<Item = &Opened<'a>> {
        self.sections.iter().filter(move |section| section.at.event == event)
    }
}
