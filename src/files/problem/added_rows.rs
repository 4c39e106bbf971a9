//! Late students and busy times that are added on the live screen.
//!
//! They are saved in small CSV files of their own, which become further sources of the problem's tables.
//! The coordinator's own tables are never written.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use toml_edit::{Array, ArrayOfTables, DocumentMut, Item, Table, Value};

use super::ProblemFile;
use crate::files::toml::TomlText;
use crate::files::{Error, write_together};
use crate::model::{BusyRow, EnrolmentRow, Id, RosterRow, Spec, Tables};

/// Rows of three tables, as the text of their cells. An empty cell has no value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct AddedRows {
    /// Student, course, group and name.
    pub enrolments: Vec<[String; 4]>,
    /// Event and student.
    pub rosters: Vec<[String; 2]>,
    /// Student, date, start, end and reason.
    pub busy: Vec<[String; 5]>,
}

/// The rows of one table as lines of CSV.
struct AddedTable {
    name: &'static str,
    header: &'static str,
    lines: Vec<String>,
}

impl AddedRows {
    /// Whether nothing is added.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// `tables` with these rows too.
    pub fn added_to(&self, tables: &Arc<Tables>) -> Arc<Tables> {
        let Self { enrolments, rosters, busy } = self;
        if self.is_empty() {
            return Arc::clone(tables);
        }
        let (mut tables, id) = (Tables::clone(tables), |text: &String| Id::from(&**text));
        let optional = |text: &String| (!text.is_empty()).then(|| id(text));
        tables.enrolments.extend(enrolments.iter().map(|[student, course, group, name]| EnrolmentRow {
            student: id(student),
            course: id(course),
            group: optional(group),
            name: optional(name),
        }));
        tables
            .rosters
            .extend(rosters.iter().map(|[event, student]| RosterRow { event: id(event), student: id(student) }));
        tables.busy.extend(busy.iter().filter_map(|[student, date, start, end, reason]| {
            let (date, start, end) = (date.parse().ok()?, start.parse().ok()?, end.parse().ok()?);
            Some(BusyRow { student: id(student), date, start, end, reason: optional(reason), room: None, site: None })
        }));
        Arc::new(tables)
    }

    fn tables(&self) -> [AddedTable; 3] {
        fn table<const N: usize>(name: &'static str, header: &'static str, rows: &[[String; N]]) -> AddedTable {
            let cell = |text: &String| {
                if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text.clone() }
            };
            AddedTable { name, header, lines: rows.iter().map(|row| row.each_ref().map(cell).join(",")).collect() }
        }
        [
            table("enrolments", "student,course,group,name", &self.enrolments),
            table("rosters", "event,student", &self.rosters),
            table("busy", "student,date,start,end,reason", &self.busy),
        ]
    }
}

impl ProblemFile {
    /// The rules that the file held when it was read.
    pub fn spec_as_loaded(&self) -> &Spec {
        &self.original.spec
    }

    /// Writes the rules of `spec`, the `added` rows and the `other` files, all or none.
    /// The added rows take the place of those that were `saved_before` since the problem was loaded.
    pub fn save_with(
        &mut self,
        spec: &Spec,
        added: &AddedRows,
        saved_before: &AddedRows,
        other: &[(&Path, &[u8])],
    ) -> Result<(), Error> {
        // Pins may name added students.
        let mut with_rows = self.clone();
        Arc::make_mut(&mut with_rows.problem).tables = added.added_to(&self.problem.tables);
        let (path, mut problem) = with_rows.edited_bytes(spec)?;
        let mut tables = Vec::new();
        for (now, before) in added.tables().into_iter().zip(saved_before.tables()) {
            if now.lines.is_empty() && before.lines.is_empty() {
                continue;
            }
            let (name, mut lines) = self.file_for(&now);
            lines.retain(|line| !before.lines.contains(line));
            lines.extend(now.lines);
            if lines.len() > 1 {
                problem = with_source(&path, &problem, now.name, &name)?;
            }
            tables.push((path.with_file_name(name), (lines.join("\n") + "\n").into_bytes()));
        }
        let own = tables.iter().map(|(path, bytes)| (&**path, &bytes[..])).chain([(&*path, &problem[..])]);
        write_together(&Vec::from_iter(own.chain(other.iter().copied())))?;
        tables.iter().for_each(|(path, bytes)| self.source.wrote(path, bytes));
        self.note_saved(spec, &problem);
        Ok(())
    }

