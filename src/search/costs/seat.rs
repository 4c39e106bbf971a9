//! What a seat would cost, asked without taking it.
//!
//! With `ALL` false only the conflicts are worked out, which is several times quicker.

use super::{Cost, Labs, limit, travel};
use crate::model::{Precedence, StudentIndex};
use crate::search::constraints::order;
use crate::search::data::{AttendanceIndex, Meetings, ProblemData, UnitIndex};
use crate::search::state::{GroupIndex, SectionIndex, Staffing, State};

/// The conflicts that stand for a student who has no section and may not wait. More than any timetable has.
pub const NO_SEAT: i64 = 1 << 36;

impl State<'_> {
    /// What `unit` would cost in a group with these sections, one for each event of its cohort, once it has left its own.
    #[inline(always)]
    pub fn seat_cost<const ALL: bool>(&self, index: UnitIndex, sections: &[Option<Meetings>]) -> Cost {
        let unit = &self.data[index];
        let (true, [Some(new)]) = (unit.is_simple, sections) else {
            return self.general_seat_cost::<ALL>(index, sections);
        };
        let attendance = unit.first_attendance();
        let cost = self.agendas.cost_instead::<ALL>(unit.leader, self.seating.meetings_of(attendance), new);
        if ALL { cost + self.data.changes_and_preferences(attendance, Some(new)) } else { cost }
    }

    #[inline(never)]
    fn general_seat_cost<const ALL: bool>(&self, unit: UnitIndex, sections: &[Option<Meetings>]) -> Cost {
        let (data, mut cost) = (self.data, Cost::default());
        let offered = |attendance: &AttendanceIndex| sections[data[*attendance].position as usize].as_ref();
        let held = |attendance: &AttendanceIndex| self.seating.meetings_of(*attendance);
        for &student in data.units.students_of(unit) {
            let all = data.units.of_student(student);
            let (before, rest) = all.split_at(all.partition_point(|&attendance| data[attendance].unit < unit));
            let (own, after) = rest.split_at(rest.partition_point(|&attendance| data[attendance].unit == unit));
            for (position, attendance) in own.iter().enumerate() {
                let Some(new) = offered(attendance) else {
                    cost.conflicts += data.costs.waiting[data[*attendance].event];
                    continue;
                };
                let joined = own[..position].iter().filter_map(offered);
                cost += self.agendas.cost::<ALL>(student, own.iter().filter_map(held), joined.clone(), new);
                let others = before.iter().chain(after).filter_map(held).chain(joined);
                cost.conflicts += conflicts_beyond_overlaps(data, &self.staffing, student, new, others);
            }
        }
        for attendance in data[unit].attendances().filter(|_| ALL) {
            cost += data.changes_and_preferences(attendance, offered(&attendance));
        }
        cost
    }

    /// What `attendance` would cost in `new` instead of its own section, with all other seats as they are.
    #[inline]
    pub fn attendance_cost<const ALL: bool>(&self, attendance: AttendanceIndex, new: &Meetings) -> Cost {
        let (data, own) = (self.data, self.seating.meetings_of(attendance));
        let mut cost = if ALL { data.changes_and_preferences(attendance, Some(new)) } else { Cost::default() };
        for &student in data.units.students_in(attendance) {
            cost += self.agendas.cost_instead::<ALL>(student, own, new);
            if !data[data[attendance].unit].is_simple {
                let others = self.seating.labs_besides(student, attendance);
                cost.conflicts += conflicts_beyond_overlaps(data, &self.staffing, student, new, others);
            }
        }
        cost
    }

    /// The conflicts that `unit` would have in `group`, once it has left its own.
    #[inline(always)]
    pub fn conflicts_in(&self, unit: UnitIndex, group: GroupIndex) -> i64 {
        self.seat_cost::<false>(unit, self.meetings_of(group)).conflicts
    }

    /// The conflicts that `attendance` would have in `new` instead of its own section.
    #[inline]
    pub fn conflicts_at(&self, attendance: AttendanceIndex, new: &Meetings) -> i64 {
        self.attendance_cost::<false>(attendance, new).conflicts
    }

    /// The conflicts that `attendance` has where it sits or waits.
    #[inline]
    pub fn own_conflicts(&self, index: AttendanceIndex) -> i64 {
        let attendance = &self.data[index];
        match (self.seating.meetings_of(index), self.seating.section_of(index)) {
            (Some(own), _) => self.conflicts_at(index, own),
            (None, Some(_)) => self.data.costs.waiting[attendance.event] * i64::from(attendance.size),
            (None, None) => 0,
        }
    }

    /// The changes of those who sit in `section`.
    pub fn changes_in(&self, section: SectionIndex) -> i64 {
        let changes =
            |attendance| self.data.changes_and_preferences(attendance, self.seating.meetings_of(attendance)).changes;
        self.attendances_in(section).map(changes).sum()
    }

    /// Whether `unit` would have no conflict in those of `sections` that exist.
    pub fn is_free_in(&self, unit: UnitIndex, sections: &[Option<Meetings>]) -> bool {
        let attendances = self.data[unit].attendances().map(|attendance| &self.data[attendance]);
        let missing = attendances.filter(|attendance| sections[attendance.position as usize].is_none());
        let waiting = missing.map(|attendance| self.data.costs.waiting[attendance.event] * i64::from(attendance.size));
        self.seat_cost::<false>(unit, sections).conflicts == waiting.sum::<i64>()
    }

    /// The conflicts that `attendance` would have in `new` with busy time alone.
    pub fn busy_overlap(&self, attendance: AttendanceIndex, new: &Meetings) -> i64 {
        self.data.units.students_in(attendance).iter().map(|&student| self.agendas.busy_overlap(student, new)).sum()
    }
}

