//! A clock that can be stopped.

use std::time::{Duration, Instant};

/// Adds up the time for which it runs. It begins stopped.
#[derive(Debug, Default)]
pub struct Stopwatch {
    banked: Duration,
    running_since: Option<Instant>,
}

impl Stopwatch {
    /// Starts or stops it.
    pub fn set_running(&mut self, is_running: bool) {
        self.banked = self.elapsed();
        self.running_since = is_running.then(Instant::now);
    }

    /// The time for which it has run.
    pub fn elapsed(&self) -> Duration {
        self.banked + self.running_since.map_or(Duration::ZERO, |since| since.elapsed())
    }
}
