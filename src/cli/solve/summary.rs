//! What `solve` prints at its end.

use std::num::NonZero;
use std::path::Path;
use std::time::Duration;

use serde::Serialize;
use serde_json::Value;

use super::destination::Destination;
use super::run::Run;
use crate::advice::{Cause, Suggestion};
use crate::cli::causes::{self, CauseJson, CauseLists};
use crate::cli::outcome::Failure;
use crate::cli::output::{self, Page};
use crate::cli::verdict::{Checked, Proofs};
use crate::engine::{Ending, Job};
use crate::model::words::count;
use crate::rules;

/// The result of `solve`.
pub struct Summary<'a> {
    pub job: &'a Job,
    pub run: Run,
    /// `None` if no timetable was found.
    pub checked: Option<Checked>,
    pub proofs: Proofs,
    pub causes: Vec<Cause>,
    pub ways_out: Vec<Suggestion>,
    pub elapsed: Duration,
}

/// The keys of `solve --json`.
#[derive(Serialize)]
struct Json<'a, Scores> {
    #[serde(flatten)]
    scores: Scores,
    seed: u64,
    generations: u64,
    children: u64,
    seconds: f64,
    lower_bound: u64,
    proven_optimal: bool,
    staff_bound: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    preferences_bound: Option<u64>,
    impossible: bool,
    causes: Vec<CauseJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    standing_warnings: Option<NonZero<usize>>,
}

impl Summary<'_> {
    /// Prints one object, which has the same keys with or without a timetable.
    pub fn print_json(&self) -> Result<(), Failure> {
        if let Some(checked) = &self.checked {
            return output::print_json(&self.json(checked));
        }
        let mut scores = serde_json::to_value(Checked::blank(&self.job.problem, self.job.published.is_some()))?;
        let values = scores.as_object_mut().into_iter().flat_map(|scores| scores.values_mut());
        values.filter(|value| value.is_number() || value.is_object()).for_each(|score| *score = Value::Null);
        output::print_json(&self.json(scores))
    }

    fn json<Scores>(&self, scores: Scores) -> Json<'_, Scores> {
        let Self { job, run, checked, causes, elapsed, .. } = self;
        Json {
            scores,
            seed: job.seed,
            generations: run.generations,
            children: run.children,
            seconds: elapsed.as_millis() as f64 / 1000.0,
            lower_bound: run.bound,
            proven_optimal: checked.as_ref().is_some_and(|it| it.verdict.valid && it.verdict.conflicts == run.bound),
            staff_bound: self.proofs.staff_minutes,
            preferences_bound: job.problem.has_preferences().then_some(self.proofs.preferences),
            impossible: matches!(run.ending, Ending::Impossible(_)),
            causes: causes::to_json(&job.problem, causes),
            standing_warnings: NonZero::new(self.proofs.omissions),
        }
    }

    /// The summary in words, for the problem file at `problem`.
    pub fn page(&self, problem: &Path, Destination { timetable: out, moves }: &Destination) -> Page {
        let mut page = Page::default();
        match &self.checked {
            Some(checked) if checked.verdict.valid => {
                let also =
                    moves.as_ref().map_or(String::new(), |path| format!(", and who moved to {}", path.display()));
                page.line(format_args!("Wrote a valid timetable to {}{also}.", out.display()));
                self.add_result(&mut page, checked);
                if checked.verdict.conflicts > 0 {
                    Self::point_to_explain(&mut page, format!("{} {}", problem.display(), out.display()));
                }
            }
            Some(checked) => {
                page.line("Nothing was written: the timetable breaks hard rules, which is a fault of Labweave's.");
                checked.add_violations(&mut page);
            }
            None => {
                self.add_failure(&mut page);
                CauseLists::brief(&self.ways_out).add_remaining_ways_out(&mut page);
                Self::point_to_explain(&mut page, problem.display().to_string());
            }
        }
        page
    }

    fn add_result(&self, page: &mut Page, checked: &Checked) {
        let Self { job, run, causes, .. } = self;
        checked.add_figures(page, &job.problem, Some(self.proofs));
        let (algorithm, threads) = (job.params.algorithm, count(job.threads, "thread"));
        let effort = format!("{} in {:.2} s", count(run.generations, "generation"), self.elapsed.as_secs_f64());
        page.figure(
            "Search",
            format_args!("{effort} ({algorithm}, seed {}, {threads}); {}", job.seed, self.why_over()),
        );
        checked.add_people(page, &job.problem);
        let mut lists = CauseLists::brief(&self.ways_out);
        lists.add(page, "Conflicts that no timetable avoids:", causes.iter().filter(|cause| cause.proven));
        lists.add(page, "Other conflicts:", causes.iter().filter(|cause| !cause.proven));
        lists.add_remaining_ways_out(page);
    }

    fn point_to_explain(page: &mut Page, files: String) {
        page.gap();
        page.line(format_args!("For every cause and more ways out: labweave explain {files}"));
    }

    fn add_failure(&self, page: &mut Page) {
        if let Ending::Impossible(_) = self.run.ending {
            let proviso = rules::proviso(self.proofs.omissions);
            page.line(format_args!("Nothing was written: it is proven that no valid timetable exists{proviso}."));
            causes::add(page, "Why it is impossible:", &self.causes);
        } else {
            page.line(format_args!("Nothing was written: no valid timetable was found ({}).", self.why_over()));
            let cut_short = self.run.is_late || matches!(self.run.ending, Ending::Limit | Ending::Stopped);
            let remedy = if cut_short { " A longer run may find one." } else { "" };
            page.line(format_args!("That none exists is unproven.{remedy}"));
            causes::add(page, "What stood in the way most:", &self.causes);
        }
    }

    fn why_over(&self) -> &'static str {
        let is_counted_out = self.job.limits.generations.is_some_and(|most| self.run.generations >= most);
        match self.run.ending {
            Ending::Limit if is_counted_out && self.run.best.is_some() || self.job.limits.deadline.is_none() => {
                "the limit of generations was reached"
            }
            Ending::Limit => "the time limit was reached",
            Ending::Stuck(_) if self.run.is_late => "the time limit was reached",
            Ending::Target => "the target was reached",
            Ending::Settled => "progress had ended",
            Ending::Stopped => "it was interrupted",
            Ending::Impossible(_) | Ending::Stuck(_) => "every attempt was blocked",
            Ending::Failed(_) => "the search failed",
        }
    }
}
