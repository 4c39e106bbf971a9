//! How full each room will be, before anything is placed.

use serde::Serialize;

use crate::model::{Days, Event, Problem};

/// A room's free time, and the demand for it.
#[derive(Serialize)]
pub struct RoomLoad<'a> {
    pub id: &'a str,
    pub workplaces: u32,
    /// Available, and free of lectures.
    pub open_minutes: u64,
    /// Taken in every valid timetable: by pins, and by events that have no other room.
    pub least_minutes: u64,
    /// Taken if each event had equally many sections in each of its rooms.
    pub shared_minutes: u64,
}

/// The load of each room, in file order.
pub fn room_loads(problem: &Problem) -> Vec<RoomLoad<'_>> {
    let quantum = u64::from(problem.calendar().quantum_minutes);
    let mut loads: Vec<_> = (problem.rooms.iter())
        .map(|room| RoomLoad {
            id: &room.spec.id,
            workplaces: room.spec.workplaces,
            open_minutes: u64::from(room.open.size()) * quantum,
            least_minutes: 0,
            shared_minutes: 0,
        })
        .collect();
    for event in &problem.events {
        let minutes = |choices: &[Days]| {
            u64::from(event.spec.minutes) * choices.iter().map(|days| days.len() as u64).min().unwrap_or(0)
        };
        for pin in &event.pins {
            let minutes = minutes(event.choices_from(pin.place.start.day));
            loads[pin.place.room].least_minutes += minutes;
            loads[pin.place.room].shared_minutes += minutes;
        }
        let (each, rooms) =
            (if event.spec.only_pinned { 0 } else { minutes(&event.day_choices) }, event.rooms.len() as u64);
        let unpinned =
            |sections: u64| each * sections.max(event.spec.min_sections.into()).saturating_sub(event.pins.len() as u64);
        // Students who may wait need no seat.
        let (least, usual) =
            (unpinned(if event.spec.waitlist { 0 } else { sections(event) }), unpinned(sections(event)));
        for usage in &event.rooms {
            loads[usage.room].least_minutes += if rooms == 1 { least } else { 0 };
            loads[usage.room].shared_minutes += usual / rooms;
        }
    }
    loads
}

/// The sections that an event's students need in rooms of its mean size.
fn sections(event: &Event) -> u64 {
    let seats: u64 = event.rooms.iter().map(|usage| u64::from(usage.seats)).sum();
    ((event.students.len() * event.rooms.len()) as u64).div_ceil(seats.max(1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Draft;

    #[test]
    fn a_series_fills_its_room_at_every_meeting() {
        let weekly = |waitlist| {
            let event = Draft::new(21, "08:00-18:00").room("A", 10).event("E", 60, &["A"], 0..21);
            let problem =
                event.with(|event| (event.weeks, event.waitlist) = (vec!["1-3".parse().unwrap()], waitlist)).build();
            room_loads(&problem).iter().map(|load| (load.least_minutes, load.shared_minutes)).collect::<Vec<_>>()
        };
        assert_eq!([weekly(false), weekly(true)], [[(540, 540)], [(0, 540)]]);
    }

    #[test]
    fn only_an_event_without_a_choice_must_fill_a_room() {
        let rooms = Draft::new(1, "08:00-18:00").room("A", 10).room("B", 10);
        let problem = rooms.event("bound", 60, &["A"], 0..21).event("free", 120, &["A", "B"], 0..20).build();
        let minutes = |load: &RoomLoad| (load.open_minutes, load.least_minutes, load.shared_minutes);
        assert_eq!(room_loads(&problem).iter().map(minutes).collect::<Vec<_>>(), [(600, 180, 300), (600, 0, 120)]);
    }
}
