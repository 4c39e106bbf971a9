//! Replacing a section's teacher by hand, or swapping two teachers.

use super::replacing::SectionEdit;
use super::{ChangeKind, PinEditor, Resource, ShownTimetable, Work, WorkChange};
use crate::model::{Section, TeacherIndex};
use crate::tui::words;

/// One teacher takes a section from another.
#[derive(Clone, Debug)]
pub struct TeacherChange {
    pub section: Section,
    pub leaving: TeacherIndex,
    pub joining: TeacherIndex,
    /// In a swap, the section that `leaving` gets from `joining`.
    pub in_return: Option<Section>,
}

impl Work {
    /// Pins `teacher` to `section`, or frees them if they are pinned.
    pub fn teacher_pin(&self, section: &Section, teacher: TeacherIndex) -> Result<WorkChange, String> {
        self.require_current()?;
        let (problem, is_pinned) =
            (self.problem(), self.shown.pin_of(section).is_some_and(|pin| pin.teachers.contains(&teacher)));
        let (name, place) = (problem.teachers[teacher].title(), words::section(problem, section));
        let label =
            if is_pinned { format!("Unpinned {name} from {place}") } else { format!("Pinned {name} to {place}") };
        let pins = PinEditor::of(problem).staff(section, teacher, Some(teacher).filter(|_| !is_pinned));
        Ok(WorkChange::new(ChangeKind::Pin, label, pins.spec))
    }
}

impl TeacherChange {
    /// A replacement by each other teacher of the event, and then each swap that their events allow.
    pub fn all(shown: &ShownTimetable, section: &Section, leaving: TeacherIndex) -> Vec<Self> {
        let events = &shown.problem.events;
        let others = events[section.event].teachers.iter().filter(|teacher| !section.teachers.contains(teacher));
        let change = |joining, in_return| Self { section: section.clone(), leaving, joining, in_return };
        let swaps = others.clone().flat_map(|&joining| {
            let may_take =
                |own: &&Section| events[own.event].teachers.contains(&leaving) && !own.teachers.contains(&leaving);
            let theirs = shown.sections_of(Resource::Teacher(joining)).filter(may_take);
            theirs.map(move |theirs| change(joining, Some(theirs.clone())))
        });
        others.map(|&joining| change(joining, None)).chain(swaps).collect()
    }

    /// The change in the conflicts of teachers who study too, or the rule that forbids it.
    pub fn verdict(&self, shown: &ShownTimetable) -> Result<i64, String> {
        let (edit, teachers) = (self.edit(shown), &shown.problem.teachers);
        edit.check()?;
        Ok(edit.conflict_change([self.leaving, self.joining].into_iter().filter_map(|own| teachers[own].student)))
    }

    /// The change, with the pins that keep the search from taking it back.
    pub fn change(&self, shown: &ShownTimetable) -> Result<WorkChange, String> {
        let problem = &*shown.problem;
        let [leaving, joining] = [self.leaving, self.joining].map(|teacher| problem.teachers[teacher].title());
        let mut label = format!("Pinned {joining} in place of {leaving} to {}", words::section(problem, &self.section));
        let mut pins = PinEditor::of(problem).staff(&self.section, self.leaving, Some(self.joining));
        if let Some(other) = &self.in_return {
            label += &format!(", and {leaving} to {}", words::section(problem, other));
            pins = pins.staff(other, self.joining, Some(self.leaving));
        }
        self.edit(shown).into_change(pins, label)
    }

    fn edit<'a>(&'a self, shown: &'a ShownTimetable) -> SectionEdit<'a> {
        let exchanged = |section: &&Section| {
            let other = |&own: &TeacherIndex| match own {
                _ if own == self.leaving => self.joining,
                _ if own == self.joining => self.leaving,
                _ => own,
            };
            let mut teachers = Vec::from_iter(section.teachers.iter().map(other));
            teachers.sort_unstable();
            Section { teachers, ..Section::clone(section) }
        };
        let old = Vec::from_iter([&self.section].into_iter().chain(&self.in_return));
        SectionEdit { shown, new: old.iter().map(exchanged).collect(), old }
    }
}
