//! What a run does with commands, and with messages from its other threads.

use std::time::Instant;

use super::{Phase, Run};
use crate::engine::pool::ThreadMessage;
use crate::engine::{Command, Ending, News};
use crate::model::Objective;

impl Run {
    /// Carries out any command but a rerun.
    pub fn obey(&mut self, command: Command) {
        let is_live = !matches!(self.phase, Phase::Ending(_) | Phase::Over);
        match command {
            Command::Pause => {
                self.is_held = true;
                if is_live { self.enter(Phase::Paused) } else { self.reporter.send(News::Paused) }
            }
            Command::Resume | Command::Step => {
                self.is_held = matches!(command, Command::Step);
                if !is_live {
                    self.lift_limits();
                }
                let next_generation = self.algorithm.generations().map_or(0, |generations| generations + 1);
                self.enter(if self.is_held { Phase::Stepping(next_generation) } else { Phase::Running });
            }
            Command::Pace(pace) => (self.pace, self.next_job_at) = (pace, Instant::now()),
            Command::Tune(params) => {
                self.job.params = params;
                self.algorithm.tune(params);
                if self.reporter.best().is_some() {
                    self.pool.stop_jobs();
                }
            }
            Command::Stop if is_live => self.end(Ending::Stopped),
            Command::Stop | Command::Rerun(..) => {}
        }
    }

    /// Takes in what another thread has sent.
    pub fn receive(&mut self, message: ThreadMessage) {
        match message {
            ThreadMessage::Offer(_) if matches!(self.phase, Phase::Over) => {}
            ThreadMessage::Offer(solution) => self.reporter.consider(&solution),
            ThreadMessage::Done(serial, result) => self.pool.store(serial, result),
            ThreadMessage::FirstProofs(Ok(floors)) => {
                (self.algorithm.floors, self.has_first_proofs) = (floors, true);
                Objective::ALL.into_iter().for_each(|it| self.reporter.raise_floor(it, floors.of(it)));
            }
            ThreadMessage::FirstProofs(Err(causes)) => {
                self.has_first_proofs = true;
                self.abandon(Ending::Impossible(causes));
            }
            ThreadMessage::Floor(objective, floor) => {
                self.reporter.raise_floor(objective, floor);
                // When it arrives depends on timing, so it must not steer a repeatable run.
                let is_new = !self.job.limits.is_repeatable() && self.algorithm.floors.raise(objective, floor);
                let is_reached = self.reporter.best().is_some_and(|best| best.scores.conflicts <= floor);
                // The jobs that are out would go on seeking what is now known not to exist.
                if is_new && objective == Objective::Conflicts && is_reached {
                    self.pool.stop_jobs();
                }
            }
            ThreadMessage::ProofOver => {}
            ThreadMessage::Failed(message) => self.abandon(Ending::Failed(message)),
        }
    }
}
