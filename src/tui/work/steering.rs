//! Every change to the work goes through here: it is checked, made undoable, and handed to the search.

use std::sync::Arc;
use std::time::Instant;

use super::{
    ChangeKind, IncomingTimetable, Notice, Protection, RunBest, ShownTimetable, UndoDirection, Work, WorkVersion,
};
use crate::engine::{Command, Start};
use crate::files::AddedRows;
use crate::model::{Listing, Objectives, Problem, Spec, Timetable};
use crate::rules;
use crate::search::{Params, Solution};

const MOST_RUNS: usize = 50;

/// Something that the coordinator does to the rules, and perhaps to the timetable.
#[derive(Clone, Debug)]
pub struct WorkChange {
    pub kind: ChangeKind,
    /// What was done, as a sentence.
    pub label: String,
    pub spec: Spec,
    /// The timetable to go on from, if not the one on screen.
    pub listing: Option<Arc<Listing>>,
    /// The added rows, if they change.
    pub added: Option<AddedRows>,
}

impl WorkChange {
    /// A change of the rules to `spec`.
    pub fn new(kind: ChangeKind, label: String, spec: Spec) -> Self {
        Self { kind, label, spec, listing: None, added: None }
    }

    /// The same, going on from `timetable`.
    pub fn with_timetable(self, problem: &Problem, timetable: &Timetable) -> Self {
        Self { listing: Some(Arc::new(Listing::of(problem, timetable))), ..self }
    }
}

impl Work {
    /// The work as it stands.
    pub fn version(&self) -> WorkVersion {
        WorkVersion {
            spec: self.spec().clone(),
            added: Arc::clone(&self.added),
            listing: self.shown.listing(),
            published: self.job.published.clone(),
        }
    }

    /// Makes a change. An edit of the rules alone goes on from the whole population, anything else from one timetable.
    pub fn apply(&mut self, WorkChange { kind, label, spec, listing, added }: WorkChange) -> Notice {
        let before = self.version();
        let keep_population = kind == ChangeKind::Edit && listing.is_none() && added.is_none() && self.is_current();
        let added = added.map_or_else(|| Arc::clone(&self.added), Arc::new);
        let listing = listing.unwrap_or_else(|| Arc::clone(&before.listing));
        let after = WorkVersion { spec, added, listing, published: before.published.clone() };
        if after == before {
            return Ok("Nothing has changed".to_owned());
        }
        self.adopt(after, kind, &label, keep_population)?;
        self.history.record(label.clone(), before);
        Ok(label)
    }

    /// Goes over to `version`, undoably.
    pub fn replace(&mut self, version: WorkVersion, kind: ChangeKind, label: String) -> Notice {
        let before = self.version();
        self.adopt(version, kind, &label, false)?;
        self.history.record(label.clone(), before);
        Ok(label)
    }

    /// Undoes or redoes one step.
    pub fn travel(&mut self, direction: UndoDirection) -> Notice {
        let (verb, done, back) = match direction {
            UndoDirection::Back => ("undo", "Undone", UndoDirection::Forward),
            UndoDirection::Forward => ("redo", "Redone", UndoDirection::Back),
        };
        let step = self.history.travel(direction, self.version()).ok_or(format!("Nothing to {verb}"))?;
        let label = format!("{done}: {}", step.label);
        self.adopt(step.version.clone(), ChangeKind::Undo, &label, false).inspect_err(|_| {
            self.history.travel(back, step.version);
        })?;
        Ok(label)
    }

    /// Makes the timetable on screen the one that changes are counted from.
    pub fn publish(&mut self) -> Notice {
        self.require_current()?;
        self.saved.protection = Protection::Waived;
        let version = self.version();
        let version = WorkVersion { published: Some(Arc::clone(&version.listing)), ..version };
        self.replace(version, ChangeKind::Edit, "Published this timetable: changes now count from it".to_owned())
    }

    /// Brings back a run's best timetable with its rules. The search pauses, or it would soon be gone again.
    pub fn restore(&mut self, best: RunBest) -> Notice {
        let rules = if best.version.spec == *self.spec() { "" } else { " with its rules" };
        let version = WorkVersion { published: self.job.published.clone(), ..best.version };
        self.run.pause();
        self.replace(version, ChangeKind::Undo, format!("Restored run {}{rules}", best.number))
    }

