//! The mouse. A click selects, a click on the selection opens it, and the wheel moves it.

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::{App, Tool};
use crate::tui::keys::Action;
use crate::tui::paint::{ListId, Spot};
use crate::tui::view::Focus;

impl App {
    /// Acts on the mouse. Returns whether that did anything.
    pub(super) fn point(&mut self, mouse: MouseEvent) -> bool {
        let position = Position::new(mouse.column, mouse.row);
        let Some(spot) = self.drawn.spot_at(position) else { return false };
        let held = |modifier| mouse.modifiers.contains(modifier);
        let wheel = |plain, shifted, zoom| match () {
            () if held(KeyModifiers::CONTROL) => zoom,
            () if held(KeyModifiers::SHIFT) => shifted,
            () => plain,
        };
        match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => {
                self.notice = None;
                self.click(spot, position);
            }
            MouseEventKind::Drag(MouseButton::Left) if spot == Spot::Grid && self.tool.is_some() => self.aim(position),
            MouseEventKind::ScrollUp => self.scroll(spot, wheel(Action::Up, Action::DayBefore, Action::ZoomIn)),
            MouseEventKind::ScrollDown => self.scroll(spot, wheel(Action::Down, Action::DayAfter, Action::ZoomOut)),
            MouseEventKind::ScrollLeft if spot == Spot::Grid => self.scroll(spot, Action::Left),
            MouseEventKind::ScrollRight if spot == Spot::Grid => self.scroll(spot, Action::Right),
            _ => return false,
        }
        self.anchor_selection();
        true
    }

    fn click(&mut self, spot: Spot, position: Position) {
        let was_focused = self.focus_on(spot);
        match spot {
            Spot::Grid => {
                let selected = |app: &Self| match (&app.tool, app.work.board.section_at(app.grid.cursor)) {
                    (None, section) => section.map(|section| section.place),
                    (Some(_), _) => Some(app.grid.cursor),
                };
                let (before, on_a_room) = (selected(self), self.grid.place_at(&self.grid_map(), position).is_some());
                self.aim(position);
                if was_focused && on_a_room && before.is_some() && before == selected(self) {
                    self.act(Action::Confirm);
                }
            }
            Spot::Row(list, row) if list == ListId::Dialog || self.tool.is_none() => {
                let top = self.dialogs.last();
                let (at_once, typing) = top.map_or((false, false), |dialog| (dialog.is_question(), dialog.is_form()));
                let Some(pick) = self.pick_of(list) else { return };
                let again = was_focused && pick.selected == row;
                pick.select(row);
                self.dialogs.last_mut().into_iter().for_each(|dialog| dialog.picked());
                if (again || at_once) && !typing {
                    self.act(Action::Confirm);
                }
            }
            Spot::Tab(tab) => self.dialogs.last_mut().into_iter().for_each(|dialog| dialog.choose_tab(tab, &self.work)),
            Spot::Button(action) => self.act(action),
            Spot::Outside if !self.dialogs.last().is_some_and(|dialog| dialog.is_form()) => self.act(Action::Cancel),
            Spot::Outside | Spot::Row(..) | Spot::List(_) => {}
        }
    }

    fn scroll(&mut self, spot: Spot, action: Action) {
        self.focus_on(spot);
        if !matches!(spot, Spot::Button(_)) {
            self.act(action);
        }
    }

    /// Gives the keys to the panel that has `spot`. Returns whether it had them already.
    fn focus_on(&mut self, spot: Spot) -> bool {
        let focus = match spot {
            _ if self.tool.is_some() => return true,
            Spot::Grid => Focus::Grid,
            Spot::List(ListId::Conflicts) | Spot::Row(ListId::Conflicts, _) => Focus::Conflicts,
            Spot::List(ListId::Causes) | Spot::Row(ListId::Causes, _) => Focus::Causes,
            _ => return true,
        };
        std::mem::replace(&mut self.focus, focus) == focus
    }

    /// Puts the cursor on what is drawn at `position`: a section, or while moving one, the best start in that cell.
    fn aim(&mut self, position: Position) {
        let map = self.grid_map();
        let Some(place) = self.grid.place_at(&map, position) else { return };
        self.grid.go_to(&self.work.board.problem, place);
        let cursor = self.grid.cursor;
        match &self.tool {
            None => self.grid.snap(&self.work.board, &map.timeline),
            Some(Tool::Move(moving)) => {
                let in_cell = map.timeline.cell_mates(cursor.start.quantum).map(|quantum| cursor.at(quantum));
                let valid = in_cell.filter_map(|place| moving.valid.get_key_value(&place));
                self.grid.cursor = valid.min_by_key(|&(_, change)| change).map_or(cursor, |(&place, _)| place);
            }
            Some(Tool::Close(_)) => {}
        }
    }
}
