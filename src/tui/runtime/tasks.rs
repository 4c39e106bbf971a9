//! Runs background tasks on threads of their own.

use std::panic::{self, AssertUnwindSafe};
use std::thread::{self, JoinHandle};

use crossbeam_channel::{Receiver, Sender};

use crate::tui::work::{BackgroundTask, TaskResult, Work};

/// Starts background tasks, and receives their results.
pub struct TaskRunner {
    pub results: Receiver<TaskResult>,
    sender: Sender<TaskResult>,
    watcher: Option<JoinHandle<()>>,
}

impl TaskRunner {
    /// A runner with no tasks.
    pub fn new() -> Self {
        let (sender, results) = crossbeam_channel::unbounded();
        Self { results, sender, watcher: None }
    }

    /// Lets another thread send results.
    pub fn sender(&self) -> Sender<TaskResult> {
        self.sender.clone()
    }

    /// Starts `task`. If it panics, the screen shows the message and goes on.
    pub fn start(&self, task: BackgroundTask) {
        self.spawn(task);
    }

    /// Looks whether the problem's files have changed, off the drawing thread since the disk may be slow.
    pub fn watch(&mut self, work: &Work) {
        let is_looking = self.watcher.as_ref().is_some_and(|watcher| !watcher.is_finished());
        if work.file.path().is_some() && !is_looking {
            let (file, known) = (work.file.clone(), work.saved.changed_outside);
            self.watcher = Some(self.spawn(Box::new(move |send| {
                if file.changed_outside() != known {
                    send(TaskResult::ChangedOutside);
                }
            })));
        }
    }

    fn spawn(&self, task: BackgroundTask) -> JoinHandle<()> {
        let sender = self.sender();
        thread::spawn(move || {
            let send = |result| drop(sender.send(result));
            if let Err(cause) = panic::catch_unwind(AssertUnwindSafe(|| task(&send))) {
                let message = cause.downcast_ref::<String>().map(String::as_str).or(cause.downcast_ref().copied());
                let message = message.unwrap_or("no reason given");
                send(TaskResult::Failed(format!("Work in the background failed: {message}")));
            }
        })
    }
}
