//! The screen's whole state, and what keys and clicks do to it.

mod actions;
mod closing;
mod hints;
mod input;
mod mouse;
mod requests;
mod saving;
mod steering;
mod tools;

use std::sync::Arc;

pub use closing::ClosingTool;
use ratatui::layout::Rect;
pub use tools::Tool;

use super::dialogs::{Dialog, Exit, Request};
use super::keys::Keymap;
use super::paint::{FrameMap, ListId, Selection, Theme};
use super::view::{ConflictList, Focus, GridMap, GridView, PanelAreas, advice_rows};
use super::work::{Notice, ShownTimetable, TaskResult, Work};
use super::{Launch, settings};
use crate::files::{self, Config};

/// The work, and all that the screen shows of it.
pub struct App {
    pub work: Work,
    pub config: Config,
    pub theme: Theme,
    pub keys: Keymap,
    pub focus: Focus,
    pub grid: GridView,
    pub conflicts: ConflictList,
    pub causes: Selection,
    /// The position of the charted objective. Until one is chosen, the chart follows the one that still moves.
    pub charted: Option<usize>,
    /// What is being done in the grid. The timetable holds still meanwhile.
    pub tool: Option<Tool>,
    /// The last one is on top.
    pub dialogs: Vec<Box<dyn Dialog>>,
    /// It stays until the next key.
    pub notice: Option<Notice>,
    /// While autosaved work is on offer, it must not be overwritten.
    pub offers_recovery: bool,
    pub exit: Option<Exit>,
    pub screen: Rect,
    drawn: FrameMap,
    /// What waits for the answer whether the saved timetable may be rearranged.
    deferred: Option<Request>,
    /// The run and the timetable that the lists were last made from.
    listed: Option<(u64, Arc<ShownTimetable>)>,
    /// The row of advice that the selection stays on.
    chosen_advice: Option<String>,
}

impl App {
    /// The screen as it opens.
    pub fn new(Launch { file, config, job, out }: Launch, no_colour: bool) -> Result<Self, files::Error> {
        let (keys, theme) = settings::read(&config, no_colour)?;
        let mut app = Self {
            grid: GridView::of(&job.problem),
            work: Work::new(file, job, out),
            config,
            theme,
            keys,
            focus: Focus::default(),
            conflicts: ConflictList::default(),
            causes: Selection::default(),
            charted: None,
            tool: None,
            dialogs: Vec::new(),
            notice: None,
            offers_recovery: false,
            exit: None,
            screen: Rect::ZERO,
            drawn: FrameMap::default(),
            deferred: None,
            listed: None,
            chosen_advice: None,
        };
        app.offer_to_continue();
        app.mention_warnings();
        app.follow_work();
        Ok(app)
    }

    /// Where the panels are on `screen`.
    pub fn layout_in(&self, screen: Rect) -> PanelAreas {
        PanelAreas::of(screen, self.grid.rows.len().max(self.work.shown.problem.rooms.len()), self.focus)
    }

    /// The position among the shown objectives of the one at the top of the chart.
    pub fn charted_objective(&self) -> usize {
        let objectives = self.work.shown_objectives();
        self.charted.unwrap_or_else(|| self.work.samples.still_moving(&objectives)) % objectives.len()
    }

    /// Takes in the search's latest, ahead of a frame.
    pub fn catch_up(&mut self) {
        if self.tool.is_none() {
            self.work.catch_up();
        }
        if self.focus != Focus::Causes {
            self.work.advise_on(None);
        }
        self.work.seek_advice(self.focus == Focus::Causes);
        self.follow_work();
    }

    /// Takes in the result of a background task.
    pub fn receive(&mut self, result: TaskResult) {
        match result {
            TaskResult::Advice(question, result) => self.work.receive_advice(question, result),
            TaskResult::Prepared(run, prepared) => self.work.receive_prepared(run, *prepared),
            TaskResult::PlacesFound => {}
            TaskResult::Exported(notice) => {
                self.work.exports_under_way -= 1;
                self.tell(notice);
            }
            TaskResult::ChangedOutside => self.work.saved.changed_outside = self.work.file.changed_outside(),
            TaskResult::Failed(message) => self.tell(Err(message)),
        }
    }

    /// Notes where the last frame put things, for the mouse and for scrolling.
    pub fn remember(&mut self, screen: Rect, drawn: FrameMap) {
        self.screen = screen;
        for (list, window) in &drawn.windows {
            if let Some(selection) = self.selection_of(*list) {
                selection.visible = window.clone();
            }
        }
        self.grid.remember(&self.grid_map());
        self.drawn = drawn;
    }

    /// Shows what was done, or why it was not.
    pub fn tell(&mut self, notice: Notice) {
        self.notice = Some(notice);
    }

    fn open(&mut self, dialog: impl Dialog + 'static) {
        self.fulfil(Request::open(dialog));
    }

    fn grid_map(&self) -> GridMap {
        self.grid.map(self.layout_in(self.screen).grid)
    }

    fn selection_of(&mut self, list: ListId) -> Option<&mut Selection> {
        match list {
            ListId::Conflicts => Some(&mut self.conflicts.selection),
            ListId::Causes => Some(&mut self.causes),
            ListId::Dialog => self.dialogs.last_mut()?.selection(),
        }
    }

    /// Keeps the cursor, the lists and the dialogs in step with the work.
    fn follow_work(&mut self) {
        let (run, shown) = (self.work.run.number, &self.work.shown);
        if !self.listed.as_ref().is_some_and(|listed| listed.0 == run && Arc::ptr_eq(&listed.1, shown)) {
            self.listed = Some((run, Arc::clone(shown)));
            self.grid.follow(&shown.problem);
            self.relist();
            self.dialogs.iter_mut().for_each(|dialog| dialog.refresh(&self.work));
        }
        let rows = advice_rows(&self.work.advice);
        let alike = (0..rows.len()).filter(|&row| Some(rows[row].key()) == self.chosen_advice.as_deref());
        let found = alike.min_by_key(|row| row.abs_diff(self.causes.selected));
        self.causes.count = rows.len();
        self.causes.select(found.unwrap_or(self.causes.selected));
    }

    fn relist(&mut self) {
        self.conflicts.refresh(&self.work.shown, self.grid.filter.as_ref());
    }

    /// Makes the selected row of the focused list the one to stay on.
    fn anchor_selection(&mut self) {
        match self.focus {
            Focus::Grid => {}
            Focus::Conflicts => self.conflicts.anchor(),
            Focus::Causes => {
                let rows = advice_rows(&self.work.advice);
                self.chosen_advice = rows.get(self.causes.selected).map(|row| row.key().to_owned());
            }
        }
    }
}
