//! Looks at a file of which nothing is known yet: its headings, and what is under each.

use std::collections::BTreeMap;

use super::grid::{Cell, Grid};
use super::workbook::{self, Workbook};
use super::{Reader, code_page, delimited, ical, ids, numbers, times};
use crate::files::{Error, Location, limits};
use crate::model::dates::{self, WrittenDate};
use crate::model::{Calendar, DayPattern, Window, hours, weekdays};

/// So many different cells of a column are kept.
const MOST_VALUES: usize = 20_000;
/// So many of them show what it holds.
const MOST_JUDGED: usize = 200;

/// One file, or one sheet of a workbook.
pub struct TableSample {
    pub location: Location,
    pub columns: Vec<SampleColumn>,
    pub is_calendar: bool,
    /// The timezone that a calendar names.
    pub timezone: Option<String>,
    /// The code page, if the text is not Unicode.
    pub encoding: Option<&'static str>,
}

/// A column that has a heading.
pub struct SampleColumn {
    pub heading: String,
    /// Each different cell, and how often it occurs.
    pub values: BTreeMap<String, usize>,
    pub blanks: usize,
    pub content: CellKind,
}

/// What most cells of a column are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    Nothing,
    Dates,
    DateRanges,
    Weekdays,
    /// Dates with their times.
    Moments,
    /// Whole numbers, which may be ids, times or lengths.
    Numbers,
    Times,
    /// Ranges of times.
    Hours,
    /// Days with their hours.
    Windows,
    Text,
}

/// The samples of the `bytes` of `file`: one, or one for each sheet that is shown and has cells.
///
/// A calendar that names no timezone is read in `timezone`.
pub fn samples(file: &Location, bytes: &[u8], timezone: Option<&str>) -> Result<Vec<TableSample>, Error> {
    if workbook::is_workbook(bytes) {
        let (mut workbook, mut names) = (Workbook::open(bytes, file)?, Vec::new());
        workbook.visit(None, 1, &mut |grid| {
            names.extend(grid.location.sheet.clone().filter(|_| !grid.is_hidden && grid.height() > 0))
        })?;
        return names.iter().map(|name| Ok(TableSample::of(&workbook.sheet(name)?))).collect();
    }
    let (text, encoding) = code_page::table_text(bytes, None, [].into_iter(), file)?;
    let (own_zone, grid);
    if ical::is_calendar(text.as_bytes()) {
        own_zone = ical::timezone_of(&text);
        let timezone = Some(own_zone.as_deref().or(timezone).unwrap_or("UTC").to_owned());
        let reader =
            Reader { calendar: Some(Calendar { timezone, ..Calendar::of_days(Vec::new()) }), ..Reader::default() };
        grid = ical::read(&text, file, &reader)?;
    } else {
        (own_zone, grid) = (None, delimited::read_unknown(&text, file)?);
    }
    Ok(vec![TableSample {
        timezone: own_zone,
        encoding: encoding.map(|encoding| encoding.name()),
        ..TableSample::of(&grid)
    }])
}

impl TableSample {
    fn of(grid: &Grid) -> Self {
        let header = if grid.is_calendar { 0 } else { header_row(grid) };
        let column = |(position, heading): (u32, Cell)| {
            let (mut values, mut blanks) = (BTreeMap::<String, usize>::new(), 0);
            for row in grid.rows_from(header + 1) {
                match row.get(position).map(ids::unwrapped) {
                    None => blanks += 1,
                    Some(text) if let Some(count) = values.get_mut(text) => *count += 1,
                    Some(text) if values.len() < MOST_VALUES && text != heading.trimmed() => {
                        values.extend([(text.into(), 1)])
                    }
                    Some(_) => {}
                }
            }
            SampleColumn { heading: heading.trimmed().into(), content: CellKind::of_most(&values), values, blanks }
        };
        let columns = grid.rows_from(header).next().into_iter().flat_map(|row| row.cells()).map(column).collect();
        Self { location: grid.location.clone(), columns, is_calendar: grid.is_calendar, timezone: None, encoding: None }
    }
}

