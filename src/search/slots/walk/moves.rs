//! The moves of the walk: an event goes to a period, and those in its way trade places with it or are left out.

use super::super::budget::below;
use super::super::layout::Shift;
use super::super::shape::Period;
use super::Walk;
use super::blockers::Blockers;
use crate::model::EventIndex;
use crate::search::Rng;

impl Walk<'_> {
    /// Makes `shift`, which goes `to` a period with these `blockers`, if all that it takes is `tolerated`.
    #[inline(always)]
    pub(super) fn try_move(
        &mut self,
        shift: Shift,
        to: Period,
        blockers: Blockers,
        tolerated: f32,
        rng: &mut Rng,
    ) -> bool {
        self.shifts.clear();
        self.shifts.push(shift);
        self.clear_the_way(shift, to, blockers, rng);
        let (charges, hope) = self.charges();
        let mut spare = tolerated - charges;
        if spare + hope + self.p[3] * self.climate.temperature < 0.0 {
            return false;
        }
        let mut disordered = None;
        for other in self.layout.out_of_order(shift.event, to) {
            if shift.from.is_some() {
                return false;
            }
            spare -= self.standings[other].fine - self.standings[other].price;
            disordered = Some(other);
        }
        self.stat[2] += 1;
        let periods = [to, shift.from.unwrap_or(to)];
        let change = self.days.change(&self.shifts, periods);
        if change as f32 > spare {
            return false;
        }
        self.stat[3] += 1;
        if let Some(other) = disordered {
            self.leave_out(other);
            return true;
        }
        let made = self.layout.shift(&self.shifts);
        if made {
            self.stat[4] += 1;
            self.record(periods, change);
        }
        made
    }

    /// Adds the shifts of the events that clash with `shift` or hold the room that it needs.
    #[inline(always)]
    fn clear_the_way(&mut self, shift: Shift, to: Period, blockers: Blockers, rng: &mut Rng) {
        let (event, graph) = (shift.event, &self.shape.graph);
        let ejection = |event| Shift { event, from: Some(to), to: None };
        let (first, second) = match blockers.count() {
            0 => (event, event),
            1 => (blockers.only(), blockers.only()),
            _ => {
                let first = self
                    .layout
                    .events_in(to)
                    .fold(event, |found, other| if graph.joins(event, other) { other } else { found });
                (first, blockers.without(Blockers::of(first)).only())
            }
        };
        let mut rivals = self.layout.rivals(event, to, |other| (other == first) | (other == second));
        let rival = if rivals.len() == 0 { None } else { rivals.nth(below(rivals.len(), rng)) };
        drop(rivals);
        if let Some(from) = shift.from {
            let is_traded = match (blockers.count(), rival) {
                (0, Some(rival)) => self.trade(rival, Blockers::NONE, [to, from]),
                (1, None) => self.trade(first, Blockers::of(event), [to, from]),
                _ => false,
            };
            if is_traded {
                return;
            }
        }
        if first != event {
            self.shifts.push(ejection(first));
        }
        if second != first {
            self.shifts.push(ejection(second));
        }
        if let Some(rival) = rival {
            self.shifts.push(ejection(rival));
        }
    }

    /// Adds a Kempe chain that does not fork: `event` goes to the period that those `leaving` had,
    /// the one that it clashes with there goes the other way, and so on. False if there is none.
    #[inline(always)]
    fn trade(&mut self, mut event: EventIndex, mut leaving: Blockers, [mut from, mut to]: [Period; 2]) -> bool {
        while self.shifts.len() < self.p[0] as usize {
            self.shifts.push(Shift { event, from: Some(from), to: Some(to) });
            let staying = Blockers(self.blockers.get(event, to)).without(leaving);
            match staying.count() {
                0 => return true,
                1 => (event, leaving, from, to) = (staying.only(), Blockers::of(event), to, from),
                _ => break,
            }
        }
        self.shifts.truncate(1);
        false
    }

    /// What the move adds in fines and lateness, and the most that it is likely to save in the days.
    #[inline(always)]
    fn charges(&self) -> (f32, f32) {
        let (mut charges, mut hope) = (0.0, 0.0);
        for shift in &self.shifts {
            let standing = self.standings[shift.event];
            let charge = |period: Option<Period>| {
                period.map_or(standing.fine, |period| standing.students * self.lateness[period])
            };
            charges += charge(shift.to) - charge(shift.from);
            hope += match (shift.from, shift.to) {
                (None, _) => 0.0,
                (_, None) => standing.price,
                _ => standing.price.max(0.0),
            };
        }
        (charges, hope)
    }

    /// Ejects an event that the order puts in another's way.
    #[cold]
    fn leave_out(&mut self, event: EventIndex) {
        if let Some(period) = self.layout.remove(event) {
            self.shifts.clear();
            self.shifts.push(Shift { event, from: Some(period), to: None });
            self.record([period; 2], self.days.price(event, period));
        }
    }
}
