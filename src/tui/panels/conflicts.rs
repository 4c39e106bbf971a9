//! The list of students in conflict.

use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;
use rustc_hash::FxHashSet;

use crate::model::{Event, Problem};
use crate::rules::{Clash, Overlap};
use crate::tui::app::App;
use crate::tui::keys::Action;
use crate::tui::paint::{Canvas, ListId, Role, Spot, text};
use crate::tui::view::{Focus, Grouping};
use crate::tui::words;

/// From this width, a row has room for whole names.
const WIDE: u16 = 90;

/// Draws the list.
pub fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let (list, board, theme) = (&app.conflicts, &app.work.board, canvas.theme);
    let (problem, focused) = (&*board.problem, app.focus == Focus::Conflicts);
    let listed = FxHashSet::from_iter(list.rows.iter().map(|clash| clash.student)).len();
    let all = app.grid.filter.as_ref().map(|_| format!(" of {}", words::number(board.students_in_conflict())));
    let title = format!("Students in conflict ({}{})", words::number(listed), all.unwrap_or_default());
    let inside = canvas.panel(area, &title, focused).inner(Margin::new(1, 0));
    canvas.mark(area, Spot::List(ListId::Conflicts));
    if list.rows.is_empty() {
        let (role, words) = match (board.scores, board.clashes.is_empty()) {
            (None, _) => (Role::Faint, "There is no timetable yet."),
            (_, true) => (Role::Good, "✓ Nobody has a conflict."),
            (_, false) => (Role::Faint, "None within the filter."),
        };
        canvas.paragraph(inside, role, words);
        return;
    }
    let note = canvas.corner(area, &title, theme.span(Role::Faint, format!(" {} ", list.arrangement())));
    canvas.mark(note, Spot::Button(Action::Sort));

    let (wide, window) = (inside.width >= WIDE, list.pick.window(inside.height.into()));
    let rows = Vec::from_iter(list.rows[window.clone()].iter().map(|clash| Row::of(problem, clash, wide)));
    let widest = |cell: fn(&Row) -> &String| text::widest(rows.iter().map(cell));
    let width = usize::from(inside.width);
    let (student_cells, when_cells) = (widest(|row| &row.student).min(width / 3), widest(|row| &row.when));
    let verb = if wide { "overlaps" } else { "×" };
    let for_names = width.saturating_sub(student_cells + when_cells + text::width(verb) + widest(|row| &row.hours) + 9);
    let lab_cells = widest(|row| &row.lab).min(for_names.saturating_sub(widest(|row| &row.other)).max(for_names / 2));
    canvas.list(ListId::Conflicts, inside, &list.pick, focused, |position| {
        let (clash, row) = (&list.rows[position], &rows[position - window.start]);
        let leads = position == window.start || list.grouping.key(&list.rows[position - 1]) != list.grouping.key(clash);
        let mut names = [(&row.student, student_cells), (&row.lab, lab_cells)];
        names.rotate_left(usize::from(list.grouping == Grouping::Event));
        let [(group, group_cells), (member, member_cells)] = names;
        let other = text::column(&row.other, for_names - lab_cells);
        Line::from_iter([
            theme.span(Role::Strong, text::column(if leads { group } else { "" }, group_cells)),
            theme.span(Role::Bad, format!("{:>3} ", clash.quanta)),
            format!("{} {:when_cells$} ", text::column(member, member_cells), row.when).into(),
            theme.span(Role::Faint, verb),
            format!(" {} {}", other.trim_end(), row.hours).into(),
        ])
    });
}

/// A clash in words. Names are cut to fit, and times never are.
struct Row {
    student: String,
    lab: String,
    when: String,
    /// What the lab overlaps, and its hours.
    other: String,
    hours: String,
}

impl Row {
    fn of(problem: &Problem, clash: &Clash, wide: bool) -> Self {
        let name = |event: &Event| if wide { event.title().to_owned() } else { words::tag(event) };
        let (other, (start, end)) = match clash.with {
            Overlap::Lab { event, place } => (name(&problem.events[event]), problem.hours(event, place.start)),
            Overlap::Commitment(position) => {
                let commitment = &problem.commitments[position as usize];
                (words::commitment(commitment), (commitment.start, commitment.end))
            }
        };
        let lab = name(&problem.events[clash.event]);
        if wide {
            let (student, when) = (
                words::student_in_full(problem, clash.student),
                words::sitting(problem, clash.event, clash.place.start),
            );
            return Self { student, lab, when, other, hours: format!("{start}-{end}") };
        }
        let (student, when) =
            (words::student(problem, clash.student).to_owned(), words::moment(problem, clash.place.start));
        Self { student, lab, when, other: other.trim_start_matches("lecture ").to_owned(), hours: start.to_string() }
    }
}
