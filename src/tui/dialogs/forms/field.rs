//! One line of a form.

use crate::model::Referent;

/// Sets a value of a `T` from text, or says how to write it.
type Setter<T> = Box<dyn Fn(&mut T, &str) -> Result<(), String>>;

/// One value of a `T`, and how it goes to and from text.
pub struct FormField<T> {
    /// As the file spells it, where it has a key there.
    pub label: &'static str,
    pub help: String,
    /// What it means to leave it empty.
    pub placeholder: String,
    /// The values to go through, where it is not typed.
    pub choices: Vec<&'static str>,
    /// The kind of ids to offer for it.
    pub refers_to: Option<Referent>,
    /// Whether an id that is picked is added to those that it has.
    pub is_list: bool,
    /// Whether the field is shown, given what the first field holds.
    pub applies: Box<dyn Fn(&str) -> bool>,
    pub get: Box<dyn Fn(&T) -> String>,
    pub set: Setter<T>,
}

impl<T> FormField<T> {
    /// A typed field that is always shown, and has nothing to offer.
    pub fn new(
        label: &'static str,
        help: impl Into<String>,
        get: impl Fn(&T) -> String + 'static,
        set: impl Fn(&mut T, &str) -> Result<(), String> + 'static,
    ) -> Self {
        let (placeholder, choices, refers_to, is_list) = Default::default();
        let (applies, get, set) = (Box::new(|_: &str| true), Box::new(get), Box::new(set));
        Self { label, help: help.into(), placeholder, choices, refers_to, is_list, applies, get, set }
    }

    /// The field's `text` up to the item being typed, and that item.
    pub fn split_last<'a>(&self, text: &'a str) -> (&'a str, &'a str) {
        let last = text.rfind(if text.contains(';') { ';' } else { ',' }).filter(|_| self.is_list);
        let (earlier, last) = text.split_at(last.map_or(0, |comma| comma + 1));
        (earlier, last.trim())
    }

    /// The field's `text` with `id` in it. That takes the place of a last item that `is_unfinished`.
    pub fn with_id(&self, text: &str, id: &str, is_unfinished: bool) -> String {
        let kept = if is_unfinished { self.split_last(text).0 } else { text };
        let separator = if text.contains(';') || id.contains(',') { ';' } else { ',' };
        let items = kept.split(if text.contains(';') { ';' } else { ',' }).map(str::trim);
        let items = Vec::from_iter(items.filter(|item| self.is_list && !item.is_empty() && *item != id).chain([id]));
        // A semicolon tells the reader that commas are part of an id.
        items.join(&format!("{separator} "))
            + if self.is_list && separator == ';' && items.len() == 1 { ";" } else { "" }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_id_with_a_comma_can_be_picked_into_a_list() {
        let rooms =
            FormField::<()> { is_list: true, ..FormField::new("rooms", "", |()| String::new(), |(), _| Ok(())) };
        let text = ["Lab 1, east", "B", "B"].iter().fold(String::new(), |text, id| rooms.with_id(&text, id, false));
        assert_eq!(text, "Lab 1, east; B");
    }
}
