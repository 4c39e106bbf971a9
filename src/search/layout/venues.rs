//! A room as one event sees it.

use super::MeterIndex;
use crate::model::{AssetUnit, Event, Problem, RoomIndex, RoomUse, Slot, TimeSet, index_type};

index_type! {
    /// One of an event's venues.
    VenueIndex
}

/// When and where a section of a given event is held.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Site {
    pub start: Slot,
    pub venue: VenueIndex,
}

impl Site {
    /// The same room and day, so many quanta later. It may be past the end of the day.
    pub fn shifted(self, quanta: i32) -> Option<Self> {
        Some(self.at(self.start.quantum.checked_add_signed(quanta)?))
    }

    /// The same room and day, at another quantum.
    pub fn at(self, quantum: u32) -> Self {
        Self { start: Slot { quantum, ..self.start }, ..self }
    }
}

/// A room in which an event can hold a section.
pub struct Venue {
    pub room: RoomIndex,
    /// What the room and the event's assets allow.
    pub seats: u32,
    pub staff: u32,
    pub staff_minutes: u64,
    /// Quanta from a section's start until another event may start here, changeover included.
    pub reach: u32,
    pub starts: TimeSet,
    /// What a section here takes of each meter, whatever its head count.
    pub draws: Vec<(MeterIndex, u32)>,
    /// The meters of which it takes one for each workplace in use.
    pub draws_by_workplace: Vec<MeterIndex>,
}

/// The suitable rooms that `event` can staff, and that are open for one of its `starts`.
pub fn of_event(problem: &Problem, event: &Event, starts: &[Slot]) -> Vec<Venue> {
    let assets = event.assets.iter().map(|&asset| &problem.assets[asset].spec);
    let equipped = assets.filter(|asset| asset.per == AssetUnit::Workplace).map(|asset| asset.quantity).min();
    let most_heads = equipped.unwrap_or(u32::MAX).saturating_mul(event.spec.students_per_workplace);
    let venue = |usage: &RoomUse| {
        let room = &problem.rooms[usage.room];
        let mut open_starts = TimeSet::empty(problem.calendar());
        for start in starts.iter().filter(|start| room.open.covers(start.day, start.quanta(event.length))) {
            open_starts.insert(start.day, start.quanta(1));
        }
        Venue {
            room: usage.room,
            seats: usage.seats.min(most_heads).min(event.students.len() as u32),
            staff: usage.staff,
            staff_minutes: u64::from(usage.staff) * u64::from(event.spec.minutes),
            reach: problem.calendar().quanta_in(event.spec.minutes + room.spec.changeover_minutes),
            starts: open_starts,
            draws: Vec::new(),
            draws_by_workplace: Vec::new(),
        }
    };
    let staffed = event.rooms.iter().filter(|usage| event.spec.staff.is_none_or(|staff| usage.staff <= staff));
    staffed.map(venue).filter(|venue| venue.starts.size() > 0).collect()
}

/// The sections that `heads` need when the largest rooms are used as often as their hours allow.
pub fn fewest_sections(venues: &[Venue], starts: &[Slot], length: u32, heads: u32) -> usize {
    let mut sizes = Vec::new();
    for venue in venues {
        let mut free_from = Slot::default();
        for &start in starts {
            if start >= free_from && venue.starts.contains(start) {
                sizes.push(venue.seats);
                free_from = Slot { quantum: start.quantum + length, ..start };
            }
        }
    }
    sizes.sort_unstable_by(|a, b| b.cmp(a));
    let mut seated = 0;
    let is_needed = |seats: &u32| {
        seated += seats;
        seated - seats < heads
    };
    sizes.into_iter().take_while(is_needed).count()
}
