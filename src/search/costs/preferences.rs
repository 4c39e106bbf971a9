//! The `preferences` score: what a section's rank costs each of its students and teachers.

use rustc_hash::FxHashMap;

use crate::model::{DayPattern, EventIndex, TeacherIndex, Weekday, rank_cost};
use crate::search::data::{AttendanceIndex, Meetings, ProblemData};

/// The highest cost of a rank. It keeps sums in range, and the checker's own count is what gets reported.
const MOST_COST: u64 = 1 << 40;

/// One person's wishes for one event, the best first.
struct RankedTimes {
    /// The days, the minutes from and to, and the cost.
    rows: Vec<(Option<DayPattern>, u32, u32, i64)>,
    unwished_cost: i64,
}

/// Everybody's wishes.
#[derive(Default)]
pub struct Preferences {
    /// By attendance, for those of its students who have any. Empty without a preferences table.
    students: Vec<Vec<RankedTimes>>,
    teachers: FxHashMap<(TeacherIndex, EventIndex), RankedTimes>,
    /// By day.
    weekdays: Vec<Weekday>,
}

impl Preferences {
    /// Those of the problem's preferences table.
    pub fn new(data: &ProblemData) -> Self {
        let problem = &data.problem;
        if !problem.has_preferences() {
            return Self::default();
        }
        let ranked = |person: &str, event: EventIndex| {
            let wishes = problem.wishes(person, &problem.events[event].spec)?;
            let cost = |rank| rank_cost(rank).min(MOST_COST) as i64;
            let mut rows: Vec<_> = wishes
                .rows()
                .iter()
                .map(|row| (row.date, row.start.minutes(), row.end.minutes(), cost(row.rank)))
                .collect();
            rows.sort_by_key(|row| row.3);
            Some(RankedTimes { rows, unwished_cost: cost(wishes.unwished_rank()) })
        };
        let of_attendance = |attendance| {
            let students = data.units.students_in(attendance).iter();
            students.filter_map(|&student| ranked(&problem.students[student].id, data[attendance].event)).collect()
        };
        let duties = problem
            .event_indices()
            .flat_map(|event| problem.events[event].teachers.iter().map(move |&teacher| (teacher, event)));
        Self {
            students: AttendanceIndex::all(data.units.attendances.len()).map(of_attendance).collect(),
            teachers: duties
                .filter_map(|duty| Some((duty, ranked(&problem.teachers[duty.0].spec.id, duty.1)?)))
                .collect(),
            weekdays: problem.calendar().days.iter().map(|date| date.weekday()).collect(),
        }
    }

    /// Whether anybody has a wish.
    pub fn exist(&self) -> bool {
        !self.teachers.is_empty() || self.students.iter().any(|wishes| !wishes.is_empty())
    }

    /// What `meetings` cost the students of `attendance`.
    #[inline]
    pub fn of_students(&self, data: &ProblemData, attendance: AttendanceIndex, meetings: &Meetings) -> i64 {
        self.students
            .get(attendance.get())
            .map_or(0, |all| all.iter().map(|wishes| self.cost(data, wishes, meetings)).sum())
    }

    /// What `meetings` cost `teacher`.
    pub fn of_teacher(&self, data: &ProblemData, teacher: TeacherIndex, meetings: &Meetings) -> i64 {
        self.teachers.get(&(teacher, meetings.event)).map_or(0, |wishes| self.cost(data, wishes, meetings))
    }

    fn cost(&self, data: &ProblemData, wishes: &RankedTimes, meetings: &Meetings) -> i64 {
        let (day, minutes) = (data.day_sets[meetings.time.days].days.first(), data.minutes(meetings));
        let names_day = |days: DayPattern| match days {
            DayPattern::Weekday(weekday) => weekday == self.weekdays[day],
            other => other.names(data.problem.calendar().days[day]),
        };
        let mut rows = wishes.rows.iter();
        let best = rows
            .find(|&&(days, start, end, _)| start <= minutes.start && minutes.end <= end && days.is_none_or(names_day));
        best.map_or(wishes.unwished_cost, |row| row.3)
    }
}
