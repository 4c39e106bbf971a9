//! The `comfort` score.

use std::ops::{AddAssign, Range};

use serde::Serialize;

use super::diary::Diary;
use super::resolved::{Resolved, ResolvedMeeting, sorted};
use crate::model::{Clock, Comfort, DayIndex, Problem, Student, StudentIndex, Timetable};

/// The comfort terms of students' days, unweighted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct ComfortTerms {
    /// Days with one meeting and no busy time.
    pub lone_day: u64,
    /// Lab quanta from `late_from` on.
    pub late: u64,
    /// Quanta beyond `longest_run_minutes` in an unbroken run of labs and busy time.
    pub long_run: u64,
    /// Free quanta between a day's first and last commitment.
    pub idle: u64,
}

/// Every comfort term, unweighted. One that is `None` has no weight, and is not counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct ComfortCounts {
    #[serde(flatten)]
    pub students: ComfortTerms,
    /// Quanta with no meeting within the day of each teacher, and of each event that names none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub staff_idle: Option<u64>,
    /// The times that a room's next meeting of the day is of another event.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub setup: Option<u64>,
    /// For each event, the students of its largest section less those of its smallest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uneven: Option<u64>,
}

impl ComfortCounts {
    pub(super) fn of(timetable: &Resolved, diaries: &[Diary]) -> Self {
        let weights = &timetable.problem.spec.comfort;
        let meetings = || timetable.meetings.iter().filter(|meeting| meeting.event.is_some());
        let mut students = ComfortTerms::default();
        diaries.iter().filter(|diary| !diary.student.events.is_empty()).for_each(|diary| students += of_student(diary));
        Self {
            students,
            staff_idle: (weights.staff_idle > 0).then(|| staff_idle(timetable.problem, meetings())),
            setup: (weights.setup > 0).then(|| setup(meetings())),
            uneven: (weights.uneven > 0).then(|| uneven(meetings())),
        }
    }

    /// The weighted sum.
    pub fn discomfort(&self, weights: &Comfort) -> u64 {
        let Self { students: ComfortTerms { lone_day, late, long_run, idle }, staff_idle, setup, uneven } = *self;
        let terms = [
            (lone_day, weights.lone_day),
            (late, weights.late),
            (long_run, weights.long_run),
            (idle, weights.idle),
            (staff_idle.unwrap_or(0), weights.staff_idle),
            (setup.unwrap_or(0), weights.setup),
            (uneven.unwrap_or(0), weights.uneven),
        ];
        terms.into_iter().map(|(count, weight)| count * u64::from(weight)).sum()
    }
}

impl AddAssign for ComfortTerms {
    fn add_assign(&mut self, Self { lone_day, late, long_run, idle }: Self) {
        self.lone_day += lone_day;
        self.late += late;
        self.long_run += long_run;
        self.idle += idle;
    }
}

/// The comfort terms of one student's day.
pub fn day_comfort(problem: &Problem, timetable: &Timetable, student: StudentIndex, day: DayIndex) -> ComfortTerms {
    let seats = problem.students[student].events.iter().filter_map(|&event| timetable.seat_of(student, event));
    let labs = seats.filter(|seat| seat.days.has(day)).map(|seat| problem.hours(seat.event, seat.place.start));
    of_day(problem, &problem.students[student], day, labs, &mut Vec::new())
}

/// Visits only the days on which the student has a lab or is busy.
fn of_student(diary: &Diary) -> ComfortTerms {
    let Diary { problem, student, .. } = *diary;
    let labs = Vec::from_iter(diary.labs().filter_map(|lab| Some((lab.day?, (lab.start, lab.end)))));
    let busy_days = student.agenda.commitments.iter().map(|&position| problem.commitments[position as usize].day);
    let mut days = sorted(busy_days.chain(labs.iter().map(|&(day, _)| day)));
    days.dedup();
    let (mut terms, mut later, mut runs) = (ComfortTerms::default(), labs.as_slice(), Vec::new());
    for day in days {
        let that_day;
        (that_day, later) = later.split_at(later.partition_point(|lab| lab.0 == day));
        terms += of_day(problem, student, day, that_day.iter().map(|&(_, hours)| hours), &mut runs);
    }
    terms
}

