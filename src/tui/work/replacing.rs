//! What all moves by hand share: a few sections are replaced, which is checked, priced and pinned.

use super::{ChangeKind, PinEditor, Resource, ShownTimetable, WorkChange};
use crate::model::{Section, StudentIndex, Timetable};
use crate::rules::{self, Conflict, Rule, Violation};

/// The sections of the shown timetable that go, and those that come in their place.
#[derive(Debug)]
pub struct SectionEdit<'a> {
    pub shown: &'a ShownTimetable,
    pub old: Vec<&'a Section>,
    pub new: Vec<Section>,
}

impl SectionEdit<'_> {
    /// Says which rule forbids it, if one does.
    pub fn check(&self) -> Result<(), String> {
        refusal(&rules::replacement(&self.shown.problem, &self.shown.timetable, &self.old, &self.new))
    }

    /// The conflicts that `student` would have afterwards.
    pub fn conflicts_of(&self, student: StudentIndex) -> Vec<Conflict> {
        let (shown, teacher) = (self.shown, self.shown.problem.students[student].teacher);
        let stays = |section: &&Section| self.old.iter().all(|old| old.place != section.place);
        let attended = self.new.iter().filter(|section| section.students.contains(&student));
        let attended = Vec::from_iter(shown.attended_by(student).into_iter().filter(stays).chain(attended));
        let taught = self.new.iter().filter(|section| teacher.is_some_and(|own| section.teachers.contains(&own)));
        let taught = Vec::from_iter(shown.taught_by(student).into_iter().filter(stays).chain(taught));
        rules::student_conflicts(&shown.problem, student, &attended, &taught)
    }

    /// The change in the conflicts of `students`.
    pub fn conflict_change(&self, students: impl IntoIterator<Item = StudentIndex>) -> i64 {
        let change = |student| quanta(&self.conflicts_of(student)) - quanta(self.shown.conflicts_of(student));
        students.into_iter().map(change).sum()
    }

    /// The change in the conflicts of everyone who sits in or teaches the sections.
    pub fn total_conflict_change(&self) -> i64 {
        let mut people = Vec::new();
        for section in self.old.iter().copied().chain(&self.new) {
            let teachers = section.teachers.iter().filter_map(|&teacher| self.shown.problem.teachers[teacher].student);
            people.extend(section.students.iter().copied().chain(teachers));
        }
        people.sort_unstable();
        people.dedup();
        self.conflict_change(people)
    }

    /// The edit as a change of the work, with `pins` that keep the search from taking it back.
    pub fn into_change(self, pins: PinEditor, label: String) -> Result<WorkChange, String> {
        self.check()?;
        let others = self.shown.timetable.sections().iter().filter(|other| !self.old.contains(other));
        let timetable = Timetable::new(others.cloned().chain(self.new).collect());
        Ok(WorkChange::new(ChangeKind::Move, label, pins.spec).with_timetable(&self.shown.problem, &timetable))
    }
}

impl ShownTimetable {
    /// Whether `resource` has no section but `except` at any meeting of `section`.
    pub(super) fn is_free_for(&self, resource: Resource, section: &Section, except: &Section) -> bool {
        let own = self.quanta(section);
        !self.sections_of(resource).filter(|other| other.place != except.place).any(|other| {
            let theirs = self.quanta(other);
            own.start < theirs.end && theirs.start < own.end && other.days.shared_with(&section.days).next().is_some()
        })
    }
}

/// What `conflicts` add to the score.
pub fn quanta(conflicts: &[Conflict]) -> i64 {
    conflicts.iter().map(|conflict| conflict.quanta as i64).sum()
}

fn refusal(broken: &[Violation]) -> Result<(), String> {
    let first = broken.iter().min_by_key(|violation| violation.rule != Rule::RoomSuitable);
    first.map_or(Ok(()), |first| Err(format!("Rule {}: {}", first.rule, first.message)))
}
