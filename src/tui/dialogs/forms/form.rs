//! The dialog that edits fields.

use ratatui::layout::Rect;
use ratatui::text::Line;
use tui_input::Input;

use super::field::FormField;
use super::offers::offers;
use crate::tui::dialogs::finder_items::fold;
use crate::tui::dialogs::{Dialog, Finder, ListItem, Reply, Request};
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Role, Selection, row, shrink, text};
use crate::tui::work::Work;

/// A rule, two lines of help, and a line of ids to pick.
const HELP_LINES: usize = 4;

/// The label of the field at fault, and what is wrong.
pub type FieldError = (&'static str, String);

/// Checks the edited value as a whole, and makes the request that applies it and, if asked, saves it too.
type Submit<T> = Box<dyn Fn(&T, &Work, bool) -> Result<Request, FieldError>>;

/// A value, and what has been typed into its fields.
pub struct Form<T> {
    title: String,
    original: T,
    fields: Vec<FormField<T>>,
    submit: Submit<T>,
    /// The footer's name for applying and saving at once, if it offers that.
    pub saving_hint: Option<&'static str>,
    inputs: Vec<Input>,
    /// The positions of the fields that are shown.
    rows: Vec<usize>,
    /// The ids that the selected field can take.
    offers: Vec<ListItem>,
    error: Option<FieldError>,
    selection: Selection,
}

impl<T: Clone> Form<T> {
    /// A form that shows `original`.
    pub fn new(
        title: String,
        original: T,
        fields: Vec<FormField<T>>,
        submit: impl Fn(&T, &Work, bool) -> Result<Request, FieldError> + 'static,
    ) -> Self {
        let inputs = fields.iter().map(|field| (field.get)(&original).into()).collect();
        let (saving_hint, rows, offers, error, selection) = Default::default();
        Self { title, original, fields, submit: Box::new(submit), saving_hint, inputs, rows, offers, error, selection }
    }

    fn selected(&self) -> usize {
        self.rows[self.selection.selected]
    }

    /// Only what was changed is read back, so a value that has no exact text survives an edit of another.
    fn request(&self, work: &Work, and_save: bool) -> Result<Request, FieldError> {
        let mut value = self.original.clone();
        for &position in self.rows.iter().filter(|&&position| self.is_changed(position)) {
            let field = &self.fields[position];
            (field.set)(&mut value, self.inputs[position].value()).map_err(|message| (field.label, message))?;
        }
        (self.submit)(&value, work, and_save)
    }

    fn is_changed(&self, position: usize) -> bool {
        self.inputs[position].value() != (self.fields[position].get)(&self.original)
    }

    fn row_of(&self, label: &str) -> Option<usize> {
        self.rows.iter().position(|&position| self.fields[position].label == label)
    }

    fn cycle(&mut self, forward: bool, work: &Work) {
        let selected = self.selected();
        let (choices, input) = (&self.fields[selected].choices, &mut self.inputs[selected]);
        if let Some(position) = choices.iter().position(|choice| *choice == input.value()) {
            *input = choices[(position + if forward { 1 } else { choices.len() - 1 }) % choices.len()].into();
            self.refresh(work);
            self.typed(work);
        }
    }

    /// The last item of the selected field, unless that is a whole id.
    fn unfinished_item(&self) -> Option<&str> {
        let (_, last) = self.fields[self.selected()].split_last(self.inputs[self.selected()].value());
        Some(last).filter(|last| !last.contains(['=', '+']) && self.offers.iter().all(|offer| offer.key != *last))
    }

    /// The ids that fit what is being typed.
    fn offer_line(&self, pick_key: &str) -> String {
        let typed = fold(self.unfinished_item().unwrap_or_default());
        let described = self.offers.iter().map(|ListItem { key, detail }| match detail.is_empty() {
            true => key.clone(),
            false => format!("{key} ({detail})"),
        });
        let fitting = Vec::from_iter(described.filter(|offer| fold(offer).contains(&typed)).take(12));
        if self.offers.is_empty() { String::new() } else { format!("{pick_key} picks: {}", fitting.join(", ")) }
    }
}

impl<T: Clone> Dialog for Form<T> {
    fn draw(&self, canvas: &mut Canvas, _: &Work) {
        let (inside, theme) = (canvas.dialog(&self.title, 96, self.rows.len() + HELP_LINES), canvas.theme);
        let list = Rect { height: inside.height - HELP_LINES as u16, ..inside };
        let (label_cells, selected) = (text::widest(self.fields.iter().map(|field| field.label)) + 4, self.selected());
        canvas.list(ListId::Dialog, list, &self.selection, false, |row| {
            let position = self.rows[row];
            let (field, value) = (&self.fields[position], self.inputs[position].value());
            let (role, sign) = match &self.error {
                Some((label, _)) if *label == field.label => (Role::Bad, "✗"),
                _ if position == selected => (Role::Accent, "▸"),
                _ if self.is_changed(position) => (Role::Warning, "*"),
                _ => (Role::Faint, " "),
            };
            let value = match (value, &field.choices[..]) {
                ("", _) => theme.span(Role::Faint, field.placeholder.as_str()),
                (_, []) => value.into(),
                _ => format!("◂ {value} ▸").into(),
            };
            Line::from_iter([theme.span(role, text::column(&format!("{sign} {}", field.label), label_cells)), value])
        });
        if self.is_typing() {
            let line = row(list, self.selection.selected - self.selection.window(list.height.into()).start);
            canvas.input(shrink(line, label_cells, 0), &self.inputs[selected]);
        }
        let below = shrink(inside, 0, list.height.into());
        canvas.fill(row(below, 0), "─", theme[Role::Border]);
        let offers = self.offer_line(&canvas.keys.first(Action::Find, true));
        let help = Rect { height: below.height - 1 - u16::from(!offers.is_empty()), ..shrink(below, 0, 1) };
        match &self.error {
            Some((_, message)) => canvas.paragraph(help, Role::Bad, message),
            None => canvas.paragraph(help, Role::Text, &self.fields[selected].help),
        };
        canvas.line(row(below, HELP_LINES - 1), theme.span(Role::Faint, offers));
    }

    fn hints(&self) -> Vec<Hint> {
        use Action::*;
        let change = (!self.is_typing()).then_some(Left.and(Right, "change"));
        let (find, save) =
            (Find.called(if self.offers.is_empty() { "find a field" } else { "pick" }), self.saving_hint);
        let keys =
            [Some(Up.and(Down, "field")), change, Some(Confirm.called("apply")), save.map(|own| Save.called(own))];
        keys.into_iter().flatten().chain([Cancel.called("cancel"), find]).collect()
    }

    fn act(&mut self, action: Action, work: &Work) -> Option<Reply> {
        let (selected, count) = (self.selection.selected, self.rows.len());
        match action {
            Action::Confirm | Action::Save => match self.request(work, action == Action::Save) {
                Ok(request) => return Some(Reply::Close(request)),
                Err(error) => {
                    self.selection.select(self.row_of(error.0).unwrap_or(selected));
                    self.error = Some(error);
                }
            },
            Action::Find => return Reply::open(Finder::of_rows(self.items(work))),
            Action::NextPanel => self.selection.select((selected + 1) % count),
            Action::PanelBefore => self.selection.select((selected + count - 1) % count),
            Action::Left | Action::Right | Action::Pause => self.cycle(action != Action::Left, work),
            _ => return None,
        }
        self.selection_moved(work);
        Reply::DONE
    }

    fn refresh(&mut self, work: &Work) {
        self.rows = (0..self.fields.len()).filter(|&own| (self.fields[own].applies)(self.inputs[0].value())).collect();
        self.selection.follow(self.rows.len(), None);
        self.selection_moved(work);
    }

    fn selection(&mut self) -> Option<&mut Selection> {
        Some(&mut self.selection)
    }

    fn selection_moved(&mut self, work: &Work) {
        self.offers =
            self.fields[self.selected()].refers_to.map(|kind| offers(work.problem(), kind)).unwrap_or_default();
    }

    /// The ids that the selected field can take, or else the fields.
    fn items(&self, _: &Work) -> Vec<ListItem> {
        let item = |field: &FormField<T>| ListItem { key: field.label.to_owned(), detail: field.help.clone() };
        if self.offers.is_empty() {
            self.rows.iter().map(|&own| item(&self.fields[own])).collect()
        } else {
            self.offers.clone()
        }
    }

    fn choose_item(&mut self, key: &str, work: &Work) {
        if self.offers.is_empty() {
            self.selection.select(self.row_of(key).unwrap_or(self.selection.selected));
            return self.selection_moved(work);
        }
        let selected = self.selected();
        let text = self.fields[selected].with_id(self.inputs[selected].value(), key, self.unfinished_item().is_some());
        self.inputs[selected] = text.into();
        self.typed(work);
    }

    fn input(&mut self) -> Option<&mut Input> {
        let selected = self.selected();
        self.is_typing().then(|| &mut self.inputs[selected])
    }

    /// A field that has not been reached yet is not complained of while typing.
    fn typed(&mut self, work: &Work) {
        let is_untouched = |label| self.row_of(label).is_some_and(|row| !self.is_changed(self.rows[row]));
        self.error = self.request(work, false).err().filter(|(label, _)| !is_untouched(label));
    }

    fn is_typing(&self) -> bool {
        self.fields[self.selected()].choices.is_empty()
    }

    fn is_question(&self) -> bool {
        true
    }

    fn is_form(&self) -> bool {
        true
    }

    fn has_entries(&self) -> bool {
        (0..self.fields.len()).any(|position| self.is_changed(position))
    }
}
