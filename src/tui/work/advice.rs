//! Causes and ways out: when to ask for them, and what has come back.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{ChangeKind, TaskResult, Work, WorkChange};
use crate::advice::{self, Cause, Suggestion};
use crate::engine::Ending;
use crate::model::{Problem, StudentIndex};
use crate::rules::Conflict;
use crate::search::Control;

/// Looking for causes takes the search's processor time. While that runs, the next look waits at least this long.
const LEAST_WAIT: Duration = Duration::from_secs(2);
/// Unless the coordinator is reading the causes, it also waits so many times as long as the last look took.
const WAIT_PER_EFFORT: u32 = 20;

/// A piece of advice.
#[derive(Debug)]
pub enum AdviceResult {
    /// With the time that it took to find them.
    Causes(Vec<Cause>, Duration),
    WayOut(Box<Suggestion>),
    NoMoreWays,
}

/// What the causes depend on.
#[derive(Debug, PartialEq)]
struct CauseInputs {
    conflicts: Vec<Conflict>,
    bound: u64,
    has_timetable: bool,
    is_optimal: bool,
}

/// The advice on the current problem.
#[derive(Debug, Default)]
pub struct AdviceState {
    /// Numbers the question, so that late answers to an earlier one are dropped.
    pub question: u64,
    /// The one student whom the causes and ways out are for.
    pub student: Option<StudentIndex>,
    pub causes: Vec<Cause>,
    /// The greatest gain first.
    pub ways_out: Vec<Suggestion>,
    pub seeking_causes: bool,
    pub seeking_ways: bool,
    /// Whether the search for ways out is paused, along with the main one.
    pub is_paused: bool,
    /// The conflicts for which ways out were last sought. `None` inside stands for having no timetable.
    pub ways_sought_at: Option<Option<u64>>,
    /// With the search time at which the causes were sought, or once they are found, the time of that.
    explained: Option<(CauseInputs, Duration)>,
    effort: Duration,
    control: Control,
}

impl Drop for AdviceState {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

impl Work {
    /// Drops the advice so far, and calls off the search for more.
    pub(super) fn renew_advice(&mut self) {
        let question = self.advice.question + 1;
        self.advice = AdviceState::default();
        self.advice.question = question;
    }

    /// Has the causes and ways out be those of one student, or of everyone.
    pub fn advise_on(&mut self, student: Option<StudentIndex>) {
        if student != self.advice.student {
            self.renew_advice();
            self.advice.student = student;
        }
    }

    /// Asks for whatever advice is due. Ways out would slow the search, so they wait until it has ended
    /// or they are `wanted`.
    pub fn seek_advice(&mut self, wanted: bool) {
        let (conflicts, ended) = (self.conflicts(), self.run.ending.is_some());
        self.advice.ways_out.retain(|way| conflicts.is_none_or(|now| way.conflicts() < now));
        self.advice.is_paused = self.run.is_held() && !ended && !wanted;
        self.advice.control.set_paused(self.advice.is_paused);
        if conflicts == Some(0) {
            (self.advice.causes, self.advice.explained) = (Vec::new(), None);
        } else if (conflicts.is_some() || self.run.has_failed()) && !self.advice.seeking_causes {
            self.seek_causes(wanted);
            if !self.advice.seeking_causes && (wanted || ended) {
                self.seek_ways();
            }
        }
    }

    /// Takes in an answer to `question`, unless the rules or the student have changed since it was asked.
    pub fn receive_advice(&mut self, question: u64, result: AdviceResult) {
        let advice = &mut self.advice;
        match result {
            _ if question != advice.question => {}
            AdviceResult::Causes(causes, took) => {
                (advice.causes, advice.effort, advice.seeking_causes) = (causes, took, false);
                // The wait begins now, or slow causes would be sought again at once and leave no turn for ways out.
                advice.explained.iter_mut().for_each(|(_, at)| *at = self.samples.now());
            }
            AdviceResult::WayOut(way) => {
                advice.ways_out.retain(|earlier| earlier.change != way.change);
                advice.ways_out.push(*way);
                advice.ways_out.sort_by_key(Suggestion::rank);
            }
            AdviceResult::NoMoreWays => advice.seeking_ways = false,
        }
    }

