//! What is decided about the times of the sections of a group of events, and what follows from it.

use super::SeatOptions;
use crate::advice::domains::{Need, Restrictions, Time};
use crate::model::{Event, EventIndex};

/// Whether a section has some time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    Open,
    Used,
    Unused,
}

/// For each event of a group, the decision on each of its times.
#[derive(Clone)]
pub struct Decisions(pub Vec<Vec<Decision>>);

/// Rules out the times that the decisions leave no room for. Events are named by their position in the group.
pub struct Propagator<'a> {
    options: &'a SeatOptions<'a>,
    group: &'a [EventIndex],
    at_once: Vec<u64>,
}

/// Whether two events have one room each, and the same.
pub fn share_only_room(a: &Event, b: &Event) -> bool {
    matches!((&a.rooms[..], &b.rooms[..]), ([a], [b]) if a.room == b.room)
}

impl<'a> Propagator<'a> {
    /// For the events of `group`.
    pub fn new(options: &'a SeatOptions, group: &'a [EventIndex]) -> Self {
        let at_once = |&event: &EventIndex| {
            let rooms = options.domains.rooms(event, Restrictions::ALL);
            options.domains.at_once(event, &rooms, Restrictions::ALL, 1).sections
        };
        Self { options, group, at_once: group.iter().map(at_once).collect() }
    }

    /// Nothing decided but the pins that leave no choice of days. `None` if they break a rule.
    pub fn pinned(&self) -> Option<Decisions> {
        let members = 0..self.group.len();
        let mut decisions = Decisions(members.clone().map(|it| vec![Decision::Open; self.times(it).len()]).collect());
        for member in members {
            for pin in &self.event(member).pins {
                let times = self.times(member);
                let first = times.partition_point(|time| time.start < pin.place.start);
                if times.partition_point(|time| time.start <= pin.place.start) == first + 1 {
                    decisions = self.with(&decisions, member, first, Decision::Used)?;
                }
            }
        }
        Some(decisions)
    }

    /// `decisions` with one more, and without the times that it rules out. `None` if it breaks a rule.
    pub fn with(&self, decisions: &Decisions, member: usize, position: usize, decision: Decision) -> Option<Decisions> {
        let mut next = decisions.clone();
        if ![Decision::Open, decision].contains(&std::mem::replace(&mut next.0[member][position], decision)) {
            return None;
        }
        if decision == Decision::Used {
            let time = self.times(member)[position];
            self.limit_own(&mut next, member, time);
            for other in (0..self.group.len()).filter(|&other| other != member) {
                self.rule_out(&mut next, other, |theirs| !self.may_both_run((member, time), (other, theirs)));
            }
        }
        let is_sound = |member: usize| next.0[member] == decisions.0[member] || self.seats_everyone(&next, member);
        (0..self.group.len()).all(is_sound).then_some(next)
    }

    /// Rules out what a new section at `time` leaves no span, section or room for. It compares first meetings.
    fn limit_own(&self, decisions: &mut Decisions, member: usize, time: Time) {
        let (index, event, domains) = (self.group[member], self.event(member), &self.options.domains);
        let held = self.times_where(decisions, member, |decision| decision == Decision::Used);
        let is_complete = held.len() >= domains.most_sections(index, Restrictions::ALL) as usize;
        let runs_in =
            |other: Time, quantum| other.start.day == time.start.day && other.quanta(event).contains(&quantum);
        let is_full = |&quantum: &u32| {
            held.iter().filter(|&&other| runs_in(other, quantum)).count() as u64 >= self.at_once[member]
        };
        let full: Vec<u32> = time.quanta(event).filter(is_full).collect();
        let has_span = event.spec.span_days.or(event.spec.span_minutes).is_some();
        self.rule_out(decisions, member, |other| {
            is_complete
                || other.start.day == time.start.day && full.iter().any(|&quantum| runs_in(other, quantum))
                || has_span && !domains.share_span(index, time, other)
        });
    }

    /// Whether the room and the order allow a section of each of two events.
    fn may_both_run(&self, a: (usize, Time), b: (usize, Time)) -> bool {
        let keeps_order = |(earlier, first): (usize, Time), (later, second): (usize, Time)| {
            let mut orders = self.event(later).after.iter().filter(|order| order.event == self.group[earlier]);
            orders.all(|&order| {
                let last = first.last_start(self.event(earlier));
                second.start >= self.options.domains.earliest_after(order, last, self.group[later])
            })
        };
        let (one, other) = (self.event(a.0), self.event(b.0));
        let collide = share_only_room(one, other)
            && a.1.start.quantum < b.1.quanta(other).end
            && b.1.start.quantum < a.1.quanta(one).end
            && a.1.days(one).shared_with(b.1.days(other)).next().is_some();
        !collide && keeps_order(a, b) && keeps_order(b, a)
    }

    fn rule_out(&self, decisions: &mut Decisions, member: usize, is_out: impl Fn(Time) -> bool) {
        for (decision, &time) in decisions.0[member].iter_mut().zip(self.times(member)) {
            if *decision == Decision::Open && is_out(time) {
                *decision = Decision::Unused;
            }
        }
    }

    fn seats_everyone(&self, decisions: &Decisions, member: usize) -> bool {
        let times = self.times_where(decisions, member, |decision| decision != Decision::Unused);
        self.options.domains.can_meet(self.group[member], &times, Restrictions::ALL, Need::of(self.event(member)))
    }

    fn times_where(&self, decisions: &Decisions, member: usize, test: impl Fn(Decision) -> bool) -> Vec<Time> {
        let times = self.times(member).iter().zip(&decisions.0[member]);
        times.filter(|&(_, &decision)| test(decision)).map(|(&time, _)| time).collect()
    }

    fn times(&self, member: usize) -> &[Time] {
        self.options.times(self.group[member])
    }

    fn event(&self, member: usize) -> &Event {
        &self.options.problem().events[self.group[member]]
    }
}
