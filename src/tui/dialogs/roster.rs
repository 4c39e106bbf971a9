//! The students of one section.

use ratatui::text::Line;

use super::{Dialog, Reply, StudentWeek};
use crate::model::{EventIndex, Place, Section, StudentIndex};
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Pick, Role, shrink, text};
use crate::tui::panels::blocks::mark;
use crate::tui::words;
use crate::tui::work::{Board, Work};

/// A section's students, those in conflict first.
#[derive(Debug)]
pub struct Roster {
    event: EventIndex,
    place: Place,
    students: Vec<StudentIndex>,
    pick: Pick,
}

impl Roster {
    /// The roster of `section`.
    pub fn of(section: &Section) -> Self {
        Self { event: section.event, place: section.place, students: Vec::new(), pick: Pick::default() }
    }

    fn section<'a>(&self, board: &'a Board) -> Option<&'a Section> {
        board.section_at(self.place).filter(|section| (section.event, section.place) == (self.event, self.place))
    }
}

impl Dialog for Roster {
    fn draw(&self, canvas: &mut Canvas, work: &Work) {
        let (board, problem, theme) = (&*work.board, &*work.board.problem, canvas.theme);
        let Some(section) = self.section(board) else {
            let inside = canvas.dialog("Section", 56, 1);
            canvas.line(inside, "The search has just moved this section elsewhere.");
            return;
        };
        let (event, room) = (&problem.events[section.event], &problem.rooms[self.place.room].spec.id);
        let width = if board.clashing_in(section).is_empty() { 56 } else { 120 };
        let inside = canvas.dialog(event.title(), width, self.students.len() + 2);
        let (when, seats) = (words::sitting(problem, section.event, self.place.start), words::seats(problem, section));
        canvas.line(
            inside,
            theme.span(Role::Faint, format!("{when} · {room} · {seats} seats · {} staff", event.spec.staff_in(room))),
        );
        let name = |&student: &StudentIndex| words::student_in_full(problem, student);
        let name_cells = text::widest(self.students.iter().map(name)).min(34);
        let team = |student: &StudentIndex| {
            let teams = event.teams.iter().filter(|team| team.students.contains(student));
            teams.map(|team| format!("team {} ", team.id)).collect::<String>()
        };
        let team_cells = text::widest(self.students.iter().map(team));
        canvas.list(ListId::Dialog, shrink(inside, 0, 2), &self.pick, true, |row| {
            let student = self.students[row];
            let pinned = board.pin_of(section).is_some_and(|pin| pin.students.contains(&student));
            let pin = theme.span(Role::Accent, format!(" {} ", if pinned { mark::PIN_WITH_STUDENTS } else { " " }));
            let overlaps = board.overlaps(student, section);
            let overlaps =
                if overlaps.is_empty() { overlaps } else { format!("{} overlaps {overlaps}", mark::CONFLICT) };
            let team = theme.span(Role::Faint, text::column(&team(&student), team_cells));
            Line::from_iter([
                text::column(&name(&student), name_cells).into(),
                pin,
                team,
                theme.span(Role::Bad, overlaps),
            ])
        });
    }

    fn hints(&self) -> Vec<Hint> {
        vec![
            Action::Up.and(Action::Down, "select"),
            Action::Confirm.called("their week, and move"),
            Action::Cancel.into(),
        ]
    }

    fn act(&mut self, action: Action, work: &Work) -> Option<Reply> {
        let student =
            self.students.get(self.pick.selected).filter(|_| matches!(action, Action::Confirm | Action::Move))?;
        let week = StudentWeek::of(&work.board, *student, Some(self.event));
        Reply::run(|app| app.open(week))
    }

    fn refresh(&mut self, work: &Work) {
        let (board, selected) = (&*work.board, self.students.get(self.pick.selected).copied());
        self.students.clear();
        if let Some(section) = self.section(board) {
            self.students.clone_from(&section.students);
            self.students.sort_by_key(|student| !board.clashing_in(section).contains(student));
        }
        self.pick.follow(self.students.len(), self.students.iter().position(|&student| Some(student) == selected));
    }

    fn pick(&mut self) -> Option<&mut Pick> {
        Some(&mut self.pick)
    }
}
