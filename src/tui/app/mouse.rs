//! The mouse. A click selects, a click on the selection opens it, and the wheel moves it.

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::{App, Tool};
use crate::model::Place;
use crate::tui::keys::Action;
use crate::tui::paint::{ClickTarget, ListId};
use crate::tui::view::Focus;

impl App {
    /// Acts on the mouse. Returns whether that did anything.
    pub(super) fn point(&mut self, mouse: MouseEvent) -> bool {
        let position = Position::new(mouse.column, mouse.row);
        let Some(target) = self.drawn.target_at(position) else { return false };
        let held = |modifier| mouse.modifiers.contains(modifier);
        let wheel = |plain, shifted, zoom| match () {
            () if held(KeyModifiers::CONTROL) => zoom,
            () if held(KeyModifiers::SHIFT) => shifted,
            () => plain,
        };
        match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => {
                self.notice = None;
                self.click(target, position);
            }
            MouseEventKind::Drag(MouseButton::Left) if target == ClickTarget::Grid && self.tool.is_some() => {
                _ = self.aim(position)
            }
            MouseEventKind::ScrollUp => self.scroll(target, wheel(Action::Up, Action::DayBefore, Action::ZoomIn)),
            MouseEventKind::ScrollDown => self.scroll(target, wheel(Action::Down, Action::DayAfter, Action::ZoomOut)),
            MouseEventKind::ScrollLeft if target == ClickTarget::Grid => self.scroll(target, Action::Left),
            MouseEventKind::ScrollRight if target == ClickTarget::Grid => self.scroll(target, Action::Right),
            _ => return false,
        }
        self.anchor_selection();
        true
    }

    fn click(&mut self, target: ClickTarget, position: Position) {
        let was_focused = self.focus_on(target);
        match target {
            ClickTarget::Grid => {
                let selected = |app: &Self| match &app.tool {
                    None => app
                        .grid
                        .section(&app.work.shown)
                        .map(|section| (None, section.place.start, Some(section.place.room))),
                    Some(_) => Some((app.grid.resource(), app.grid.slot(), None)),
                };
                let (before, is_on_a_row) = (selected(self), self.aim(position));
                if was_focused && is_on_a_row && before.is_some() && before == selected(self) {
                    self.act(Action::Confirm);
                }
            }
            ClickTarget::Row(list, row) if list == ListId::Dialog || self.tool.is_none() => {
                let top = self.dialogs.last();
                let (at_once, typing) = top.map_or((false, false), |dialog| (dialog.is_question(), dialog.is_form()));
                let Some(selection) = self.selection_of(list) else { return };
                let again = was_focused && selection.selected == row;
                selection.select(row);
                self.dialogs.last_mut().into_iter().for_each(|dialog| dialog.selection_moved(&self.work));
                if (again || at_once) && !typing {
                    self.act(Action::Confirm);
                }
            }
            ClickTarget::Tab(tab) => {
                self.dialogs.last_mut().into_iter().for_each(|dialog| dialog.choose_tab(tab, &self.work))
            }
            ClickTarget::Button(action) => self.act(action),
            ClickTarget::Outside if !self.dialogs.last().is_some_and(|dialog| dialog.is_form()) => {
                self.act(Action::Cancel)
            }
            ClickTarget::Outside | ClickTarget::Row(..) | ClickTarget::List(_) => {}
        }
    }

    fn scroll(&mut self, target: ClickTarget, action: Action) {
        self.focus_on(target);
        if !matches!(target, ClickTarget::Button(_)) {
            self.act(action);
        }
    }

    /// Gives the keys to the panel that has `target`. Returns whether it had them already.
    fn focus_on(&mut self, target: ClickTarget) -> bool {
        let focus = match target {
            _ if self.tool.is_some() => return true,
            ClickTarget::Grid => Focus::Grid,
            ClickTarget::List(ListId::Conflicts) | ClickTarget::Row(ListId::Conflicts, _) => Focus::Conflicts,
            ClickTarget::List(ListId::Causes) | ClickTarget::Row(ListId::Causes, _) => Focus::Causes,
            _ => return true,
        };
        std::mem::replace(&mut self.focus, focus) == focus
    }

    /// Puts the cursor on what is drawn at `position`: a section, or while moving one, the best start in that cell.
    /// Returns whether a row is drawn there.
    fn aim(&mut self, position: Position) -> bool {
        let map = self.grid_map();
        if !self.grid.point_at(&map, position) {
            return false;
        }
        match (&self.tool, self.grid.place()) {
            (None, _) => self.grid.snap(&self.work.shown, &map.timeline),
            (Some(Tool::Move(moving)), Some(Place { start, room })) => {
                let (in_cell, mut places) = (map.timeline.cell_mates(start.quantum), moving.valid_places().iter());
                let best =
                    places.find(|own| own.room == room && own.days.has(start.day) && in_cell.contains(&own.quantum));
                self.grid.quantum = best.map_or(start.quantum, |best| best.quantum);
            }
            (Some(_), _) => {}
        }
        true
    }
}
