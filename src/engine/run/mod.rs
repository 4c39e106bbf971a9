//! One run: feeds the pool from the genetic algorithm, obeys commands, and decides when it is over.

mod ending;
mod inbox;

use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, unbounded};

use super::advisor::{Advisor, Standing};
use super::pool::{ThreadMessage, WorkerPool};
use super::reporter::Reporter;
use super::{Ending, Job, News, Progress};
use crate::model::{Objective, Problem, Timetable};
use crate::search::{Algorithm, GeneticAlgorithm, Stopwatch};

/// What a run is doing.
enum Phase {
    Running,
    /// Running until the genetic algorithm has made this many generations.
    Stepping(u64),
    Paused,
    /// Waiting for the stopped jobs, which may hold the best timetable.
    Ending(Ending),
    Over,
}

/// The search on one [`Job`], from its first timetable to its last report.
pub struct Run {
    job: Job,
    algorithm: GeneticAlgorithm,
    pool: WorkerPool,
    advisor: Advisor,
    reporter: Reporter,
    messages: Receiver<ThreadMessage>,
    phase: Phase,
    /// Whether the coordinator has paused. It outlasts the run.
    is_held: bool,
    has_first_proofs: bool,
    stopwatch: Stopwatch,
    time_limit: Option<Duration>,
    pace: Duration,
    next_job_at: Instant,
    /// The failures and generations from which limits count, after the run was told to go on.
    resumed_at: (u32, Option<u64>),
}

impl Run {
    /// Begins `job`.
    pub fn new(job: Job, drafts: Vec<Arc<Timetable>>, reporter: Reporter, paused: bool, pace: Duration) -> Self {
        let (sender, messages) = unbounded();
        let mut algorithm = GeneticAlgorithm::new(job.seed, job.params, job.objectives.clone(), drafts);
        algorithm.target = job.limits.target;
        let mut run = Self {
            algorithm,
            pool: WorkerPool::start(&job, &sender),
            advisor: Advisor::start(&job, sender),
            reporter,
            messages,
            phase: Phase::Running,
            is_held: paused,
            has_first_proofs: false,
            stopwatch: Stopwatch::default(),
            time_limit: job.limits.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now())),
            pace,
            next_job_at: Instant::now(),
            resumed_at: (0, None),
            job,
        };
        run.enter(if paused { Phase::Paused } else { Phase::Running });
        run
    }

    /// Where the run's other threads write.
    pub fn messages(&self) -> &Receiver<ThreadMessage> {
        &self.messages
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
        let others = self.algorithm.members().iter().filter(|&member| Some(member) != self.reporter.best());
        self.reporter.best().into_iter().chain(others).map(|solution| &*solution.timetable)
    }

    /// Does all that can be done now. Returns when to be called again, if nothing arrives sooner.
    pub fn advance(&mut self) -> Option<Instant> {
        while self.is_working() {
            self.hand_out();
            let awaits_proof = self.guide_advisor();
            if let Some(ending) = self.ending(awaits_proof) {
                // A repeatable run must not depend on how far the jobs that are out have come.
                if self.job.limits.is_repeatable() && !self.is_late() { self.abandon(ending) } else { self.end(ending) }
            } else if matches!(self.phase, Phase::Stepping(goal) if self.algorithm.generations() >= Some(goal)) {
                self.enter(Phase::Paused);
            } else if !(self.has_first_proofs && self.collect(self.job.limits.is_repeatable())) {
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
            Phase::Paused => self.reporter.best().is_none(),
            Phase::Ending(_) | Phase::Over => false,
        }
    }

    fn hand_out(&mut self) {
        let Job { threads, params, limits, .. } = self.job;
        // Spare jobs keep threads busy where results are quick or wait their turn, but breed from older parents.
        let wants_spares = threads > 1 && limits.is_repeatable() || params.algorithm != Algorithm::Hybrid;
        let window = if matches!(self.phase, Phase::Paused) { 1 } else { threads.max(1) << u32::from(wants_spares) };
        while self.pool.jobs_out() < window && Instant::now() >= self.next_job_at {
            let time_left = self.time_left().filter(|_| !limits.is_repeatable());
            self.tell_time();
            let job = self.algorithm.next_job(self.is_closing());
            self.pool.assign(job, self.stopwatch.elapsed(), time_left, self.reporter.best().is_none());
            self.next_job_at = Instant::now() + self.pace / params.members() as u32;
        }
    }

    fn tell_time(&mut self) {
        if !self.job.limits.is_repeatable() {
            self.algorithm.elapsed = self.stopwatch.elapsed();
        }
    }

    fn collect(&mut self, in_order: bool) -> bool {
        let Some((result, tournament)) = self.pool.collect(in_order) else { return false };
        self.tell_time();
        self.algorithm.accept(result, tournament);
        if let Some(best) = self.algorithm.best() {
            self.reporter.consider(best);
        }
        true
    }

    /// Sends the regular report if it is due, and says when the clock next matters.
    fn keep_time(&mut self) -> Option<Instant> {
        if matches!(self.phase, Phase::Paused) {
            return (self.pool.jobs_out() == 0).then_some(self.next_job_at);
        }
        let now = Instant::now();
        if now >= self.reporter.due() {
            self.reporter.publish(self.progress());
        }
        let alarms = [
            self.time_left().and_then(|left| now.checked_add(left)),
            Some(self.next_job_at).filter(|&next| next > now),
        ];
        alarms.into_iter().flatten().chain([self.reporter.due()]).min()
    }

    /// Tells the advisor how the run stands. Returns whether a run that has settled should wait for its proof.
    fn guide_advisor(&mut self) -> bool {
        let Some(best) = self.reporter.best().filter(|_| self.has_first_proofs) else { return false };
        // The paper's algorithms end at their own count of generations.
        let has_settled = self.job.params.algorithm == Algorithm::Hybrid && self.has_settled();
        let standing =
            Standing { best, floors: self.reporter.floors(), elapsed: self.stopwatch.elapsed(), has_settled };
        self.advisor.follow(&standing) && has_settled
    }

    fn enter(&mut self, phase: Phase) {
        let is_running = matches!(phase, Phase::Running | Phase::Stepping(_));
        self.pool.set_paused(!is_running);
        self.advisor.set_paused(!is_running);
        self.stopwatch.set_running(is_running);
        if matches!(phase, Phase::Paused) {
            self.reporter.publish(self.progress());
            self.reporter.send(News::Paused);
        }
        self.phase = phase;
    }

    fn progress(&self) -> Option<Progress> {
        let (adaptation, best) = (self.algorithm.adaptation(), self.reporter.best()?.scores);
        Some(Progress {
            generation: self.algorithm.generations().unwrap_or(0),
            children: self.algorithm.made(),
            elapsed: self.stopwatch.elapsed(),
            means: self.algorithm.means().unwrap_or(Objective::ALL.map(|objective| best.of(objective) as f64)),
            mutation_level: adaptation.mutation_level,
            stagnation_threshold: adaptation.threshold.ceil() as u32,
            stagnant_generations: adaptation.stagnant_generations,
        })
    }
}
