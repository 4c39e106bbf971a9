//! Random problems made around a random timetable, with rules that it only just meets.

use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

use super::draft::student;
use super::tiny::{random_days, random_per_room, random_window};
use super::{Draft, Rng};
use crate::model::{
    AssetSpec, AssetUnit, Calendar, Clock, Date, EventSpec, ListedMeeting, Listing, OrderSpec, PinSpec, Problem,
    RoomSpec, Timetable, Window,
};

/// A solvable problem of a handful of events and some tens of students that draws on every rule.
/// One in four has days of more than 64 quanta, and one in eight an event of more than 64 sections.
pub fn small_problem(seed: u64) -> Problem {
    planted_problem(seed).0
}

/// The same problem, and a valid timetable of it.
pub fn planted_problem(seed: u64) -> (Problem, Timetable) {
    let mut planter = Planter::new(Rng::seed_from_u64(seed), seed % 4 == 3);
    let students = if seed % 8 == 7 { 80 } else { planter.rng.random_range(15..=50) };
    if seed % 8 == 7 {
        planter.add_private_lessons(students);
    }
    for _ in 0..planter.rng.random_range(2..=6) {
        planter.add_event(students);
    }
    planter.add_order();
    planter.add_asset(AssetUnit::Workplace);
    planter.add_asset(AssetUnit::Section);
    planter.add_commitments(students);
    let problem = planter.draft.build();
    let timetable = Listing { meetings: planter.sections }.resolve(&problem);
    (problem, timetable)
}

struct Planter {
    rng: Rng,
    draft: Draft,
    sections: Vec<ListedMeeting>,
}

impl Planter {
    fn new(mut rng: Rng, long_days: bool) -> Self {
        let day_count = rng.random_range(2..=4);
        let days = random_days(&mut rng, day_count);
        let quantum_minutes = if long_days { 5 } else { *[15, 30, 60].choose(&mut rng).unwrap() };
        let opens = Clock::at(rng.random_range(8..=12), 0);
        let mut draft = Draft::of(Calendar { opens, quantum_minutes, ..Calendar::of_days(days) });
        for number in 0..rng.random_range(2..=4) {
            draft.spec.rooms.push(RoomSpec {
                id: format!("R{number}").into(),
                workplaces: rng.random_range(4..=12),
                changeover_minutes: *[0, 0, 10, 30].choose(&mut rng).unwrap(),
                ..RoomSpec::default()
            });
        }
        Self { rng, draft, sections: Vec::new() }
    }

    fn add_private_lessons(&mut self, students: usize) {
        let rooms = self.draft.spec.rooms.iter().map(|room| room.id.clone()).collect();
        let max_students = Some(crate::model::PerRoom::All(1));
        self.plant(EventSpec { max_students, ..EventSpec::new("solo".into(), 10, rooms) }, (0..students).collect());
    }

    fn add_event(&mut self, students: usize) {
        let (rng, spec) = (&mut self.rng, &self.draft.spec);
        let room_count = rng.random_range(1..=3);
        let rooms = spec.rooms.iter().map(|room| room.id.clone()).sample(rng, room_count);
        let minutes = *[45, 50, 60, 90, 120].choose(rng).unwrap();
        let event = EventSpec {
            students_per_workplace: if rng.random_bool(0.2) { 2 } else { 1 },
            max_students: rng.random_bool(0.3).then(|| random_per_room(rng, &rooms, 4..=9)),
            start_every_minutes: rng.random_bool(0.3).then_some(60),
            staff_per_room: rng.random_bool(0.4).then(|| random_per_room(rng, &rooms, 1..=3)),
            ..EventSpec::new(format!("E{}", spec.events.len()).into(), minutes, rooms)
        };
        let share = if rng.random_bool(0.08) { 0.0 } else { rng.random_range(0.2..0.9) };
        let attending = (0..students).filter(|_| rng.random_bool(share)).collect();
        self.plant(event, attending);
    }

