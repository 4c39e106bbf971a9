//! Who is in which group, and who sits in which section.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::{GroupIndex, SectionIndex};
use crate::model::StudentIndex;
use crate::search::costs::Labs;
use crate::search::data::{AttendanceIndex, CohortIndex, Meetings, ProblemData, UnitIndex};

/// The seats of a timetable.
///
/// It has its own copy of each section's meetings, which is renewed when the section is announced. So sections can
/// be moved on trial, and moved back, without touching a student.
pub struct Seating<'a> {
    data: &'a ProblemData,
    /// By section. `None` where it is closed, and so for a waiting list.
    meetings: Vec<Option<Meetings<'a>>>,
    /// By section, a hash of its meetings.
    hashes: Vec<u64>,
    /// By group.
    members: Vec<Vec<UnitIndex>>,
    /// By unit.
    pub(super) groups: Vec<Option<GroupIndex>>,
    /// By unit, its position among its group's members.
    positions: Vec<u32>,
    /// By attendance.
    pub(super) sections: Vec<Option<SectionIndex>>,
    /// By cohort, the units in no group.
    unseated: Vec<u32>,
    /// By student, the sum of the hashes of all that they attend or teach.
    signatures: Vec<u64>,
}

impl<'a> Seating<'a> {
    /// Nobody seated.
    pub fn new(data: &'a ProblemData) -> Self {
        Self {
            data,
            meetings: Vec::new(),
            hashes: Vec::new(),
            members: Vec::new(),
            groups: vec![None; data.units.units.len()],
            positions: vec![0; data.units.units.len()],
            sections: vec![None; data.units.attendances.len()],
            unseated: data.units.cohorts.iter().map(|cohort| cohort.units().len() as u32).collect(),
            signatures: vec![0; data.problem.students.len()],
        }
    }

    /// The group that `unit` is in.
    #[inline]
    pub fn group_of(&self, unit: UnitIndex) -> Option<GroupIndex> {
        self.groups[unit]
    }

    /// The section in which `attendance` sits. On the waiting list, that is a section which is never open.
    #[inline]
    pub fn section_of(&self, attendance: AttendanceIndex) -> Option<SectionIndex> {
        self.sections[attendance]
    }

    /// The meetings that `attendance` goes to.
    #[inline(always)]
    pub fn meetings_of(&self, attendance: AttendanceIndex) -> Option<&Meetings<'_>> {
        self.meetings[self.sections[attendance]?].as_ref()
    }

    /// The announced meetings of `count` sections from `first` on.
    #[inline]
    pub fn announced(&self, first: SectionIndex, count: usize) -> &[Option<Meetings<'a>>] {
        &self.meetings[first.get()..][..count]
    }

    /// The units in `group`, in no order.
    #[inline]
    pub fn members(&self, group: GroupIndex) -> &[UnitIndex] {
        &self.members[group]
    }

    /// How many units of `cohort` are in no group.
    pub fn unseated_count(&self, cohort: CohortIndex) -> u32 {
        self.unseated[cohort]
    }

    /// The units of `cohort` that are in no group, largest first.
    pub fn unseated(&self, cohort: CohortIndex) -> impl Iterator<Item = UnitIndex> {
        self.data[cohort].units().filter(|&unit| self.groups[unit].is_none()).take(self.unseated[cohort] as usize)
    }

    /// The sections that `student` attends.
    pub fn labs_of(&self, student: StudentIndex) -> impl Labs<'_> {
        self.data.units.of_student(student).iter().filter_map(|&attendance| self.meetings_of(attendance))
    }

    /// The sections that `student` attends, but for that of `attendance`.
    #[inline]
    pub fn labs_besides(&self, student: StudentIndex, attendance: AttendanceIndex) -> impl Labs<'_> {
        let others = self.data.units.of_student(student).iter().filter(move |&&other| other != attendance);
        others.filter_map(|&other| self.meetings_of(other))
    }

    /// A number that changes when anything else that the students of `unit` attend or teach does.
    #[inline]
    pub fn signature(&self, unit: UnitIndex) -> u64 {
        let all = self
            .data
            .units
            .students_of(unit)
            .iter()
            .map(|&student| self.signatures[student])
            .fold(0, u64::wrapping_add);
        let own = |attendance: AttendanceIndex| {
            Some(self.hashes[self.sections[attendance]?].wrapping_mul(self.data[attendance].size.into()))
        };
        self.data[unit].attendances().filter_map(own).fold(all, u64::wrapping_sub)
    }

    /// A number that changes when the meetings of any of `count` sections from `first` on do.
    pub fn hash(&self, first: SectionIndex, count: usize) -> u64 {
        self.hashes[first.get()..][..count].iter().copied().fold(0, u64::wrapping_add)
    }

    /// Makes room for so many sections in all.
    pub(super) fn grow(&mut self, sections: usize) {
        self.meetings.resize(sections, None);
        self.hashes.resize(sections, 0);
        self.members.resize(sections, Vec::new());
    }

    /// Sets the meetings of a section in which nobody sits, and returns those that it had.
    pub(super) fn announce(&mut self, section: SectionIndex, meetings: Option<Meetings<'a>>) -> Option<Meetings<'a>> {
        self.hashes[section] = meetings.as_ref().map_or(0, hash_of);
        std::mem::replace(&mut self.meetings[section], meetings)
    }

    /// Moves `unit` into a group, or out of its group.
    #[inline]
    pub(super) fn set_group(&mut self, unit: UnitIndex, group: Option<GroupIndex>) {
        if let Some(old) = std::mem::replace(&mut self.groups[unit], group) {
            let (members, position) = (&mut self.members[old], self.positions[unit]);
            members.swap_remove(position as usize);
            members.get(position as usize).into_iter().for_each(|&moved| self.positions[moved] = position);
            self.unseated[self.data[unit].cohort] += 1;
        }
        if let Some(new) = group {
            self.positions[unit] = self.members[new].len() as u32;
            self.members[new].push(unit);
            self.unseated[self.data[unit].cohort] -= 1;
        }
    }

    /// Records that `student` now has, or no longer has, meetings with this `hash`.
    #[inline]
    pub(super) fn sign(&mut self, student: StudentIndex, hash: u64, is_added: bool) {
        self.signatures[student] =
            self.signatures[student].wrapping_add(if is_added { hash } else { hash.wrapping_neg() });
    }
}

/// A hash whose sums are as unlikely to collide as it is itself.
pub(super) fn hash_of(meetings: &Meetings) -> u64 {
    fn mixed(value: impl Hash) -> u64 {
        let hash = FxBuildHasher.hash_one(value);
        (hash ^ hash >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9)
    }
    mixed(mixed((meetings.event, meetings.room, meetings.time)))
}
