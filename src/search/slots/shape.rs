//! A problem in which every event is one section of one quantum, in the form that its search reads.

use std::sync::Arc;

use super::graph::Graph;
use super::rooms::RoomSet;
use crate::model::{DayIndex, Event, EventIndex, Objective, Objectives, Problem, RoomIndex, RoomUse, Slot};

/// A quantum of the calendar, counted through all its days.
pub(super) type Period = usize;

/// The tables by pair of events take a byte a pair, so this keeps them to 64 MB.
const MAX_EVENTS: usize = 8192;
/// The tables by period and event or student stay within some tens of MB.
const MAX_CELLS: usize = 1 << 23;
/// The table by event and student takes a bit a pair, so this keeps it to 16 MB.
const MAX_BITS: usize = 1 << 27;
/// The time that it takes to price a move grows with the quanta of a day.
const MAX_QUANTA: usize = 48;

/// What the searches share. It never changes.
#[derive(Clone)]
pub struct Shape {
    pub(super) problem: Arc<Problem>,
    pub(super) quanta: usize,
    pub(super) periods: usize,
    pub(super) graph: Graph,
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

impl Shape {
    /// The shape of `problem`, if times and rooms are all that there is to choose, and each event has some.
    pub fn of(problem: &Arc<Problem>, objectives: &Objectives) -> Option<Self> {
        let calendar = problem.calendar();
        let quanta = calendar.quanta_per_day() as usize;
        let periods = quanta * calendar.days.len();
        let fits = (1..=MAX_EVENTS).contains(&problem.events.len())
            && problem.rooms.len() <= RoomSet::CAPACITY
            && quanta <= MAX_QUANTA
            && problem.events.len() * problem.students.len() <= MAX_BITS
            && periods * problem.events.len().max(problem.students.len()) <= MAX_CELLS;
        let staff_counts = objectives.order().contains(&Objective::Staff);
        let is_simple = |event| {
            is_one_section(event) && is_independent(problem, event) && (!staff_counts || has_fixed_staff(event))
        };
        let follows_itself = |event: EventIndex| problem.events[event].after.iter().any(|order| order.event == event);
        if !fits || problem.event_indices().any(follows_itself) || !problem.events.iter().all(is_simple) {
            return None;
        }
        let slots = || (0..periods).map(|period| slot(period, quanta));
        let open_in =
            |slot| RoomIndex::all(problem.rooms.len()).filter(move |&room| problem.rooms[room].open.contains(slot));
        let comfort = problem.spec.comfort;
        let is_late = |slot: Slot| calendar.clock(slot.quantum) >= comfort.late_from;
        let mut shape = Self {
            problem: Arc::clone(problem),
            quanta,
            periods,
            graph: Graph::new(problem),
            rooms: problem.events.iter().map(|event| usable_rooms(event).map(|usage| usage.room).collect()).collect(),
            open_rooms: slots().map(|slot| open_in(slot).collect()).collect(),
            allowed: Vec::new(),
            best: Vec::new(),
            unavoidable_conflicts: 0,
            day_numbers: slots().map(|slot| calendar.day_number(slot.day)).collect(),
            late_costs: slots().map(|slot| i64::from(comfort.late) * i64::from(is_late(slot))).collect(),
            comfort_counts: objectives.order().contains(&Objective::Comfort),
        };
        shape.allowed = shape.events().map(|event| shape.allowed_periods(event)).collect();
        shape.best = shape.events().map(|event| shape.best_periods(event)).collect();
        let unavoidable = |event| Some(u64::from(shape.busy_students(event, *shape.best[event].first()?)));
        shape.unavoidable_conflicts = shape.events().map(unavoidable).sum::<Option<_>>()?;
        Some(shape)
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

/// Whether the event has exactly one section, of one quantum, that meets the event's own limits.
fn is_one_section(event: &Event) -> bool {
    let spec = &event.spec;
    let at_most_one = if spec.only_pinned { event.pins.len() == 1 } else { spec.max_sections == Some(1) };
    let at_least_one = !event.students.is_empty() || !event.pins.is_empty() || spec.min_sections == 1;
    let limits_allow_one = spec.min_sections <= 1
        && ![spec.max_sections, spec.max_rooms, spec.span_days].contains(&Some(0))
        && spec.span_minutes.is_none_or(|span| span >= spec.minutes);
    let pins_hold = event.pins.len() <= 1
        && event.pins.iter().flat_map(|pin| &pin.students).all(|student| event.students.contains(student));
    event.length == 1 && at_most_one && at_least_one && limits_allow_one && pins_hold
}

/// Whether only its room and the order tie the event to others: no asset, no changeover beyond its quantum.
fn is_independent(problem: &Problem, event: &Event) -> bool {
    let spare_minutes = problem.calendar().quantum_minutes - event.spec.minutes;
    event.assets.is_empty()
        && usable_rooms(event).all(|usage| problem.rooms[usage.room].spec.changeover_minutes <= spare_minutes)
}

fn has_fixed_staff(event: &Event) -> bool {
    let staff = || usable_rooms(event).map(|usage| usage.staff);
    staff().min() == staff().max()
}

fn usable_rooms(event: &Event) -> impl Iterator<Item = &RoomUse> {
    event.rooms.iter().filter(|usage| {
        usage.seats as usize >= event.students.len()
            && event.spec.staff.is_none_or(|staff| usage.staff <= staff)
            && event.pins.iter().all(|pin| pin.place.room == usage.room)
    })
}
