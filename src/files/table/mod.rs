//! Reads tables as people save them.
//!
//! A file's bytes become a [`Grid`] of cells, a [`Table`] finds the header in it, and [`Row`] reads typed values.

mod account;
mod code_page;
mod delimited;
mod grid;
mod header;
mod ical;
mod ids;
mod lists;
mod numbers;
mod ods;
mod origin;
mod reader;
mod reshape;
mod row;
mod sample;
pub mod schema;
mod settings;
mod times;
mod unpacking;
mod unread;
mod when;
mod workbook;
mod xlsx;
mod xlsx_layout;

pub use account::{Account, LeftOut};
pub use grid::Cell;
use grid::{Grid, GridRow};
use header::Header;
pub use header::same as same_heading;
pub use ids::Ids;
pub use origin::Origin;
pub use reader::Reader;
pub use row::{Column, Row};
use rustc_hash::FxHashSet;
pub use sample::{CellKind, SampleColumn, TableSample, samples};
pub use schema::{IdKind, Schema};
pub use settings::{Settings, with_paths_from};
pub use times::length as read_length;
pub use unread::{LimitingColumn, words_of};
pub use when::{RowTime, RowTimeReader, is_tick, read_rank, read_weeks};

/// What one row gives. Most rows give one of a thing, which takes no memory of its own.
pub type Few<T> = smallvec::SmallVec<[T; 1]>;

/// One source of a table: a grid whose header has been found.
#[derive(Debug)]
pub struct Table {
    schema: &'static Schema,
    settings: Settings,
    grid: Grid,
    header: Header,
    /// The cells that are lists, by our name for their column.
    lists: Vec<(&'static str, FxHashSet<String>)>,
}

impl Table {
    /// The column that we call `name`.
    pub fn column(&self, name: &'static str) -> Column {
        let position = self.header.columns.iter().find(|(ours, _)| *ours == name).map(|&(_, position)| position);
        Column { name, position, kind: self.schema.kind_of(name) }
    }

    /// The columns that the table has, in the order of its schema.
    pub fn columns(&self) -> Vec<Column> {
        self.schema.columns().filter(|name| self.has(name)).map(|name| self.column(name)).collect()
    }

    /// Whether the table has the column that we call `name`.
    pub fn has(&self, name: &str) -> bool {
        self.header.columns.iter().any(|(ours, _)| *ours == name)
    }

    /// Whether the settings let `group` stand for its whole course.
    pub fn stands_for_everyone(&self, group: &str) -> bool {
        !self.settings.everyone.is_empty() && self.settings.everyone.contains(&group.to_lowercase())
    }

    fn heading_row(&self) -> Option<GridRow<'_>> {
        self.grid.rows_from(self.header.row).next()
    }

    fn rows(&self) -> impl Iterator<Item = GridRow<'_>> {
        self.grid.rows_from(self.header.row + 1)
    }

    /// A timetable speaks only of the problem's own days and ids, which settles doubts that other tables leave.
    fn is_timetable(&self) -> bool {
        self.schema.name == schema::TIMETABLE.name
    }
}