impl ProblemData {
    /// The costs of a seat that no other seat affects. `meetings` is `None` on the waiting list.
    #[inline(always)]
    pub fn changes_and_preferences(&self, attendance: AttendanceIndex, meetings: Option<&Meetings>) -> Cost {
        Cost {
            changes: self
                .costs
                .published
                .as_ref()
                .map_or(0, |published| published.changes(&self[attendance], meetings)),
            preferences: meetings.map_or(0, |meetings| self.costs.preferences.of_students(self, attendance, meetings)),
            ..Cost::default()
        }
    }
}

/// The conflicts of teaching, travel, limits and order that `new` adds for a student who attends `others`.
#[inline]
pub fn conflicts_beyond_overlaps<'a>(
    data: &ProblemData,
    staffing: &Staffing,
    student: StudentIndex,
    new: &Meetings,
    others: impl Labs<'a>,
) -> i64 {
    let (problem, mut total) = (&data.problem, limit::added(data, new, others.clone()));
    if let Some(teacher) = problem.students[student].teacher {
        total += staffing.duties(teacher).iter().map(|duty| i64::from(duty.meetings.overlap(new))).sum::<i64>();
    }
    if problem.rooms[new.room].site.is_some() {
        total += travel::from_commitments(data, student, new);
        total += others.clone().map(|other| travel::between_sections(data, new, other)).sum::<i64>();
    }
    let event = &problem.events[new.event];
    if !(event.each_student_after.is_empty() && event.each_student_before.is_empty()) {
        total += others.map(|other| out_of_order(data, new, other) + out_of_order(data, other, new)).sum::<i64>();
    }
    total
}

/// The conflicts of a student whose section of a `later` event does not follow that of an `earlier` one as it should.
fn out_of_order(data: &ProblemData, earlier: &Meetings, later: &Meetings) -> i64 {
    let event = &data.problem.events[later.event];
    let is_broken = |&&Precedence { event, days }: &&Precedence| {
        event == earlier.event && !order::holds(data, (event, earlier.time), later.time, days)
    };
    event.each_student_after.iter().filter(is_broken).count() as i64 * i64::from(event.length)
}
