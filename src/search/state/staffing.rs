//! Who teaches which section.

use super::SectionIndex;
use crate::model::TeacherIndex;
use crate::search::data::{Meetings, ProblemData};

/// A section that a teacher has.
#[derive(Clone, Copy)]
pub struct Duty<'a> {
    pub section: SectionIndex,
    pub meetings: Meetings<'a>,
}

/// The teachers of a timetable. Only open sections have any.
pub struct Staffing<'a> {
    pub data: &'a ProblemData,
    /// By section.
    teachers: Vec<Vec<TeacherIndex>>,
    /// By teacher.
    duties: Vec<Vec<Duty<'a>>>,
}

impl<'a> Staffing<'a> {
    /// Nobody teaches.
    pub fn new(data: &'a ProblemData) -> Self {
        Self { data, teachers: Vec::new(), duties: vec![Vec::new(); data.problem.teachers.len()] }
    }

    /// The teachers of `section`, in no order.
    #[inline]
    pub fn teachers(&self, section: SectionIndex) -> &[TeacherIndex] {
        &self.teachers[section]
    }

    /// The duties of `teacher`, in no order.
    pub fn duties(&self, teacher: TeacherIndex) -> &[Duty<'a>] {
        &self.duties[teacher]
    }

    /// Every teacher and section of a duty, by teacher.
    pub fn pairs(&self) -> impl Iterator<Item = (TeacherIndex, SectionIndex)> {
        TeacherIndex::all(self.duties.len())
            .flat_map(|teacher| self.duties[teacher].iter().map(move |duty| (teacher, duty.section)))
    }

    /// Makes room for so many sections in all.
    pub(super) fn grow(&mut self, sections: usize) {
        self.teachers.resize(sections, Vec::new());
    }

    pub(super) fn add(&mut self, teacher: TeacherIndex, duty: Duty<'a>) {
        self.teachers[duty.section].push(teacher);
        self.duties[teacher].push(duty);
    }

    pub(super) fn remove(&mut self, teacher: TeacherIndex, section: SectionIndex) {
        self.teachers[section].retain(|&other| other != teacher);
        self.duties[teacher].retain(|duty| duty.section != section);
    }
}
