//! What a move by hand would do, before it is made.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::pins::Pinning;
use super::{Board, Change, Deed};
use crate::model::{Place, Problem, Section, StudentIndex, Timetable};
use crate::rules::{self, Rule, Violation};
use crate::tui::words;

/// A section on its way to another place.
#[derive(Debug)]
pub struct SectionMove {
    board: Arc<Board>,
    pub section: Section,
    /// The change in conflicts at each valid place.
    pub valid: BTreeMap<Place, i64>,
}

impl SectionMove {
    /// Finds where `section` may go.
    pub fn new(board: Arc<Board>, section: Section) -> Self {
        let (problem, length) = (&board.problem, board.problem.events[section.event].length);
        let load = load(&board, &section.students, &section);
        let cost = |place: Place| overlap(&load, place, length);
        let is_free = |place: Place| {
            let ends = [0, length - 1].map(|offset| place.at(place.start.quantum + offset));
            ends.into_iter().filter_map(|end| board.section_at(end)).all(|other| other.place == section.place)
        };
        let is_valid =
            |&place: &Place| is_free(place) && rules::relocation(problem, &board.timetable, &section, place).is_empty();
        let places = problem.places(section.event).filter(is_valid);
        let valid = places.map(|place| (place, cost(place) - cost(section.place))).collect();
        Self { board, section, valid }
    }

    /// The change in conflicts at `to`, or a rule that forbids going there.
    pub fn preview(&self, to: Place) -> Result<i64, String> {
        self.valid.get(&to).copied().ok_or_else(|| {
            let Board { problem, timetable, .. } = &*self.board;
            forbidden(&rules::relocation(problem, timetable, &self.section, to))
        })
    }

    /// The valid places other than its own, the best first.
    pub fn ranked(&self) -> Vec<Place> {
        let mut places = Vec::from_iter(self.valid.keys().copied().filter(|&place| place != self.section.place));
        places.sort_by_key(|place| self.valid[place]);
        places
    }

    /// The move, with the pin that keeps the search from taking it back.
    pub fn change(&self, to: Place) -> Result<Change, String> {
        let (problem, change) = (&self.board.problem, self.preview(to)?);
        let moved = Section { place: to, ..self.section.clone() };
        let spec = Pinning::of(problem).follow(&self.section, &moved).spec;
        let label =
            format!("Moved and pinned {} ({})", words::section(problem, &moved), words::conflict_change(change));
        let others = self.board.timetable.sections().iter().filter(|other| other.place != self.section.place);
        let timetable = Timetable::new(others.cloned().chain([moved]).collect());
        Ok(Change::new(Deed::Move, label, spec).with_timetable(problem, &timetable))
    }
}

/// A student, with any team mates, on their way to another section of the same event.
#[derive(Debug)]
pub struct StudentMove<'a> {
    board: &'a Board,
    from: &'a Section,
    /// The student first.
    pub movers: Vec<StudentIndex>,
    load: Vec<Vec<i64>>,
}

impl<'a> StudentMove<'a> {
    /// Prepares to take `student` out of `from`.
    pub fn new(board: &'a Board, student: StudentIndex, from: &'a Section) -> Self {
        let (mut movers, mut followed) = (vec![student], 0);
        while let Some(&mover) = movers.get(followed) {
            let teams = board.problem.events[from.event].teams.iter().filter(|team| team.students.contains(&mover));
            for &mate in teams.flat_map(|team| &team.students) {
                if !movers.contains(&mate) {
                    movers.push(mate);
                }
            }
            followed += 1;
        }
        Self { board, from, load: load(board, &movers, from), movers }
    }

    /// The change in conflicts in `to`, whether or not it has room.
    pub fn conflict_change(&self, to: &Section) -> i64 {
        let length = self.board.problem.events[to.event].length;
        overlap(&self.load, to.place, length) - overlap(&self.load, self.from.place, length)
    }

    /// Whether `to` lacks the seats for them.
    pub fn is_full(&self, to: &Section) -> bool {
        let seats = self.board.problem.events[to.event].room_use(to.place.room).map_or(0, |usage| usage.seats);
        to.students.len() + self.movers.len() > seats as usize
    }

    /// The first rule that the move to `to` would break.
    pub fn obstacle(&self, to: &Section) -> Option<Violation> {
        let timetable = self.timetable_after(to);
        let joined = timetable.seat_of(self.movers[0], to.event)?;
        rules::relocation(&self.board.problem, &timetable, joined, joined.place).into_iter().next()
    }

    /// The move, with the pin that keeps the search from taking it back.
    pub fn change(&self, to: &Section) -> Result<Change, String> {
        let problem = &self.board.problem;
        let spec = Pinning::of(problem).seat(&self.movers, to).spec;
        let timetable = self.timetable_after(to);
        let broken = rules::violations(&Problem::build(spec.clone(), Arc::clone(&problem.tables)), &timetable);
        if !broken.is_empty() {
            return Err(forbidden(&broken));
        }
        let team = if self.movers.len() > 1 { " and team" } else { "" };
        let (who, change) = (words::student(problem, self.movers[0]), words::conflict_change(self.conflict_change(to)));
        let place = words::place(problem, to.place);
        let label = match to == self.from {
            true => format!("Pinned {who}{team} at {place}"),
            false => format!("Moved and pinned {who}{team} to {place} ({change})"),
        };
        Ok(Change::new(Deed::Move, label, spec).with_timetable(problem, &timetable))
    }

    /// A section that the move leaves empty is closed, unless a pin or `min_sections` asks for it.
    fn timetable_after(&self, to: &Section) -> Timetable {
        let (board, event) = (self.board, to.event);
        let may_close = board.pin_of(self.from).is_none()
            && board.timetable.sections_of(event).len() > board.problem.events[event].spec.min_sections as usize;
        let mut sections = board.timetable.sections().to_vec();
        for section in sections.iter_mut().filter(|section| section.event == event) {
            section.students.retain(|student| !self.movers.contains(student));
            section.students.extend(self.movers.iter().filter(|_| section.place == to.place));
        }
        sections.retain(|section| !(may_close && section.place == self.from.place && section.students.is_empty()));
        Timetable::new(sections)
    }
}

/// For each day and quantum, the conflicts that `students` would have in a lab then, were they out of `leaving`.
fn load(board: &Board, students: &[StudentIndex], leaving: &Section) -> Vec<Vec<i64>> {
    let calendar = board.problem.calendar();
    let mut load = vec![vec![0; calendar.quanta_per_day() as usize]; calendar.days.len()];
    for &student in students {
        for day in calendar.day_indices() {
            board.problem.students[student]
                .agenda
                .busy
                .quanta_of(day)
                .for_each(|quantum| load[day][quantum as usize] += 1);
        }
        for lab in board.labs_of(student).into_iter().filter(|lab| lab.event != leaving.event) {
            board.quanta(lab).for_each(|quantum| load[lab.place.start.day][quantum as usize] += 1);
        }
    }
    load
}

fn overlap(load: &[Vec<i64>], place: Place, length: u32) -> i64 {
    load[place.start.day.get()].iter().skip(place.start.quantum as usize).take(length as usize).sum()
}

fn forbidden(broken: &[Violation]) -> String {
    let first = broken.iter().min_by_key(|violation| violation.rule != Rule::RoomSuitable);
    first.map_or_else(|| "Not a valid place".to_owned(), |first| format!("Rule {}: {}", first.rule, first.message))
}
