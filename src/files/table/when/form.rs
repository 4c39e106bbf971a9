//! Reads tables that have a row for each person, as forms save them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::TimeRange;
use crate::files::Error;
use crate::files::error::quoted;
use crate::files::table::row::RowWarning;
use crate::files::table::{Cell, Column, Few, IdKind, LeftOut, Reader, Row, Table, numbers, times};
use crate::model::{Window, dates, hours, weekdays};

/// What a cell says for a time that is chosen, and for one that is not.
const YES: [&str; 9] = ["x", "yes", "1", "true", "y", "1.0", "✓", "✔", "×"];
const NO: [&str; 8] = ["no", "0", "false", "n", "0.0", "-", "none", "n/a"];

const REPLACED: RowWarning = RowWarning {
    message: "left out {rows} of people who have a later row, such as {example}",
    remedy: "the later row counts; delete it if the earlier one should",
};
const NO_ANSWER: RowWarning = RowWarning {
    message: "read {rows} with no time chosen as no answer, such as that of {example}",
    remedy: "such a person counts as free at all times; give them a time if they are not",
};

/// The columns of a form's answers.
pub struct FormColumns {
    person: Column,
    /// Each column of ticks or ranks, and the windows of its heading.
    grid: Vec<(Column, Vec<Window>)>,
    /// The columns that list windows, the best first.
    lists: Vec<Column>,
    /// The lines of those who answered again.
    replaced: FxHashSet<u32>,
    has_ranks: bool,
}

impl FormColumns {
    /// Finds the columns of `table`.
    pub fn of(table: &Table, reader: &mut Reader, has_ranks: bool) -> Result<Self, Error> {
        let person = table.column(table.schema.required[0]);
        let (mut latest, mut replaced) = (FxHashMap::default(), FxHashSet::default());
        let subject = [person, table.column("event"), table.column("course")];
        table.survey(reader, |row| {
            replaced.extend(latest.insert(subject.map(|column| row.foreign_id(column)), row.cells.line))
        });
        let lists = table.header.windows.iter().map(|&position| answers("windows", position)).collect();
        let grid = if table.settings.grid { grid_columns(table, reader)? } else { Vec::new() };
        Ok(Self { person, grid, lists, replaced, has_ranks })
    }

    /// The times that `row` has chosen.
    pub fn read(&self, row: &mut Row) -> Option<Few<TimeRange>> {
        let person = row.id(self.person)?;
        if self.replaced.contains(&row.cells.line) {
            row.warn(&REPLACED, &person);
            return row.leave_out(LeftOut::Replaced);
        }
        let mut spans = Few::new();
        let mut add = |windows: &[Window], rank| {
            spans.extend(
                windows
                    .iter()
                    .map(|window| TimeRange { rank: Some(rank), ..TimeRange::within_day(window.day, window.span()) }),
            );
        };
        for (column, windows) in &self.grid {
            if let Some(cell) = chosen(row, *column) {
                add(windows, self.rank_in(row, *column, cell.trimmed())?);
            }
        }
        for (&column, rank) in self.lists.iter().zip(1..) {
            match chosen(row, column) {
                Some(cell) if times::is_undecided(cell.text) && !cell.text.contains(char::is_numeric) => {
                    row.warn(&super::UNSCHEDULED, cell.trimmed())
                }
                Some(cell) => add(&row.windows_in(column, cell)?, rank),
                None => {}
            }
        }
        if spans.is_empty() && row.table.schema.name == "free" {
            row.warn(&NO_ANSWER, &person);
        }
        if spans.is_empty() { row.leave_out(LeftOut::NoAnswer) } else { Some(spans) }
    }

    fn rank_in(&self, row: &mut Row, column: Column, text: &str) -> Option<u32> {
        let rank = if is_one_of(&YES, text) { Some(1) } else { read_rank(text).filter(|_| self.has_ranks) };
        rank.or_else(|| {
            let heading = row.table.heading_row()?.get(column.position?)?.trimmed();
            if text == numbers::UNCOMPUTED {
                row.faults.push(numbers::uncomputed(&row.table.grid.location.at(row.cells.line)));
                return None;
            }
            let remedy = if self.has_ranks { "write a rank from 1, or nothing" } else { "write x, yes, no or nothing" };
            row.reject(format!("{} under {} is no answer", quoted(text), quoted(heading)), remedy)
        })
    }
}

/// Reads `2`, `2.0` or `2nd`.
pub fn read_rank(text: &str) -> Option<u32> {
    let digits = [".0", ".", "st", "nd", "rd", "th"].iter().find_map(|ending| text.strip_suffix(ending));
    digits.unwrap_or(text).parse().ok().filter(|rank| (1..=crate::model::limits::NUMBER).contains(rank))
}

/// Whether `text` says yes or no.
pub fn is_tick(text: &str) -> bool {
    is_one_of(&YES, text) || is_one_of(&NO, text)
}

fn is_one_of(words: &[&str], text: &str) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// The cell in `column`, unless it is blank or says no.
fn chosen<'a>(row: &Row<'a>, column: Column) -> Option<Cell<'a>> {
    row.cell(column).filter(|cell| !is_one_of(&NO, cell.trimmed()))
}

fn answers(name: &'static str, position: u32) -> Column {
    Column { name, position: Some(position), kind: IdKind::Label }
}

/// The columns whose headings are windows, alone or in brackets after a question.
fn grid_columns(table: &Table, reader: &mut Reader) -> Result<Vec<(Column, Vec<Window>)>, Error> {
    let Some(headings) = table.heading_row() else { return Ok(Vec::new()) };
    let (mut row, mut columns) = (Row::new(table, reader, headings), Vec::new());
    let location = table.grid.location.at(headings.line);
    for (position, cell) in headings.cells().filter(|&(position, _)| table.header.used().all(|used| used != position)) {
        let (column, text) =
            (answers("grid", position), dates::after_question(cell.trimmed()).replace(['\r', '\n'], " "));
        let (days, hours) = hours::split_off(&text);
        let begins_with_day =
            text.split_whitespace().next().is_some_and(|word| word.len() > 2 && weekdays::read(word).is_some());
        if days.is_empty() || dates::read_several(days, row.days()).is_some() {
            columns.extend(row.windows_of(column, &text, (days, hours)).map(|windows| (column, windows)));
        } else if hours.is_some() || begins_with_day {
            let rows = crate::model::words::count(table.rows().filter_map(|row| row.get(position)).count(), "row");
            let message = format!("the column {} is not read, in {rows}: its heading is no window", quoted(&text));
            row.reader.warnings.push(location.says(message, "head it with one, such as Mon 09:00-12:00").of_omission());
        }
    }
    if columns.is_empty() && row.faults.is_empty() {
        row.reject::<()>(
            "`grid` is set, and no heading is a window",
            "head each column with one, such as Mon 09:00-12:00",
        );
    }
    Error::unless_empty(row.faults).map(|()| columns)
}
