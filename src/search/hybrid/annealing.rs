//! The cooling schedule of simulated annealing.

use std::time::Duration;

use rand::RngExt;

use crate::search::Rng;
use crate::search::operators::Task;

/// Moves between two looks at the clock.
const MOVES_A_STEP: u32 = 16;
/// The share of the time left in which annealing must have cooled.
const COOLING_SHARE: f64 = 0.97;

/// A geometric fall of temperature over so many moves, hurried along if time would run out first.
pub struct Annealing {
    moves: u32,
    made: u32,
    first_temperature: f64,
    /// The last temperature, as a share of the first.
    fall: f64,
    temperature: f64,
    /// What was left of the time limit at the start.
    time_left: Option<Duration>,
}

impl Annealing {
    /// A fall from the first to the last of `temperatures`, in multiples of `unit`.
    pub fn new(moves: u32, temperatures: (f64, f64), unit: f64, task: &Task) -> Self {
        let (first_temperature, fall) = (temperatures.0 * unit, temperatures.1 / temperatures.0);
        Self { moves, made: 0, first_temperature, fall, temperature: 0.0, time_left: task.time_left() }
    }

    /// Counts a move and returns its [`Self::allowance`]. `None` at the end, or once the task is called off.
    pub fn next_move(&mut self, task: &mut Task) -> Option<f64> {
        if self.made.is_multiple_of(MOVES_A_STEP) {
            let times = self.time_left.zip(task.time_left());
            let by_clock = times.map_or(0.0, |(at_start, now)| (1.0 - now.div_duration_f64(at_start)) / COOLING_SHARE);
            let progress = (f64::from(self.made) / f64::from(self.moves)).max(by_clock);
            self.temperature = self.first_temperature * self.fall.powf(progress);
            self.moves = if progress < 1.0 { self.moves } else { 0 };
        }
        self.made += 1;
        (self.made <= self.moves && task.control.proceed()).then(|| self.allowance(&mut task.rng))
    }

    /// How much worse a move may be and still be kept.
    /// This is Metropolis's rule, drawn before the move so that a bad one can stop early.
    pub fn allowance(&self, rng: &mut Rng) -> f64 {
        -self.temperature * rng.random::<f64>().max(f64::MIN_POSITIVE).ln()
    }
}
