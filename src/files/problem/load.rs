//! Reads a problem file and its tables, gathering every fault before it gives up.

use std::path::Path;
use std::sync::Arc;

use super::entry_tables::{self, EntryTables};
use super::read_spec::SpecFields;
use super::table_loader::{TableLoader, TablesRead};
use crate::files::error::MOST_SHOWN;
use crate::files::source::Source;
use crate::files::table::{Account, Settings};
use crate::files::toml::TomlFile;
use crate::files::{Diagnostic, Error};
use crate::model::{Problem, Spec, SpecList, SpecPart, Tables};

/// What a problem's files hold.
pub struct LoadedProblem {
    pub problem: Problem,
    pub warnings: Vec<Diagnostic>,
    /// How to read its timetables.
    pub timetable: Settings,
    pub entry_tables: EntryTables,
    pub accounts: Vec<Account>,
}

/// Reads the problem whose file at `path` has `text`.
pub fn load(path: &Path, text: &str, source: &mut Source) -> Result<LoadedProblem, Error> {
    let file = TomlFile::parse(path, text)?;
    let mut spec_fields = SpecFields::of(file.root())?;
    let mut loader = TableLoader::new(&file, spec_fields.root.table("tables"), path, source);
    spec_fields.prepare(&mut loader.reader);
    let (opened, mut entry_tables) = (loader.open_all(entry_tables::SCHEMAS.each_ref()), EntryTables::default());
    for (list, sources) in entry_tables::LISTS.into_iter().zip(opened) {
        entry_tables.set(list, loader.read_entries(sources, |table, reader| entry_tables::read(list, table, reader)));
    }
    if !loader.has_all_entries {
        // Without them, every mention of a room or an event would be a fault too.
        file.verdict()?;
    }
    spec_fields.join(&entry_tables);
    let spec = spec_fields.read();
    let tables = loader.read_people();
    report_faults(&file, &spec_fields, &spec, loader.has_all_people.then_some(&tables));
    file.verdict()?;
    let problem = Problem::build(spec, Arc::new(tables));
    let TablesRead { mut warnings, timetable, accounts } = loader.finish(&problem, &spec_fields);
    warnings.extend(spec_fields.warnings(&problem));
    Ok(LoadedProblem { problem, warnings, timetable, entry_tables, accounts })
}

/// The problem that a file at `path` would hold if it had `text`.
pub fn problem_from_text(path: &Path, text: &str) -> Result<Problem, Error> {
    load(path, text, &mut Source::Disk(Vec::new())).map(|loaded| loaded.problem)
}

/// Reads the rules of a problem file's `text`, without its tables. Pinned students are not checked.
pub fn spec_from_toml(text: &str) -> Result<Spec, Error> {
    let file = TomlFile::parse(Path::new("problem.toml"), text)?;
    let mut spec_fields = SpecFields::of(file.root())?;
    spec_fields.root.table("tables");
    let spec = spec_fields.read();
    report_faults(&file, &spec_fields, &spec, None);
    file.verdict().map(|()| spec)
}

fn report_faults(file: &TomlFile, spec_fields: &SpecFields, spec: &Spec, tables: Option<&Tables>) {
    let mut faults = spec.faults(tables.unwrap_or(&Tables::default()));
    faults.retain(|fault| {
        tables.is_some() || !matches!((fault.part, fault.key), (SpecPart::Entry(SpecList::Pins, _), "students"))
    });
    // Finding an item takes a pass over its list, which only the faults that are shown are worth.
    faults.iter_mut().skip(MOST_SHOWN).for_each(|fault| fault.item = None);
    faults.into_iter().filter_map(|fault| spec_fields.locate(fault)).for_each(|fault| file.report(fault));
}
