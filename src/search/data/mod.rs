//! The problem as the search reads it. Worked out once, read-only, and shared by all threads.

mod day_sets;
mod events;
mod meetings;
mod resources;
mod room_options;
mod times;
mod units;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub use day_sets::{DayClass, DaySetIndex, DaySets};
pub use events::EventData;
pub use meetings::Meetings;
pub use resources::{ResourceIndex, ResourceLimit, can_run_short};
pub use room_options::{OptionIndex, Placement, RoomOption};
pub use times::{Time, Times};
pub use units::{Attendance, AttendanceIndex, Cohort, CohortIndex, SeatUnit, SeatUnits, UnitIndex};

use super::conflict_graph::ConflictGraph;
use super::constraints;
use super::costs::CostData;
use crate::model::{Days, EventIndex, Listing, Place, Problem, RoomIndex, TeacherIndex, TimeSet};

/// A problem, arranged for the search.
pub struct ProblemData {
    pub problem: Arc<Problem>,
    pub day_sets: DaySets,
    pub events: Vec<EventData>,
    pub units: SeatUnits,
    pub resources: Vec<ResourceLimit>,
    pub costs: CostData,
    /// The cohorts in which some event has `min_students`.
    pub cohorts_with_minimum: Vec<CohortIndex>,
    /// By room and by teacher, folded by [`DaySets::fold`].
    open_rooms: Vec<TimeSet>,
    open_teachers: Vec<TimeSet>,
    conflict_graph: OnceLock<ConflictGraph>,
}

impl ProblemData {
    /// Arranges `problem`, with `changes` counted from `published`.
    pub fn new(problem: Arc<Problem>, published: Option<&Listing>) -> Self {
        let day_sets = DaySets::new(&problem);
        let mut data = Self {
            events: problem.event_indices().map(|event| EventData::new(&problem, &day_sets, event)).collect(),
            units: SeatUnits::new(&problem, CostData::has_only_overlaps(&problem)),
            day_sets,
            resources: Vec::new(),
            costs: CostData::default(),
            cohorts_with_minimum: Vec::new(),
            open_rooms: Vec::new(),
            open_teachers: Vec::new(),
            conflict_graph: OnceLock::new(),
            problem: Arc::clone(&problem),
        };
        constraints::drop_impossible_times(&mut data);
        let used = data.events.iter().flat_map(|event| event.times.day_sets());
        data.day_sets.classify(used, problem.calendar().days.len());
        data.open_rooms = problem.rooms.iter().map(|room| data.day_sets.fold(&room.open)).collect();
        data.open_teachers = problem.teachers.iter().map(|teacher| data.day_sets.fold(&teacher.open)).collect();
        problem.event_indices().for_each(|event| data.drop_closed_rooms(event));
        data.cohort_indices().for_each(|cohort| data.relate_events(cohort));
        data.resources = resources::install(&problem, &mut data.events);
        let has_minimum =
            |&cohort: &CohortIndex| data[cohort].events.iter().any(|&event| data.events[event].min_students > 0);
        data.cohorts_with_minimum = data.cohort_indices().filter(has_minimum).collect();
        data.costs = CostData::new(&data, published);
        data
    }

    fn drop_closed_rooms(&mut self, index: EventIndex) {
        let mut options = std::mem::take(&mut self.events[index].options);
        let EventData { times, length, .. } = &self.events[index];
        options.retain(|option| times.iter().any(|time| self.is_room_open(option.room, time, *length)));
        let event = &mut self.events[index];
        event.most_seats = options.iter().map(|option| option.seats).max().unwrap_or(0);
        event.may_open &= !options.is_empty();
        event.options = options;
    }

    /// Works out how the events of `cohort` limit the size and the number of each other's sections.
    fn relate_events(&mut self, cohort: CohortIndex) {
        let (problem, events) = (Arc::clone(&self.problem), self[cohort].events.clone());
        let largest_rooms: Vec<_> = events.iter().map(|&event| self.events[event].most_seats).collect();
        for (position, &event) in (0..).zip(&events) {
            let spared = |&other: &EventIndex| {
                let (ours, theirs) = (&problem.events[event], &problem.events[other]);
                let is_spared = |student: &&_| theirs.spec.waitlist || theirs.students.binary_search(student).is_err();
                if other == event { 0 } else { ours.students.iter().filter(is_spared).count() as u32 }
            };
            let own = &mut self.events[event];
            (own.cohort, own.position, own.students_spared) = (cohort, position, events.iter().map(spared).collect());
            own.most_seats = own.students_spared.iter().zip(&largest_rooms).map(|(a, b)| a + b).min().unwrap_or(0);
            let required = own.min_sections.max(own.pins.len());
            self.events[event].sections_needed = room_options::sections_needed(self, event).max(required);
        }
    }

