//! Carries out what dialogs and keys ask for.

use super::App;
use crate::model::{Section, StudentIndex};
use crate::tui::dialogs::{ListItem, Reply, Request, menus};
use crate::tui::paint::Selection;
use crate::tui::view::{Filter, Focus, advice_rows};
use crate::tui::words;
use crate::tui::work::{ChangeKind, Notice, Protection, Work};

impl App {
    /// Does what a dialog replies to a key.
    pub(super) fn follow_reply(&mut self, reply: Reply) {
        if let Reply::Close(_) = reply {
            self.dialogs.pop();
        }
        let (Reply::Stay(request) | Reply::Close(request)) = reply;
        self.fulfil(request);
    }

    /// Carries out `request`. If it would let the search rearrange a saved timetable, the coordinator is asked first.
    pub(super) fn fulfil(&mut self, request: Request) {
        if request.starts_search() && self.work.saved.protection == Protection::Undecided {
            self.deferred = Some(request);
            return self.open(menus::protection());
        }
        match request {
            Request::Nothing => {}
            Request::All(requests) => requests.into_iter().for_each(|request| self.fulfil(request)),
            Request::Tell(notice) => self.tell(notice),
            Request::Open(mut dialog) => {
                dialog.refresh(&self.work);
                self.dialogs.push(dialog);
            }
            Request::Close => drop(self.dialogs.pop()),
            Request::Command(action) => {
                self.dialogs.clear();
                self.act_on_panels(action);
            }
            Request::ChooseItem(key) => self.choose_item(&key),

            Request::ShowSection(section) => self.show_section(&section),
            Request::ShowDay(day) => {
                self.focus_on_grid();
                match day {
                    Some(day) => self.grid.go_to_day(day),
                    None => self.grid.go_to_typical_week(),
                }
            }
            Request::Filter(filter) => self.filter(Some(filter)),
            Request::Why(student) => self.explain(student),
            Request::StartMoving(section) => self.start_moving(section),

            Request::Apply(change) => self.attempt(|work| work.apply(*change)),
            Request::Travel(direction) => self.attempt(|work| work.travel(direction)),
            Request::Resume { one_step: true } => self.work.run.step(),
            Request::Resume { one_step: false } => self.work.run.resume(),
            Request::Rerun { from_scratch } => self.rerun(from_scratch),
            Request::Restore(best) => self.attempt(|work| work.restore(*best)),
            Request::Tune(params) => {
                self.work.tune(params);
                self.tell(Ok(format!("Tuned the {} search", params.algorithm)));
            }
            Request::SetObjectives(objectives) => self.attempt(|work| Ok(work.set_objectives(objectives))),
            Request::Protect(keep) => {
                self.work.protect_saved(keep);
                match self.deferred.take() {
                    // The paused run does not count changes, so a new one takes its place.
                    Some(Request::Resume { .. }) if keep => self.rerun(false),
                    deferred => self.fulfil(deferred.unwrap_or(Request::Nothing)),
                }
            }

            Request::Save(agreed, then) => self.save(agreed, then),
            Request::SaveInto(folder, then) => self.save_into(&folder, then),
            Request::SaveConfig => self.save_config(),
            Request::Export(export, path) => self.export(export, path),
            Request::Reload => self.reload(),
            Request::Recover(version) => {
                self.offers_recovery = false;
                if let Some(version) = version {
                    // It is later than the saved timetable, so that is no longer on offer.
                    self.dialogs.clear();
                    self.attempt(|work| {
                        work.replace(*version, ChangeKind::Undo, "Restored the autosaved work".to_owned())
                    });
                }
            }
            Request::Continue { timetable, as_published } => {
                self.attempt(|work| work.continue_from(timetable, as_published))
            }
            Request::Exit(exit) => self.exit = Some(exit),
        }
    }

    /// Does something to the work, and tells how it went.
    pub(super) fn attempt(&mut self, action: impl FnOnce(&mut Work) -> Notice) {
        let notice = action(&mut self.work);
        self.tell(notice);
    }

    /// Closes the dialogs, and puts the grid's cursor on `section`.
    pub(super) fn show_section(&mut self, section: &Section) {
        self.focus_on_grid();
        self.grid.go_to_section(section);
        self.relist();
    }

    /// Narrows the grid and the conflicts to `filter`, with the cursor on its first section.
    pub(super) fn filter(&mut self, filter: Option<Filter>) {
        self.focus_on_grid();
        self.grid.filter = filter;
        self.grid.rebuild();
        let (shown, filter) = (&self.work.shown, &self.grid.filter);
        let sections = shown.timetable.sections().iter();
        let chosen =
            sections.filter(|section| filter.as_ref().is_some_and(|own| own.takes_section(&shown.problem, section)));
        if let Some(first) = chosen.min_by_key(|section| (!self.grid.draws(section), section.place)) {
            self.grid.go_to_section(first);
        }
        self.relist();
    }

    /// Shows the causes and ways out of one student.
    pub(super) fn explain(&mut self, student: StudentIndex) {
        let shown = &self.work.shown;
        if let Err(reason) = self.work.require_current() {
            return self.tell(Err(reason));
        } else if shown.conflicts_of(student).is_empty() {
            return self.tell(Ok(format!("{} has no conflict", words::student(&shown.problem, student))));
        }
        self.dialogs.clear();
        (self.focus, self.causes, self.chosen_advice) = (Focus::Causes, Selection::default(), None);
        self.work.advise_on(Some(student));
    }

    /// The rows of the list that has the keys.
    pub(super) fn items(&self) -> Vec<ListItem> {
        let problem = &*self.work.shown.problem;
        match (self.dialogs.last(), self.focus) {
            (Some(dialog), _) => dialog.items(&self.work),
            (None, Focus::Grid) => Vec::new(),
            (None, Focus::Causes) => {
                advice_rows(&self.work.advice).iter().map(|row| ListItem::plain(row.key().to_owned())).collect()
            }
            (None, Focus::Conflicts) => {
                let item = |conflict: &crate::rules::Conflict| {
                    let student = words::student_in_full(problem, conflict.student);
                    ListItem::plain(format!("{student} · {}", words::conflict_in_brief(problem, conflict)))
                };
                self.conflicts.rows.iter().map(item).collect()
            }
        }
    }

    fn choose_item(&mut self, key: &str) {
        if let Some(dialog) = self.dialogs.last_mut() {
            return dialog.choose_item(key, &self.work);
        }
        if let Some(row) = self.items().iter().position(|item| item.key == key) {
            if self.focus == Focus::Causes { &mut self.causes } else { &mut self.conflicts.selection }.select(row);
        }
    }

    fn focus_on_grid(&mut self) {
        self.dialogs.clear();
        self.focus = Focus::Grid;
    }
}
