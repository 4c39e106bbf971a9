//! The variables that count sections, and the rules among sections.

use std::collections::{BTreeMap, BTreeSet};

use super::{Builder, Goal};
use crate::advice::bound::lp::{Term, Variable};
use crate::advice::cause::distinct;
use crate::advice::domains::{Need, Restrictions, pinned_places};
use crate::model::{Event, EventIndex, RoomIndex};

/// How soon to branch on the count of an event's sections: in all, on one choice of days or in one class of rooms,
/// at one moment, and at one time. A wider count settles more.
const WEIGHT_IN_ALL: f64 = 16.0;
const WEIGHT_OF_A_PART: f64 = 4.0;
const WEIGHT_OF_A_MOMENT: f64 = 2.0;
const WEIGHT_OF_A_TIME: f64 = 1.0;

/// The count of an event's sections at one time, in one class of rooms.
#[derive(Clone, Copy)]
pub struct SectionCount {
    pub variable: Variable,
    pub seats: i64,
    pub staff: i64,
    class: usize,
}

/// For each event of the group and each of its times, the counts in the classes that are open then.
pub type SectionCounts = Vec<Vec<Vec<SectionCount>>>;

/// What a room is to one event of the group: its position, its seats and staff, and which times it is open at.
type RoomRole = (usize, u32, u32, Vec<bool>);

