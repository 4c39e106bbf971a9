//! Decides whether the fast path can take a problem, and takes out of the problem what cannot bind.
//!
//! It drops the rooms that no event lists and the assets that cannot run short, and makes a section one quantum
//! long. So a line that changes nothing does not change the search either.

use std::sync::Arc;

use super::data::{PeriodData, usable_rooms};
use crate::model::{
    Comfort, Event, EventIndex, EventSpec, Objective, Objectives, Problem, RoomIndex, Section, Spec, TimeSet, Timetable,
};
use crate::search::data::{ProblemData, can_run_short};

/// A problem in periods, and the way between its timetables and those of the original.
pub struct Presolved {
    pub(super) data: PeriodData,
    /// The original's quanta in a period.
    length: u32,
    /// The original's index of each room that is left, in order.
    rooms: Vec<RoomIndex>,
}

impl Presolved {
    /// `None` unless times and rooms are all that there is to choose, and a grid of periods loses no time.
    pub fn of(original: &ProblemData, objectives: &Objectives) -> Option<Self> {
        let problem = &original.problem;
        // No `..`, here or below: the fast path must decline a new key until it is taught about it.
        let Spec {
            name: _,
            calendar: _,
            comfort,
            rooms: _,
            assets: _,
            events: _,
            pins: _,
            teachers: _,
            travel,
            limits,
        } = &problem.spec;
        let Comfort {
            lone_day: _,
            late: _,
            long_run: _,
            idle: _,
            late_from: _,
            longest_run_minutes: _,
            staff_idle,
            setup,
            uneven: _,
        } = *comfort;
        let counts = |objective| objectives.order().contains(&objective);
        let length = problem.events.first()?.length;
        let is_simple = |event: EventIndex| {
            is_one_section(&problem.events[event])
                && is_on_grid(original, event, length)
                && problem.events[event].assets.iter().all(|&asset| !can_run_short(problem, asset))
                && (!counts(Objective::Staff) || has_fixed_staff(&problem.events[event]))
        };
        let is_accepted = original.costs.published.is_none()
            && travel.is_empty()
            && limits.is_empty()
            && !(counts(Objective::Preferences) && original.costs.preferences.exist())
            && !(counts(Objective::Comfort) && staff_idle.max(setup) > 0)
            && problem.event_indices().all(is_simple);
        is_accepted.then_some(())?;

        let mut rooms: Vec<_> = problem.events.iter().flat_map(|event| &event.rooms).map(|usage| usage.room).collect();
        rooms.sort_unstable();
        rooms.dedup();
        let busy = problem.students.iter().map(|student| &student.agenda.busy);
        let mut sets = rooms.iter().map(|&room| &problem.rooms[room].open).chain(busy);
        (length == 1 || sets.all(|set| has_edges_on_grid(problem, set, length))).then_some(())?;
        let is_unchanged = length == 1 && rooms.len() == problem.rooms.len();
        let reduced =
            if is_unchanged { Arc::clone(problem) } else { Arc::new(reduced_problem(problem, length, &rooms)) };
        Some(Self { data: PeriodData::of(&reduced, objectives)?, length, rooms })
    }

    /// How many of the original's conflicts one conflict here stands for.
    pub(super) fn quanta_per_period(&self) -> u64 {
        self.length.into()
    }

    /// The sections of an original `timetable` that begin with a period, without their students.
    pub(super) fn reduce(&self, timetable: &Timetable) -> Timetable {
        let on_grid =
            timetable.sections().iter().filter(|section| section.place.start.quantum.is_multiple_of(self.length));
        let reduce = |section: &Section| {
            let room = RoomIndex::new(self.rooms.binary_search(&section.place.room).ok()?);
            Some(Section::new(section.event, section.days.clone(), section.place.start.quantum / self.length, room))
        };
        Timetable::new(on_grid.filter_map(reduce).collect())
    }

    /// A `timetable` of the reduced problem, in the original's terms.
    pub(super) fn expand(&self, timetable: &Timetable) -> Timetable {
        let expand = |section: &Section| {
            section.moved(
                section.days.clone(),
                section.place.start.quantum * self.length,
                self.rooms[section.place.room],
            )
        };
        Timetable::new(timetable.sections().iter().map(expand).collect())
    }
}

fn reduced_problem(problem: &Problem, length: u32, rooms: &[RoomIndex]) -> Problem {
    let mut spec = problem.spec.clone();
    spec.rooms = rooms.iter().map(|&room| problem.rooms[room].spec.clone()).collect();
    spec.calendar.quantum_minutes *= length;
    for weight in [&mut spec.comfort.late, &mut spec.comfort.long_run, &mut spec.comfort.idle] {
        *weight *= length;
    }
    Problem::build(spec, Arc::clone(&problem.tables))
}

/// Whether the event has exactly one section, with one meeting and no named teacher, that keeps the event's own limits.
fn is_one_section(event: &Event) -> bool {
    let EventSpec {
        id: _,
        name: _,
        courses: _,
        rooms: _,
        students_per_workplace: _,
        max_students: _,
        availability: _,
        start_every_minutes: _,
        assets: _,
        staff: _,
        staff_per_room: _,
        weekdays: _,
        meetings: _,
        same_groups: _,
        minutes,
        span_minutes,
        span_days,
        max_rooms,
        min_sections,
        max_sections,
        only_pinned,
        min_students,
        waitlist,
        ref after,
        ref weeks,
        ref teachers,
    } = event.spec;
    let at_most_one = if only_pinned { event.pins.len() == 1 } else { max_sections == Some(1) };
    let at_least_one = !event.students.is_empty() || !event.pins.is_empty() || min_sections == 1;
    let limits_allow_one = min_sections <= 1
        && ![max_sections, max_rooms, span_days].contains(&Some(0))
        && span_minutes.is_none_or(|span| span >= minutes)
        && event.students.len() >= min_students as usize;
    let pins_hold = event.pins.len() <= 1
        && event
            .pins
            .iter()
            .all(|pin| pin.teachers.is_empty() && pin.students.iter().all(|student| event.students.contains(student)));
    let is_plain = weeks.is_empty()
        && teachers.is_empty()
        && !waitlist
        && after.iter().all(|order| !order.each_student && order.event != event.spec.id);
    at_most_one && at_least_one && limits_allow_one && pins_hold && is_plain
}

/// Whether a section of `event` fills one period of `length` quanta, changeover included, and its times begin and end with one.
fn is_on_grid(original: &ProblemData, index: EventIndex, length: u32) -> bool {
    let (event, own) = (&original.problem.events[index], &original.events[index]);
    event.length == length
        && (event.step.is_multiple_of(length) || length.is_multiple_of(event.step))
        && own.options.iter().all(|option| option.length_with_changeover == length || option.seats < own.students)
        && own.times.extremes().all(|time| time.quantum.is_multiple_of(length))
        && event.pins.iter().all(|pin| pin.place.start.quantum.is_multiple_of(length))
}

fn has_edges_on_grid(problem: &Problem, set: &TimeSet, length: u32) -> bool {
    let is_on_grid = |quantum: u32| quantum.is_multiple_of(length) || quantum == problem.calendar().quanta_per_day();
    problem
        .calendar()
        .day_indices()
        .all(|day| set.common_stretches(&[day]).all(|stretch| is_on_grid(stretch.start) && is_on_grid(stretch.end)))
}

fn has_fixed_staff(event: &Event) -> bool {
    let staff = || usable_rooms(event).map(|usage| usage.staff);
    staff().min() == staff().max()
}
