//! The most sections and seats that an event could have with its rooms to itself.
//!
//! Sections are compared by their first meetings alone. Two series that clash only later are taken to fit.

use super::{
    Domains, Restriction, Restrictions, RoomOption, Time, equipped_seats, gather, is_held, joined_teams, pinned_places,
    students_to_seat,
};
use crate::advice::cause::distinct;
use crate::model::{Event, EventIndex, Slot};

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
    /// More than any event can have, to ask for its whole supply.
    pub const EVERYTHING: Self = Self { sections: u64::MAX, groups: u64::MAX, group_size: 1 };

    /// A seat for each student who may not wait, and the sections that are asked for.
    pub fn of(event: &Event) -> Self {
        let sections = event.spec.min_sections.max(is_held(event).into()).into();
        Self { sections, ..Self::seats(students_to_seat(event)) }
    }

    /// So many seats, in any sections.
    pub fn seats(students: u64) -> Self {
        Self { sections: 0, groups: students, group_size: 1 }
    }

    /// [`Self::of`], and then for each size of team, room for the teams that are at least so large.
    pub fn all(event: &Event) -> Vec<Self> {
        let teams = if event.spec.waitlist { Vec::new() } else { joined_teams(event) };
        let sizes: Vec<u32> = teams.iter().map(|team| team.len() as u32).collect();
        let need = |group_size| Self {
            sections: 1,
            groups: sizes.iter().map(|size| u64::from(size / group_size)).sum(),
            group_size,
        };
        std::iter::once(Self::of(event)).chain(distinct(sizes.iter().copied()).into_iter().rev().map(need)).collect()
    }
}

impl Supply {
    /// Whether this is enough.
    pub fn meets(self, need: Need) -> bool {
        self.sections >= need.sections && self.groups >= need.groups
    }
}

