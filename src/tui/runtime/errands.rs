//! Runs slow things on threads of their own.

use std::panic::{self, AssertUnwindSafe};
use std::thread::{self, JoinHandle};

use crossbeam_channel::{Receiver, Sender};

use crate::tui::work::{Errand, Word, Work};

/// The way back from every errand.
pub struct Errands {
    pub words: Receiver<Word>,
    sender: Sender<Word>,
    watcher: Option<JoinHandle<()>>,
}

impl Errands {
    /// None yet.
    pub fn new() -> Self {
        let (sender, words) = crossbeam_channel::unbounded();
        Self { words, sender, watcher: None }
    }

    /// A way to send word from another thread.
    pub fn sender(&self) -> Sender<Word> {
        self.sender.clone()
    }

    /// Starts `errand`. If it panics, the screen hears of it and goes on.
    pub fn start(&self, errand: Errand) {
        self.spawn(errand);
    }

    /// Looks whether the problem's files have changed, off the drawing thread since the disk may be slow.
    pub fn watch(&mut self, work: &Work) {
        let is_looking = self.watcher.as_ref().is_some_and(|watcher| !watcher.is_finished());
        if work.file.path().is_some() && !is_looking {
            let (file, known) = (work.file.clone(), work.saved.changed_outside);
            self.watcher = Some(self.spawn(Box::new(move |send| {
                if file.changed_outside() != known {
                    send(Word::ChangedOutside);
                }
            })));
        }
    }

    fn spawn(&self, errand: Errand) -> JoinHandle<()> {
        let sender = self.sender();
        thread::spawn(move || {
            let send = |word| drop(sender.send(word));
            if let Err(cause) = panic::catch_unwind(AssertUnwindSafe(|| errand(&send))) {
                let message = cause.downcast_ref::<String>().map(String::as_str).or(cause.downcast_ref().copied());
                send(Word::Trouble(format!("Work in the background failed: {}", message.unwrap_or("no reason given"))));
            }
        })
    }
}