impl Builder<'_> {
    /// Adds the sections of every event. `None` if the program grows too large.
    pub(super) fn add_sections(&mut self) -> Option<SectionCounts> {
        let classes = self.room_classes();
        let mut counts: SectionCounts = self.grid.times.iter().map(|times| vec![Vec::new(); times.len()]).collect();
        for (class, (roles, rooms)) in classes.iter().enumerate() {
            for (member, seats, staff, open) in roles {
                for at in (0..open.len()).filter(|&at| open[at]) {
                    let (seats, staff) = (i64::from(*seats), i64::from(*staff));
                    let cost =
                        if self.subproblem.goal == Goal::StaffMinutes { self.minutes(*member, at) * staff } else { 0 };
                    let variable = self.program.variable(cost, rooms.len() as i64);
                    self.program.branch_row([(variable, 1)], 0..=rooms.len() as i64, WEIGHT_OF_A_TIME);
                    counts[*member][at].push(SectionCount { variable, seats, staff, class });
                }
            }
            self.add_room_overlap(&counts, class, rooms.len());
            self.program.check_size()?;
        }
        for (member, index, event) in self.members() {
            let own = &counts[member];
            self.add_section_count(member, index, event, own);
            self.add_at_once(member, index, own);
            self.add_span_days(member, event, own);
            for place in pinned_places(event) {
                let class = classes.iter().position(|(_, rooms)| rooms[..] == [place.room]);
                let at_pin = self.grid.times[member].iter().zip(own).filter(|(time, _)| time.start == place.start);
                let in_room = at_pin.flat_map(|(_, counts)| counts).filter(|count| Some(count.class) == class);
                self.program.row(in_room.map(one_each), 1..);
            }
            self.program.check_size()?;
        }
        Some(counts)
    }

    /// The minutes of all meetings of a section.
    pub(super) fn minutes(&self, member: usize, at: usize) -> i64 {
        let event = &self.options.problem().events[self.subproblem.events[member]];
        i64::from(event.spec.minutes) * self.grid.times[member][at].days(event).len() as i64
    }

    /// Rooms that no event of the group tells apart make one class. A room with a pin is a class of its own.
    fn room_classes(&self) -> Vec<(Vec<RoomRole>, Vec<RoomIndex>)> {
        let mut roles: BTreeMap<RoomIndex, Vec<RoomRole>> = BTreeMap::new();
        for (member, index, _) in self.members() {
            for room in self.options.domains.rooms(index, Restrictions::ALL) {
                let open = self.grid.times[member].iter().map(|time| time.has_room(&room)).collect();
                roles.entry(room.room).or_default().push((member, room.seats, room.staff, open));
            }
        }
        let pinned = distinct(self.members().flat_map(|(.., event)| &event.pins).map(|pin| pin.place.room));
        let mut classes: BTreeMap<_, Vec<RoomIndex>> = BTreeMap::new();
        for (room, roles) in roles {
            classes.entry((roles, pinned.binary_search(&room).ok())).or_default().push(room);
        }
        classes.into_iter().map(|((roles, _), rooms)| (roles, rooms)).collect()
    }

    fn add_room_overlap(&mut self, counts: &SectionCounts, class: usize, rooms: usize) {
        let mut rows = BTreeSet::new();
        for moment in &self.grid.moments {
            let running = moment.running.iter().zip(counts).flat_map(|(times, own)| times.iter().map(|&at| &own[at]));
            let in_class = running.filter_map(|counts| counts.last().filter(|count| count.class == class));
            rows.insert(Vec::from_iter(in_class.map(one_each)));
        }
        for terms in rows.into_iter().filter(|terms| terms.len() > 1) {
            self.program.branch_row(terms, ..=rooms as i64, WEIGHT_OF_A_TIME);
        }
    }

    fn add_section_count(&mut self, member: usize, index: EventIndex, event: &Event, own: &[Vec<SectionCount>]) {
        let (domains, times) = (&self.options.domains, &self.grid.times[member]);
        let fewest =
            Need::all(event).into_iter().map(|need| domains.fewest_sections(index, self.options.times(index), need));
        let most = i64::from(domains.most_sections(index, Restrictions::ALL))
            .min(own.iter().flatten().count() as i64 * event.rooms.len() as i64);
        self.program.branch_row(
            own.iter().flatten().map(one_each),
            fewest.max().unwrap_or(0) as i64..=most,
            WEIGHT_IN_ALL,
        );
        let (mut by_choice, mut by_class) = (BTreeMap::<_, Vec<Term>>::new(), BTreeMap::<_, Vec<Term>>::new());
        for (time, count) in times.iter().zip(own).flat_map(|(time, counts)| counts.iter().map(move |it| (time, it))) {
            by_choice.entry(time.choice as usize).or_default().push(one_each(count));
            by_class.entry(count.class).or_default().push(one_each(count));
        }
        for terms in [by_choice, by_class].into_iter().filter(|parts| parts.len() > 1).flat_map(BTreeMap::into_values) {
            self.program.branch_row(terms, 0..=most, WEIGHT_OF_A_PART);
        }
        if let Some(&floor) = self.subproblem.staff_floors.get(index.get()) {
            let minutes = |at: usize| own[at].iter().map(move |count| (at, count));
            let terms =
                (0..own.len()).flat_map(minutes).map(|(at, it)| (it.variable, self.minutes(member, at) * it.staff));
            self.program.row(Vec::from_iter(terms), floor as i64..);
        }
    }

    /// `max_rooms`, `staff`, and the assets that a section takes.
    fn add_at_once(&mut self, member: usize, index: EventIndex, own: &[Vec<SectionCount>]) {
        let domains = &self.options.domains;
        let (rooms, staff) = (domains.rooms(index, Restrictions::ALL), domains.staff_at_once(index, Restrictions::ALL));
        let at_once = domains.at_once(index, &rooms, Restrictions::ALL, 1).sections as i64;
        for running in distinct(self.grid.moments.iter().map(|moment| &moment.running[member])) {
            let counts = || running.iter().flat_map(|&at| &own[at]);
            self.program.branch_row(counts().map(one_each), ..=at_once, WEIGHT_OF_A_MOMENT);
            if rooms.iter().map(|room| u64::from(room.staff)).sum::<u64>() > staff.into() {
                self.program.row(counts().map(|count| (count.variable, count.staff)), ..=i64::from(staff));
            }
        }
    }

    /// The event picks its first day, and has sections only within `span_days` of it.
    fn add_span_days(&mut self, member: usize, event: &Event, own: &[Vec<SectionCount>]) {
        let (calendar, times) = (self.options.problem().calendar(), &self.grid.times[member]);
        let Some(span) = event.spec.span_days.filter(|_| !times.is_empty()) else { return };
        let first_days = distinct(times.iter().map(|time| calendar.day_number(time.start.day)));
        let picks = self.program.split(1, first_days.iter().map(|_| 0));
        for last in picks.clone() {
            self.program.branch_row((picks.start..=last).map(|pick| (pick, 1)), 0..=1, 2.0 * WEIGHT_IN_ALL);
        }
        let at_once = self.options.domains.rooms(self.subproblem.events[member], Restrictions::ALL).len() as i64;
        for (time, counts) in times.iter().zip(own) {
            let [first, last] = [time.start.day, time.days(event).last()].map(|day| calendar.day_number(day));
            let allowing = picks.clone().zip(&first_days).filter(|&(_, &day)| day <= first && last < day + span);
            self.program.row(counts.iter().map(one_each).chain(allowing.map(|(pick, _)| (pick, -at_once))), ..=0);
        }
    }
}

fn one_each(count: &SectionCount) -> Term {
    (count.variable, 1)
}
