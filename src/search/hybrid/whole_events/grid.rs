//! Who holds each room in each cell of time, for matching whole events to rooms.

use std::ops::Range;

use crate::model::RoomIndex;
use crate::search::data::{ProblemData, Time};
use crate::search::state::State;

/// What a room has in one cell: a whole event by its position in the search, or one of the values below.
pub type Holder = u32;
/// Nothing.
pub const FREE: Holder = u32::MAX;
/// It is closed, or has a section that holds still.
pub const BLOCKED: Holder = u32::MAX - 1;

/// The rooms by cells, each of which is a few quanta of one class of days.
pub struct RoomGrid<'a> {
    data: &'a ProblemData,
    cell_length: u32,
    cells_per_day: usize,
    /// By cell, then room.
    holders: Vec<Holder>,
}

impl<'a> RoomGrid<'a> {
    /// How many cells of so many quanta the calendar has.
    pub fn cell_count(data: &ProblemData, cell_length: u32) -> usize {
        data.day_sets.classes.len() * data.problem.calendar().quanta_per_day().div_ceil(cell_length) as usize
    }

    /// The grid with the rooms' closed times and the sections of `state` blocked.
    pub fn new(state: &State<'a>, cell_length: u32) -> Self {
        let (data, quanta) = (state.data, state.data.problem.calendar().quanta_per_day());
        let mut holders = Vec::new();
        for class in data.day_sets.all_classes() {
            for first in (0..quanta).step_by(cell_length as usize) {
                let cell = first..quanta.min(first + cell_length);
                let is_free = |room| {
                    data.is_room_open_on(room, class, cell.clone())
                        && state
                            .placements
                            .bookings(room, class)
                            .iter()
                            .all(|booking| booking.cleared <= cell.start || cell.end <= booking.start)
                };
                holders.extend(
                    RoomIndex::all(data.problem.rooms.len()).map(|room| if is_free(room) { FREE } else { BLOCKED }),
                );
            }
        }
        Self { data, cell_length, cells_per_day: quanta.div_ceil(cell_length) as usize, holders }
    }

    /// How many cells it has.
    pub fn len(&self) -> usize {
        Self::cell_count(self.data, self.cell_length)
    }

    /// The cells that so many quanta from `time` touch, on all its days.
    pub fn cells(&self, time: Time, quanta: u32) -> impl Iterator<Item = usize> + Clone + use<'a> {
        let end = ((time.quantum + quanta).div_ceil(self.cell_length) as usize).min(self.cells_per_day);
        let (within_day, per_day): (Range<usize>, _) =
            ((time.quantum / self.cell_length) as usize..end, self.cells_per_day);
        let classes = self.data.day_sets[time.days].classes.iter();
        classes.flat_map(move |class| within_day.clone().map(move |cell| class.index as usize * per_day + cell))
    }

    /// What each room has in `cell`.
    #[inline]
    pub fn row(&self, cell: usize) -> &[Holder] {
        &self.holders[cell * self.data.problem.rooms.len()..][..self.data.problem.rooms.len()]
    }

    /// Gives `room` to `holder` in `cells`.
    pub fn set(&mut self, cells: &[usize], room: RoomIndex, holder: Holder) {
        cells.iter().for_each(|cell| self.holders[cell * self.data.problem.rooms.len() + room.get()] = holder);
    }
}
