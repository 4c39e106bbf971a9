//! What is left to gain, and how long ago anything was.

use rand::RngExt;

use crate::model::{Objective, Objectives, Scores};
use crate::search::{Focus, Rng};

/// Discomfort creeps down for ever, so only a fall by this share counts as progress.
const NOTABLE_COMFORT: f64 = 0.002;
/// The share of children that work on the other objectives while fewer conflicts may still be possible, at most.
const MOST_SHARE_OF_OTHERS: f64 = 0.35;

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
}

impl Milestones {
    /// Counts one more timetable, after which the best has `best`.
    pub fn count(&mut self, best: Scores, objectives: &Objectives) {
        self.made += 1;
        if self.scores.is_none_or(|last| best.conflicts < last.conflicts) {
            self.at_fewer_conflicts = self.made;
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
    pub fn draw_focus(&self, members: usize, rng: &mut Rng) -> Focus {
        let generations = (self.made - self.at_fewer_conflicts) as f64 / members.max(4) as f64;
        let share = MOST_SHARE_OF_OTHERS * ((generations - 2.0) / 4.0).clamp(0.0, 1.0);
        if rng.random_bool(share) { Focus::AllObjectives } else { Focus::Conflicts }
    }
}
