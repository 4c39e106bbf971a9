//! Changes to a spec that reach beyond one key.

use std::ops::Range;

use crate::model::{Availability, Calendar, Clock, DayIndex, DayPattern, Id, PerRoom, Spec, Window};

/// The kinds of entry that have an id, and can be added and removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Event,
    Room,
    Asset,
}

impl Kind {
    /// What one is called.
    pub fn noun(self) -> &'static str {
        ["event", "room", "asset"][self as usize]
    }
}

/// Takes out an entry, with every mention of it.
pub fn remove(spec: &mut Spec, kind: Kind, id: &Id) {
    match kind {
        Kind::Event => spec.events.retain(|event| event.id != *id),
        Kind::Room => spec.rooms.retain(|room| room.id != *id),
        Kind::Asset => spec.assets.retain(|asset| asset.id != *id),
    }
    for event in &mut spec.events {
        match kind {
            Kind::Event => event.after.retain(|order| order.event != *id),
            Kind::Room => event.rooms.retain(|room| room != id),
            Kind::Asset => event.assets.retain(|asset| asset != id),
        }
        for by_room in [&mut event.max_students, &mut event.staff_per_room] {
            if let (Kind::Room, Some(PerRoom::ByRoom(table))) = (kind, &mut *by_room) {
                table.retain(|(room, _)| room != id);
                by_room.take_if(|numbers| *numbers == PerRoom::ByRoom(Vec::new()));
            }
        }
    }
    spec.pins.retain(|pin| !(kind == Kind::Event && pin.event == *id || kind == Kind::Room && pin.room == *id));
}

/// Closes or opens `quanta` of `day`, and changes no other time.
pub fn set_open(availability: &mut Availability, calendar: &Calendar, day: DayIndex, quanta: Range<u32>, open: bool) {
    let date = DayPattern::Date(calendar.days[day]);
    let (start, end) = (calendar.clock(quanta.start), calendar.clock(quanta.end));
    let on_the_day = |start: Clock, end: Clock| Window { day: Some(date), hours: Some((start, end)) };
    if !open {
        return availability.unavailable.push(on_the_day(start, end));
    }
    let around = |window: Window| {
        let (own_start, own_end) = window.span();
        if own_end <= start || end <= own_start || !window.days(calendar).any(|own| own == day) {
            return vec![window];
        }
        // A window of many days is spelled out by date, so that only this day opens.
        let others = window.days(calendar).filter(|&other| other != day);
        let others = others.map(|other| Window { day: Some(DayPattern::Date(calendar.days[other])), ..window });
        let rests = [(own_start, start), (end, own_end)].into_iter();
        let rests = rests.filter(|&(from, to)| from < to && !calendar.touched(from, to).is_empty());
        others.chain(rests.map(|(from, to)| on_the_day(from, to))).collect()
    };
    availability.unavailable = availability.unavailable.iter().copied().flat_map(around).collect();
    if !availability.quanta(calendar).covers(day, quanta) {
        availability.available.iter_mut().for_each(|windows| windows.push(on_the_day(start, end)));
    }
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;
    use proptest::prelude::*;

    use super::*;

    const WINDOWS: [&str; 5] = ["Mon", "09:10-12:00", "Tue 08:00-10:00", "2030-01-14 11:00-19:05", "Mon 13:00-15:00"];

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn closing_and_opening_touch_no_other_time(
            available in prop::option::of(prop::sample::subsequence(&WINDOWS, 0..3)),
            unavailable in prop::sample::subsequence(&WINDOWS, 0..4),
            (day, start, length, open) in (0..3usize, 0..40u32, 1..9u32, any::<bool>()),
        ) {
            let calendar = Calendar::of_days(vec![date(2030, 1, 7), date(2030, 1, 8), date(2030, 1, 14)]);
            let read = |texts: Vec<&str>| texts.iter().map(|text| text.parse().unwrap()).collect();
            let mut availability = Availability { available: available.map(read), unavailable: read(unavailable) };
            let (mut expected, day, quanta) = (availability.quanta(&calendar), DayIndex::new(day), start..start + length);
            if open { expected.insert(day, quanta.clone()) } else { expected.remove(day, quanta.clone()) }
            set_open(&mut availability, &calendar, day, quanta, open);
            prop_assert_eq!(availability.quanta(&calendar), expected);
        }
    }
}
