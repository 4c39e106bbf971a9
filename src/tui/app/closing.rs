//! Closing or opening a stretch of a room's or a teacher's time.

use std::ops::Range;

use super::{App, Tool};
use crate::model::{DayPattern, Problem};
use crate::tui::dialogs::Request;
use crate::tui::view::{Focus, GridView};
use crate::tui::words;
use crate::tui::work::{ChangeKind, Resource, WorkChange, edits};

/// A stretch of the cursor's row, from an anchor to the cursor, that is about to be closed or opened.
/// In the typical week, that is done in every week.
#[derive(Clone, Copy, Debug)]
pub struct ClosingTool {
    pub opens: bool,
    /// The stretch begins and ends on multiples of so many quanta.
    pub grain: u32,
    /// A column of the grid, and a quantum.
    anchor: (usize, u32),
}

impl ClosingTool {
    /// The stretch's quanta in each of its columns.
    pub fn stretches(&self, problem: &Problem, grid: &GridView) -> Vec<(usize, Range<u32>)> {
        let (cursor, whole) = ((grid.column, grid.quantum), problem.calendar().quanta_per_day());
        let (first, last) = (self.anchor.min(cursor), self.anchor.max(cursor));
        let of_column = |column| {
            let start = if column == first.0 { first.1 / self.grain * self.grain } else { 0 };
            let end = if column == last.0 { (last.1 / self.grain + 1) * self.grain } else { whole };
            (column, start..end.min(whole))
        };
        (first.0..=last.0).map(of_column).collect()
    }

    /// `from Mon 10:00 to Mon 12:00`, or `on Tue`.
    pub fn describe(&self, problem: &Problem, grid: &GridView) -> String {
        let (stretches, calendar) = (self.stretches(problem, grid), problem.calendar());
        let day = |column| match grid.days_of(column) {
            DayPattern::Date(date) => words::day(problem, calendar.day_of(date).unwrap_or_default()),
            weekday => weekday.to_string(),
        };
        let ((first, from), (last, to)) = (&stretches[0], &stretches[stretches.len() - 1]);
        let when = match first == last && from.len() == calendar.quanta_per_day() as usize {
            true => format!("on {}", day(*first)),
            false => format!(
                "from {} {} to {} {}",
                day(*first),
                calendar.clock(from.start),
                day(*last),
                calendar.clock(to.end)
            ),
        };
        when + if grid.typical { ", every week" } else { "" }
    }

    /// The edit of `resource`.
    pub fn change(&self, problem: &Problem, grid: &GridView, resource: Resource) -> WorkChange {
        let mut spec = problem.spec.clone();
        for (column, quanta) in self.stretches(problem, grid) {
            edits::set_open(
                resource.availability(&mut spec),
                problem.calendar(),
                grid.days_of(column),
                quanta,
                self.opens,
            );
        }
        let (name, when) = (resource.title(problem), self.describe(problem, grid));
        let label = match resource {
            Resource::Room(_) => format!("{} {name} {when}", if self.opens { "Opened" } else { "Closed" }),
            Resource::Teacher(_) => format!("{name} is {} {when}", if self.opens { "available" } else { "away" }),
        };
        WorkChange::new(ChangeKind::Edit, label, spec)
    }
}

impl App {
    pub(super) fn start_closing(&mut self) {
        match self.closing_from_cursor(self.grain()) {
            Ok((closing, _)) => (self.focus, self.tool) = (Focus::Grid, Some(Tool::Close(closing))),
            Err(reason) => self.tell(Err(reason)),
        }
    }

    /// Closes the cursor's whole day, or opens it if it is closed throughout.
    pub(super) fn close_day(&mut self) {
        let problem = self.work.problem();
        let closing = self.closing_from_cursor(problem.calendar().quanta_per_day());
        self.fulfil(Request::apply(closing.map(|(closing, resource)| closing.change(problem, &self.grid, resource))));
    }

    /// A stretch of `grain` quanta at the cursor. It opens if all of them are closed.
    fn closing_from_cursor(&self, grain: u32) -> Result<(ClosingTool, Resource), String> {
        if self.work.is_out_of_date() {
            self.work.require_current()?;
        }
        let (resource, slot) = (self.grid.resource().ok_or("There is no room to close")?, self.grid.slot());
        let available = resource.availability(&mut self.work.spec().clone()).quanta(self.work.problem().calendar());
        let start = slot.quantum / grain * grain;
        let opens = available.count(slot.day, start..start + grain) == 0;
        Ok((ClosingTool { opens, grain, anchor: (self.grid.column, slot.quantum) }, resource))
    }
}
