//! Who is seated together, and in which events.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::model::{EventIndex, Problem, StudentIndex, index_type};

index_type! {
    /// One of a problem's cohorts.
    CohortIndex
}
index_type! {
    /// One of a problem's seat units.
    UnitIndex
}
index_type! {
    /// One of a problem's attendances.
    AttendanceIndex
}

/// The students who are split into groups once: those of one event, or of all the events of a `same_groups` label.
pub struct Cohort {
    pub events: Vec<EventIndex>,
    pub has_waitlist: bool,
    units: Range<usize>,
}

impl Cohort {
    /// Whether its groups are kept over several events.
    #[inline]
    pub fn keeps_groups(&self) -> bool {
        self.events.len() > 1
    }

    /// Its units: the largest first, and those of one kind together.
    pub fn units(&self) -> impl DoubleEndedIterator<Item = UnitIndex> + ExactSizeIterator + Clone + use<> {
        self.units.clone().map(UnitIndex::new)
    }
}

/// Students of a cohort who are always in the same group: one alone, a team, or those of one pin.
pub struct SeatUnit {
    pub cohort: CohortIndex,
    /// The first of its students, and in most units the only one.
    pub leader: StudentIndex,
    pub size: u32,
    /// Units of one kind need the same seats in each event, so they can trade places.
    pub kind: u32,
    pub is_pinned: bool,
    /// Whether it is one student in a cohort of one event, whose only conflicts are overlaps.
    pub is_simple: bool,
    first_student: u32,
    attendances: Range<u32>,
}

impl SeatUnit {
    /// One for each event that any of its students attends.
    #[inline]
    pub fn attendances(&self) -> impl ExactSizeIterator<Item = AttendanceIndex> + Clone + use<> {
        self.attendances.clone().map(|position| AttendanceIndex::new(position as usize))
    }

    /// The first of its attendances, and in most units the only one.
    #[inline]
    pub fn first_attendance(&self) -> AttendanceIndex {
        AttendanceIndex::new(self.attendances.start as usize)
    }
}

/// The students of a unit who attend one event. They sit in one section, or wait together.
pub struct Attendance {
    pub unit: UnitIndex,
    pub event: EventIndex,
    /// The event's position in its cohort.
    pub position: u32,
    pub size: u32,
    first_student: u32,
}

impl Attendance {
    /// A position for each of its students, below [`SeatUnits::entry_count`], that no other attendance has.
    pub fn entries(&self) -> Range<usize> {
        self.first_student as usize..(self.first_student + self.size) as usize
    }
}

/// The cohorts, units and attendances of a problem.
#[derive(Default)]
pub struct SeatUnits {
    pub cohorts: Vec<Cohort>,
    pub units: Vec<SeatUnit>,
    pub attendances: Vec<Attendance>,
    /// The students of each attendance, and of each unit that has several.
    students: Vec<StudentIndex>,
    by_student: Vec<Vec<AttendanceIndex>>,
}

impl SeatUnits {
    /// Those of `problem`. `has_only_overlaps` says which seats can have no other kind of conflict.
    pub fn new(problem: &Problem, has_only_overlaps: impl Fn(StudentIndex, EventIndex) -> bool) -> Self {
        let by_student = problem.students.iter().map(|student| Vec::with_capacity(student.events.len())).collect();
        let mut all = Self { by_student, ..Self::default() };
        let mut is_kept = vec![false; problem.events.len()];
        problem.kept_groups.iter().flatten().for_each(|&event| is_kept[event] = true);
        for event in problem.event_indices().filter(|&event| !is_kept[event]) {
            all.add_cohort(problem, vec![event], |student| has_only_overlaps(student, event));
        }
        problem.kept_groups.iter().for_each(|events| all.add_cohort(problem, events.clone(), |_| false));
        all
    }

