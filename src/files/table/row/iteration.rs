//! Goes through a table's rows, past those that are no rows of it.

use super::Row;
use crate::files::error::quoted;
use crate::files::table::grid::GridRow;
use crate::files::table::reshape::FIRST_ADDED;
use crate::files::table::schema::LECTURES;
use crate::files::table::{Account, LeftOut, Origin, Reader, Table, header, numbers};
use crate::files::{Diagnostic, Error};
use crate::model::Date;
use crate::model::words::count;

/// Reading a table stops after so many faulty rows.
const MOST_FAULTS: usize = 20;
/// What spreadsheets call a row of sums, folded as a heading is.
const TOTALS: [&str; 4] = ["total", "totals", "grandtotal", "sum"];

impl Table {
    /// The values that `read_row` makes of the rows. It may leave a row out by giving `None`.
    pub fn read<T>(
        &self,
        reader: &mut Reader,
        mut read_row: impl FnMut(&mut Row) -> Option<T>,
    ) -> Result<(Vec<T>, Origin), Error> {
        self.read_many(reader, |row, values| read_row(row).map(|value| values.push(value)))
    }

    /// As [`Self::read`], where a row may add any number of values.
    pub fn read_many<T>(
        &self,
        reader: &mut Reader,
        mut read_row: impl FnMut(&mut Row, &mut Vec<T>) -> Option<()>,
    ) -> Result<(Vec<T>, Origin), Error> {
        let (mut values, mut lines) = (Vec::with_capacity(self.grid.height()), Vec::with_capacity(self.grid.height()));
        let location = self.grid.location.clone();
        let mut account = Account { table: self.schema.name, location: location.clone(), ..self.grid.account.clone() };
        let Some(heading) = self.heading_row() else { return Ok((values, Origin::new(location, lines))) };
        let (mut row, mut other_day) = (Row::new(self, reader, heading), None);
        for cells in self.rows() {
            row.cells = cells;
            if row.faults.len() >= MOST_FAULTS {
                row.reject::<()>("the rest of the table is not checked", "mend the faults above first");
                break;
            }
            if row.is_blank() || row.repeats(heading) {
                continue;
            }
            if !row.is_total() && row.fits_header() && row.is_computed() {
                read_row(&mut row, &mut values);
                row.reader.added_rows += (values.len() - lines.len()).saturating_sub(1);
                lines.resize(values.len(), cells.line);
            }
            if row.left_out == Some(LeftOut::OtherDays) && other_day.is_none() {
                other_day =
                    ["weeks", "from", "date", "start", "time"].into_iter().find_map(|name| row.text(self.column(name)));
            }
            account.count(row.left_out.take());
            if row.must_stop {
                break;
            }
        }
        for (warn, [line, _], example, rows) in row.warnings {
            let message = warn.message.replace("{rows}", &count(rows, "row")).replace("{example}", &example);
            row.reader.warnings.push(location.at(line).says(message, warn.remedy));
        }
        row.reader.warnings.extend(self.nothing_read(&account, other_day, &row.reader.days));
        row.reader.accounts.push(account);
        Error::unless_empty(row.faults).map(|()| (values, Origin::new(location, lines)))
    }

    /// The warning for a source of which no row has an effect. `other_day` is when its first row outside `days` is.
    fn nothing_read(&self, account: &Account, other_day: Option<&str>, days: &[Date]) -> Option<Diagnostic> {
        let (name, (first, last)) = (self.schema.name, days.first().zip(days.last()).filter(|_| account.read == 0)?);
        let (message, remedy) = match account.left_out.get(&LeftOut::OtherDays) {
            Some(&rows) => {
                let (rows, example) =
                    (count(rows, "row"), other_day.map(|day| format!(", such as {}", quoted(day))).unwrap_or_default());
                let message = format!(
                    "no row of the {name} table is on a day of the calendar, {first} to {last}: it has {rows} on other days{example}"
                );
                (message, "check the table's dates, its `date_order`, and the calendar's `days` and `week_one`")
            }
            None if account.filtered > 0 => (
                format!("none of {} is left by `only` and `skip`", count(account.filtered, "row")),
                "check their values against the cells",
            ),
            None if name == LECTURES.name => {
                ("the lectures table has no row with a day and a time".into(), "check that it is the right file")
            }
            None => return None,
        };
        Some(self.grid.location.says(message, remedy).of_omission())
    }

