//! The screen's whole state, and what keys and clicks do to it.

mod actions;
mod hints;
mod input;
mod keeping;
mod mouse;
mod steering;
mod tools;

use std::sync::Arc;

use ratatui::layout::Rect;
pub use tools::{Closing, Tool};

use super::dialogs::Dialog;
use super::keys::Keymap;
use super::paint::{Drawn, ListId, Pick, Theme};
use super::view::{ConflictList, Focus, GridMap, GridView, Layout, advice_rows};
use super::work::{Board, Outcome, Word, Work};
use super::{Launch, settings};
use crate::files::{self, Config};

/// How the coordinator leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// Having saved, or chosen not to.
    Settled,
    /// Without a decision, so unsaved work is offered at the next start.
    Abrupt,
}

/// The work, and all that the screen shows of it.
pub struct App {
    pub work: Work,
    pub config: Config,
    pub theme: Theme,
    pub keys: Keymap,
    pub focus: Focus,
    pub grid: GridView,
    pub conflicts: ConflictList,
    pub causes: Pick,
    /// How many objectives the chart has been moved on by.
    pub charted: usize,
    /// What is being done in the grid. The timetable holds still meanwhile.
    pub tool: Option<Tool>,
    /// The last one is on top.
    pub dialogs: Vec<Box<dyn Dialog>>,
    /// It stays until the next key.
    pub notice: Option<Outcome>,
    /// While autosaved work is on offer, it must not be overwritten.
    pub offers_recovery: bool,
    pub exit: Option<Exit>,
    pub screen: Rect,
    drawn: Drawn,
    /// The run and the board that the lists were last made from.
    listed: Option<(u64, Arc<Board>)>,
    /// The row of advice that the selection stays on.
    chosen_advice: Option<String>,
}

impl App {
    /// The screen as it opens.
    pub fn new(Launch { file, config, job, out }: Launch, no_colour: bool) -> Result<Self, files::Error> {
        let (keys, theme) = settings::read(&config, no_colour)?;
        let mut app = Self {
            work: Work::new(file, job, out),
            config,
            theme,
            keys,
            focus: Focus::default(),
            grid: GridView::default(),
            conflicts: ConflictList::default(),
            causes: Pick::default(),
            charted: 0,
            tool: None,
            dialogs: Vec::new(),
            notice: None,
            offers_recovery: false,
            exit: None,
            screen: Rect::ZERO,
            drawn: Drawn::default(),
            listed: None,
            chosen_advice: None,
        };
        if let Some(path) = app.work.earlier_timetable() {
            app.tell(Ok(format!(
                "Searching afresh. To go on from the saved timetable, start with --from {}",
                path.display()
            )));
        }
        app.mention_warnings();
        app.follow_work();
        Ok(app)
    }

    /// Where the panels are on `screen`.
    pub fn layout_in(&self, screen: Rect) -> Layout {
        Layout::of(screen, self.work.board.problem.rooms.len(), self.focus)
    }

    /// Takes in the search's latest, ahead of a frame.
    pub fn catch_up(&mut self) {
        if self.tool.is_none() {
            self.work.catch_up();
        }
        self.work.seek_advice(self.focus == Focus::Causes);
        self.follow_work();
    }

    /// Takes in what an errand sent back.
    pub fn hear(&mut self, word: Word) {
        match word {
            Word::Advice(problem, finding) => self.work.learn(&problem, finding),
            Word::Exported(outcome) => {
                self.work.exports_under_way -= 1;
                self.tell(outcome);
            }
            Word::ChangedOutside => self.work.saved.changed_outside = self.work.file.changed_outside(),
            Word::Trouble(message) => self.tell(Err(message)),
        }
    }

    /// Notes where the last frame put things, for the mouse and for scrolling.
    pub fn remember(&mut self, screen: Rect, drawn: Drawn) {
        self.screen = screen;
        for (list, window) in &drawn.windows {
            if let Some(pick) = self.pick_of(*list) {
                pick.shown = window.clone();
            }
        }
        self.grid.remember(&self.grid_map());
        self.drawn = drawn;
    }

    /// Shows what was done, or why it was not.
    pub fn tell(&mut self, outcome: Outcome) {
        self.notice = Some(outcome);
    }

    /// Opens a dialog over whatever is there.
    pub fn open(&mut self, mut dialog: impl Dialog + 'static) {
        dialog.refresh(&self.work);
        self.dialogs.push(Box::new(dialog));
    }

    fn grid_map(&self) -> GridMap {
        self.grid.map(&self.work.board.problem, self.layout_in(self.screen).grid)
    }

    fn pick_of(&mut self, list: ListId) -> Option<&mut Pick> {
        match list {
            ListId::Conflicts => Some(&mut self.conflicts.pick),
            ListId::Causes => Some(&mut self.causes),
            ListId::Dialog => self.dialogs.last_mut()?.pick(),
        }
    }

    /// Keeps the cursor, the lists and the dialogs in step with the work.
    fn follow_work(&mut self) {
        let (run, board) = (self.work.run.number, &self.work.board);
        if !self.listed.as_ref().is_some_and(|listed| listed.0 == run && Arc::ptr_eq(&listed.1, board)) {
            self.listed = Some((run, Arc::clone(board)));
            self.relist();
            self.dialogs.iter_mut().for_each(|dialog| dialog.refresh(&self.work));
        }
        let rows = advice_rows(&self.work.insight);
        let alike = (0..rows.len()).filter(|&row| Some(rows[row].key()) == self.chosen_advice.as_deref());
        let found = alike.min_by_key(|row| row.abs_diff(self.causes.selected));
        self.causes.count = rows.len();
        self.causes.select(found.unwrap_or(self.causes.selected));
    }

    fn relist(&mut self) {
        self.grid.fit(&self.work.board.problem);
        self.conflicts.refresh(&self.work.board, self.grid.filter.as_ref());
    }

    /// Makes the selected row of the focused list the one to stay on.
    fn anchor_selection(&mut self) {
        match self.focus {
            Focus::Grid => {}
            Focus::Conflicts => self.conflicts.anchor(),
            Focus::Causes => {
                let rows = advice_rows(&self.work.insight);
                self.chosen_advice = rows.get(self.causes.selected).map(|row| row.key().to_owned());
            }
        }
    }
}
