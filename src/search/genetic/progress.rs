//! What is left to gain, and how long ago anything was.

use std::time::Duration;

use rand::RngExt;

use crate::model::{Objective, Objectives, Scores};
use crate::search::{Focus, Rng};

/// Discomfort creeps down for ever, so only a fall by this share counts as progress.
const NOTABLE_COMFORT: f64 = 0.002;
/// The share of children that work on the other objectives while fewer conflicts may still be possible, at most:
/// as a rule, and where the conflicts are within [`NEAR_FLOOR`] times their floor.
const MOST_SHARE_OF_OTHERS: (f64, f64) = (0.35, 0.95);
const NEAR_FLOOR: f64 = 1.05;
/// Conflicts stand still once they have not fallen for as long as it took to reach them, and at least for so long.
const LEAST_WAIT: Duration = Duration::from_millis(700);

/// Scores that no timetable can beat.
#[derive(Clone, Copy, Debug, Default)]
pub struct Floors {
    pub conflicts: u64,
    /// This and the next hold among the timetables that have no more conflicts than the best.
    pub staff_minutes: u64,
    pub preferences: u64,
    /// Whether the published timetable has every seat, so that without changes nothing else can differ.
    pub is_all_published: bool,
}

impl Floors {
    /// The floor of `objective`.
    pub fn of(&self, objective: Objective) -> u64 {
        match objective {
            Objective::Conflicts => self.conflicts,
            Objective::Staff => self.staff_minutes,
            Objective::Preferences => self.preferences,
            Objective::Changes | Objective::Comfort => 0,
        }
    }

    /// Takes `floor` if it is higher than that of `objective`, and says whether it was.
    pub fn raise(&mut self, objective: Objective, floor: u64) -> bool {
        let own = match objective {
            Objective::Conflicts => &mut self.conflicts,
            Objective::Staff => &mut self.staff_minutes,
            Objective::Preferences => &mut self.preferences,
            Objective::Changes | Objective::Comfort => return false,
        };
        std::mem::replace(own, floor.max(*own)) < floor
    }

    /// Whether no timetable is better than one with `scores`.
    pub fn are_reached(&self, scores: &Scores, objectives: &Objectives) -> bool {
        for &objective in objectives.order() {
            if scores.of(objective) > self.of(objective) {
                return false;
            }
            if objective == Objective::Changes && scores.teacher_changes > 0 {
                return false;
            }
            if objective == Objective::Changes && self.is_all_published {
                break;
            }
        }
        true
    }
}

/// When the run last made real progress, counted in timetables made.
#[derive(Default)]
pub struct Milestones {
    scores: Option<Scores>,
    made: u64,
    at_progress: u64,
    at_fewer_conflicts: u64,
    /// The run's time at that moment, where the clock may count.
    time_of_fewer_conflicts: Duration,
}

impl Milestones {
    /// Counts one more timetable, after which the best has `best`.
    pub fn count(&mut self, best: Scores, objectives: &Objectives, elapsed: Duration) {
        self.made += 1;
        if self.scores.is_none_or(|last| best.conflicts < last.conflicts) {
            (self.at_fewer_conflicts, self.time_of_fewer_conflicts) = (self.made, elapsed);
        }
        let notably = Scores { discomfort: (best.discomfort as f64 * (1.0 + NOTABLE_COMFORT)) as u64, ..best };
        if self.scores.is_none_or(|last| objectives.rank(&notably).objectives < objectives.rank(&last).objectives) {
            (self.scores, self.at_progress) = (Some(best), self.made);
        }
    }

    /// Gives the run its full patience again.
    pub fn renew(&mut self) {
        self.at_progress = self.made;
    }

    /// Timetables made since the last real progress.
    pub fn since_progress(&self) -> u64 {
        self.made - self.at_progress
    }

    /// The longer conflicts have stood still, the more children turn to the other objectives.
    /// Near the `floor`, little is left to gain, so that more of them do.
    pub fn draw_focus(&self, members: usize, floor: u64, elapsed: Duration, rng: &mut Rng) -> Focus {
        let generations = (self.made - self.at_fewer_conflicts) as f64 / members.max(4) as f64;
        let stillness = elapsed
            .saturating_sub(self.time_of_fewer_conflicts)
            .div_duration_f64(self.time_of_fewer_conflicts.max(LEAST_WAIT));
        let is_near = self.scores.is_some_and(|best| best.conflicts as f64 <= floor as f64 * NEAR_FLOOR);
        let most = if is_near { MOST_SHARE_OF_OTHERS.1 } else { MOST_SHARE_OF_OTHERS.0 };
        let share = most * ((generations - 2.0) / 4.0).max((stillness - 1.0) / 2.0).clamp(0.0, 1.0);
        if rng.random_bool(share) { Focus::AllObjectives } else { Focus::Conflicts }
    }
}