    /// Every cohort.
    pub fn cohort_indices(&self) -> impl DoubleEndedIterator<Item = CohortIndex> + Clone + use<> {
        CohortIndex::all(self.units.cohorts.len())
    }

    /// The cohort of `event`.
    #[inline]
    pub fn cohort_of(&self, event: EventIndex) -> &Cohort {
        &self[self.events[event].cohort]
    }

    /// The sections that `event` may have unless the hard rules need more. Without `max_sections`, that is
    /// `factor` times the fewest that seat everyone.
    pub fn section_cap(&self, index: EventIndex, factor: f64) -> usize {
        let event = &self.events[index];
        if self.problem.events[index].spec.max_sections.is_some() {
            return event.max_sections;
        }
        let fewest = event.students.div_ceil(event.most_seats.max(1));
        // Without the small subtrahend, 10 × 1.1 would round up to 12.
        ((f64::from(fewest) * factor - 1e-9).ceil() as usize).max(event.sections_needed).min(event.max_sections)
    }

    /// The meetings of a section of `event`, by its first choice of days.
    pub fn typical_meetings(&self, event: &EventData) -> f64 {
        event.times.day_sets().next().map_or(1, |days| self.day_sets[days].days.len()) as f64
    }

    /// The days of `event` that are `days`, or else the first of its choices that shares one with them.
    pub fn days_like(&self, event: EventIndex, days: DaySetIndex) -> Option<DaySetIndex> {
        let (times, wanted) = (&self.events[event].times, &self.day_sets[days]);
        let shares_a_day =
            |&own: &DaySetIndex| self.day_sets[own].classes.iter().any(|class| wanted.classes.contains(class));
        times.has_days(days).then_some(days).or_else(|| times.day_sets().find(shares_a_day))
    }

    /// The room option of `placement`.
    #[inline]
    pub fn option(&self, event: EventIndex, placement: Placement) -> &RoomOption {
        &self.events[event].options[placement.option]
    }

    /// Whether `room` is available and free of lectures for `length` quanta on every day of `time`.
    #[inline]
    pub fn is_room_open(&self, room: RoomIndex, time: Time, length: u32) -> bool {
        self.covers(&self.open_rooms[room], time, length)
    }

    /// Whether `room` is available and free of lectures in `quanta` on every day of `class`.
    pub fn is_room_open_on(&self, room: RoomIndex, class: DayClass, quanta: Range<u32>) -> bool {
        self.open_rooms[room].covers(class.first_day, quanta)
    }

    /// Which events share students. Worked out when first asked.
    pub fn conflict_graph(&self) -> &ConflictGraph {
        self.conflict_graph.get_or_init(|| ConflictGraph::new(&self.problem))
    }

    /// Whether `teacher` is available and not busy at every one of `meetings`.
    pub fn is_teacher_open(&self, teacher: TeacherIndex, meetings: &Meetings) -> bool {
        self.covers(&self.open_teachers[teacher], meetings.time, self.events[meetings.event].length)
    }

    #[inline]
    fn covers(&self, open: &TimeSet, time: Time, length: u32) -> bool {
        self.day_sets[time.days]
            .classes
            .iter()
            .all(|class| open.covers(class.first_day, time.quantum..time.quantum + length))
    }

    /// Whether a section of `event` could be at `placement` if there were no other.
    #[inline]
    pub fn allows(&self, index: EventIndex, placement: Placement) -> bool {
        let event = &self.events[index];
        event.times.contains(placement.time)
            && self.is_room_open(event.options[placement.option].room, placement.time, event.length)
    }

    /// The placement of a section of `event` that meets on `days` and first at `place`, if it could be there.
    pub fn placement(&self, event: EventIndex, days: &Days, place: Place) -> Option<Placement> {
        let option = self.events[event].options.iter().position(|option| option.room == place.room)?;
        let time = Time { days: self.day_sets.find(days)?, quantum: place.start.quantum };
        Some(Placement { time, option: OptionIndex::new(option) }).filter(|&placement| self.allows(event, placement))
    }

    /// The placements of `event` whose first meeting is at `place`.
    pub fn placements_from(&self, event: EventIndex, place: Place) -> impl Iterator<Item = Placement> {
        let choices = self.problem.events[event].choices_from(place.start.day);
        choices.iter().filter_map(move |days| self.placement(event, days, place))
    }
}

macro_rules! index_by {
    ($index:ty, $field:ident, $item:ty) => {
        impl std::ops::Index<$index> for ProblemData {
            type Output = $item;

            #[inline]
            fn index(&self, index: $index) -> &$item {
                &self.units.$field[index]
            }
        }
    };
}
index_by!(CohortIndex, cohorts, Cohort);
index_by!(UnitIndex, units, SeatUnit);
index_by!(AttendanceIndex, attendances, Attendance);
