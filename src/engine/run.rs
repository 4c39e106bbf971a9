//! One run: feeds the crew from the genetic algorithm, obeys commands, and decides when it is over.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, unbounded};

use super::advisor::Advisor;
use super::bulletin::Bulletin;
use super::crew::{Crew, Mail};
use super::stopwatch::Stopwatch;
use super::{Command, Ending, Job, Limits, News, Progress};
use crate::model::{Objective, Problem, Timetable};
use crate::search::{Algorithm, Evolution};

/// Founders that may fail before the run is stuck: without a time limit, and with one.
const MOST_FAILURES: (u32, u32) = (6, 40);
/// The last part of a limited run, in which the best timetable is polished.
const CLOSING_SHARE: f64 = 0.12;

/// What a run is doing.
enum Phase {
    Running,
    /// Running until the genetic algorithm has made this many generations.
    Stepping(u64),
    Paused,
    /// Waiting for the recalled orders, which may hold the best timetable.
    Ending(Ending),
    Over,
}

/// One job, from its first order to its last report.
pub struct Run {
    job: Job,
    evolution: Evolution,
    crew: Crew,
    advisor: Advisor,
    bulletin: Bulletin,
    mail: Receiver<Mail>,
    phase: Phase,
    /// Whether the coordinator has paused. It outlasts the run.
    is_held: bool,
    has_verdict: bool,
    stopwatch: Stopwatch,
    time_limit: Option<Duration>,
    pace: Duration,
    next_order: Instant,
    /// The failures and generations from which limits count, after the run was told to go on.
    resumed_at: (u32, Option<u64>),
}

