//! Random calendars, windows and numbers, which are now and then as odd as the format allows.

use std::ops::RangeInclusive;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Rng;
use super::draft::date;
use crate::model::{Calendar, Clock, Comfort, Date, DayPattern, Id, PerRoom, Window};

/// One of `choices`.
pub fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices.choose(rng).unwrap().clone()
}

/// A number in `usual`, or rarely 0.
pub fn amount(rng: &mut Rng, usual: RangeInclusive<u32>) -> u32 {
    if rng.random_bool(0.02) { 0 } else { rng.random_range(usual) }
}

/// So many dates in order, now and then with a gap.
pub fn days(rng: &mut Rng, count: u32) -> Vec<Date> {
    let mut number = 0;
    let next = |_| {
        let day = date(number);
        number += pick(rng, &[1, 1, 1, 1, 1, 1, 3, 6]);
        day
    };
    (0..count).map(next).collect()
}

/// The same `weekdays` days in each of so many `weeks`, now and then less a holiday.
pub fn weekly_days(rng: &mut Rng, weeks: u32, weekdays: u32) -> Vec<Date> {
    let (first, apart) = (pick(rng, &[0, 0, 2]), pick(rng, &[1, 1, 2]));
    let mut days =
        Vec::from_iter((0..weeks).flat_map(|week| (0..weekdays).map(move |day| date(7 * week + first + apart * day))));
    if weekdays > 1 && rng.random_bool(0.35) {
        days.remove(rng.random_range(0..days.len()));
    }
    days
}

/// A calendar that opens in `hour` for `quanta`. It may open at an odd minute, and cut its last quantum short.
pub fn calendar(rng: &mut Rng, days: Vec<Date>, hour: u32, quanta: u32, quantum_minutes: u32) -> Calendar {
    let opens = Clock::at(hour, if rng.random_bool(0.25) { rng.random_range(1..60) } else { 0 });
    let cut = if rng.random_bool(0.2) { rng.random_range(0..quantum_minutes) } else { 0 };
    let closes = opens.plus(quanta * quantum_minutes - cut);
    let week_one = rng.random_bool(0.15).then(|| days[0] - jiff::Span::new().days(rng.random_range(0..10)));
    Calendar { opens, closes, quantum_minutes, week_one, ..Calendar::of_days(days) }
}

/// A window of up to `longest` minutes on a date or a weekday. It is often off the grid, and may begin before opening.
pub fn window(rng: &mut Rng, calendar: &Calendar, longest: u32) -> Window {
    let grain = if rng.random_bool(0.75) { calendar.quantum_minutes } else { pick(rng, &[1, 5]) };
    let open_minutes = calendar.closes.minutes() - calendar.opens.minutes();
    let early = if rng.random_bool(0.05) { rng.random_range(1..=90) } else { 0 };
    let start =
        Clock::from_minutes(calendar.opens.minutes() + rng.random_range(0..open_minutes) / grain * grain - early);
    let end = start.plus(rng.random_range(1..=longest).next_multiple_of(grain));
    let date = pick(rng, &calendar.days);
    let day = if rng.random_bool(0.4) { DayPattern::Weekday(date.weekday()) } else { DayPattern::Date(date) };
    Window { day: Some(day), hours: Some((start, end)) }
}

/// A step between starts: a multiple of the quantum, or one that meets the grid only now and then.
pub fn step(rng: &mut Rng, quantum: u32) -> u32 {
    let odd = rng.random_range(quantum.div_ceil(2)..=3 * quantum);
    pick(
        rng,
        &[2 * quantum, 2 * quantum, (3 * quantum).div_ceil(2), quantum.div_ceil(2), (2 * quantum).div_ceil(3), odd],
    )
}

/// One number from `numbers` for all `rooms`, or one each for some of them.
pub fn per_room(rng: &mut Rng, rooms: &[Id], numbers: RangeInclusive<u32>) -> PerRoom {
    if rng.random_bool(0.5) {
        return PerRoom::All(amount(rng, numbers));
    }
    let named = rng.random_range(1..=rooms.len());
    PerRoom::ByRoom(rooms[..named].iter().map(|room| (room.clone(), amount(rng, numbers.clone()))).collect())
}

/// Mostly the default weights. Otherwise any, with thresholds that bite within the calendar's hours.
pub fn comfort(rng: &mut Rng, calendar: &Calendar) -> Comfort {
    if rng.random_bool(0.6) {
        return Comfort::default();
    }
    let open_minutes = calendar.closes.minutes() - calendar.opens.minutes();
    let [lone_day, late, long_run, idle] = [9, 3, 3, 3].map(|most| rng.random_range(0..=most));
    let late_from = calendar.opens.plus(rng.random_range(0..open_minutes));
    let longest_run_minutes = rng.random_range(0..open_minutes);
    Comfort { lone_day, late, long_run, idle, late_from, longest_run_minutes, ..Comfort::default() }
}
