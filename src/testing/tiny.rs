//! Random problems small enough for exhaustive search. Many have conflicts, and many have no timetable.

use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};

use super::draft::student;
use super::exhaustive::is_small_enough;
use super::features::Features;
use super::random::{self, amount, pick};
use super::{Draft, Rng};
use crate::model::{
    AssetSpec, AssetUnit, Availability, Calendar, EventSpec, OrderSpec, PinSpec, Problem, RoomSpec, Window,
};

/// A problem of up to four events and five students that draws on every rule and cost.
/// Where `seed` is a multiple of 3, it has none of a term's features.
pub fn tiny_problem(seed: u64) -> Problem {
    drawn_until_small(seed, draw)
}

/// The first problem from `draw` that the format accepts and that exhaustive search can solve quickly.
pub(super) fn drawn_until_small(seed: u64, draw: fn(&mut Rng, Features) -> Draft) -> Problem {
    let rng = &mut Rng::seed_from_u64(seed);
    let features = Features::draw(rng, seed);
    let drafts = std::iter::repeat_with(|| draw(rng, features));
    drafts.filter(|draft| draft.spec.faults(&draft.tables).is_empty()).map(Draft::build).find(is_small_enough).unwrap()
}

fn draw(rng: &mut Rng, features: Features) -> Draft {
    let (weeks, weekdays, days) = (pick(rng, &[2, 2, 3]), pick(rng, &[1, 2, 2]), pick(rng, &[1, 2, 2, 3]));
    let days = if features.series { random::weekly_days(rng, weeks, weekdays) } else { random::days(rng, days) };
    let (hour, quanta, quantum) =
        (rng.random_range(8..=16), rng.random_range(3..=6), pick(rng, &[30, 30, 60, 60, 45, 25]));
    let calendar = random::calendar(rng, days, hour, quanta, quantum);
    let (mut draft, students) = (Draft::of(calendar.clone()), rng.random_range(2..=5));
    for number in 0..rng.random_range(1..=3) {
        draft.spec.rooms.push(RoomSpec {
            id: format!("R{number}").into(),
            workplaces: amount(rng, 1..=4),
            availability: availability(rng, &calendar),
            changeover_minutes: if rng.random_bool(0.4) { rng.random_range(1..=quantum + 15) } else { 0 },
            site: None,
        });
    }
    for number in 0..rng.random_range(0..=2) {
        let (per, most) = pick(rng, &[(AssetUnit::Workplace, 3), (AssetUnit::Section, 2)]);
        let (quantity, availability) = (amount(rng, 1..=most), availability(rng, &calendar));
        draft.spec.assets.push(AssetSpec { id: format!("A{number}").into(), quantity, per, availability });
    }
    let teachers = rng.random_range(1..=3);
    features.add_sites_and_teachers(rng, &mut draft, teachers, students);
    for teacher in &mut draft.spec.teachers {
        teacher.availability = availability(rng, &calendar);
        teacher.max_sections = rng.random_bool(0.25).then(|| amount(rng, 1..=3));
        teacher.max_minutes = rng.random_bool(0.25).then(|| amount(rng, quantum..=8 * quantum));
    }
    for _ in 0..pick(rng, &[1, 2, 2, 2, 3, 3, 4]) {
        add_event(rng, features, &mut draft, students);
    }
    add_order(rng, &mut draft);
    add_commitments(rng, &mut draft, students);
    features.add_costs(rng, &mut draft, students);
    draft
}

fn availability(rng: &mut Rng, calendar: &Calendar) -> Availability {
    let whole_day = Window { hours: None, ..random::window(rng, calendar, 1) };
    let mut window = |share, longest| {
        let window = rng.random_bool(share).then(|| random::window(rng, calendar, longest))?;
        Some(Window { day: window.day.filter(|_| rng.random_bool(0.8)), ..window })
    };
    let available = window(0.12, 240).map(|window| vec![whole_day, window]);
    Availability { available, unavailable: window(0.15, calendar.quantum_minutes).into_iter().collect() }
}

