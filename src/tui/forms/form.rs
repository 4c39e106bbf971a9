//! The dialog that edits fields.

use ratatui::layout::Rect;
use ratatui::text::Line;
use tui_input::Input;

use super::field::Field;
use crate::tui::app::App;
use crate::tui::dialogs::{Dialog, Reply};
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Pick, Role, row, shrink, text};
use crate::tui::work::Work;

const HELP_LINES: usize = 3;

/// What is wrong, and with which key.
pub type Complaint = (&'static str, String);

/// What a form is for.
pub trait Purpose: Clone + 'static {
    /// What it edits.
    type Subject: Clone;

    /// The footer's name for applying and saving at once, if it can do that.
    const SAVING: Option<&'static str> = None;

    /// What is wrong with the whole, once each field reads.
    fn check(&self, _subject: &Self::Subject, _work: &Work) -> Option<Complaint> {
        None
    }

    /// Puts the edited subject into effect.
    fn apply(self, subject: Self::Subject, and_save: bool, app: &mut App);
}

/// A subject, and what has been typed into its fields.
pub struct Form<P: Purpose> {
    title: String,
    purpose: P,
    original: P::Subject,
    fields: Vec<Field<P::Subject>>,
    inputs: Vec<Input>,
    complaint: Option<Complaint>,
    pick: Pick,
}

impl<P: Purpose> Form<P> {
    /// A form that shows `original`.
    pub fn new(title: String, purpose: P, original: P::Subject, fields: Vec<Field<P::Subject>>) -> Self {
        let inputs = fields.iter().map(|field| (field.read)(&original).into()).collect();
        Self { title, purpose, original, pick: Pick::of(fields.len()), fields, inputs, complaint: None }
    }

    /// Only what was changed is read back, so a value that has no exact text survives an edit of another.
    fn subject(&self, work: &Work) -> Result<P::Subject, Complaint> {
        let mut subject = self.original.clone();
        for (position, field) in self.fields.iter().enumerate().filter(|&(position, _)| self.is_changed(position)) {
            (field.write)(&mut subject, self.inputs[position].value()).map_err(|message| (field.key, message))?;
        }
        self.purpose.check(&subject, work).map_or(Ok(subject), Err)
    }

    fn is_changed(&self, position: usize) -> bool {
        self.inputs[position].value() != (self.fields[position].read)(&self.original)
    }

    fn submit(&mut self, work: &Work, and_save: bool) -> Option<Reply> {
        match self.subject(work) {
            Ok(subject) => {
                let purpose = self.purpose.clone();
                Reply::close_and(move |app| purpose.apply(subject, and_save, app))
            }
            Err((key, message)) => {
                self.pick.select(self.fields.iter().position(|field| field.key == key).unwrap_or(self.pick.selected));
                self.complaint = Some((key, message));
                Some(Reply::Stay)
            }
        }
    }

    fn cycle(&mut self, forward: bool, work: &Work) {
        let (choices, input) = (&self.fields[self.pick.selected].choices, &mut self.inputs[self.pick.selected]);
        if let Some(position) = choices.iter().position(|choice| *choice == input.value()) {
            *input = choices[(position + if forward { 1 } else { choices.len() - 1 }) % choices.len()].into();
            self.typed(work);
        }
    }
}

impl<P: Purpose> Dialog for Form<P> {
    fn draw(&self, canvas: &mut Canvas, _: &Work) {
        let (inside, theme) = (canvas.dialog(&self.title, 96, self.fields.len() + HELP_LINES), canvas.theme);
        let list = Rect { height: inside.height - HELP_LINES as u16, ..inside };
        let key_cells = text::widest(self.fields.iter().map(|field| field.key)) + 4;
        canvas.list(ListId::Dialog, list, &self.pick, false, |position| {
            let (field, value) = (&self.fields[position], self.inputs[position].value());
            let (role, sign) = match &self.complaint {
                Some((key, _)) if *key == field.key => (Role::Bad, "✗"),
                _ if position == self.pick.selected => (Role::Accent, "▸"),
                _ if self.is_changed(position) => (Role::Warning, "*"),
                _ => (Role::Faint, " "),
            };
            let value = match (value, &field.choices[..]) {
                ("", _) => theme.span(Role::Faint, field.if_empty),
                (_, []) => value.into(),
                _ => format!("◂ {value} ▸").into(),
            };
            Line::from_iter([theme.span(role, text::column(&format!("{sign} {}", field.key), key_cells)), value])
        });
        let selected = self.pick.selected;
        if self.is_typing() {
            let line = row(list, selected - self.pick.window(list.height.into()).start);
            canvas.input(shrink(line, key_cells, 0), &self.inputs[selected]);
        }
        let below = shrink(inside, 0, list.height.into());
        canvas.fill(row(below, 0), "─", theme[Role::Border]);
        match &self.complaint {
            Some((_, message)) => canvas.paragraph(shrink(below, 0, 1), Role::Bad, message),
            None => canvas.paragraph(shrink(below, 0, 1), Role::Text, &self.fields[selected].help),
        };
    }

    fn hints(&self) -> Vec<Hint> {
        use Action::*;
        let change = (!self.is_typing()).then_some(Left.and(Right, "change"));
        let keys = [
            Some(Up.and(Down, "field")),
            change,
            Some(Confirm.called("apply")),
            P::SAVING.map(|label| Save.called(label)),
        ];
        keys.into_iter().flatten().chain([Cancel.called("cancel")]).collect()
    }

    fn act(&mut self, action: Action, work: &Work) -> Option<Reply> {
        match action {
            Action::Confirm => return self.submit(work, false),
            Action::Save => return self.submit(work, true),
            Action::NextPanel => self.pick.select((self.pick.selected + 1) % self.fields.len()),
            Action::PanelBefore => self.pick.select((self.pick.selected + self.fields.len() - 1) % self.fields.len()),
            Action::Left | Action::Right | Action::Pause => self.cycle(action != Action::Left, work),
            _ => return None,
        }
        Some(Reply::Stay)
    }

    fn input(&mut self) -> Option<&mut Input> {
        self.is_typing().then(|| &mut self.inputs[self.pick.selected])
    }

    /// A field that has not been reached yet is not complained of while typing.
    fn typed(&mut self, work: &Work) {
        let untouched =
            |key| (0..self.fields.len()).any(|position| self.fields[position].key == key && !self.is_changed(position));
        self.complaint = self.subject(work).err().filter(|(key, _)| !untouched(*key));
    }

    fn pick(&mut self) -> Option<&mut Pick> {
        Some(&mut self.pick)
    }

    fn is_typing(&self) -> bool {
        self.fields[self.pick.selected].choices.is_empty()
    }

    fn is_question(&self) -> bool {
        true
    }

    fn is_form(&self) -> bool {
        true
    }
}
