//! Runs the search on a background thread: commands in, reports out. Knows nothing of the terminal.

mod advisor;
mod driver;
mod messages;
mod pool;
mod reporter;
mod run;
#[cfg(test)]
mod tests;

use std::thread::JoinHandle;

use crossbeam_channel::{Receiver, Sender, unbounded};
pub use messages::{Command, Ending, Job, Limits, News, Progress, Report, Start};

/// The running search. Dropping it stops its threads and waits for them.
pub struct Engine {
    commands: Option<Sender<Command>>,
    reports: Receiver<Report>,
    thread: Option<JoinHandle<()>>,
}

impl Engine {
    /// Begins run 0.
    pub fn start(job: Job, start: Start, paused: bool) -> Self {
        let ((commands, inbox), (outbox, reports)) = (unbounded(), unbounded());
        let thread = std::thread::spawn(move || driver::drive(job, start, paused, &inbox, &outbox));
        Self { commands: Some(commands), reports, thread: Some(thread) }
    }

    /// Hands over `command` without waiting.
    pub fn send(&self, command: Command) {
        // If the engine is gone, its reports say so.
        if let Some(commands) = &self.commands {
            let _ = commands.send(command);
        }
    }

    /// What the engine has to tell.
    pub fn reports(&self) -> &Receiver<Report> {
        &self.reports
    }
}

impl Drop for Engine {
    fn drop(&mut self) {
        self.commands = None;
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

/// Runs `work`, and gives the message of a panic in place of its result.
fn caught<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<&str>().copied().or_else(|| panic.downcast_ref::<String>().map(String::as_str));
        text.unwrap_or("unknown error").to_owned()
    })
}
