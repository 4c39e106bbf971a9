//! The list of conflicts: its order, its groups and its selection.

use std::cmp::Reverse;

use super::Filter;
use crate::model::Section;
use crate::rules::Conflict;
use crate::tui::paint::Selection;
use crate::tui::words;
use crate::tui::work::ShownTimetable;

/// What the rows are gathered under.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Grouping {
    #[default]
    Student,
    Event,
}

impl Grouping {
    /// A number that the conflicts of one group share.
    pub fn key(self, conflict: &Conflict) -> usize {
        if self == Self::Student { conflict.student.get() } else { conflict.event.get() }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum SortKey {
    #[default]
    Worst,
    Name,
    Time,
}

/// The conflicts as listed.
#[derive(Debug, Default)]
pub struct ConflictList {
    pub rows: Vec<Conflict>,
    pub selection: Selection,
    pub grouping: Grouping,
    order: SortKey,
    /// The row that the coordinator last chose. The selection returns to it whenever it is there.
    anchor: Option<Conflict>,
}

impl ConflictList {
    /// The selected conflict.
    pub fn selected(&self) -> Option<&Conflict> {
        self.rows.get(self.selection.selected)
    }

    /// Makes the selected row the one to stay on.
    pub fn anchor(&mut self) {
        self.anchor = self.selected().cloned();
    }

    /// Selects the first row in which `section` takes part, unless the selected one does already.
    pub fn select_at(&mut self, section: &Section) -> bool {
        let involves = |conflict: &Conflict| conflict.involves(section);
        let found = self.selected().is_some_and(involves).then_some(self.selection.selected);
        let Some(row) = found.or_else(|| self.rows.iter().position(involves)) else { return false };
        self.selection.select(row);
        self.anchor();
        true
    }

    /// Goes over to the other grouping.
    pub fn regroup(&mut self) {
        self.grouping = if self.grouping == Grouping::Student { Grouping::Event } else { Grouping::Student };
    }

    /// Goes over to the next order.
    pub fn reorder(&mut self) {
        self.order = [SortKey::Name, SortKey::Time, SortKey::Worst][self.order as usize];
    }

    /// The grouping and the order, in words.
    pub fn arrangement(&self) -> String {
        let group = ["student", "event"][self.grouping as usize];
        format!("by {group}, {}", ["worst first", "A to Z", "earliest first"][self.order as usize])
    }

    /// Lists the conflicts of `shown`. The selection stays on its conflict, or else its student, or else its line.
    pub fn refresh(&mut self, shown: &ShownTimetable, filter: Option<&Filter>) {
        let (problem, grouping) = (&*shown.problem, self.grouping);
        let start = |conflict: &Conflict| {
            (
                conflict.days.is_empty(),
                conflict.days.first().copied(),
                conflict.sections.first().map(|key| key.place.start.quantum),
            )
        };
        let mut conflicts = Vec::from_iter(&shown.conflicts);
        conflicts.retain(|conflict| filter.is_none_or(|filter| filter.takes_conflict(shown, conflict)));
        conflicts.sort_by_key(|conflict| (grouping.key(conflict), start(conflict)));
        let mut groups = Vec::from_iter(conflicts.chunk_by(|a, b| grouping.key(a) == grouping.key(b)));
        match self.order {
            SortKey::Worst => {
                groups.sort_by_key(|group| Reverse(group.iter().map(|conflict| conflict.quanta).sum::<u64>()))
            }
            SortKey::Time => groups.sort_by_key(|group| start(group[0])),
            SortKey::Name if grouping == Grouping::Event => {
                groups.sort_by_key(|group| problem.events[group[0].event].title())
            }
            SortKey::Name => groups.sort_by_key(|group| words::student(problem, group[0].student)),
        }
        self.rows = groups.into_iter().flatten().map(|&conflict| conflict.clone()).collect();
        let found = self.anchor.as_ref().and_then(|anchor| {
            let of_student = self.rows.iter().enumerate().filter(|(_, conflict)| conflict.student == anchor.student);
            of_student
                .min_by_key(|(_, conflict)| (conflict.event != anchor.event, conflict.kind != anchor.kind))
                .map(|(row, _)| row)
        });
        self.selection.follow(self.rows.len(), found);
    }
}
