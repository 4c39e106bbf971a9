//! The timetable that one thread works on: quick to change, to score and to take back.

mod conflicted;
mod draft_groups;
mod journal;
mod load;
mod placements;
mod seating;
mod snapshot;
mod staffing;

use conflicted::Conflicted;
use journal::Journal;
pub use journal::Mark;
pub use placements::{Booking, GroupIndex, Placements, SectionIndex, SectionState};
use seating::Seating;
pub use snapshot::Snapshot;
pub use staffing::{Duty, Staffing};

use super::costs::{Agendas, Cost};
use super::data::{AttendanceIndex, CohortIndex, Meetings, Placement, ProblemData, UnitIndex};
use crate::model::{EventIndex, Scores};

/// A timetable in the making. Only the methods that begin with `try_` check the rules.
pub struct State<'a> {
    pub data: &'a ProblemData,
    pub placements: Placements<'a>,
    pub seating: Seating<'a>,
    pub staffing: Staffing<'a>,
    pub agendas: Agendas,
    pub conflicted: Conflicted,
    /// The parameter of the same name.
    pub section_cap: f64,
    /// By cohort, every group that it has had. If it has a waiting list, the first stands for that.
    groups: Vec<Vec<GroupIndex>>,
    /// All but the cost of uneven sections.
    total: Cost,
    journal: Journal<'a>,
}

impl<'a> State<'a> {
    /// No sections, and nobody seated.
    pub fn new(data: &'a ProblemData) -> Self {
        let mut state = Self {
            data,
            placements: Placements::new(data),
            seating: Seating::new(data),
            staffing: Staffing::new(data),
            agendas: Agendas::new(data),
            conflicted: Conflicted::new(0),
            section_cap: 1.0,
            groups: Vec::new(),
            total: Cost::default(),
            journal: Journal::default(),
        };
        state.reset();
        state
    }

    /// Starts again from nothing, so that what follows does not depend on what went before.
    fn reset(&mut self) {
        let data = self.data;
        (self.placements, self.seating, self.staffing) =
            (Placements::new(data), Seating::new(data), Staffing::new(data));
        (self.conflicted, self.total) = (Conflicted::new(data.problem.students.len()), self.agendas.clear());
        self.groups = vec![Vec::new(); data.units.cohorts.len()];
        data.cohort_indices()
            .filter(|&cohort| data[cohort].has_waitlist)
            .for_each(|cohort| _ = self.create_group(cohort));
        self.commit();
    }

    /// The cost of everything as it stands.
    #[inline]
    pub fn cost(&self) -> Cost {
        self.total + self.uneven_cost()
    }

    /// The scores as they stand.
    pub fn scores(&self) -> Scores {
        self.cost().into()
    }

    /// The conflicts of all who sit or wait.
    #[inline]
    pub fn conflicts(&self) -> i64 {
        self.total.conflicts
    }

    /// The seats that differ from the published ones.
    pub fn changes(&self) -> i64 {
        self.total.changes
    }

    /// The staff minutes of all open sections.
    pub fn staff_minutes(&self) -> i64 {
        self.total.staff_minutes
    }

    /// The groups of `cohort` that units may join, beginning with the one at position `first`, which may be any number.
    #[inline]
    pub fn groups_from(&self, cohort: CohortIndex, first: usize) -> impl Iterator<Item = GroupIndex> + Clone {
        let (front, back) = self.groups[cohort].split_at(first % self.groups[cohort].len().max(1));
        back.iter().chain(front).copied().filter(|&group| self.is_in_use(group))
    }

    /// The groups of `cohort` that units may join, its waiting list included.
    pub fn groups(&self, cohort: CohortIndex) -> impl Iterator<Item = GroupIndex> + Clone {
        self.groups_from(cohort, 0)
    }

    /// The group that has no section, and stands for the waiting list of `cohort`.
    pub fn waiting_list(&self, cohort: CohortIndex) -> Option<GroupIndex> {
        self.data[cohort].has_waitlist.then(|| self.groups[cohort][0])
    }

    #[inline]
    fn is_in_use(&self, group: GroupIndex) -> bool {
        self.placements[group.section(0)].is_open
            || !self.seating.members(group).is_empty()
            || self.placements.of_group(group).iter().any(|section| section.is_open)
            || self.waiting_list(self.placements.cohort(group.section(0))) == Some(group)
    }

    /// The announced meetings of each section of `group`.
    #[inline]
    pub fn meetings_of(&self, group: GroupIndex) -> &[Option<Meetings<'a>>] {
        self.seating.announced(group.section(0), self.placements.of_group(group).len())
    }

