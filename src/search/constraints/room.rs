//! The rules `room-overlap` and `changeover`: a room holds one section at a time, with a gap between events.

use crate::model::EventIndex;
use crate::search::data::Placement;
use crate::search::state::{Booking, Placements};

impl Placements<'_> {
    /// The bookings that overlap `placement`, or leave too little changeover. A section comes once for each class of days.
    #[inline]
    pub fn room_obstructions(&self, event: EventIndex, placement: Placement) -> impl Iterator<Item = &Booking> {
        let (option, start) = (self.data.option(event, placement), placement.time.quantum);
        let (end, cleared) = (start + self.data.events[event].length, start + option.length_with_changeover);
        self.bookings_on(option.room, placement.time.days).filter(move |other| {
            if other.event == event {
                start < other.end && other.start < end
            } else {
                start < other.cleared && other.start < cleared
            }
        })
    }
}
