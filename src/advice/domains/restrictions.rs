//! The rules that limit an event's sections and seats. Each can be switched off, to see if it is to blame.

/// One such rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restriction {
    Order,
    Pins,
    Span,
    Assets,
    /// The event's teachers are available, and each is in one room at a time.
    TeacherTime,
    TeacherLoad,
    MinStudents,
    Staff,
    MaxRooms,
    MaxSections,
}

impl Restriction {
    /// Every restriction, the least direct explanation first.
    pub const ALL: [Self; 10] = [
        Self::Order,
        Self::Pins,
        Self::Span,
        Self::Assets,
        Self::TeacherTime,
        Self::TeacherLoad,
        Self::MinStudents,
        Self::Staff,
        Self::MaxRooms,
        Self::MaxSections,
    ];
}

/// The restrictions that are switched on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Restrictions(u16);

impl Restrictions {
    /// The rules as written.
    pub const ALL: Self = Self(u16::MAX);

    /// Whether `restriction` is on.
    pub fn has(self, restriction: Restriction) -> bool {
        self != self.without(restriction)
    }

    /// The same, with `restriction` off.
    pub fn without(self, restriction: Restriction) -> Self {
        Self(self.0 & !(1 << restriction as u16))
    }

    /// The `written` limit if `restriction` is on, or else no limit.
    pub fn limit(self, restriction: Restriction, written: Option<u32>) -> u32 {
        written.filter(|_| self.has(restriction)).unwrap_or(u32::MAX)
    }
}
