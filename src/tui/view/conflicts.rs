//! The list of conflicts: its order, its groups and its selection.

use std::cmp::Reverse;

use super::Filter;
use crate::model::Place;
use crate::rules::Clash;
use crate::tui::paint::Pick;
use crate::tui::words;
use crate::tui::work::{Board, places_of};

/// What the rows are gathered under.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Grouping {
    #[default]
    Student,
    Event,
}

impl Grouping {
    /// A number that the clashes of one group share.
    pub fn key(self, clash: &Clash) -> usize {
        if self == Self::Student { clash.student.get() } else { clash.event.get() }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Order {
    #[default]
    Worst,
    Name,
    Time,
}

/// The clashes as listed.
#[derive(Debug, Default)]
pub struct ConflictList {
    pub rows: Vec<Clash>,
    pub pick: Pick,
    pub grouping: Grouping,
    order: Order,
    /// The row that the coordinator last chose. The selection returns to it whenever it is there.
    anchor: Option<Clash>,
}

impl ConflictList {
    /// The selected clash.
    pub fn selected(&self) -> Option<&Clash> {
        self.rows.get(self.pick.selected)
    }

    /// Makes the selected row the one to stay on.
    pub fn anchor(&mut self) {
        self.anchor = self.selected().cloned();
    }

    /// Selects the first row in which the section at `place` takes part, unless the selected one does already.
    pub fn select_at(&mut self, place: Place) -> bool {
        let involves = |clash: &Clash| places_of(clash).any(|own| own == place);
        let found = self.selected().is_some_and(involves).then_some(self.pick.selected);
        let Some(row) = found.or_else(|| self.rows.iter().position(involves)) else { return false };
        self.pick.select(row);
        self.anchor();
        true
    }

    /// Goes over to the other grouping.
    pub fn regroup(&mut self) {
        self.grouping = if self.grouping == Grouping::Student { Grouping::Event } else { Grouping::Student };
    }

    /// Goes over to the next order.
    pub fn reorder(&mut self) {
        self.order = [Order::Name, Order::Time, Order::Worst][self.order as usize];
    }

    /// The grouping and the order, in words.
    pub fn arrangement(&self) -> String {
        let group = ["student", "event"][self.grouping as usize];
        format!("by {group}, {}", ["worst first", "A to Z", "earliest first"][self.order as usize])
    }

    /// Lists the clashes of `board`. The selection stays on its clash, or else its student, or else its line.
    pub fn refresh(&mut self, board: &Board, filter: Option<&Filter>) {
        let (problem, grouping) = (&*board.problem, self.grouping);
        let mut clashes = Vec::from_iter(&board.clashes);
        clashes.retain(|clash| filter.is_none_or(|filter| filter.takes_clash(problem, clash)));
        clashes.sort_by_key(|clash| (grouping.key(clash), clash.place.start));
        let mut groups = Vec::from_iter(clashes.chunk_by(|a, b| grouping.key(a) == grouping.key(b)));
        match self.order {
            Order::Worst => groups.sort_by_key(|group| Reverse(group.iter().map(|clash| clash.quanta).sum::<u32>())),
            Order::Time => groups.sort_by_key(|group| group[0].place.start),
            Order::Name if grouping == Grouping::Event => {
                groups.sort_by_key(|group| problem.events[group[0].event].title())
            }
            Order::Name => groups.sort_by_key(|group| words::student(problem, group[0].student)),
        }
        self.rows = groups.into_iter().flatten().map(|&clash| clash.clone()).collect();
        let found = self.anchor.as_ref().and_then(|anchor| {
            let of_student = self.rows.iter().enumerate().filter(|(_, clash)| clash.student == anchor.student);
            of_student
                .min_by_key(|(_, clash)| (clash.event != anchor.event, clash.with != anchor.with))
                .map(|(row, _)| row)
        });
        self.pick.follow(self.rows.len(), found);
    }
}
