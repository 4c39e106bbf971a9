//! How large a file may be. The limits on a problem itself are in [`crate::model::limits`].

/// One megabyte.
pub const MB: u64 = 1 << 20;
/// A problem file or a config. Parsing takes up to 70 times the file's size in memory.
pub const TOML_BYTES: u64 = 16 * MB;
/// A table or a timetable, and the text of a sheet's cells.
pub const TABLE_BYTES: u64 = 256 * MB;
/// All parts of a workbook, unpacked.
pub const UNPACKED_BYTES: u64 = 512 * MB;
/// The parts of a workbook that are held in memory whole, at many times their size, by how their names end.
pub const UNPACKED_PARTS: [(&str, u64); 4] =
    [("sharedstrings.xml", 64 * MB), ("styles.xml", 16 * MB), ("workbook.xml", 16 * MB), (".rels", 16 * MB)];
/// Sheets in a workbook.
pub const SHEETS: usize = 1_000;
/// Rows with something in them, in one table.
pub const ROWS: usize = 5_000_000;
/// Cells with something in them, in one table.
pub const CELLS: usize = 30_000_000;
/// Rows with something in them among which a table's header must be.
pub const HEADER_ROWS: usize = 50;
/// The files of one table. Together they are within [`TABLE_BYTES`].
pub const TABLE_FILES: usize = 2_000;
/// The rows that lists, patterns of days, forms and free times add to those in a problem's files.
pub const ADDED_ROWS: usize = 2_000_000;
/// A cell of days, times, weeks or windows.
pub const TIMES_CELL_BYTES: usize = 10_000;
/// The repeats of all events of an iCalendar file, from their starts to the end of the calendar.
pub const REPEATS: usize = 1_000_000;
/// The repeats of one event in a day.
pub const REPEATS_A_DAY: usize = 24;
