//! What each action does on the main screen.

use std::sync::Arc;

use super::App;
use crate::model::Section;
use crate::tui::dialogs::{
    AfterSave, AgendaView, Finder, GroupView, Help, ObjectiveOrder, Request, RuleList, RunList, StudentView,
    WarningList, forms, menus,
};
use crate::tui::keys::Action;
use crate::tui::view::{AdviceRow, Focus, advice_rows};
use crate::tui::work::UndoDirection;

impl App {
    /// The actions that also work from within a dialog.
    pub(super) fn act_anywhere(&mut self, action: Action) {
        match action {
            Action::Pause | Action::Step if self.work.run.has_failed() => {
                self.fulfil(Request::Rerun { from_scratch: false })
            }
            Action::Pause if self.work.run.is_running() => self.work.run.pause(),
            Action::Pause | Action::Step => self.fulfil(Request::Resume { one_step: action == Action::Step }),
            Action::Pace => self.toggle_pace(),
            Action::Undo => self.fulfil(Request::Travel(UndoDirection::Back)),
            Action::Redo => self.fulfil(Request::Travel(UndoDirection::Forward)),
            Action::Save => self.save(Vec::new(), AfterSave::Stay),
            Action::Find => self.open(Finder::of_anything(self.items())),
            Action::Help => self.open(Help::default()),
            _ => {}
        }
    }

    pub(super) fn act_on_panels(&mut self, action: Action) {
        match action {
            Action::ZoomIn | Action::ZoomOut => self.grid.rezoom(action == Action::ZoomIn),
            Action::WeekBefore | Action::WeekAfter => self.grid.step_week(action == Action::WeekAfter),
            Action::Teachers => self.toggle_teachers(),
            Action::Filter => self.open(Finder::of_filters()),
            Action::Chart => self.charted = Some(self.charted_objective() + 1),
            Action::Confirm => self.open_selection(),
            Action::Jump => self.jump(),
            Action::Next | Action::Previous => self.next_conflict(action == Action::Next),
            Action::Sort => self.rearrange(|app| app.conflicts.reorder()),
            Action::Group => self.rearrange(|app| app.conflicts.regroup()),
            Action::Why => match (self.focus, self.conflicts.selected()) {
                (Focus::Conflicts, Some(conflict)) if self.work.is_current() => self.explain(conflict.student),
                (Focus::Causes, _) if self.work.advice.student.is_some() => self.work.advise_on(None),
                (Focus::Causes, _) => self.focus = Focus::Grid,
                _ => self.focus = Focus::Causes,
            },
            Action::Warnings => self.open(WarningList::default()),
            Action::Pin => self.with_section(Self::pin_request),
            Action::PinMenu => self.with_section(|app, section| Request::open(menus::pins(&app.work, section))),
            Action::Move if self.focus == Focus::Conflicts => self.open_selection(),
            Action::Move => self.with_section(Self::move_request),
            Action::Close => self.start_closing(),
            Action::CloseDay => self.close_day(),
            Action::Edit => self.edit_selection(),
            Action::Rules | Action::Remove => self.open(RuleList::default()),
            Action::Add => self.open(menus::additions(&self.work)),
            Action::WayOut if self.work.advice.ways_out.is_empty() && self.focus != Focus::Causes => {
                self.focus = Focus::Causes
            }
            Action::WayOut => self.fulfil(Request::apply(self.work.way_out(self.work.best_way_out()))),
            Action::Tune => self.open(forms::tuning(&self.work)),
            Action::Objectives => self.open(ObjectiveOrder::of(&self.work)),
            Action::Rerun | Action::Restart => self.fulfil(Request::Rerun { from_scratch: action == Action::Restart }),
            Action::Runs => self.open(RunList::default()),
            Action::Export => match self.work.require_current() {
                Ok(()) => self.open(menus::exports(&self.work, &self.keys.shown(Action::Publish))),
                Err(reason) => self.tell(Err(reason)),
            },
            Action::Publish => self.attempt(|work| work.publish()),
            Action::Reload => self.ask_to_reload(),
            Action::Quit => self.quit(),
            Action::NextPanel => self.focus = self.focus.after(1),
            Action::PanelBefore => self.focus = self.focus.after(2),
            Action::Cancel if self.focus != Focus::Grid => self.focus = Focus::Grid,
            Action::Cancel if self.grid.filter.is_some() => self.filter(None),
            Action::Cancel => self.grid.go_to_typical_week(),
            _ if self.steer(action) => {}
            _ => self.act_anywhere(action),
        }
    }

