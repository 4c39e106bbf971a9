//! What a dialog can ask the screen to do.

use std::path::PathBuf;

use super::Dialog;
use crate::model::{DayIndex, Listing, Objectives, Section, StudentIndex};
use crate::search::Params;
use crate::tui::keys::Action;
use crate::tui::view::Filter;
use crate::tui::work::{Export, Notice, RunBest, SaveObstacle, UndoDirection, WorkChange, WorkVersion};

/// How the coordinator leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// Having saved, or chosen not to.
    Settled,
    /// Without a decision, so unsaved work is offered at the next start.
    Abrupt,
}

/// What a save is for.
#[derive(Clone, Debug)]
pub enum AfterSave {
    Stay,
    Quit,
    Export(Export, PathBuf),
}

/// Something for the screen to do.
pub enum Request {
    Nothing,
    /// One after the other.
    All(Vec<Request>),
    Tell(Notice),
    Open(Box<dyn Dialog>),
    /// Closes the dialog on top.
    Close,
    /// Closes all dialogs, and does what a key of the main screen does.
    Command(Action),
    /// Hands the finder's choice to the list below it.
    ChooseItem(String),

    ShowSection(Section),
    /// A real week, or with `None` the typical one.
    ShowDay(Option<DayIndex>),
    Filter(Filter),
    /// A student's own causes and ways out.
    Why(StudentIndex),
    StartMoving(Section),

    Apply(Box<WorkChange>),
    Travel(UndoDirection),
    /// Lets a paused search go on, for one generation or for good.
    Resume {
        one_step: bool,
    },
    Rerun {
        from_scratch: bool,
    },
    Restore(Box<RunBest>),
    Tune(Params),
    SetObjectives(Objectives),
    /// Answers whether the saved timetable is to change as little as possible.
    Protect(bool),

    /// With the questions that are already answered yes.
    Save(Vec<SaveObstacle>, AfterSave),
    SaveInto(PathBuf, AfterSave),
    SaveConfig,
    /// Asks first if the path is taken.
    Export(Export, PathBuf),
    Reload,
    /// Restores autosaved work, or with `None` discards it.
    Recover(Option<Box<WorkVersion>>),
    /// Goes on from the timetable of an earlier start.
    Continue {
        timetable: Listing,
        as_published: bool,
    },
    Exit(Exit),
}

impl Request {
    /// Opens `dialog`.
    pub fn open(dialog: impl Dialog + 'static) -> Self {
        Self::Open(Box::new(dialog))
    }

    /// Makes `change`, or says why it cannot be made.
    pub fn apply(change: Result<WorkChange, String>) -> Self {
        change.map_or_else(|reason| Self::Tell(Err(reason)), |change| Self::Apply(Box::new(change)))
    }

    /// This request, and then `next` if `wanted`.
    pub fn and_if(self, wanted: bool, next: Self) -> Self {
        if wanted { Self::All(vec![self, next]) } else { self }
    }

    /// Whether it sets the search going, which may rearrange the timetable.
    pub fn starts_search(&self) -> bool {
        match self {
            Self::All(requests) => requests.iter().any(Self::starts_search),
            Self::Apply(_)
            | Self::Travel(_)
            | Self::Resume { .. }
            | Self::Rerun { .. }
            | Self::SetObjectives(_)
            | Self::Reload => true,
            _ => false,
        }
    }
}

/// What follows from a key in a dialog.
pub enum Reply {
    /// The dialog stays open.
    Stay(Request),
    /// The dialog closes first.
    Close(Request),
}

impl Reply {
    /// The dialog has dealt with the key itself.
    pub const DONE: Option<Self> = Some(Self::Stay(Request::Nothing));

    /// `dialog` opens over this one.
    pub fn open(dialog: impl Dialog + 'static) -> Option<Self> {
        Some(Self::Stay(Request::open(dialog)))
    }
}
