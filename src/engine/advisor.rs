//! Proves what it can beside the search: first in milliseconds, then at length if the search stalls.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crossbeam_channel::Sender;
use rustc_hash::FxHashSet;

use super::pool::ThreadMessage;
use super::{Job, caught};
use crate::advice::{self, Cause};
use crate::model::{Listing, Problem};
use crate::search::{Control, Floors};

/// The proofs of one run. Its threads end by themselves, so a rerun never waits for them.
pub struct Advisor {
    problem: Arc<Problem>,
    messages: Sender<ThreadMessage>,
    control: Control,
    fewest_conflicts: Arc<AtomicU64>,
    is_raising: bool,
}

impl Advisor {
    /// Begins the quick proofs.
    pub fn start(job: &Job, messages: Sender<ThreadMessage>) -> Self {
        let (problem, published) = (Arc::clone(&job.problem), job.published.clone());
        let advisor = Self {
            problem: Arc::clone(&problem),
            messages,
            control: Control::default(),
            fewest_conflicts: Arc::new(u64::MAX.into()),
            is_raising: false,
        };
        advisor.spawn(move |messages| {
            _ = messages.send(ThreadMessage::FirstProofs(first_proofs(&problem, published.as_deref())))
        });
        advisor
    }

    /// Seeks a higher bound on conflicts, up to the `fewest` found. Later calls only update that.
    pub fn raise_bound(&mut self, fewest: u64) {
        self.fewest_conflicts.store(fewest, Relaxed);
        if !std::mem::replace(&mut self.is_raising, true) {
            let (problem, control, fewest) =
                (Arc::clone(&self.problem), self.control.clone(), Arc::clone(&self.fewest_conflicts));
            self.spawn(move |messages| {
                advice::raise_bound(&problem, &|| fewest.load(Relaxed), &control, &mut |bound| {
                    _ = messages.send(ThreadMessage::Bound(bound))
                });
            });
        }
    }

    /// Holds the long proof, or lets it go on.
    pub fn set_paused(&self, paused: bool) {
        self.control.set_paused(paused);
    }

    fn spawn(&self, work: impl FnOnce(&Sender<ThreadMessage>) + Send + 'static) {
        let messages = self.messages.clone();
        std::thread::spawn(move || {
            caught(|| work(&messages)).map_err(|message| _ = messages.send(ThreadMessage::Failed(message)))
        });
    }
}

impl Drop for Advisor {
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
        preferences: 0,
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
