//! Moving a section and closing a room's time: both are aimed in the grid, then confirmed.

use std::ops::Range;
use std::sync::Arc;

use super::App;
use crate::model::{Calendar, DayIndex, Place, Problem, Section, Slot};
use crate::tui::keys::Action;
use crate::tui::view::{Focus, Zoom};
use crate::tui::words;
use crate::tui::work::{Change, Deed, SectionMove, edits};

/// What the grid's cursor is aiming.
#[derive(Debug)]
pub enum Tool {
    Move(SectionMove),
    Close(Closing),
}

/// A stretch of the cursor's room, from an anchor to the cursor, that is about to be closed or opened.
#[derive(Clone, Copy, Debug)]
pub struct Closing {
    pub opens: bool,
    anchor: Slot,
    /// The stretch begins and ends on multiples of so many quanta.
    grain: u32,
}

impl Closing {
    /// The stretch's quanta on each of its days.
    pub fn stretches(&self, calendar: &Calendar, cursor: Slot) -> Vec<(DayIndex, Range<u32>)> {
        let (first, last, whole) = (self.anchor.min(cursor), self.anchor.max(cursor), calendar.quanta_per_day());
        let of_day = |day| {
            let start = if day == first.day { first.quantum / self.grain * self.grain } else { 0 };
            let end = if day == last.day { (last.quantum / self.grain + 1) * self.grain } else { whole };
            (day, start..end.min(whole))
        };
        calendar.day_indices().filter(|day| (first.day..=last.day).contains(day)).map(of_day).collect()
    }

    /// `A101 from Mon 10:00 to Mon 12:00`.
    pub fn describe(&self, problem: &Problem, cursor: Place) -> String {
        let stretches = self.stretches(problem.calendar(), cursor.start);
        let ends = stretches
            .iter()
            .flat_map(|(day, quanta)| [quanta.start, quanta.end].map(|quantum| Slot { day: *day, quantum }));
        let [from, to] = [ends.clone().min(), ends.max()].map(|slot| words::moment(problem, slot.unwrap_or_default()));
        format!("{} from {from} to {to}", problem.rooms[cursor.room].spec.id)
    }

    fn change(&self, problem: &Problem, cursor: Place) -> Change {
        let (mut spec, calendar) = (problem.spec.clone(), problem.calendar());
        for (day, quanta) in self.stretches(calendar, cursor.start) {
            edits::set_open(&mut spec.rooms[cursor.room].availability, calendar, day, quanta, self.opens);
        }
        let verb = if self.opens { "Opened" } else { "Closed" };
        Change::new(Deed::Edit, format!("{verb} {}", self.describe(problem, cursor)), spec)
    }
}

impl App {
    pub(super) fn start_moving(&mut self, section: Section) {
        self.locate(section.place);
        self.tool = Some(Tool::Move(SectionMove::new(Arc::clone(&self.work.board), section)));
    }

    pub(super) fn start_closing(&mut self) {
        let (problem, cursor) = (self.work.problem(), self.grid.cursor);
        let Some(room) = problem.rooms.get(cursor.room.get()).filter(|_| !self.work.is_out_of_date()) else {
            return self.attempt(|work| work.require_current().and(Err("There is no room to close".to_owned())));
        };
        let opens = !room.spec.availability.quanta(problem.calendar()).contains(cursor.start);
        self.focus = Focus::Grid;
        self.tool = Some(Tool::Close(Closing { opens, anchor: cursor.start, grain: self.grain() }));
    }

    pub(super) fn act_with_tool(&mut self, action: Action) {
        let problem = Arc::clone(&self.work.board.problem);
        match (action, &mut self.tool) {
            (Action::Cancel | Action::Quit, _) => {
                if let Some(Tool::Move(moving)) = self.tool.take() {
                    self.locate(moving.section.place);
                }
            }
            (Action::Confirm | Action::Move, Some(Tool::Move(moving))) if moving.section.place == self.grid.cursor => {
                self.tool = None
            }
            (Action::Confirm | Action::Move, Some(Tool::Move(moving))) => {
                let outcome = moving.change(self.grid.cursor).and_then(|change| self.work.apply(change));
                self.tool.take_if(|_| outcome.is_ok());
                self.tell(outcome);
            }
            (Action::Confirm | Action::Close, Some(Tool::Close(closing))) => {
                let change = closing.change(&problem, self.grid.cursor);
                self.tool = None;
                self.attempt(|work| work.apply(change));
            }
            (Action::NextPanel, Some(Tool::Close(closing))) => closing.opens = !closing.opens,
            (Action::Next | Action::NextPanel | Action::Previous | Action::PanelBefore, Some(Tool::Move(moving))) => {
                let mut places = moving.ranked();
                if matches!(action, Action::Previous | Action::PanelBefore) {
                    places.reverse();
                }
                let after_this = places.iter().skip_while(|&&place| place != self.grid.cursor).nth(1);
                match after_this.or(places.first()) {
                    Some(&place) => self.grid.go_to(&problem, place),
                    None => self.tell(Err("It has no other valid place".to_owned())),
                }
            }
            (Action::ZoomIn | Action::ZoomOut, _) => {
                self.rezoom(action);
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
                self.grid.steer(action, &self.work.board, &self.grid_map(), Some(stride));
            }
            (_, None) => {}
        }
    }

    /// An hour while the grid is too coarse to show single quanta.
    fn grain(&self) -> u32 {
        if self.grid.zoom < Zoom::Day { self.work.board.problem.calendar().quanta_in(60) } else { 1 }
    }
}
