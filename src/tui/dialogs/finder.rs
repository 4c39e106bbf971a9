//! Finds a student, event, course or room by id or name, to go to or to filter by.

use std::collections::BTreeSet;
use std::sync::Arc;

use ratatui::text::Line;
use tui_input::Input;
use unicode_normalization::UnicodeNormalization;

use super::{Dialog, Reply, StudentWeek};
use crate::model::{Id, Place, Problem};
use crate::tui::app::App;
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Pick, Role, row, shrink, text};
use crate::tui::view::{Filter, Focus};
use crate::tui::words;
use crate::tui::work::Work;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Sort {
    Event,
    Course,
    Room,
    Student,
}

#[derive(Clone, Debug)]
struct Item {
    sort: Sort,
    id: Id,
    name: String,
    /// The id and the name, as [`fold`] leaves them.
    folded: String,
}

/// A search line, and what matches it.
#[derive(Debug, Default)]
pub struct Finder {
    filters: bool,
    input: Input,
    problem: Option<Arc<Problem>>,
    items: Vec<Item>,
    /// Positions in `items`, the closest first.
    matches: Vec<usize>,
    pick: Pick,
}

impl Finder {
    /// Goes to what is chosen.
    pub fn for_search() -> Self {
        Self::default()
    }

    /// Narrows the panels to what is chosen.
    pub fn for_filter() -> Self {
        Self { filters: true, ..Self::default() }
    }
}

impl Dialog for Finder {
    fn draw(&self, canvas: &mut Canvas, _: &Work) {
        let title = if self.filters { "Filter by event, course or student" } else { "Find a student, event or room" };
        let (inside, theme) = (canvas.dialog(title, 68, 16), canvas.theme);
        let tally = canvas.right(
            row(inside, 0),
            theme.span(Role::Faint, format!("{:>13}", words::number(self.matches.len() as u64) + " found")),
        );
        canvas.input(ratatui::layout::Rect { width: inside.width - tally.width, ..inside }, &self.input);
        let area = shrink(inside, 0, 2);
        let in_view = self.matches[self.pick.window(area.height.into())].iter();
        let id_cells = text::widest(in_view.map(|&item| &*self.items[item].id)).min(24);
        canvas.list(ListId::Dialog, area, &self.pick, true, |row| {
            let Item { sort, id, name, .. } = &self.items[self.matches[row]];
            let sort = theme.span(Role::Faint, format!("{:9}", format!("{sort:?}").to_lowercase()));
            Line::from_iter([sort, theme.span(Role::Strong, text::column(id, id_cells)), format!("  {name}").into()])
        });
    }

    fn hints(&self) -> Vec<Hint> {
        let confirm = Action::Confirm.called(if self.filters { "show only this" } else { "go there" });
        vec![Action::Up.and(Action::Down, "select"), confirm, Action::Cancel.called("cancel")]
    }

    fn act(&mut self, action: Action, _: &Work) -> Option<Reply> {
        let chosen = self.matches.get(self.pick.selected).filter(|_| action == Action::Confirm)?;
        let (item, filters) = (self.items[*chosen].clone(), self.filters);
        Reply::close_and(move |app| go_to(app, item, filters))
    }

    fn refresh(&mut self, work: &Work) {
        let problem = &work.board.problem;
        if !self.problem.as_ref().is_some_and(|own| Arc::ptr_eq(own, problem)) {
            self.problem = Some(Arc::clone(problem));
            self.items = items(problem);
            self.items.retain(|item| !self.filters || item.sort != Sort::Room);
            self.typed(work);
        }
    }

    fn typed(&mut self, _: &Work) {
        let query = fold(self.input.value().trim());
        let has_every_word = |&item: &usize| query.split(' ').all(|word| self.items[item].folded.contains(word));
        self.matches = (0..self.items.len()).filter(has_every_word).collect();
        self.matches.sort_by_cached_key(|&item| {
            let Item { id, folded, .. } = &self.items[item];
            (!id.eq_ignore_ascii_case(&query), !folded.split(' ').any(|word| word.starts_with(&query)))
        });
        self.pick = Pick::of(self.matches.len());
    }

    fn pick(&mut self) -> Option<&mut Pick> {
        Some(&mut self.pick)
    }

    fn input(&mut self) -> Option<&mut Input> {
        Some(&mut self.input)
    }

    fn is_typing(&self) -> bool {
        true
    }
}

fn items(problem: &Problem) -> Vec<Item> {
    let item = |sort, id: &Id, name: Option<&str>| {
        let name = name.unwrap_or_default().to_owned();
        Item { sort, id: id.clone(), folded: fold(&format!("{id} {name}")), name }
    };
    let courses = BTreeSet::from_iter(problem.spec.events.iter().flat_map(|event| &event.courses));
    (problem.spec.events.iter().map(|event| item(Sort::Event, &event.id, event.name.as_deref())))
        .chain(courses.into_iter().map(|course| item(Sort::Course, course, None)))
        .chain(problem.spec.rooms.iter().map(|room| item(Sort::Room, &room.id, None)))
        .chain(problem.students.iter().map(|student| item(Sort::Student, &student.id, student.name.as_deref())))
        .collect()
}

fn go_to(app: &mut App, Item { sort, id, .. }: Item, filters: bool) {
    let (board, start) = (Arc::clone(&app.work.board), app.grid.cursor.start);
    app.focus = Focus::Grid;
    match (sort, board.problem.student_named(&id), board.problem.room_named(&id)) {
        (Sort::Student, Some(student), _) if !filters => app.open(StudentWeek::of(&board, student, None)),
        (Sort::Student, ..) => app.filter(Some(Filter::Student(id))),
        (Sort::Event, ..) => app.filter(Some(Filter::Event(id))),
        (Sort::Course, ..) => app.filter(Some(Filter::Course(id))),
        (Sort::Room, _, room) => room.into_iter().for_each(|room| app.locate(Place { start, room })),
    }
}

/// `text` in lower case and without accents, so that a name is found from any keyboard.
fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let unaccented = text.nfd().filter(|letter| !('\u{300}'..'\u{370}').contains(letter));
    let unstruck =
        |letter| "đłøı".chars().zip("dloi".chars()).find(|&(own, _)| own == letter).map_or(letter, |pair| pair.1);
    unaccented.flat_map(char::to_lowercase).map(unstruck).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accents_and_case_do_not_matter() {
        assert_eq!(fold("Đuro ČUPIĆ-Müller 山田"), "duro cupic-muller 山田");
    }
}
