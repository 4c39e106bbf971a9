//! What each unit of an assignment would cost in each group, kept between flows.

use crate::search::costs::Weights;
use crate::search::data::{CohortIndex, UnitIndex};
use crate::search::state::{GroupIndex, State};

/// A group, and a hash of the meetings that its costs were worked out for.
pub type Column = (GroupIndex, u64);

/// A row for each unit and a column for each group.
#[derive(Default)]
pub struct CostTable {
    pub columns: Vec<Column>,
    /// By row, then column.
    pub cells: Vec<f64>,
    /// By row, the signature of the other labs that it was worked out for.
    signatures: Vec<Option<u64>>,
}

impl CostTable {
    /// Works out again the columns whose sections have moved, and the rows whose other labs have.
    #[inline(always)]
    pub fn update(&mut self, state: &State, cohort: CohortIndex, units: &[UnitIndex], weights: &Weights) {
        let changed = self.match_columns(state, cohort, units.len());
        let all = Vec::from_iter(0..self.columns.len());
        let sections: Vec<_> = self.columns.iter().map(|&(group, _)| state.meetings_of(group)).collect();
        for ((&unit, row), known) in units.iter().zip(self.cells.chunks_exact_mut(all.len())).zip(&mut self.signatures)
        {
            let signature = Some(state.seating.signature(unit));
            for &column in if std::mem::replace(known, signature) == signature { &changed } else { &all } {
                row[column] = weights.price_seat(state, unit, sections[column]);
            }
        }
    }

    /// Gives each group a column, and returns those that have changed.
    fn match_columns(&mut self, state: &State, cohort: CohortIndex, rows: usize) -> Vec<usize> {
        let column = |group: GroupIndex| (group, state.seating.hash(group.section(0), state.data[cohort].events.len()));
        let wanted: Vec<_> = state.groups(cohort).map(column).collect();
        let old_position = |column| self.columns.iter().position(|old| old == column);
        let old_positions: Vec<_> = wanted.iter().map(old_position).collect();
        let is_in_place = |(new, old): (usize, &Option<usize>)| old.is_none_or(|old| old == new);
        if wanted.len() != self.columns.len() || !old_positions.iter().enumerate().all(is_in_place) {
            let cell =
                |row: usize, old: &Option<usize>| old.map_or(0.0, |old| self.cells[row * self.columns.len() + old]);
            self.cells = (0..rows).flat_map(|row| old_positions.iter().map(move |old| cell(row, old))).collect();
            self.signatures.resize(rows, None);
        }
        self.columns = wanted;
        (0..self.columns.len()).filter(|&column| old_positions[column].is_none()).collect()
    }
}