impl Domains<'_> {
    /// Whether `event` may meet `need` among `times`.
    pub fn can_meet(&self, event: EventIndex, times: &[Time], restrictions: Restrictions, need: Need) -> bool {
        self.supply(event, times, restrictions, need).meets(need)
    }

    /// The most that `event` can have among `times`, or else some supply that meets `need`.
    pub fn supply(&self, event: EventIndex, times: &[Time], restrictions: Restrictions, need: Need) -> Supply {
        let rooms = self.rooms(event, restrictions);
        let (mut most, mut previous_end) = (Supply::default(), 0);
        for (position, first) in times.iter().enumerate() {
            let end = times.partition_point(|last| {
                last.start <= first.start
                    || !restrictions.has(Restriction::Span)
                    || self.within_span(event, first.start, last.start)
            });
            if end > previous_end {
                let supply = self.supply_among(event, &times[position..end], &rooms, restrictions, need);
                most = Supply { sections: most.sections.max(supply.sections), groups: most.groups.max(supply.groups) };
            }
            if most.meets(need) || end == times.len() {
                break;
            }
            previous_end = end;
        }
        most
    }

    /// The most sections of `event` that `room` can hold one after another.
    pub fn sections_in(&self, event: EventIndex, times: &[Time], room: &RoomOption) -> u64 {
        let (mut free_from, mut sections) = (Slot::default(), 0);
        for &time in times {
            if time.start >= free_from && time.has_room(room) {
                free_from = Slot { quantum: time.quanta(&self.problem.events[event]).end, ..time.start };
                sections += 1;
            }
        }
        sections
    }

    /// The fewest sections that meet `need` among `times`, and the pins.
    pub fn fewest_sections(&self, event: EventIndex, times: &[Time], need: Need) -> u64 {
        let pinned = pinned_places(&self.problem.events[event]).len() as u64;
        self.fewest_to_seat(event, times, need).max(need.sections).max(pinned)
    }

    /// The fewest sections among `times` that seat the groups of `need`: the largest rooms are filled first.
    pub fn fewest_to_seat(&self, event: EventIndex, times: &[Time], need: Need) -> u64 {
        let (mut unseated, mut sections) = (need.groups, 0);
        for room in self.rooms(event, Restrictions::ALL) {
            let each = u64::from(room.seats / need.group_size);
            if unseated > 0 && each > 0 {
                let taken = unseated.div_ceil(each).min(self.sections_in(event, times, &room));
                (unseated, sections) = (unseated.saturating_sub(taken * each), sections + taken);
            }
        }
        sections
    }

    /// The times of `event`, or only the first if each of its rooms could hold the whole event among those.
    ///
    /// Further times would not change which rooms the event needs, or how many sections.
    pub fn times_for_counting(&self, event: EventIndex) -> Vec<Time> {
        let (rooms, needs) = (self.rooms(event, Restrictions::ALL), Need::all(&self.problem.events[event]));
        let holds_all = |times: &[Time], room: &RoomOption| {
            let sections = self.sections_in(event, times, room);
            needs.iter().all(|need| {
                let each = u64::from(room.seats / need.group_size).max(1);
                sections >= need.groups.div_ceil(each).max(need.sections).max(1)
            })
        };
        gather(self.times(event, Restrictions::ALL), |times| rooms.iter().all(|room| holds_all(times, room)))
    }

    /// Counts twice, by the moment and by the room, and takes the lesser. Spans are left aside.
    fn supply_among(
        &self,
        event: EventIndex,
        times: &[Time],
        rooms: &[RoomOption],
        restrictions: Restrictions,
        need: Need,
    ) -> Supply {
        let mut by_moment = Supply::default();
        let mut rest = times;
        while let Some(&first) = rest.first()
            && !by_moment.meets(need)
        {
            // All sections at these times run in the first one's last quantum.
            let over = Slot { quantum: first.quanta(&self.problem.events[event]).end, ..first.start };
            let (together, later) = rest.split_at(rest.partition_point(|time| time.start < over));
            let is_open = |room: &&RoomOption| together.iter().any(|time| time.has_room(room));
            let open: Vec<RoomOption> = rooms.iter().filter(is_open).copied().collect();
            let at_once = self.at_once(event, &open, restrictions, need.group_size);
            by_moment =
                Supply { sections: by_moment.sections + at_once.sections, groups: by_moment.groups + at_once.groups };
            rest = later;
        }
        let allowed = u64::from(self.most_sections(event, restrictions));
        let allowed = if rest.is_empty() { allowed.min(by_moment.sections) } else { allowed };
        let mut by_room = Supply::default();
        for room in rooms {
            if !by_room.meets(need) {
                let sections = self.sections_in(event, times, room).min(allowed - by_room.sections);
                by_room.sections += sections;
                by_room.groups += sections * u64::from(room.seats / need.group_size);
            }
        }
        if rest.is_empty() { Supply { groups: by_room.groups.min(by_moment.groups), ..by_room } } else { by_room }
    }

    /// The most that `event` can run at one moment in `rooms`, which come largest first.
    pub fn at_once(&self, event: EventIndex, rooms: &[RoomOption], on: Restrictions, group_size: u32) -> Supply {
        let staff = self.staff_at_once(event, on);
        let groups_in = |room: &RoomOption| u64::from(room.seats / group_size);
        let sections = most_within_staff(rooms, staff, |_| 1).min(self.sections_at_once(event, on).into());
        let largest: u64 = rooms.iter().take(sections as usize).map(groups_in).sum();
        let equipped = on.limit(Restriction::Assets, equipped_seats(self.problem, &self.problem.events[event]));
        let groups = largest.min(most_within_staff(rooms, staff, groups_in)).min((equipped / group_size).into());
        Supply { sections, groups }
    }
}

/// The greatest `worth` of some of `rooms` that so many `staff` can run at once: a knapsack.
fn most_within_staff(rooms: &[RoomOption], staff: u32, worth: impl Fn(&RoomOption) -> u64) -> u64 {
    /// Past this the table below would be too large, and staff is taken to suffice.
    const MOST_STAFF: u32 = 1000;
    if staff > MOST_STAFF || rooms.iter().map(|room| u64::from(room.staff)).sum::<u64>() <= staff.into() {
        return rooms.iter().map(worth).sum();
    }
    let mut best = vec![0; staff as usize + 1];
    for room in rooms {
        for used in (room.staff as usize..best.len()).rev() {
            best[used] = best[used].max(best[used - room.staff as usize] + worth(room));
        }
    }
    best[staff as usize]
}
