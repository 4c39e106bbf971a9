//! The `comfort` score.

use std::ops::AddAssign;

use serde::Serialize;

use super::sheet::Entry;
use crate::model::{Clock, Comfort, DayIndex, Problem, Student, StudentIndex, Timetable};

/// The four comfort terms, unweighted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct ComfortTerms {
    /// Days with one section and no busy time.
    pub lone_day: u64,
    /// Lab quanta from `late_from` on.
    pub late: u64,
    /// Quanta beyond `longest_run_minutes` in an unbroken run of labs and busy time.
    pub long_run: u64,
    /// Free quanta between a day's first and last commitment.
    pub idle: u64,
}

impl ComfortTerms {
    /// The weighted sum.
    pub fn discomfort(&self, weights: &Comfort) -> u64 {
        let terms = [
            (self.lone_day, weights.lone_day),
            (self.late, weights.late),
            (self.long_run, weights.long_run),
            (self.idle, weights.idle),
        ];
        terms.into_iter().map(|(count, weight)| count * u64::from(weight)).sum()
    }
}

impl AddAssign for ComfortTerms {
    fn add_assign(&mut self, other: Self) {
        self.lone_day += other.lone_day;
        self.late += other.late;
        self.long_run += other.long_run;
        self.idle += other.idle;
    }
}

/// The comfort terms of one student's day.
pub fn day_comfort(problem: &Problem, timetable: &Timetable, student: StudentIndex, day: DayIndex) -> ComfortTerms {
    let seats = problem.students[student].events.iter().filter_map(|&event| timetable.seat_of(student, event));
    let labs = seats.filter(|seat| seat.place.start.day == day).map(|seat| problem.hours(seat.event, seat.place.start));
    of_day(problem, &problem.students[student], day, labs, &mut Vec::new())
}

/// The terms over all of a student's days. Only those who have an event count. `diary` is in time order.
pub(super) fn of_student(problem: &Problem, student: &Student, mut diary: &[&Entry]) -> ComfortTerms {
    let (mut terms, mut taken) = (ComfortTerms::default(), Vec::new());
    if student.events.is_empty() {
        return terms;
    }
    for day in problem.calendar().day_indices() {
        let so_far;
        (so_far, diary) = diary.split_at(diary.partition_point(|entry| entry.date <= problem.calendar().days[day]));
        let labs = so_far.iter().filter(|entry| entry.day == Some(day) && entry.event.is_some());
        terms += of_day(problem, student, day, labs.map(|entry| (entry.start, entry.end)), &mut taken);
    }
    terms
}

/// Works in the minutes at which quanta begin, so that a lab off the grid still has a score.
/// `taken` is only room to work in.
fn of_day(
    problem: &Problem,
    student: &Student,
    day: DayIndex,
    labs: impl Iterator<Item = (Clock, Clock)> + Clone,
    taken: &mut Vec<u32>,
) -> ComfortTerms {
    let (calendar, comfort) = (problem.calendar(), &problem.spec.comfort);
    let quantum = calendar.quantum_minutes;
    taken.clear();
    taken.extend(labs.clone().flat_map(|(start, end)| (start.minutes()..end.minutes()).step_by(quantum as usize)));
    into_set(taken);
    let late = taken.iter().filter(|&&minute| minute >= comfort.late_from.minutes()).count() as u64;

    let in_labs = taken.len();
    taken.extend(student.agenda.busy.quanta_of(day).map(|busy| calendar.clock(busy).minutes()));
    let lone_day = u64::from(labs.count() == 1 && taken.len() == in_labs);
    into_set(taken);

    let (Some(&first), Some(&last)) = (taken.first(), taken.last()) else {
        return ComfortTerms { lone_day, ..ComfortTerms::default() };
    };
    taken.retain(|minute| (minute - first).is_multiple_of(quantum));
    let longest = (comfort.longest_run_minutes / quantum) as usize;
    let runs = taken.chunk_by(|a, b| a + quantum == *b);
    let long_run = runs.map(|run| run.len().saturating_sub(longest) as u64).sum();
    let idle = u64::from((last - first) / quantum + 1) - taken.len() as u64;
    ComfortTerms { lone_day, late, long_run, idle }
}

fn into_set(minutes: &mut Vec<u32>) {
    minutes.sort_unstable();
    minutes.dedup();
}
