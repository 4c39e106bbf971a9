//! How much each teacher teaches.

use crate::model::{Problem, Timetable};

/// What one teacher teaches over the whole calendar.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TeacherLoad {
    pub sections: u32,
    pub meetings: u32,
    pub minutes: u64,
}

/// The load of each teacher, by `TeacherIndex`.
pub fn teacher_loads(problem: &Problem, timetable: &Timetable) -> Vec<TeacherLoad> {
    let mut loads = vec![TeacherLoad::default(); problem.teachers.len()];
    for section in timetable.sections() {
        for &teacher in &section.teachers {
            let load = &mut loads[teacher];
            load.sections += 1;
            load.meetings += section.days.len() as u32;
            load.minutes += section.days.len() as u64 * u64::from(problem.events[section.event].spec.minutes);
        }
    }
    loads
}
