//! Every section that an event could have if there were no other.

use std::ops::Range;

use crate::model::{
    Clock, DayIndex, Days, EventIndex, ListedMeeting, Place, Problem, RoomUse, SiteIndex, Slot, StudentIndex,
    TeacherIndex, TimeSet,
};

/// Which starts are tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Starts {
    /// Those on both the event's step and the grid of quanta.
    OnGrid,
    /// All on the event's step.
    OnStep,
}

/// A section without its students.
#[derive(Clone)]
pub struct Candidate {
    pub event: EventIndex,
    pub days: Days,
    pub start: Clock,
    pub end: Clock,
    pub quanta: Range<u32>,
    pub usage: RoomUse,
    pub site: Option<SiteIndex>,
    pub teachers: Vec<TeacherIndex>,
    /// `None` off the grid.
    pub place: Option<Place>,
}

/// The candidates of `index` whose event, room, assets and teachers are available, with any teachers pinned there.
pub fn candidates(problem: &Problem, index: EventIndex, starts: Starts) -> Vec<Candidate> {
    let (calendar, event, mut found) = (problem.calendar(), &problem.events[index], Vec::new());
    let step = event.spec.start_every_minutes.unwrap_or(calendar.quantum_minutes);
    let offsets = (0..calendar.closes.minutes() - calendar.opens.minutes()).step_by(step as usize);
    let offsets =
        offsets.filter(|offset| calendar.opens.minutes() + offset + event.spec.minutes <= calendar.closes.minutes());
    for (days, offset) in event.day_choices.iter().flat_map(|days| offsets.clone().map(move |offset| (days, offset))) {
        let (start, end) = (calendar.opens.plus(offset), calendar.opens.plus(offset + event.spec.minutes));
        let (quanta, is_on_grid) = (calendar.touched(start, end), offset % calendar.quantum_minutes == 0);
        let is_open = |open: &TimeSet| days.iter().all(|&day| open.covers(day, quanta.clone()));
        let has_assets = event.assets.iter().all(|&asset| is_open(&problem.assets[asset].open));
        if !(is_open(&event.open) && has_assets && (is_on_grid || starts == Starts::OnStep)) {
            continue;
        }
        let free = Vec::from_iter(event.teachers.iter().copied().filter(|&one| is_open(&problem.teachers[one].open)));
        for &usage in event.rooms.iter().filter(|usage| is_open(&problem.rooms[usage.room].open)) {
            let place = is_on_grid
                .then_some(Place { start: Slot { day: days.first(), quantum: quanta.start }, room: usage.room });
            let pinned = || event.pins.iter().filter(|pin| Some(pin.place) == place).flat_map(|pin| &pin.teachers);
            let (site, needed) =
                (problem.rooms[usage.room].site, if event.spec.teachers.is_empty() { 0 } else { usage.staff });
            for teachers in subsets(&free, needed).filter(|teachers| pinned().all(|one| teachers.contains(one))) {
                let (days, quanta) = (days.clone(), quanta.clone());
                found.push(Candidate { event: index, days, start, end, quanta, usage, site, teachers, place });
            }
        }
    }
    found
}

fn subsets(all: &[TeacherIndex], size: u32) -> impl Iterator<Item = Vec<TeacherIndex>> {
    let members = |bits: u32| (0..all.len()).filter(|bit| bits >> bit & 1 == 1).map(|bit| all[bit]).collect();
    (0..1_u32 << all.len()).filter(move |bits| bits.count_ones() == size).map(members)
}

impl Candidate {
    /// Whether it meets in `quantum` of `day`.
    pub fn runs(&self, day: DayIndex, quantum: u32) -> bool {
        self.quanta.contains(&quantum) && self.days.has(day)
    }

    /// The number of days on which both meet.
    pub fn days_with(&self, other: &Self) -> u64 {
        self.days.shared_with(&other.days).count() as u64
    }

    /// The number of quanta that both touch on such a day.
    pub fn quanta_with(&self, other: &Self) -> u64 {
        self.quanta.end.min(other.quanta.end).saturating_sub(self.quanta.start.max(other.quanta.start)).into()
    }

    /// The minutes between it and other hours of the same day. Negative if they overlap.
    pub fn gap_to(&self, start: Clock, end: Clock) -> i64 {
        i64::from(self.start.max(start).minutes()) - i64::from(self.end.min(end).minutes())
    }

    /// Its meetings, as the section `number` of a timetable file.
    pub fn listed(&self, problem: &Problem, number: usize, students: &[StudentIndex]) -> Vec<ListedMeeting> {
        let meeting = |&day: &DayIndex| ListedMeeting {
            event: problem.events[self.event].spec.id.clone(),
            date: problem.calendar().days[day],
            start: self.start,
            end: self.end,
            room: problem.rooms[self.usage.room].spec.id.clone(),
            section: Some(number.to_string().into()),
            teachers: self.teachers.iter().map(|&teacher| problem.teachers[teacher].spec.id.clone()).collect(),
            students: students.iter().map(|&student| problem.students[student].id.clone()).collect(),
        };
        self.days.iter().map(meeting).collect()
    }
}
