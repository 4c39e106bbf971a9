//! The questions around saving, exporting, reloading and quitting.

use std::path::PathBuf;

use super::{App, Exit};
use crate::files::ExportFormat;
use crate::tui::dialogs::{Menu, Prompt};
use crate::tui::keys::Action;
use crate::tui::words;
use crate::tui::work::{Deed, Export, Hitch, Version};

impl App {
    /// Saves, asking first where it must. `agreed` has the questions already answered yes.
    pub(super) fn save(&mut self, agreed: Vec<Hitch>, then_quit: bool) {
        let saved = self.work.save(&agreed);
        self.after_saving(saved, agreed, then_quit);
    }

    fn after_saving(&mut self, saved: Result<String, Hitch>, mut agreed: Vec<Hitch>, then_quit: bool) {
        let hitch = match saved {
            Ok(done) => {
                self.exit = then_quit.then_some(Exit::Settled);
                return self.tell(Ok(done));
            }
            Err(hitch) => hitch,
        };
        let menu = match &hitch {
            Hitch::Failed(reason) => return self.tell(Err(reason.clone())),
            Hitch::NeedsFolder => return self.ask_for_folder(then_quit),
            Hitch::ProblemChanged => {
                let question = "The problem's files were changed outside since they were loaded.";
                Menu::new("Changed on disk", question).choice(
                    'l',
                    "Load them again, and save nothing yet",
                    Self::reload,
                )
            }
            Hitch::WouldReplace(path) => Menu::new(
                "Replace the timetable?",
                &format!("{} holds a timetable that was not saved from here.", path.display()),
            ),
        };
        agreed.push(hitch);
        let menu = menu.choice('c', "Save a copy in another folder", move |app| app.ask_for_folder(then_quit));
        self.open(menu.choice('o', "Overwrite with what is on screen", move |app| app.save(agreed, then_quit)));
    }

    fn ask_for_folder(&mut self, then_quit: bool) {
        let folder =
            if self.work.file.path().is_some() { self.work.folder().join("copy") } else { "labweave-demo".into() };
        let question = "Which folder should hold the problem, its tables and the timetable?";
        self.open(Prompt::new("Save", question, &folder, move |app, folder| {
            let saved = app.work.save_into(&folder);
            app.after_saving(saved, Vec::new(), then_quit);
        }));
    }

    /// Writes the search's settings into the config.
    pub fn save_config(&mut self) {
        let saved = self.config.save_search(&self.work.job.params, &self.work.job.objectives);
        self.tell(
            saved.map(|path| format!("Applied, and saved to {}", path.display())).map_err(|error| error.to_string()),
        );
    }

    pub(super) fn reload(&mut self) {
        self.attempt(|work| work.reload());
        if matches!(self.notice, Some(Ok(_))) {
            self.mention_warnings();
        }
    }

    /// The warnings were printed before the screen covered them.
    pub(super) fn mention_warnings(&mut self) {
        if let [first, ..] = self.work.file.warnings() {
            let all = words::count(self.work.file.warnings().len(), "warning");
            self.tell(Err(format!("{all} (`labweave check` lists all): {}", first.message)));
        }
    }

    pub(super) fn offer_exports(&mut self) {
        if let Err(reason) = self.work.require_current() {
            return self.tell(Err(reason));
        }
        let exports = [
            (
                'x',
                "A workbook: grid, rosters, students, conflicts",
                Export::Timetable(ExportFormat::Xlsx),
                "timetable.xlsx",
            ),
            ('h', "A web page that prints well", Export::Timetable(ExportFormat::Html), "timetable.html"),
            ('i', "A calendar for each student, room and event", Export::Timetable(ExportFormat::Ics), "calendars"),
            ('m', "Who moved since the published timetable", Export::Moves, "moves.csv"),
        ];
        let add = |menu: Menu, (letter, label, export, name)| {
            menu.choice(letter, label, move |app| app.ask_for_path(export, name))
        };
        self.open(exports.into_iter().fold(Menu::new("Export", ""), add));
    }

    fn ask_for_path(&mut self, export: Export, name: &str) {
        if export == Export::Moves && self.work.job.published.is_none() {
            let publish = self.keys.shown(Action::Publish);
            return self.tell(Err(format!("Nothing is published yet: press {publish} first, or start with --from")));
        }
        let write = move |app: &mut Self, path: PathBuf| app.attempt(|work| work.export(export, path));
        self.open(Prompt::new("Export", "Where should it go?", &self.work.folder().join(name), move |app, path| {
            if app.work.reads(&path) {
                return app.tell(Err(format!("The problem is read from {}: name another file", path.display())));
            } else if !path.exists() {
                return write(app, path);
            }
            let menu = Menu::new("Replace it?", &format!("{} exists already.", path.display()));
            app.open(menu.choice('o', "Overwrite it", move |app| write(app, path)));
        }));
    }

    pub(super) fn quit(&mut self) {
        let Some(unsaved) = self.work.unsaved() else {
            self.exit = Some(Exit::Settled);
            return;
        };
        let menu = Menu::new("Quit", unsaved).choice('s', "Save and quit", |app| app.save(Vec::new(), true)).choice(
            'q',
            "Quit without saving",
            |app| app.exit = Some(Exit::Settled),
        );
        self.open(menu.also('y', 'q'));
    }

    /// Ctrl-C asks as quitting does. During a question it leaves at once, and the autosave keeps the work.
    pub(super) fn interrupt(&mut self) {
        if self.dialogs.last().is_some_and(|dialog| dialog.is_question()) {
            self.exit = Some(Exit::Abrupt);
        } else {
            self.tool = None;
            self.quit();
        }
    }

    /// Offers the work that an earlier start left unsaved. `story` says what it is.
    pub fn offer_recovery(&mut self, version: Version, story: &str) {
        self.offers_recovery = true;
        let restore = |app: &mut Self| {
            app.offers_recovery = false;
            app.attempt(|work| work.replace(version, Deed::Undo, "Restored the autosaved work".to_owned()));
        };
        let menu = Menu::new("Autosaved work", story)
            .choice('r', "Restore it", restore)
            .choice('d', "Discard it", |app| app.offers_recovery = false)
            .choice('q', "Quit, and decide next time", |app| app.exit = Some(Exit::Abrupt));
        self.open(menu.also('y', 'r').insisting());
    }
}
