//! The post-enrolment track of the International Timetabling Competitions: `.tim` in, `.sln` out.

mod convert;
mod instance;
mod solution;

use std::fs;
use std::path::Path;

pub use convert::Converted;
pub use solution::solution;

use super::error::Location;
use super::source::read_limited;
use super::{Error, limits, spec_to_toml, text, write_atomically};
use instance::Instance;

const DAYS: usize = 5;
const SLOTS_PER_DAY: usize = 9;
const SLOTS: usize = DAYS * SLOTS_PER_DAY;

const FIRST_LINE: &str = "# Written by `labweave import`. While this line is here, another import may overwrite it.\n";
const TABLES: &str = "\n[tables]\nrosters = \"rosters.csv\"\n";

/// Writes the instance at `path` into `folder`, as `problem.toml` and `rosters.csv`.
pub fn import_itc(path: &Path, folder: &Path) -> Result<Converted, Error> {
    let converted = read(path)?;
    let (problem, rosters) = (folder.join("problem.toml"), folder.join("rosters.csv"));
    let is_an_import = fs::read_to_string(&problem).is_ok_and(|old| old.starts_with(FIRST_LINE));
    if let Some(taken) = [&problem, &rosters].into_iter().find(|file| file.exists() && !is_an_import) {
        return Err(Error::new(taken, "it exists, and is no earlier import", "import into another folder"));
    }
    fs::create_dir_all(folder).map_err(|error| Error::io(folder, "create", &error))?;
    // The problem goes first: its first line is what lets an import that was cut short be repeated.
    write_atomically(&problem, format!("{FIRST_LINE}{}{TABLES}", spec_to_toml(&converted.spec)).as_bytes())?;
    let rows: String = converted.tables.rosters.iter().map(|row| format!("{},{}\n", row.event, row.student)).collect();
    write_atomically(&rosters, format!("event,student\n{rows}").as_bytes())?;
    Ok(converted)
}

fn read(path: &Path) -> Result<Converted, Error> {
    const REMEDY: &str = "give a whole post-enrolment .tim file, in the 2002 or the 2007 layout";
    let bytes = read_limited(path, limits::TABLE_BYTES)?;
    let (text, _) = text::decode_unicode(&bytes).ok_or_else(|| Error::new(path, "it is not text", REMEDY))?;
    let instance =
        Instance::parse(&text).map_err(|flaw| Location::of(path).at(flaw.line).says(flaw.message, REMEDY))?;
    let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let converted = convert::convert(&instance, name);
    let faults = converted.spec.faults(&converted.tables).into_iter();
    Error::unless_empty(faults.map(|fault| Location::of(path).says(fault.message, fault.remedy)).collect())?;
    Ok(converted)
}
