//! Opens and reads the tables that `[tables]` names.

use std::path::{Path, PathBuf};

use super::read_spec::Outline;
use super::read_tables::{self, Rows};
use super::warnings::Review;
use crate::files::source::Source;
use crate::files::table::schema::{BUSY, ENROLMENTS, LECTURES, PREFERENCES, ROSTERS, TEAMS, TIMETABLE};
use crate::files::table::{Origin, Reader, Schema, Settings, Table};
use crate::files::toml::{Fields, TomlFile};
use crate::files::{Diagnostic, Error, Location, limits};
use crate::model::{Problem, Tables};

/// The opened sources of one table.
#[derive(Default)]
pub struct Sources(Option<Table>);

/// Where the rows of the tables are. A table that the problem does not have has no origin.
#[derive(Default)]
pub struct Origins {
    pub enrolments: Option<Origin>,
    pub lectures: Option<Origin>,
    pub rosters: Option<Origin>,
    pub busy: Option<Origin>,
    pub teams: Option<Origin>,
    pub preferences: Option<Origin>,
}

/// What is left to keep once the tables are read.
pub struct TablesRead {
    pub warnings: Vec<Diagnostic>,
    /// How to read the problem's timetables.
    pub timetable: Settings,
    /// The name and path of each table.
    pub paths: Vec<(&'static str, PathBuf)>,
}

/// Reads a problem's tables in steps: open them all, read the sheets of rules, read the tables of people.
pub struct TableLoader<'a> {
    file: &'a TomlFile<'a>,
    tables: Option<Fields<'a>>,
    common: Settings,
    timetable: Settings,
    folder: &'a Path,
    source: &'a mut Source,
    pub reader: Reader,
    paths: Vec<(&'static str, PathBuf)>,
    of_people: [Sources; 6],
    origins: Origins,
    /// Whether the sheets, if any, could be read.
    pub has_all_sheets: bool,
    /// Whether the other tables could.
    pub has_all_people: bool,
}

impl<'a> TableLoader<'a> {
    /// Begins on the `[tables]` of the problem `file` at `path`, to which faults are reported.
    pub fn new(file: &'a TomlFile<'a>, mut tables: Option<Fields<'a>>, path: &'a Path, source: &'a mut Source) -> Self {
        Self {
            file,
            common: tables.as_mut().map(Settings::common).unwrap_or_default(),
            tables,
            timetable: Settings::default(),
            folder: path.parent().unwrap_or(Path::new("")),
            source,
            reader: Reader::default(),
            paths: Vec::new(),
            of_people: Default::default(),
            origins: Origins::default(),
            has_all_sheets: true,
            has_all_people: true,
        }
    }

    /// Opens every table and gives the `sheets`. None is read yet: one may spell out ids that another has as numbers.
    pub fn open_all<const N: usize>(&mut self, sheets: [&'static Schema; N]) -> [Sources; N] {
        let sheets = sheets.map(|schema| self.open(schema, true));
        self.of_people =
            [&ENROLMENTS, &LECTURES, &ROSTERS, &BUSY, &TEAMS, &PREFERENCES].map(|schema| self.open(schema, false));
        self.timetable = self.settings(&TIMETABLE, false);
        self.tables.iter_mut().for_each(Fields::finish);
        self.reader.match_numbers(sheets.iter().chain(&self.of_people).flat_map(|sources| &sources.0));
        sheets
    }

    /// The rows that `read` makes of a sheet's sources.
    pub fn read_sheet<T>(
        &mut self,
        sources: Sources,
        mut read: impl FnMut(&Table, &mut Reader) -> Result<Vec<T>, Error>,
    ) -> Vec<T> {
        let rows = sources.0.map(|table| read(&table, &mut self.reader));
        rows.and_then(|rows| self.accept(rows, true)).unwrap_or_default()
    }

    /// Reads the tables that are not sheets.
    pub fn read_people(&mut self) -> Tables {
        let [enrolments, lectures, rosters, busy, teams, preferences] = std::mem::take(&mut self.of_people);
        let (mut origins, has_preferences) = (Origins::default(), preferences.0.is_some());
        let tables = Tables {
            enrolments: self.read(enrolments, read_tables::enrolments, &mut origins.enrolments),
            lectures: self.read(lectures, read_tables::lectures, &mut origins.lectures),
            rosters: self.read(rosters, read_tables::rosters, &mut origins.rosters),
            busy: self.read(busy, read_tables::busy, &mut origins.busy),
            teams: self.read(teams, read_tables::teams, &mut origins.teams),
            preferences: has_preferences
                .then(|| self.read(preferences, read_tables::preferences, &mut origins.preferences)),
        };
        self.origins = origins;
        tables
    }

    /// Reviews the `problem` that was built from the tables.
    pub fn finish(self, problem: &Problem, outline: &Outline) -> TablesRead {
        let Self { reader: Reader { ids, mut warnings, .. }, paths, origins, timetable, .. } = self;
        warnings.extend(Review { problem, outline, origins: &origins, ids: &ids }.warnings());
        TablesRead { warnings, timetable, paths }
    }

    fn settings(&mut self, schema: &Schema, takes_file: bool) -> Settings {
        self.tables.as_mut().map(|tables| self.common.of_table(tables, schema, takes_file)).unwrap_or_default()
    }

    fn open(&mut self, schema: &'static Schema, is_sheet: bool) -> Sources {
        let settings = self.settings(schema, true);
        let Some(path) = settings.file.as_ref().map(|file| self.folder.join(file)) else { return Sources(None) };
        let bytes = self.source.read(&path, limits::TABLE_BYTES).map_err(|error| error.seen_from(&settings.named_at));
        let table = bytes.and_then(|bytes| self.reader.open(&Location::of(&path), &bytes, schema, &settings));
        self.paths.push((schema.name, path));
        Sources(self.accept(table, is_sheet))
    }

    fn read<T>(
        &mut self,
        sources: Sources,
        read: fn(&Table, &mut Reader) -> Rows<T>,
        origin: &mut Option<Origin>,
    ) -> Vec<T> {
        let result = sources.0.map(|table| read(&table, &mut self.reader));
        let rows;
        (rows, *origin) = result.and_then(|result| self.accept(result, false)).unzip();
        rows.unwrap_or_default()
    }

    fn accept<T>(&mut self, result: Result<T, Error>, is_sheet: bool) -> Option<T> {
        *(if is_sheet { &mut self.has_all_sheets } else { &mut self.has_all_people }) &= result.is_ok();
        self.file.accept(result)
    }
}
