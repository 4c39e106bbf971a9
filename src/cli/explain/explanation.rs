//! Finds out all that `explain` tells, each part within its share of the time limit.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::advice::{self, Cause, Suggestion};
use crate::cli::outcome::Failure;
use crate::cli::solve::run;
use crate::cli::verdict::Checked;
use crate::engine::{Ending, Job};
use crate::model::{Listing, Objective, Problem, Timetable};
use crate::search::Control;

/// When each part of the work ends.
#[derive(Clone, Copy)]
pub struct Deadlines {
    pub search: Instant,
    pub bounds: Instant,
    pub all: Instant,
}

impl Deadlines {
    /// For a command that `started` then, and may take `limit`.
    pub fn new(started: Instant, limit: Duration) -> Self {
        let [search, bounds, all] = [0.3, 0.6, 0.9].map(|share| started + limit.mul_f64(share));
        Self { search, bounds, all }
    }
}

/// What is known of a problem, and of a timetable of it.
pub struct Explanation {
    pub problem: Arc<Problem>,
    /// The timetable that is explained: the given one, or else the one that was found.
    pub subject: Option<Checked>,
    /// Whether the given timetable is valid, but has starts between two quanta. Causes are then those of the best found.
    pub is_off_grid: bool,
    /// The valid timetable on the grid with the fewest conflicts, given or found, and their number.
    best: Option<(Arc<Timetable>, u64)>,
    pub is_impossible: bool,
    pub bound: u64,
    pub staff_floor: u64,
    /// The floors of staff minutes and preferences, for timetables with no more conflicts than a given valid one.
    pub raised_floors: Vec<(Objective, u64)>,
    /// Of the subject's conflicts, or of there being no timetable.
    pub causes: Vec<Cause>,
}

impl Explanation {
    /// Searches as `job` says unless `given` is plainly optimal, raises the bounds, and finds the causes.
    pub fn find(mut job: Job, given: Option<&Listing>, deadlines: Deadlines) -> Result<Self, Failure> {
        let problem = Arc::clone(&job.problem);
        let subject = given.map(|listing| Checked::new(&problem, listing, None));
        let valid = given.zip(subject.as_ref()).filter(|(_, checked)| checked.verdict.valid);
        let is_off_grid =
            valid.is_some_and(|(listing, _)| listing.meetings.iter().any(|it| it.place(&problem).is_none()));
        let is_possible = valid.is_some();
        let valid = (valid.filter(|_| !is_off_grid))
            .map(|(listing, checked)| (Arc::new(listing.resolve(&problem)), checked.verdict.conflicts));
        let quick = reported_by(deadlines.all, &problem, move |problem, _, report| {
            let causes = if is_possible { Vec::new() } else { advice::impossibilities(problem) };
            report((causes, advice::quick_bound(problem), advice::staff_floor(problem)));
        });
        let (causes, bound, staff_floor) = quick.into_iter().next().unwrap_or_default();
        let (best, is_impossible, raised_floors) = (valid.clone(), !causes.is_empty(), Vec::new());
        let mut found =
            Self { problem, subject, is_off_grid, best, is_impossible, bound, staff_floor, raised_floors, causes };
        if !is_impossible && found.fewest() != Some(bound) {
            (job.limits.target, job.limits.deadline) = (Some(bound), Some(deadlines.search));
            found.search(job)?;
            found.raise_bound(deadlines.bounds);
        }
        if let Some((timetable, _)) = valid.clone() {
            found.raised_floors = reported_by(deadlines.bounds, &found.problem, move |problem, control, report| {
                let preferences = problem.has_preferences().then_some(Objective::Preferences);
                for objective in preferences.into_iter().chain([Objective::Staff]) {
                    advice::raise_floor(problem, objective, &timetable, control, &mut |floor| {
                        report((objective, floor))
                    });
                }
            });
        }
        if let Some((timetable, _)) = if given.is_some() && !is_off_grid { valid } else { found.best.clone() } {
            let problem = &found.problem;
            found.subject.get_or_insert_with(|| Checked::new(problem, &Listing::of(problem, &timetable), None));
            found.causes = found.causes_of(timetable, deadlines.all);
            found.bound = found.bound.max(advice::proven_conflicts(&found.causes));
        }
        Ok(found)
    }

    /// The fewest conflicts of a valid timetable, given or found.
    pub fn fewest(&self) -> Option<u64> {
        self.best.as_ref().map(|&(_, conflicts)| conflicts).into_iter().chain(self.conflicts()).min()
    }

    /// Whether there is a subject that meets every hard rule.
    pub fn is_valid(&self) -> bool {
        self.conflicts().is_some()
    }

    /// The subject's conflicts, if it is valid.
    pub fn conflicts(&self) -> Option<u64> {
        self.subject.as_ref().filter(|checked| checked.verdict.valid).map(|checked| checked.verdict.conflicts)
    }

    /// The highest of the raised floors of `objective`.
    pub fn raised_floor(&self, objective: Objective) -> Option<u64> {
        self.raised_floors.iter().filter(|(own, _)| *own == objective).map(|&(_, floor)| floor).max()
    }

    /// The ways to better the best timetable that are found by `deadline`, the best first.
    pub fn ways_out(&self, deadline: Instant) -> Vec<Suggestion> {
        let (best, causes) = match self.best.clone() {
            Some((best, fewest)) if Some(fewest) != self.conflicts() && !self.is_off_grid => {
                (Some(Arc::clone(&best)), self.causes_of(best, deadline))
            }
            best => (best.map(|(timetable, _)| timetable), self.causes.clone()),
        };
        let mut found = reported_by(deadline, &self.problem, move |problem, control, report| {
            advice::suggest(problem, best.as_deref(), &causes, control, report);
        });
        found.sort_by_key(Suggestion::rank);
        found
    }

    fn causes_of(&self, timetable: Arc<Timetable>, deadline: Instant) -> Vec<Cause> {
        let bound = self.bound;
        reported_by(deadline, &self.problem, move |problem, _, report| {
            advice::conflict_causes(problem, &timetable, bound).into_iter().for_each(report);
        })
    }

    fn search(&mut self, job: Job) -> Result<(), Failure> {
        let reserve = job.limits.deadline.map_or(Duration::ZERO, |it| it.saturating_duration_since(Instant::now()) / 8);
        let run = run::search(job, reserve.min(Duration::from_millis(200)), |_| {})?;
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
        if let Some((best, _)) = self.best.clone().filter(|_| self.fewest() > Some(self.bound)) {
            let bounds = reported_by(deadline, &self.problem, move |problem, control, report| {
                advice::raise_floor(problem, Objective::Conflicts, &best, control, report);
            });
            self.bound = bounds.into_iter().fold(self.bound, u64::max);
        }
    }
}

/// What `work` reports until it ends or `deadline` comes. It runs on a thread that is then called off, not awaited.
fn reported_by<T: Send + 'static>(
    deadline: Instant,
    problem: &Arc<Problem>,
    work: impl FnOnce(&Arc<Problem>, &Control, &mut dyn FnMut(T)) + Send + 'static,
) -> Vec<T> {
    let (control, (sender, receiver)) = (Control::default(), crossbeam_channel::unbounded());
    let (problem, theirs) = (Arc::clone(problem), control.clone());
    std::thread::spawn(move || work(&problem, &theirs, &mut |found| _ = sender.send(found)));
    let found = std::iter::from_fn(|| receiver.recv_deadline(deadline).ok()).collect();
    control.cancel();
    found
}