    /// The name of the file for `table`, and its lines so far. It is new, or one of ours that the problem reads.
    fn file_for(&self, table: &AddedTable) -> (String, Vec<String>) {
        let lines_of = |path: PathBuf| {
            if !path.exists() {
                return Some(vec![table.header.to_owned()]);
            }
            let text = std::fs::read_to_string(&path).ok().filter(|_| self.inputs().contains(&&*path))?;
            (text.lines().next() == Some(table.header)).then(|| text.lines().map(str::to_owned).collect())
        };
        let mut number = 1;
        loop {
            let name =
                format!("added-{}{}.csv", table.name, if number > 1 { format!("-{number}") } else { String::new() });
            if let Some(lines) = lines_of(self.path.with_file_name(&name)) {
                return (name, lines);
            }
            number += 1;
        }
    }
}

/// The `bytes` of the problem file at `path`, with `file` as one more source of `table` unless it is one already.
fn with_source(path: &Path, bytes: &[u8], table: &str, file: &str) -> Result<Vec<u8>, Error> {
    let TomlText { text, form } = TomlText::decode(path, bytes)?;
    let unfit = || Error::new(path, format!("cannot add {file} to `[tables]`"), format!("list it under `{table}`"));
    let mut document: DocumentMut = text.parse().map_err(|_| unfit())?;
    let tables = document.entry("tables").or_insert_with(toml_edit::table).as_table_like_mut().ok_or_else(unfit)?;
    let sources = tables.entry(table).or_insert(Item::None);
    if ['"', '\''].iter().any(|quote| sources.to_string().contains(&format!("{quote}{file}{quote}"))) {
        return Ok(bytes.to_vec());
    }
    let as_table = Table::from_iter([("file", file)]);
    *sources = match std::mem::take(sources) {
        Item::None => toml_edit::value(file),
        Item::Table(one) => Item::ArrayOfTables(ArrayOfTables::from_iter([one, as_table])),
        Item::ArrayOfTables(mut several) => {
            several.push(as_table);
            Item::ArrayOfTables(several)
        }
        Item::Value(Value::Array(mut several)) => {
            several.push(file);
            toml_edit::value(several)
        }
        Item::Value(mut one) => {
            let comments = std::mem::take(one.decor_mut());
            let mut both = Array::from_iter([one, file.into()]);
            *both.decor_mut() = comments;
            Item::Value(both.into())
        }
    };
    Ok(form.encode(&document.to_string()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_source_is_added_once_to_every_way_of_naming_a_table() {
        for (before, after) in [
            ("", "[tables]\nbusy = \"new.csv\"\n"),
            ("[tables]\nbusy = \"a.csv\" # jobs\n", "[tables]\nbusy = [\"a.csv\", \"new.csv\"] # jobs\n"),
            ("tables = { busy = [\"a.csv\"] }\n", "tables = { busy = [\"a.csv\", \"new.csv\"] }\n"),
            ("[tables.busy]\nfile = \"a\"\n", "[[tables.busy]]\nfile = \"a\"\n\n[[tables.busy]]\nfile = \"new.csv\"\n"),
        ] {
            let add = |text: &str| with_source(Path::new("p.toml"), text.as_bytes(), "busy", "new.csv").unwrap();
            assert_eq!([add(before), add(after)].map(|bytes| String::from_utf8(bytes).unwrap()), [after, after]);
        }
    }
}
