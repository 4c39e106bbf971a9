//! Opens and reads the tables that `[tables]` names.

use std::path::{Path, PathBuf};

use super::free_time::busy_otherwise;
use super::read_spec::SpecFields;
use super::read_tables::{self, Rows};
use super::warnings::WarningFinder;
use crate::files::source::Source;
use crate::files::table::schema::{BUSY, ENROLMENTS, FREE, LECTURES, PREFERENCES, ROSTERS, TEAMS, TIMETABLE};
use crate::files::table::{Account, Origin, Reader, Schema, Settings, Table};
use crate::files::toml::{Fields, TomlFile};
use crate::files::{Diagnostic, Error, Location, limits, patterns};
use crate::model::words::number;
use crate::model::{BusyRow, Problem, Tables};

/// The opened sources of one table.
#[derive(Default)]
pub struct OpenTables(Vec<Table>);

/// Where the rows of the tables are.
#[derive(Default)]
pub struct Origins {
    pub enrolments: Origin,
    pub lectures: Origin,
    pub rosters: Origin,
    /// The busy rows that follow from free times come after these, and have none.
    pub busy: Origin,
    pub free: Origin,
    pub teams: Origin,
    pub preferences: Origin,
}

/// What is left to keep once the tables are read.
pub struct TablesRead {
    pub warnings: Vec<Diagnostic>,
    /// How to read the problem's timetables.
    pub timetable: Settings,
    pub accounts: Vec<Account>,
}

