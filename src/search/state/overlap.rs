//! What a seat would cost a party in conflicts, asked without seating it.

use super::{Bits, Day, Hours, SectionIndex, State};
use crate::model::{DayIndex, EventIndex, Slot, StudentIndex};
use crate::search::layout::PartyIndex;

impl<const W: usize> State<'_, W> {
    /// The hours of a section of `event` that starts at `start`.
    #[inline(always)]
    pub fn hours_at(&self, event: EventIndex, start: Slot) -> Hours<W> {
        Hours { day: start.day, quanta: Bits::of(start.quanta(self.layout.events[event].length)) }
    }

    /// A student's day, as if they had left their lab in `own` hours.
    #[inline(always)]
    pub fn day_without(&self, student: StudentIndex, day: DayIndex, own: Option<Hours<W>>) -> Day<W> {
        let as_it_is = *self.roll.day(student, day);
        own.filter(|own| own.day == day).map_or(as_it_is, |own| as_it_is.without(own.quanta))
    }

    /// The hours in which `party` sits now.
    #[inline(always)]
    pub fn own_hours(&self, party: PartyIndex) -> Option<Hours<W>> {
        self.roll.home(party).map(|section| self.roll.hours(section))
    }

    /// The conflicts that `party` would have in `hours`, once it has left its `own`.
    #[inline(always)]
    pub fn overlap(&self, party: PartyIndex, own: Option<Hours<W>>, hours: Hours<W>) -> u32 {
        self.sum_over(party, |student| self.day_without(student, hours.day, own).overlap(hours.quanta))
    }

    /// Whether `party` would have no conflict in `hours`, once it has left its `own`.
    #[inline(always)]
    pub fn is_free(&self, party: PartyIndex, own: Option<Hours<W>>, hours: Hours<W>) -> bool {
        self.sum_over(party, |student| self.day_without(student, hours.day, own).taken.meets(hours.quanta).into()) == 0
    }

    /// Whether a waiting `party` would have no conflict in `section`.
    #[inline(always)]
    pub fn suits(&self, party: PartyIndex, section: SectionIndex) -> bool {
        self.is_free(party, None, self.roll.hours(section))
    }

    /// The conflicts that `party` would have in `hours` with busy time alone.
    #[inline(always)]
    pub fn busy_overlap(&self, party: PartyIndex, hours: Hours<W>) -> u32 {
        self.sum_over(party, |student| (self.roll.day(student, hours.day).busy & hours.quanta).count())
    }

    /// The conflicts that `party` has in its seat.
    #[inline(always)]
    pub fn own_overlap(&self, party: PartyIndex) -> u32 {
        self.own_hours(party).map_or(0, |own| self.overlap(party, Some(own), own))
    }

    #[inline(always)]
    fn sum_over(&self, party: PartyIndex, term: impl Fn(StudentIndex) -> u32) -> u32 {
        match self.layout.parties.students(party) {
            &[alone] => term(alone),
            team => team.iter().map(|&student| term(student)).sum(),
        }
    }
}
