//! A budget of work. It counts steps, not time, so that the same problem always gets the same proofs.

use crate::search::Control;

/// The steps that are left. A step is about one look at a start.
pub struct Effort<'a> {
    left: u64,
    control: &'a Control,
}

impl<'a> Effort<'a> {
    /// So many `steps`, unless `control` calls the work off sooner.
    pub fn new(steps: u64, control: &'a Control) -> Self {
        Self { left: steps, control }
    }

    /// The steps that are left.
    pub fn left(&self) -> u64 {
        self.left
    }

    /// Takes `steps`. `None` if the work must end instead.
    pub fn spend(&mut self, steps: usize) -> Option<()> {
        self.left = if self.control.proceed() { self.left.saturating_sub(steps as u64) } else { 0 };
        (self.left > 0).then_some(())
    }

    /// Lets `work` have at most `steps`.
    pub fn share<T>(&mut self, steps: u64, work: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.left.saturating_sub(steps);
        self.left -= kept;
        let result = work(self);
        self.left += kept;
        result
    }
}
