//! Asks for a path.

use std::path::{Path, PathBuf};

use tui_input::Input;

use super::{Dialog, Reply, Request};
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, Role, shrink};
use crate::tui::work::Work;

/// A question, and a line to type the answer on.
pub struct Prompt {
    title: &'static str,
    question: &'static str,
    input: Input,
    /// Until the first key that edits it, typing replaces the proposal.
    proposal: Option<String>,
    answer: Box<dyn Fn(PathBuf) -> Request>,
}

impl Prompt {
    /// Proposes `path`.
    pub fn new(
        title: &'static str,
        question: &'static str,
        path: &Path,
        answer: impl Fn(PathBuf) -> Request + 'static,
    ) -> Self {
        let proposal = path.display().to_string();
        Self { title, question, input: proposal.as_str().into(), proposal: Some(proposal), answer: Box::new(answer) }
    }

    fn path(&self) -> PathBuf {
        let typed = Path::new(self.input.value().trim());
        match (typed.strip_prefix("~"), std::env::home_dir()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => typed.to_owned(),
        }
    }
}

impl Dialog for Prompt {
    fn draw(&self, canvas: &mut Canvas, _: &Work) {
        let inside = canvas.dialog(self.title, 70, 3);
        canvas.paragraph(inside, Role::Text, self.question);
        let line = shrink(inside, 0, 2);
        canvas.input(line, &self.input);
        if self.proposal.is_some() {
            canvas.restyle(line, Role::Selection);
        }
    }

    fn hints(&self) -> Vec<Hint> {
        vec![Action::Confirm.called("write"), Action::Cancel.called("cancel")]
    }

    fn act(&mut self, action: Action, _: &Work) -> Option<Reply> {
        let path = self.path();
        (action == Action::Confirm && !path.as_os_str().is_empty()).then(|| Reply::Close((self.answer)(path)))
    }

    fn input(&mut self) -> Option<&mut Input> {
        Some(&mut self.input)
    }

    fn typed(&mut self, _: &Work) {
        if let Some(added) = self.proposal.take().and_then(|proposal| self.input.value().strip_prefix(&proposal)) {
            self.input = added.into();
        }
    }

    fn is_typing(&self) -> bool {
        true
    }

    fn is_question(&self) -> bool {
        true
    }

    fn is_form(&self) -> bool {
        true
    }
}
