//! The threads that make timetables from breeding jobs.

use std::collections::VecDeque;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;

use crossbeam_channel::{Receiver, Sender, unbounded};

use super::{Job, caught};
use crate::advice::Cause;
use crate::model::Objective;
use crate::search::{
    BreedingJob, BreedingResult, Control, Floors, SharedData, Solution, Supervision, Tournament, Worker,
};

/// What a run's other threads tell it.
pub enum ThreadMessage {
    /// A good timetable that a job has passed through.
    Offer(Solution),
    /// The result of the job with this serial number.
    Done(u64, BreedingResult),
    /// The advisor's quick proofs: floors, or why there is no timetable.
    FirstProofs(Result<Floors, Vec<Cause>>),
    /// A higher floor of a score. That of the conflicts is their lower bound.
    Floor(Objective, u64),
    /// A long proof has ended, so the next can begin.
    ProofOver,
    Failed(String),
}

struct QueuedJob {
    serial: u64,
    breeding: BreedingJob,
    controls: Controls,
    elapsed: Duration,
    time_left: Option<Duration>,
}

/// The switches of the jobs that are out.
#[derive(Clone, Default)]
struct Controls {
    /// Never paused, so that a paused run still shows a first timetable.
    first_build: Control,
    work: Control,
}

/// The threads of one run, and the jobs that are out with them.
pub struct WorkerPool {
    queue: Option<Sender<QueuedJob>>,
    threads: Vec<JoinHandle<()>>,
    controls: Controls,
    is_paused: bool,
    /// Oldest first.
    out: VecDeque<(u64, Tournament, Option<BreedingResult>)>,
    next_serial: u64,
}

impl WorkerPool {
    /// Starts the job's threads. In a repeatable run they offer nothing that depends on their timing.
    pub fn start(job: &Job, messages: &Sender<ThreadMessage>) -> Self {
        let shared = Arc::new(SharedData::new(Arc::clone(&job.problem), job.published.clone(), job.objectives.clone()));
        let (queue, inbox) = unbounded();
        let is_repeatable = job.limits.is_repeatable();
        let spawn = |_| {
            let (shared, inbox, messages) = (Arc::clone(&shared), inbox.clone(), messages.clone());
            std::thread::spawn(move || {
                let _ = caught(|| work(&shared, &inbox, &messages, is_repeatable))
                    .map_err(|message| messages.send(ThreadMessage::Failed(message)));
            })
        };
        let threads = (0..job.threads.max(1)).map(spawn).collect();
        Self {
            queue: Some(queue),
            threads,
            controls: Controls::default(),
            is_paused: false,
            out: VecDeque::new(),
            next_serial: 0,
        }
    }

    /// Hands out a job. With `is_urgent`, its construction goes on during a pause.
    pub fn assign(
        &mut self,
        (breeding, tournament): (BreedingJob, Tournament),
        elapsed: Duration,
        time_left: Option<Duration>,
        is_urgent: bool,
    ) {
        let mut controls = self.controls.clone();
        if !is_urgent {
            controls.first_build = controls.work.clone();
        }
        let queued = QueuedJob { serial: self.next_serial, breeding, controls, elapsed, time_left };
        self.out.push_back((self.next_serial, tournament, None));
        self.next_serial += 1;
        // Sending fails only if every thread has failed, which each has reported.
        if let Some(queue) = &self.queue {
            let _ = queue.send(queued);
        }
    }

    /// How many jobs have not been collected.
    pub fn jobs_out(&self) -> usize {
        self.out.len()
    }

    /// Stores the result of a job, unless the job was dropped.
    pub fn store(&mut self, serial: u64, result: BreedingResult) {
        if let Some((.., slot)) = self.out.iter_mut().find(|(out, ..)| *out == serial) {
            *slot = Some(result);
        }
    }

    /// Takes a stored result: with `in_order`, only that of the oldest job.
    pub fn collect(&mut self, in_order: bool) -> Option<(BreedingResult, Tournament)> {
        let position =
            self.out.iter().position(|(.., result)| result.is_some()).filter(|&position| position == 0 || !in_order)?;
        self.out.remove(position).and_then(|(_, tournament, result)| Some((result?, tournament)))
    }

    /// Holds the work, or lets it go on.
    pub fn set_paused(&mut self, paused: bool) {
        self.is_paused = paused;
        self.controls.work.set_paused(paused);
    }

    /// Has the jobs that are out finish at once, with what they have.
    pub fn stop_jobs(&mut self) {
        let Controls { first_build, work } = std::mem::take(&mut self.controls);
        first_build.cancel();
        work.cancel();
        self.controls.work.set_paused(self.is_paused);
    }

    /// Stops the jobs that are out, and ignores their results.
    pub fn drop_jobs(&mut self) {
        self.stop_jobs();
        self.out.clear();
    }
}

impl Drop for WorkerPool {
    fn drop(&mut self) {
        self.stop_jobs();
        self.queue = None;
        self.threads.drain(..).for_each(|thread| _ = thread.join());
    }
}

fn work(shared: &SharedData, inbox: &Receiver<QueuedJob>, messages: &Sender<ThreadMessage>, is_repeatable: bool) {
    let mut worker = Worker::new(shared);
    for QueuedJob { serial, breeding, controls, elapsed, time_left } in inbox {
        let offer = |solution: &Solution| _ = messages.send(ThreadMessage::Offer(solution.clone()));
        let supervision = Supervision {
            building: &controls.first_build,
            breeding: &controls.work,
            elapsed,
            time_left,
            built: if !is_repeatable || serial == 0 { &offer } else { &|_| {} },
            offer: (!is_repeatable).then_some(&offer),
        };
        let is_stopped = controls.work.is_cancelled();
        let result = if is_stopped { Err(Vec::new()) } else { worker.breed(&breeding, supervision) };
        let _ = messages.send(ThreadMessage::Done(serial, result));
    }
}
