//! The rules `capacity`, `too-few`, `section-count` and `attendance`: how many students and sections an event has.

use crate::model::EventIndex;
use crate::search::data::{CohortIndex, UnitIndex};
use crate::search::state::{GroupIndex, Placements, SectionIndex, State};

impl Placements<'_> {
    /// Whether the open `section` has seats and assets for `more` students.
    #[inline]
    pub fn has_seats(&self, section: SectionIndex, more: u32) -> bool {
        let state = &self[section];
        state.students + more <= state.seats
            && (!self.data.events[state.event].uses_assets_by_student
                || self.free_seats(state.event, state.placement, state.students) >= more)
    }

    /// The students that the open `section` lacks for its `min_students`.
    #[inline]
    pub fn students_lacking(&self, section: SectionIndex) -> u32 {
        self.data.events[self[section].event].min_students.saturating_sub(self[section].students)
    }

    /// The most students that the open `section` can seat. A kept group is limited by its smallest room.
    pub fn usable_seats(&self, section: SectionIndex) -> u32 {
        let spared = &self.data.events[self[section].event].students_spared;
        let seats = self.of_group(self[section].group).iter().map(|state| state.seats * u32::from(state.is_open));
        seats.zip(spared).map(|(seats, spared)| seats + spared).min().unwrap_or(0)
    }

    /// The most students of `event` that its open sections can seat.
    pub fn seats(&self, event: EventIndex) -> u32 {
        let (sections, is_kept) = (self.sections(event).iter(), self.data.cohort_of(event).keeps_groups());
        sections.map(|&section| if is_kept { self.usable_seats(section) } else { self[section].seats }).sum()
    }

    /// The students of `event` for whom its open sections have no seat.
    pub fn seats_lacking(&self, event: EventIndex) -> u32 {
        self.data.events[event].students.saturating_sub(self.seats(event))
    }

    /// Whether the events of `cohort` have their `min_sections`, and seats for all who may not wait.
    pub fn has_enough_sections(&self, cohort: CohortIndex) -> bool {
        self.data[cohort].events.iter().all(|&event| {
            let limits = &self.data.events[event];
            self.sections(event).len() >= limits.min_sections && (limits.has_waitlist || self.seats_lacking(event) == 0)
        })
    }
}

impl State<'_> {
    /// Whether `unit` can join `group` as it is. Where the group has no section, the unit must be allowed to wait.
    #[inline]
    pub fn can_take(&self, group: GroupIndex, unit: UnitIndex) -> bool {
        self.may_join(group, unit)
            && self.data[unit].attendances().map(|attendance| &self.data[attendance]).all(|attendance| {
                let section = group.section(attendance.position);
                if self.placements[section].is_open {
                    self.placements.has_seats(section, attendance.size)
                } else {
                    self.data.events[attendance.event].has_waitlist
                }
            })
    }

    /// Whether no pin holds `unit` in another group.
    #[inline]
    pub fn may_join(&self, group: GroupIndex, unit: UnitIndex) -> bool {
        !self.data[unit].is_pinned || self.pinned_group(unit) == Some(group)
    }

    /// Whether the rooms of `group` would hold `entrant` if `leaver` left.
    #[inline]
    pub fn fits_in_place_of(&self, group: GroupIndex, entrant: UnitIndex, leaver: UnitIndex) -> bool {
        self.data[entrant].kind == self.data[leaver].kind
            || self.data[entrant].attendances().map(|attendance| &self.data[attendance]).all(|attendance| {
                let section = group.section(attendance.position);
                let state = &self.placements[section];
                !state.is_open || state.students + attendance.size <= state.seats + self.seats_held(leaver, section)
            })
    }

    /// Whether every section of `unit` would keep its `min_students` without it.
    pub fn can_spare(&self, unit: UnitIndex) -> bool {
        self.data[unit].attendances().all(|attendance| {
            let Some(section) = self.seating.section_of(attendance) else { return true };
            let state = &self.placements[section];
            !state.is_open || state.students >= self.data.events[state.event].min_students + self.data[attendance].size
        })
    }

    /// The seats that `unit` holds in `section`.
    pub fn seats_held(&self, unit: UnitIndex, section: SectionIndex) -> u32 {
        let mut attendances = self.data[unit].attendances();
        attendances.find(|&own| self.seating.section_of(own) == Some(section)).map_or(0, |own| self.data[own].size)
    }

    /// The open sections of `cohort`.
    pub fn sections_of(&self, cohort: CohortIndex) -> impl Iterator<Item = SectionIndex> + Clone {
        self.data[cohort].events.iter().flat_map(|&event| self.placements.sections(event)).copied()
    }

    /// Whether `event` may have one more section without passing its cap.
    pub fn may_open(&self, event: EventIndex) -> bool {
        self.data.events[event].may_open
            && self.placements.sections(event).len() < self.data.section_cap(event, self.section_cap)
    }

    /// Whether everyone in `cohort` sits or waits, and it has the sections that it must, each with its people.
    pub fn is_complete(&self, cohort: CohortIndex) -> bool {
        let has_sections =
            |&event: &EventIndex| self.placements.sections(event).len() >= self.data.events[event].min_sections;
        let has_people = |section| self.placements.students_lacking(section) == 0 && self.vacancies(section) == 0;
        self.seating.unseated_count(cohort) == 0
            && self.data[cohort].events.iter().all(has_sections)
            && self.sections_of(cohort).all(has_people)
    }
}
