//! A line for each objective: first in the coordinator's words, then its score beside what is proven of it.

use super::{Checked, Proofs};
use crate::cli::output::Page;
use crate::model::Problem;
use crate::model::words::{count, duration, number};
use crate::rules::{self, ComfortCounts, ComfortTerms, WhoMoved};

impl Checked {
    /// Adds the scores to `page`.
    pub fn add_figures(&self, page: &mut Page, problem: &Problem, proofs: Option<Proofs>) {
        match rules::why_nobody_is_timetabled(problem) {
            Some(why) => page.line(format_args!("{why}.")),
            None => page.figure("Conflicts", self.conflicts(problem, proofs)),
        }
        if let Some(moved) = &self.moved {
            page.figure("Changes", changes(problem, moved));
        }
        if self.verdict.sections == 0 {
            return;
        }
        page.figure("Staff", self.staff(problem, proofs));
        if let Some((choices, score)) = self.verdict.choices_in_words().zip(self.verdict.preferences) {
            let proof = proofs.and_then(|proofs| beside_floor(score, proofs.preferences, number, proofs));
            let proof = proof.map_or(String::new(), |proof| format!(", {proof}"));
            page.figure("Preferences", format_args!("{choices} (score {}{proof})", number(score)));
        }
        if let comfort @ [_, ..] = self.comfort(problem).as_slice() {
            page.figure(
                "Comfort",
                format_args!("{} (discomfort {})", comfort.join(", "), number(self.verdict.discomfort)),
            );
        }
    }

    fn conflicts(&self, problem: &Problem, proofs: Option<Proofs>) -> String {
        let waiting = self.verdict.waiting_in_words().map_or(String::new(), |waiting| format!("; {waiting}"));
        let proof = proofs.map_or(String::new(), |proofs| match proofs.conflicts {
            bound if bound == self.verdict.conflicts => {
                format!(", proven optimal: no timetable has fewer{}", rules::proviso(proofs.omissions))
            }
            bound => format!(", lower bound {}; not proven optimal", number(bound)),
        });
        format!("{}{waiting} (score {}{proof})", self.verdict.clashes_in_words(problem), number(self.verdict.conflicts))
    }

    fn staff(&self, problem: &Problem, proofs: Option<Proofs>) -> String {
        let (minutes, sections) = (self.verdict.staff_minutes, count(self.verdict.sections, "section"));
        let Ok(minutes) = u64::try_from(minutes) else { return format!("{minutes} min in {sections}") };
        let proofs = proofs.filter(|_| problem.seats() > 0 || !problem.teachers.is_empty());
        let proof = proofs.and_then(|proofs| beside_floor(minutes, proofs.staff_minutes, duration, proofs));
        format!("{} in {sections}{}", duration(minutes), proof.map_or(String::new(), |proof| format!(" ({proof})")))
    }

    fn comfort(&self, problem: &Problem) -> Vec<String> {
        let ComfortCounts { students, staff_idle, setup, uneven } = self.verdict.comfort;
        let ComfortTerms { lone_day, late, long_run, idle: _ } = students;
        let time = |quanta: u64| duration(quanta * u64::from(problem.calendar().quantum_minutes));
        let of_students = [
            self.verdict.idle_in_words(problem),
            count(lone_day, "lone day"),
            format!("{} late", time(late)),
            format!("{} in long runs", time(long_run)),
        ];
        let others = [
            staff_idle.map(|quanta| format!("staff idle {}", time(quanta))),
            setup.map(|times| count(times, "room setup")),
            uneven.map(|students| format!("sections uneven by {}", count(students, "student"))),
        ];
        of_students.into_iter().filter(|_| problem.seats() > 0).chain(others.into_iter().flatten()).collect()
    }
}

/// `optimal` or `floor 388 h`. Nothing where no floor is known.
fn beside_floor(score: u64, floor: u64, in_words: fn(u64) -> String, proofs: Proofs) -> Option<String> {
    match score == floor {
        true => Some(format!("optimal{}", rules::proviso(proofs.omissions))),
        false => (floor > 0).then(|| format!("floor {}", in_words(floor))),
    }
}

fn changes(problem: &Problem, moved: &WhoMoved) -> String {
    let (changes, seats) = (number(moved.students.len()), count(problem.seats(), "seat"));
    let mut parts = vec![format!("{changes} of {seats}, moving {}", count(moved.students_moved(), "student"))];
    if !moved.admitted.is_empty() {
        parts.push(format!("{} newly given", count(moved.admitted.len(), "seat")));
    }
    if !problem.teachers.is_empty() {
        let teachers = moved.teachers.chunk_by(|one, next| one.person == next.person).count();
        parts.push(format!("{} with other sections", count(teachers, "teacher")));
    }
    parts.join("; ")
}