    /// Begins a new run under the same rules, with new random numbers. Returns what it is called.
    pub fn rerun(&mut self, from_scratch: bool) -> &'static str {
        let (label, start) = match (from_scratch, self.is_current()) {
            (true, _) => ("Rerun from scratch", Start::Scratch),
            (false, true) => ("Rerun from the current population", self.warm_start()),
            (false, false) => {
                ("Rerun from the last timetable", start_from(self.shown.listing().resolve(self.problem())))
            }
        };
        self.keep_best();
        self.job.seed = self.job.seed.wrapping_add(1);
        self.begin_run(start, ChangeKind::Rerun, label);
        label
    }

    /// Changes the algorithm and its parameters, in the same run.
    pub fn tune(&mut self, params: Params) {
        if params != self.job.params {
            self.job.params = params;
            self.samples.mark(ChangeKind::Tune);
            self.run.commands.push(Command::Tune(params));
        }
    }

    /// Changes which objectives count, and in what order.
    pub fn set_objectives(&mut self, objectives: Objectives) -> String {
        let label = format!("Objectives: {}", objectives.to_string().replace(',', ", "));
        if objectives != self.job.objectives {
            self.keep_best();
            self.job.objectives = objectives;
            self.begin_run(self.warm_start(), ChangeKind::Tune, &label);
        }
        label
    }

    /// The best of each run, the current one last.
    pub fn bests(&self) -> Vec<RunBest> {
        self.earlier_runs.iter().cloned().chain(self.best_of_this_run()).collect()
    }

    fn best_of_this_run(&self) -> Option<RunBest> {
        let scores = self.shown.scores.filter(|_| self.is_current())?;
        let (number, label, params) = (self.run.number + 1, self.run.label.clone(), self.job.params);
        let elapsed = self.run.progress.map(|progress| progress.elapsed).unwrap_or_default();
        Some(RunBest { number, label, scores, version: self.version(), params, elapsed })
    }

    fn keep_best(&mut self) {
        self.earlier_runs.extend(self.best_of_this_run());
        if self.earlier_runs.len() > MOST_RUNS {
            self.earlier_runs.remove(0);
        }
    }

    /// Shows the version's timetable at once if it is valid. If not, the last good one stays until it is repaired.
    fn adopt(
        &mut self,
        version: WorkVersion,
        kind: ChangeKind,
        label: &str,
        keep_population: bool,
    ) -> Result<(), String> {
        let WorkVersion { spec, added, listing, published } = version;
        let loaded = Arc::clone(&self.file.problem().tables);
        let same_tables = Arc::ptr_eq(&loaded, &self.loaded_tables) && added == self.added;
        let tables = if same_tables { Arc::clone(&self.problem().tables) } else { added.added_to(&loaded) };
        let only_pins_differ = same_tables && Spec { pins: self.spec().pins.clone(), ..spec.clone() } == *self.spec();
        if let Some(fault) = spec.faults(&tables).first() {
            return Err(fault.to_string());
        }
        self.keep_best();
        let kept = if let Protection::Keep(kept) = &self.saved.protection { Some(Arc::clone(kept)) } else { None };
        let (published, warm_start) = (published.or(kept), self.warm_start());
        // Then the scores and the conflicts stay as they are, which makes a pin quick.
        let is_same_timetable =
            only_pins_differ && self.is_current() && published == self.job.published && listing == self.shown.listing();
        (self.loaded_tables, self.added, self.job.published) = (loaded, added, published);
        if !only_pins_differ {
            self.set_problem(Problem::build(spec, tables));
        } else if spec.pins != self.spec().pins {
            self.set_problem(self.problem().with_pins(spec.pins));
        }
        let (problem, timetable) = (Arc::clone(self.problem()), listing.resolve(self.problem()));
        self.begin_run(if keep_population { warm_start } else { start_from(timetable.clone()) }, kind, label);
        if !rules::violations(&problem, &timetable).is_empty() {
            if self.shown.scores.is_none() {
                self.shown = Arc::new(ShownTimetable::bare(problem));
            }
        } else if is_same_timetable {
            Arc::make_mut(&mut self.shown).problem = problem;
        } else {
            let scores = rules::scores(&problem, &timetable, self.job.published.as_deref());
            let solution = Solution { timetable: Arc::new(timetable), scores };
            self.shown = Arc::new(ShownTimetable::new(problem, solution, self.baseline().as_deref()));
        }
        Ok(())
    }

    /// The whole population, unless the search may have gone past a saved timetable that is held on screen.
    fn warm_start(&self) -> Start {
        if self.run.keeps_saved { Start::Timetable(Arc::clone(&self.shown.timetable)) } else { Start::Population }
    }

    fn set_problem(&mut self, problem: Problem) {
        (self.job.problem, self.run.bound) = (Arc::new(problem), 0);
        self.renew_advice();
    }

    fn begin_run(&mut self, start: Start, kind: ChangeKind, label: &str) {
        self.job.limits.deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        self.run.commands.push(Command::Rerun(Box::new(self.job.clone()), start));
        self.run.number += 1;
        label.clone_into(&mut self.run.label);
        (self.run.progress, self.run.best, self.run.ending, self.run.keeps_saved) = (None, None, None, false);
        (self.run.floors, self.incoming) = (Default::default(), IncomingTimetable::default());
        if self.run.paused_by_save {
            self.run.resume();
        }
        self.samples.mark(kind);
        self.samples.next_run();
    }
}

fn start_from(draft: Timetable) -> Start {
    if draft.sections().is_empty() { Start::Scratch } else { Start::Timetable(Arc::new(draft)) }
}
