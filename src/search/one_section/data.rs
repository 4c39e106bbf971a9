//! A problem in which every event is one section of one quantum, in the form that its search reads.

use std::sync::Arc;

use super::rooms::RoomSet;
use crate::model::{DayIndex, Event, EventIndex, Objective, Objectives, Problem, RoomIndex, RoomUse, Slot};
use crate::search::conflict_graph::{ConflictGraph, MOST_EVENTS};

/// A quantum of the calendar, counted through all its days.
pub(super) type Period = usize;

/// The tables by period and event or student stay within some tens of MB.
const MAX_CELLS: usize = 1 << 23;
/// The table by event and student takes a bit a pair, so this keeps it to 16 MB.
const MAX_BITS: usize = 1 << 27;
/// The time that it takes to cost a move grows with the quanta of a day.
const MAX_QUANTA: usize = 48;

/// The problem by periods. Read-only, and shared by all threads.
#[derive(Clone)]
pub struct PeriodData {
    pub(super) problem: Arc<Problem>,
    pub(super) quanta: usize,
    pub(super) periods: usize,
    pub(super) graph: ConflictGraph,
    /// By event, the rooms that can hold it.
    pub(super) rooms: Vec<RoomSet>,
    /// By period.
    pub(super) open_rooms: Vec<RoomSet>,
    /// By event, the periods that the hard rules allow it.
    pub(super) allowed: Vec<Vec<Period>>,
    /// By event, the allowed periods in which the fewest of its students are busy.
    pub(super) best: Vec<Vec<Period>>,
    /// The conflicts with busy time that are left when every event is in one of its best periods.
    pub(super) unavoidable_conflicts: u64,
    /// By period, the days since the calendar's first.
    pub(super) day_numbers: Vec<u32>,
    /// By period, the discomfort of each student who has a lab then.
    pub(super) late_costs: Vec<i64>,
    pub(super) comfort_counts: bool,
}

impl PeriodData {
    /// The data of `problem`, which [`super::Presolved`] has accepted. `None` if it is too large, or an event has no period.
    pub fn of(problem: &Arc<Problem>, objectives: &Objectives) -> Option<Self> {
        let calendar = problem.calendar();
        let quanta = calendar.quanta_per_day() as usize;
        let periods = quanta * calendar.days.len();
        let fits = (1..=MOST_EVENTS).contains(&problem.events.len())
            && problem.rooms.len() <= RoomSet::CAPACITY
            && quanta <= MAX_QUANTA
            && problem.events.len() * problem.students.len() <= MAX_BITS
            && periods * problem.events.len().max(problem.students.len()) <= MAX_CELLS;
        if !fits {
            return None;
        }
        let slots = || (0..periods).map(|period| slot(period, quanta));
        let open_in =
            |slot| RoomIndex::all(problem.rooms.len()).filter(move |&room| problem.rooms[room].open.contains(slot));
        let comfort = problem.spec.comfort;
        let is_late = |slot: Slot| calendar.clock(slot.quantum) >= comfort.late_from;
        let mut data = Self {
            problem: Arc::clone(problem),
            quanta,
            periods,
            graph: ConflictGraph::new(problem),
            rooms: problem.events.iter().map(|event| usable_rooms(event).map(|usage| usage.room).collect()).collect(),
            open_rooms: slots().map(|slot| open_in(slot).collect()).collect(),
            allowed: Vec::new(),
            best: Vec::new(),
            unavoidable_conflicts: 0,
            day_numbers: slots().map(|slot| calendar.day_number(slot.day)).collect(),
            late_costs: slots().map(|slot| i64::from(comfort.late) * i64::from(is_late(slot))).collect(),
            comfort_counts: objectives.order().contains(&Objective::Comfort),
        };
        data.allowed = data.events().map(|event| data.allowed_periods(event)).collect();
        data.best = data.events().map(|event| data.best_periods(event)).collect();
        let unavoidable = |event| Some(u64::from(data.busy_students(event, *data.best[event].first()?)));
        data.unavoidable_conflicts = data.events().map(unavoidable).sum::<Option<_>>()?;
        Some(data)
    }

    /// Every event.
    pub(super) fn events(&self) -> impl DoubleEndedIterator<Item = EventIndex> + Clone + use<> {
        self.problem.event_indices()
    }

    /// How many events there are.
    pub(super) fn event_count(&self) -> usize {
        self.rooms.len()
    }

    /// How many students `event` has.
    pub(super) fn students(&self, event: EventIndex) -> usize {
        self.problem.events[event].students.len()
    }

    /// The day and quantum of `period`.
    pub(super) fn slot(&self, period: Period) -> Slot {
        slot(period, self.quanta)
    }

    /// The period of `slot`.
    pub(super) fn period(&self, slot: Slot) -> Period {
        slot.day.get() * self.quanta + slot.quantum as usize
    }

    /// How many students of `event` are busy in `period`.
    pub(super) fn busy_students(&self, event: EventIndex, period: Period) -> u32 {
        let (problem, slot) = (&self.problem, self.slot(period));
        let students = problem.events[event].students.iter().map(|&student| &problem.students[student]);
        students.filter(|student| !student.agenda.commitments.is_empty() && student.agenda.busy.contains(slot)).count()
            as u32
    }

    fn allowed_periods(&self, event: EventIndex) -> Vec<Period> {
        let pins = &self.problem.events[event].pins;
        let starts = self.problem.starts(event).filter(|&start| pins.iter().all(|pin| pin.place.start == start));
        let has_room = |&period: &Period| self.open_rooms[period].meets(self.rooms[event]);
        starts.map(|start| self.period(start)).filter(has_room).collect()
    }

    fn best_periods(&self, event: EventIndex) -> Vec<Period> {
        let busy: Vec<_> =
            self.allowed[event].iter().map(|&period| (self.busy_students(event, period), period)).collect();
        let fewest = busy.iter().map(|&(students, _)| students).min();
        busy.into_iter().filter(|&(students, _)| Some(students) == fewest).map(|(_, period)| period).collect()
    }
}

fn slot(period: Period, quanta: usize) -> Slot {
    Slot { day: DayIndex::new(period / quanta), quantum: (period % quanta) as u32 }
}

/// The rooms that can hold the whole of `event`.
pub(super) fn usable_rooms(event: &Event) -> impl Iterator<Item = &RoomUse> {
    event.rooms.iter().filter(|usage| {
        usage.seats as usize >= event.students.len()
            && event.spec.staff.is_none_or(|staff| usage.staff <= staff)
            && event.pins.iter().all(|pin| pin.place.room == usage.room)
    })
}
