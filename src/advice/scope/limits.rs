//! The rules that can hold an event's seats down, so that each can be set aside to see if it is to blame.

/// One such rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Order,
    Pins,
    Span,
    Assets,
    Staff,
    MaxRooms,
    MaxSections,
}

impl Limit {
    /// Every limit, the most roundabout explanation first.
    pub const ALL: [Self; 7] =
        [Self::Order, Self::Pins, Self::Span, Self::Assets, Self::Staff, Self::MaxRooms, Self::MaxSections];
}

/// The limits that are applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits(u8);

impl Limits {
    /// The rules as written.
    pub const ALL: Self = Self(u8::MAX);

    /// Whether `limit` is applied.
    pub fn has(self, limit: Limit) -> bool {
        self != self.without(limit)
    }

    /// These limits but `limit`.
    pub fn without(self, limit: Limit) -> Self {
        Self(self.0 & !(1 << limit as u8))
    }

    /// The `written` value of `limit` if it is applied, or else no limit.
    pub fn value(self, limit: Limit, written: Option<u32>) -> u32 {
        written.filter(|_| self.has(limit)).unwrap_or(u32::MAX)
    }
}
