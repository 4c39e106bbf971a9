//! Anneals discomfort away: first loosely, with many events left out, then tightly until all are back.

use rand::RngExt;

use super::budget::{Budget, between};
use super::comfort_annealing::{ComfortAnnealing, Conditions};
use super::data::PeriodData;
use super::partial::EventPeriods;
use crate::search::Rng;

/// The temperatures of the loose stage, as shares of an average event's students times an average weight.
const LOOSE_TEMPERATURES: (f32, f32) = (0.11, 0.055);
/// The last temperature, as a share of the lightest weight.
const COLD: f32 = 0.15;
/// The full penalty in the loose stage and at the very end, in temperatures. See [`Conditions::full_penalty`].
const LOOSE_FULL_PENALTIES: (f32, f32) = (5.0, 15.0);
const LAST_FULL_PENALTY: f32 = 3000.0;
/// The least penalties of the tight stage, as shares of the heaviest weight.
const LEAST_PENALTIES: (f32, f32) = (0.02, 2.0);
/// Late labs count extra while it is loose, or else they would soak up the events that should be left out.
const LOOSE_LATE_FACTOR: f32 = 1.3;
/// No setting suits every problem, so each run scales these by a factor from this range.
const HEAT_FACTORS: (f32, f32) = (0.8, 1.25);
const PENALTY_FACTORS: (f32, f32) = (0.6, 2.5);
/// The share of a run that is loose. A long stage can find a new arrangement; a short one refines the old.
const LOOSE_SHARES: [f32; 3] = [0.8, 0.8, 0.4];
/// How often, at most, the best times are shown on the way.
const SHOWINGS: f32 = 20.0;

/// The conditions between which a run passes.
struct Cooling {
    loose: [Conditions; 2],
    tight: [Conditions; 2],
    loose_share: f32,
}

/// Gives complete times with the conflicts of `times`, and at most their `discomfort`.
pub fn anneal_comfort(
    data: &PeriodData,
    times: &EventPeriods,
    discomfort: u64,
    budget: &mut Budget,
    rng: &mut Rng,
    show: impl Fn(&EventPeriods),
) -> EventPeriods {
    let Some(cooling) = Cooling::draw(data, rng) else { return times.clone() };
    let mut annealing = ComfortAnnealing::new(data, times, cooling.loose[0].temperature);
    let (mut visits, mut shown_gain, mut next_showing) = (0, 0, 0.0);
    while let Some(progress) = budget.spend(visits).filter(|_| annealing.gain() < discomfort && annealing.can_move()) {
        visits = annealing.advance(cooling.conditions(progress), rng);
        if progress >= next_showing && annealing.gain() > shown_gain {
            (shown_gain, next_showing) = (annealing.gain(), progress + 1.0 / SHOWINGS);
            show(annealing.best());
        }
    }
    annealing.best().clone()
}

impl Cooling {
    /// A schedule on the scale of the problem's costs. `None` if nothing is uncomfortable.
    fn draw(data: &PeriodData, rng: &mut Rng) -> Option<Self> {
        let comfort = data.problem.spec.comfort;
        let weights = [comfort.lone_day, comfort.late, comfort.long_run, comfort.idle];
        let weights = || weights.into_iter().filter(|&weight| weight > 0).map(|weight| weight as f32);
        let (lightest, heaviest) = (weights().reduce(f32::min)?, weights().reduce(f32::max)?);
        let students = (data.problem.seats() as f32 / data.event_count() as f32).max(1.0);
        let [heat, full_penalty] = [HEAT_FACTORS, PENALTY_FACTORS].map(|range| between(range, rng.random()));
        let scale = heat * students * weights().sum::<f32>() / weights().count() as f32;
        let loose = |share: f32, temperatures: f32| Conditions {
            temperature: scale * share,
            late_factor: LOOSE_LATE_FACTOR,
            full_penalty: full_penalty * temperatures * scale * share,
            least_penalty: f32::EPSILON,
        };
        let (hot, warm) =
            (loose(LOOSE_TEMPERATURES.0, LOOSE_FULL_PENALTIES.0), loose(LOOSE_TEMPERATURES.1, LOOSE_FULL_PENALTIES.1));
        let cold = Conditions {
            temperature: warm.temperature.min(COLD * lightest),
            late_factor: 1.0,
            full_penalty: LAST_FULL_PENALTY * warm.temperature,
            least_penalty: LEAST_PENALTIES.1 * heaviest,
        };
        Some(Self {
            loose: [hot, warm],
            tight: [Conditions { least_penalty: LEAST_PENALTIES.0 * heaviest, ..warm }, cold],
            loose_share: LOOSE_SHARES[rng.random_range(0..LOOSE_SHARES.len())],
        })
    }

    fn conditions(&self, progress: f32) -> Conditions {
        let ([start, end], progress) = if progress < self.loose_share {
            (self.loose, progress / self.loose_share)
        } else {
            (self.tight, (progress - self.loose_share) / (1.0 - self.loose_share))
        };
        Conditions {
            temperature: between((start.temperature, end.temperature), progress),
            late_factor: between((start.late_factor, end.late_factor), progress),
            full_penalty: between((start.full_penalty, end.full_penalty), progress),
            least_penalty: between((start.least_penalty, end.least_penalty), progress),
        }
    }
}
