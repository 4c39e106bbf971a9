//! The files that `solve` writes.

use std::path::{Path, PathBuf};

use crate::cli::inputs::{self, Inputs};
use crate::cli::options::SearchOptions;
use crate::cli::outcome::Failure;
use crate::cli::verdict::Checked;
use crate::engine::Job;
use crate::files::{self, ProblemFile};
use crate::model::words::list;
use crate::model::{Listing, Timetable};

/// Paths that were found writable before the search.
pub struct Destination {
    pub timetable: PathBuf,
    /// The list of who moved.
    pub moves: Option<PathBuf>,
}

impl Destination {
    /// Fails on a path that cannot be written or is an input. Only the published timetable may be replaced.
    pub fn new(
        file: &ProblemFile,
        search: &SearchOptions,
        timetable: PathBuf,
        moves: Option<PathBuf>,
    ) -> Result<Self, files::Error> {
        let moves = moves.or_else(|| search.from.as_ref().and_then(|_| moves_beside(&timetable)));
        let inputs = Inputs::of(file).and(&search.config);
        inputs.ensure_can_write_csv(&timetable)?;
        if let Some(path) = &moves {
            inputs.and(&search.from).and([&timetable]).ensure_can_write_csv(path)?;
        }
        Ok(Self { timetable, moves })
    }

    /// Checks `timetable`, and writes it if it is valid. Its sections keep their published names.
    pub fn write(&self, job: &Job, timetable: &Timetable) -> Result<Checked, Failure> {
        let (problem, published) = (&*job.problem, job.published.as_deref());
        let earlier = published.filter(|_| problem.names_sections()).map(|published| published.resolve(problem));
        let renamed = earlier.map(|earlier| timetable.named_after(problem, &earlier));
        let listing = Listing::of(problem, renamed.as_ref().unwrap_or(timetable));
        let checked = Checked::new(problem, &listing, published);
        if checked.verdict.valid {
            let rows = files::timetable_csv(problem, &listing);
            let moves = self.moves.as_deref().zip(checked.moved.as_ref().map(|moved| files::moves_csv(problem, moved)));
            let moves = moves.as_ref().map(|(path, rows)| (*path, rows.as_slice()));
            write_or_keep(&Vec::from_iter([(self.timetable.as_path(), rows.as_slice())].into_iter().chain(moves)))?;
        }
        Ok(checked)
    }
}

/// Writes all of `contents` or none. If none, the search's result is not lost, and the error says where it is.
fn write_or_keep(contents: &[(&Path, &[u8])]) -> Result<(), String> {
    files::write_together(contents).map_err(|error| match files::keep_elsewhere(contents) {
        Some(kept) => {
            let kept = list(kept.iter().map(|path| path.display()));
            format!("{error}\nNo file was replaced. The result is kept as {kept}.")
        }
        None => format!("{error}\nNo file was replaced, and no other folder could take the result."),
    })
}

fn moves_beside(timetable: &Path) -> Option<PathBuf> {
    let mut name = timetable.file_stem()?.to_owned();
    name.push("-moves.csv");
    (!inputs::is_stream(timetable)).then(|| timetable.with_file_name(name))
}
