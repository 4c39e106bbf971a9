//! The smallest changes to a state. Each keeps the total cost up to date, and can be taken back.

use super::seating::hash_of;
use super::{Duty, GroupIndex, SectionIndex, State};
use crate::model::TeacherIndex;
use crate::search::costs::{Cost, conflicts_beyond_overlaps};
use crate::search::data::{AttendanceIndex, Meetings, Placement, UnitIndex};

/// A change, with what it takes to undo it.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// With the placement that the section last had.
    Put(SectionIndex, Placement),
    Lift(SectionIndex),
    /// With the pin that the section had.
    Pin(SectionIndex, Option<u32>),
    /// The meetings that the section had are on a stack of their own, which keeps a step small.
    Announce(SectionIndex),
    /// With the group that the unit was in.
    Regroup(UnitIndex, Option<GroupIndex>),
    Seat(AttendanceIndex, SectionIndex),
    Unseat(AttendanceIndex, SectionIndex),
    Assign(TeacherIndex, SectionIndex),
    Dismiss(TeacherIndex, SectionIndex),
}

/// The changes since the last commit.
#[derive(Default)]
pub(super) struct Journal<'a> {
    pub steps: Vec<Step>,
    replaced_meetings: Vec<Option<Meetings<'a>>>,
    commits: u64,
}

/// A point in the journal to which the state can go back.
#[derive(Clone, Copy)]
pub struct Mark(pub(super) usize);