    /// The meetings of each section of `group` as it is placed now, announced or not.
    pub fn planned_meetings(&self, group: GroupIndex) -> Vec<Option<Meetings<'a>>> {
        let planned =
            |section: &SectionState| section.is_open.then(|| self.data.meetings(section.event, section.placement));
        self.placements.of_group(group).iter().map(planned).collect()
    }

    /// The group in which a pin holds `unit`.
    pub fn pinned_group(&self, unit: UnitIndex) -> Option<GroupIndex> {
        let students = self.data.units.students_of(unit);
        let holds_unit = |&section: &SectionIndex| {
            self.placements
                .pin(section)
                .is_some_and(|pin| pin.students.iter().any(|student| students.contains(student)))
        };
        self.sections_of(self.data[unit].cohort).find(holds_unit).map(|section| self.placements[section].group)
    }

    /// The attendances that sit in `section`.
    pub fn attendances_in(&self, section: SectionIndex) -> impl Iterator<Item = AttendanceIndex> {
        let members = self.seating.members(self.placements[section].group).iter();
        let attendances = members.flat_map(|&unit| self.data[unit].attendances());
        attendances.filter(move |&attendance| self.seating.section_of(attendance) == Some(section))
    }

    /// How many students of `event` neither sit nor wait.
    pub fn unseated_students(&self, event: EventIndex) -> u32 {
        let own = &self.data.events[event];
        let sections = self.groups[own.cohort].iter().map(|group| group.section(own.position));
        own.students - sections.map(|section| self.placements[section].students).sum::<u32>()
    }

    /// A group of `cohort` with no section and no member.
    pub fn spare_group(&mut self, cohort: CohortIndex) -> GroupIndex {
        let spare = self.spare_groups(cohort).next();
        spare.unwrap_or_else(|| self.create_group(cohort))
    }

    /// A group whose section has been lifted but not yet announced is not spare.
    fn spare_groups(&self, cohort: CohortIndex) -> impl Iterator<Item = GroupIndex> {
        let is_spare =
            |&group: &GroupIndex| !self.is_in_use(group) && self.meetings_of(group).iter().all(Option::is_none);
        self.groups[cohort].iter().copied().filter(is_spare)
    }

    fn create_group(&mut self, cohort: CohortIndex) -> GroupIndex {
        let group = self.placements.create_group(cohort);
        self.seating.grow(self.placements.all().len());
        self.staffing.grow(self.placements.all().len());
        self.groups[cohort].push(group);
        group
    }

    /// Opens a closed section at `placement`, without students or teachers.
    pub fn open(&mut self, section: SectionIndex, placement: Placement) {
        self.put(section, placement);
        self.announce(section);
    }

    /// Closes `section`. The units that sit in it leave their group.
    pub fn close(&mut self, section: SectionIndex) {
        self.lift(section);
        for attendance in self.attendances_in(section).collect::<Vec<_>>() {
            self.unseat(self.data[attendance].unit);
        }
        self.announce(section);
    }

    /// Puts an unseated `unit` in `group`, if that has a seat for it in each open section.
    #[inline]
    pub fn try_seat(&mut self, unit: UnitIndex, group: GroupIndex) -> bool {
        self.can_take(group, unit) && self.try_seat_or_wait(unit, group, |_| true)
    }

    /// Puts an unseated `unit` in `group`. An attendance waits if it finds no seat, or unless `wants_seat` says so.
    /// False if one of those may not wait.
    #[inline]
    pub fn try_seat_or_wait(
        &mut self,
        unit: UnitIndex,
        group: GroupIndex,
        wants_seat: impl Fn(AttendanceIndex) -> bool,
    ) -> bool {
        let data = self.data;
        let place = |state: &mut Self, index: AttendanceIndex| {
            let (attendance, section) = (&data[index], group.section(data[index].position));
            let has_seat = state.placements[section].is_open && state.placements.has_seats(section, attendance.size);
            let is_held = data[unit].is_pinned && state.placements[section].pin.is_some();
            let waiting_list = state
                .waiting_list(data[unit].cohort)
                .filter(|_| data.events[attendance.event].has_waitlist && !is_held);
            match waiting_list.filter(|_| !(has_seat && wants_seat(index))) {
                Some(list) => state.take_seat(index, list.section(attendance.position)),
                None if has_seat => state.take_seat(index, section),
                None => return false,
            }
            true
        };
        self.may_join(group, unit)
            && self.attempt(|state| {
                state.regroup(unit, Some(group));
                data[unit].attendances().all(|attendance| place(state, attendance))
            })
    }

    /// Takes `unit` out of its group, if it is in one.
    #[inline]
    pub fn unseat(&mut self, unit: UnitIndex) {
        if self.seating.group_of(unit).is_some() {
            self.data[unit].attendances().for_each(|attendance| self.leave_seat(attendance));
            self.regroup(unit, None);
        }
    }

    /// Unseats everyone of `cohort`, and closes its sections but for the pinned ones.
    pub fn clear(&mut self, cohort: CohortIndex) {
        self.data[cohort].units().for_each(|unit| self.unseat(unit));
        let unpinned = self.sections_of(cohort).filter(|&section| self.placements[section].pin.is_none());
        unpinned.collect::<Vec<_>>().into_iter().for_each(|section| self.close(section));
    }

    /// Unseats everyone of `cohort`, and closes all its sections.
    pub fn clear_with_pins(&mut self, cohort: CohortIndex) {
        let pinned = self.sections_of(cohort).filter(|&section| self.placements[section].pin.is_some());
        pinned.collect::<Vec<_>>().into_iter().for_each(|section| self.set_pin(section, None));
        self.clear(cohort);
    }

    /// Closes the empty sections of `event` that no pin and no `min_sections` asks for, the dearest first.
    pub fn close_needless(&mut self, event: EventIndex) {
        while self.placements.sections(event).len() > self.data.events[event].min_sections {
            let is_needless = |&&section: &&SectionIndex| {
                self.placements[section].students == 0 && self.placements[section].pin.is_none()
            };
            let needless = self.placements.sections(event).iter().filter(is_needless);
            let Some(&section) = needless.max_by_key(|&&section| self.placements.option(section).staff) else { return };
            self.close(section);
        }
    }

    /// Closes the needless sections of all events.
    pub fn close_all_needless(&mut self) {
        self.data.problem.event_indices().for_each(|event| self.close_needless(event));
    }
}
