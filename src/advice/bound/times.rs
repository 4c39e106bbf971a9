//! What is decided about when the sections of a group of events start, and what follows from it.

use super::Choices;
use crate::advice::scope::{Limits, Need};
use crate::model::{Event, EventIndex, Slot};

/// Whether a section starts at some time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    Maybe,
    Yes,
    No,
}

/// For each event of a group, the use of each of its starts.
#[derive(Clone)]
pub struct Times(pub Vec<Vec<Use>>);

/// The rules among a group's sections. Events are named by their position in the group.
pub struct Rules<'a> {
    choices: &'a Choices<'a>,
    group: &'a [EventIndex],
    at_once: Vec<u64>,
}

/// Whether two events have one room each, and the same.
pub fn share_only_room(a: &Event, b: &Event) -> bool {
    matches!((&a.rooms[..], &b.rooms[..]), ([a], [b]) if a.room == b.room)
}

impl<'a> Rules<'a> {
    /// The rules of `group`.
    pub fn new(choices: &'a Choices, group: &'a [EventIndex]) -> Self {
        let at_once = |&event: &EventIndex| {
            let rooms = choices.scope.rooms(event, Limits::ALL);
            choices.scope.at_once(&choices.problem().events[event], &rooms, Limits::ALL, 1).sections
        };
        Self { choices, group, at_once: group.iter().map(at_once).collect() }
    }

    /// Nothing decided but the pins. `None` if they break a rule.
    pub fn pinned(&self) -> Option<Times> {
        let mut times =
            Times(self.group.iter().map(|&event| vec![Use::Maybe; self.choices.starts(event).len()]).collect());
        for member in 0..self.group.len() {
            for pin in &self.event(member).pins {
                let position = self.starts(member).binary_search(&pin.place.start).ok()?;
                times = self.with(&times, member, position, Use::Yes)?;
            }
        }
        Some(times)
    }

    /// `times` with one more decision, and without the starts that it rules out. `None` if it breaks a rule.
    pub fn with(&self, times: &Times, member: usize, position: usize, decision: Use) -> Option<Times> {
        let mut next = times.clone();
        if ![Use::Maybe, decision].contains(&std::mem::replace(&mut next.0[member][position], decision)) {
            return None;
        }
        if decision == Use::Yes {
            let start = self.starts(member)[position];
            self.limit_own(&mut next, member, start);
            for other in (0..self.group.len()).filter(|&other| other != member) {
                self.rule_out(&mut next, other, |theirs| !self.may_both_run((member, start), (other, theirs)));
            }
        }
        let is_sound = |member: usize| next.0[member] == times.0[member] || self.seats_everyone(&next, member);
        (0..self.group.len()).all(is_sound).then_some(next)
    }

    /// Rules out what a new section at `start` leaves no span, section or room for.
    fn limit_own(&self, times: &mut Times, member: usize, start: Slot) {
        let (rules, scope) = (self.event(member), &self.choices.scope);
        let held: Vec<Slot> = self.starts_where(times, member, |used| used == Use::Yes);
        let is_complete = rules.spec.max_sections.is_some_and(|most| held.len() >= most as usize);
        let runs_in = |other: Slot, quantum| other.day == start.day && other.quanta(rules.length).contains(&quantum);
        let is_full = |&quantum: &u32| {
            held.iter().filter(|&&other| runs_in(other, quantum)).count() as u64 >= self.at_once[member]
        };
        let full: Vec<u32> = start.quanta(rules.length).filter(is_full).collect();
        self.rule_out(times, member, |other| {
            is_complete
                || other.day == start.day && full.iter().any(|&quantum| runs_in(other, quantum))
                || !scope.within_span(self.group[member], other.min(start), other.max(start))
        });
    }

    /// Whether the room and the order allow a section of each of two events.
    fn may_both_run(&self, a: (usize, Slot), b: (usize, Slot)) -> bool {
        let ((earlier, first), (later, second)) = if a.1 <= b.1 { (a, b) } else { (b, a) };
        let (calendar, rules) = (self.choices.problem().calendar(), self.event(later));
        let overlap = first.day == second.day && first.quantum + self.event(earlier).length > second.quantum;
        let mut waits = rules.after.iter().filter(|order| order.event == self.group[earlier]);
        !(overlap && share_only_room(self.event(earlier), rules))
            && rules.before.iter().all(|order| order.event != self.group[earlier])
            && waits
                .all(|order| !overlap && calendar.day_number(first.day) + order.days <= calendar.day_number(second.day))
    }

    fn rule_out(&self, times: &mut Times, member: usize, is_out: impl Fn(Slot) -> bool) {
        for (used, &start) in times.0[member].iter_mut().zip(self.starts(member)) {
            if *used == Use::Maybe && is_out(start) {
                *used = Use::No;
            }
        }
    }

    fn seats_everyone(&self, times: &Times, member: usize) -> bool {
        let (starts, need) = (self.starts_where(times, member, |used| used != Use::No), Need::of(self.event(member)));
        self.choices.scope.supply(self.group[member], &starts, Limits::ALL, need).meets(need)
    }

    fn starts_where(&self, times: &Times, member: usize, test: impl Fn(Use) -> bool) -> Vec<Slot> {
        let starts = self.starts(member).iter().zip(&times.0[member]);
        starts.filter(|&(_, &used)| test(used)).map(|(&start, _)| start).collect()
    }

    fn starts(&self, member: usize) -> &[Slot] {
        self.choices.starts(self.group[member])
    }

    fn event(&self, member: usize) -> &Event {
        &self.choices.problem().events[self.group[member]]
    }
}