impl State<'_> {
    /// The state as it is now.
    pub fn mark(&self) -> Mark {
        Mark(self.journal.steps.len())
    }

    /// Keeps every change so far. Earlier marks lose their meaning.
    pub fn commit(&mut self) {
        self.journal.commits += u64::from(!self.journal.steps.is_empty());
        self.journal.steps.clear();
        self.journal.replaced_meetings.clear();
    }

    /// A number that rises with each commit that keeps a change.
    pub fn version(&self) -> u64 {
        self.journal.commits
    }

    /// Takes back every change since `mark`.
    pub fn rollback(&mut self, mark: Mark) {
        while self.journal.steps.len() > mark.0 {
            match self.journal.steps.pop() {
                Some(Step::Put(section, placement)) => {
                    self.count_section(section, false);
                    self.placements.set_placement(section, placement);
                }
                Some(Step::Lift(section)) => self.count_section(section, true),
                Some(Step::Pin(section, pin)) => self.placements.set_pin(section, pin),
                Some(Step::Announce(section)) => {
                    _ = self.seating.announce(section, self.journal.replaced_meetings.pop().flatten())
                }
                Some(Step::Regroup(unit, group)) => self.seating.set_group(unit, group),
                Some(Step::Seat(attendance, section)) => self.count_seat(attendance, section, false),
                Some(Step::Unseat(attendance, section)) => self.count_seat(attendance, section, true),
                Some(Step::Assign(teacher, section)) => self.count_duty(teacher, section, false),
                Some(Step::Dismiss(teacher, section)) => self.count_duty(teacher, section, true),
                None => {}
            }
        }
    }

    /// Runs `change`, and takes it back unless it returns true.
    #[inline]
    pub fn attempt(&mut self, change: impl FnOnce(&mut Self) -> bool) -> bool {
        let mark = self.mark();
        change(self) || {
            self.rollback(mark);
            false
        }
    }

    /// Opens a closed section at `placement`. Its students keep their old meetings until it is announced.
    pub fn put(&mut self, section: SectionIndex, placement: Placement) {
        self.journal.steps.push(Step::Put(section, self.placements[section].placement));
        self.placements.set_placement(section, placement);
        self.count_section(section, true);
    }

    /// Closes `section` and dismisses its teachers. Its students keep their meetings until it is announced.
    pub fn lift(&mut self, section: SectionIndex) {
        while let Some(&teacher) = self.staffing.teachers(section).last() {
            self.dismiss(teacher, section);
        }
        self.journal.steps.push(Step::Lift(section));
        self.count_section(section, false);
    }

    /// Says which pin `section` fulfils.
    pub fn set_pin(&mut self, section: SectionIndex, pin: Option<u32>) {
        self.journal.steps.push(Step::Pin(section, self.placements[section].pin));
        self.placements.set_pin(section, pin);
    }

    /// Tells the seating where a section in which nobody sits is now, or that it is closed.
    pub fn announce(&mut self, section: SectionIndex) {
        let meetings = self.placements[section].is_open.then(|| self.placements.meetings(section));
        self.journal.replaced_meetings.push(self.seating.announce(section, meetings));
        self.journal.steps.push(Step::Announce(section));
    }

    #[inline]
    pub(super) fn regroup(&mut self, unit: UnitIndex, group: Option<GroupIndex>) {
        self.journal.steps.push(Step::Regroup(unit, self.seating.group_of(unit)));
        self.seating.set_group(unit, group);
    }

    /// Seats an attendance that has no seat in a `section` of its unit's group, or on the waiting list.
    #[inline]
    pub fn take_seat(&mut self, attendance: AttendanceIndex, section: SectionIndex) {
        self.journal.steps.push(Step::Seat(attendance, section));
        self.count_seat(attendance, section, true);
    }

    /// Takes `attendance` out of its section, if it has one. Its unit stays in its group.
    #[inline]
    pub fn leave_seat(&mut self, attendance: AttendanceIndex) {
        if let Some(section) = self.seating.section_of(attendance) {
            self.journal.steps.push(Step::Unseat(attendance, section));
            self.count_seat(attendance, section, false);
        }
    }

    /// Makes `teacher` one of those of the open `section`.
    pub fn assign(&mut self, teacher: TeacherIndex, section: SectionIndex) {
        self.journal.steps.push(Step::Assign(teacher, section));
        self.count_duty(teacher, section, true);
    }

    /// Takes `section` from `teacher`.
    pub fn dismiss(&mut self, teacher: TeacherIndex, section: SectionIndex) {
        self.journal.steps.push(Step::Dismiss(teacher, section));
        self.count_duty(teacher, section, false);
    }

    fn count_section(&mut self, section: SectionIndex, is_added: bool) {
        if is_added {
            self.total += self.section_cost(section);
            self.placements.set_open(section, true);
        } else {
            self.placements.set_open(section, false);
            self.total += self.section_cost(section) * -1;
        }
    }

    fn count_seat(&mut self, index: AttendanceIndex, section: SectionIndex, is_added: bool) {
        let (data, sign) = (self.data, if is_added { 1 } else { -1 });
        let (attendance, meetings) = (&data[index], self.seating.announced(section, 1)[0]);
        let mut cost = data.changes_and_preferences(index, meetings.as_ref());
        for &student in data.units.students_in(index) {
            let own = match &meetings {
                Some(meetings) => {
                    let others = self.seating.labs_besides(student, index);
                    let mut own = self.agendas.change(student, meetings, is_added, others.clone());
                    if !data[attendance.unit].is_simple {
                        own.conflicts += conflicts_beyond_overlaps(data, &self.staffing, student, meetings, others);
                    }
                    own
                }
                None => Cost { conflicts: data.costs.waiting[attendance.event], ..Cost::default() },
            };
            self.conflicted.add(student, sign * own.conflicts);
            self.seating.sign(student, self.seating.hash(section, 1), is_added);
            cost += own;
        }
        let before = i64::from(self.placements[section].students);
        let after = before + sign * i64::from(attendance.size);
        self.placements.set_students(section, after as u32);
        self.seating.sections[index] = is_added.then_some(section);
        self.total += cost * sign;
        self.total.section_sizes += if meetings.is_some() { after * after - before * before } else { 0 };
    }

    fn count_duty(&mut self, teacher: TeacherIndex, section: SectionIndex, is_added: bool) {
        let meetings = self.placements.meetings(section);
        if !is_added {
            self.staffing.remove(teacher, section);
        }
        let cost = self.duty_cost(teacher, &meetings) * if is_added { 1 } else { -1 };
        if is_added {
            self.staffing.add(teacher, Duty { section, meetings });
        }
        self.total += cost;
        if let Some(student) = self.data.problem.teachers[teacher].student {
            self.conflicted.add(student, cost.conflicts);
            self.seating.sign(student, hash_of(&meetings), is_added);
        }
    }
}