impl Run {
    /// Begins `job`.
    pub fn new(job: Job, drafts: Vec<Arc<Timetable>>, bulletin: Bulletin, paused: bool, pace: Duration) -> Self {
        let (post, mail) = unbounded();
        let mut evolution = Evolution::new(job.seed, job.params, job.objectives.clone(), drafts);
        evolution.target = job.limits.target;
        let mut run = Self {
            evolution,
            crew: Crew::start(&job, &post),
            advisor: Advisor::start(&job, post),
            bulletin,
            mail,
            phase: Phase::Running,
            is_held: paused,
            has_verdict: false,
            stopwatch: Stopwatch::default(),
            time_limit: job.limits.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now())),
            pace,
            next_order: Instant::now(),
            resumed_at: (0, None),
            job,
        };
        run.enter(if paused { Phase::Paused } else { Phase::Running });
        run
    }

    /// Where the run's other threads write.
    pub fn mail(&self) -> &Receiver<Mail> {
        &self.mail
    }

    /// Whether the next run should begin paused.
    pub fn is_held(&self) -> bool {
        self.is_held
    }

    /// The least time that a generation takes.
    pub fn pace(&self) -> Duration {
        self.pace
    }

    /// What the run solves.
    pub fn problem(&self) -> &Problem {
        &self.job.problem
    }

    /// The best timetable, then the rest of the population.
    pub fn timetables(&self) -> impl Iterator<Item = &Timetable> {
        let others = self.evolution.members().iter().filter(|&member| Some(member) != self.bulletin.best());
        self.bulletin.best().into_iter().chain(others).map(|solution| &*solution.timetable)
    }

    /// Carries out any command but a rerun.
    pub fn obey(&mut self, command: Command) {
        let is_live = !matches!(self.phase, Phase::Ending(_) | Phase::Over);
        match command {
            Command::Pause => {
                self.is_held = true;
                if is_live { self.enter(Phase::Paused) } else { self.bulletin.send(News::Paused) }
            }
            Command::Resume | Command::Step => {
                self.is_held = matches!(command, Command::Step);
                if !is_live {
                    self.lift_limits();
                }
                let next_generation = self.evolution.generations().map_or(0, |generations| generations + 1);
                self.enter(if self.is_held { Phase::Stepping(next_generation) } else { Phase::Running });
            }
            Command::Pace(pace) => (self.pace, self.next_order) = (pace, Instant::now()),
            Command::Tune(params) => {
                self.job.params = params;
                self.evolution.tune(params);
                if self.bulletin.best().is_some() {
                    self.crew.recall();
                }
            }
            Command::Stop if is_live => self.end(Ending::Stopped),
            Command::Stop | Command::Rerun(..) => {}
        }
    }

    /// Takes in what another thread has sent.
    pub fn receive(&mut self, mail: Mail) {
        match mail {
            Mail::Offer(_) if matches!(self.phase, Phase::Over) => {}
            Mail::Offer(solution) => self.bulletin.consider(&solution),
            Mail::Done(serial, outcome) => self.crew.file(serial, outcome),
            Mail::Verdict(Ok(floors)) => {
                (self.evolution.floors, self.has_verdict) = (floors, true);
                self.bulletin.raise_bound(floors.conflicts);
            }
            Mail::Verdict(Err(causes)) => {
                self.has_verdict = true;
                self.abandon(Ending::Impossible(causes));
            }
            Mail::Bound(bound) => {
                self.bulletin.raise_bound(bound);
                // When it arrives depends on timing, so it must not steer a repeatable run.
                if self.job.limits.generations.is_none() {
                    self.evolution.floors.conflicts = self.evolution.floors.conflicts.max(bound);
                }
            }
            Mail::Failed(message) => self.abandon(Ending::Failed(message)),
        }
    }

    /// Does all that can be done now. Returns when to be called again, if nothing arrives sooner.
    pub fn advance(&mut self) -> Option<Instant> {
        while self.is_working() {
            self.hand_out();
            if let Some(ending) = self.ending() {
                // A repeatable run must not depend on how far the orders that are out have come.
                let is_late = self.time_left() == Some(Duration::ZERO);
                if self.job.limits.generations.is_some() && !is_late { self.abandon(ending) } else { self.end(ending) }
            } else if matches!(self.phase, Phase::Stepping(goal) if self.evolution.generations() >= Some(goal)) {
                self.enter(Phase::Paused);
            } else if !(self.has_verdict && self.collect(self.job.limits.generations.is_some())) {
                return self.keep_time();
            }
        }
        if matches!(self.phase, Phase::Ending(_)) {
            while self.collect(false) {}
            self.finish();
        }
        None
    }

    /// Whether the run makes timetables. While paused, it makes only its first.
    fn is_working(&self) -> bool {
        match self.phase {
            Phase::Running | Phase::Stepping(_) => true,
            Phase::Paused => self.bulletin.best().is_none(),
            Phase::Ending(_) | Phase::Over => false,
        }
    }

    fn hand_out(&mut self) {
        let Job { threads, params, limits, .. } = self.job;
        // Spare orders keep threads busy where outcomes are quick or wait their turn, but breed from older parents.
        let wants_spares = threads > 1 && limits.generations.is_some() || params.algorithm != Algorithm::Hybrid;
        let window = if matches!(self.phase, Phase::Paused) { 1 } else { threads.max(1) << u32::from(wants_spares) };
        while self.crew.orders_out() < window && Instant::now() >= self.next_order {
            let time_left = self.time_left().filter(|_| limits.generations.is_none());
            let order = self.evolution.order(self.is_closing());
            self.crew.assign(order, time_left, self.bulletin.best().is_none());
            self.next_order = Instant::now() + self.pace / params.members() as u32;
        }
    }

    fn collect(&mut self, in_order: bool) -> bool {
        let Some((outcome, ticket)) = self.crew.collect(in_order) else { return false };
        self.evolution.accept(outcome, ticket);
        if let Some(best) = self.evolution.best() {
            self.bulletin.consider(best);
            if self.evolution.doubts_floor() {
                self.advisor.raise_bound(best.scores.conflicts);
            }
        }
        true
    }

    /// Sends the regular report if it is due, and says when the clock next matters.
    fn keep_time(&mut self) -> Option<Instant> {
        if matches!(self.phase, Phase::Paused) {
            return (self.crew.orders_out() == 0).then_some(self.next_order);
        }
        let now = Instant::now();
        if now >= self.bulletin.due() {
            self.bulletin.publish(self.progress());
        }
        let alarms =
            [self.time_left().and_then(|left| now.checked_add(left)), Some(self.next_order).filter(|&next| next > now)];
        alarms.into_iter().flatten().chain([self.bulletin.due()]).min()
    }

    fn time_left(&self) -> Option<Duration> {
        self.time_limit.map(|limit| limit.saturating_sub(self.stopwatch.elapsed()))
    }

    fn is_closing(&self) -> bool {
        match (self.job.limits.generations, self.time_left().zip(self.time_limit)) {
            (Some(limit), _) => self
                .evolution
                .generations()
                .is_some_and(|done| (done + 1) as f64 > limit as f64 * (1.0 - CLOSING_SHARE)),
            (None, Some((left, limit))) => left < limit.mul_f64(CLOSING_SHARE),
            (None, None) => false,
        }
    }

    /// Why the run should end now, if it should.
    fn ending(&self) -> Option<Ending> {
        let Limits { generations, target, .. } = self.job.limits;
        let (evolution, is_late) = (&self.evolution, self.time_left() == Some(Duration::ZERO));
        let Some(best) = self.bulletin.best().filter(|_| self.has_verdict || is_late) else {
            let most_failures = if self.time_limit.is_some() { MOST_FAILURES.1 } else { MOST_FAILURES.0 };
            let is_stuck = is_late || evolution.failures() - self.resumed_at.0 >= most_failures;
            return is_stuck.then(|| Ending::Stuck(Vec::new()));
        };
        // A run that is told to go on makes at least one more generation.
        let may_settle = self.resumed_at.1.is_none() || evolution.generations() > self.resumed_at.1;
        let is_unlimited = self.time_limit.is_none() && generations.is_none();
        if target.is_some_and(|target| best.scores.conflicts <= target) {
            Some(Ending::Target)
        } else if may_settle && (evolution.is_perfect() || is_unlimited && evolution.has_settled()) {
            Some(Ending::Settled)
        } else {
            (is_late || generations.is_some() && evolution.generations() >= generations).then_some(Ending::Limit)
        }
    }

    fn lift_limits(&mut self) {
        (self.job.limits, self.time_limit, self.evolution.target) = (Limits::default(), None, None);
        self.resumed_at = (self.evolution.failures(), self.evolution.generations().or(Some(0)));
        self.evolution.tune(self.job.params);
    }

    fn enter(&mut self, phase: Phase) {
        let is_running = matches!(phase, Phase::Running | Phase::Stepping(_));
        self.crew.set_paused(!is_running);
        self.advisor.set_paused(!is_running);
        self.stopwatch.set_running(is_running);
        if matches!(phase, Phase::Paused) {
            self.bulletin.publish(self.progress());
            self.bulletin.send(News::Paused);
        }
        self.phase = phase;
    }

    /// Ends the run once the orders that are out have come back.
    fn end(&mut self, ending: Ending) {
        self.crew.recall();
        self.enter(Phase::Ending(ending));
    }

    /// Ends the run without the orders that are out.
    fn abandon(&mut self, ending: Ending) {
        self.crew.dismiss();
        self.enter(Phase::Ending(ending));
    }

    fn finish(&mut self) {
        if self.crew.orders_out() == 0
            && let Phase::Ending(mut ending) = std::mem::replace(&mut self.phase, Phase::Over)
        {
            if matches!(ending, Ending::Stuck(_)) {
                ending =
                    self.bulletin.best().map_or_else(|| Ending::Stuck(self.evolution.blockers()), |_| Ending::Limit);
            }
            self.bulletin.publish(self.progress());
            self.bulletin.send(News::Ended(ending));
        }
    }

    fn progress(&self) -> Option<Progress> {
        let (adaptation, best) = (self.evolution.adaptation(), self.bulletin.best()?.scores);
        Some(Progress {
            generation: self.evolution.generations().unwrap_or(0),
            children: self.evolution.made(),
            elapsed: self.stopwatch.elapsed(),
            means: self.evolution.means().unwrap_or(Objective::ALL.map(|objective| best.of(objective) as f64)),
            mutation_level: adaptation.mutation_level,
            stagnation_threshold: adaptation.threshold.ceil() as u32,
            stagnant_generations: adaptation.stagnant_generations,
        })
    }
}
