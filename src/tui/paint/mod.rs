//! What every panel and dialog draws with.

pub mod blocks;
mod canvas;
mod list;
mod selection;
pub mod text;
mod theme;
mod timeline;

pub use canvas::{Canvas, ClickTarget, FrameMap, ListId, row, shrink};
pub use list::WrappedRow;
pub use selection::Selection;
pub use theme::{Role, Theme};
pub use timeline::Timeline;
