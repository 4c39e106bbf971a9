//! The objectives as one number, for flows and annealing.

use crate::model::{Objective, Objectives, Place, Scores};
use crate::search::layout::{Layout, PartyIndex};
use crate::search::state::{Hours, State};

/// Each objective outweighs the next by more than one move can change it.
const PRECEDENCE: f64 = 16384.0;
/// Low enough that a repair may pass through a conflict on its way to fewer changes.
const CONFLICT_IN_CHANGES: f64 = 12.0;

/// What one unit of each objective costs. All are whole numbers, so that sums stay exact.
#[derive(Clone, Copy, Debug, Default)]
pub struct Weights {
    pub conflicts: f64,
    pub changes: f64,
    pub staff: f64,
    pub comfort: f64,
    /// The cost of the problem's heaviest kind of discomfort, which sets the scale of temperatures.
    pub nuisance: f64,
}

impl Weights {
    /// Weights that follow the order of `objectives`.
    pub fn new(objectives: &Objectives, layout: &Layout) -> Self {
        let terms = layout.problem.spec.comfort;
        let quanta_in_two_hours = layout.problem.calendar().quanta_in(120);
        let nuisance =
            f64::from(terms.lone_day.max(terms.late.max(terms.long_run).max(terms.idle) * quanta_in_two_hours));
        let (mut weights, mut next) = (Self::default(), 1.0);
        for objective in objectives.order().iter().rev() {
            match objective {
                Objective::Conflicts => weights.conflicts = next,
                Objective::Changes if layout.published.is_none() => continue,
                Objective::Changes => weights.changes = next,
                Objective::Preferences => continue,
                Objective::Staff => weights.staff = next,
                Objective::Comfort => {
                    (weights.comfort, weights.nuisance) = (next, next * nuisance);
                    next *= (nuisance / 8.0).ceil().max(1.0);
                }
            }
            next *= PRECEDENCE;
        }
        weights
    }

    /// Weights that mind only conflicts and changes, at a temperature counted in changes.
    pub fn of_repair() -> Self {
        Self { conflicts: CONFLICT_IN_CHANGES, changes: 1.0, nuisance: 1.0, ..Self::default() }
    }

    /// Whether `weight` is that of the objective that comes next after conflicts.
    pub fn leads(&self, weight: f64) -> bool {
        weight > 0.0 && weight >= self.changes.max(self.staff).max(self.comfort)
    }

    /// How much worse `new` is than `old`.
    pub fn gap(&self, new: &Scores, old: &Scores) -> f64 {
        let rise = |objective| new.of(objective) as f64 - old.of(objective) as f64;
        self.conflicts * rise(Objective::Conflicts)
            + self.changes * rise(Objective::Changes)
            + self.staff * rise(Objective::Staff)
            + self.comfort * rise(Objective::Comfort)
    }

    /// What it costs to seat `party` at `place` in `hours`, once it has left its `own`.
    #[inline(always)]
    pub fn of_seat<const W: usize>(
        &self,
        state: &State<W>,
        party: PartyIndex,
        own: Option<Hours<W>>,
        place: Place,
        hours: Hours<W>,
    ) -> f64 {
        let (layout, discomfort) = (state.layout, &state.roll.weights);
        let (mut conflicts, mut comfort) = (0, 0);
        for &student in layout.parties.students(party) {
            let day = state.day_without(student, hours.day, own);
            conflicts += day.overlap(hours.quanta);
            if self.comfort > 0.0 {
                comfort += discomfort.of(&day.with(hours.quanta)) - discomfort.of(&day);
            }
        }
        let changes = layout.published.as_ref().map_or(0, |published| published.changes(&layout.parties[party], place));
        self.conflicts * f64::from(conflicts) + self.changes * f64::from(changes) + self.comfort * comfort as f64
    }
}
