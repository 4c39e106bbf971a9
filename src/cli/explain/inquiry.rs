//! Finds out all that `explain` tells.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::advice::{self, Cause, Suggestion};
use crate::cli::outcome::Failure;
use crate::cli::solve::run;
use crate::cli::verdict::Checked;
use crate::engine::{Ending, Job};
use crate::model::{Listing, Problem, Timetable};
use crate::search::Control;

/// What is known of a problem, and of a timetable of it.
pub struct Inquiry {
    pub problem: Arc<Problem>,
    /// The timetable that is explained: the given one, or else the one that was found.
    pub subject: Option<Checked>,
    /// The valid timetable with the fewest conflicts, given or found, and their number.
    best: Option<(Arc<Timetable>, u64)>,
    pub is_impossible: bool,
    pub bound: u64,
    /// Of the subject's conflicts, or of there being no timetable.
    pub causes: Vec<Cause>,
}

impl Inquiry {
    /// Searches as `job` says unless `given` is plainly optimal, and raises the bound until `proofs_end`.
    pub fn hold(mut job: Job, given: Option<&Listing>, proofs_end: Instant) -> Result<Self, Failure> {
        let problem = Arc::clone(&job.problem);
        let subject = given.map(|listing| Checked::new(&problem, listing, None));
        let valid = given.zip(subject.as_ref()).filter(|(_, checked)| checked.verdict.valid);
        let valid = valid.map(|(listing, checked)| (Arc::new(listing.resolve(&problem)), checked.verdict.conflicts));
        let causes = if valid.is_some() { Vec::new() } else { advice::impossibilities(&problem) };
        let (is_impossible, bound) = (!causes.is_empty(), advice::quick_bound(&problem));
        let mut inquiry = Self { problem, subject, best: valid.clone(), is_impossible, bound, causes };
        if !is_impossible && inquiry.fewest() != Some(bound) {
            job.limits.target = Some(bound);
            inquiry.search(job)?;
            inquiry.raise_bound(proofs_end);
        }
        let explained = if given.is_some() { valid } else { inquiry.best.clone() };
        if let Some((timetable, _)) = explained {
            let problem = &inquiry.problem;
            inquiry.causes = advice::conflict_causes(problem, &timetable, inquiry.bound);
            inquiry.subject.get_or_insert_with(|| Checked::new(problem, &Listing::of(problem, &timetable), None));
            inquiry.bound =
                inquiry.bound.max(inquiry.causes.iter().filter(|it| it.proven).map(|it| it.conflicts).sum());
        }
        Ok(inquiry)
    }

    /// The fewest conflicts of a valid timetable, given or found.
    pub fn fewest(&self) -> Option<u64> {
        self.best.as_ref().map(|&(_, conflicts)| conflicts)
    }

    /// Whether there is a subject that meets every hard rule.
    pub fn is_valid(&self) -> bool {
        self.conflicts().is_some()
    }

    /// The subject's conflicts, if it is valid.
    pub fn conflicts(&self) -> Option<u64> {
        self.subject.as_ref().filter(|checked| checked.verdict.valid).map(|checked| checked.verdict.conflicts)
    }

    /// The ways to better the best timetable that are found by `deadline`, the best first.
    pub fn ways_out(&self, deadline: Instant) -> Vec<Suggestion> {
        let best = self.best.as_ref().map(|(timetable, _)| &**timetable);
        let causes = match best {
            Some(best) if self.fewest() != self.conflicts() => advice::conflict_causes(&self.problem, best, self.bound),
            _ => self.causes.clone(),
        };
        let mut found = Vec::new();
        until(deadline, |control| advice::suggest(&self.problem, best, &causes, control, &mut |way| found.push(way)));
        found.sort_by_key(Suggestion::rank);
        found
    }

    fn search(&mut self, job: Job) -> Result<(), Failure> {
        let run = run::search(job, Duration::from_millis(200), |_| {})?;
        let found = run.best.map(|best| (best.timetable, best.scores.conflicts));
        self.best = self.best.take().into_iter().chain(found).min_by_key(|&(_, conflicts)| conflicts);
        self.bound = self.bound.max(run.bound);
        match run.ending {
            Ending::Failed(message) => return Err(format!("the search failed: {message}").into()),
            Ending::Stuck(blockers) if self.best.is_none() => {
                self.causes = advice::blocker_causes(&self.problem, &blockers)
            }
            _ => {}
        }
        Ok(())
    }

    fn raise_bound(&mut self, deadline: Instant) {
        if let Some(fewest) = self.fewest().filter(|&fewest| fewest > self.bound) {
            let mut report = |bound: u64| self.bound = bound.max(self.bound);
            until(deadline, |control| advice::raise_bound(&self.problem, &|| fewest, control, &mut report));
        }
    }
}

/// Does `work`, and calls it off at `deadline`.
fn until(deadline: Instant, work: impl FnOnce(&Control)) {
    let (control, (working, finished)) = (Control::default(), crossbeam_channel::bounded::<()>(0));
    let alarm = control.clone();
    std::thread::spawn(move || {
        let _ = finished.recv_deadline(deadline);
        alarm.cancel();
    });
    work(&control);
    drop(working);
}
