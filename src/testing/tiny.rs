//! Random problems small enough for exhaustive search. Many have conflicts, and many have no timetable.

use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};

use super::draft::{date, student};
use super::{Draft, Rng};
use crate::model::{
    AssetSpec, AssetUnit, Availability, Calendar, Clock, DayPattern, EventSpec, Id, OrderSpec, PerRoom, PinSpec,
    Problem, RoomSpec, Window,
};

/// The most timetables, valid or not, that a tiny problem may have.
const MOST_TIMETABLES: f64 = 2e6;

/// A problem of up to four events and five students that draws on every rule.
pub fn tiny_problem(seed: u64) -> Problem {
    let mut rng = Rng::seed_from_u64(seed);
    loop {
        let problem = draw(&mut rng).build();
        let timetables = problem.event_indices().map(|index| {
            let (event, places) = (&problem.events[index], problem.places(index).count() as f64);
            places.max(1.0).powi((event.students.len() as i32).max(event.spec.min_sections as i32))
        });
        if timetables.product::<f64>() <= MOST_TIMETABLES {
            return problem;
        }
    }
}

/// A window of up to `longest` minutes on one of the calendar's days, often off the grid of quanta.
pub(super) fn random_window(rng: &mut Rng, calendar: &Calendar, longest: u32) -> Window {
    let grain = if rng.random_bool(0.8) { calendar.quantum_minutes } else { 5 };
    let open_minutes = calendar.closes.minutes() - calendar.opens.minutes();
    let start = calendar.opens.plus(rng.random_range(0..open_minutes) / grain * grain);
    let end = start.plus(rng.random_range(1..=longest).next_multiple_of(grain));
    Window { day: calendar.days.choose(rng).copied().map(DayPattern::Date), hours: Some((start, end)) }
}

/// So many dates in order, now and then with a gap.
pub(super) fn random_days(rng: &mut Rng, count: u32) -> Vec<crate::model::Date> {
    let mut number = 0;
    let next = |_| {
        let day = date(number);
        number += if rng.random_bool(0.25) { 3 } else { 1 };
        day
    };
    (0..count).map(next).collect()
}

/// One number from `numbers` for all `rooms`, or one each for some of them.
pub(super) fn random_per_room(rng: &mut Rng, rooms: &[Id], numbers: std::ops::RangeInclusive<u32>) -> PerRoom {
    if rng.random_bool(0.5) {
        return PerRoom::All(rng.random_range(numbers));
    }
    let named = rng.random_range(1..=rooms.len());
    PerRoom::ByRoom(rooms[..named].iter().map(|room| (room.clone(), rng.random_range(numbers.clone()))).collect())
}

fn draw(rng: &mut Rng) -> Draft {
    let (days, quanta) = (*[1, 2, 2, 3].choose(rng).unwrap(), rng.random_range(3..=6));
    let (opens, quantum_minutes) = (Clock::at(rng.random_range(8..=16), 0), *[30, 60].choose(rng).unwrap());
    let closes = opens.plus(quanta * quantum_minutes);
    let mut draft = Draft::of(Calendar { opens, closes, quantum_minutes, ..Calendar::of_days(random_days(rng, days)) });
    let calendar = draft.spec.calendar.clone();
    for number in 0..rng.random_range(1..=3) {
        draft.spec.rooms.push(RoomSpec {
            id: format!("R{number}").into(),
            workplaces: rng.random_range(1..=4),
            availability: availability(rng, &calendar),
            changeover_minutes: *[0, 0, 0, 10, 45].choose(rng).unwrap(),
            site: None,
        });
    }
    for number in 0..rng.random_range(0..=2) {
        let (per, most) = *[(AssetUnit::Workplace, 3), (AssetUnit::Section, 2)].choose(rng).unwrap();
        let (quantity, availability) = (rng.random_range(1..=most), availability(rng, &calendar));
        draft.spec.assets.push(AssetSpec { id: format!("A{number}").into(), quantity, per, availability });
    }
    let students = rng.random_range(2..=5);
    for _ in 0..*[1, 2, 2, 2, 3, 3, 4].choose(rng).unwrap() {
        add_event(rng, &mut draft, students);
    }
    add_order(rng, &mut draft);
    for _ in 0..rng.random_range(0..=students * days as usize * 3) {
        draft.add_busy(rng.random_range(0..students), random_window(rng, &calendar, 4 * quantum_minutes));
    }
    if rng.random_bool(0.2) {
        let (course, room) = (draft.spec.events[0].id.clone(), draft.spec.rooms[0].id.clone());
        draft.add_lecture(&course, random_window(rng, &calendar, quantum_minutes), Some(room));
    }
    draft
}

