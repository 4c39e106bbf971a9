//! The rules `asset`, `staff` and `max-rooms`: what the running sections use of a resource stays within its limit.

use super::Obstruction;
use crate::model::EventIndex;
use crate::search::data::{DayClass, Placement, ResourceIndex, Time};
use crate::search::state::{Placements, SectionIndex};

impl Placements<'_> {
    /// Whether every resource has enough left for one more section.
    pub(super) fn has_resources(&self, event: EventIndex, placement: Placement, students: u32) -> bool {
        self.uses(event, placement, students)
            .all(|(resource, amount)| self.spare(resource, event, placement.time) >= amount)
    }

    /// How many more students the room and the assets allow in a section at `placement` that has `students`.
    pub fn free_seats(&self, event: EventIndex, placement: Placement, students: u32) -> u32 {
        let option = self.data.option(event, placement);
        let per_workplace = self.data.problem.events[event].spec.students_per_workplace;
        let equipped = option.uses_by_workplace.iter().map(|&resource| {
            let workplaces = students.div_ceil(per_workplace) + self.spare(resource, event, placement.time);
            workplaces.saturating_mul(per_workplace)
        });
        equipped.fold(option.seats, u32::min).saturating_sub(students)
    }

    /// Adds sections to `found` until, without them, every resource has enough left. False if it never has.
    pub(super) fn free_resources(
        &self,
        event: EventIndex,
        placement: Placement,
        students: u32,
        salt: u32,
        found: &mut Vec<Obstruction>,
    ) -> bool {
        let meetings = self.data.meetings(event, placement);
        for (index, amount) in self.uses(event, placement, students) {
            let resource = &self.data.resources[index];
            for &class in meetings.classes {
                let loads = meetings.quanta().zip(self.loads(index, class, meetings.quanta()));
                for (quantum, load) in loads.filter(|(_, load)| *load + amount > resource.limit) {
                    let used = |section| self.used_by(section, index, class, quantum);
                    while load + amount > resource.limit + found.iter().map(|&(section, _)| used(section)).sum::<u32>()
                    {
                        let users = resource.users.iter().flat_map(|&user| self.sections(user)).copied();
                        let is_unlisted = |section| found.iter().all(|listed| listed.0 != section);
                        let movable = users.filter(|&section| {
                            used(section) > 0 && self[section].pin.is_none() && is_unlisted(section)
                        });
                        match movable.min_by_key(|section| (section.get() as u32 + 1).wrapping_mul(salt | 1)) {
                            Some(section) => found.push((section, resource.obstacle)),
                            None => return false,
                        }
                    }
                }
            }
        }
        true
    }

    /// What `resource` has left throughout a section of `event` at `time`.
    fn spare(&self, resource: ResourceIndex, event: EventIndex, time: Time) -> u32 {
        let quanta = time.quantum..time.quantum + self.data.events[event].length;
        let peak_on = |&class| self.loads(resource, class, quanta.clone()).iter().copied().max().unwrap_or(0);
        let peak = self.data.day_sets[time.days].classes.iter().map(peak_on).max().unwrap_or(0);
        self.data.resources[resource].limit.saturating_sub(peak)
    }

    fn used_by(&self, section: SectionIndex, resource: ResourceIndex, class: DayClass, quantum: u32) -> u32 {
        let (state, meetings) = (&self[section], self.meetings(section));
        if !(meetings.quanta().contains(&quantum) && meetings.is_on(class)) {
            return 0;
        }
        self.uses(state.event, state.placement, state.students).find(|used| used.0 == resource).map_or(0, |used| used.1)
    }
}
