//! Every key, what the grid's marks mean, and the terms that the screen uses.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Dialog, Reply, Request};
use crate::tui::keys::{Action, Hint, TABLE, Topic};
use crate::tui::paint::blocks::mark;
use crate::tui::paint::{Canvas, ListId, Role, Selection, shrink, text};
use crate::tui::work::Work;

const COLUMN_CELLS: usize = 49;
const KEY_CELLS: usize = 12;

const MARKS: [(&str, Role, &str); 9] = [
    (mark::CONFLICT, Role::Conflict, "A section with a conflict"),
    (mark::PIN, Role::Text, "Pinned"),
    (mark::PIN_WITH_PEOPLE, Role::Text, "Pinned with students or teachers"),
    (mark::LECTURE, Role::Lecture, "A lecture, or other busy time"),
    (mark::CLOSED, Role::Border, "Closed"),
    (mark::FEWER, Role::Good, "A valid start with fewer overlaps"),
    (mark::SAME, Role::Good, "One with as many"),
    (mark::MORE, Role::Warning, "One with more"),
    ("p m e t r u", Role::Warning, "Chart: pin move edit tune rerun undo"),
];

const TERMS: [(&str, &str); 8] = [
    ("section", "A group of an event's students, with its teachers, room, start and days"),
    ("quantum", "The smallest step of time, usually 15 minutes"),
    (
        "conflict",
        "One quantum in which one student must be in two places, lacks travel time, is over a limit, or waits",
    ),
    ("bound", "No timetable has fewer conflicts than this; at the bound, they are optimal"),
    ("floor", "No timetable with as few conflicts has lower staff hours, or preferences"),
    ("discomfort", "Points for idle gaps, late labs, long runs and days with one lab alone"),
    ("preferences", "Points for missed wishes: 1 for a second choice, 4 for a third"),
    ("changes", "Seats that differ from the published timetable"),
];

/// The help, in as many columns as fit.
#[derive(Debug, Default)]
pub struct Help {
    /// Its `shown` lines are what scrolls; there is no selection.
    scroll: Selection,
}

impl Dialog for Help {
    fn draw(&self, canvas: &mut Canvas, _: &Work) {
        let (lines, (widest, tallest)) = (lines(canvas), canvas.dialog_limits());
        let columns = (widest / COLUMN_CELLS).clamp(1, lines.len().div_ceil(tallest));
        // Columns begin at the heading that is nearest to an even split.
        let heading_near = |line: usize| {
            let headings = (0..=lines.len()).filter(|&at| at == 0 || lines[at - 1].spans.is_empty());
            headings.min_by_key(|at| at.abs_diff(line)).unwrap_or(line)
        };
        let starts = Vec::from_iter((0..=columns).map(|column| heading_near(lines.len() * column / columns)));
        let height = starts.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap_or(0).saturating_sub(1);
        let inside = canvas.dialog("Help", columns * COLUMN_CELLS, height);
        let top = self.scroll.visible.start.min(height.saturating_sub(inside.height.into()));
        for (column, pair) in starts.windows(2).enumerate() {
            let area = Rect { width: COLUMN_CELLS as u16, ..shrink(inside, column * COLUMN_CELLS, 0) };
            canvas.lines(area, lines[pair[0]..pair[1]].iter().skip(top).cloned());
        }
        let window = top..top + usize::from(inside.height);
        canvas.finish_list(ListId::Dialog, inside, window, height);
    }

    fn hints(&self) -> Vec<Hint> {
        vec![Action::Up.and(Action::Down, "scroll"), Action::PageDown.called("more"), Action::Cancel.called("close")]
    }

    fn act(&mut self, action: Action, _: &Work) -> Option<Reply> {
        let visible = self.scroll.visible.clone();
        let mut top = Selection { selected: visible.start, count: 4 * TABLE.len(), visible };
        if top.steer(action) {
            self.scroll.visible = top.selected..top.selected + top.visible.len();
            return Reply::DONE;
        }
        matches!(action, Action::Help | Action::Confirm).then_some(Reply::Close(Request::Nothing))
    }

    fn selection(&mut self) -> Option<&mut Selection> {
        Some(&mut self.scroll)
    }
}

/// Each topic's heading and keys, then the marks and the terms. An empty line follows each.
fn lines(canvas: &Canvas) -> Vec<Line<'static>> {
    let theme = canvas.theme;
    let entry = |role, keys: &str, words: &str| {
        let padding = " ".repeat(KEY_CELLS.saturating_sub(text::width(keys)).max(1));
        Line::from_iter([theme.span(role, keys.to_owned()), padding.into(), words.to_owned().into()])
    };
    let mut lines = Vec::new();
    for topic in Topic::ALL {
        lines.push(theme.span(Role::Strong, format!("{topic:?}")).into());
        let bindings = TABLE.iter().filter(|binding| binding.topic == topic);
        lines.extend(
            bindings.map(|binding| entry(Role::Accent, &canvas.keys.all(binding.action).join(" "), binding.help)),
        );
        if topic == Topic::Navigate {
            lines.push(entry(Role::Accent, "Click", "Select; again to open"));
        }
        lines.push(Line::default());
    }
    lines.push(theme.span(Role::Strong, "Marks").into());
    lines.extend(MARKS.map(|(sign, role, words)| entry(role, sign, words)));
    lines.extend([Line::default(), theme.span(Role::Strong, "Terms").into()]);
    for (term, meaning) in TERMS {
        let wrapped = text::wrap(meaning, COLUMN_CELLS - KEY_CELLS - 2);
        lines.extend(
            [term]
                .into_iter()
                .chain(std::iter::repeat(""))
                .zip(wrapped)
                .map(|(term, line)| entry(Role::Accent, term, &line)),
        );
    }
    lines.push(Line::default());
    lines
}
