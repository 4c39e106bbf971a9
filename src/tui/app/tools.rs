//! Moving a section and closing time: both are aimed in the grid, then confirmed.

use std::sync::Arc;

use super::{App, ClosingTool};
use crate::model::Section;
use crate::tui::dialogs::Request;
use crate::tui::keys::Action;
use crate::tui::view::Zoom;
use crate::tui::work::{Resource, SectionMove};

/// What the grid's cursor is aiming.
#[derive(Debug)]
pub enum Tool {
    Move(SectionMove),
    Close(ClosingTool),
}

impl App {
    pub(super) fn start_moving(&mut self, section: Section) {
        if let Err(reason) = self.work.require_current() {
            return self.tell(Err(reason));
        }
        self.grid.by_teacher = false;
        self.show_section(&section);
        let moving = SectionMove::new(Arc::clone(&self.work.shown), section);
        self.work.tasks.push(moving.search_task());
        self.tool = Some(Tool::Move(moving));
    }

    pub(super) fn act_with_tool(&mut self, action: Action) {
        let problem = Arc::clone(&self.work.shown.problem);
        match (action, &mut self.tool) {
            (Action::Cancel | Action::Quit, _) => {
                if let Some(Tool::Move(moving)) = self.tool.take() {
                    self.show_section(&moving.section);
                }
            }
            (Action::Confirm | Action::Move, Some(Tool::Move(moving))) => {
                let to = self.grid.place().filter(|&to| moving.preview(to).moved != moving.section);
                let change = to.map(|to| moving.change(to));
                self.tool.take_if(|_| !matches!(change, Some(Err(_))));
                self.fulfil(change.map_or(Request::Nothing, Request::apply));
            }
            (Action::Confirm | Action::Close, Some(Tool::Close(closing))) => {
                let change = self.grid.resource().map(|resource| Ok(closing.change(&problem, &self.grid, resource)));
                self.tool = None;
                self.fulfil(change.map_or(Request::Nothing, Request::apply));
            }
            (Action::NextPanel, Some(Tool::Close(closing))) => closing.opens = !closing.opens,
            (Action::Next | Action::NextPanel, Some(Tool::Move(_))) => self.next_valid_place(true),
            (Action::Previous | Action::PanelBefore, Some(Tool::Move(_))) => self.next_valid_place(false),
            (Action::WeekBefore | Action::WeekAfter, Some(Tool::Move(_))) => {
                self.grid.step_week(action == Action::WeekAfter)
            }
            // Zooming out further would leave the typical week, in whose columns the stretch is anchored.
            (Action::ZoomOut, Some(Tool::Close(_))) if self.grid.typical && self.grid.zoom == Zoom::Week => {}
            (Action::ZoomIn | Action::ZoomOut, _) => {
                self.grid.rezoom(action == Action::ZoomIn);
                let grain = self.grain();
                if let Some(Tool::Close(closing)) = &mut self.tool {
                    closing.grain = grain;
                }
            }
            (Action::Pause | Action::Help, _) => self.act_anywhere(action),
            (_, Some(tool)) => {
                let stride = match tool {
                    Tool::Move(moving) => problem.events[moving.section.event].step,
                    Tool::Close(closing) => closing.grain,
                };
                self.grid.steer(action, &self.work.shown, &self.grid_map(), Some(stride));
            }
            (_, None) => {}
        }
    }

    /// Puts the cursor on the next best or the last better of the valid places.
    fn next_valid_place(&mut self, forward: bool) {
        let (Some(Tool::Move(moving)), Some(cursor)) = (&mut self.tool, self.grid.place()) else { return };
        let (here, places) = (moving.preview(cursor).moved, moving.valid_places());
        let at = places.iter().position(|own| here == moving.section.moved(own.days.clone(), own.quantum, own.room));
        let step = if forward { 1 } else { places.len().saturating_sub(1) };
        let Some(next) =
            places.get(at.map_or(if forward { 0 } else { step }, |at| (at + step) % places.len())).cloned()
        else {
            return self.tell(Err("It has no other valid place".to_owned()));
        };
        self.grid.go_to(Resource::Room(next.room), &next.days, next.quantum);
        moving.preferred_days = next.days;
    }

    /// An hour while the grid is too coarse to show single quanta.
    pub(super) fn grain(&self) -> u32 {
        if self.grid.zoom < Zoom::Day { self.work.shown.problem.calendar().quanta_in(60) } else { 1 }
    }
}
