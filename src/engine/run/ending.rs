//! When a run is over, and how it winds down.

use std::time::Duration;

use super::{Phase, Run};
use crate::engine::{Ending, Limits, News};

/// Founders that may fail before the run is stuck: without a time limit, and with one.
const MOST_FAILURES: (u32, u32) = (6, 40);
/// The last part of a limited run, in which the best timetable is improved in all objectives.
const CLOSING_SHARE: f64 = 0.12;

impl Run {
    /// What is left of the time limit, if there is one.
    pub(super) fn time_left(&self) -> Option<Duration> {
        self.time_limit.map(|limit| limit.saturating_sub(self.stopwatch.elapsed()))
    }

    /// Whether the time limit is used up.
    pub(super) fn is_late(&self) -> bool {
        self.time_left() == Some(Duration::ZERO)
    }

    /// Whether the run is in the last part of its limit.
    pub(super) fn is_closing(&self) -> bool {
        match (self.job.limits.generations, self.time_left().zip(self.time_limit)) {
            (Some(limit), _) => self
                .algorithm
                .generations()
                .is_some_and(|done| (done + 1) as f64 > limit as f64 * (1.0 - CLOSING_SHARE)),
            (None, Some((left, limit))) => left < limit.mul_f64(CLOSING_SHARE),
            (None, None) => false,
        }
    }

    /// Whether the run has no limit, and its progress has ended.
    pub(super) fn has_settled(&self) -> bool {
        self.time_limit.is_none() && self.job.limits.generations.is_none() && self.algorithm.has_settled()
    }

    /// Why the run should end now, if it should.
    pub(super) fn ending(&self, awaits_proof: bool) -> Option<Ending> {
        let Limits { generations, target, .. } = self.job.limits;
        let (algorithm, is_late) = (&self.algorithm, self.is_late());
        let Some(best) = self.reporter.best().filter(|_| self.has_first_proofs || is_late) else {
            let most_failures = if self.time_limit.is_some() { MOST_FAILURES.1 } else { MOST_FAILURES.0 };
            let failures = algorithm.failures() - self.resumed_at.0;
            // A construction that the limit cuts short was not blocked. Only one that gave up by itself was.
            let is_stuck = failures >= most_failures || is_late && failures > 0;
            return is_stuck.then(|| Ending::Stuck(Vec::new())).or(is_late.then_some(Ending::Limit));
        };
        // A run that is told to go on makes at least one more generation.
        let may_settle = self.resumed_at.1.is_none() || algorithm.generations() > self.resumed_at.1;
        if target.is_some_and(|target| best.scores.conflicts <= target) {
            Some(Ending::Target)
        } else if may_settle && (algorithm.is_perfect() || self.has_settled() && !awaits_proof) {
            Some(Ending::Settled)
        } else {
            (is_late || generations.is_some() && algorithm.generations() >= generations).then_some(Ending::Limit)
        }
    }

    /// Lets an ended run go on until progress ends.
    pub(super) fn lift_limits(&mut self) {
        (self.job.limits, self.time_limit, self.algorithm.target) = (Limits::default(), None, None);
        self.resumed_at = (self.algorithm.failures(), self.algorithm.generations().or(Some(0)));
        self.algorithm.tune(self.job.params);
    }

    /// Ends the run once the jobs that are out have come back.
    pub(super) fn end(&mut self, ending: Ending) {
        self.pool.stop_jobs();
        self.enter(Phase::Ending(ending));
    }

    /// Ends the run without the jobs that are out.
    pub(super) fn abandon(&mut self, ending: Ending) {
        self.pool.drop_jobs();
        self.enter(Phase::Ending(ending));
    }

    /// Reports the ending, if no job is out any more.
    pub(super) fn finish(&mut self) {
        if self.pool.jobs_out() == 0
            && let Phase::Ending(mut ending) = std::mem::replace(&mut self.phase, Phase::Over)
        {
            if matches!(ending, Ending::Stuck(_)) {
                ending =
                    self.reporter.best().map_or_else(|| Ending::Stuck(self.algorithm.blockers()), |_| Ending::Limit);
            }
            self.reporter.publish(self.progress());
            self.reporter.send(News::Ended(ending));
        }
    }
}
