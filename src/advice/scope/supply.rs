//! The most sections and seats that an event could have with its rooms to itself.

use super::{Limit, Limits, Scope, is_held, parties};
use crate::advice::cause::distinct;
use crate::model::{Event, EventIndex, Place, RoomUse, Slot};

/// What an event cannot do without.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Need {
    pub sections: u64,
    /// How many groups must be seated.
    pub groups: u64,
    /// The students in each, who share a section. With 1, groups are simply students.
    pub group_size: u32,
}

/// No timetable gives an event more than this.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Supply {
    pub sections: u64,
    /// The groups that they can seat.
    pub groups: u64,
}

impl Need {
    /// A seat for each student, and the sections that are asked for.
    pub fn of(event: &Event) -> Self {
        let sections = event.spec.min_sections.max(is_held(event).into()).into();
        Self { sections, groups: event.students.len() as u64, group_size: 1 }
    }

    /// For each size of team, room for the teams that are at least so large. The largest come first.
    pub fn of_teams(event: &Event) -> Vec<Self> {
        let sizes: Vec<u32> = parties(event).iter().map(|party| party.len() as u32).collect();
        let need = |group_size| Self {
            sections: 1,
            groups: sizes.iter().map(|size| u64::from(size / group_size)).sum(),
            group_size,
        };
        distinct(sizes.iter().copied()).into_iter().rev().map(need).collect()
    }
}

impl Supply {
    /// Whether this is enough.
    pub fn meets(self, need: Need) -> bool {
        self.sections >= need.sections && self.groups >= need.groups
    }
}

impl Scope<'_> {
    /// The most that `event` can have among `starts`, or else some supply that meets `need`.
    pub fn supply(&self, event: EventIndex, starts: &[Slot], limits: Limits, need: Need) -> Supply {
        let rooms = self.rooms(event, limits);
        let (mut most, mut previous_end) = (Supply::default(), 0);
        for (position, &first) in starts.iter().enumerate() {
            let end = starts.partition_point(|&last| {
                last <= first || !limits.has(Limit::Span) || self.within_span(event, first, last)
            });
            if end > previous_end {
                let supply = self.supply_among(event, &starts[position..end], &rooms, limits, need);
                most = Supply { sections: most.sections.max(supply.sections), groups: most.groups.max(supply.groups) };
            }
            if most.meets(need) || end == starts.len() {
                break;
            }
            previous_end = end;
        }
        most
    }

    /// The most sections of `event` that `usage` can hold one after another.
    pub fn sections_in(&self, event: EventIndex, starts: &[Slot], usage: &RoomUse, limits: Limits) -> u64 {
        let (mut free_from, mut sections) = (Slot::default(), 0);
        for &start in starts {
            if start >= free_from && self.is_open(event, Place { start, room: usage.room }, limits) {
                free_from = Slot { quantum: start.quantum + self.problem.events[event].length, ..start };
                sections += 1;
            }
        }
        sections
    }

    /// The fewest sections that meet `need` among `starts`, if the largest rooms are filled first.
    pub fn fewest_sections(&self, event: EventIndex, starts: &[Slot], need: Need) -> u64 {
        let (mut unseated, mut sections) = (need.groups, 0);
        for usage in self.rooms(event, Limits::ALL) {
            let each = u64::from(usage.seats / need.group_size);
            if unseated > 0 && each > 0 {
                let taken = unseated.div_ceil(each).min(self.sections_in(event, starts, &usage, Limits::ALL));
                (unseated, sections) = (unseated.saturating_sub(taken * each), sections + taken);
            }
        }
        sections.max(need.sections)
    }

    /// Counts twice, by the moment and by the room, and takes the lesser. Spans are left aside.
    fn supply_among(
        &self,
        event: EventIndex,
        starts: &[Slot],
        rooms: &[RoomUse],
        limits: Limits,
        need: Need,
    ) -> Supply {
        let rules = &self.problem.events[event];
        let mut by_moment = Supply::default();
        let mut rest = starts;
        while let Some(&first) = rest.first()
            && !by_moment.meets(need)
        {
            // All sections at these starts run in the first one's last quantum.
            let over = Slot { quantum: first.quantum + rules.length, ..first };
            let (together, later) = rest.split_at(rest.partition_point(|&start| start < over));
            let is_open = |usage: &&RoomUse| {
                together.iter().any(|&start| self.is_open(event, Place { start, room: usage.room }, limits))
            };
            let open: Vec<RoomUse> = rooms.iter().filter(is_open).copied().collect();
            let at_once = self.at_once(rules, &open, limits, need.group_size);
            by_moment =
                Supply { sections: by_moment.sections + at_once.sections, groups: by_moment.groups + at_once.groups };
            rest = later;
        }
        let allowed = u64::from(limits.value(Limit::MaxSections, rules.spec.max_sections));
        let allowed = if rest.is_empty() { allowed.min(by_moment.sections) } else { allowed };
        let mut by_room = Supply::default();
        for usage in rooms {
            if !by_room.meets(need) {
                let sections = self.sections_in(event, starts, usage, limits).min(allowed - by_room.sections);
                by_room.sections += sections;
                by_room.groups += sections * u64::from(usage.seats / need.group_size);
            }
        }
        if rest.is_empty() { Supply { groups: by_room.groups.min(by_moment.groups), ..by_room } } else { by_room }
    }

    /// The most that `event` can run at one moment in `rooms`, which come largest first.
    pub fn at_once(&self, event: &Event, rooms: &[RoomUse], limits: Limits, group_size: u32) -> Supply {
        let staff = limits.value(Limit::Staff, event.spec.staff);
        let groups_in = |usage: &RoomUse| u64::from(usage.seats / group_size);
        let sections = most_within_staff(rooms, staff, |_| 1).min(self.sections_at_once(event, limits).into());
        let largest: u64 = rooms.iter().take(sections as usize).map(groups_in).sum();
        let equipped = limits.value(Limit::Assets, self.equipped_seats(event)) / group_size;
        Supply { sections, groups: largest.min(most_within_staff(rooms, staff, groups_in)).min(equipped.into()) }
    }
}

/// The greatest `worth` of some of `rooms` that so many `staff` can run at once.
fn most_within_staff(rooms: &[RoomUse], staff: u32, worth: impl Fn(&RoomUse) -> u64) -> u64 {
    /// Past this the table below would be too large, and staff is taken to suffice.
    const MOST_STAFF: u32 = 1000;
    if staff > MOST_STAFF || rooms.iter().map(|usage| u64::from(usage.staff)).sum::<u64>() <= staff.into() {
        return rooms.iter().map(worth).sum();
    }
    let mut best = vec![0; staff as usize + 1];
    for usage in rooms {
        for used in (usage.staff as usize..best.len()).rev() {
            best[used] = best[used].max(best[used - usage.staff as usize] + worth(usage));
        }
    }
    best[staff as usize]
}
