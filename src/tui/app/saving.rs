//! Saving, exporting, reloading and quitting, with the questions that they need.

use std::path::{Path, PathBuf};

use super::App;
use crate::tui::dialogs::{AfterSave, Exit, Request, menus};
use crate::tui::keys::Action;
use crate::tui::words;
use crate::tui::work::{Export, SaveObstacle, WorkVersion};

impl App {
    /// Saves, asking first where it must. `agreed` has the questions already answered yes.
    pub(super) fn save(&mut self, agreed: Vec<SaveObstacle>, then: AfterSave) {
        let saved = self.work.save(&agreed);
        self.after_saving(saved, agreed, then);
    }

    pub(super) fn save_into(&mut self, folder: &Path, then: AfterSave) {
        let saved = self.work.save_into(folder);
        self.after_saving(saved, Vec::new(), then);
    }

    fn after_saving(&mut self, saved: Result<String, SaveObstacle>, agreed: Vec<SaveObstacle>, then: AfterSave) {
        match (saved, then) {
            (Err(obstacle), then) => self.fulfil(menus::save_obstacle(&self.work, obstacle, agreed, then)),
            (Ok(_), AfterSave::Quit) => self.exit = Some(Exit::Settled),
            (Ok(_), AfterSave::Export(export, path)) => self.attempt(|work| work.export(export, path)),
            (Ok(done), AfterSave::Stay) if self.work.run.paused_by_save => {
                self.tell(Ok(format!("{done}. The search is paused: {} goes on", self.keys.shown(Action::Pause))))
            }
            (Ok(done), AfterSave::Stay) => self.tell(Ok(done)),
        }
    }

    /// Writes the search's settings into the config.
    pub(super) fn save_config(&mut self) {
        let saved = self.config.save_search(&self.work.job.params, &self.work.job.objectives);
        self.tell(
            saved.map(|path| format!("Applied, and saved to {}", path.display())).map_err(|error| error.to_string()),
        );
    }

    /// Saves, and then writes `export` to `path`.
    pub(super) fn export(&mut self, export: Export, path: PathBuf) {
        let write = Request::Save(Vec::new(), AfterSave::Export(export, path.clone()));
        if self.work.uses_file(&path) {
            self.tell(Err(format!("Name another file: the problem or its timetable is in {}", path.display())));
        } else if path.exists() {
            self.open(menus::overwrite_export(&path, write));
        } else {
            self.fulfil(write);
        }
    }

    pub(super) fn ask_to_reload(&mut self) {
        let would_drop_edits = self.work.has_unsaved_edits() && self.work.file.path().is_some();
        self.fulfil(if would_drop_edits { Request::open(menus::reload(&self.work)) } else { Request::Reload });
    }

    pub(super) fn reload(&mut self) {
        self.attempt(|work| work.reload());
        if matches!(self.notice, Some(Ok(_))) {
            self.mention_warnings();
        }
    }

    /// The warnings were printed before the screen covered them.
    pub(super) fn mention_warnings(&mut self) {
        let warnings = self.work.warnings();
        if let Some(first) = warnings.first() {
            let (all, key) = (words::count(warnings.len(), "warning"), self.keys.shown(Action::Warnings));
            self.tell(Err(format!("{all} ({key} lists all). {first}")));
        }
    }

    pub(super) fn quit(&mut self) {
        match self.work.unsaved() {
            Some(unsaved) => self.open(menus::quit(unsaved)),
            None => self.exit = Some(Exit::Settled),
        }
    }

    /// Ctrl-C asks as quitting does. During a question it leaves at once, and the autosave keeps the work.
    pub(super) fn interrupt(&mut self) {
        match self.dialogs.last() {
            Some(dialog) if dialog.has_entries() => self.open(menus::discard_entries()),
            Some(dialog) if dialog.is_question() => self.exit = Some(Exit::Abrupt),
            _ => {
                self.tool = None;
                self.quit();
            }
        }
    }

    /// Offers to go on from the timetable of an earlier start. If `--from` names that one, it is the saved one.
    pub(super) fn offer_to_continue(&mut self) {
        let Some(earlier) = self.work.earlier_timetable() else { return };
        match self.work.job.published.as_deref() {
            None => self.open(menus::continuation(&self.work.timetable_path(), &earlier)),
            Some(published) if *published == earlier => drop(self.work.take_as_saved(&earlier)),
            Some(_) => {}
        }
    }

    /// Offers the work that an earlier start left unsaved.
    pub fn offer_recovery(&mut self, version: WorkVersion, description: &str) {
        self.offers_recovery = true;
        self.open(menus::recovery(version, description));
    }
}
