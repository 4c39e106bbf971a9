//! Where the coordinator is looking: cursor, zoom, filter, order and selection. Nothing here draws.

mod causes;
mod conflicts;
mod filter;
mod grid;
mod grid_map;
mod layout;
pub mod weeks;

pub use causes::{AdviceRow, advice_rows};
pub use conflicts::{ConflictList, Grouping};
pub use filter::Filter;
pub use grid::{GridRow, GridView, Zoom};
pub use grid_map::GridMap;
pub use layout::{PanelAreas, SMALLEST};

/// The panel that takes the keys.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Focus {
    #[default]
    Grid,
    Conflicts,
    Causes,
}

impl Focus {
    /// The panel so many further on, going round.
    pub fn after(self, steps: usize) -> Self {
        [Self::Grid, Self::Conflicts, Self::Causes][(self as usize + steps) % 3]
    }
}