    /// Shows `visit` each row, ahead of reading them. Nothing that it notes is kept.
    pub fn survey(&self, reader: &mut Reader, mut visit: impl FnMut(&mut Row)) {
        let Some(heading) = self.heading_row() else { return };
        let mut row = Row::new(self, reader, heading);
        for cells in self.rows() {
            row.cells = cells;
            if !row.is_blank() && !row.repeats(heading) {
                visit(&mut row);
                row.faults.clear();
            }
        }
    }
}

impl Row<'_> {
    /// A note beside the table does not make a row of it. In a form, the ticks do.
    fn is_blank(&self) -> bool {
        let Table { header, settings, .. } = self.table;
        let is_set = |name| settings.set.iter().any(|(ours, _)| *ours == name);
        let has = |&(name, column): &(_, u32)| self.cells.get(column).is_some() && !is_set(name);
        !(header.columns.iter().any(has) || settings.is_form() && self.cells.cells().nth(1).is_some())
    }

    /// Tables that were pasted together have their header more than once.
    fn repeats(&self, heading: GridRow) -> bool {
        let repeats = |column| Some(header::same(self.cells.get(column)?.text, heading.get(column)?.text));
        let header = &self.table.header;
        header.columns.iter().all(|&(_, column)| repeats(column) == Some(true))
            && (!self.table.settings.is_form() || self.cells.cells().all(|(column, _)| repeats(column) == Some(true)))
    }

    /// A last row that begins with "Total" sums up the others, unless the problem has such an id.
    fn is_total(&mut self) -> bool {
        let is_last = self.cells.line == self.table.grid.last_line();
        let Some((_, first)) = self.cells.cells().next().filter(|_| is_last) else { return false };
        let is_id = self.table.columns().iter().any(|column| self.knows(column.kind, first.trimmed()));
        let is_total = !is_id && TOTALS.contains(&header::fold(first.text).as_str());
        if is_total {
            let message = format!("the row {} is taken for a sum, and not read", quoted(first.trimmed()));
            self.reader.warnings.push(self.location().says(message, "if it is not one, move it up"));
            self.leave_out::<()>(LeftOut::Total);
        }
        is_total
    }

    /// In a text, a cell beyond the header means that a delimiter inside a value has shifted the row.
    fn fits_header(&mut self) -> bool {
        let last = self.cells.cells().rfind(|&(column, _)| column < FIRST_ADDED);
        let last = last.filter(|&(column, _)| column > self.table.header.last_column);
        let Some((_, cell)) = last.filter(|_| self.table.grid.location.sheet.is_none()) else { return true };
        let message = format!("the row has more cells than the header, ending in {}", quoted(cell.text));
        self.reject::<()>(message, "put quotes around a value with the delimiter in it, or give the column a heading");
        false
    }

    /// Whether each formula that is needed has a result.
    fn is_computed(&mut self) -> bool {
        let Table { grid, header, schema, settings, .. } = self.table;
        let is_needed = |name| settings.states(name) || !schema.is_incidental(name);
        let lacks_result = |&(name, column): &(_, u32)| {
            is_needed(name) && self.cells.get(column).is_some_and(|cell| cell.text.contains(numbers::UNCOMPUTED))
        };
        let is_computed = grid.location.sheet.is_none() || !header.columns.iter().any(lacks_result);
        self.faults.extend((!is_computed).then(|| numbers::uncomputed(&grid.location.at(self.cells.line))));
        is_computed
    }
}
