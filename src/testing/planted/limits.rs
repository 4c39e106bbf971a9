//! Adds rules that the planted sections only just meet.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Planter;
use super::sections::firsts;
use crate::model::{AssetSpec, AssetUnit, Calendar, Clock, Date, EventSpec, Id, ListedMeeting, OrderSpec, Window};
use crate::testing::draft::student;
use crate::testing::{Rng, random};

impl Planter {
    /// Sets some of the event's limits to what its meetings, from `first` on, need or a little more.
    pub(super) fn limit_event(&mut self, event: &mut EventSpec, first: usize) {
        let (rng, own) = (&mut self.rng, &self.meetings[first..]);
        let Some((begins, ends)) = extent(own.iter()) else { return };
        let (days, sections) = ((ends.0 - begins.0).get_days() as u32, firsts(own).count() as u32);
        event.span_minutes = sometimes(rng, 0.25, days * 24 * 60 + ends.1.minutes() - begins.1.minutes(), 60);
        event.span_days = sometimes(rng, 0.25, days + 1, 0);
        event.staff = sometimes(rng, 0.3, peak(own.iter(), |meeting| event.staff_in(&meeting.room)), 1);
        event.max_rooms = sometimes(rng, 0.3, peak(own.iter(), |_| 1), 0);
        event.max_sections =
            if event.waitlist { sometimes(rng, 0.8, sections, 0) } else { sometimes(rng, 0.5, sections, 1) };
        let smallest = own.iter().map(|meeting| meeting.students.len() as u32).min().unwrap_or(0);
        if rng.random_bool(0.2) || smallest == 0 {
            event.min_sections = sections;
        }
        if self.features.min_students {
            event.min_students = smallest.saturating_sub(rng.random_range(0..=2));
        }
    }

    pub(super) fn limit_teachers(&mut self) {
        let (rng, calendar) = (&mut self.rng, &self.draft.spec.calendar);
        for teacher in &mut self.draft.spec.teachers {
            let teaches = |meeting: &&ListedMeeting| meeting.teachers.contains(&teacher.id);
            let minutes = self.meetings.iter().filter(teaches).map(|one| one.end.minutes() - one.start.minutes()).sum();
            teacher.max_minutes = sometimes(rng, 0.35, minutes, 120);
            teacher.max_sections = sometimes(rng, 0.35, firsts(&self.meetings).filter(teaches).count() as u32, 1);
            teacher.availability.unavailable.extend(window_beside(
                rng,
                calendar,
                300,
                self.meetings.iter().filter(teaches),
            ));
        }
    }

    pub(super) fn add_order(&mut self) {
        let events = &mut self.draft.spec.events;
        let extent_of = |event: &EventSpec| extent(self.meetings.iter().filter(|meeting| meeting.event == event.id));
        let extents: Vec<_> = events.iter().map(|event| (event.id.clone(), extent_of(event))).collect();
        for (later, (_, own)) in events.iter_mut().zip(&extents) {
            for (earlier, other) in &extents {
                let days = match (own, other) {
                    (Some((begins, _)), Some((_, ends))) if ends <= begins => (begins.0 - ends.0).get_days() as u32,
                    (Some(_), None) => 2,
                    _ => continue,
                };
                if self.rng.random_bool(0.6) {
                    let days = self.rng.random_range(0..=days);
                    later.after.push(OrderSpec { event: earlier.clone(), days, each_student: false });
                }
            }
        }
    }

    pub(super) fn add_asset(&mut self, per: AssetUnit) {
        let mut asset = AssetSpec { id: format!("{per:?}").into(), per, ..AssetSpec::default() };
        let events = &mut self.draft.spec.events;
        events.iter_mut().filter(|_| self.rng.random_bool(0.3)).for_each(|event| event.assets.push(asset.id.clone()));
        let event_of = |meeting: &ListedMeeting| events.iter().find(|event| event.id == meeting.event).unwrap();
        let users = || self.meetings.iter().filter(|meeting| event_of(meeting).assets.contains(&asset.id));
        let used = |meeting: &ListedMeeting| match per {
            AssetUnit::Section => 1,
            AssetUnit::Workplace => (meeting.students.len() as u32).div_ceil(event_of(meeting).students_per_workplace),
        };
        asset.quantity = peak(users(), used).max(1) + self.rng.random_range(0..=1);
        asset.availability.unavailable.extend(window_beside(&mut self.rng, &self.draft.spec.calendar, 120, users()));
        self.draft.spec.assets.push(asset);
    }

