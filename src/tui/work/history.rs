//! Undo and redo.

use std::sync::Arc;

use crate::files::AddedRows;
use crate::model::{Listing, Spec};

const MOST_STEPS: usize = 200;

/// All that the coordinator has made, in text ids, so that it outlives any problem built from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WorkVersion {
    pub spec: Spec,
    pub added: Arc<AddedRows>,
    /// The timetable on screen. It may be empty, or out of date.
    pub listing: Arc<Listing>,
    pub published: Option<Arc<Listing>>,
}

/// What was done, and the version on the other side of it.
#[derive(Debug)]
pub struct UndoStep {
    pub label: String,
    pub version: WorkVersion,
}

/// Which way to go through the history.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UndoDirection {
    Back,
    Forward,
}

/// The steps that can be undone, and those that can be redone.
#[derive(Debug, Default)]
pub struct UndoHistory {
    done: Vec<UndoStep>,
    undone: Vec<UndoStep>,
}

impl UndoHistory {
    /// Notes a new step away from `before`.
    pub fn record(&mut self, label: String, before: WorkVersion) {
        self.undone.clear();
        self.done.push(UndoStep { label, version: before });
        if self.done.len() > MOST_STEPS {
            self.done.remove(0);
        }
    }

    /// Leaves `now` by one step, and returns where that leads.
    pub fn travel(&mut self, direction: UndoDirection, now: WorkVersion) -> Option<UndoStep> {
        let (from, to) = match direction {
            UndoDirection::Back => (&mut self.done, &mut self.undone),
            UndoDirection::Forward => (&mut self.undone, &mut self.done),
        };
        let step = from.pop()?;
        to.push(UndoStep { label: step.label.clone(), version: now });
        Some(step)
    }

    /// Whether there is anything to undo.
    pub fn has_steps(&self) -> bool {
        !self.done.is_empty()
    }
}
