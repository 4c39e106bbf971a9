//! How many events, and which, keep an event out of a period.

use crate::model::EventIndex;

/// The sum of the marks of an event's neighbours in a period: their number above, their indices below.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ClashMarks(pub u32);

/// The indices of a period's events add up to less than this.
const ONE: u32 = 1 << 20;

impl ClashMarks {
    /// No neighbour.
    pub const NONE: Self = Self(0);
    /// More neighbours than any move clears away. It marks what is forbidden and what must stay.
    pub const TOO_MANY: Self = Self(4 * ONE);

    /// The mark of `event`.
    #[inline(always)]
    pub fn of(event: EventIndex) -> Self {
        Self(ONE + event.get() as u32)
    }

    /// How many there are.
    #[inline(always)]
    pub fn count(self) -> u32 {
        self.0 / ONE
    }

    /// The blocker, if there is just one. The first event, if there is none.
    #[inline(always)]
    pub fn only(self) -> EventIndex {
        EventIndex::new((self.0 % ONE) as usize)
    }

    /// These without `some` of them.
    #[inline(always)]
    pub fn without(self, some: Self) -> Self {
        Self(self.0 - some.0)
    }
}
