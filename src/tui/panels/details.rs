//! The two lines at the foot of the grid, which say what is under the cursor.

use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};

use crate::model::{Place, Problem, Section, StudentIndex};
use crate::tui::app::{App, Closing, Tool};
use crate::tui::keys::Action;
use crate::tui::paint::{Canvas, Role, Theme, row, text};
use crate::tui::view::Focus;
use crate::tui::words;
use crate::tui::work::{Board, SectionMove};

type Lines<'a> = [Vec<Span<'a>>; 2];

/// Draws the details on the last inner line of the grid's `panel`, and on its bottom border.
pub fn draw(canvas: &mut Canvas, panel: Rect, app: &App) {
    let (theme, board, cursor) = (canvas.theme, &*app.work.board, app.grid.cursor);
    let clash = app.conflicts.selected().filter(|_| app.focus == Focus::Conflicts);
    let cells = usize::from(panel.width) - 4;
    let lines = match (&app.tool, clash, board.section_at(clash.map_or(cursor, |clash| clash.place))) {
        _ if board.problem.rooms.is_empty() => {
            [vec!["There are no rooms yet".into()], vec![format!("{} adds one", app.keys.shown(Action::Add)).into()]]
        }
        (Some(Tool::Move(moving)), ..) => of_move(theme, board, moving, cursor),
        (Some(Tool::Close(closing)), ..) => of_closing(theme, board, closing, cursor),
        (None, Some(clash), Some(section)) => of_clash(theme, board, clash.student, section, cells),
        (None, None, Some(section)) => of_section(theme, board, section, cells),
        (None, _, None) => of_free_time(theme, board, cursor),
    };
    let mut area = panel.inner(Margin::new(1, 0));
    if let Some(filter) = &app.grid.filter {
        let note = format!(" only {filter} · {} clears ", app.keys.shown(Action::Cancel));
        let taken = canvas.right(row(area, usize::from(area.height) - 1), theme.span(Role::Selection, note));
        area.width -= if app.tool.is_none() { taken.width } else { 0 };
    }
    let [first, second] = lines.map(|spans| Line::from_iter([" ".into()].into_iter().chain(spans).chain([" ".into()])));
    canvas.line(row(panel.inner(Margin::new(1, 0)), usize::from(area.height) - 2), first);
    canvas.line(row(area, usize::from(area.height) - 1), second);
}

fn of_section<'a>(theme: &Theme, board: &'a Board, section: &Section, cells: usize) -> Lines<'a> {
    /// More names than any terminal has room for.
    const MOST_NAMES: usize = 30;
    let problem = &*board.problem;
    let pinned = board.pin_of(section).map(|pin| match pin.students.len() {
        0 => "pinned · ".to_owned(),
        held => format!("pinned with {} · ", words::count(held, "student")),
    });
    let clashing = board.clashing_in(section);
    let names = |students: &mut dyn Iterator<Item = _>| {
        students.take(MOST_NAMES).map(|student| words::student(problem, student)).collect::<Vec<_>>().join(", ")
    };
    let conflicts = match clashing.len() {
        0 => theme.span(Role::Text, "no conflicts"),
        many => theme.span(Role::Bad, format!("{many} in conflict: {}", names(&mut clashing.iter().copied()))),
    };
    let others = names(&mut section.students.iter().copied().filter(|student| !clashing.contains(student)));
    let others = theme.span(Role::Faint, if others.is_empty() { others } else { format!(" · {others}") });
    [
        heading(theme, problem, section, cells),
        vec![theme.span(Role::Accent, pinned.unwrap_or_default()), conflicts, others],
    ]
}

fn of_free_time<'a>(theme: &Theme, board: &'a Board, Place { start, room }: Place) -> Lines<'a> {
    let (problem, calendar) = (&*board.problem, board.problem.calendar());
    let mut lectures = board.lectures_in(room, start.day);
    let state = match lectures.find(|lecture| calendar.touched(lecture.start, lecture.end).contains(&start.quantum)) {
        Some(lecture) => format!("{} {}-{}", words::commitment(lecture), lecture.start, lecture.end),
        None if problem.rooms[room].open.contains(start) => "free".to_owned(),
        None => "closed".to_owned(),
    };
    let (spec, sections) = (&problem.rooms[room].spec, board.sections_in(room).count());
    let size =
        format!("{} · {}", words::count(spec.workplaces as usize, "workplace"), words::count(sections, "section"));
    [
        vec![theme.span(Role::Strong, &*spec.id), format!(" · {} · {state}", words::moment(problem, start)).into()],
        vec![theme.span(Role::Faint, size)],
    ]
}

fn of_clash<'a>(theme: &Theme, board: &Board, student: StudentIndex, section: &Section, cells: usize) -> Lines<'a> {
    let student_name = theme.span(Role::Strong, words::student_in_full(&board.problem, student));
    let overlaps = theme.span(Role::Bad, format!("overlaps {}", board.overlaps(student, section)));
    [heading(theme, &board.problem, section, cells), vec![student_name, " · ".into(), overlaps]]
}

/// The section's event, time, room, seats and staff. The event's title is cut so that the rest fits in `cells`.
fn heading<'a>(theme: &Theme, problem: &Problem, section: &Section, cells: usize) -> Vec<Span<'a>> {
    let (event, room) = (&problem.events[section.event], &problem.rooms[section.place.room].spec.id);
    let (when, seats) = (words::sitting(problem, section.event, section.place.start), words::seats(problem, section));
    let facts = format!(" · {when} · {room} · {seats} seats · {} staff", event.spec.staff_in(room));
    let title = text::column(event.title(), cells.saturating_sub(text::width(&facts)).max(12));
    vec![theme.span(Role::Strong, title.trim_end().to_owned()), facts.into()]
}

fn of_move<'a>(theme: &Theme, board: &Board, moving: &SectionMove, to: Place) -> Lines<'a> {
    let (problem, section) = (&*board.problem, &moving.section);
    let route = format!(" {} → {}", words::tag(&problem.events[section.event]), words::place(problem, to));
    let others = format!(" · {}", words::count(moving.valid.len().saturating_sub(1), "other valid place"));
    let verdict = match moving.preview(to) {
        Ok(_) if to == section.place => theme.span(Role::Text, "Where it is now"),
        Ok(change) => theme.span(
            if change > 0 { Role::Warning } else { Role::Good },
            format!("Valid: {}", words::conflict_change(change)),
        ),
        Err(rule) => theme.span(Role::Bad, rule),
    };
    [vec![theme.span(Role::Accent, "Move"), route.into(), theme.span(Role::Faint, others)], vec![verdict]]
}

fn of_closing<'a>(theme: &Theme, board: &Board, closing: &Closing, cursor: Place) -> Lines<'a> {
    let stretches = closing.stretches(board.problem.calendar(), cursor.start);
    let is_hit = |section: &&Section| {
        let own = board.quanta(section);
        stretches
            .iter()
            .any(|(day, quanta)| *day == section.place.start.day && own.start < quanta.end && quanta.start < own.end)
    };
    let effect = match board.sections_in(cursor.room).filter(is_hit).count() {
        _ if closing.opens => theme.span(Role::Faint, "Lectures stay where they are"),
        0 => theme.span(Role::Good, "No section is in the way"),
        hit => theme.span(Role::Warning, format!("{} must move", words::count(hit, "section"))),
    };
    let verb = theme.span(Role::Accent, if closing.opens { "Open " } else { "Close " });
    [vec![verb, closing.describe(&board.problem, cursor).into()], vec![effect]]
}
