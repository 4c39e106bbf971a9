//! What the search knows of each event.

use std::collections::BTreeSet;

use super::{CohortIndex, DaySets, RoomOption, Times, room_options};
use crate::model::{EventIndex, EventSpec, Pin, Problem};

/// One event's choices and limits.
pub struct EventData {
    pub cohort: CohortIndex,
    /// Its position among the cohort's events.
    pub position: u32,
    pub options: Vec<RoomOption>,
    pub times: Times,
    /// The quanta that a meeting touches.
    pub length: u32,
    pub students: u32,
    /// The most students that a section can have, in its largest room and in the other events of its cohort.
    pub most_seats: u32,
    /// For each event of the cohort, the students of this one who can do without a seat there.
    pub students_spared: Vec<u32>,
    /// Its pins, with those of one place joined.
    pub pins: Vec<Pin>,
    pub min_students: u32,
    pub has_waitlist: bool,
    pub min_sections: usize,
    /// What the hard rules allow.
    pub max_sections: usize,
    /// The sections that its rooms' hours, its pins and `min_sections` call for.
    pub(super) sections_needed: usize,
    /// Whether it may have sections other than its pinned ones.
    pub may_open: bool,
    /// Whether a span or an order ties its times to those of other sections.
    pub is_tied: bool,
    /// Whether it uses an asset by the number of students, so that a free seat may still be out of reach.
    pub uses_assets_by_student: bool,
}

impl EventData {
    /// The event on its own. [`super::ProblemData::new`] fills in what depends on the others.
    pub(super) fn new(problem: &Problem, day_sets: &DaySets, index: EventIndex) -> Self {
        let event = &problem.events[index];
        // No `..`, so that a new key must be given a meaning here. Those with `_` are read where they apply.
        let EventSpec {
            id: _,
            name: _,
            courses: _,
            minutes: _,
            rooms: _,
            students_per_workplace: _,
            max_students: _,
            availability: _,
            start_every_minutes: _,
            assets: _,
            staff: _,
            staff_per_room: _,
            max_rooms: _,
            after: _,
            weeks: _,
            weekdays: _,
            meetings: _,
            same_groups: _,
            teachers: _,
            span_minutes,
            span_days,
            min_sections,
            max_sections,
            only_pinned,
            min_students,
            waitlist,
        } = event.spec;
        let students = event.students.len() as u32;
        let fillable = students.checked_div(min_students);
        Self {
            cohort: CohortIndex::default(),
            position: 0,
            options: room_options::of_event(problem, event),
            times: Times::of(problem, day_sets, index),
            length: event.length,
            students,
            most_seats: 0,
            students_spared: Vec::new(),
            pins: joined_pins(&event.pins),
            min_students,
            has_waitlist: waitlist,
            min_sections: min_sections as usize,
            max_sections: max_sections.into_iter().chain(fillable).min().map_or(usize::MAX, |most| most as usize),
            sections_needed: 0,
            may_open: !only_pinned,
            is_tied: span_minutes.or(span_days).is_some() || !event.after.is_empty() || !event.before.is_empty(),
            uses_assets_by_student: false,
        }
    }
}

fn joined_pins(pins: &[Pin]) -> Vec<Pin> {
    let mut in_order = Vec::from_iter(pins);
    in_order.sort_by_key(|pin| pin.place);
    let join = |same: &[&Pin]| Pin {
        place: same[0].place,
        students: same.iter().flat_map(|pin| &pin.students).copied().collect::<BTreeSet<_>>().into_iter().collect(),
        teachers: same.iter().flat_map(|pin| &pin.teachers).copied().collect::<BTreeSet<_>>().into_iter().collect(),
    };
    in_order.chunk_by(|one, next| one.place == next.place).map(join).collect()
}
