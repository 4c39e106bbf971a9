//! A budget of work. It counts steps, not time, so that the same problem always gets the same proofs.

use crate::search::Control;

/// The steps that are left. A step takes a few nanoseconds: about one look at a time.
pub struct StepBudget<'a> {
    left: u64,
    control: &'a Control,
}

impl<'a> StepBudget<'a> {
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

    /// Offers each of `tasks` a small share, and then ever larger ones, until `attempt` says that it is finished.
    ///
    /// `attempt` returns `None` to end all of them.
    pub fn in_rounds<T>(
        &mut self,
        mut tasks: Vec<T>,
        mut attempt: impl FnMut(&T, &mut Self) -> Option<bool>,
    ) -> Option<()> {
        let mut steps: u64 = 30_000_000;
        while !tasks.is_empty() {
            for task in std::mem::take(&mut tasks) {
                self.spend(1)?;
                if !self.share(steps, |budget| attempt(&task, budget))? {
                    tasks.push(task);
                }
            }
            steps = steps.saturating_mul(5);
        }
        Some(())
    }
}