    /// Opens sections until everyone sits or no room is found; those left over do not take the event.
    fn plant(&mut self, mut event: EventSpec, mut waiting: Vec<usize>) {
        waiting.shuffle(&mut self.rng);
        let (first, mut seated) = (self.sections.len(), Vec::new());
        let days = self.random_run_of_days();
        let mut wants_an_empty_section = self.rng.random_bool(0.15);
        while (!waiting.is_empty() || std::mem::take(&mut wants_an_empty_section))
            && let Some((mut section, seats)) = (0..100).find_map(|_| self.free_place(&event, &days))
        {
            let size = self.rng.random_range((seats * 2).div_ceil(3)..=seats).min(waiting.len());
            let group = waiting.split_off(waiting.len() - size);
            for team in group.windows(2).take(2).filter(|_| first % 3 == 1) {
                self.draft.add_team(&event.id, team.iter().copied());
            }
            section.students = group.iter().copied().map(student).collect();
            seated.extend(group);
            self.sections.push(section);
        }
        if self.rng.random_bool(0.4) {
            let whole = |&date| Window { day: Some(crate::model::DayPattern::Date(date)), hours: None };
            event.availability.available = Some(days.iter().map(whole).collect());
        }
        self.limit(&mut event, first);
        self.pin(&mut event, first);
        self.draft.add_event(event, seated);
    }

    fn random_run_of_days(&mut self) -> Vec<Date> {
        let days = &self.draft.spec.calendar.days;
        let length = if self.sections.is_empty() { days.len() } else { self.rng.random_range(1..=days.len()) };
        days.windows(length).choose(&mut self.rng).unwrap().to_vec()
    }

    /// A random empty section and its seats, unless its room is taken.
    fn free_place(&mut self, event: &EventSpec, days: &[Date]) -> Option<(ListedMeeting, usize)> {
        let (rng, spec) = (&mut self.rng, &self.draft.spec);
        let room = spec.rooms.iter().filter(|room| event.rooms.contains(&room.id)).choose(rng)?;
        let step = event.start_every_minutes.unwrap_or(spec.calendar.quantum_minutes);
        let spare = spec.calendar.closes.minutes() - spec.calendar.opens.minutes() - event.minutes;
        let (date, start) = (*days.choose(rng)?, spec.calendar.opens.plus(rng.random_range(0..=spare / step) * step));
        let end = start.plus(event.minutes);
        let collides = |other: &ListedMeeting| {
            let gap = if other.event == event.id { 0 } else { room.changeover_minutes };
            other.room == room.id && other.date == date && start < other.end.plus(gap) && other.start < end.plus(gap)
        };
        let section = ListedMeeting {
            event: event.id.clone(),
            date,
            start,
            end,
            room: room.id.clone(),
            students: vec![],
            section: None,
            teachers: Vec::new(),
        };
        (!self.sections.iter().any(collides)).then_some((section, event.seats_in(room) as usize))
    }

    /// Sets some of the event's limits to what its sections, from `first` on, need or a little more.
    fn limit(&mut self, event: &mut EventSpec, first: usize) {
        let (rng, own) = (&mut self.rng, &self.sections[first..]);
        let Some((begins, ends)) = extent(own.iter()) else { return };
        let days = (ends.0 - begins.0).get_days() as u32;
        let mut sometimes =
            |share, needed: u32, spare| rng.random_bool(share).then(|| needed + rng.random_range(0..=spare));
        event.span_minutes = sometimes(0.25, days * 24 * 60 + ends.1.minutes() - begins.1.minutes(), 60);
        event.span_days = sometimes(0.25, days + 1, 0);
        event.staff = sometimes(0.3, peak(own.iter(), |section| event.staff_in(&section.room)), 1);
        event.max_rooms = sometimes(0.3, peak(own.iter(), |_| 1), 0);
        event.max_sections = sometimes(0.5, own.len() as u32, 1);
        if rng.random_bool(0.2) || own.iter().any(|section| section.students.is_empty()) {
            event.min_sections = own.len() as u32;
        }
    }

    fn pin(&mut self, event: &mut EventSpec, first: usize) {
        let share = *[0.0, 0.0, 0.0, 0.0, 0.0, 0.3, 0.3, 1.0].choose(&mut self.rng).unwrap();
        event.only_pinned = share == 1.0 && first < self.sections.len();
        for ListedMeeting { event, date, start, room, students, .. } in self.sections[first..].iter().cloned() {
            if self.rng.random_bool(share) {
                let students = students.into_iter().filter(|_| self.rng.random_bool(0.3)).collect();
                self.draft.spec.pins.push(PinSpec { event, date, start, room, students, teachers: Vec::new() });
            }
        }
    }

