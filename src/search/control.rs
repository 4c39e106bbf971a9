//! Pausing and stopping work on other threads.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, PoisonError};

/// A switch shared with running work. Clones are the same switch.
#[derive(Clone, Debug, Default)]
pub struct Control(Arc<Switch>);

#[derive(Debug, Default)]
struct Switch {
    paused: AtomicBool,
    cancelled: AtomicBool,
    lock: Mutex<()>,
    changed: Condvar,
}

impl Control {
    /// Whether work may go on. Sleeps while paused. Work asks at least every few milliseconds.
    pub fn proceed(&self) -> bool {
        let switch = &*self.0;
        if switch.paused.load(Relaxed) {
            let guard = switch.lock.lock().unwrap_or_else(PoisonError::into_inner);
            drop(switch.changed.wait_while(guard, |()| switch.paused.load(Relaxed) && !self.is_cancelled()));
        }
        !self.is_cancelled()
    }

    /// Whether the work has been called off.
    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    /// Holds the work, or lets it go on.
    pub fn set_paused(&self, paused: bool) {
        self.set(&self.0.paused, paused);
    }

    /// Calls the work off for good, paused or not.
    pub fn cancel(&self) {
        self.set(&self.0.cancelled, true);
    }

    fn set(&self, flag: &AtomicBool, value: bool) {
        let _guard = self.0.lock.lock().unwrap_or_else(PoisonError::into_inner);
        flag.store(value, Relaxed);
        self.0.changed.notify_all();
    }
}
