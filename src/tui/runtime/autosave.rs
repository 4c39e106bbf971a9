//! Keeps unsaved work in the user's state folder, and offers it after a kill or a dropped connection.

use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender};

use super::rescue::{Rescue, Shelf};
use crate::model::{Listing, Problem};
use crate::tui::app::{App, Exit};
use crate::tui::work::{Board, Version, Word};

/// A timetable that the search improves is written no more often. An edit is written at once.
const REST: Duration = Duration::from_secs(3);

/// The work at one moment. Taking it costs the drawing thread nothing.
#[derive(Clone)]
struct Snapshot {
    /// As it is in the files.
    saved: Arc<Problem>,
    edited: Arc<Problem>,
    board: Arc<Board>,
    published: Option<Arc<Listing>>,
    run: u64,
}

/// The thread that writes, and what it was last given. `None` stands for having nothing unsaved.
pub struct Autosave {
    writer: Option<(Sender<Option<Snapshot>>, JoinHandle<()>)>,
    last: Option<Option<Snapshot>>,
}

impl Autosave {
    /// Offers what an earlier start left, and starts the writer. Trouble is sent to `words`.
    pub fn start(app: &mut App, words: Sender<Word>) -> Self {
        let shelf = Shelf::claim(app.work.file.path());
        let left = shelf.as_ref().map_err(String::clone).and_then(Shelf::read);
        match left {
            Ok(Some(rescue)) => {
                let story = rescue.story(app.work.spec());
                app.offer_recovery(rescue.version, &story);
            }
            Ok(None) => {}
            Err(reason) => app.tell(Err(reason)),
        }
        let writer = shelf.ok().map(|shelf| {
            let (sender, snapshots) = crossbeam_channel::unbounded();
            (sender, thread::spawn(move || write_all(&shelf, &snapshots, &words)))
        });
        Self { writer, last: None }
    }

    /// Hands the work over to the writer, if it has changed.
    pub fn follow(&mut self, app: &App) {
        let work = &app.work;
        let snapshot = (work.unsaved().is_some() && app.exit != Some(Exit::Settled)).then(|| Snapshot {
            saved: Arc::clone(work.file.problem()),
            edited: Arc::clone(work.problem()),
            board: Arc::clone(&work.board),
            published: work.job.published.clone(),
            run: work.run.number,
        });
        let identity = |snapshot: &Option<Snapshot>| snapshot.as_ref().map(|own| (own.run, Arc::as_ptr(&own.board)));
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

fn write_all(shelf: &Shelf, snapshots: &Receiver<Option<Snapshot>>, words: &Sender<Word>) {
    let run_of = |snapshot: &Option<Snapshot>| snapshot.as_ref().map(|snapshot| snapshot.run);
    let (mut written_run, mut rested_at, mut has_failed) = (None, Instant::now(), false);
    while let Ok(mut latest) = snapshots.recv() {
        while run_of(&latest) == written_run
            && let Ok(later) = snapshots.recv_deadline(rested_at)
        {
            latest = later;
        }
        latest = snapshots.try_iter().last().unwrap_or(latest);
        (written_run, rested_at) = (run_of(&latest), Instant::now() + REST);
        let written = shelf.write(latest.map(|Snapshot { saved, edited, board, published, .. }| {
            let version = Version { spec: edited.spec.clone(), listing: Arc::new(board.listing()), published };
            Rescue::new(version, &saved.spec)
        }));
        if let (Err(reason), false) = (&written, has_failed) {
            words.send(Word::Trouble(format!("Autosave failed: {reason}"))).ok();
        }
        has_failed = written.is_err();
    }
}
