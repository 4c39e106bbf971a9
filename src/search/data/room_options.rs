//! The rooms that an event can use, and the placement of a section in one.

use super::{ProblemData, ResourceIndex, Time};
use crate::model::{AssetUnit, Event, EventIndex, Problem, RoomIndex, RoomUse, index_type};

index_type! {
    /// One of an event's room options.
    OptionIndex
}

/// When and where a section of a given event meets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Placement {
    pub time: Time,
    pub option: OptionIndex,
}

impl Placement {
    /// The same room and days, so many quanta later. It may be past the end of the day.
    pub fn shifted(self, quanta: i32) -> Option<Self> {
        Some(self.at(self.time.quantum.checked_add_signed(quanta)?))
    }

    /// The same room and days, at another quantum.
    pub fn at(self, quantum: u32) -> Self {
        Self { time: Time { quantum, ..self.time }, ..self }
    }
}

/// A room as one event can use it.
pub struct RoomOption {
    pub room: RoomIndex,
    /// What the room and the event's assets allow, up to the event's students.
    pub seats: u32,
    pub staff: u32,
    /// Quanta from a section's start until another event may start here, changeover included.
    pub length_with_changeover: u32,
    /// What a section here uses of each resource, whatever its size.
    pub uses: Vec<(ResourceIndex, u32)>,
    /// The resources of which it uses one for each occupied workplace.
    pub uses_by_workplace: Vec<ResourceIndex>,
}

/// The suitable rooms that `event` can staff, and fill to its `min_students`.
pub fn of_event(problem: &Problem, event: &Event) -> Vec<RoomOption> {
    let assets = event.assets.iter().map(|&asset| &problem.assets[asset].spec);
    let equipped = assets.filter(|asset| asset.per == AssetUnit::Workplace).map(|asset| asset.quantity).min();
    let most_students = equipped.unwrap_or(u32::MAX).saturating_mul(event.spec.students_per_workplace);
    let option = |usage: &RoomUse| RoomOption {
        room: usage.room,
        seats: usage.seats.min(most_students).min(event.students.len() as u32),
        staff: usage.staff,
        length_with_changeover: problem
            .calendar()
            .quanta_in(event.spec.minutes + problem.rooms[usage.room].spec.changeover_minutes),
        uses: Vec::new(),
        uses_by_workplace: Vec::new(),
    };
    let can_staff = |usage: &&RoomUse| {
        event.spec.staff.is_none_or(|staff| usage.staff <= staff)
            && (event.teachers.is_empty() || usage.staff as usize <= event.teachers.len())
    };
    event.rooms.iter().filter(can_staff).map(option).filter(|option| option.seats >= event.spec.min_students).collect()
}

/// The sections that seat everyone when the largest rooms are used as often as their hours allow.
pub fn sections_needed(data: &ProblemData, index: EventIndex) -> usize {
    let event = &data.events[index];
    let mut largest_first = Vec::from_iter(&event.options);
    largest_first.sort_by_key(|option| std::cmp::Reverse(option.seats));
    let sizes = largest_first.into_iter().take_while(|option| option.seats > 0).flat_map(|option| {
        let mut free_from = Time::default();
        let is_next = move |&time: &Time| {
            let is_next = time >= free_from && data.is_room_open(option.room, time, event.length);
            free_from = if is_next { Time { quantum: time.quantum + event.length, ..time } } else { free_from };
            is_next
        };
        event.times.iter().filter(is_next).map(|_| option.seats.min(event.most_seats))
    });
    let mut seated = 0;
    let is_needed = |seats: &u32| {
        seated += seats;
        seated - seats < event.students
    };
    sizes.take_while(is_needed).count()
}