/// A title is narrower than the header, and no row is wider, unless a column of numbers has no heading.
fn header_row(grid: &Grid) -> usize {
    let rows: Vec<_> = grid.rows_from(0).take(limits::HEADER_ROWS).collect();
    let widest = rows.iter().map(|row| row.cells().count()).max().unwrap_or(0);
    let first_widest = rows.iter().position(|row| row.cells().count() == widest).unwrap_or(0);
    let has_numbers = |at: usize| rows[at].cells().any(|(_, cell)| ids::is_digits(cell.trimmed()));
    let before = (0..first_widest).rfind(|&at| !has_numbers(at) && rows[at].cells().count() + 1 == widest);
    before.filter(|_| has_numbers(first_widest)).unwrap_or(first_widest)
}

impl CellKind {
    fn of_most(values: &BTreeMap<String, usize>) -> Self {
        let decided = values.keys().step_by(values.len() / MOST_JUDGED + 1).filter(|text| !times::is_undecided(text));
        let each: Vec<Self> = decided.map(|text| Self::of(text)).collect();
        let count = |content: Self| each.iter().filter(|&&own| own == content).count();
        // A bare `11` among times is one too, and a bare day among windows.
        let kinds = [(Self::Times, Self::Numbers), (Self::Windows, Self::Weekdays), (Self::Moments, Self::Dates)];
        let plain =
            [Self::Dates, Self::DateRanges, Self::Weekdays, Self::Numbers, Self::Hours].map(|own| (own, Self::Nothing));
        let is_most = |&(own, also): &(Self, Self)| count(own) > 0 && 4 * (count(own) + count(also)) >= 3 * each.len();
        let mixed_days = (Self::Dates, Self::Weekdays);
        let found = kinds.into_iter().chain(plain).chain([mixed_days]).find(is_most);
        found.map_or(if each.is_empty() { Self::Nothing } else { Self::Text }, |(own, _)| own)
    }

    fn of(text: &str) -> Self {
        let is_date =
            |text| dates::read(text, &[]).is_some_and(|day| !matches!(day, WrittenDate::Day(DayPattern::Weekday(_))));
        let has_hours = |line| {
            hours::patterns(line)
                .iter()
                .any(|(days, hours)| hours.is_some() && dates::read_several(days, &[]).is_some())
        };
        [
            (Self::Numbers, ids::is_digits(text) || ids::is_float(text)),
            (Self::Moments, times::has_date(text)),
            // Formulas that matter are most often those of times, and reading them then says what is wrong.
            (Self::Times, times::read(Cell::text(text)).is_some() || text == numbers::UNCOMPUTED),
            (Self::Dates, is_date(text)),
            (Self::Weekdays, weekdays::read(text).is_some()),
            (Self::Hours, text.lines().all(|line| hours::range(line).is_some())),
            (Self::Windows, text.len() <= limits::TIMES_CELL_BYTES && text.lines().any(has_hours)),
            (Self::DateRanges, dates::split_range(text).is_some_and(|(first, last)| is_date(first) && is_date(last))),
        ]
        .into_iter()
        .find_map(|(content, fits)| fits.then_some(content))
        .unwrap_or(Self::Text)
    }
}

impl SampleColumn {
    /// The cells that are not blank, each once.
    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.values.keys().map(String::as_str)
    }

    /// Whether there are cells, and `fits` holds for each that has a day or a time to tell.
    pub fn all(&self, fits: impl Fn(&str) -> bool) -> bool {
        self.content != CellKind::Nothing && self.texts().all(|text| fits(text) || times::is_undecided(text))
    }

    /// Whether the heading is a window with a day, as in a grid.
    pub fn is_headed_by_window(&self) -> bool {
        let text = dates::after_question(&self.heading);
        let (days, hours) = hours::split_off(text);
        (hours.is_some() && dates::read_several(days, &[]).is_some())
            || (text.len() > 2 && Window::list(text).is_ok() && !days.is_empty())
    }
}
