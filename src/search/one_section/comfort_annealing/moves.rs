//! The moves of the annealing: an event goes to a period, and those in its way trade places with it or are left out.

use super::ComfortAnnealing;
use super::clash_marks::ClashMarks;
use crate::model::EventIndex;
use crate::search::Rng;
use crate::search::one_section::data::Period;
use crate::search::one_section::partial::Shift;

/// The most events that trade places in one move.
const LONGEST_CHAIN: usize = 8;

impl ComfortAnnealing<'_> {
    /// Fills `self.shifts`: `event` goes `to` a period, and its `clashes` and a rival for its room make way.
    #[inline(always)]
    pub(super) fn plan(
        &mut self,
        event: EventIndex,
        from: Option<Period>,
        to: Period,
        clashes: ClashMarks,
        rng: &mut Rng,
    ) {
        self.shifts.clear();
        self.shifts.push(Shift { event, from, to: Some(to) });
        let clashing = match clashes.count() {
            0 => [None, None],
            1 => [Some(clashes.only()), None],
            _ => {
                let first = self.partial.events_in(to).filter(|&other| self.data.graph.joins(event, other)).last();
                [first, first.map(|first| clashes.without(ClashMarks::of(first)).only())]
            }
        };
        let rival = self.partial.random_rival(event, to, |other| clashing.contains(&Some(other)), rng);
        let is_traded = match (from, clashing[0], rival) {
            (Some(from), None, Some(rival)) => self.plan_trade(rival, ClashMarks::NONE, [to, from]),
            (Some(from), Some(other), None) => self.plan_trade(other, ClashMarks::of(event), [to, from]),
            _ => false,
        };
        if !is_traded {
            for other in [clashing[0], clashing[1], rival] {
                self.shifts.extend(other.map(|event| Shift { event, from: Some(to), to: None }));
            }
        }
    }

    /// Adds a Kempe chain that does not fork: `event` goes to the period that those `leaving` had,
    /// the one that it clashes with there goes the other way, and so on. False if there is none.
    #[inline(always)]
    fn plan_trade(&mut self, mut event: EventIndex, mut leaving: ClashMarks, [mut from, mut to]: [Period; 2]) -> bool {
        while self.shifts.len() < LONGEST_CHAIN {
            self.shifts.push(Shift { event, from: Some(from), to: Some(to) });
            let staying = ClashMarks(self.clashes.get(event, to)).without(leaving);
            match staying.count() {
                0 => return true,
                1 => (event, leaving, from, to) = (staying.only(), ClashMarks::of(event), to, from),
                _ => break,
            }
        }
        self.shifts.truncate(1);
        false
    }

    /// Makes the planned move of `event` if the rules allow it and what it adds is `tolerated`.
    ///
    /// Where the order keeps out an unplaced event, this only ejects one that is in its way.
    #[inline(always)]
    pub(super) fn try_plan(&mut self, event: EventIndex, from: Option<Period>, to: Period, tolerated: f32) -> bool {
        let (charges, hope) = self.charges();
        let mut spare = tolerated - charges;
        if spare + hope + self.temperature < 0.0 {
            return false;
        }
        let mut disordered = None;
        for other in self.partial.out_of_order(event, to) {
            spare -= self.figures[other].penalty - self.figures[other].cost_here;
            disordered = Some(other);
        }
        if disordered.is_some() && from.is_some() {
            return false;
        }
        let periods = [to, from.unwrap_or(to)];
        let change = self.days.change(&self.shifts, periods);
        if change as f32 > spare {
            return false;
        }
        match disordered {
            Some(other) => self.leave_out(other),
            None if self.partial.shift(&self.shifts) => self.record(periods, change),
            None => return false,
        }
        true
    }

    /// What the planned move adds in penalties and lateness, and the most that it is likely to save in the days.
    #[inline(always)]
    fn charges(&self) -> (f32, f32) {
        let (mut charges, mut hope) = (0.0, 0.0);
        for shift in &self.shifts {
            let own = self.figures[shift.event];
            let charge =
                |period: Option<Period>| period.map_or(own.penalty, |period| own.students * self.lateness[period]);
            charges += charge(shift.to) - charge(shift.from);
            hope += match (shift.from, shift.to) {
                (None, _) => 0.0,
                (_, None) => own.cost_here,
                _ => own.cost_here.max(0.0),
            };
        }
        (charges, hope)
    }

    #[cold]
    fn leave_out(&mut self, event: EventIndex) {
        if let Some(period) = self.partial.remove(event) {
            self.shifts.clear();
            self.shifts.push(Shift { event, from: Some(period), to: None });
            self.record([period; 2], self.days.flip_cost(event, period));
        }
    }
}
