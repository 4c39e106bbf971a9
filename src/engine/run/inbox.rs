//! What a run does with commands, and with mail from its other threads.

use std::time::Instant;

use super::{Phase, Run};
use crate::engine::crew::Mail;
use crate::engine::{Command, Ending, News};

impl Run {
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
                if !self.job.limits.is_repeatable() && bound > self.evolution.floors.conflicts {
                    self.evolution.floors.conflicts = bound;
                    // The orders that are out would go on seeking what is now known not to exist.
                    if self.bulletin.best().is_some_and(|best| best.scores.conflicts <= bound) {
                        self.crew.recall();
                    }
                }
            }
            Mail::Failed(message) => self.abandon(Ending::Failed(message)),
        }
    }
}
