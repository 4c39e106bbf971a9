//! How an annealing walk cools.

use std::time::{Duration, Instant};

use rand::RngExt;

use crate::search::Rng;

/// Moves between two looks at the clock.
const STRIDE: u32 = 16;

/// A fall of temperature over so many moves, hurried along if time would run out first.
pub struct Schedule {
    moves: u32,
    made: u32,
    first_temperature: f64,
    /// The last temperature, as a share of the first.
    fall: f64,
    temperature: f64,
    time: Option<(Instant, Duration)>,
}

impl Schedule {
    /// A schedule from the first to the last of `heat`, in units of `scale`, that is over by `deadline`.
    pub fn new(moves: u32, heat: (f64, f64), scale: f64, deadline: Option<Instant>) -> Self {
        let time = deadline.map(|deadline| (Instant::now(), deadline.saturating_duration_since(Instant::now())));
        Self { moves, made: 0, first_temperature: heat.0 * scale, fall: heat.1 / heat.0, temperature: 0.0, time }
    }

    /// How much worse the next move may be, or `None` at the end.
    /// This is Metropolis's rule, drawn before the move so that a bad one can stop early.
    pub fn next_allowance(&mut self, rng: &mut Rng) -> Option<f64> {
        if self.made.is_multiple_of(STRIDE) {
            let by_clock = self.time.map_or(0.0, |(began, allowed)| began.elapsed().div_duration_f64(allowed));
            let progress = (f64::from(self.made) / f64::from(self.moves)).max(by_clock);
            self.temperature = self.first_temperature * self.fall.powf(progress);
            self.moves = if progress < 1.0 { self.moves } else { 0 };
        }
        self.made += 1;
        (self.made <= self.moves).then(|| -self.temperature * rng.random::<f64>().max(f64::MIN_POSITIVE).ln())
    }
}
