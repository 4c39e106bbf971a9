//! Removes the clashes among *whole events*: those that one room can hold, so that nobody needs to be reseated.
//!
//! Among them the problem is graph colouring with rooms, where moves of single sections soon get stuck.
//! A tabu search over clash-free partial timetables does not. All other sections hold still meanwhile.

mod grid;
mod tabu;

use grid::RoomGrid;
use tabu::{PartialSearch, WholeEvent};

use super::Hybrid;
use crate::model::{EventIndex, greatest_common_divisor};
use crate::search::conflict_graph::{ConflictGraph, MOST_EVENTS};
use crate::search::data::{OptionIndex, Placement, Time};
use crate::search::operators::Task;
use crate::search::state::State;

/// Fewer whole events than this are left to the other moves.
const FEWEST_EVENTS: usize = 8;
/// The most events times cells of the grid. It keeps the tables to some MB, and setting them up to a moment.
const MOST_CELLS: usize = 1 << 21;
/// Turns for each pair of whole events, and at most for each event.
const TURNS: (usize, usize) = (8, 1000);

impl Hybrid<'_> {
    /// Seeks times at which no two whole events clash, and keeps what it finds if that has fewer conflicts.
    pub fn separate_whole_events(&mut self, effort: f64, task: &mut Task) {
        let data = self.state.data;
        let events: Vec<_> = data.problem.event_indices().filter(|&event| is_whole(&self.state, event)).collect();
        let cell_length = events.iter().map(|&event| data.events[event].length).fold(0, greatest_common_divisor);
        if events.len() < FEWEST_EVENTS || data.events.len() > MOST_EVENTS || !have_clashes(&self.state) {
            return;
        }
        if RoomGrid::cell_count(data, cell_length) * data.events.len().max(data.problem.rooms.len()) > MOST_CELLS {
            return;
        }
        let (before, conflicts) = (self.state.snapshot(), self.state.conflicts());
        let only_placement = |&event: &EventIndex| match self.state.placements.sections(event) {
            &[section] => Some(self.state.placements[section].placement),
            _ => None,
        };
        let start: Vec<_> = events.iter().map(only_placement).collect();
        events.iter().for_each(|&event| self.state.clear(data.events[event].cohort));
        let graph = data.conflict_graph();
        let whole = events
            .iter()
            .zip(start)
            .filter_map(|(&event, start)| whole_event(&self.state, graph, event, start, cell_length));
        let mut search =
            PartialSearch::new(data, graph, whole.collect(), RoomGrid::new(&self.state, cell_length), &mut task.rng);
        let turns = events.len() * (events.len() * TURNS.0).min(TURNS.1);
        for (event, placement) in search.run((turns as f64 * effort) as u64, task) {
            let (state, cohort) = (&mut self.state, data.events[event].cohort);
            if state.placements.fits(event, placement, data.events[event].students) {
                let group = state.spare_group(cohort);
                state.open(group.section(0), placement);
                data[cohort].units().for_each(|unit| _ = state.try_seat(unit, group));
            }
        }
        if !self.complete(task) || self.state.conflicts() > conflicts {
            self.state.restore(&before);
        }
    }
}

fn is_whole(state: &State, event: EventIndex) -> bool {
    let own = &state.data.events[event];
    own.may_open
        && (1..=own.most_seats).contains(&own.students)
        && own.pins.is_empty()
        && own.min_sections <= 1
        && !state.placements.sections(event).is_empty()
        && !state.data[own.cohort].keeps_groups()
}

/// Whether some student has two whole events at once.
fn have_clashes(state: &State) -> bool {
    state.conflicted.students().iter().any(|&student| {
        let labs: Vec<_> = state.seating.labs_of(student).filter(|lab| is_whole(state, lab.event)).collect();
        labs.iter().enumerate().any(|(position, lab)| labs[..position].iter().any(|other| other.overlap(lab) > 0))
    })
}

/// `event` with its rooms and its best times: those with the fewest conflicts that no reseating could remove.
fn whole_event(
    state: &State,
    graph: &ConflictGraph,
    event: EventIndex,
    start: Option<Placement>,
    cell_length: u32,
) -> Option<WholeEvent> {
    let (data, own) = (state.data, &state.data.events[event]);
    let options: Vec<_> =
        OptionIndex::all(own.options.len()).filter(|&option| own.options[option].seats >= own.students).collect();
    let fixed = data
        .problem
        .event_indices()
        .filter(|&other| graph.joins(event, other) && state.placements.sections(other).len() == 1);
    let fixed: Vec<_> = fixed.map(|other| state.placements.meetings(state.placements.sections(other)[0])).collect();
    let attendances = data[own.cohort].units().map(|unit| data[unit].first_attendance());
    let ever_busy = |&attendance: &_| {
        data.units
            .students_in(attendance)
            .iter()
            .any(|&student| !data.problem.students[student].agenda.commitments.is_empty())
    };
    let busy: Vec<_> = attendances.filter(ever_busy).collect();
    let rated = |time: Time| {
        let free = options
            .iter()
            .map(|&option| Placement { time, option })
            .find(|&placement| state.placements.fits(event, placement, own.students))?;
        let new = data.meetings(event, free);
        let with_fixed =
            fixed.iter().map(|other| i64::from(other.overlap(&new)) * i64::from(graph.shared(event, other.event)));
        let conflicts =
            with_fixed.chain(busy.iter().map(|&attendance| state.busy_overlap(attendance, &new))).sum::<i64>();
        // A start inside a cell takes two, so it is used only where it must be.
        Some(((conflicts, !time.quantum.is_multiple_of(cell_length)), time))
    };
    let rated: Vec<_> = own.times.iter().filter_map(rated).collect();
    let best = rated.iter().map(|&(rating, _)| rating).min()?;
    Some(WholeEvent {
        event,
        options,
        times: rated.into_iter().filter(|&(rating, _)| rating == best).map(|(_, time)| time).collect(),
        start,
    })
}
