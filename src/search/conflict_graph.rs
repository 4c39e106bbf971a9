//! Which events share students, and sums over those neighbours in each period.

use super::cpu;
use crate::model::{EventIndex, Problem};

/// The graph takes a byte for each pair of events, so this keeps it to 64 MB.
pub const MOST_EVENTS: usize = 8192;
/// Rows are padded to a multiple of this, so that vector loops have no remainder.
const ROW_STEP: usize = 64;

/// The events that must not run at once.
#[derive(Clone)]
pub struct ConflictGraph {
    /// By pair of events, the students that they share, up to 255.
    shared: Vec<u8>,
    row_length: usize,
}

impl ConflictGraph {
    /// The graph of `problem`.
    pub fn new(problem: &Problem) -> Self {
        let row_length = problem.events.len().next_multiple_of(ROW_STEP);
        let mut shared = vec![0_u8; row_length * problem.events.len()];
        for (event, row) in problem.event_indices().zip(shared.chunks_mut(row_length)) {
            for &student in &problem.events[event].students {
                for other in &problem.students[student].events {
                    row[other.get()] = row[other.get()].saturating_add(1);
                }
            }
            row[event.get()] = 0;
        }
        Self { shared, row_length }
    }

    /// How many students two events share, up to 255.
    #[inline]
    pub fn shared(&self, one: EventIndex, other: EventIndex) -> u8 {
        self.shared[one.get() * self.row_length + other.get()]
    }

    /// How many students two neighbours share on average.
    pub fn mean_shared(&self) -> f32 {
        let students: u64 = self.shared.iter().map(|&shared| u64::from(shared)).sum();
        students as f32 / self.shared.iter().filter(|&&shared| shared != 0).count().max(1) as f32
    }

    /// Whether two events share a student.
    #[inline]
    pub fn joins(&self, one: EventIndex, other: EventIndex) -> bool {
        self.shared(one, other) != 0
    }

    /// How many events share a student with `event`.
    pub fn degree(&self, event: EventIndex) -> usize {
        self.row(event).iter().filter(|&&shared| shared != 0).count()
    }

    fn row(&self, event: EventIndex) -> &[u8] {
        &self.shared[event.get() * self.row_length..][..self.row_length]
    }
}

/// For each event and period, the sum of a value over the event's neighbours in that period.
pub struct NeighbourSums<'a> {
    graph: &'a ConflictGraph,
    sums: Vec<u32>,
}

impl<'a> NeighbourSums<'a> {
    /// The tally of so many empty periods.
    pub fn new(graph: &'a ConflictGraph, periods: usize) -> Self {
        Self::filled(graph, periods, 0)
    }

    /// Like [`Self::new`], with every sum starting from `value`.
    pub fn filled(graph: &'a ConflictGraph, periods: usize, value: u32) -> Self {
        Self { graph, sums: vec![value; periods * graph.row_length] }
    }

    /// Lets one sum start from `value`.
    pub fn set(&mut self, event: EventIndex, period: usize, value: u32) {
        self.sums[period * self.graph.row_length + event.get()] = value;
    }

    /// The sum over the neighbours of `event` in `period`.
    #[inline]
    pub fn get(&self, event: EventIndex, period: usize) -> u32 {
        self.sums[period * self.graph.row_length + event.get()]
    }

    /// The sums of `event` in each of `periods`.
    #[inline(always)]
    pub fn in_each(&self, event: EventIndex, periods: &[usize]) -> impl Iterator<Item = (usize, u32)> {
        let (column, stride) = (&self.sums[event.get()..], self.graph.row_length);
        periods.iter().map(move |&period| (period, column[period * stride]))
    }

    /// Counts `event` in `period` with `value`.
    #[inline(always)]
    pub fn add(&mut self, event: EventIndex, period: usize, value: u32) {
        let shared = self.graph.row(event);
        add_where(&mut self.sums[period * shared.len()..][..shared.len()], shared, value);
    }

    /// Undoes [`Self::add`].
    #[inline(always)]
    pub fn remove(&mut self, event: EventIndex, period: usize, value: u32) {
        self.add(event, period, value.wrapping_neg());
    }
}

fn add_where(sums: &mut [u32], shared: &[u8], value: u32) {
    cpu::accelerated(
        #[inline(always)]
        move || {
            for (sum, &shared) in sums.iter_mut().zip(shared) {
                *sum = sum.wrapping_add(if shared == 0 { 0 } else { value });
            }
        },
    );
}