    fn steer(&mut self, action: Action) -> bool {
        match self.focus {
            Focus::Grid => self.grid.steer(action, &self.work.shown, &self.grid_map(), None),
            Focus::Conflicts => self.conflicts.selection.steer(action),
            Focus::Causes => self.causes.steer(action),
        }
    }

    /// Changes between rooms and teachers. The cursor stays on its section.
    fn toggle_teachers(&mut self) {
        let shown = Arc::clone(&self.work.shown);
        if shown.problem.teachers.is_empty() {
            return self.tell(Err(format!("The problem names no teachers: {} adds one", self.keys.shown(Action::Add))));
        }
        let section = self.grid.section(&shown).filter(|section| !section.teachers.is_empty());
        (self.focus, self.grid.by_teacher) = (Focus::Grid, !self.grid.by_teacher);
        self.grid.rebuild();
        section.into_iter().for_each(|section| self.show_section(section));
    }

    fn toggle_pace(&mut self) {
        self.work.run.toggle_pace();
        let restart = self.keys.shown(Action::Restart);
        let slow = format!("Slow pace: one generation at a time. {restart} starts over, to see it all");
        self.tell(Ok(if self.work.run.slow { slow } else { "Full speed".to_owned() }));
    }

    fn rearrange(&mut self, change: fn(&mut Self)) {
        change(self);
        self.focus = Focus::Conflicts;
        self.relist();
        self.tell(Ok(format!("Conflicts {}", self.conflicts.arrangement())));
    }

    fn open_selection(&mut self) {
        let shown = &*self.work.shown;
        match (self.focus, self.grid.section(shown), self.conflicts.selected()) {
            (Focus::Grid, Some(section), _) => self.open(GroupView::of(section)),
            (Focus::Grid, None, _) => match self.grid.resource() {
                Some(resource) => self.open(AgendaView::of_resource(&shown.problem, resource)),
                None => self.edit_selection(),
            },
            (Focus::Conflicts, _, Some(conflict)) => {
                self.open(StudentView::of(shown, conflict.student, Some(conflict.event)))
            }
            (Focus::Conflicts, _, None) => {}
            (Focus::Causes, ..) => match advice_rows(&self.work.advice).get(self.causes.selected) {
                Some(&AdviceRow::WayOut(position, _)) => self.fulfil(Request::apply(self.work.way_out(position))),
                Some(AdviceRow::Cause(cause)) if self.work.is_current() && !cause.students.is_empty() => {
                    let student = self.work.advice.student.unwrap_or(cause.students[0]);
                    self.open(StudentView::of(shown, student, cause.events.first().copied()));
                }
                _ => self.edit_selection(),
            },
        }
    }

    fn jump(&mut self) {
        let shown = Arc::clone(&self.work.shown);
        let under_cursor = self.grid.section(&shown);
        if self.focus != Focus::Conflicts {
            if !under_cursor.is_some_and(|section| self.conflicts.select_at(section)) && self.conflicts.rows.is_empty()
            {
                return self.tell(Ok("There is no conflict to jump to".to_owned()));
            }
            self.focus = Focus::Conflicts;
        } else if let Some(conflict) = self.conflicts.selected() {
            // Of two sections, go to the one that the cursor is not on already.
            let sections = conflict.sections.iter().flat_map(|key| key.find(&shown.timetable));
            match sections.min_by_key(|&section| Some(section) == under_cursor) {
                Some(section) => self.show_section(section),
                None => self.open(AgendaView::of_event(&shown.problem, conflict.event)),
            }
        }
    }

    fn next_conflict(&mut self, forward: bool) {
        let shown = Arc::clone(&self.work.shown);
        let keys = self.conflicts.rows.iter().flat_map(|conflict| &conflict.sections);
        let mut places = Vec::from_iter(keys.map(|key| key.place));
        places.sort_unstable();
        let cursor = self.grid.place().unwrap_or(crate::model::Place { start: self.grid.slot(), ..Default::default() });
        let here = self.grid.section(&shown).map_or(cursor, |section: &Section| section.place);
        let next = match forward {
            true => places.iter().find(|&&place| place > here).or(places.first()),
            false => places.iter().rfind(|&&place| place < here).or(places.last()),
        };
        match next.and_then(|&place| shown.section_at(place)) {
            Some(section) => {
                self.show_section(section);
                self.conflicts.select_at(section);
            }
            None => self.tell(Ok("No section has a conflict".to_owned())),
        }
    }
}
