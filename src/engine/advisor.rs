//! Proves what it can beside the search: first in milliseconds, then at length wherever the search stalls.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use crossbeam_channel::Sender;
use rustc_hash::FxHashSet;

use super::pool::ThreadMessage;
use super::{Job, caught};
use crate::advice::{self, Cause};
use crate::model::{Listing, Objective, Problem};
use crate::search::{Control, Floors, Solution, Stopwatch};

/// A score has stalled once it has stood still for so long, and for this share of the run so far.
const STALL: (Duration, f64) = (Duration::from_millis(250), 0.15);
/// The share of a run's time in which a long proof may take a thread: for the conflicts, and for any other score.
const CONFLICT_SHARE: f64 = 0.7;
const OTHER_SHARE: f64 = 0.25;
/// A search that has settled goes on until the long proofs have ended, or have had so much time in all.
const GRACE: Duration = Duration::from_secs(1);
/// The scores that can be proven, in the order in which that is tried.
const PROVABLE: [Objective; 3] = [Objective::Conflicts, Objective::Staff, Objective::Preferences];

/// The proofs of one run. Its threads end by themselves, so a rerun never waits for them.
pub struct Advisor {
    problem: Arc<Problem>,
    messages: Sender<ThreadMessage>,
    /// Of the objectives in force that can be proven.
    scores: Vec<WatchedScore>,
    /// One at a time.
    proof: Option<LongProof>,
    /// Runs while a long proof does.
    working: Stopwatch,
}

struct WatchedScore {
    objective: Objective,
    /// Of the best timetable, and the time in the run since which it has been that.
    value: u64,
    since: Duration,
    /// The conflicts of the timetable from which its last proof began. With fewer, there is more to prove.
    tried_at: Option<u64>,
}

struct LongProof {
    objective: Objective,
    control: Control,
    is_over: Arc<AtomicBool>,
}

/// How a run stands.
pub struct Standing<'a> {
    pub best: &'a Solution,
    /// What is proven so far.
    pub floors: Floors,
    pub elapsed: Duration,
    /// Whether the search would end now.
    pub has_settled: bool,
}

impl Advisor {
    /// Begins the quick proofs.
    pub fn start(job: &Job, messages: Sender<ThreadMessage>) -> Self {
        let (problem, published) = (Arc::clone(&job.problem), job.published.clone());
        let in_force = PROVABLE.into_iter().filter(|objective| job.objectives.order().contains(objective));
        let watch = |objective| WatchedScore { objective, value: u64::MAX, since: Duration::ZERO, tried_at: None };
        let advisor = Self {
            problem: Arc::clone(&problem),
            messages,
            scores: in_force.map(watch).collect(),
            proof: None,
            working: Stopwatch::default(),
        };
        advisor.spawn(move |messages| {
            _ = messages.send(ThreadMessage::FirstProofs(first_proofs(&problem, published.as_deref())))
        });
        advisor
    }

    /// Starts, holds or ends the long proofs. Returns whether a search that has settled should wait for them.
    pub fn follow(&mut self, standing: &Standing) -> bool {
        let Standing { best, floors, elapsed, has_settled } = *standing;
        let is_open = |objective| best.scores.of(objective) > floors.of(objective);
        self.proof.take_if(|proof| proof.is_over.load(Relaxed) || !is_open(proof.objective));
        for score in self.scores.iter_mut().filter(|score| score.value != best.scores.of(score.objective)) {
            (score.value, score.since) = (best.scores.of(score.objective), elapsed);
        }
        let running = self.proof.as_ref().map(|proof| proof.objective);
        let is_untried = |score: &WatchedScore| score.tried_at != Some(best.scores.conflicts);
        let mut open = self.scores.iter_mut().filter(|score| is_open(score.objective));
        if let Some(score) = open.find(|score| is_untried(score) || running == Some(score.objective))
            && is_untried(score)
            && (has_settled || elapsed - score.since >= STALL.0.max(elapsed.mul_f64(STALL.1)))
        {
            score.tried_at = Some(best.scores.conflicts);
            let objective = score.objective;
            self.proof = Some(self.begin(objective, best));
        }
        let is_of_conflicts = self.proof.as_ref().is_some_and(|proof| proof.objective == Objective::Conflicts);
        let allowance = elapsed.mul_f64(if is_of_conflicts { CONFLICT_SHARE } else { OTHER_SHARE });
        self.set_paused(!has_settled && self.working.elapsed() > allowance);
        self.proof.is_some() && self.working.elapsed() < GRACE
    }

    /// Holds the long proof, or lets it go on.
    pub fn set_paused(&mut self, paused: bool) {
        self.proof.iter().for_each(|proof| proof.control.set_paused(paused));
        self.working.set_running(self.proof.is_some() && !paused);
    }

    fn begin(&self, objective: Objective, best: &Solution) -> LongProof {
        let proof = LongProof { objective, control: Control::default(), is_over: Arc::default() };
        let (problem, timetable) = (Arc::clone(&self.problem), Arc::clone(&best.timetable));
        let (control, is_over) = (proof.control.clone(), Arc::clone(&proof.is_over));
        self.spawn(move |messages| {
            let report = &mut |floor| _ = messages.send(ThreadMessage::Floor(objective, floor));
            advice::raise_floor(&problem, objective, &timetable, &control, report);
            is_over.store(true, Relaxed);
            _ = messages.send(ThreadMessage::ProofOver);
        });
        proof
    }

    fn spawn(&self, work: impl FnOnce(&Sender<ThreadMessage>) + Send + 'static) {
        let messages = self.messages.clone();
        std::thread::spawn(move || {
            caught(|| work(&messages)).map_err(|message| _ = messages.send(ThreadMessage::Failed(message)))
        });
    }
}

impl Drop for LongProof {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

fn first_proofs(problem: &Problem, published: Option<&Listing>) -> Result<Floors, Vec<Cause>> {
    let causes = advice::impossibilities(problem);
    if !causes.is_empty() {
        return Err(causes);
    }
    Ok(Floors {
        conflicts: advice::quick_bound(problem),
        staff_minutes: advice::staff_floor(problem),
        preferences: advice::preferences_floor(problem),
        is_all_published: published.is_some_and(|listing| has_every_seat(problem, listing)),
    })
}

fn has_every_seat(problem: &Problem, listing: &Listing) -> bool {
    let timetable = listing.resolve(problem);
    problem.event_indices().all(|event| {
        let seated: FxHashSet<_> = timetable.sections_of(event).iter().flat_map(|section| &section.students).collect();
        problem.events[event].students.iter().all(|student| seated.contains(student))
    })
}
