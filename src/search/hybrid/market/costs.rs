//! What each party of a market would cost in each section, kept between flows.

use crate::model::{EventIndex, Place};
use crate::search::hybrid::weights::Weights;
use crate::search::layout::PartyIndex;
use crate::search::state::{SectionIndex, State};

/// A table with a row for each party and a column for each open section.
#[derive(Default)]
pub struct Costs {
    pub columns: Vec<(SectionIndex, Place)>,
    /// By row, then column.
    pub cells: Vec<f64>,
    /// The other labs that each row was worked out for.
    signatures: Vec<Option<u64>>,
}

impl Costs {
    /// Works out again the columns whose section has moved, and the rows whose other labs have.
    #[inline(always)]
    pub fn update<const W: usize>(
        &mut self,
        state: &State<W>,
        event: EventIndex,
        parties: &[PartyIndex],
        weights: &Weights,
    ) {
        let moved = self.match_columns(state, event, parties.len());
        let width = self.columns.len();
        for ((&party, row), known) in parties.iter().zip(self.cells.chunks_exact_mut(width)).zip(&mut self.signatures) {
            let (own, signature) = (state.own_hours(party), Some(state.roll.signature(party)));
            let stale =
                if std::mem::replace(known, signature) == signature { &moved[width..] } else { &moved[..width] };
            for &column in stale {
                let (section, place) = self.columns[column];
                row[column] = weights.of_seat(state, party, own, place, state.roll.hours(section));
            }
        }
    }

    /// Gives each open section a column. Returns every column, followed by those that have changed.
    fn match_columns<const W: usize>(&mut self, state: &State<W>, event: EventIndex, rows: usize) -> Vec<usize> {
        let open: Vec<_> =
            state.board.sections(event).iter().map(|&section| (section, state.roll.place(section))).collect();
        let mut listed = Vec::from_iter(0..open.len());
        if open.len() != self.columns.len() {
            (self.cells, self.signatures, self.columns) = (vec![0.0; rows * open.len()], vec![None; rows], open);
            return listed;
        }
        let new: Vec<_> = open.iter().filter(|column| !self.columns.contains(column)).collect();
        let gone = self.columns.iter_mut().enumerate().filter(|(_, column)| !open.contains(column));
        for ((position, column), &replacement) in gone.zip(new) {
            *column = replacement;
            listed.push(position);
        }
        listed
    }
}
