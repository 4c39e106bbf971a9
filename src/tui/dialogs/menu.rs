//! A question with a few answers, each on a letter.

use ratatui::text::Line;

use super::{Dialog, Reply, Request};
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Role, Selection, shrink, text};
use crate::tui::work::Work;

const WIDTH: usize = 60;

struct MenuChoice {
    letter: char,
    label: &'static str,
    request: Request,
}

/// A list of choices.
pub struct Menu {
    title: &'static str,
    question: String,
    choices: Vec<MenuChoice>,
    /// A letter that people press from habit, and the one that it stands for.
    alias: Option<(char, char)>,
    can_cancel: bool,
    selection: Selection,
}

impl Menu {
    /// A menu with no choices yet.
    pub fn new(title: &'static str, question: &str) -> Self {
        Self {
            title,
            question: question.to_owned(),
            choices: Vec::new(),
            alias: None,
            can_cancel: true,
            selection: Selection::default(),
        }
    }

    /// Adds a choice.
    pub fn choice(mut self, letter: char, label: &'static str, request: Request) -> Self {
        self.choices.push(MenuChoice { letter, label, request });
        self.selection.count += 1;
        self
    }

    /// Lets `alias` stand for `letter`.
    pub fn also(self, alias: char, letter: char) -> Self {
        Self { alias: Some((alias, letter)), ..self }
    }

    /// Leaves no way out but a choice.
    pub fn insisting(self) -> Self {
        Self { can_cancel: false, ..self }
    }

    fn choose(&mut self, position: usize) -> Reply {
        Reply::Close(self.choices.swap_remove(position).request)
    }
}

impl Dialog for Menu {
    fn draw(&self, canvas: &mut Canvas, _: &Work) {
        let (question, theme) = (text::wrap(&self.question, WIDTH), canvas.theme);
        let above = question.len() + usize::from(!question.is_empty());
        let inside = canvas.dialog(self.title, WIDTH, above + self.choices.len());
        canvas.lines(inside, question);
        canvas.list(ListId::Dialog, shrink(inside, 0, above), &self.selection, true, |row| {
            let MenuChoice { letter, label, .. } = self.choices[row];
            Line::from_iter([theme.span(Role::Accent, format!("{letter}  ")), label.into()])
        });
    }

    fn hints(&self) -> Vec<Hint> {
        let cancel = self.can_cancel.then_some(Action::Cancel.called("cancel"));
        [Action::Up.and(Action::Down, "select"), Action::Confirm.called("choose")].into_iter().chain(cancel).collect()
    }

    fn act(&mut self, action: Action, _: &Work) -> Option<Reply> {
        match action {
            Action::Confirm => Some(self.choose(self.selection.selected)),
            Action::Cancel | Action::Quit if !self.can_cancel => Reply::DONE,
            _ => None,
        }
    }

    fn shortcut(&mut self, typed: char) -> Option<Reply> {
        let letter = self.alias.filter(|&(alias, _)| alias == typed).map_or(typed, |(_, letter)| letter);
        self.choices.iter().position(|choice| choice.letter == letter).map(|position| self.choose(position))
    }

    fn selection(&mut self) -> Option<&mut Selection> {
        Some(&mut self.selection)
    }

    fn is_question(&self) -> bool {
        true
    }
}
