//! Pausing and stopping work on other threads.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::Stopwatch;

/// A switch shared with running work. Clones are the same switch.
#[derive(Clone, Debug, Default)]
pub struct Control(Arc<Switch>);

#[derive(Debug, Default)]
struct Switch {
    paused: AtomicBool,
    cancelled: AtomicBool,
    /// Runs while the work is paused. Its lock also guards changes of the flags.
    pauses: Mutex<Stopwatch>,
    changed: Condvar,
}

impl Control {
    /// Whether work may go on. Sleeps while paused. Work asks at least every few milliseconds.
    pub fn proceed(&self) -> bool {
        let switch = &*self.0;
        if switch.paused.load(Relaxed) {
            drop(switch.changed.wait_while(self.lock(), |_| switch.paused.load(Relaxed) && !self.is_cancelled()));
        }
        !self.is_cancelled()
    }

    /// Whether the work has been called off.
    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    /// How long the work has been held, in all.
    pub fn time_paused(&self) -> Duration {
        self.lock().elapsed()
    }

    /// Holds the work, or lets it go on.
    pub fn set_paused(&self, paused: bool) {
        let mut pauses = self.lock();
        pauses.set_running(paused);
        self.0.paused.store(paused, Relaxed);
        self.0.changed.notify_all();
    }

    /// Calls the work off for good, paused or not.
    pub fn cancel(&self) {
        let _guard = self.lock();
        self.0.cancelled.store(true, Relaxed);
        self.0.changed.notify_all();
    }

    fn lock(&self) -> MutexGuard<'_, Stopwatch> {
        self.0.pauses.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
