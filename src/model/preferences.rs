//! What students and teachers wish for, and the rank that this gives a section.

use super::{Clock, Date, DayPattern, EventSpec, Id, PreferenceRow, Problem};

/// A person's rows of the preferences table that hold for one event.
#[derive(Clone, Debug)]
pub struct Wishes<'a>(Vec<&'a PreferenceRow>);

impl Wishes<'_> {
    /// The rank of a section whose first meeting is on `date` in these hours. 1 is best.
    /// No row's day names a date outside the calendar, which is given as `None`.
    pub fn rank(&self, date: impl Into<Option<Date>>, (start, end): (Clock, Clock)) -> u32 {
        let date = date.into();
        let is_on_date =
            |row: &PreferenceRow| row.date.is_none_or(|days: DayPattern| date.is_some_and(|date| days.names(date)));
        let containing = self.0.iter().filter(|row| is_on_date(row) && row.start <= start && end <= row.end);
        containing.map(|row| row.rank).min().unwrap_or_else(|| self.unwished_rank())
    }

    /// The rank of a section that no row contains.
    pub fn unwished_rank(&self) -> u32 {
        self.0.iter().map(|row| row.rank).max().unwrap_or(0) + 1
    }

    /// The rows, in the table's order.
    pub fn rows(&self) -> &[&PreferenceRow] {
        &self.0
    }
}

/// What a seat or a duty of `rank` adds to the `preferences` score.
pub fn rank_cost(rank: u32) -> u64 {
    u64::from(rank.saturating_sub(1)).pow(2)
}

impl Problem {
    /// Whether the problem has a preferences table, even an empty one.
    pub fn has_preferences(&self) -> bool {
        self.tables.preferences.is_some()
    }

    /// What the student or teacher with the id `person` wishes for `event`. `None` if they have no rank in it.
    pub fn wishes(&self, person: &str, event: &EventSpec) -> Option<Wishes<'_>> {
        let (table, positions) = (self.tables.preferences.as_ref()?, self.preferences_by_person.get(person)?);
        let holds = |row: &&PreferenceRow| {
            row.event.as_ref().is_none_or(|id| *id == event.id)
                && row.course.as_ref().is_none_or(|course: &Id| event.courses.contains(course))
        };
        let rows: Vec<_> = positions.iter().map(|&position| &table[position as usize]).filter(holds).collect();
        (!rows.is_empty()).then_some(Wishes(rows))
    }
}
