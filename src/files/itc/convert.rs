//! States an instance as a problem whose discomfort is the competition's soft cost.

use jiff::civil::date;

use super::instance::Instance;
use super::{DAYS, SLOTS_PER_DAY};
use crate::model::{
    Availability, Calendar, Clock, Comfort, DayIndex, DayPattern, EventSpec, Id, OrderSpec, RoomSpec, RosterRow, Spec,
    Tables, Window,
};

/// An instance as a problem.
pub struct Converted {
    pub spec: Spec,
    pub tables: Tables,
    /// The events that can never be placed, and why.
    pub warnings: Vec<String>,
}

/// Rooms and events keep their order, and are numbered from 0 as in a solution file.
pub fn convert(instance: &Instance, name: String) -> Converted {
    let calendar = calendar();
    let late_from = calendar.clock(SLOTS_PER_DAY as u32 - 1);
    let comfort = Comfort {
        lone_day: 1,
        late: 1,
        long_run: 1,
        idle: 0,
        late_from,
        longest_run_minutes: 120,
        setup: 0,
        staff_idle: 0,
        uneven: 0,
    };
    // A room without a seat still holds an event without students. No other event lists it.
    let room =
        |(room, &size): (usize, &u32)| RoomSpec { id: room_id(room), workplaces: size.max(1), ..Default::default() };
    let rooms = instance.room_sizes.iter().enumerate().map(room).collect();

    let mut attendees = vec![Vec::new(); instance.events];
    for student in 0..instance.students {
        let id = Id::from(format!("S{student}"));
        let attended = attendees.iter_mut().zip(instance.attends.row(student)).filter(|(_, cell)| **cell == 1);
        attended.for_each(|(students, _)| students.push(id.clone()));
    }
    let (mut events, mut rosters, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
    for (position, students) in attendees.into_iter().enumerate() {
        let mut event = event(instance, &calendar, position);
        warnings.extend(choose_rooms(instance, position, students.len(), &mut event));
        rosters.extend(students.into_iter().map(|student| RosterRow { event: event.id.clone(), student }));
        events.push(event);
    }
    let spec = Spec {
        name,
        calendar,
        comfort,
        rooms,
        assets: Vec::new(),
        events,
        pins: Vec::new(),
        limits: Vec::new(),
        teachers: Vec::new(),
        travel: Vec::new(),
    };
    Converted { spec, tables: Tables { rosters, ..Tables::default() }, warnings }
}

/// Any Monday to Friday would do.
fn calendar() -> Calendar {
    let (days, opens) = ((1..=DAYS as i8).map(|day| date(2007, 10, day)).collect(), Clock::at(9, 0));
    Calendar { opens, closes: opens.plus(60 * SLOTS_PER_DAY as u32), quantum_minutes: 60, ..Calendar::of_days(days) }
}

fn event(instance: &Instance, calendar: &Calendar, event: usize) -> EventSpec {
    let is_earlier = |&other: &usize| {
        instance.order.as_ref().is_some_and(|order| order.row(other)[event] == 1 || order.row(event)[other] == -1)
    };
    let unavailable = instance.allowed.as_ref().map_or(Vec::new(), |allowed| forbidden(calendar, allowed.row(event)));
    EventSpec {
        min_sections: 1,
        max_sections: Some(1),
        availability: Availability { available: None, unavailable },
        after: (0..instance.events)
            .filter(is_earlier)
            .map(|other| OrderSpec { event: event_id(other), days: 0, each_student: false })
            .collect(),
        ..EventSpec::new(event_id(event), calendar.quantum_minutes, Vec::new())
    }
}

/// A window for each run of forbidden timeslots.
fn forbidden(calendar: &Calendar, allowed: &[i8]) -> Vec<Window> {
    let mut windows = Vec::new();
    for (day, slots) in DayIndex::all(DAYS).zip(allowed.chunks(SLOTS_PER_DAY)) {
        let mut first = 0;
        for run in slots.chunk_by(|a, b| a == b) {
            let end = first + run.len() as u32;
            if run[0] == 0 {
                let day = Some(DayPattern::Weekday(calendar.days[day].weekday()));
                windows.push(Window { day, hours: Some((calendar.clock(first), calendar.clock(end))) });
            }
            first = end;
        }
    }
    windows
}

/// Gives the event the rooms that have its size and features, or says that none has.
///
/// An event must list a room. So one that no room suits lists those that are only too small, or else is
/// never available, with the reason in its name. Either way the problem loads and is proven impossible.
fn choose_rooms(instance: &Instance, position: usize, students: usize, event: &mut EventSpec) -> Option<String> {
    let needs = instance.needs.row(position);
    let is_equipped =
        |&room: &usize| needs.iter().zip(instance.has.row(room)).all(|(needed, present)| needed <= present);
    let rooms_seating = |least: usize| -> Vec<Id> {
        let equipped = (0..instance.room_sizes.len()).filter(is_equipped);
        equipped.filter(|&room| instance.room_sizes[room] as usize >= least).map(room_id).collect()
    };
    event.rooms = rooms_seating(students);
    if !event.rooms.is_empty() {
        return None;
    }
    event.rooms = rooms_seating(1);
    if !event.rooms.is_empty() {
        return Some(format!("no room with the features of {} seats its {students} students", event.id));
    }
    event.rooms = vec![room_id(0)];
    event.availability.unavailable = vec![Window { day: None, hours: Some((Clock::DAY_START, Clock::DAY_END)) }];
    event.name = Some(format!("{} (no room has its features)", event.id));
    Some(format!("no room has the features of {}", event.id))
}

fn event_id(event: usize) -> Id {
    format!("E{event}").into()
}

fn room_id(room: usize) -> Id {
    format!("R{room}").into()
}
