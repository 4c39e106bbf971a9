//! Anneals discomfort away: first loosely, with many events left out, then tightly until all are back.

use super::budget::{Budget, between};
use super::layout::Times;
use super::shape::Shape;
use super::tune;
use super::walk::{Climate, Walk};
use crate::search::Rng;

/// How often, at most, the best times are shown on the way.
const SHOWINGS: f32 = 20.0;

/// The scales of a problem's costs, by which its climates are set.
struct Schedule {
    /// What it costs if all the students of an average event suffer an average term.
    event_cost: f32,
    /// The weights of the lightest and the heaviest term.
    weights: (f32, f32),
    p: [f32; 10],
}

/// Gives complete times with no more conflicts and no more `discomfort` than `times` have.
pub fn anneal_comfort(
    shape: &Shape,
    times: &Times,
    discomfort: u64,
    budget: &mut Budget,
    rng: &mut Rng,
    show: impl Fn(&Times),
) -> Times {
    let Some(schedule) = Schedule::of(shape) else { return times.clone() };
    let mut walk = Walk::new(shape, times, tune("F0", 1.5) as f32 * schedule.climate(0.0).temperature);
    let (mut visits, mut shown_gain, mut next_showing) = (0, 0, 0.0);
    while let Some(progress) = budget.spend(visits).filter(|_| walk.gain() < discomfort) {
        visits = 1 + walk.sweep(schedule.climate(progress), rng);
        if progress >= next_showing && walk.gain() > shown_gain {
            (shown_gain, next_showing) = (walk.gain(), progress + 1.0 / SHOWINGS);
            show(walk.best());
        }
    }
    walk.best().clone()
}

impl Schedule {
    /// `None` if nothing is uncomfortable.
    fn of(shape: &Shape) -> Option<Self> {
        let comfort = shape.problem.spec.comfort;
        let weights = [comfort.lone_day, comfort.late, comfort.long_run, comfort.idle];
        let weights: Vec<_> = weights.into_iter().filter(|&weight| weight > 0).map(|weight| weight as f32).collect();
        let (least, most) = (weights.iter().copied().reduce(f32::min)?, weights.iter().copied().reduce(f32::max)?);
        let students = (shape.problem.seats() as f32 / shape.event_count() as f32).max(1.0);
        let p = [
            tune("T0", 0.14),
            tune("T1", 0.07),
            tune("T2", 0.25),
            tune("X", 2.),
            tune("K0", 30.),
            tune("K1", 50.),
            tune("K2", 3000.),
            tune("FIN", 0.2),
            tune("DEC", 0.002),
            tune("LF", 0.05),
        ]
        .map(|x| x as f32);
        Some(Self {
            event_cost: students * weights.iter().sum::<f32>() / weights.len() as f32,
            weights: (least, most),
            p,
        })
    }

    fn climate(&self, progress: f32) -> Climate {
        let [t0, t1, t2, x, k0, k1, k2, fin, dec, lf] = self.p;
        let (hot, warm) = (t0 * self.event_cost, t1 * self.event_cost);
        if progress < 1.0 - fin {
            let progress = progress / (1.0 - fin);
            let temperature = between(hot, warm, progress);
            Climate {
                temperature,
                late_factor: x,
                fine_growth: between(k0, k1, progress) * dec * temperature,
                least_fine: 0.0,
            }
        } else {
            let progress = (progress - 1.0 + fin) / fin;
            Climate {
                temperature: between(warm, warm.min(t2 * self.weights.0), progress),
                late_factor: between(x, 1.0, progress),
                fine_growth: between(k1, k2, progress) * dec * warm,
                least_fine: between(lf, 2.0, progress) * self.weights.1,
            }
        }
    }
}