    fn add_cohort(&mut self, problem: &Problem, events: Vec<EventIndex>, may_be_simple: impl Fn(StudentIndex) -> bool) {
        let (cohort, first) = (CohortIndex::new(self.cohorts.len()), self.units.len());
        let attends =
            |student: &StudentIndex, event| events.len() == 1 || problem.students[*student].events.contains(&event);
        let (teams, singles) = teams_and_singles(problem, &events);
        let mut units: Vec<&[StudentIndex]> = teams.iter().map(Vec::as_slice).chain(singles.chunks(1)).collect();
        if events.len() > 1 {
            let size_in = |unit: &[StudentIndex], event| unit.iter().filter(|student| attends(student, event)).count();
            let sizes = |unit| events.iter().map(|&event| size_in(unit, event)).collect::<Vec<_>>();
            units.sort_by_cached_key(|unit| Reverse((unit.len(), sizes(unit))));
        }
        for students in units {
            let (unit, first_attendance) = (UnitIndex::new(self.units.len()), self.attendances.len() as u32);
            let first_student = self.students.len() as u32;
            if events.len() > 1 {
                self.students.extend(students);
            }
            for (position, &event) in (0..).zip(&events) {
                let attending = students.iter().filter(|student| attends(student, event));
                self.add_attendance(Attendance { unit, event, position, size: 0, first_student: 0 }, attending);
            }
            self.units.push(SeatUnit {
                cohort,
                leader: students[0],
                size: students.len() as u32,
                kind: 0,
                is_pinned: false,
                is_simple: students.len() == 1
                    && may_be_simple(students[0])
                    && problem.students[students[0]].teacher.is_none(),
                first_student,
                attendances: first_attendance..self.attendances.len() as u32,
            });
            if let Some(last) = self.units[first..].iter().rev().nth(1) {
                self.units[unit].kind = last.kind + u32::from(!self.sizes(last).eq(self.sizes(&self.units[unit])));
            }
        }
        for &event in &events {
            for &student in problem.events[event].pins.iter().flat_map(|pin| &pin.students) {
                if let Some(unit) = self.find(student, event).map(|attendance| self.attendances[attendance].unit) {
                    self.units[unit].is_pinned = true;
                }
            }
        }
        let has_waitlist = events.iter().any(|&event| problem.events[event].spec.waitlist);
        self.cohorts.push(Cohort { events, has_waitlist, units: first..self.units.len() });
    }

    fn add_attendance<'a>(&mut self, attendance: Attendance, students: impl Iterator<Item = &'a StudentIndex>) {
        let (index, first) = (AttendanceIndex::new(self.attendances.len()), self.students.len());
        self.students.extend(students);
        self.students[first..].iter().for_each(|&student| self.by_student[student].push(index));
        if self.students.len() > first {
            let size = (self.students.len() - first) as u32;
            self.attendances.push(Attendance { size, first_student: first as u32, ..attendance });
        }
    }

    fn sizes(&self, unit: &SeatUnit) -> impl Iterator<Item = (u32, u32)> {
        unit.attendances().map(|attendance| (self.attendances[attendance].position, self.attendances[attendance].size))
    }

    /// The length of a table by [`Attendance::entries`].
    pub fn entry_count(&self) -> usize {
        self.students.len()
    }

    /// The attendances that `student` is in, one for each of their events. Those of one unit are adjacent.
    #[inline]
    pub fn of_student(&self, student: StudentIndex) -> &[AttendanceIndex] {
        &self.by_student[student]
    }

    /// The attendance in which `student` takes `event`.
    pub fn find(&self, student: StudentIndex, event: EventIndex) -> Option<AttendanceIndex> {
        self.of_student(student).iter().copied().find(|&attendance| self.attendances[attendance].event == event)
    }

    /// The students of `unit`.
    #[inline]
    pub fn students_of(&self, unit: UnitIndex) -> &[StudentIndex] {
        &self.students[self.units[unit].first_student as usize..][..self.units[unit].size as usize]
    }

    /// The students of `attendance`.
    #[inline]
    pub fn students_in(&self, attendance: AttendanceIndex) -> &[StudentIndex] {
        &self.students[self.attendances[attendance].entries()]
    }
}

/// The students who must share a section in one of `events`, joined where they overlap, and all the others.
fn teams_and_singles(problem: &Problem, events: &[EventIndex]) -> (Vec<Vec<StudentIndex>>, Vec<StudentIndex>) {
    let mut teams: Vec<Vec<StudentIndex>> = Vec::new();
    let mut team_of = FxHashMap::<StudentIndex, usize>::default();
    for event in events.iter().map(|&event| &problem.events[event]) {
        for together in event.teams.iter().map(|team| &team.students).chain(event.pins.iter().map(|pin| &pin.students))
        {
            let mut joined = together.clone();
            joined.retain(|student| event.students.binary_search(student).is_ok());
            for &earlier in joined.clone().iter().filter_map(|student| team_of.get(student)) {
                joined.append(&mut teams[earlier]);
            }
            joined.sort_unstable();
            joined.dedup();
            team_of.extend(joined.iter().map(|&student| (student, teams.len())));
            teams.push(joined);
        }
    }
    teams.retain(|team| !team.is_empty());
    teams.sort_by_key(|team| Reverse(team.len()));
    let students = events.iter().flat_map(|&event| &problem.events[event].students).copied();
    let mut singles: Vec<_> = students.filter(|student| !team_of.contains_key(student)).collect();
    singles.sort_unstable();
    singles.dedup();
    (teams, singles)
}
