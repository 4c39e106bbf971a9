//! From a timetable to a state, and back.

use std::sync::Arc;

use super::draft_groups::{self, DraftSection};
use super::{GroupIndex, SectionIndex, State};
use crate::model::{Section, Timetable};
use crate::search::data::{AttendanceIndex, CohortIndex, UnitIndex};
use crate::search::{Blocker, Obstacle, Solution};

/// What becomes of those whom a draft gives no seat, where they may wait.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unlisted {
    Wait,
    StayUnseated,
}

impl State<'_> {
    /// Starts again with the pins, and as much of `draft` as the rules allow. The error says whose pin cannot hold.
    ///
    /// Where a pin leaves its days or its group open, `salt` chooses.
    pub fn load(&mut self, draft: &Timetable, salt: usize) -> Result<(), Vec<Blocker>> {
        self.load_with(draft, salt, if draft.sections().is_empty() { Unlisted::StayUnseated } else { Unlisted::Wait })
    }

    /// Starts again with a timetable that a state has made.
    pub fn load_valid(&mut self, solution: &Solution) {
        self.load_with(&solution.timetable, 0, Unlisted::Wait).expect("the pins of a valid timetable hold");
    }

    /// Gives `cohorts`, which have no sections at all, what `draft` has for them, as far as the rules allow.
    /// False if a pin cannot hold.
    pub fn adopt(&mut self, cohorts: &[CohortIndex], draft: &Timetable) -> bool {
        self.adopt_with(cohorts, draft, 0, Unlisted::Wait).is_ok()
    }

    fn load_with(&mut self, draft: &Timetable, salt: usize, unlisted: Unlisted) -> Result<(), Vec<Blocker>> {
        self.reset();
        let loaded = self.adopt_with(&Vec::from_iter(self.data.cohort_indices()), draft, salt, unlisted);
        self.commit();
        loaded.map_err(|section| {
            vec![Blocker { event: self.placements[section].event, obstacle: Obstacle::Pin, times: 1 }]
        })
    }

    /// The error is a section whose pin cannot hold.
    fn adopt_with(
        &mut self,
        cohorts: &[CohortIndex],
        draft: &Timetable,
        salt: usize,
        unlisted: Unlisted,
    ) -> Result<(), SectionIndex> {
        let (data, mut sections) = (self.data, Vec::new());
        for &cohort in cohorts {
            let drafted = draft_groups::of_cohort(data, cohort, draft, salt);
            let mut groups: Vec<Option<GroupIndex>> = vec![None; drafted.len()];
            let mut spare: Vec<_> = self.spare_groups(cohort).collect();
            for section in drafted {
                let group = *groups[section.group]
                    .get_or_insert_with(|| spare.pop().unwrap_or_else(|| self.create_group(cohort)));
                sections.push((group.section(data.events[section.event].position), section));
            }
        }
        // Pins come first, and of those the ones that have no choice of days.
        let choices = |section: &DraftSection| {
            let place = section.pin.map(|pin| data.events[section.event].pins[pin as usize].place);
            place.map_or(usize::MAX, |place| data.problem.events[section.event].choices_from(place.start.day).len())
        };
        sections.sort_by_key(|(_, section)| choices(section));
        for (index, section) in &sections {
            self.open_drafted(*index, section, salt).then_some(()).ok_or(*index)?;
        }
        sections.retain(|(index, _)| self.placements[*index].is_open);

        let mut listed = vec![None; data.units.attendances.len()];
        for (index, section) in &sections {
            let pinned = self.placements.pin(*index).map_or(&[][..], |pin| &pin.students);
            let find = |&student| data.units.find(student, section.event);
            for attendance in section.drafted.iter().flat_map(|drafted| &drafted.students).filter_map(find) {
                listed[attendance].get_or_insert(*index);
            }
            for student in pinned {
                let is_held_here = |&attendance: &AttendanceIndex| {
                    self.pinned_group(data[attendance].unit) == Some(self.placements[*index].group)
                };
                listed[find(student).filter(is_held_here).ok_or(*index)?] = Some(*index);
            }
        }
        for pinned_first in [true, false] {
            let units = cohorts.iter().flat_map(|&cohort| data[cohort].units());
            for unit in units.filter(|&unit| data[unit].is_pinned == pinned_first) {
                self.seat_drafted(unit, |attendance| listed[attendance], unlisted);
            }
        }
        for (index, section) in &sections {
            section
                .drafted
                .iter()
                .flat_map(|drafted| &drafted.teachers)
                .for_each(|&teacher| _ = self.try_assign(teacher, *index));
        }
        Ok(())
    }

    /// Opens `section` if the rules allow. False if it is pinned and they do not.
    fn open_drafted(&mut self, index: SectionIndex, section: &DraftSection, salt: usize) -> bool {
        let (data, event) = (self.data, section.event);
        let drafted = section.drafted.and_then(|drafted| data.placement(event, &drafted.days, drafted.place));
        let is_below_limit = self.placements.sections(event).len() < data.events[event].max_sections;
        let Some(position) = section.pin else {
            let may_open = is_below_limit && data.events[event].may_open;
            drafted
                .filter(|&placement| may_open && self.placements.fits(event, placement, 0))
                .into_iter()
                .for_each(|placement| self.open(index, placement));
            return true;
        };
        let pin = &data.events[event].pins[position as usize];
        let mut others: Vec<_> = data.placements_from(event, pin.place).collect();
        let first = salt % others.len().max(1);
        others.rotate_left(first);
        let hold = |state: &mut Self, placement| {
            state.open(index, placement);
            state.set_pin(index, Some(position));
            pin.students.len() <= state.placements[index].seats as usize
                && pin.teachers.iter().all(|&teacher| state.try_assign(teacher, index))
        };
        let mut placements = drafted.into_iter().chain(others);
        is_below_limit
            && placements.any(|placement| {
                self.placements.fits(event, placement, 0) && self.attempt(|state| hold(state, placement))
            })
    }

    /// Puts `unit` in the group of the sections in which it is `listed`.
    fn seat_drafted(
        &mut self,
        unit: UnitIndex,
        listed: impl Fn(AttendanceIndex) -> Option<SectionIndex>,
        unlisted: Unlisted,
    ) {
        let own = &self.data[unit];
        let drafted = || own.attendances().find_map(&listed).map(|section| self.placements[section].group);
        let group = if own.is_pinned { self.pinned_group(unit) } else { drafted() };
        match (group, unlisted) {
            (Some(group), Unlisted::StayUnseated) => _ = self.try_seat(unit, group),
            (Some(group), Unlisted::Wait) => {
                _ = self.try_seat_or_wait(unit, group, |attendance| listed(attendance).is_some())
            }
            (None, Unlisted::Wait) => _ = self.waiting_list(own.cohort).is_some_and(|list| self.try_seat(unit, list)),
            (None, Unlisted::StayUnseated) => {}
        }
    }

    /// The timetable as it stands, without needless empty sections. Every cohort must be complete.
    pub fn solution(&mut self) -> Solution {
        let mark = self.mark();
        self.close_all_needless();
        let open = self.data.cohort_indices().flat_map(|cohort| self.sections_of(cohort));
        let timetable = Arc::new(Timetable::new(open.map(|section| self.section(section)).collect()));
        let scores = self.scores();
        self.rollback(mark);
        Solution { timetable, scores }
    }

    fn section(&self, index: SectionIndex) -> Section {
        let (data, meetings) = (self.data, self.placements.meetings(index));
        let days = data.day_sets[meetings.time.days].days.clone();
        Section {
            students: self
                .attendances_in(index)
                .flat_map(|attendance| data.units.students_in(attendance))
                .copied()
                .collect(),
            teachers: self.staffing.teachers(index).to_vec(),
            ..Section::new(meetings.event, days, meetings.time.quantum, meetings.room)
        }
    }
}
