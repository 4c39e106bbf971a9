//! The rules `teacher-count`, `teacher-time`, `teacher-overlap` and `teacher-load`.

use crate::model::{TeacherIndex, TeacherSpec};
use crate::search::costs::travel;
use crate::search::data::Meetings;
use crate::search::state::{Duty, SectionIndex, Staffing, State};

impl Staffing<'_> {
    /// Whether `teacher` can take a section with these `meetings`, once the duty in `without` is given up.
    pub fn can_teach(&self, teacher: TeacherIndex, meetings: &Meetings, without: Option<SectionIndex>) -> bool {
        let kept = self.duties(teacher).iter().filter(|duty| Some(duty.section) != without);
        let TeacherSpec { id: _, name: _, availability: _, max_minutes, max_sections } =
            self.data.problem.teachers[teacher].spec;
        let minutes = |meetings: &Meetings| self.data.total_minutes(meetings.event, meetings.time);
        let load = || minutes(meetings) + kept.clone().map(|duty| minutes(&duty.meetings)).sum::<u64>();
        max_sections.is_none_or(|most| kept.clone().count() < most as usize)
            && max_minutes.is_none_or(|most| load() <= most.into())
            && self.data.is_teacher_open(teacher, meetings)
            && !kept.clone().any(|duty| self.collides(duty, meetings))
    }

    /// Whether one teacher cannot have both `duty` and a section with `meetings`.
    pub fn collides(&self, duty: &Duty, meetings: &Meetings) -> bool {
        duty.meetings.overlap(meetings) > 0 || travel::between_sections(self.data, &duty.meetings, meetings) > 0
    }
}

impl State<'_> {
    /// The teachers that the open `section` still needs.
    #[inline]
    pub fn vacancies(&self, section: SectionIndex) -> usize {
        if self.data.problem.events[self.placements[section].event].teachers.is_empty() {
            return 0;
        }
        self.placements.option(section).staff as usize - self.staffing.teachers(section).len()
    }

    /// The teachers whom a pin holds in `section`.
    pub fn pinned_teachers(&self, section: SectionIndex) -> &[TeacherIndex] {
        self.placements.pin(section).map_or(&[], |pin| &pin.teachers)
    }

    /// Gives `teacher` a vacancy of `section`, if the rules allow it.
    pub fn try_assign(&mut self, teacher: TeacherIndex, section: SectionIndex) -> bool {
        let meetings = self.placements.meetings(section);
        let is_allowed = self.vacancies(section) > 0
            && self.data.problem.events[meetings.event].teachers.binary_search(&teacher).is_ok()
            && self.staffing.can_teach(teacher, &meetings, None);
        if is_allowed {
            self.assign(teacher, section);
        }
        is_allowed
    }
}
