//! The scores in the coordinator's language, for the summary of a command and for the live screen.

use super::Verdict;
use crate::model::Problem;
use crate::model::words::{count, duration, number};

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
