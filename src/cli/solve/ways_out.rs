//! A brief search for ways out, for the summary. `explain` searches for longer.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam_channel::Receiver;

use super::run::Run;
use crate::advice::{self, Cause, Suggestion};
use crate::engine::{Ending, Job};
use crate::search::Control;

const MOST_SHOWN: usize = 3;
/// How long it lasts where conflicts remain.
const TIME_WITH_CONFLICTS: Duration = Duration::from_millis(1500);
/// And where there is no timetable, which the user is to hear within a second.
const TIME_WITHOUT_TIMETABLE: Duration = Duration::from_millis(400);

/// Searches on a thread of its own, from the moment that the conflicts are final.
pub struct WayOutSearch<'a> {
    job: &'a Job,
    wanted: bool,
    control: Control,
    running: Option<Running>,
}

struct Running {
    found: Receiver<Suggestion>,
    until: Instant,
}

impl<'a> WayOutSearch<'a> {
    /// One that does nothing unless it is `wanted`.
    pub fn new(job: &'a Job, wanted: bool) -> Self {
        Self { job, wanted, control: Control::default(), running: None }
    }

    /// Starts beside the main search once its conflicts are proven fewest, so that the summary need not wait.
    pub fn watch(&mut self, run: &Run) {
        match &self.running {
            None if run.bound > 0 && run.conflicts() == Some(run.bound) && self.job.limits.target.is_none() => {
                self.start(run, &[]);
            }
            Some(running) if Instant::now() >= running.until => self.control.cancel(),
            _ => {}
        }
    }

    /// The best ways out that are found by `deadline`. A run that was asked to end quickly waits for none.
    pub fn finish(mut self, run: &Run, causes: &[Cause], deadline: Option<Instant>) -> Vec<Suggestion> {
        let may_wait = !matches!(run.ending, Ending::Target | Ending::Stopped | Ending::Failed(_));
        if may_wait && self.running.is_none() && !causes.is_empty() {
            self.start(run, causes);
        }
        let Some(Running { found, until }) = self.running else { return Vec::new() };
        let until = if may_wait { deadline.map_or(until, |deadline| deadline.min(until)) } else { Instant::now() };
        let mut ways_out = Vec::from_iter(std::iter::from_fn(|| found.recv_deadline(until).ok()));
        self.control.cancel();
        ways_out.sort_by_key(Suggestion::rank);
        ways_out.truncate(MOST_SHOWN);
        ways_out
    }

    /// With no `causes`, works them out first.
    fn start(&mut self, run: &Run, causes: &[Cause]) {
        if !self.wanted {
            return;
        }
        let (problem, control, bound) = (Arc::clone(&self.job.problem), self.control.clone(), run.bound);
        let (timetable, mut causes) = (run.best.as_ref().map(|best| best.timetable.clone()), causes.to_vec());
        let (sender, found) = crossbeam_channel::unbounded();
        self.running = Some(Running {
            found,
            until: Instant::now() + if timetable.is_some() { TIME_WITH_CONFLICTS } else { TIME_WITHOUT_TIMETABLE },
        });
        std::thread::spawn(move || {
            if let Some(timetable) = timetable.as_ref().filter(|_| causes.is_empty()) {
                causes = advice::conflict_causes(&problem, timetable, bound);
            }
            advice::suggest(&problem, timetable.as_deref(), &causes, &control, &mut |found| _ = sender.send(found));
        });
    }
}
