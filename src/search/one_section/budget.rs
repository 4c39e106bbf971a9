//! How long a search may run, and the arithmetic of cooling over that span.

use std::time::{Duration, Instant};

use rand::Rng as _;

use crate::search::{Control, Rng};

/// Work that is being spent. It is counted in steps, each a look at one event, so that runs repeat.
pub struct Budget<'a> {
    steps: u64,
    spent: u64,
    /// Where this runs out before the steps, it sets the pace instead.
    time: Option<Duration>,
    began: Instant,
    control: &'a Control,
}

impl<'a> Budget<'a> {
    /// Starts on so many `steps`, to be taken within `time`.
    pub fn new(steps: u64, time: Option<Duration>, control: &'a Control) -> Self {
        Self { steps, spent: 0, time, began: Instant::now(), control }
    }

    /// Books so many steps, and gives the share that was spent before them. `None` says stop.
    pub fn spend(&mut self, steps: u64) -> Option<f32> {
        let progress = self.progress();
        self.spent += steps;
        (self.proceed() && progress < 1.0).then_some(progress as f32)
    }

    /// Takes out `share` of what is left, and lets `work` spend it.
    pub fn lend<T>(&mut self, share: f64, work: impl FnOnce(&mut Budget) -> T) -> T {
        let steps = (self.steps.saturating_sub(self.spent) as f64 * share) as u64;
        let time = self.time.map(|time| time.saturating_sub(self.began.elapsed()).mul_f64(share));
        let mut part = Budget::new(steps, time, self.control);
        let (began, result) = (part.began, work(&mut part));
        self.spent += part.spent;
        self.began += part.began - began;
        result
    }

    /// Asks the control. The time that it holds the work is not spent.
    fn proceed(&mut self) -> bool {
        let asked = Instant::now();
        let proceed = self.control.proceed();
        self.began += asked.elapsed();
        proceed
    }

    fn progress(&self) -> f64 {
        // Nothing of nothing is NaN, which `min` turns into all of it.
        let of_steps = (self.spent as f64 / self.steps as f64).min(1.0);
        self.time.map_or(of_steps, |time| self.began.elapsed().div_duration_f64(time).min(1.0).max(of_steps))
    }
}

/// The point at `progress` on the geometric way from `start` to `end`.
pub fn between((start, end): (f32, f32), progress: f32) -> f32 {
    start * (end / start).powf(progress)
}

/// How much worse a move may be and still be made: `-temperature * ln(random)`.
#[inline(always)]
pub fn tolerance(temperature: f32, rng: &mut Rng) -> f32 {
    // A float's bits are its binary logarithm, to within 0.09 and a scale.
    const LN_PER_BIT: f32 = std::f32::consts::LN_2 / (1 << (f32::MANTISSA_DIGITS - 1)) as f32;
    let below_top = (u32::MAX as f32).to_bits() - ((rng.next_u32() | 1) as f32).to_bits();
    temperature * LN_PER_BIT * below_top as f32
}

/// A random number below `count`, without the division that would make it exactly fair.
#[inline(always)]
pub fn below(count: usize, rng: &mut Rng) -> usize {
    ((u64::from(rng.next_u32()) * count as u64) >> u32::BITS) as usize
}
