//! The best state that an annealing run has passed through.

use crate::search::state::{Mark, Snapshot, State};

/// The best rank so far. The state is copied only when the run leaves it for a worse one.
pub struct Incumbent<R> {
    pub rank: R,
    /// `None` while the state itself is the best.
    snapshot: Option<Snapshot>,
}

impl<R: Ord> Incumbent<R> {
    /// The run begins at `rank`.
    pub fn new(rank: R) -> Self {
        Self { rank, snapshot: None }
    }

    /// Commits the move made since `mark`, which led to `rank`.
    pub fn commit(&mut self, state: &mut State, mark: Mark, rank: R) {
        if rank <= self.rank {
            (self.rank, self.snapshot) = (rank, None);
        } else if self.snapshot.is_none() {
            self.snapshot = Some(state.snapshot_at(mark));
        }
        state.commit();
    }

    /// Goes back to the best state.
    pub fn restore(self, state: &mut State) {
        self.snapshot.iter().for_each(|snapshot| state.restore(snapshot));
    }
}
