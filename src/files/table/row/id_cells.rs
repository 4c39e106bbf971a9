//! Reads the ids of a row.

use smallvec::smallvec;

use super::{Column, Row};
use crate::files::error::quoted;
use crate::files::table::{Cell, Few, IdKind, code_page, ids};
use crate::model::Id;

/// Text that is copied from a web page has it in place of a space.
const NO_BREAK_SPACE: char = '\u{a0}';

impl Row<'_> {
    /// The id in `column`, which must not be blank.
    pub fn id(&mut self, column: Column) -> Option<Id> {
        let cell = self.filled(column)?;
        self.id_in(column.kind, cell)
    }

    /// The id in `column`. `None` if it is blank, too.
    pub fn optional_id(&mut self, column: Column) -> Option<Id> {
        self.id_in(column.kind, self.cell(column)?)
    }

    /// The id in a column that may also name what is no concern of ours, so that nothing in it is a fault.
    pub fn foreign_id(&mut self, column: Column) -> Option<Id> {
        Some(self.foreign_id_in(column.kind, self.cell(column)?))
    }

    /// The ids in a column whose cell may list several. A blank cell gives one `None`.
    pub fn ids(&mut self, column: Column) -> Option<Few<Option<Id>>> {
        self.each_id(column, |row, cell| row.id_in(column.kind, cell))
    }

    /// The same, where nothing is a fault.
    pub fn foreign_ids(&mut self, column: Column) -> Few<Option<Id>> {
        self.each_id(column, |row, cell| Some(row.foreign_id_in(column.kind, cell))).unwrap_or(smallvec![None])
    }

    /// The ids in a column whose cell may list several, and must not be blank.
    pub fn required_ids(&mut self, column: Column) -> Option<Few<Option<Id>>> {
        self.filled(column)?;
        self.ids(column)
    }

    fn each_id(&mut self, column: Column, read: impl Fn(&mut Self, Cell) -> Option<Id>) -> Option<Few<Option<Id>>> {
        let Some(cell) = self.cell(column) else { return Some(smallvec![None]) };
        let lists = self.table.lists.iter().find(|(name, _)| *name == column.name);
        if !lists.is_some_and(|(_, lists)| lists.contains(ids::unwrapped(cell))) {
            return Some(smallvec![Some(read(self, cell)?)]);
        }
        let ids = self.items(cell).into_iter().map(|item| read(self, Cell::text(item)).map(Some));
        ids.collect()
    }

    fn foreign_id_in(&self, kind: IdKind, cell: Cell) -> Id {
        let text = ids::unwrapped(cell).replace(NO_BREAK_SPACE, " ");
        let ids = &self.reader.ids;
        let by_value = || ids.equal_in_value(kind, &text).ok()?.filter(|_| cell.is_number || ids::is_float(&text));
        ids.get(kind, &text).or_else(by_value).unwrap_or_else(|| text.as_str().into())
    }

    /// The id in `cell`, which may be part of a larger one.
    pub fn id_in(&mut self, kind: IdKind, cell: Cell) -> Option<Id> {
        self.reader.ids.get(kind, cell.text).or_else(|| self.new_id(kind, cell))
    }

    /// Whether an id spelt exactly `text` has been met.
    pub fn knows(&self, kind: IdKind, text: &str) -> bool {
        self.reader.ids.get(kind, text).is_some()
    }

    fn new_id(&mut self, kind: IdKind, cell: Cell) -> Option<Id> {
        const AS_TEXT: &str = "format the column as text, and enter the ids again";
        let text = ids::unwrapped(cell);
        if let Some(id) = self.reader.ids.get(kind, text) {
            return Some(id);
        }
        if kind != IdKind::Label && text.contains(NO_BREAK_SPACE) {
            return self.new_id(kind, Cell::text(&text.replace(NO_BREAK_SPACE, " ")));
        }
        if kind != IdKind::Label && (cell.is_number || ids::is_float(text) || self.table.is_timetable()) {
            match self.reader.ids.equal_in_value(kind, text) {
                Ok(None) => {}
                Ok(restored) => return restored,
                Err(message) => return self.reject(message, AS_TEXT),
            }
        }
        if let Some(message) = ids::damage(text).filter(|_| kind != IdKind::Label) {
            return self.reject(message, AS_TEXT);
        }
        self.check_encoding(kind, text)?;
        let id = Id::from(text);
        self.reader.ids.learn(kind, [id.clone()]);
        Some(id)
    }

    /// An id must not rest on a guessed code page. A name may, with a warning.
    fn check_encoding(&mut self, kind: IdKind, text: &str) -> Option<()> {
        let settled = text.is_ascii() || (kind == IdKind::Label && self.has_warned_of_encoding);
        let Some(guessed) = self.table.grid.guessed_encoding.filter(|_| !settled) else { return Some(()) };
        let Some(other) = code_page::other_reading(text, guessed) else { return Some(()) };
        let doubt = format!("the table is not UTF-8, and {} could also be {}", quoted(text), quoted(&other));
        if kind != IdKind::Label {
            self.must_stop = true;
            return self.reject(doubt, code_page::REMEDY);
        }
        let message = format!("{doubt}; names are read as {}", guessed.name());
        self.reader.warnings.push(self.location().says(message, code_page::REMEDY));
        self.has_warned_of_encoding = true;
        Some(())
    }
}
