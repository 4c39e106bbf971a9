//! Moving students by hand: into a free seat, by a swap, or by a chain of moves that harms nobody.

use std::collections::VecDeque;

use super::replacing::{SectionEdit, quanta};
use super::{PinEditor, ShownTimetable, WorkChange};
use crate::model::{EventIndex, Section, StudentIndex};
use crate::rules::{self, Conflict};
use crate::tui::words;

/// Any more would not help the coordinator to choose.
const MOST_SWAPS: usize = 12;

/// A student and their team mates go to a section. Where groups are kept, they join its group in every event.
#[derive(Clone, Debug)]
pub struct SeatChange<'a> {
    /// The student first.
    pub students: Vec<StudentIndex>,
    pub to: &'a Section,
}

/// Changes of seat that are made together. The first is the one that was asked for.
#[derive(Clone, Debug)]
pub struct StudentMoves<'a> {
    shown: &'a ShownTimetable,
    pub changes: Vec<SeatChange<'a>>,
}

impl<'a> StudentMoves<'a> {
    /// The move of `student` to `to`, from their seat or from the waiting list.
    pub fn new(shown: &'a ShownTimetable, student: StudentIndex, to: &'a Section) -> Self {
        Self { shown, changes: vec![SeatChange { students: with_team(shown, student, to.event), to }] }
    }

    /// Whether the last change finds too few free seats.
    pub fn lacks_seats(&self) -> bool {
        let SeatChange { students, to } = &self.changes[self.changes.len() - 1];
        kept_with(self.shown, to).into_iter().any(|section| self.shown.free_seats(section) < students.len())
    }

    /// Says which rule forbids the moves, if one does.
    pub fn check(&self) -> Result<(), String> {
        self.edit().check()
    }

    /// The conflicts that the first student would have, and the change in those of all who move.
    pub fn outcome(&self) -> (Vec<Conflict>, i64) {
        let (edit, movers) = (self.edit(), self.changes.iter().flat_map(|change| &change.students).copied());
        (edit.conflicts_of(self.changes[0].students[0]), edit.conflict_change(movers))
    }

    /// The moves, with the pins that keep the search from taking them back.
    pub fn change(&self) -> Result<WorkChange, String> {
        let (problem, SeatChange { students, to }) = (&*self.shown.problem, &self.changes[0]);
        let (who, place) = (words::team(problem, students), words::place(problem, to));
        let effect = words::conflict_change(problem, self.outcome().1);
        let label = match self.changes.iter().skip(1).map(|other| other.students.len()).sum() {
            0 if to.students.contains(&students[0]) => format!("Pinned {who} at {place}"),
            0 => format!("Moved and pinned {who} to {place} ({effect})"),
            others => format!("Moved and pinned {who} to {place}, and {} ({effect})", words::count(others, "other")),
        };
        let seats = self.seats().into_iter();
        let pins = seats.fold(PinEditor::of(problem), |pins, (student, section)| pins.seat(&[student], section));
        self.edit().into_change(pins, label)
    }

    /// The ways to make room in a full section that harm nobody: swaps, and then the shortest other chain of moves.
    pub fn ways_to_make_room(&self) -> Vec<Self> {
        let SeatChange { students, to } = &self.changes[0];
        let vacated = self.shown.timetable.seat_of(students[0], to.event);
        let swaps = vacated.into_iter().flat_map(|vacated| self.harmless_moves(to, vacated));
        let mut ways = Vec::from_iter(swaps.take(MOST_SWAPS).filter(|swap| swap.check().is_ok()));
        ways.extend(self.shortest_chain(vacated));
        ways
    }

    /// A breadth-first search over the event's sections, to a free seat or round to the `vacated` one.
    fn shortest_chain(&self, vacated: Option<&'a Section>) -> Option<Self> {
        let first = self.changes[0].to;
        let mut unreached = Vec::from_iter(self.shown.timetable.sections_of(first.event));
        unreached.retain(|section| section.place != first.place);
        unreached.sort_by_key(|&section| Some(section) != vacated && self.shown.free_seats(section) == 0);
        let mut chains = VecDeque::from([self.clone()]);
        while let Some(chain) = chains.pop_front() {
            let from = chain.changes[chain.changes.len() - 1].to;
            // Straight back is a swap, and those are listed already.
            for to in unreached.clone().into_iter().filter(|&to| Some(to) != vacated || chain.changes.len() > 1) {
                let Some(longer) = chain.harmless_moves(from, to).next() else { continue };
                if (Some(to) == vacated || !longer.lacks_seats()) && longer.check().is_ok() {
                    return Some(longer);
                } else if Some(to) != vacated {
                    unreached.retain(|section| section.place != to.place);
                    chains.push_back(longer);
                }
            }
        }
        None
    }

