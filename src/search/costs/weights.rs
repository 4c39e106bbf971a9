//! The objectives as one number, for flows and annealing.

use super::Cost;
use crate::model::{Comfort, Objective, Objectives};
use crate::search::data::{EventData, Meetings, ProblemData, UnitIndex};
use crate::search::state::State;

/// More than one move changes each objective: in comfort steps, ranks, sections' staff, duties and seats.
const COMFORT_RANGE: f64 = 2048.0;
const PREFERENCE_RANGE: f64 = 2048.0;
const STAFF_RANGE: f64 = 16.0;
const TEACHER_CHANGE_RANGE: f64 = 16.0;
const CHANGE_RANGE: f64 = 4096.0;
/// Low enough that a repair may pass through a conflict on its way to fewer changes.
const CONFLICT_IN_CHANGES: f64 = 12.0;
/// What the ties weigh. Each is far less than one unit of any objective.
const ODD_START: f64 = 1.0 / 1024.0;
const TEACHER_LOAD: f64 = 1.0 / (1 << 22) as f64;

/// What one unit of each score costs. Those of seats are whole numbers, so that the sums in a flow stay exact.
#[derive(Clone, Copy, Debug, Default)]
pub struct Weights {
    pub conflicts: f64,
    pub changes: f64,
    pub teacher_changes: f64,
    pub staff: f64,
    pub preferences: f64,
    pub comfort: f64,
    /// The cost that a temperature of 1 stands for.
    pub temperature_unit: f64,
}

impl Weights {
    /// Only conflicts count.
    pub const CONFLICTS: Self = Self {
        conflicts: 1.0,
        changes: 0.0,
        teacher_changes: 0.0,
        staff: 0.0,
        preferences: 0.0,
        comfort: 0.0,
        temperature_unit: 1.0,
    };
    /// Only conflicts and changes count, at temperatures in changes.
    pub const REPAIR: Self =
        Self { conflicts: CONFLICT_IN_CHANGES, changes: 1.0, teacher_changes: 0.25, ..Self::CONFLICTS };

    /// Weights by which each of `objectives` outweighs the next, at temperatures in the last that counts.
    pub fn new(objectives: &[Objective], data: &ProblemData) -> Self {
        let (mut weights, mut next) = (Self::default(), 1.0);
        for objective in objectives.iter().rev() {
            let (weight, range) = match objective {
                Objective::Conflicts => (&mut weights.conflicts, 1.0),
                Objective::Changes if data.costs.published.is_none() => continue,
                Objective::Changes => {
                    if !data.problem.teachers.is_empty() {
                        (weights.teacher_changes, next) = (next, next * TEACHER_CHANGE_RANGE);
                    }
                    (&mut weights.changes, CHANGE_RANGE)
                }
                Objective::Staff => {
                    let (least, most) = staff_steps(data);
                    next = (next / least).ceil();
                    (&mut weights.staff, STAFF_RANGE * most)
                }
                Objective::Preferences if !data.costs.preferences.exist() => continue,
                Objective::Preferences => (&mut weights.preferences, PREFERENCE_RANGE),
                Objective::Comfort => (&mut weights.comfort, COMFORT_RANGE * comfort_step(data).max(8.0)),
            };
            (*weight, next) = (next, next * range);
        }
        weights.temperature_unit =
            if weights.comfort > 0.0 { weights.comfort * comfort_step(data) } else { weights.preferences };
        weights
    }

    /// Those of all the run's `objectives`.
    pub fn of(objectives: &Objectives, data: &ProblemData) -> Self {
        Self::new(objectives.order(), data)
    }

    /// Whether `weight` is that of the objective that comes next after conflicts.
    pub fn leads(&self, weight: f64) -> bool {
        weight > 0.0 && weight >= self.changes.max(self.staff).max(self.preferences).max(self.comfort)
    }

    /// The price of what a seat costs.
    #[inline(always)]
    pub fn of_seat(&self, cost: Cost) -> f64 {
        self.conflicts * cost.conflicts as f64
            + self.changes * cost.changes as f64
            + self.preferences * cost.preferences as f64
            + self.comfort * cost.discomfort as f64
    }

    /// The price of `unit` in a group with these `sections`, once it has left its own.
    #[inline(always)]
    pub fn price_seat(&self, state: &State, unit: UnitIndex, sections: &[Option<Meetings>]) -> f64 {
        let minds_all = self.changes + self.preferences + self.comfort > 0.0;
        self.of_seat(if minds_all {
            state.seat_cost::<true>(unit, sections)
        } else {
            state.seat_cost::<false>(unit, sections)
        })
    }

    /// The price of any `cost`.
    pub fn price(&self, cost: Cost) -> f64 {
        let Cost { teacher_changes, staff_minutes, teacher_load, odd_starts, .. } = cost;
        let ties = TEACHER_LOAD * teacher_load as f64 + ODD_START * odd_starts as f64;
        self.of_seat(cost) + self.teacher_changes * teacher_changes as f64 + self.staff * staff_minutes as f64 + ties
    }
}

/// The discomfort of the worst thing that befalls one student in one typical section.
fn comfort_step(data: &ProblemData) -> f64 {
    let Comfort { lone_day, late, long_run, idle, staff_idle, setup, uneven, .. } = data.problem.spec.comfort;
    let two_hours = f64::from(data.problem.calendar().quanta_in(120));
    let of_students = f64::from(lone_day).max(f64::from(late.max(long_run).max(idle)) * two_hours);
    let of_staff = f64::from(staff_idle.max(setup).max(uneven));
    let seats = |event: &EventData| f64::from(event.students.max(1));
    let meetings = data.events.iter().map(|event| seats(event) * data.typical_meetings(event));
    let mean_meetings = meetings.sum::<f64>() / data.events.iter().map(seats).sum::<f64>().max(1.0);
    (if of_students > 0.0 && data.problem.seats() > 0 { of_students } else { of_staff } * mean_meetings).ceil()
}

/// The staff minutes of the shortest meeting, and of the dearest section.
fn staff_steps(data: &ProblemData) -> (f64, f64) {
    let events = data.problem.events.iter().zip(&data.events);
    let dearest = events.clone().map(|(event, own)| {
        let staff = own.options.iter().map(|option| option.staff).max().unwrap_or(1);
        f64::from(event.spec.minutes) * f64::from(staff) * data.typical_meetings(own)
    });
    let shortest = events.map(|(event, _)| event.spec.minutes).min().unwrap_or(1).clamp(1, 15);
    (shortest.into(), dearest.fold(1.0, f64::max).ceil())
}
