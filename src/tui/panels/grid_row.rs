//! One row of the grid.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::model::Section;
use crate::tui::app::{App, Tool};
use crate::tui::paint::blocks::{self, mark};
use crate::tui::paint::{Canvas, Role, Theme, row, text};
use crate::tui::view::{GridMap, GridRow};
use crate::tui::words;
use crate::tui::work::{Resource, SectionMove};

/// Draws the row at `position` of the grid on `lines`.
pub struct RowPainter<'a> {
    pub app: &'a App,
    pub position: usize,
    pub lines: Rect,
    pub map: &'a GridMap,
}

/// How much it matters that a section is seen.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Prominence {
    Plain,
    Pinned,
    InConflict,
    Selected,
}

/// A meeting as it is drawn.
struct MeetingBlock<'a> {
    section: &'a Section,
    area: Rect,
    style: Style,
    marks: String,
    prominence: Prominence,
}

impl RowPainter<'_> {
    /// Draws the row's label, its time, and what the cursor is aiming there.
    pub fn draw(&self, canvas: &mut Canvas) {
        let (shown, grid, GridRow { resource, .. }) = (&*self.app.work.shown, &self.app.grid, self.row());
        let (problem, calendar, has_cursor) = (&*shown.problem, shown.problem.calendar(), self.has_cursor());
        self.label(canvas);
        let selected = grid.section(shown).filter(|_| has_cursor && self.app.tool.is_none());
        for column in self.map.timeline.days_in_view(grid.columns()) {
            let (day, span) = (self.row().day(column), |quanta| self.area(column, quanta));
            blocks::closed(canvas, resource.open(problem), calendar, day, span);
            blocks::commitments(canvas, shown.commitments_on(resource.commitments(problem), day), &[], calendar, span);
            self.meetings(canvas, column, selected);
        }
        match &self.app.tool {
            Some(Tool::Move(moving)) => self.destinations(canvas, moving),
            Some(Tool::Close(closing)) if grid.resource() == Some(*resource) => {
                for (column, quanta) in closing.stretches(problem, grid) {
                    let symbol = if closing.opens { " " } else { mark::CLOSED };
                    canvas.fill(self.area(column, quanta), symbol, canvas.theme[Role::Cursor]);
                }
            }
            None if has_cursor && selected.is_none() => {
                let cell = self.area(grid.column, grid.quantum..grid.quantum + 1);
                canvas.fill(cell, " ", canvas.theme[Role::Cursor]);
                canvas.line(cell, canvas.theme.span(Role::Cursor, "+"));
            }
            _ => {}
        }
    }

    fn row(&self) -> &GridRow {
        &self.app.grid.rows[self.position]
    }

    fn has_cursor(&self) -> bool {
        self.app.grid.selection.selected == self.position
    }

    fn area(&self, column: usize, quanta: Range<u32>) -> Rect {
        self.map.timeline.area(self.lines, column, quanta)
    }

    /// The name on its first row in view, its kind of week, and on a second line its size or load.
    fn label(&self, canvas: &mut Canvas) {
        let (shown, GridRow { resource, week }, theme) = (&self.app.work.shown, self.row(), canvas.theme);
        let area = Rect { width: self.map.timeline.x - self.lines.x, ..self.lines };
        let is_first = self.lines.y == self.map.rows.y || self.app.grid.rows[self.position - 1].resource != *resource;
        let name = if is_first || self.has_cursor() { resource.title(&shown.problem) } else { "" };
        let name = text::column(name, usize::from(area.width) - 1 - self.map.week_cells);
        let week = format!("{:>1$}", week.as_ref().map_or("", |week| &week.label), self.map.week_cells);
        let size = match *resource {
            _ if !is_first => String::new(),
            Resource::Room(room) => format!(" {} wp", shown.problem.rooms[room].spec.workplaces),
            Resource::Teacher(teacher) => format!(" {}", words::hours(shown.loads[teacher].minutes)),
        };
        let roles = if self.has_cursor() { [Role::Selection; 2] } else { [Role::Text, Role::Faint] };
        let first = [theme.span(roles[0], format!(" {name}")), theme.span(roles[1], week)];
        canvas.lines(area, [ratatui::text::Line::from_iter(first), theme.span(Role::Faint, size).into()]);
    }

    /// Touching meetings of one event share a name where each is too narrow for its own.
    fn meetings(&self, canvas: &mut Canvas, column: usize, selected: Option<&Section>) {
        let (shown, day, mut blocks) = (&self.app.work.shown, self.row().day(column), Vec::new());
        let sections =
            shown.sections_of(self.row().resource).filter(|own| own.days.has(day) && self.app.grid.draws(own));
        let mut sections = Vec::from_iter(sections);
        sections.sort_by_key(|section| section.place.start.quantum);
        for (number, section) in sections.into_iter().enumerate() {
            let (area, is_selected) = (self.area(column, shown.quanta(section)), selected == Some(section));
            if self.is_muted(section) && !is_selected {
                canvas.fill(area, "▒", canvas.theme[Role::Border]);
            } else if !area.is_empty() {
                blocks.push(self.block(canvas.theme, section, area, number % 2 == 1, is_selected));
            }
        }
        let share_a_name = |a: &MeetingBlock, b: &MeetingBlock| {
            a.section.event == b.section.event
                && a.area.right() >= b.area.x
                && a.prominence.max(b.prominence) == Prominence::Plain
        };
        let mut runs = Vec::from_iter(blocks.chunk_by(share_a_name));
        // Where short meetings share a cell, the ones that matter most are drawn last.
        runs.sort_by_key(|run| run[0].prominence);
        let whole_day = 0..shown.problem.calendar().quanta_per_day();
        for run in runs {
            let (last, day_end) = (run[run.len() - 1].area, self.area(column, whole_day.clone()).right());
            let is_taken = |&x: &u16| {
                canvas.buffer[(x, last.y)].symbol() != " "
                    || blocks.iter().any(|next| next.area.x <= x && x < next.area.right())
            };
            // A blank cell before whatever follows keeps two names from running together.
            let name_end = (last.right()..day_end).find(is_taken).map_or(day_end, |taken| taken - 1);
            self.draw_run(canvas, run, name_end);
        }
    }

    fn is_muted(&self, section: &Section) -> bool {
        let (filter, problem) = (self.app.grid.filter.as_ref(), &self.app.work.shown.problem);
        let is_not_moved = matches!(&self.app.tool, Some(Tool::Move(moving)) if moving.section.place != section.place);
        is_not_moved || filter.is_some_and(|filter| !filter.takes_section(problem, section))
    }

    fn block<'a>(
        &self,
        theme: &Theme,
        section: &'a Section,
        area: Rect,
        second_tone: bool,
        selected: bool,
    ) -> MeetingBlock<'a> {
        let marks = blocks::marks(&self.app.work.shown, section);
        let (prominence, style) = match () {
            () if selected => (Prominence::Selected, theme[Role::Cursor]),
            () if marks.starts_with(mark::CONFLICT) => (Prominence::InConflict, theme[Role::Conflict]),
            () if !marks.is_empty() => (Prominence::Pinned, theme.event(section.event, second_tone)),
            () => (Prominence::Plain, theme.event(section.event, second_tone)),
        };
        let style = if self.app.work.is_out_of_date() && !selected { theme[Role::Faint].reversed() } else { style };
        MeetingBlock { section, area, style, marks, prominence }
    }

    /// A name that is too long for each block is written once, and may run on into free time up to `name_end`.
    fn draw_run(&self, canvas: &mut Canvas, run: &[MeetingBlock], name_end: u16) {
        let problem = &self.app.work.shown.problem;
        for MeetingBlock { section, area, style, .. } in run {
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
            let width = name_end.saturating_sub(first.area.x).max(u16::from(!first.marks.is_empty()));
            canvas.overprint(Rect { width, ..first.area }, &name);
        }
    }

    /// A mark at each valid start, and the section where it would land.
    fn destinations(&self, canvas: &mut Canvas, moving: &SectionMove) {
        let (grid, problem) = (&self.app.grid, &self.app.work.shown.problem);
        let columns = self.map.timeline.days_in_view(grid.columns());
        let meetings =
            |days: &crate::model::Days| Vec::from_iter(columns.clone().filter(|&own| days.has(self.row().day(own))));
        let places = moving.known_places().unwrap_or_default().iter().rev();
        for place in places.filter(|place| Resource::Room(place.room) == self.row().resource) {
            let (symbol, role) = match place.overlap_change {
                ..0 => (mark::FEWER, Role::Good),
                0 => (mark::SAME, Role::Good),
                _ => (mark::MORE, Role::Warning),
            };
            for column in meetings(&place.days) {
                canvas.line(self.area(column, place.quantum..place.quantum + 1), canvas.theme.span(role, symbol));
            }
        }
        let Some(to) = grid.place().filter(|to| Resource::Room(to.room) == self.row().resource) else { return };
        let (preview, event) = (moving.preview(to), &problem.events[moving.section.event]);
        let (role, sign) = if preview.verdict.is_ok() { (Role::Cursor, "✓") } else { (Role::Conflict, "✗") };
        let start = preview.moved.place.start.quantum;
        for column in meetings(&preview.moved.days) {
            let area = self.area(column, start..(start + event.length).min(problem.calendar().quanta_per_day()));
            blocks::section(canvas, area, event, sign, canvas.theme[role]);
        }
    }
}
