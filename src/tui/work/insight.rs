//! Causes and ways out: when to ask for them, and what has come back.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{Change, Deed, Outcome, Word, Work};
use crate::advice::{self, Cause, Suggestion};
use crate::engine::Ending;
use crate::model::Problem;
use crate::rules::Clash;
use crate::search::Control;

/// Seeking causes takes the search's processor time. While that runs, it rests this long between two goes,
const LEAST_REST: Duration = Duration::from_secs(2);
/// and, unless the coordinator is reading them, so many times as long as the last go took.
const REST_PER_EFFORT: u32 = 20;

/// A piece of advice.
#[derive(Debug)]
pub enum Finding {
    StaffFloor(u64),
    /// With the time that it took to find them.
    Causes(Vec<Cause>, Duration),
    WayOut(Box<Suggestion>),
    NoMoreWays,
}

/// What the causes were sought for.
#[derive(Debug, PartialEq)]
struct Trouble {
    clashes: Vec<Clash>,
    bound: u64,
    has_timetable: bool,
    is_optimal: bool,
}

/// The advice on the current problem.
#[derive(Debug, Default)]
pub struct Insight {
    pub staff_floor: Option<u64>,
    pub causes: Vec<Cause>,
    /// The greatest gain first.
    pub ways_out: Vec<Suggestion>,
    pub seeking_causes: bool,
    pub seeking_ways: bool,
    /// Whether the search for ways out stands still, along with the main one.
    pub resting: bool,
    /// The conflicts for which ways out were last sought. `None` inside stands for having no timetable.
    pub ways_sought_at: Option<Option<u64>>,
    /// With the search time at which they were sought.
    explained: Option<(Trouble, Duration)>,
    effort: Duration,
    control: Control,
}

impl Drop for Insight {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

impl Work {
    /// Drops the advice on the rules as they were, and calls off the search for more.
    pub(super) fn renew_advice(&mut self) {
        self.insight = Insight::default();
        self.ask(|problem, tell| tell(Finding::StaffFloor(advice::staff_floor(problem))));
    }

    /// Asks for whatever advice is due. Ways out would slow the search, so they wait until it has ended
    /// or they are `wanted`.
    pub fn seek_advice(&mut self, wanted: bool) {
        let (conflicts, ended) = (self.conflicts(), self.run.ending.is_some());
        self.insight.ways_out.retain(|way| conflicts.is_none_or(|now| way.solution.scores.conflicts < now));
        self.insight.resting = self.run.is_held() && !ended && !wanted;
        self.insight.control.set_paused(self.insight.resting);
        if conflicts == Some(0) {
            (self.insight.causes, self.insight.explained) = (Vec::new(), None);
        } else if (conflicts.is_some() || self.run.has_failed()) && !self.insight.seeking_causes {
            self.seek_causes(wanted);
            if !self.insight.seeking_causes && (wanted || ended) {
                self.seek_ways();
            }
        }
    }

    /// Takes in advice on `problem`, unless the rules have changed since it was asked for.
    pub fn learn(&mut self, problem: &Arc<Problem>, finding: Finding) {
        let insight = &mut self.insight;
        match finding {
            _ if !Arc::ptr_eq(problem, &self.job.problem) => {}
            Finding::StaffFloor(floor) => insight.staff_floor = Some(floor),
            Finding::Causes(causes, took) => {
                (insight.causes, insight.effort, insight.seeking_causes) = (causes, took, false)
            }
            Finding::WayOut(way) => {
                insight.ways_out.retain(|earlier| earlier.change != way.change);
                insight.ways_out.push(*way);
                insight.ways_out.sort_by_key(Suggestion::rank);
            }
            Finding::NoMoreWays => insight.seeking_ways = false,
        }
    }

    /// Applies a suggestion, with the timetable that was found for it.
    pub fn take_way_out(&mut self, position: usize) -> Outcome {
        let way = self.insight.ways_out.get(position).ok_or("No way out has been found")?;
        let change = Change::new(Deed::Edit, way.change.clone(), way.problem.spec.clone());
        self.apply(change.with_timetable(&way.problem, &way.solution.timetable))
    }

    fn seek_causes(&mut self, wanted: bool) {
        let rest = if wanted { LEAST_REST } else { LEAST_REST.max(self.insight.effort * REST_PER_EFFORT) };
        let (now, bound, has_timetable) = (self.trace.now(), self.run.bound, self.is_current());
        let too_soon = |asked: Duration| self.run.is_running() && now < asked + rest;
        let (is_optimal, newly_optimal) = (self.is_optimal(), |old: &Trouble| self.is_optimal() && !old.is_optimal);
        if self.insight.explained.as_ref().is_some_and(|(old, asked)| too_soon(*asked) && !newly_optimal(old)) {
            return;
        }
        let trouble = Trouble { clashes: self.board.clashes.clone(), bound, has_timetable, is_optimal };
        if self.insight.explained.as_ref().is_some_and(|(old, _)| *old == trouble) {
            return;
        }
        (self.insight.explained, self.insight.seeking_causes) = (Some((trouble, now)), true);
        let (timetable, ending) = (Arc::clone(&self.board.timetable), self.run.ending.clone());
        self.ask(move |problem, tell| {
            let started = Instant::now();
            let causes = match ending {
                _ if has_timetable => advice::conflict_causes(problem, &timetable, bound),
                Some(Ending::Impossible(causes)) => causes,
                Some(Ending::Stuck(blockers)) => advice::blocker_causes(problem, &blockers),
                _ => Vec::new(),
            };
            tell(Finding::Causes(causes, started.elapsed()));
        });
    }

    fn seek_ways(&mut self) {
        let conflicts = self.conflicts();
        if self.insight.seeking_ways || self.insight.causes.is_empty() || self.insight.ways_sought_at == Some(conflicts)
        {
            return;
        }
        (self.insight.ways_sought_at, self.insight.seeking_ways) = (Some(conflicts), true);
        let timetable = conflicts.map(|_| Arc::clone(&self.board.timetable));
        let (causes, control) = (self.insight.causes.clone(), self.insight.control.clone());
        self.ask(move |problem, tell| {
            let mut report = |way| tell(Finding::WayOut(Box::new(way)));
            advice::suggest(problem, timetable.as_deref(), &causes, &control, &mut report);
            tell(Finding::NoMoreWays);
        });
    }

    fn ask(&mut self, question: impl FnOnce(&Arc<Problem>, &dyn Fn(Finding)) + Send + 'static) {
        let problem = Arc::clone(self.problem());
        self.errands.push(Box::new(move |send| {
            question(&problem, &|finding| send(Word::Advice(Arc::clone(&problem), finding)));
        }));
    }
}