fn availability(rng: &mut Rng, calendar: &Calendar) -> Availability {
    let whole_day = Window { hours: None, ..random_window(rng, calendar, 1) };
    let available = rng.random_bool(0.15).then(|| vec![whole_day, random_window(rng, calendar, 240)]);
    let unavailable = rng.random_bool(0.2).then(|| random_window(rng, calendar, calendar.quantum_minutes));
    Availability { available, unavailable: unavailable.into_iter().collect() }
}

fn add_event(rng: &mut Rng, draft: &mut Draft, students: usize) {
    let spec = &draft.spec;
    let (quantum, room_count) = (spec.calendar.quantum_minutes, rng.random_range(1..=2));
    let rooms = spec.rooms.iter().map(|room| room.id.clone()).sample(rng, room_count);
    let minutes = quantum * rng.random_range(1..=2) - if rng.random_bool(0.2) { 10 } else { 0 };
    let min_sections = if rng.random_bool(0.15) { rng.random_range(1..=2) } else { 0 };
    let event = EventSpec {
        students_per_workplace: if rng.random_bool(0.2) { 2 } else { 1 },
        max_students: rng.random_bool(0.2).then(|| random_per_room(rng, &rooms, 1..=3)),
        availability: availability(rng, &spec.calendar),
        start_every_minutes: rng.random_bool(0.2).then_some(2 * quantum),
        span_minutes: rng.random_bool(0.15).then(|| minutes + *[0, 60, 120, 1440].choose(rng).unwrap()),
        span_days: rng.random_bool(0.15).then(|| rng.random_range(1..=2)),
        assets: spec.assets.iter().map(|asset| asset.id.clone()).filter(|_| rng.random_bool(0.4)).collect(),
        staff: rng.random_bool(0.2).then(|| rng.random_range(2..=3)),
        staff_per_room: rng.random_bool(0.3).then(|| random_per_room(rng, &rooms, 1..=2)),
        max_rooms: rng.random_bool(0.2).then_some(1),
        min_sections,
        max_sections: rng.random_bool(0.5).then(|| rng.random_range(1..=3).max(min_sections)),
        ..EventSpec::new(format!("E{}", spec.events.len()).into(), minutes, rooms)
    };
    let share = if rng.random_bool(0.08) { 0.0 } else { 0.7 };
    let attending: Vec<usize> = (0..students).filter(|_| rng.random_bool(share)).collect();
    let largest =
        spec.rooms.iter().filter(|room| event.rooms.contains(&room.id)).map(|room| event.seats_in(room)).max();
    // Two pairs that overlap make a team of three.
    let pairs = if rng.random_bool(0.25) { largest.unwrap_or(1).min(3) - 1 } else { 0 };
    for _ in 0..pairs {
        draft.add_team(&event.id, attending.sample(rng, 2).copied());
    }
    draft.add_event(event, attending.iter().copied());
    add_pins(rng, draft, &attending);
}

fn add_pins(rng: &mut Rng, draft: &mut Draft, attending: &[usize]) {
    let (calendar, event) = (&draft.spec.calendar, draft.spec.events.last_mut().unwrap());
    let starts = calendar.quanta_per_day() - calendar.quanta_in(event.minutes) + 1;
    let mut unpinned = attending.to_vec();
    for _ in 0..*[0, 0, 0, 0, 0, 0, 0, 1, 1, 2].choose(rng).unwrap() {
        let pin = PinSpec {
            event: event.id.clone(),
            date: *calendar.days.choose(rng).unwrap(),
            start: calendar.clock(rng.random_range(0..starts)),
            room: event.rooms.choose(rng).unwrap().clone(),
            students: unpinned.extract_if(.., |_| rng.random_bool(0.25)).map(student).collect(),
            teachers: Vec::new(),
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
            if rng.random_bool(if earlier < later { 0.15 } else { 0.03 }) {
                let order = OrderSpec {
                    event: events[earlier].id.clone(),
                    days: *[0, 0, 0, 1, 1, 2].choose(rng).unwrap(),
                    each_student: false,
                };
                events[later].after.push(order);
            }
        }
    }
}