    /// The position of the best way out that can be applied here.
    pub fn best_way_out(&self) -> usize {
        self.advice.ways_out.iter().position(|way| !way.needs_new_tables).unwrap_or(0)
    }

    /// A way out as a change, with the timetable that was found for it.
    pub fn way_out(&self, position: usize) -> Result<WorkChange, String> {
        let way = self.advice.ways_out.get(position).ok_or("No way out has been found")?;
        if way.needs_new_tables {
            return Err("This way out adds rows to your tables: make it in the files, and load them again".to_owned());
        }
        let change = WorkChange::new(ChangeKind::Edit, way.change.clone(), way.problem.spec.clone());
        Ok(change.with_timetable(&way.problem, &way.solution.timetable))
    }

    fn seek_causes(&mut self, wanted: bool) {
        let wait = if wanted { LEAST_WAIT } else { LEAST_WAIT.max(self.advice.effort * WAIT_PER_EFFORT) };
        let (now, bound, has_timetable) = (self.samples.now(), self.run.bound, self.is_current());
        let too_soon = |asked: Duration| self.run.is_running() && now < asked + wait;
        let (is_optimal, newly_optimal) = (self.is_optimal(), |old: &CauseInputs| self.is_optimal() && !old.is_optimal);
        if self.advice.explained.as_ref().is_some_and(|(old, asked)| too_soon(*asked) && !newly_optimal(old)) {
            return;
        }
        let inputs = CauseInputs { conflicts: self.shown.conflicts.clone(), bound, has_timetable, is_optimal };
        if self.advice.explained.as_ref().is_some_and(|(old, _)| *old == inputs) {
            return;
        }
        (self.advice.explained, self.advice.seeking_causes) = (Some((inputs, now)), true);
        let (timetable, ending, student) =
            (Arc::clone(&self.shown.timetable), self.run.ending.clone(), self.advice.student);
        self.ask(move |problem, tell| {
            let started = Instant::now();
            let causes = match (ending, student) {
                (_, Some(student)) if has_timetable => advice::student_causes(problem, &timetable, student, bound),
                _ if has_timetable => advice::conflict_causes(problem, &timetable, bound),
                (Some(Ending::Impossible(causes)), _) => causes,
                (Some(Ending::Stuck(blockers)), _) => advice::blocker_causes(problem, &blockers),
                _ => Vec::new(),
            };
            tell(AdviceResult::Causes(causes, started.elapsed()));
        });
    }

    fn seek_ways(&mut self) {
        let conflicts = self.conflicts();
        if self.advice.seeking_ways || self.advice.causes.is_empty() || self.advice.ways_sought_at == Some(conflicts) {
            return;
        }
        (self.advice.ways_sought_at, self.advice.seeking_ways) = (Some(conflicts), true);
        let timetable = conflicts.map(|_| Arc::clone(&self.shown.timetable));
        let (causes, control) = (self.advice.causes.clone(), self.advice.control.clone());
        self.ask(move |problem, tell| {
            let mut report = |way| tell(AdviceResult::WayOut(Box::new(way)));
            advice::suggest(problem, timetable.as_deref(), &causes, &control, &mut report);
            tell(AdviceResult::NoMoreWays);
        });
    }

    fn ask(&mut self, task: impl FnOnce(&Arc<Problem>, &dyn Fn(AdviceResult)) + Send + 'static) {
        let (problem, question) = (Arc::clone(self.problem()), self.advice.question);
        let control = self.advice.control.clone();
        self.tasks.push(Box::new(move |send| {
            if !control.is_cancelled() {
                task(&problem, &|result| send(TaskResult::Advice(question, result)));
            }
        }));
    }
}
