//! Every change to the work goes through here: it is checked, made undoable, and handed to the search.

use std::sync::Arc;
use std::time::Instant;

use super::{Board, Deed, Direction, Outcome, RunBest, Version, Work};
use crate::engine::{Command, Start};
use crate::model::{Listing, Objectives, Problem, Spec, Timetable};
use crate::rules;
use crate::search::{Params, Solution};

const MOST_RUNS: usize = 50;

/// Something that the coordinator does to the rules, and perhaps to the timetable.
#[derive(Clone, Debug)]
pub struct Change {
    pub deed: Deed,
    /// What was done, as a sentence.
    pub label: String,
    pub spec: Spec,
    /// The timetable to go on from, if not the one on screen.
    pub listing: Option<Arc<Listing>>,
}

impl Change {
    /// A change of the rules to `spec`.
    pub fn new(deed: Deed, label: String, spec: Spec) -> Self {
        Self { deed, label, spec, listing: None }
    }

    /// The same, going on from `timetable`.
    pub fn with_timetable(self, problem: &Problem, timetable: &Timetable) -> Self {
        Self { listing: Some(Arc::new(Listing::of(problem, timetable))), ..self }
    }
}

impl Work {
    /// The work as it stands.
    pub fn version(&self) -> Version {
        Version {
            spec: self.spec().clone(),
            listing: Arc::new(self.board.listing()),
            published: self.job.published.clone(),
        }
    }

    /// Makes a change. An edit of the rules alone goes on from the whole population, anything else from one timetable.
    pub fn apply(&mut self, Change { deed, label, spec, listing }: Change) -> Outcome {
        let before = self.version();
        let keep_population = deed == Deed::Edit && listing.is_none() && self.is_current();
        let listing = listing.unwrap_or_else(|| Arc::clone(&before.listing));
        let after = Version { spec, listing, published: before.published.clone() };
        if after == before {
            return Ok("Nothing has changed".to_owned());
        }
        self.adopt(after, deed, &label, keep_population)?;
        self.history.record(label.clone(), before);
        Ok(label)
    }

    /// Goes over to `version`, undoably.
    pub fn replace(&mut self, version: Version, deed: Deed, label: String) -> Outcome {
        let before = self.version();
        self.adopt(version, deed, &label, false)?;
        self.history.record(label.clone(), before);
        Ok(label)
    }

    /// Undoes or redoes one step.
    pub fn travel(&mut self, direction: Direction) -> Outcome {
        let (verb, done, back) = match direction {
            Direction::Back => ("undo", "Undone", Direction::Forward),
            Direction::Forward => ("redo", "Redone", Direction::Back),
        };
        let step = self.history.travel(direction, self.version()).ok_or(format!("Nothing to {verb}"))?;
        let label = format!("{done}: {}", step.label);
        self.adopt(step.version.clone(), Deed::Undo, &label, false).inspect_err(|_| {
            self.history.travel(back, step.version);
        })?;
        Ok(label)
    }

    /// Makes the timetable on screen the one that changes are counted from.
    pub fn publish(&mut self) -> Outcome {
        self.require_current()?;
        let version = self.version();
        let version = Version { published: Some(Arc::clone(&version.listing)), ..version };
        self.replace(version, Deed::Edit, "Published this timetable: changes now count from it".to_owned())
    }

    /// Brings back a run's best timetable with its rules. The search pauses, or it would soon be gone again.
    pub fn restore(&mut self, best: RunBest) -> Outcome {
        let rules = if best.version.spec == *self.spec() { "" } else { " with its rules" };
        let version = Version { published: self.job.published.clone(), ..best.version };
        self.run.pause();
        self.replace(version, Deed::Undo, format!("Restored run {}{rules}", best.number))
    }

