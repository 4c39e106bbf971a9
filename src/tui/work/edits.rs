//! Changes to a spec that reach beyond one key.

use std::ops::Range;

use crate::model::{Availability, Calendar, DayIndex, DayPattern, Id, PerRoom, Spec, SpecList, SpecPart, Window};

/// Takes out an entry, with every mention of it. Refuses if that would silently change what another entry means.
pub fn remove(spec: &mut Spec, list: SpecList, position: usize) -> Result<(), String> {
    let id = Id::from(spec.text_of(SpecPart::Entry(list, position), "id"));
    let is_other = |own: &Id| *own != id;
    for event in &mut spec.events {
        let is_only = |own: &[Id]| own == std::slice::from_ref(&id);
        if list == SpecList::Rooms && is_only(&event.rooms) || list == SpecList::Teachers && is_only(&event.teachers) {
            let (noun, event) = (list.noun(), &event.id);
            return Err(format!("{id} is the only {noun} of {event}: give that another, or remove it first"));
        }
        match list {
            SpecList::Events => event.after.retain(|order| is_other(&order.event)),
            SpecList::Assets => event.assets.retain(is_other),
            SpecList::Teachers => event.teachers.retain(is_other),
            SpecList::Rooms => {
                event.rooms.retain(is_other);
                for by_room in [&mut event.max_students, &mut event.staff_per_room] {
                    if let Some(PerRoom::ByRoom(table)) = by_room {
                        table.retain(|(room, _)| is_other(room));
                    }
                    by_room.take_if(|numbers| *numbers == PerRoom::ByRoom(Vec::new()));
                }
            }
            SpecList::Travel | SpecList::Limits | SpecList::Pins => {}
        }
    }
    spec.remove_entry(list, position);
    match list {
        SpecList::Events => {
            spec.pins.retain(|pin| is_other(&pin.event));
            spec.limits.iter_mut().flat_map(|limit| &mut limit.events).for_each(|events| events.retain(is_other));
            spec.limits.retain(|limit| limit.events.as_ref().is_none_or(|events| !events.is_empty()));
        }
        SpecList::Rooms => spec.pins.retain(|pin| is_other(&pin.room)),
        SpecList::Teachers => spec.pins.iter_mut().for_each(|pin| pin.teachers.retain(is_other)),
        SpecList::Assets | SpecList::Travel | SpecList::Limits | SpecList::Pins => {}
    }
    Ok(())
}

/// Closes or opens `quanta` of the days that `days` names, and changes no other time.
pub fn set_open(
    availability: &mut Availability,
    calendar: &Calendar,
    days: DayPattern,
    quanta: Range<u32>,
    open: bool,
) {
    let (start, end) = (calendar.clock(quanta.start), calendar.clock(quanta.end));
    let is_whole_day = quanta == (0..calendar.quanta_per_day());
    let stretch = Window { day: Some(days), hours: (!is_whole_day).then_some((start, end)) };
    if !open {
        return availability.unavailable.push(stretch);
    }
    let is_named = |day: &DayIndex| days.names(calendar.days[*day]);
    let around = |window: Window| {
        let (own_start, own_end) = window.span();
        if own_end <= start || end <= own_start || !window.days(calendar).any(|day| is_named(&day)) {
            return vec![window];
        }
        // A window of more days is spelled out by date, so that only the named ones open.
        let others = window.days(calendar).filter(|day| !is_named(day));
        let others = others.map(|other| Window { day: Some(DayPattern::Date(calendar.days[other])), ..window });
        let day = window.day.filter(|own| matches!(own, DayPattern::Date(_))).or(Some(days));
        let rests = [(own_start, start), (end, own_end)].into_iter();
        let rests = rests.filter(|&(from, to)| from < to && !calendar.touched(from, to).is_empty());
        others.chain(rests.map(|hours| Window { day, hours: Some(hours) })).collect()
    };
    availability.unavailable = availability.unavailable.iter().copied().flat_map(around).collect();
    if !availability.quanta(calendar).covers_all(&Vec::from_iter(calendar.days_named(days)), quanta) {
        availability.available.iter_mut().for_each(|windows| windows.push(stretch));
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
            days in prop::sample::select(&["Mon", "Tue", "2030-01-07", "2030-01-14"]),
            quanta in prop_oneof![Just(0..48), (0..40u32, 1..9u32).prop_map(|(start, length)| start..start + length)],
            open in any::<bool>(),
        ) {
            let calendar = Calendar::of_days(vec![date(2030, 1, 7), date(2030, 1, 8), date(2030, 1, 14)]);
            let read = |texts: Vec<&str>| texts.iter().map(|text| text.parse().unwrap()).collect();
            let mut availability = Availability { available: available.map(read), unavailable: read(unavailable) };
            let (mut expected, days) = (availability.quanta(&calendar), days.parse().unwrap());
            for day in calendar.days_named(days) {
                if open { expected.insert(day, quanta.clone()) } else { expected.remove(day, quanta.clone()) }
            }
            set_open(&mut availability, &calendar, days, quanta, open);
            prop_assert_eq!(availability.quanta(&calendar), expected);
        }
    }
}
