//! Who waits, who teaches how much, and which events have nobody.

use std::cmp::Reverse;

use super::Checked;
use crate::cli::output::Page;
use crate::model::words::{count, duration, list};
use crate::model::{Problem, Teacher};
use crate::rules::{self, TeacherLoad};

/// The most lines of one list. The timetable and the workbook have them all.
const MOST_SHOWN: usize = 8;

impl Checked {
    /// Adds those of the lists that have anything in them.
    pub fn add_people(&self, page: &mut Page, problem: &Problem) {
        let waiting = problem.event_indices().filter_map(|event| {
            let students = self.timetable.waiting(problem, event);
            let ids = list(students.iter().map(|&student| &problem.students[student].id));
            (!students.is_empty()).then(|| format!("{}: {ids}", problem.events[event].spec.id))
        });
        if self.verdict.students_waiting > 0 {
            page.shortlist("Who waits:", waiting, MOST_SHOWN);
        }
        self.add_loads(page, problem);
        let empty = problem.events.iter().filter(|_| problem.seats() > 0);
        let empty = empty.filter_map(|event| Some(format!("{}: {}", event.spec.id, rules::why_no_students(event)?)));
        page.shortlist("Nobody is timetabled for:", empty, MOST_SHOWN);
    }

    fn add_loads(&self, page: &mut Page, problem: &Problem) {
        let all = problem.teachers.iter().zip(rules::teacher_loads(problem, &self.timetable));
        let mut loads = Vec::from_iter(all.filter(|(_, load)| load.sections > 0));
        loads.sort_by_key(|(_, load)| Reverse(load.minutes));
        let heading = format!("Teaching, by {} of {}:", loads.len(), count(problem.teachers.len(), "teacher"));
        page.shortlist(heading, loads.into_iter().map(|(teacher, load)| load_in_words(teacher, load)), MOST_SHOWN);
    }
}

fn load_in_words(teacher: &Teacher, load: TeacherLoad) -> String {
    let maximums =
        [teacher.spec.max_minutes.map(duration), teacher.spec.max_sections.map(|most| count(most, "section"))];
    let maximums = list(maximums.into_iter().flatten());
    let of = if maximums.is_empty() { "" } else { ", of at most " };
    format!("{}: {} in {}{of}{maximums}", teacher.title(), duration(load.minutes), count(load.sections, "section"))
}