    /// These moves and one more from `from` to `to`, for each student or team of the right size whom it does not harm.
    fn harmless_moves(&self, from: &'a Section, to: &'a Section) -> impl Iterator<Item = Self> {
        let (shown, targets) = (self.shown, kept_with(self.shown, to));
        let is_unharmed = move |&student: &StudentIndex| {
            let (person, now) = (&shown.problem.students[student], quanta(shown.conflicts_of(student)));
            let mut attended = shown.attended_by(student);
            // The first test is a quick lower bound on the conflicts there.
            i64::from(person.agenda.busy.count_all(&to.days, shown.quanta(to))) <= now
                && attended.iter_mut().all(|seat| {
                    let Some(&target) = targets.iter().find(|target| target.event == seat.event) else { return true };
                    let (old, rank) =
                        (std::mem::replace(seat, target), |own| rules::rank_of(&shown.problem, &person.id, own));
                    !shown.is_pinned_in(student, old) && rank(target) <= rank(old)
                })
                && quanta(&rules::student_conflicts(&shown.problem, student, &attended, &shown.taught_by(student)))
                    <= now
        };
        from.students.iter().filter_map(move |&student| {
            let students = with_team(shown, student, from.event);
            let fits = students.len() == self.changes[0].students.len() && students.iter().min() == Some(&student);
            (fits && students.iter().all(&is_unharmed)).then(|| Self {
                shown,
                changes: self.changes.iter().cloned().chain([SeatChange { students, to }]).collect(),
            })
        })
    }

    /// Each new seat. In a kept group's other events, only those who have a seat move.
    fn seats(&self) -> Vec<(StudentIndex, &'a Section)> {
        let mut seats = Vec::new();
        for SeatChange { students, to } in &self.changes {
            for section in kept_with(self.shown, to) {
                let moves = |&&student: &&StudentIndex| {
                    section.event == to.event || self.shown.timetable.seat_of(student, section.event).is_some()
                };
                seats.extend(students.iter().filter(moves).map(|&student| (student, section)));
            }
        }
        seats
    }

    /// A section that the moves leave empty is closed, unless a pin or `min_sections` asks for it.
    fn edit(&self) -> SectionEdit<'a> {
        let (shown, seats) = (self.shown, self.seats());
        let left = seats.iter().filter_map(|&(student, to)| shown.timetable.seat_of(student, to.event));
        let mut old = Vec::from_iter(left.chain(seats.iter().map(|&(_, to)| to)));
        old.sort_by_key(|section| section.place);
        old.dedup_by_key(|section| section.place);
        let after = |&section: &&Section| {
            let in_event = seats.iter().filter(|(_, to)| to.event == section.event);
            let mut students = section.students.clone();
            students.retain(|student| in_event.clone().all(|(mover, _)| mover != student));
            students.extend(in_event.filter(|(_, to)| to.place == section.place).map(|&(mover, _)| mover));
            students.sort_unstable();
            let fewest = shown.problem.events[section.event].spec.min_sections as usize;
            let may_close =
                shown.pin_of(section).is_none() && shown.timetable.sections_of(section.event).len() > fewest;
            (!students.is_empty() || !may_close).then(|| Section { students, ..section.clone() })
        };
        SectionEdit { shown, new: old.iter().filter_map(after).collect(), old }
    }
}

/// `event`, and the others that keep its groups.
fn events_kept_with(shown: &ShownTimetable, event: EventIndex) -> Vec<EventIndex> {
    shown.problem.kept_groups.iter().find(|events| events.contains(&event)).cloned().unwrap_or_else(|| vec![event])
}

/// `section`, and the sections of its group in the events that keep its groups.
pub fn kept_with<'a>(shown: &'a ShownTimetable, section: &'a Section) -> Vec<&'a Section> {
    let of_event = |event| match event == section.event {
        true => Some(section),
        false => section.students.iter().find_map(|&student| shown.timetable.seat_of(student, event)),
    };
    events_kept_with(shown, section.event).into_iter().filter_map(of_event).collect()
}

/// `student`, and those whom teams tie to them in `event`. A member who waits is tied to none who has a seat.
fn with_team(shown: &ShownTimetable, student: StudentIndex, event: EventIndex) -> Vec<StudentIndex> {
    let (mut team, mut followed, events) = (vec![student], 0, events_kept_with(shown, event));
    let has_seat = |student| shown.timetable.seat_of(student, event).is_some();
    while let Some(&member) = team.get(followed).filter(|&&member| has_seat(member)) {
        let teams = events.iter().flat_map(|&event| &shown.problem.events[event].teams);
        for &mate in teams.filter(|own| own.students.contains(&member)).flat_map(|own| &own.students) {
            if !team.contains(&mate) && has_seat(mate) {
                team.push(mate);
            }
        }
        followed += 1;
    }
    team
}
