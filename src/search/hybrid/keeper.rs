//! Remembers the best state of an annealing walk.

use crate::search::state::{Mark, Snapshot, State};

/// The best standing so far. The state is copied only when the walk leaves it.
pub struct Keeper<K> {
    pub best: K,
    left_behind: Option<Snapshot>,
}

impl<K: Ord> Keeper<K> {
    /// The walk begins at `standing`.
    pub fn new(standing: K) -> Self {
        Self { best: standing, left_behind: None }
    }

    /// Commits the move made since `mark`, which led to `standing`.
    pub fn commit<const W: usize>(&mut self, state: &mut State<W>, mark: Mark, standing: K) {
        if standing <= self.best {
            (self.best, self.left_behind) = (standing, None);
        } else if self.left_behind.is_none() {
            self.left_behind = Some(state.snapshot_at(mark));
        }
        state.commit();
    }

    /// Goes back to the best state.
    pub fn finish<const W: usize>(self, state: &mut State<W>) {
        self.left_behind.iter().for_each(|snapshot| state.restore(snapshot));
    }
}
