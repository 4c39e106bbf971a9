//! The scores in the coordinator's language, for the summary of a command and for the live screen.

use super::Verdict;
use crate::model::words::{count, duration, list, number};
use crate::model::{Event, Objective, Objectives, Problem};

impl Verdict {
    /// `3 students, 3 h of clashes`, or `no clashes`. Waiting is not among them.
    pub fn clashes_in_words(&self, problem: &Problem) -> String {
        let minutes = self.quanta_clashing * u64::from(problem.calendar().quantum_minutes);
        match self.students_clashing {
            0 => "no clashes".to_owned(),
            students => format!("{}, {} of clashes", count(students, "student"), duration(minutes)),
        }
    }

    /// `2 students wait for 3 seats`, or `nobody waits`. `None` where no event has a waiting list.
    pub fn waiting_in_words(&self) -> Option<String> {
        let seats = self.waiting?;
        let wanted = if seats == self.students_waiting { "a seat".to_owned() } else { count(seats, "seat") };
        Some(match self.students_waiting {
            0 => "nobody waits".to_owned(),
            1 => format!("1 student waits for {wanted}"),
            students => format!("{} wait for {wanted}", count(students, "student")),
        })
    }

    /// `idle 2.1 h a student a week`, over the students who have an event and the weeks that have a day.
    pub fn idle_in_words(&self, problem: &Problem) -> String {
        let calendar = problem.calendar();
        let students = problem.students.iter().filter(|student| !student.events.is_empty()).count();
        let weeks = calendar.days.chunk_by(|&a, &b| calendar.week_of_date(a) == calendar.week_of_date(b)).count();
        let hours = self.comfort.students.idle as f64 * f64::from(calendar.quantum_minutes) / 60.0;
        format!("idle {:.1} h a student a week", hours / (students * weeks).max(1) as f64)
    }

    /// `310 first choices (76%), 96 second (24%), 2 later (0%)`. `None` where the problem has no preferences.
    pub fn choices_in_words(&self) -> Option<String> {
        let ranks = self.ranks.as_ref()?;
        let given = |first: u32, last: u32| ranks.range(first..=last).map(|(_, given)| given).sum::<u64>();
        let (first, second, later) = (given(0, 1), given(2, 2), given(3, u32::MAX));
        let all = first + second + later;
        let share = |part: u64| (part * 100 + all / 2) / all;
        Some(match all {
            0 => "nobody with a seat or a duty has a wish".to_owned(),
            _ => format!(
                "{} ({}%), {} second ({}%), {} later ({}%)",
                count(first, "first choice"),
                share(first),
                number(second),
                share(second),
                number(later),
                share(later)
            ),
        })
    }
}

/// Why no student is timetabled, if none is. A score of 0 then says nothing, and must not be called optimal.
pub fn why_nobody_is_timetabled(problem: &Problem) -> Option<String> {
    let reason = || match (problem.events.is_empty(), problem.students.is_empty()) {
        (true, _) => "the problem has no events".to_owned(),
        (_, true) => "the problem has no enrolments and no rosters".to_owned(),
        _ => list(problem.events.iter().filter_map(why_no_students)),
    };
    (problem.seats() == 0).then(|| match problem.events.iter().any(assigns_teachers) {
        true => "Only teachers are being assigned: no event has students".to_owned(),
        false => format!("Nobody is being timetabled: {}", reason()),
    })
}

/// Why nobody is timetabled for `event`. `None` if it has students, or sections that are there for teachers.
pub fn why_no_students(event: &Event) -> Option<String> {
    (event.students.is_empty() && !assigns_teachers(event)).then(|| match event.spec.courses.as_slice() {
        [] => format!("{} has no course and no roster", event.spec.id),
        courses => format!("nobody is enrolled in {}", list(courses)),
    })
}

fn assigns_teachers(event: &Event) -> bool {
    !event.teachers.is_empty() && (!event.pins.is_empty() || event.spec.min_sections > 0)
}

/// A warning, where the problem has preferences that `objectives` do not count.
pub fn ignored_preferences(problem: &Problem, objectives: &Objectives) -> Option<String> {
    (problem.has_preferences() && !objectives.order().contains(&Objective::Preferences)).then(|| {
        format!(
            "the problem has a preferences table, but the objectives ({objectives}) leave out `preferences`, so \
             nobody's wishes count; add it to --objectives, or to `objectives` in the config"
        )
    })
}

/// What follows "optimal" or "impossible" while so many warnings of unread input stand. Empty if none does.
pub fn proviso(omissions: usize) -> String {
    match omissions {
        0 => String::new(),
        1 => "; 1 warning about the input stands".to_owned(),
        _ => format!("; {} about the input stand", count(omissions, "warning")),
    }
}
