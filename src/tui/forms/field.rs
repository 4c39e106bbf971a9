//! One line of a form.

type Write<T> = Box<dyn Fn(&mut T, &str) -> Result<(), String>>;

/// A key of a `T`, and how it goes to and from text.
pub struct Field<T> {
    /// As the file spells it.
    pub key: &'static str,
    pub help: String,
    /// What it means to leave it empty.
    pub if_empty: &'static str,
    /// The values to go through, where it is not typed.
    pub choices: Vec<&'static str>,
    pub read: Box<dyn Fn(&T) -> String>,
    pub write: Write<T>,
}

/// The fields of the entry at a path within the form's subject:
/// `fields!(spec: Spec => spec.rooms[position]; workplaces "Its help")`.
/// A key that lies deeper is written `availability.available`. What an empty one means follows in brackets.
macro_rules! fields {
    ($subject:ident: $type:ty => $entry:expr; $($($key:ident).+ $help:literal $([$if_empty:literal])?)*) => {
        vec![$(Field::<$type> {
            key: stringify!($($key).+).rsplit('.').next().unwrap_or_default().trim(),
            help: $help.to_owned(),
            if_empty: concat!($($if_empty)?),
            choices: choices_of(|$subject: &$type| &$entry.$($key).+),
            read: Box::new(move |$subject| $entry.$($key).+.show()),
            write: Box::new(move |$subject, text| Typed::read(text.trim()).map(|value| $entry.$($key).+ = value)),
        }),*]
    };
}

pub(super) use fields;

/// The choices of the type that `_access` leads to.
pub fn choices_of<T, V: super::typed::Typed>(_access: impl Fn(&T) -> &V) -> Vec<&'static str> {
    V::CHOICES.to_vec()
}
