//! Reads a problem file and its tables, gathering every fault before it gives up.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::read_spec::Outline;
use super::read_tables::{self, Rows};
use super::sheets::{self, SheetRow, Sheets};
use super::warnings::Review;
use crate::files::error::MOST_SHOWN;
use crate::files::source::Source;
use crate::files::table::schema::{BUSY, ENROLMENTS, EVENTS, LECTURES, ROOMS, ROSTERS, TEAMS, TIMETABLE};
use crate::files::table::{Origin, Reader, Schema, Settings, Table};
use crate::files::toml::{Fields, TomlFile};
use crate::files::{Diagnostic, Error, Location, limits};
use crate::model::{Entry, Problem, Spec, Tables};

/// What a problem's files hold.
pub struct Loaded {
    pub problem: Problem,
    pub warnings: Vec<Diagnostic>,
    /// How to read its timetables.
    pub timetable: Settings,
    pub sheets: Sheets,
    /// The name and path of each table.
    pub paths: Vec<(&'static str, PathBuf)>,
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
    outline.teach(&mut loader.reader);
    let [rooms, events, of_people @ ..] = loader.open_all();
    let timetable = loader.settings(&TIMETABLE, false);
    loader.tables.iter_mut().for_each(Fields::finish);
    let sheets = Sheets { rooms: loader.read_sheet(rooms), events: loader.read_sheet(events) };
    if !loader.has_all_rules {
        // Without them, every mention of a room or an event would be a fault too.
        file.verdict()?;
    }
    outline.join(&sheets);
    let spec = outline.read();
    let (tables, origins) = loader.read_people(of_people);
    report_faults(&file, &outline, &spec, loader.has_all_people.then_some(&tables));
    file.verdict()?;
    let problem = Problem::build(spec, Arc::new(tables));
    let Loader { reader: Reader { ids, mut warnings, .. }, paths, .. } = loader;
    warnings.extend(Review { problem: &problem, outline: &outline, origins: &origins, ids: &ids }.warnings());
    Ok(Loaded { problem, warnings, timetable, sheets, paths })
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
    // Finding an item takes a pass over its list, which only the faults that are shown are worth.
    faults.iter_mut().skip(MOST_SHOWN).for_each(|fault| fault.item = None);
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
    paths: Vec<(&'static str, PathBuf)>,
    /// Whether the rooms and events tables, if any, could be read.
    has_all_rules: bool,
    /// Whether the other tables could.
    has_all_people: bool,
}

impl<'a> Loader<'a> {
    fn new(file: &'a TomlFile<'a>, mut tables: Option<Fields<'a>>, path: &'a Path, source: &'a mut Source) -> Self {
        let common = tables.as_mut().map(Settings::common).unwrap_or_default();
        let folder = path.parent().unwrap_or(Path::new(""));
        Self {
            file,
            tables,
            common,
            folder,
            source,
            reader: Reader::default(),
            paths: Vec::new(),
            has_all_rules: true,
            has_all_people: true,
        }
    }

    /// Every table is opened before any is read, since one may spell out the ids that another has as numbers.
    fn open_all(&mut self) -> [Option<Table>; 7] {
        let opened = [&ROOMS, &EVENTS, &ENROLMENTS, &LECTURES, &ROSTERS, &BUSY, &TEAMS].map(|schema| self.open(schema));
        self.reader.match_numbers(opened.iter().flatten());
        opened
    }

    fn read_sheet(&mut self, table: Option<Table>) -> Vec<SheetRow> {
        let rows = table.map(|table| sheets::read(&table, &mut self.reader));
        rows.and_then(|rows| self.accept(rows, true)).unwrap_or_default()
    }

    fn read_people(&mut self, opened: [Option<Table>; 5]) -> (Tables, Origins) {
        let ([enrolments, lectures, rosters, busy, teams], mut origins) = (opened, Origins::default());
        let tables = Tables {
            enrolments: self.read(enrolments, read_tables::enrolments, &mut origins.enrolments),
            lectures: self.read(lectures, read_tables::lectures, &mut origins.lectures),
            rosters: self.read(rosters, read_tables::rosters, &mut origins.rosters),
            busy: self.read(busy, read_tables::busy, &mut origins.busy),
            teams: self.read(teams, read_tables::teams, &mut origins.teams),
            preferences: None,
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
        self.paths.push((schema.name, path));
        self.accept(table, [ROOMS.name, EVENTS.name].contains(&schema.name))
    }

    fn read<T>(
        &mut self,
        table: Option<Table>,
        read: fn(&Table, &mut Reader) -> Rows<T>,
        origin: &mut Option<Origin>,
    ) -> Vec<T> {
        let result = table.map(|table| read(&table, &mut self.reader));
        let rows;
        (rows, *origin) = result.and_then(|result| self.accept(result, false)).unzip();
        rows.unwrap_or_default()
    }

    fn accept<T>(&mut self, result: Result<T, Error>, holds_rules: bool) -> Option<T> {
        *(if holds_rules { &mut self.has_all_rules } else { &mut self.has_all_people }) &= result.is_ok();
        self.file.accept(result)
    }
}
