//! Reads a problem file and its tables, gathering every fault before it gives up.

use std::path::Path;
use std::sync::Arc;

use super::read_spec::Outline;
use super::read_tables::{self, Rows};
use crate::files::source::Source;
use crate::files::table::{Origin, Reader, Schema, Settings, Table, schema};
use crate::files::toml::{Fields, TomlFile};
use crate::files::{Diagnostic, Error, Location, limits};
use crate::model::{Entry, Problem, Spec, Tables};

/// What a problem's files hold.
pub struct Loaded {
    pub problem: Problem,
    pub warnings: Vec<Diagnostic>,
    /// How to read its timetables.
    pub timetable: Settings,
}

/// Where the rows of the tables are. A table that the problem does not have has no origin.
#[derive(Default)]
pub struct Origins {
    pub enrolments: Option<Origin>,
    pub lectures: Option<Origin>,
    pub rosters: Option<Origin>,
    pub busy: Option<Origin>,
    pub teams: Option<Origin>,
}

/// Reads the problem whose file at `path` has `text`.
pub fn load(path: &Path, text: &str, source: &mut Source) -> Result<Loaded, Error> {
    let file = TomlFile::parse(path, text)?;
    let mut outline = Outline::of(file.root())?;
    let mut loader = Loader::new(&file, outline.root.table("tables"), path, source);
    let spec = outline.read();
    let (tables, _origins) = loader.read_tables(&spec);
    let timetable = loader.settings(&schema::TIMETABLE, false);
    loader.tables.iter_mut().for_each(Fields::finish);
    report_faults(&file, &outline, &spec, loader.is_complete.then_some(&tables));
    file.verdict()?;
    let problem = Problem::build(spec, Arc::new(tables));
    let warnings = loader.reader.warnings;
    Ok(Loaded { problem, warnings, timetable })
}

/// Reads the rules of a problem file's `text`, without its tables. Pinned students are not checked.
pub fn spec_from_toml(text: &str) -> Result<Spec, Error> {
    let file = TomlFile::parse(Path::new("problem.toml"), text)?;
    let mut outline = Outline::of(file.root())?;
    outline.root.table("tables");
    let spec = outline.read();
    report_faults(&file, &outline, &spec, None);
    file.verdict().map(|()| spec)
}

fn report_faults(file: &TomlFile, outline: &Outline, spec: &Spec, tables: Option<&Tables>) {
    let mut faults = spec.faults(tables.unwrap_or(&Tables::default()));
    faults.retain(|fault| tables.is_some() || !matches!((fault.entry, fault.key), (Entry::Pin(_), "students")));
    faults.into_iter().filter_map(|fault| outline.locate(fault)).for_each(|fault| file.report(fault));
}

/// Opens and reads the tables that `[tables]` names.
struct Loader<'a> {
    file: &'a TomlFile<'a>,
    tables: Option<Fields<'a>>,
    common: Settings,
    folder: &'a Path,
    source: &'a mut Source,
    reader: Reader,
    /// Whether every table so far could be read.
    is_complete: bool,
}

impl<'a> Loader<'a> {
    fn new(file: &'a TomlFile<'a>, mut tables: Option<Fields<'a>>, path: &'a Path, source: &'a mut Source) -> Self {
        let common = tables.as_mut().map(Settings::common).unwrap_or_default();
        let folder = path.parent().unwrap_or(Path::new(""));
        Self { file, tables, common, folder, source, reader: Reader::default(), is_complete: true }
    }

    fn read_tables(&mut self, spec: &Spec) -> (Tables, Origins) {
        self.reader.days.clone_from(&spec.calendar.days);
        self.reader.ids.learn_from(spec);
        let opened = [&schema::ENROLMENTS, &schema::LECTURES, &schema::ROSTERS, &schema::BUSY, &schema::TEAMS]
            .map(|schema| self.open(schema));
        self.reader.match_numbers(opened.iter().flatten());
        let ([enrolments, lectures, rosters, busy, teams], mut origins) = (opened, Origins::default());
        let tables = Tables {
            enrolments: self.read(enrolments, read_tables::enrolments, &mut origins.enrolments),
            lectures: self.read(lectures, read_tables::lectures, &mut origins.lectures),
            rosters: self.read(rosters, read_tables::rosters, &mut origins.rosters),
            busy: self.read(busy, read_tables::busy, &mut origins.busy),
            teams: self.read(teams, read_tables::teams, &mut origins.teams),
        };
        (tables, origins)
    }

    fn settings(&mut self, schema: &Schema, takes_file: bool) -> Settings {
        self.tables.as_mut().map(|tables| self.common.of_table(tables, schema, takes_file)).unwrap_or_default()
    }

    fn open(&mut self, schema: &'static Schema) -> Option<Table> {
        let settings = self.settings(schema, true);
        let path = self.folder.join(settings.file.as_ref()?);
        let bytes = self.source.read(&path, limits::TABLE_BYTES).map_err(|error| error.seen_from(&settings.named_at));
        let table = bytes.and_then(|bytes| self.reader.open(&Location::of(&path), &bytes, schema, &settings));
        self.accept(table)
    }

    fn read<T>(
        &mut self,
        table: Option<Table>,
        read: fn(&Table, &mut Reader) -> Rows<T>,
        origin: &mut Option<Origin>,
    ) -> Vec<T> {
        let result = table.map(|table| read(&table, &mut self.reader));
        let rows;
        (rows, *origin) = result.and_then(|result| self.accept(result)).unzip();
        rows.unwrap_or_default()
    }

    fn accept<T>(&mut self, result: Result<T, Error>) -> Option<T> {
        self.is_complete &= result.is_ok();
        self.file.accept(result)
    }
}
