//! What every panel and dialog draws with.

mod canvas;
mod pick;
pub mod text;
mod theme;

pub use canvas::{Canvas, Drawn, ListId, Spot, row, shrink};
pub use pick::Pick;
pub use theme::{Role, Theme};
