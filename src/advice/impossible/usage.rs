//! The least that each event takes of rooms, assets and teachers, and the times at which it can take them.

use super::pool::PoolDemand;
use crate::advice::bound::least_duties;
use crate::advice::domains::{
    Domains, Need, Restrictions, RoomOption, Time, fewest_meetings, gather, is_held, pinned_days, pinned_places,
};
use crate::model::{Event, EventIndex, TimeSet};

/// The least sections of an event that every timetable holds, and their least staff.
#[derive(Clone, Copy)]
pub struct LeastSections {
    pub event: EventIndex,
    pub sections: u64,
    /// The staff, added up over the sections.
    pub duties: u64,
}

/// An event, with the least that it takes and the most that it can reach.
pub struct EventUsage<'a> {
    pub index: EventIndex,
    pub event: &'a Event,
    pub sections: u64,
    pub duties: u64,
    /// The fewest of one section.
    pub meetings: u64,
    pub rooms: Vec<RoomOption>,
    pub times: Vec<Time>,
    /// When it could be in each room.
    pub room_times: Vec<(usize, TimeSet)>,
    /// When it could run at all, as the reach into a pool of one.
    pub time: [(usize, TimeSet); 1],
}

/// For each event that every timetable holds.
pub fn least_sections(domains: &Domains) -> Vec<LeastSections> {
    let events = &domains.problem.events;
    let of_event = |event: EventIndex| {
        let times = domains.times_for_counting(event);
        let sections = Need::all(&events[event]).into_iter().map(|need| domains.fewest_sections(event, &times, need));
        let duties = if events[event].teachers.is_empty() { 0 } else { least_duties(domains, event, &times) };
        LeastSections { event, sections: sections.max().unwrap_or(0), duties }
    };
    domains.problem.event_indices().filter(|&event| is_held(&events[event])).map(of_event).collect()
}

/// The usage of the events that may be short of time. On a long calendar few are, and the others are not listed.
///
/// An event has time to spare if one room offers it twice what all events could ask of any one thing that it uses.
pub fn contested<'a>(domains: &Domains<'a>, held: &[LeastSections]) -> Vec<EventUsage<'a>> {
    let problem = domains.problem;
    let (rooms, assets) = (problem.rooms.len(), problem.assets.len());
    let resources = |event: &'a Event| {
        (event.rooms.iter().map(|usage| usage.room.get()))
            .chain(event.assets.iter().map(move |asset| rooms + asset.get()))
            .chain(event.teachers.iter().map(move |teacher| rooms + assets + teacher.get()))
    };
    let mut asked = vec![0; rooms + assets + problem.teachers.len()];
    for least in held {
        let event = &problem.events[least.event];
        let quanta = least.sections.max(least.duties) * u64::from(event.length * fewest_meetings(event));
        resources(event).for_each(|resource| asked[resource] += quanta);
    }
    let usage = |&least: &LeastSections| {
        let (event, rooms) = (&problem.events[least.event], domains.rooms(least.event, Restrictions::ALL));
        let most_asked = resources(event).map(|resource| asked[resource]).max().unwrap_or(0);
        let has_spare_time = |times: &[Time]| {
            rooms
                .iter()
                .any(|room| domains.sections_in(least.event, times, room) * u64::from(event.length) > 2 * most_asked)
        };
        let times = gather(domains.times(least.event, Restrictions::ALL), has_spare_time);
        (!has_spare_time(&times)).then(|| EventUsage::new(domains, least, rooms, times))
    };
    held.iter().filter_map(usage).collect()
}

impl<'a> EventUsage<'a> {
    fn new(domains: &Domains<'a>, least: LeastSections, rooms: Vec<RoomOption>, times: Vec<Time>) -> Self {
        let LeastSections { event: index, sections, duties } = least;
        let (event, mut time) = (&domains.problem.events[index], TimeSet::empty(domains.problem.calendar()));
        for own in &times {
            own.days(event).iter().for_each(|&day| time.insert(day, own.quanta(event)));
        }
        let room_time = |room: &RoomOption| {
            let mut free = time.clone();
            free.intersect(&domains.unpinned[room.room]);
            for place in pinned_places(event).into_iter().filter(|place| place.room == room.room) {
                pinned_days(event, place).iter().for_each(|&day| free.insert(day, place.start.quanta(event.length)));
            }
            (room.room.get(), free)
        };
        let (room_times, meetings) = (rooms.iter().map(room_time).collect(), fewest_meetings(event).into());
        Self { index, event, sections, duties, meetings, rooms, times, room_times, time: [(0, time)] }
    }

    /// A demand of so many `units` in all at each meeting.
    pub fn demand<'d>(&self, units: u64, reach: &'d [(usize, TimeSet)]) -> PoolDemand<'d> {
        PoolDemand { event: self.index, length: self.event.length, units: units * self.meetings, reach }
    }

    /// The workplaces that so many `students` take.
    pub fn workplaces_for(&self, students: u64) -> u64 {
        students.div_ceil(self.event.spec.students_per_workplace.into())
    }
}
