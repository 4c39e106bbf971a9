//! What became of a source's rows.

use std::collections::BTreeMap;

use crate::files::Location;

/// Why a row has no effect, though no filter took it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LeftOut {
    OtherDays,
    Unscheduled,
    Cancelled,
    Transparent,
    Repeated,
    Replaced,
    NoAnswer,
    NoTeam,
    Total,
}

impl LeftOut {
    /// The reason, as it follows a count.
    pub fn words(self) -> &'static str {
        match self {
            Self::OtherDays => "on other days",
            Self::Unscheduled => "with no day or time",
            Self::Cancelled => "cancelled",
            Self::Transparent => "marked as free time",
            Self::Repeated => "repeated",
            Self::Replaced => "replaced by a later row",
            Self::NoAnswer => "with no time chosen",
            Self::NoTeam => "with no team",
            Self::Total => "of totals",
        }
    }
}

/// The rows of one file or sheet. Blank rows and headers do not count.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Account {
    /// Its name in `[tables]`.
    pub table: &'static str,
    pub location: Location,
    pub read: usize,
    /// By `only` and `skip`.
    pub filtered: usize,
    pub left_out: BTreeMap<LeftOut, usize>,
}

impl Account {
    /// Counts a row, which was read unless there is a `reason`.
    pub fn count(&mut self, reason: Option<LeftOut>) {
        *reason.map_or(&mut self.read, |reason| self.left_out.entry(reason).or_default()) += 1;
    }
}
