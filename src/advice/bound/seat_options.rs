//! The times that each seat can take, and what each costs whatever the student's other sections are.
//!
//! That is its quanta of busy time, and the travel that it lacks to and from commitments. A seat in an event with a
//! waiting list can also take no time at all.

use std::cell::{Cell, OnceCell};

use rustc_hash::FxHashMap;

use super::StepBudget;
use super::decisions::{Decision, Propagator};
use super::travel::Travel;
use crate::advice::domains::{Domains, Restrictions, Time};
use crate::model::{Days, EventIndex, Problem, Slot, StudentIndex};

/// Trying each time takes their square, and an event with more is hardly short of room.
const MOST_TIMES_TRIED: usize = 500;
/// Proofs beyond single seats leave out an event with more times than this,
const MOST_TIMES: usize = 20_000;
/// and any further events once so many are listed.
const MOST_TIMES_IN_ALL: usize = 1_500_000;

/// One student in one event.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Seat {
    pub event: EventIndex,
    pub student: StudentIndex,
}

/// A time that a seat can take, or the waiting list.
#[derive(Clone, Copy, Debug)]
pub struct SeatOption<'a> {
    /// What it costs beyond the seat's cheapest option.
    pub extra: u32,
    /// Its position among the event's times. `None` is the waiting list.
    pub position: Option<u32>,
    /// Its first quantum of the day, and the one after its last.
    quanta: (u16, u16),
    /// Its days, as bits.
    days: &'a [u64],
}

impl SeatOption<'_> {
    /// The quanta that both take, over all the days that they share.
    pub fn overlap(&self, other: &Self) -> u32 {
        match self.quanta.1.min(other.quanta.1).saturating_sub(self.quanta.0.max(other.quanta.0)) {
            0 => 0,
            quanta => {
                u32::from(quanta) * self.days.iter().zip(other.days).map(|(a, b)| (a & b).count_ones()).sum::<u32>()
            }
        }
    }
}

/// Every option that a valid timetable could give a seat.
pub struct SeatOptions<'a> {
    pub domains: Domains<'a>,
    /// The seats whose cheapest option costs something, and how much.
    pub floors: FxHashMap<Seat, u32>,
    pinned: FxHashMap<Seat, Slot>,
    travel: Travel<'a>,
    listed: Vec<OnceCell<ListedTimes>>,
    times_listed: Cell<usize>,
}

/// The times of one event.
struct ListedTimes {
    times: Vec<Time>,
    /// For each choice of days, those days as bits.
    day_bits: Vec<Vec<u64>>,
    usable: OnceCell<Vec<bool>>,
}

impl<'a> SeatOptions<'a> {
    /// The options of every seat of `problem`.
    pub fn new(problem: &'a Problem) -> Self {
        let mut pinned = FxHashMap::default();
        for event in problem.event_indices() {
            for pin in &problem.events[event].pins {
                pinned.extend(pin.students.iter().map(|&student| (Seat { event, student }, pin.place.start)));
            }
        }
        let mut options = Self {
            domains: Domains::new(problem),
            floors: FxHashMap::default(),
            pinned,
            travel: Travel::new(problem),
            listed: problem.event_indices().map(|_| OnceCell::new()).collect(),
            times_listed: Cell::new(0),
        };
        options.floors = problem.event_indices().flat_map(|event| options.floors_of(event)).collect();
        options
    }

