//! The ways to get a student into a full section: swaps, and the shortest chain of moves.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Dialog, ListItem, Reply, Request};
use crate::model::{Section, StudentIndex};
use crate::rules::SectionKey;
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Role, Selection, shrink};
use crate::tui::words;
use crate::tui::work::{StudentMoves, Work, WorkChange};

/// One way to make room.
#[derive(Debug)]
struct RoomMaker {
    summary: String,
    /// A line for each move.
    moves: Vec<String>,
}

/// The dialog.
#[derive(Debug)]
pub struct MakingRoom {
    student: StudentIndex,
    section: SectionKey,
    ways: Vec<RoomMaker>,
    selection: Selection,
}

impl MakingRoom {
    /// The ways to seat `student` in `section`.
    pub fn of(student: StudentIndex, section: &Section) -> Self {
        Self { student, section: SectionKey::of(section), ways: Vec::new(), selection: Selection::default() }
    }

    fn find_ways<'a>(&self, work: &'a Work) -> Vec<StudentMoves<'a>> {
        let (shown, event) = (&*work.shown, self.section.event);
        let attends = shown.problem.events.get(event.get()).is_some_and(|own| own.students.contains(&self.student));
        let to = self.section.find(&shown.timetable).filter(|to| attends && !to.students.contains(&self.student));
        to.map(|to| StudentMoves::new(shown, self.student, to).ways_to_make_room()).unwrap_or_default()
    }

    fn change(&self, work: &Work) -> Option<Result<WorkChange, String>> {
        let way = self.find_ways(work).into_iter().nth(self.selection.selected)?;
        Some(work.require_current().and_then(|()| way.change()))
    }
}

impl Dialog for MakingRoom {
    fn draw(&self, canvas: &mut Canvas, _: &Work) {
        let Some(selected) = self.ways.get(self.selection.selected) else {
            let words = "Each swap or chain of moves would give someone a new clash or a worse choice, or move \
                         someone who is pinned. More seats, or another section, would make room.";
            return canvas.message("No room without harm", words);
        };
        let (theme, moves) = (canvas.theme, self.ways.iter().map(|way| way.moves.len()).max().unwrap_or(0).min(8));
        let inside = canvas.dialog("It is full: make room", 76, self.ways.len() + moves + 3);
        let rest = canvas.paragraph(inside, Role::Faint, "Nobody else gets a new clash or a worse choice.");
        let list = Rect { height: rest.height - 2 - moves as u16, ..shrink(rest, 0, 1) };
        canvas.list(ListId::Dialog, list, &self.selection, true, |row| Line::from(self.ways[row].summary.as_str()));
        let lines = selected.moves.iter().map(|line| theme.span(Role::Faint, line.as_str()));
        canvas.lines(shrink(rest, 0, usize::from(list.height) + 2), lines);
    }

    fn hints(&self) -> Vec<Hint> {
        use Action::*;
        let own = [Up.and(Down, "select"), Confirm.called("make these moves")];
        own.into_iter().filter(|_| !self.ways.is_empty()).chain([Cancel.into()]).collect()
    }

    fn act(&mut self, action: Action, work: &Work) -> Option<Reply> {
        (action == Action::Confirm).then(|| Reply::Close(self.change(work).map_or(Request::Nothing, Request::apply)))
    }

    fn refresh(&mut self, work: &Work) {
        let (shown, problem) = (&*work.shown, &*work.shown.problem);
        let describe = |way: StudentMoves| {
            let who = |position: usize| words::team(problem, &way.changes[position].students);
            let last = way.changes[way.changes.len() - 1].to;
            let summary = match way.changes.len() {
                2 if shown.timetable.seat_of(self.student, last.event) == Some(last) => format!("Swap with {}", who(1)),
                2 => format!("Move {} on to a free seat", who(1)),
                moves => format!("A chain of {moves} moves, from {} on", who(1)),
            };
            let moves = way.changes.iter().enumerate();
            let moves =
                moves.map(|(position, change)| format!("{} → {}", who(position), words::place(problem, change.to)));
            RoomMaker { summary, moves: moves.collect() }
        };
        let selected = self.ways.get(self.selection.selected).map(|way| way.moves.clone());
        self.ways = self.find_ways(work).into_iter().map(describe).collect();
        self.selection.follow(self.ways.len(), self.ways.iter().position(|way| Some(&way.moves) == selected.as_ref()));
    }

    fn selection(&mut self) -> Option<&mut Selection> {
        Some(&mut self.selection)
    }

    fn items(&self, _: &Work) -> Vec<ListItem> {
        self.ways.iter().map(|way| ListItem::plain(way.summary.clone())).collect()
    }
}
