//! Who else could teach a section, alone or by a swap.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Dialog, ListItem, Reply, Request};
use crate::model::{Section, TeacherIndex};
use crate::rules::{self, SectionKey};
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Role, Selection, shrink, text};
use crate::tui::words;
use crate::tui::work::{TeacherChange, Work};

/// Every swap is checked, and more than so many would keep a key waiting.
const MOST_SWAPS: usize = 150;
/// A blank line, and two for what the selected row has no room for.
const DETAIL_LINES: usize = 3;

/// The replacements and swaps for one teacher of a section, the valid ones first.
#[derive(Debug)]
pub struct TeacherChoice {
    section: SectionKey,
    teacher: TeacherIndex,
    /// Each with the change in conflicts, or the rule that forbids it.
    options: Vec<(TeacherChange, Result<i64, String>)>,
    selection: Selection,
}

impl TeacherChoice {
    /// The choices in place of `teacher`.
    pub fn of(section: &Section, teacher: TeacherIndex) -> Self {
        Self { section: SectionKey::of(section), teacher, options: Vec::new(), selection: Selection::default() }
    }

    fn section<'a>(&self, work: &'a Work) -> Option<&'a Section> {
        self.section.find(&work.shown.timetable).filter(|section| section.teachers.contains(&self.teacher))
    }
}

impl Dialog for TeacherChoice {
    fn draw(&self, canvas: &mut Canvas, work: &Work) {
        let (problem, theme) = (&*work.shown.problem, canvas.theme);
        let Some(section) = self.section(work) else {
            return canvas.message("Teachers", "The search has just changed this section.");
        };
        let title = format!("In place of {}", problem.teachers[self.teacher].title());
        let (inside, items) =
            (canvas.dialog(&title, 110, 2 + self.options.len().max(1) + DETAIL_LINES), self.items(work));
        canvas.line(inside, theme.span(Role::Faint, words::section(problem, section)));
        if items.is_empty() {
            canvas.line(shrink(inside, 0, 2), "The event has no other teacher.");
        }
        let cells = text::widest(items.iter().map(|item| &item.key)).min(usize::from(inside.width) * 3 / 5);
        let list = shrink(Rect { height: inside.height - DETAIL_LINES as u16, ..inside }, 0, 2);
        if let Some(ListItem { detail, .. }) = items.get(self.selection.selected) {
            canvas.paragraph(shrink(inside, 0, usize::from(list.height) + 3), Role::Faint, &words::sentence(detail));
        }
        canvas.list(ListId::Dialog, list, &self.selection, true, |row| {
            let (sign, role) = if self.options[row].1.is_ok() { ("✓", Role::Good) } else { ("✗", Role::Faint) };
            let ListItem { key, detail } = &items[row];
            Line::from_iter([
                theme.span(role, format!("{sign} {}  ", text::column(key, cells))),
                detail.as_str().into(),
            ])
        });
    }

    fn hints(&self) -> Vec<Hint> {
        use Action::*;
        vec![
            Up.and(Down, "select"),
            Confirm.called("give it to them"),
            Pin.called("keep the teacher"),
            Find.into(),
            Cancel.into(),
        ]
    }

    fn act(&mut self, action: Action, work: &Work) -> Option<Reply> {
        let change = match action {
            Action::Pin => work.teacher_pin(self.section(work)?, self.teacher),
            Action::Confirm | Action::Move => {
                let (option, _) = self.options.get(self.selection.selected)?;
                work.require_current().and_then(|()| option.change(&work.shown))
            }
            _ => return None,
        };
        Some(if change.is_ok() { Reply::Close(Request::apply(change)) } else { Reply::Stay(Request::apply(change)) })
    }

    fn refresh(&mut self, work: &Work) {
        let identity = |option: &TeacherChange| (option.joining, option.in_return.as_ref().map(|other| other.place));
        let (shown, selected) = (&*work.shown, self.options.get(self.selection.selected).map(|own| identity(&own.0)));
        let all =
            self.section(work).map(|section| TeacherChange::all(shown, section, self.teacher)).unwrap_or_default();
        let (replacements, swaps): (Vec<_>, Vec<_>) = all.into_iter().partition(|option| option.in_return.is_none());
        let judged = |option: TeacherChange| (option.clone(), option.verdict(shown));
        let swaps = swaps.into_iter().take(MOST_SWAPS).map(judged).filter(|(_, verdict)| verdict.is_ok());
        self.options = replacements.into_iter().map(judged).chain(swaps).collect();
        self.options.sort_by_key(|(_, verdict)| verdict.clone().unwrap_or(i64::MAX));
        let found = self.options.iter().position(|(option, _)| Some(identity(option)) == selected);
        self.selection.follow(self.options.len(), found);
    }

    fn selection(&mut self) -> Option<&mut Selection> {
        Some(&mut self.selection)
    }

    fn items(&self, work: &Work) -> Vec<ListItem> {
        let (shown, problem) = (&*work.shown, &*work.shown.problem);
        let item = |(option, verdict): &(TeacherChange, Result<i64, String>)| {
            let teacher = &problem.teachers[option.joining];
            let swap = option.in_return.as_ref().map(|other| {
                format!(", swapping {} {}", words::tag(&problem.events[other.event]), words::place(problem, other))
            });
            let detail = verdict.clone().map(|change| {
                let change = if change == 0 { String::new() } else { words::conflict_change(problem, change) };
                let choice = words::choice(rules::rank_of(problem, &teacher.spec.id, &option.section));
                words::dotted([
                    change,
                    choice,
                    format!("has {}", words::load(problem, option.joining, shown.loads[option.joining])),
                ])
            });
            ListItem {
                key: format!("{}{}", teacher.title(), swap.unwrap_or_default()),
                detail: detail.unwrap_or_else(|rule| rule),
            }
        };
        self.options.iter().map(item).collect()
    }
}