/// Reads a problem's tables in steps: open them all, read those that give entries, read those of people.
pub struct TableLoader<'a> {
    file: &'a TomlFile<'a>,
    tables: Option<Fields<'a>>,
    common: Settings,
    timetable: Settings,
    folder: &'a Path,
    source: &'a mut Source,
    pub reader: Reader,
    of_people: [OpenTables; 7],
    origins: Origins,
    free: Vec<BusyRow>,
    /// Whether the tables that give entries, if any, could be read.
    pub has_all_entries: bool,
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
            of_people: Default::default(),
            origins: Origins::default(),
            free: Vec::new(),
            has_all_entries: true,
            has_all_people: true,
        }
    }

    /// Opens every table and gives the `entry_tables`. None is read yet, since one may show how another spells its ids.
    pub fn open_all<const N: usize>(&mut self, entry_tables: [&'static Schema; N]) -> [OpenTables; N] {
        let mut entry_tables = entry_tables.map(|schema| self.open(schema, true));
        let of_people = [&ENROLMENTS, &LECTURES, &ROSTERS, &BUSY, &FREE, &TEAMS, &PREFERENCES];
        self.of_people = of_people.map(|schema| self.open(schema, false));
        let timetable = self.tables.as_mut().and_then(|tables| tables.table(TIMETABLE.name));
        self.timetable = timetable.map_or(self.common.clone(), |fields| self.common.overridden(fields, &TIMETABLE));
        self.tables.iter_mut().for_each(Fields::finish);
        let all = entry_tables.iter_mut().chain(&mut self.of_people).flat_map(|sources| &mut sources.0);
        self.reader.compare(&mut all.collect::<Vec<_>>());
        entry_tables
    }

    /// The rows that `read` makes of the sources of a table of entries.
    pub fn read_entries<T>(
        &mut self,
        sources: OpenTables,
        mut read: impl FnMut(&Table, &mut Reader) -> Result<Vec<T>, Error>,
    ) -> Vec<T> {
        let read = |table: &Table| {
            let rows = read(table, &mut self.reader);
            self.accept(rows, true)
        };
        sources.0.iter().filter_map(read).flatten().collect()
    }

    /// Reads the tables of people and their times.
    pub fn read_people(&mut self) -> Tables {
        let [enrolments, lectures, rosters, busy, free, teams, preferences] = std::mem::take(&mut self.of_people);
        let (mut origins, has_preferences) = (Origins::default(), !preferences.0.is_empty());
        let mut tables = Tables {
            enrolments: self.read(enrolments, read_tables::enrolments, &mut origins.enrolments),
            lectures: self.read(lectures, read_tables::lectures, &mut origins.lectures),
            rosters: self.read(rosters, read_tables::rosters, &mut origins.rosters),
            busy: self.read(busy, read_tables::busy_or_free, &mut origins.busy),
            teams: self.read(teams, read_tables::teams, &mut origins.teams),
            preferences: has_preferences
                .then(|| self.read(preferences, read_tables::preferences, &mut origins.preferences)),
        };
        self.free = self.read(free, read_tables::busy_or_free, &mut origins.free);
        if !self.free.is_empty() {
            let most = limits::ADDED_ROWS.saturating_sub(self.reader.added_rows);
            let busy = busy_otherwise(&self.free, self.reader.near_days(), most).ok_or_else(|| {
                let message = format!("the free times add more rows than the limit of {}", number(limits::ADDED_ROWS));
                origins.free.of(0).says(message, "give weekdays in place of dates").into()
            });
            tables.busy.extend(self.accept(busy, false).into_iter().flatten());
        }
        self.origins = origins;
        tables
    }

    /// Finds the warnings of the `problem` that was built from the tables.
    pub fn finish(self, problem: &Problem, spec_fields: &SpecFields) -> TablesRead {
        let Self { reader: Reader { ids, warnings, accounts, .. }, origins, timetable, free, .. } = self;
        let finder = WarningFinder::new(problem, spec_fields, &origins, &free, &ids);
        TablesRead { warnings: finder.warnings(warnings), timetable, accounts }
    }

    fn open(&mut self, schema: &'static Schema, gives_entries: bool) -> OpenTables {
        let sources = self.tables.as_mut().map(|tables| self.common.of_sources(self.file, tables, schema));
        let (mut opened, mut files, mut bytes_left) = (Vec::new(), 0, limits::TABLE_BYTES);
        for settings in sources.iter().flatten() {
            for path in self.paths_of(settings, gives_entries) {
                let bytes =
                    self.source.read(&path, limits::TABLE_BYTES).map_err(|error| error.seen_from(&settings.named_at));
                let Some(bytes) = self.accept(bytes, gives_entries) else { continue };
                files += 1;
                if files > limits::TABLE_FILES || bytes.len() as u64 > bytes_left {
                    return self.accept(Err(patterns::too_many(&path)), gives_entries).unwrap_or_default();
                }
                bytes_left -= bytes.len() as u64;
                let tables = self.reader.open(&Location::of(&path), &bytes, schema, settings);
                opened.extend(self.accept(tables, gives_entries).into_iter().flatten());
            }
        }
        OpenTables(opened)
    }

    /// The files that `settings` name, each once.
    fn paths_of(&mut self, settings: &Settings, gives_entries: bool) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        for file in &settings.files {
            let found =
                self.source.matches(&self.folder.join(file)).map_err(|error| error.seen_from(&settings.named_at));
            paths.extend(self.accept(found, gives_entries).into_iter().flatten());
        }
        let mut seen = rustc_hash::FxHashSet::default();
        paths.retain(|path| seen.insert(path.clone()));
        paths
    }

    fn read<T>(
        &mut self,
        sources: OpenTables,
        read: fn(&Table, &mut Reader) -> Rows<T>,
        origin: &mut Origin,
    ) -> Vec<T> {
        let mut all = Vec::new();
        for table in sources.0 {
            let result = read(&table, &mut self.reader);
            let Some((mut rows, own)) = self.accept(result, false) else { continue };
            if all.is_empty() {
                all = rows
            } else {
                all.append(&mut rows)
            }
            origin.append(own);
        }
        all
    }

    fn accept<T>(&mut self, result: Result<T, Error>, gives_entries: bool) -> Option<T> {
        *(if gives_entries { &mut self.has_all_entries } else { &mut self.has_all_people }) &= result.is_ok();
        self.file.accept(result)
    }
}