    /// Makes people and rooms busy, but no teacher while they teach, and no room while it is used.
    pub(super) fn add_commitments(&mut self) {
        let (rng, calendar) = (&mut self.rng, self.draft.spec.calendar.clone());
        let teachers = Vec::from_iter(self.draft.spec.teachers.iter().map(|teacher| teacher.id.clone()));
        let people = Vec::from_iter((0..self.students).map(student).chain(teachers.iter().cloned()));
        for _ in 0..rng.random_range(0..=self.students * calendar.days.len().min(4) * 3) {
            let person = random::pick(rng, &people);
            let taught = self.meetings.iter().filter(|meeting| meeting.teachers.contains(&person));
            if let Some(when) = window_beside(rng, &calendar, 300, taught) {
                self.draft.add_busy(person, when);
            }
        }
        for position in 0..self.draft.spec.rooms.len() {
            let room = self.draft.spec.rooms[position].id.clone();
            let held = self.meetings.iter().filter(|meeting| meeting.room == room);
            self.draft.spec.rooms[position].availability.unavailable.extend(window_beside(rng, &calendar, 120, held));
            let (course, lecturer) = (random::pick(rng, &self.draft.spec.events).id, teachers.choose(rng));
            let is_there = |id: &Id| {
                Some(id) == lecturer
                    || self.draft.tables.enrolments.iter().any(|row| (&row.student, &row.course) == (id, &course))
            };
            let in_the_way = self.meetings.iter().filter(|one| one.room == room || one.teachers.iter().any(is_there));
            if let Some(when) = window_beside(rng, &calendar, 120, in_the_way) {
                self.draft.add_lecture(&course, when, Some(room));
                self.draft.tables.lectures.last_mut().unwrap().teacher = lecturer.cloned();
            }
        }
    }
}

/// In a `share` of cases, a limit of what is `needed` and up to `spare` more.
fn sometimes(rng: &mut Rng, share: f64, needed: u32, spare: u32) -> Option<u32> {
    rng.random_bool(share).then(|| needed + rng.random_range(0..=spare))
}

/// The first start and the last end of `meetings`.
fn extent<'a>(meetings: impl Iterator<Item = &'a ListedMeeting> + Clone) -> Option<((Date, Clock), (Date, Clock))> {
    let begins = meetings.clone().map(|meeting| (meeting.date, meeting.start)).min()?;
    Some((begins, meetings.map(|meeting| (meeting.date, meeting.end)).max()?))
}

/// The most that `meetings` use at once.
fn peak<'a>(meetings: impl Iterator<Item = &'a ListedMeeting> + Clone, used: impl Fn(&ListedMeeting) -> u32) -> u32 {
    let at_start_of = |meeting: &ListedMeeting| {
        let runs =
            |other: &&ListedMeeting| other.date == meeting.date && (other.start..other.end).contains(&meeting.start);
        meetings.clone().filter(runs).map(&used).sum()
    };
    meetings.clone().map(at_start_of).max().unwrap_or(0)
}

/// A random window of up to `longest` minutes, unless it shares a quantum with one of `meetings`.
fn window_beside<'a>(
    rng: &mut Rng,
    calendar: &Calendar,
    longest: u32,
    mut meetings: impl Iterator<Item = &'a ListedMeeting>,
) -> Option<Window> {
    let window = random::window(rng, calendar, longest);
    let closed = calendar.touched(window.span().0, window.span().1);
    let touches = |meeting: &ListedMeeting| {
        let held = calendar.touched(meeting.start, meeting.end);
        window.day.is_some_and(|day| day.names(meeting.date)) && held.start < closed.end && closed.start < held.end
    };
    (!meetings.any(touches)).then_some(window)
}
