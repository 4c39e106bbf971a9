//! What each action does on the main screen.

use super::App;
use crate::model::Place;
use crate::tui::dialogs::{Finder, Help, ObjectiveOrder, Roster, RuleList, RunList, StudentWeek};
use crate::tui::forms;
use crate::tui::keys::Action;
use crate::tui::view::{Advice, Filter, Focus, advice_rows};
use crate::tui::work::{Direction, places_of};

impl App {
    /// The actions that also work from within a dialog.
    pub fn act_anywhere(&mut self, action: Action) {
        match action {
            Action::Pause | Action::Step if self.work.run.has_failed() => self.rerun(false),
            Action::Pause if self.work.run.is_running() => self.work.run.pause(),
            Action::Pause => self.work.run.resume(),
            Action::Step => self.work.run.step(),
            Action::Pace => self.toggle_pace(),
            Action::Undo => self.attempt(|work| work.travel(Direction::Back)),
            Action::Redo => self.attempt(|work| work.travel(Direction::Forward)),
            Action::Save => self.save(Vec::new(), false),
            Action::Help => self.open(Help::default()),
            _ => {}
        }
    }

    pub(super) fn act_on_panels(&mut self, action: Action) {
        match action {
            Action::ZoomIn | Action::ZoomOut => self.rezoom(action),
            Action::Filter => self.open(Finder::for_filter()),
            Action::Chart => self.charted += 1,
            Action::Confirm => self.open_selection(),
            Action::Find => self.open(Finder::for_search()),
            Action::Jump => self.jump(),
            Action::Next | Action::Previous => self.next_conflict(action == Action::Next),
            Action::Sort => self.rearrange(|app| app.conflicts.reorder()),
            Action::Group => self.rearrange(|app| app.conflicts.regroup()),
            Action::Why => self.focus = if self.focus == Focus::Causes { Focus::Grid } else { Focus::Causes },
            Action::Pin => self.with_section(Self::toggle_pin),
            Action::PinMenu => self.with_section(Self::offer_pins),
            Action::Move if self.focus == Focus::Conflicts => self.open_selection(),
            Action::Move => self.with_section(Self::start_moving),
            Action::Close => self.start_closing(),
            Action::Edit => self.edit_selection(),
            Action::Rules | Action::Remove => self.open(RuleList::default()),
            Action::Add => self.offer_additions(),
            Action::WayOut if self.work.insight.ways_out.is_empty() && self.focus != Focus::Causes => {
                self.focus = Focus::Causes
            }
            Action::WayOut => self.attempt(|work| work.take_way_out(0)),
            Action::Tune => self.open(forms::tuning(&self.work)),
            Action::Objectives => self.open(ObjectiveOrder::of(&self.work)),
            Action::Rerun | Action::Restart => self.rerun(action == Action::Restart),
            Action::Runs => self.open(RunList::default()),
            Action::Export => self.offer_exports(),
            Action::Publish => self.attempt(|work| work.publish()),
            Action::Reload => self.reload(),
            Action::Quit => self.quit(),
            Action::NextPanel => self.focus = self.focus.after(1),
            Action::PanelBefore => self.focus = self.focus.after(2),
            Action::Cancel if self.focus == Focus::Grid => self.filter(None),
            Action::Cancel => self.focus = Focus::Grid,
            _ if self.steer(action) => {}
            _ => self.act_anywhere(action),
        }
    }

    /// Closes the dialogs, and puts the grid's cursor on `place`.
    pub fn locate(&mut self, place: Place) {
        self.dialogs.clear();
        self.focus = Focus::Grid;
        self.grid.go_to(&self.work.board.problem, place);
        self.relist();
    }

    /// Narrows the grid and the conflicts to `filter`, with the cursor on its first section.
    pub fn filter(&mut self, filter: Option<Filter>) {
        let board = &self.work.board;
        let chosen = filter.iter().flat_map(|filter| {
            board.timetable.sections().iter().filter(|section| filter.takes_section(&board.problem, section))
        });
        self.grid.cursor = chosen.map(|section| section.place).min().unwrap_or(self.grid.cursor);
        self.grid.filter = filter;
        self.relist();
    }

    pub(super) fn rezoom(&mut self, action: Action) {
        self.grid.rezoom(self.work.board.problem.calendar(), action == Action::ZoomIn);
    }

    fn steer(&mut self, action: Action) -> bool {
        match self.focus {
            Focus::Grid => self.grid.steer(action, &self.work.board, &self.grid_map(), None),
            Focus::Conflicts => self.conflicts.pick.steer(action),
            Focus::Causes => self.causes.steer(action),
        }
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
        let board = &self.work.board;
        match (self.focus, board.section_at(self.grid.cursor), self.conflicts.selected()) {
            (Focus::Grid, Some(section), _) => self.open(Roster::of(section)),
            (Focus::Grid, None, _) => self.edit_selection(),
            (Focus::Conflicts, _, Some(clash)) => self.open(StudentWeek::of(board, clash.student, Some(clash.event))),
            (Focus::Conflicts, _, None) => {}
            (Focus::Causes, ..) => match advice_rows(&self.work.insight).get(self.causes.selected) {
                Some(&Advice::WayOut(position, _)) => self.attempt(|work| work.take_way_out(position)),
                Some(Advice::Cause(cause)) if self.work.is_current() && !cause.students.is_empty() => {
                    self.open(StudentWeek::of(board, cause.students[0], cause.events.first().copied()));
                }
                _ => self.edit_selection(),
            },
        }
    }

    fn jump(&mut self) {
        let under_cursor = self.work.board.section_at(self.grid.cursor).map(|section| section.place);
        if self.focus != Focus::Conflicts {
            if !under_cursor.is_some_and(|place| self.conflicts.select_at(place)) && self.conflicts.rows.is_empty() {
                return self.tell(Ok("There is no conflict to jump to".to_owned()));
            }
            self.focus = Focus::Conflicts;
        } else if let Some(clash) = self.conflicts.selected() {
            // Of two labs, go to the one that the cursor is not on already.
            let place = places_of(clash).find(|&place| Some(place) != under_cursor).unwrap_or(clash.place);
            self.locate(place);
        }
    }

    fn next_conflict(&mut self, forward: bool) {
        let mut places = self.work.board.clashing_places();
        places.retain(|place| self.grid.rooms.contains(&place.room));
        let here = self.work.board.section_at(self.grid.cursor).map_or(self.grid.cursor, |section| section.place);
        let next = match forward {
            true => places.iter().find(|&&place| place > here).or(places.first()),
            false => places.iter().rfind(|&&place| place < here).or(places.last()),
        };
        match next {
            Some(&place) => {
                self.locate(place);
                self.conflicts.select_at(place);
            }
            None => self.tell(Ok("No section has a conflict".to_owned())),
        }
    }
}