fn add_event(rng: &mut Rng, features: Features, draft: &mut Draft, students: usize) {
    let spec = &draft.spec;
    let (quantum, room_count) = (spec.calendar.quantum_minutes, rng.random_range(1..=2));
    let rooms = spec.rooms.iter().map(|room| room.id.clone()).sample(rng, room_count);
    let minutes =
        quantum * rng.random_range(1..=2) - if rng.random_bool(0.25) { rng.random_range(1..quantum) } else { 0 };
    let min_sections = if rng.random_bool(0.15) { rng.random_range(1..=2) } else { 0 };
    let mut event = EventSpec {
        students_per_workplace: if rng.random_bool(0.2) { 2 } else { 1 },
        max_students: rng.random_bool(0.2).then(|| random::per_room(rng, &rooms, 1..=3)),
        availability: availability(rng, &spec.calendar),
        start_every_minutes: rng.random_bool(0.3).then(|| random::step(rng, quantum)),
        span_minutes: rng.random_bool(0.1).then(|| minutes + pick(rng, &[0, 50, 60, 120, 1440, 7 * 1440 + 60])),
        span_days: rng.random_bool(0.1).then(|| pick(rng, &[1, 2, 8])),
        assets: spec.assets.iter().map(|asset| asset.id.clone()).filter(|_| rng.random_bool(0.4)).collect(),
        staff: rng.random_bool(0.2).then(|| amount(rng, 2..=3)),
        staff_per_room: rng.random_bool(0.3).then(|| random::per_room(rng, &rooms, 1..=2)),
        max_rooms: rng.random_bool(0.2).then(|| amount(rng, 1..=1)),
        min_sections,
        max_sections: rng.random_bool(0.5).then(|| amount(rng, 1..=3).max(min_sections)),
        same_groups: (features.kept_groups && rng.random_bool(0.85)).then(|| "kept".into()),
        min_students: if features.min_students { pick(rng, &[0, 1, 2, 2, 3]) } else { 0 },
        waitlist: features.waitlist && rng.random_bool(0.7),
        ..EventSpec::new(format!("E{}", spec.events.len()).into(), minutes, rooms)
    };
    features.add_series_and_teachers(rng, draft, &mut event, 1);
    let share = if rng.random_bool(0.08) { 0.0 } else { 0.7 };
    let attending: Vec<usize> = (0..students).filter(|_| rng.random_bool(share)).collect();
    let rooms = spec.rooms.iter().filter(|room| event.rooms.contains(&room.id));
    let largest = rooms.map(|room| event.seats_in(room)).max().unwrap_or(0);
    // Two pairs that overlap make a team of three.
    for _ in 1..if rng.random_bool(0.25) { largest.min(3) } else { 0 } {
        draft.add_team(&event.id, attending.sample(rng, 2).copied());
    }
    draft.add_event(event, attending.iter().copied());
    add_pins(rng, draft, &attending);
}

fn add_pins(rng: &mut Rng, draft: &mut Draft, attending: &[usize]) {
    let (calendar, event) = (&draft.spec.calendar, draft.spec.events.last_mut().unwrap());
    let starts = calendar.quanta_per_day() - calendar.quanta_in(event.minutes) + 1;
    let mut unpinned = attending.to_vec();
    for _ in 0..pick(rng, &[0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2]) {
        let days = pick(rng, &calendar.day_choices(event));
        let pin = PinSpec {
            event: event.id.clone(),
            date: calendar.days[if rng.random_bool(0.9) { days.first() } else { days.last() }],
            start: calendar.clock(rng.random_range(0..starts)),
            room: pick(rng, &event.rooms),
            students: unpinned.extract_if(.., |_| rng.random_bool(0.25)).map(student).collect(),
            teachers: event.teachers.choose(rng).filter(|_| rng.random_bool(0.5)).cloned().into_iter().collect(),
        };
        let place = |pin: &PinSpec| (pin.event.clone(), pin.date, pin.start, pin.room.clone());
        if draft.spec.pins.iter().all(|other| place(other) != place(&pin)) {
            draft.spec.pins.push(pin);
        }
        event.only_pinned = rng.random_bool(0.25);
    }
}

/// Mostly orders events as they are listed, and rarely against that, which can close a cycle.
fn add_order(rng: &mut Rng, draft: &mut Draft) {
    let events = &mut draft.spec.events;
    for later in 0..events.len() {
        for earlier in (0..events.len()).filter(|&earlier| earlier != later) {
            if rng.random_bool(if earlier < later { 0.12 } else { 0.02 }) {
                let (event, days) = (events[earlier].id.clone(), pick(rng, &[0, 0, 0, 1, 1, 2]));
                events[later].after.push(OrderSpec { event, days, each_student: false });
            }
        }
    }
}

fn add_commitments(rng: &mut Rng, draft: &mut Draft, students: usize) {
    let calendar = draft.spec.calendar.clone();
    let teachers = Vec::from_iter(draft.spec.teachers.iter().map(|teacher| teacher.id.clone()));
    for _ in 0..rng.random_range(0..=students * calendar.days.len().min(2) * 3) {
        let person = student(rng.random_range(0..students));
        // A teacher who is often busy would leave few problems with a timetable.
        if !teachers.contains(&person) || rng.random_bool(0.2) {
            draft.add_busy(person, random::window(rng, &calendar, 4 * calendar.quantum_minutes));
        }
    }
    if rng.random_bool(0.25) {
        let (course, room) = (draft.spec.events[0].id.clone(), draft.spec.rooms[0].id.clone());
        draft.add_lecture(&course, random::window(rng, &calendar, calendar.quantum_minutes), Some(room));
        draft.tables.lectures[0].teacher = teachers.choose(rng).cloned();
    }
}