    fn add_order(&mut self) {
        let events = &mut self.draft.spec.events;
        let extent_of = |event: &EventSpec| extent(self.sections.iter().filter(|section| section.event == event.id));
        let extents: Vec<_> = events.iter().map(|event| (event.id.clone(), extent_of(event))).collect();
        for (later, (_, own)) in events.iter_mut().zip(&extents) {
            for (earlier, other) in &extents {
                let days = match (own, other) {
                    (Some((begins, _)), Some((_, ends))) if ends <= begins => (begins.0 - ends.0).get_days() as u32,
                    (Some(_), None) => 2,
                    _ => continue,
                };
                if self.rng.random_bool(0.6) {
                    later.after.push(OrderSpec {
                        event: earlier.clone(),
                        days: self.rng.random_range(0..=days),
                        each_student: false,
                    });
                }
            }
        }
    }

    fn add_asset(&mut self, per: AssetUnit) {
        let mut asset = AssetSpec { id: format!("{per:?}").into(), per, ..AssetSpec::default() };
        let events = &mut self.draft.spec.events;
        events.iter_mut().filter(|_| self.rng.random_bool(0.3)).for_each(|event| event.assets.push(asset.id.clone()));
        let event_of = |section: &ListedMeeting| events.iter().find(|event| event.id == section.event).unwrap();
        let users = || self.sections.iter().filter(|section| event_of(section).assets.contains(&asset.id));
        let used = |section: &ListedMeeting| match per {
            AssetUnit::Section => 1,
            AssetUnit::Workplace => (section.students.len() as u32).div_ceil(event_of(section).students_per_workplace),
        };
        asset.quantity = peak(users(), used).max(1) + self.rng.random_range(0..=1);
        asset.availability.unavailable.extend(window_beside(&mut self.rng, &self.draft.spec.calendar, users()));
        self.draft.spec.assets.push(asset);
    }

    fn add_commitments(&mut self, students: usize) {
        let (rng, calendar) = (&mut self.rng, self.draft.spec.calendar.clone());
        for _ in 0..rng.random_range(0..=students * calendar.days.len() * 3) {
            self.draft.add_busy(rng.random_range(0..students), random_window(rng, &calendar, 300));
        }
        for position in 0..self.draft.spec.rooms.len() {
            let room = self.draft.spec.rooms[position].id.clone();
            let held = || self.sections.iter().filter(|section| section.room == room);
            self.draft.spec.rooms[position].availability.unavailable.extend(window_beside(rng, &calendar, held()));
            if let Some(when) = window_beside(rng, &calendar, held()) {
                let course = self.draft.spec.events.choose(rng).unwrap().id.clone();
                self.draft.add_lecture(&course, when, Some(room));
            }
        }
    }
}

/// The first start and the last end of `sections`.
fn extent<'a>(sections: impl Iterator<Item = &'a ListedMeeting> + Clone) -> Option<((Date, Clock), (Date, Clock))> {
    let begins = sections.clone().map(|section| (section.date, section.start)).min()?;
    Some((begins, sections.map(|section| (section.date, section.end)).max()?))
}

/// The most that `sections` use at once.
fn peak<'a>(sections: impl Iterator<Item = &'a ListedMeeting> + Clone, used: impl Fn(&ListedMeeting) -> u32) -> u32 {
    let at_start_of = |section: &ListedMeeting| {
        let runs =
            |other: &&ListedMeeting| other.date == section.date && (other.start..other.end).contains(&section.start);
        sections.clone().filter(runs).map(&used).sum()
    };
    sections.clone().map(at_start_of).max().unwrap_or(0)
}

/// A random window, unless it shares a quantum with one of `sections`.
fn window_beside<'a>(
    rng: &mut Rng,
    calendar: &Calendar,
    mut sections: impl Iterator<Item = &'a ListedMeeting>,
) -> Option<Window> {
    let window = random_window(rng, calendar, 120);
    let closed = calendar.touched(window.span().0, window.span().1);
    let touches = |section: &ListedMeeting| {
        let held = calendar.touched(section.start, section.end);
        window.day.is_some_and(|day| day.names(section.date)) && held.start < closed.end && closed.start < held.end
    };
    (!sections.any(touches)).then_some(window)
}
