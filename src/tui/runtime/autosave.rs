//! Keeps unsaved work in the user's state folder, and offers it after a kill or a dropped connection.

use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender};

use super::autosave_file::AutosaveFile;
use super::unsaved_work::UnsavedWork;
use crate::files::AddedRows;
use crate::model::{Listing, Problem};
use crate::tui::app::App;
use crate::tui::dialogs::Exit;
use crate::tui::work::{ShownTimetable, TaskResult, WorkVersion};

/// A timetable that the search improves is written no more often. An edit is written at once.
const WRITE_INTERVAL: Duration = Duration::from_secs(3);

/// The work at one moment. Taking it costs the drawing thread nothing.
#[derive(Clone)]
struct WorkSnapshot {
    /// As it is in the files.
    saved: Arc<Problem>,
    edited: Arc<Problem>,
    added: Arc<AddedRows>,
    shown: Arc<ShownTimetable>,
    published: Option<Arc<Listing>>,
    run: u64,
}

/// The thread that writes, and what it was last given. `None` stands for having nothing unsaved.
pub struct Autosave {
    writer: Option<(Sender<Option<WorkSnapshot>>, JoinHandle<()>)>,
    last: Option<Option<WorkSnapshot>>,
}

impl Autosave {
    /// Offers what an earlier start left, and starts the writer. Failures are sent to `results`.
    pub fn start(app: &mut App, results: Sender<TaskResult>) -> Self {
        let file = AutosaveFile::claim(app.work.file.path());
        match file.as_ref().map_err(String::clone).and_then(AutosaveFile::read) {
            Ok(Some(unsaved)) => {
                let description = unsaved.describe(app.work.spec());
                app.offer_recovery(unsaved.version, &description);
            }
            Ok(None) => {}
            Err(reason) => app.tell(Err(reason)),
        }
        let writer = file.ok().map(|file| {
            let (sender, snapshots) = crossbeam_channel::unbounded();
            (sender, thread::spawn(move || write_all(&file, &snapshots, &results)))
        });
        Self { writer, last: None }
    }

    /// Hands the work over to the writer, if it has changed.
    pub fn follow(&mut self, app: &App) {
        let work = &app.work;
        let snapshot = (work.unsaved().is_some() && app.exit != Some(Exit::Settled)).then(|| WorkSnapshot {
            saved: Arc::clone(work.file.problem()),
            edited: Arc::clone(work.problem()),
            added: Arc::clone(&work.added),
            shown: Arc::clone(&work.shown),
            published: work.job.published.clone(),
            run: work.run.number,
        });
        let identity = |taken: &Option<WorkSnapshot>| taken.as_ref().map(|own| (own.run, Arc::as_ptr(&own.shown)));
        if let Some((sender, _)) = &self.writer
            && !app.offers_recovery
            && self.last.as_ref().map(identity) != Some(identity(&snapshot))
        {
            sender.send(snapshot.clone()).ok();
            self.last = Some(snapshot);
        }
    }

    /// Writes the last state, and waits until it is on disk.
    pub fn finish(&mut self, app: &App) {
        self.follow(app);
        if let Some((sender, thread)) = self.writer.take() {
            drop(sender);
            thread.join().ok();
        }
    }
}

fn write_all(file: &AutosaveFile, snapshots: &Receiver<Option<WorkSnapshot>>, results: &Sender<TaskResult>) {
    let run_of = |snapshot: &Option<WorkSnapshot>| snapshot.as_ref().map(|snapshot| snapshot.run);
    let (mut written_run, mut next_write, mut has_failed) = (None, Instant::now(), false);
    while let Ok(mut latest) = snapshots.recv() {
        while run_of(&latest) == written_run
            && let Ok(later) = snapshots.recv_deadline(next_write)
        {
            latest = later;
        }
        latest = snapshots.try_iter().last().unwrap_or(latest);
        (written_run, next_write) = (run_of(&latest), Instant::now() + WRITE_INTERVAL);
        let written = file.write(latest.map(|WorkSnapshot { saved, edited, added, shown, published, run: _ }| {
            let version = WorkVersion { spec: edited.spec.clone(), added, listing: shown.listing(), published };
            UnsavedWork::new(version, &saved.spec)
        }));
        if let (Err(reason), false) = (&written, has_failed) {
            results.send(TaskResult::Failed(format!("Autosave failed: {reason}"))).ok();
        }
        has_failed = written.is_err();
    }
}