    /// The problem that they are of.
    pub fn problem(&self) -> &'a Problem {
        self.domains.problem
    }

    /// The seats of `event`, in order.
    pub fn seats(&self, event: EventIndex) -> impl Iterator<Item = Seat> + Clone + use<'a> {
        self.problem().events[event].students.iter().map(move |&student| Seat { event, student })
    }

    /// Whether `event` has few enough times to list them. Ask before [`Self::times`].
    pub fn can_list(&self, event: EventIndex) -> bool {
        let rules = &self.problem().events[event];
        let is_open = |days: &&Days| rules.open.day_words(days.first()).iter().any(|&word| word != 0);
        let most = || rules.day_choices.iter().filter(is_open).count() * self.domains.start_quanta(event).len();
        self.listed[event].get().is_some()
            || self.times_listed.get() < MOST_TIMES_IN_ALL && (rules.spec.only_pinned || most() <= MOST_TIMES)
    }

    /// The times of `event`, in order.
    pub fn times(&self, event: EventIndex) -> &[Time] {
        &self.listed(event).times
    }

    /// For each time of `event`, whether a section then leaves room for enough others. In a full room, few do.
    pub fn usable(&self, event: EventIndex, budget: &mut StepBudget) -> Option<&[bool]> {
        let (ListedTimes { times, usable, .. }, group) = (self.listed(event), [event]);
        if usable.get().is_none() {
            let propagator = Propagator::new(self, &group);
            let (decisions, mut flags) = (propagator.pinned()?, vec![true; times.len()]);
            for (position, flag) in flags.iter_mut().enumerate().filter(|_| times.len() <= MOST_TIMES_TRIED) {
                budget.spend(2 * times.len())?;
                *flag = propagator.with(&decisions, 0, position, Decision::Used).is_some();
            }
            usable.get_or_init(|| flags);
        }
        usable.get().map(Vec::as_slice)
    }

    /// Whether a pin holds `seat` in its section.
    pub fn is_pinned(&self, seat: Seat) -> bool {
        self.pinned.contains_key(&seat)
    }

    /// What `seat` costs at `time`. `None` if a pin holds it elsewhere.
    pub fn cost(&self, seat: Seat, time: Time) -> Option<u32> {
        let (student, event) = (&self.problem().students[seat.student], &self.problem().events[seat.event]);
        let may = event.pins.is_empty() || self.pinned.get(&seat).is_none_or(|&pin| pin == time.start);
        may.then(|| student.agenda.busy.count_all(time.days(event), time.quanta(event)) + self.travel.cost(seat, time))
    }

    /// What `seat` costs on the waiting list. `None` if it may not wait.
    pub fn waiting_cost(&self, seat: Seat) -> Option<u32> {
        let event = &self.problem().events[seat.event];
        let cost = || if event.is_series() { event.waiting_cost() as u32 } else { event.length + 1 };
        (event.spec.waitlist && !self.is_pinned(seat)).then(cost)
    }

    /// The cost of the cheapest option of `seat`.
    pub fn least(&self, seat: Seat) -> u32 {
        self.floors.get(&seat).copied().unwrap_or(0)
    }

    /// The options of `seat`, the cheapest first.
    pub fn of(&self, seat: Seat) -> Vec<SeatOption<'_>> {
        let (least, event, listed) = (self.least(seat), &self.problem().events[seat.event], self.listed(seat.event));
        let option = |(position, &time): (u32, &Time)| {
            Some(SeatOption {
                extra: self.cost(seat, time)? - least,
                position: Some(position),
                quanta: (time.start.quantum as u16, time.quanta(event).end as u16),
                days: &listed.day_bits[time.choice as usize],
            })
        };
        let waiting = |cost| SeatOption { extra: cost - least, position: None, quanta: (0, 0), days: &[] };
        let mut options = Vec::from_iter((0..).zip(&listed.times).filter_map(option));
        options.extend(self.waiting_cost(seat).map(waiting));
        options.sort_by_key(|option| option.extra);
        options
    }

    fn listed(&self, event: EventIndex) -> &ListedTimes {
        self.listed[event].get_or_init(|| {
            let (rules, times) =
                (&self.problem().events[event], Vec::from_iter(self.domains.times(event, Restrictions::ALL)));
            let mut day_bits = vec![Vec::new(); rules.day_choices.len()];
            for time in &times {
                let (bits, days) = (&mut day_bits[time.choice as usize], time.days(rules));
                if bits.is_empty() {
                    bits.resize(days.last().get() / 64 + 1, 0);
                    days.iter().for_each(|day| bits[day.get() / 64] |= 1 << (day.get() % 64));
                }
            }
            self.times_listed.set(self.times_listed.get() + times.len() + day_bits.len());
            ListedTimes { times, day_bits, usable: OnceCell::new() }
        })
    }

    /// Goes through the times of `event` only until each of its seats has had one that costs nothing.
    fn floors_of(&self, event: EventIndex) -> impl Iterator<Item = (Seat, u32)> + use<> {
        let mut costly = Vec::from_iter(self.seats(event).map(|seat| (seat, self.waiting_cost(seat))));
        let mut times = self.domains.times(event, Restrictions::ALL);
        while !costly.is_empty()
            && let Some(time) = times.next()
        {
            costly.retain_mut(|(seat, least)| {
                *least = self.cost(*seat, time).into_iter().chain(*least).min();
                *least != Some(0)
            });
        }
        costly.into_iter().filter_map(|(seat, least)| Some((seat, least?)))
    }
}
