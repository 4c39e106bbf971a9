//! Drives the engine without the screen, until it ends or is interrupted.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crossbeam_channel::RecvTimeoutError;
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::cli::outcome::Failure;
use crate::engine::{Command, Ending, Engine, Job, News, Start};
use crate::search::{Floors, Solution};

/// How often signals and the clock are looked at.
const TICK: Duration = Duration::from_millis(20);
/// How long an interrupted engine gets to hand over its last timetable.
const GRACE: Duration = Duration::from_secs(1);

/// What a run has come to.
pub struct Run {
    pub best: Option<Solution>,
    /// No timetable has fewer conflicts.
    pub bound: u64,
    /// Of the staff minutes and the preferences.
    pub floors: Floors,
    pub generations: u64,
    pub children: u64,
    pub ending: Ending,
    /// Whether the time limit was used up when it ended.
    pub is_late: bool,
}

/// Runs `job`, and lets `watch` see how it stands. Ctrl-C and SIGTERM end the run, not the process.
///
/// The engine stops `reserve` before the job's deadline, and is given up on if it has not answered halfway there.
pub fn search(mut job: Job, reserve: Duration, mut watch: impl FnMut(&Run)) -> Result<Run, Failure> {
    let interrupted = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, Arc::clone(&interrupted))?;
    }
    job.limits.deadline = job.limits.deadline.map(|deadline| deadline.checked_sub(reserve).unwrap_or(deadline));
    let deadline = job.limits.deadline;
    let mut give_up = deadline.map(|deadline| deadline + reserve / 2);
    let (floors, ending) = (Floors::default(), Ending::Limit);
    let mut run = Run { best: None, bound: 0, floors, generations: 0, children: 0, ending, is_late: false };
    let engine = Engine::start(job, Start::Scratch, false);
    while give_up.is_none_or(|moment| Instant::now() < moment) {
        if interrupted.load(Relaxed) && !matches!(run.ending, Ending::Stopped) {
            engine.send(Command::Stop);
            run.ending = Ending::Stopped;
            give_up = give_up.into_iter().chain([Instant::now() + GRACE]).min();
        }
        let wake = give_up.into_iter().fold(Instant::now() + TICK, Instant::min);
        let news = match engine.reports().recv_deadline(wake) {
            Ok(report) => Some(report.news),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => Some(News::Ended(Ending::Failed("the engine went away".into()))),
        };
        if news.is_some_and(|news| run.take(news)) {
            break;
        }
        watch(&run);
    }
    engine.reports().try_iter().for_each(|report| _ = run.take(report.news));
    run.is_late = deadline.is_some_and(|deadline| Instant::now() >= deadline);
    // Dropping the engine waits for its threads, which the result need not do.
    std::thread::spawn(move || drop(engine));
    Ok(run)
}

impl Run {
    /// The conflicts of the best timetable.
    pub fn conflicts(&self) -> Option<u64> {
        self.best.as_ref().map(|best| best.scores.conflicts)
    }

    /// Takes in `news`, and says whether the run is over.
    fn take(&mut self, news: News) -> bool {
        match news {
            News::Best(solution) => self.best = Some(solution),
            News::Progress(progress) => (self.generations, self.children) = (progress.generation, progress.children),
            News::Bound(bound) => self.bound = bound,
            News::Floor(objective, floor) => _ = self.floors.raise(objective, floor),
            News::Paused => {}
            News::Ended(ending) => {
                self.ending = ending;
                return true;
            }
        }
        false
    }
}
