//! How large a file may be. The limits on a problem itself are in [`crate::model::limits`].

/// One megabyte.
pub const MB: u64 = 1 << 20;
/// A problem file or a config. Parsing takes some 30 times the file's size in memory.
pub const TOML_BYTES: u64 = 16 * MB;
/// A table or a timetable, and the text of a sheet's cells.
pub const TABLE_BYTES: u64 = 256 * MB;
/// All parts of a workbook, unpacked.
pub const UNPACKED_BYTES: u64 = 512 * MB;
/// Rows with something in them, in one table.
pub const ROWS: usize = 5_000_000;
/// Cells with something in them, in one table.
pub const CELLS: usize = 30_000_000;
/// Rows with something in them among which a table's header must be.
pub const HEADER_ROWS: usize = 50;