    /// Begins a new run under the same rules, with new random numbers. Returns what it is called.
    pub fn rerun(&mut self, from_scratch: bool) -> &'static str {
        let (label, start) = match (from_scratch, self.is_current()) {
            (true, _) => ("Rerun from scratch", Start::Scratch),
            (false, true) => ("Rerun from the current population", Start::Population),
            (false, false) => {
                ("Rerun from the last timetable", start_from(self.board.listing().resolve(self.problem())))
            }
        };
        self.keep_best();
        self.job.seed = self.job.seed.wrapping_add(1);
        self.begin_run(start, Deed::Rerun, label);
        label
    }

    /// Changes the algorithm and its parameters, in the same run.
    pub fn tune(&mut self, params: Params) {
        if params != self.job.params {
            self.job.params = params;
            self.trace.mark(Deed::Tune);
            self.run.orders.push(Command::Tune(params));
        }
    }

    /// Changes which objectives count, and in what order.
    pub fn set_objectives(&mut self, objectives: Objectives) -> String {
        let label = format!("Objectives: {}", objectives.to_string().replace(',', ", "));
        if objectives != self.job.objectives {
            self.keep_best();
            self.job.objectives = objectives;
            self.begin_run(Start::Population, Deed::Tune, &label);
        }
        label
    }

    /// The best of each run, the current one last.
    pub fn bests(&self) -> Vec<RunBest> {
        self.earlier_bests.iter().cloned().chain(self.best_of_this_run()).collect()
    }

    fn best_of_this_run(&self) -> Option<RunBest> {
        let scores = self.board.scores.filter(|_| self.is_current())?;
        Some(RunBest { number: self.run.number + 1, label: self.run.label.clone(), scores, version: self.version() })
    }

    fn keep_best(&mut self) {
        self.earlier_bests.extend(self.best_of_this_run());
        if self.earlier_bests.len() > MOST_RUNS {
            self.earlier_bests.remove(0);
        }
    }

    /// Shows the version's timetable at once if it is valid. If not, the last good one stays until it is repaired.
    fn adopt(&mut self, version: Version, deed: Deed, label: &str, keep_population: bool) -> Result<(), String> {
        let tables = Arc::clone(&self.file.problem().tables);
        if let Some(fault) = version.spec.faults(&tables).first() {
            return Err(fault.to_string());
        }
        self.keep_best();
        let only_pins_differ = Arc::ptr_eq(&tables, &self.problem().tables)
            && Spec { pins: self.spec().pins.clone(), ..version.spec.clone() } == *self.spec();
        let scores_hold = only_pins_differ && self.is_current() && version.published == self.job.published;
        if !only_pins_differ {
            self.set_problem(Problem::build(version.spec, tables));
        } else if version.spec.pins != self.spec().pins {
            self.set_problem(self.problem().with_pins(version.spec.pins));
        }
        self.job.published = version.published;
        let (problem, timetable) = (Arc::clone(self.problem()), version.listing.resolve(self.problem()));
        let start = if keep_population { Start::Population } else { start_from(timetable.clone()) };
        self.begin_run(start, deed, label);
        if rules::violations(&problem, &timetable).is_empty() {
            let known = self.board.scores.filter(|_| scores_hold && timetable == *self.board.timetable);
            let scores = known.unwrap_or_else(|| rules::scores(&problem, &timetable, self.job.published.as_deref()));
            self.show(Solution { timetable: Arc::new(timetable), scores });
        } else if self.board.scores.is_none() {
            self.board = Arc::new(Board::bare(problem));
        }
        Ok(())
    }

    fn set_problem(&mut self, problem: Problem) {
        (self.job.problem, self.run.bound) = (Arc::new(problem), 0);
        self.renew_advice();
    }

    fn begin_run(&mut self, start: Start, deed: Deed, label: &str) {
        self.job.limits.deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        self.run.orders.push(Command::Rerun(Box::new(self.job.clone()), start));
        self.run.number += 1;
        label.clone_into(&mut self.run.label);
        (self.run.progress, self.run.ending, self.waiting) = (None, None, None);
        self.trace.mark(deed);
        self.trace.next_run();
    }
}

fn start_from(draft: Timetable) -> Start {
    if draft.sections().is_empty() { Start::Scratch } else { Start::Timetable(Arc::new(draft)) }
}
