//! One room in the grid.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::blocks::{self, mark};
use crate::model::{DayIndex, Place, RoomIndex, Section, Slot};
use crate::tui::app::{App, Tool};
use crate::tui::paint::{Canvas, Role, Theme, row, text};
use crate::tui::view::Timeline;
use crate::tui::words;
use crate::tui::work::SectionMove;

/// One room's lines of the grid.
pub struct Lane<'a> {
    pub app: &'a App,
    pub room: RoomIndex,
    pub lines: Rect,
    pub timeline: &'a Timeline,
}

/// How much it matters that a section is seen.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    Plain,
    Pinned,
    Clashing,
    Selected,
}

/// A section as it is drawn.
struct Block<'a> {
    section: &'a Section,
    area: Rect,
    style: Style,
    marks: String,
    weight: Weight,
}

impl Lane<'_> {
    /// Draws the room's name, its time, and what the cursor is aiming there.
    pub fn draw(&self, canvas: &mut Canvas) {
        let (board, has_cursor) = (&self.app.work.board, self.app.grid.cursor.room == self.room);
        let label = Rect { width: self.timeline.x - self.lines.x, ..self.lines };
        let room = &board.problem.rooms[self.room].spec;
        let id = format!(" {}", text::column(&room.id, usize::from(label.width) - 1));
        let size = canvas.theme.span(Role::Faint, format!(" {} wp", room.workplaces));
        canvas.lines(label, [canvas.theme.span(if has_cursor { Role::Selection } else { Role::Text }, id), size]);
        for day in self.timeline.days_in_view(board.problem.calendar().days.len()) {
            self.taken_time(canvas, day);
        }
        let selected = board.section_at(self.app.grid.cursor).filter(|_| self.app.tool.is_none());
        self.sections(canvas, selected);
        match &self.app.tool {
            Some(Tool::Move(moving)) => self.destinations(canvas, moving),
            Some(Tool::Close(closing)) if has_cursor => {
                let (cursor, symbol) = (self.app.grid.cursor, if closing.opens { " " } else { mark::CLOSED });
                for (day, quanta) in closing.stretches(board.problem.calendar(), cursor.start) {
                    canvas.fill(self.timeline.area(self.lines, day, quanta), symbol, canvas.theme[Role::Cursor]);
                }
            }
            None if has_cursor && selected.is_none() => {
                let Slot { day, quantum } = self.app.grid.cursor.start;
                let cell = self.timeline.area(self.lines, day, quantum..quantum + 1);
                canvas.fill(cell, " ", canvas.theme[Role::Cursor]);
                canvas.line(cell, canvas.theme.span(Role::Cursor, "+"));
            }
            _ => {}
        }
    }

    fn area_of(&self, section: &Section) -> Rect {
        self.timeline.area(self.lines, section.place.start.day, self.app.work.board.quanta(section))
    }

    /// Closed time, and the lectures over it.
    fn taken_time(&self, canvas: &mut Canvas, day: DayIndex) {
        let (board, calendar) = (&self.app.work.board, self.app.work.board.problem.calendar());
        let is_open = |quantum| board.problem.rooms[self.room].open.contains(Slot { day, quantum });
        let quanta = Vec::from_iter(0..calendar.quanta_per_day());
        for closed in quanta.chunk_by(|&a, &b| is_open(a) == is_open(b)).filter(|run| !is_open(run[0])) {
            let area = self.timeline.area(self.lines, day, closed[0]..closed[0] + closed.len() as u32);
            canvas.fill(area, mark::CLOSED, canvas.theme[Role::Border]);
        }
        for lecture in board.lectures_in(self.room, day) {
            let quanta = calendar.touched(lecture.start, lecture.end);
            if !quanta.is_empty() {
                blocks::commitment(canvas, self.timeline.area(self.lines, day, quanta), lecture);
            }
        }
    }

    /// Touching sections of one event share a name where each is too narrow for its own.
    fn sections(&self, canvas: &mut Canvas, selected: Option<&Section>) {
        let (board, mut plain, mut marked) = (&self.app.work.board, Vec::new(), Vec::new());
        for (number, section) in board.sections_in(self.room).enumerate() {
            let area = self.area_of(section);
            if self.is_muted(section) && selected != Some(section) {
                canvas.fill(area, "▒", canvas.theme[Role::Border]);
            } else if !area.is_empty() {
                let block = self.block(canvas.theme, section, number % 2 == 1, selected == Some(section));
                if block.weight == Weight::Plain { plain.push(block) } else { marked.push(block) }
            }
        }
        let touch = |a: &Block, b: &Block| a.section.event == b.section.event && a.area.right() >= b.area.x;
        for run in plain.chunk_by(touch) {
            self.draw_run(canvas, run);
        }
        // Where short sections share a cell, the ones that matter most are drawn last.
        marked.sort_by_key(|block| block.weight);
        marked.chunks(1).for_each(|alone| self.draw_run(canvas, alone));
    }

    fn is_muted(&self, section: &Section) -> bool {
        let (filter, problem) = (self.app.grid.filter.as_ref(), &self.app.work.board.problem);
        let bystander = matches!(&self.app.tool, Some(Tool::Move(moving)) if moving.section.place != section.place);
        bystander || filter.is_some_and(|filter| !filter.takes_section(problem, section))
    }

    fn block<'a>(&self, theme: &Theme, section: &'a Section, second_tone: bool, selected: bool) -> Block<'a> {
        let board = &self.app.work.board;
        let (clashes, pin) = (!board.clashing_in(section).is_empty(), board.pin_of(section));
        let (weight, style) = match () {
            () if selected => (Weight::Selected, theme[Role::Cursor]),
            () if clashes => (Weight::Clashing, theme[Role::Conflict]),
            () if pin.is_some() => (Weight::Pinned, theme.event(section.event, second_tone)),
            () => (Weight::Plain, theme.event(section.event, second_tone)),
        };
        let style = if self.app.work.is_out_of_date() && !selected { theme[Role::Faint].reversed() } else { style };
        let pin = pin.map(|pin| if pin.students.is_empty() { mark::PIN } else { mark::PIN_WITH_STUDENTS });
        let marks = clashes.then_some(mark::CONFLICT).into_iter().chain(pin).collect();
        Block { section, area: self.area_of(section), style, marks, weight }
    }

    fn draw_run(&self, canvas: &mut Canvas, run: &[Block]) {
        let problem = &self.app.work.board.problem;
        for Block { section, area, style, .. } in run {
            canvas.fill(*area, " ", *style);
            let forms = [words::seats(problem, section), section.students.len().to_string()];
            let seats = forms.into_iter().find(|seats| seats.len() < area.width.into());
            canvas.overprint(row(*area, 1), &seats.unwrap_or_default());
        }
        let (first, event) = (&run[0], &problem.events[run[0].section.event]);
        let narrowest = run.iter().map(|block| usize::from(block.area.width)).min().unwrap_or(0);
        let name = blocks::name(event, &first.marks, narrowest);
        if text::width(&name) < narrowest {
            run.iter().for_each(|block| canvas.overprint(block.area, &name));
        } else {
            canvas.overprint(first.area.union(run[run.len() - 1].area), &name);
        }
    }

    /// A mark at each valid start, and the section where it would land.
    fn destinations(&self, canvas: &mut Canvas, moving: &SectionMove) {
        let mut starts = Vec::from_iter(moving.valid.iter().filter(|(place, _)| place.room == self.room));
        starts.sort_by_key(|&(_, change)| -change);
        for (place, change) in starts {
            let (symbol, role) = match change {
                ..0 => (mark::FEWER, Role::Good),
                0 => (mark::SAME, Role::Good),
                _ => (mark::MORE, Role::Warning),
            };
            let cell = self.timeline.area(self.lines, place.start.day, place.start.quanta(1));
            canvas.line(cell, canvas.theme.span(role, symbol));
        }
        let (to @ Place { start, room }, problem) = (self.app.grid.cursor, &self.app.work.board.problem);
        if room == self.room {
            let event = &problem.events[moving.section.event];
            let (role, sign) =
                if moving.valid.contains_key(&to) { (Role::Cursor, "✓") } else { (Role::Conflict, "✗") };
            let end = (start.quantum + event.length).min(problem.calendar().quanta_per_day());
            let area = self.timeline.area(self.lines, start.day, start.quantum..end);
            blocks::section(canvas, area, event, sign, canvas.theme[role]);
        }
    }
}
