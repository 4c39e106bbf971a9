//! The starts that each seat can take, and what each costs in busy time.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::Effort;
use super::times::{Rules, Use};
use crate::advice::scope::{Limits, Scope};
use crate::model::{EventIndex, Problem, Slot, StudentIndex};

/// Trying each start takes time in their square, and an event with more is hardly short of room.
const MOST_STARTS_TRIED: usize = 500;

/// One student in one event.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Seat {
    pub event: EventIndex,
    pub student: StudentIndex,
}

/// A start that a seat can take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Choice {
    /// What it costs beyond the seat's cheapest start.
    pub extra: u32,
    /// Its position among the event's starts.
    pub position: u32,
    /// Its first quantum, counted from the calendar's first.
    pub from: u32,
    /// The quantum after its last.
    pub to: u32,
}

impl Choice {
    /// The quanta that both take.
    pub fn overlap(self, other: Self) -> u32 {
        self.to.min(other.to).saturating_sub(self.from.max(other.from))
    }
}

/// Every start that a valid timetable could give a seat.
pub struct Choices<'a> {
    pub scope: Scope<'a>,
    starts: Vec<Vec<Slot>>,
    pinned: FxHashMap<Seat, Slot>,
    usable: Vec<OnceCell<Vec<bool>>>,
}

impl<'a> Choices<'a> {
    /// The choices of every seat of `problem`.
    pub fn new(problem: &'a Problem) -> Self {
        let scope = Scope::new(problem);
        let starts = problem.event_indices().map(|event| scope.starts(event, Limits::ALL)).collect();
        let mut pinned = FxHashMap::default();
        for event in problem.event_indices() {
            for pin in &problem.events[event].pins {
                pinned.extend(pin.students.iter().map(|&student| (Seat { event, student }, pin.place.start)));
            }
        }
        Self { scope, starts, pinned, usable: vec![OnceCell::new(); problem.events.len()] }
    }

    /// The problem that they are of.
    pub fn problem(&self) -> &'a Problem {
        self.scope.problem
    }

    /// The starts of `event`, in order.
    pub fn starts(&self, event: EventIndex) -> &[Slot] {
        &self.starts[event]
    }

    /// For each start of `event`, whether a section there leaves room for enough others. In a full room, few do.
    pub fn usable(&self, event: EventIndex, effort: &mut Effort) -> Option<&[bool]> {
        let (count, group) = (self.starts(event).len(), [event]);
        if self.usable[event].get().is_none() {
            let rules = Rules::new(self, &group);
            let (times, mut usable) = (rules.pinned()?, vec![true; count]);
            for (position, usable) in usable.iter_mut().enumerate().filter(|_| count <= MOST_STARTS_TRIED) {
                effort.spend(2 * count)?;
                *usable = rules.with(&times, 0, position, Use::Yes).is_some();
            }
            self.usable[event].get_or_init(|| usable);
        }
        self.usable[event].get().map(Vec::as_slice)
    }

    /// Whether a pin holds `seat` in its section.
    pub fn is_pinned(&self, seat: Seat) -> bool {
        self.pinned.contains_key(&seat)
    }

    /// The busy quanta of `seat` at `start`. `None` if a pin holds it elsewhere.
    pub fn cost(&self, seat: Seat, start: Slot) -> Option<u32> {
        let (student, event) = (&self.problem().students[seat.student], &self.problem().events[seat.event]);
        let may = event.pins.is_empty() || self.pinned.get(&seat).is_none_or(|&pin| pin == start);
        may.then(|| student.agenda.busy.count(start.day, start.quanta(event.length)))
    }

    /// The cost of the cheapest start of `seat`.
    pub fn least(&self, seat: Seat) -> u32 {
        least(self.starts(seat.event).iter().filter_map(|&start| self.cost(seat, start))).unwrap_or(0)
    }

    /// The choices of `seat`, the cheapest first.
    pub fn of(&self, seat: Seat) -> Vec<Choice> {
        let (least, length) = (self.least(seat), self.problem().events[seat.event].length);
        let quanta_per_day = self.problem().calendar().quanta_per_day();
        let choice = |(position, &start): (u32, &Slot)| {
            let from = start.day.get() as u32 * quanta_per_day + start.quantum;
            Some(Choice { extra: self.cost(seat, start)? - least, position, from, to: from + length })
        };
        let mut choices: Vec<Choice> = (0..).zip(self.starts(seat.event)).filter_map(choice).collect();
        choices.sort_by_key(|choice| choice.extra);
        choices
    }
}

/// The least of `costs`, without looking past a zero.
pub fn least<T: Copy + Default + Ord>(costs: impl Iterator<Item = T>) -> Option<T> {
    let mut least = None;
    for cost in costs {
        least = Some(least.map_or(cost, |least: T| least.min(cost)));
        if cost == T::default() {
            break;
        }
    }
    least
}
