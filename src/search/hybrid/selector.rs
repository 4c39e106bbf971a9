//! Chooses the conflict that the next move is aimed at: one that some other time could lessen.

use rand::RngExt;
use rand::seq::IteratorRandom;

use crate::model::{Pin, StudentIndex};
use crate::search::Rng;
use crate::search::data::{AttendanceIndex, Placement, ProblemData};
use crate::search::state::State;

/// Draws attendances whose conflicts might go.
pub struct ConflictSelector {
    /// By attendance, the least overlap with busy time that it can have. Worked out when first asked.
    floors: Vec<Option<i64>>,
    /// Students whose conflicts the search has put up with, in order.
    tolerated: Vec<StudentIndex>,
}

impl ConflictSelector {
    /// Nothing worked out yet.
    pub fn new(data: &ProblemData) -> Self {
        Self { floors: vec![None; data.units.attendances.len()], tolerated: Vec::new() }
    }

    /// From now on mostly draws others than `students`.
    pub fn tolerate(&mut self, students: &[StudentIndex]) {
        self.tolerated = students.to_vec();
        self.tolerated.sort_unstable();
    }

    /// A random attendance with a conflict that might go, if there is one.
    pub fn draw(&mut self, state: &State, rng: &mut Rng) -> Option<AttendanceIndex> {
        let conflicted = state.conflicted.students();
        let (front, back) = conflicted.split_at(rng.random_range(0..conflicted.len().max(1)));
        let passes: &[bool] =
            if !self.tolerated.is_empty() && rng.random_ratio(7, 8) { &[true, false] } else { &[false] };
        let mut candidates =
            passes.iter().flat_map(|&skips| back.iter().chain(front).map(move |&student| (skips, student)));
        candidates.find_map(|(skips_tolerated, student)| {
            let is_skipped = skips_tolerated && self.tolerated.binary_search(&student).is_ok();
            if is_skipped { None } else { self.improvable(state, student).choose(rng) }
        })
    }

    /// The attendances of `student` that have more conflicts than they must.
    pub fn improvable(&mut self, state: &State, student: StudentIndex) -> impl Iterator<Item = AttendanceIndex> {
        state.data.units.of_student(student).iter().copied().filter(move |&attendance| {
            let conflicts = state.own_conflicts(attendance);
            conflicts > 0 && !is_pinned(state, attendance) && conflicts > self.floor(state, attendance)
        })
    }

    fn floor(&mut self, state: &State, attendance: AttendanceIndex) -> i64 {
        *self.floors[attendance].get_or_insert_with(|| {
            let (data, event) = (state.data, state.data[attendance].event);
            let times = data.events[event].times.iter().filter(|_| !data.events[event].options.is_empty());
            let mut overlaps = times.map(|time| {
                state.busy_overlap(attendance, &data.meetings(event, Placement { time, ..Placement::default() }))
            });
            overlaps.try_fold(i64::MAX, |least, overlap| (overlap > 0).then_some(least.min(overlap))).unwrap_or(0)
        })
    }
}

/// Whether a pin fixes when `attendance` meets.
fn is_pinned(state: &State, attendance: AttendanceIndex) -> bool {
    let own = &state.data[attendance];
    let has_no_choice = |pin: &Pin| state.data.placements_from(own.event, pin.place).nth(1).is_none();
    state.data[own.unit].is_pinned
        && state
            .seating
            .section_of(attendance)
            .and_then(|section| state.placements.pin(section))
            .is_some_and(has_no_choice)
}
