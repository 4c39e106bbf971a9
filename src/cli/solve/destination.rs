//! The files that `solve` writes.

use std::path::{Path, PathBuf};

use crate::cli::inputs::{self, Inputs};
use crate::cli::options::SearchOptions;
use crate::cli::outcome::Failure;
use crate::cli::verdict::Checked;
use crate::engine::Job;
use crate::files::{self, ProblemFile};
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

    /// Checks `timetable`, and writes it if it is valid.
    pub fn write(&self, job: &Job, timetable: &Timetable) -> Result<Checked, Failure> {
        let listing = Listing::of(&job.problem, timetable);
        let checked = Checked::new(&job.problem, &listing, job.published.as_deref());
        if checked.verdict.valid {
            files::write_timetable(&self.timetable, &listing)?;
            if let Some((path, moves)) = self.moves.as_ref().zip(checked.moves.as_ref()) {
                files::write_moves(path, &job.problem, moves)?;
            }
        }
        Ok(checked)
    }
}

fn moves_beside(timetable: &Path) -> Option<PathBuf> {
    let mut name = timetable.file_stem()?.to_owned();
    name.push("-moves.csv");
    (!inputs::is_stream(timetable)).then(|| timetable.with_file_name(name))
}