/// Works in minutes, so that a lab off the grid still has a score: it takes whole quanta from its own start.
/// Only what is in step with the day's first commitment fills the day. `runs` is a buffer.
fn of_day(
    problem: &Problem,
    student: &Student,
    day: DayIndex,
    labs: impl Iterator<Item = (Clock, Clock)> + Clone,
    runs: &mut Vec<Range<u32>>,
) -> ComfortTerms {
    let (calendar, comfort) = (problem.calendar(), &problem.spec.comfort);
    let quantum = calendar.quantum_minutes;
    let quanta = |run: &Range<u32>| (run.end - run.start) / quantum;
    runs.clear();
    let lasting = labs.clone().map(|(start, end)| (start.minutes(), end.minutes())).filter(|(start, end)| start < end);
    runs.extend(lasting.map(|(start, end)| start..start + (end - start).next_multiple_of(quantum)));
    join(runs, quantum);
    let late = runs
        .iter()
        .map(|run| quanta(run).min(run.end.saturating_sub(comfort.late_from.minutes()) / quantum))
        .sum::<u32>();

    let (lab_runs, minute) = (runs.len(), |busy: u32| calendar.opens.minutes() + busy * quantum);
    runs.extend(bit_runs(student.agenda.busy.day_words(day)).map(|busy| minute(busy.start)..minute(busy.end)));
    let lone_day = u64::from(runs.len() == lab_runs && labs.count() == 1);
    join(runs, quantum);

    let (first, end) =
        (runs.iter().map(|run| run.start).min().unwrap_or(0), runs.iter().map(|run| run.end).max().unwrap_or(0));
    let lengths = runs.iter().filter(|run| run.start % quantum == first % quantum).map(quanta);
    let long_run: u32 =
        lengths.clone().map(|length| length.saturating_sub(comfort.longest_run_minutes / quantum)).sum();
    let idle = quanta(&(first..end)) - lengths.sum::<u32>();
    ComfortTerms { lone_day, late: late.into(), long_run: long_run.into(), idle: idle.into() }
}

/// Joins the runs that touch and whose starts are whole steps apart.
fn join(runs: &mut Vec<Range<u32>>, step: u32) {
    runs.sort_unstable_by_key(|run| (run.start % step, run.start));
    runs.dedup_by(|next, run| {
        let touches = next.start <= run.end && next.start % step == run.start % step;
        run.end = if touches { run.end.max(next.end) } else { run.end };
        touches
    });
}

/// The runs of set bits. One that crosses from word to word comes in parts.
fn bit_runs(words: &[u64]) -> impl Iterator<Item = Range<u32>> {
    (0..).step_by(64).zip(words).flat_map(|(base, &word)| {
        let without_lowest_run = |&bits: &u64| Some(bits & bits.wrapping_add(bits & bits.wrapping_neg()));
        let remaining = std::iter::successors(Some(word), without_lowest_run).take_while(|&bits| bits != 0);
        remaining.map(move |bits| {
            let start = bits.trailing_zeros();
            base + start..base + start + (bits >> start).trailing_ones()
        })
    })
}

fn staff_idle<'a>(problem: &Problem, meetings: impl Iterator<Item = &'a ResolvedMeeting<'a>>) -> u64 {
    let mut duties = Vec::new();
    for meeting in meetings.filter(|meeting| !meeting.quanta.is_empty()) {
        let duty = |staff| ((staff, meeting.date), meeting.quanta.start, meeting.quanta.end);
        match meeting.event.filter(|&event| problem.events[event].spec.teachers.is_empty()) {
            Some(event) => duties.push(duty((Some(event), None))),
            None => duties.extend(meeting.teachers.iter().map(|&teacher| duty((None, Some(teacher))))),
        }
    }
    duties.sort_unstable();
    let mut idle = 0;
    for day in duties.chunk_by(|one, next| one.0 == next.0) {
        let mut busy_until = day[0].1;
        for &(_, start, end) in day {
            idle += u64::from(start.saturating_sub(busy_until));
            busy_until = busy_until.max(end);
        }
    }
    idle
}

fn setup<'a>(meetings: impl Iterator<Item = &'a ResolvedMeeting<'a>>) -> u64 {
    let mut meetings = Vec::from_iter(meetings);
    meetings.sort_by_key(|meeting| (meeting.room_id, meeting.date, meeting.start, meeting.row));
    let changes_event = |[one, next]: &&[&ResolvedMeeting; 2]| {
        (one.room_id, one.date) == (next.room_id, next.date) && one.event != next.event
    };
    meetings.array_windows().filter(changes_event).count() as u64
}

fn uneven<'a>(meetings: impl Iterator<Item = &'a ResolvedMeeting<'a>>) -> u64 {
    let sizes = sorted(meetings.filter(|meeting| meeting.is_first).map(|first| (first.event, first.students.len())));
    sizes.chunk_by(|one, next| one.0 == next.0).map(|own| (own[own.len() - 1].1 - own[0].1) as u64).sum()
}
