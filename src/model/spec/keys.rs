//! The declaration of a key of the problem file.

use super::{KeyField, KeyValue, ValueType};

/// What an id in a key's value names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Referent {
    Room,
    Asset,
    Event,
    Teacher,
    Student,
    Course,
    Site,
    /// A label of `same_groups`.
    GroupLabel,
}

/// One key of the problem file. [`declare!`] makes it from a field.
#[derive(Clone, Debug)]
pub struct SpecKey {
    /// As the file spells it.
    pub name: &'static str,
    pub help: String,
    /// The type of its value, or of each item if it is a list.
    pub value_type: ValueType,
    pub is_list: bool,
    /// What it holds when it is left out.
    pub default: Option<Vec<KeyValue>>,
    pub required: bool,
    /// The smallest number that it takes. The largest is [`NUMBER`](crate::model::limits::NUMBER).
    pub least: u32,
    pub refers_to: Option<Referent>,
    /// Whether it is a fault to name an id twice.
    pub distinct: bool,
    /// Whether it is written even when it has its default.
    pub always_written: bool,
    /// Whether a list of one item is written without brackets.
    pub usually_one: bool,
    if_empty: &'static str,
}

impl SpecKey {
    /// A key with no options. Its field gives it a type and a default.
    pub fn new(name: &'static str, help: &str) -> Self {
        Self {
            name,
            help: help.trim().replace('`', ""),
            value_type: ValueType::Text,
            is_list: false,
            default: None,
            required: false,
            least: 0,
            refers_to: None,
            distinct: false,
            always_written: false,
            usually_one: false,
            if_empty: "",
        }
    }

    /// The same key with words for what leaving it out means.
    pub fn if_empty(self, if_empty: &'static str) -> Self {
        Self { if_empty, ..self }
    }

    /// What a form shows in place of an empty value.
    pub fn placeholder(&self) -> String {
        if self.required || !self.if_empty.is_empty() { self.if_empty.into() } else { self.text(&self.default) }
    }

    /// Every value, where there are only a few.
    pub fn choices(&self) -> &'static [&'static str] {
        self.value_type.choices()
    }

    /// `values` as one line of text. Items are parted by commas, or by semicolons if one has a comma in it.
    pub fn text(&self, values: &Option<Vec<KeyValue>>) -> String {
        let items: Vec<String> = values.iter().flatten().map(KeyValue::to_string).collect();
        let has_commas = self.is_list && items.iter().any(|item| item.contains(','));
        match self.value_type {
            ValueType::Window if items.is_empty() && *values != self.default => NEVER.into(),
            ValueType::Weeks => items.join("; "),
            _ if has_commas => items.join("; ") + if items.len() == 1 { ";" } else { "" },
            _ => items.join(", "),
        }
    }

    /// Reads what [`Self::text`] gives. No text is the default.
    pub fn parse(&self, text: &str) -> Result<Option<Vec<KeyValue>>, String> {
        match text.trim() {
            "" if !self.required => Ok(self.default.clone()),
            NEVER if self.value_type == ValueType::Window => Ok(Some(Vec::new())),
            text if self.is_list => {
                let items = text.split(self.separator_in(text)).map(str::trim).filter(|item| !item.is_empty());
                items.map(|item| self.value_type.parse(item)).collect::<Result<_, _>>().map(Some)
            }
            text => self.value_type.parse(text).map(|value| Some(vec![value])),
        }
    }

    fn separator_in(&self, text: &str) -> char {
        if self.value_type == ValueType::Weeks || text.contains(';') { ';' } else { ',' }
    }
}

/// The text of `available = []`, which an empty text would turn into "always".
const NEVER: &str = "never";

/// A table of the problem file: a struct whose fields are keys.
pub trait Keyed {
    /// Each key with its field, in the order in which they are written.
    fn fields(&self) -> Vec<(&'static SpecKey, &dyn KeyField)>;

    /// As [`Self::fields`], to change them.
    fn fields_mut(&mut self) -> Vec<(&'static SpecKey, &mut dyn KeyField)>;
}

/// Defines a struct, its defaults and its keys together, so that no field can lack a key.
///
/// A field's doc comment is its key's help, `= value` its default, and `#[key(...)]` sets options of [`SpecKey`]:
/// a name alone turns one on. A field that stands for several keys is a [`KeyGroup`](super::KeyGroup).
macro_rules! declare {
    (
        $(#[$attribute:meta])*
        pub struct $name:ident {$(
            $(#[doc = $help:literal])*
            $(#[key($($option:ident $(= $setting:tt)?),*)])?
            pub $field:ident: $type:ty $(= $default:expr)?,
        )*}
        $(without keys {$($(#[$other_attribute:meta])* pub $other:ident: $other_type:ty,)*})?
    ) => {
        $(#[$attribute])*
        pub struct $name {
            $($(#[doc = $help])* pub $field: $type,)*
            $($($(#[$other_attribute])* pub $other: $other_type,)*)?
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: declare!(@default $($default)?),)* $($($other: Default::default(),)*)? }
            }
        }

        const _: () = {
            use $crate::model::spec::{KeyField, KeyGroup, Keyed, SpecKey};

            impl $name {
                /// Its keys, in the order in which they are written.
                pub fn keys() -> &'static [SpecKey] {
                    static KEYS: std::sync::LazyLock<Vec<SpecKey>> = std::sync::LazyLock::new(|| {
                        let (default, mut keys) = ($name::default(), Vec::new());
                        $(
                            let key = SpecKey::new(stringify!($field), concat!($($help),*));
                            $($(let key = declare!(@option key $option $($setting)?);)*)?
                            default.$field.add_keys(key, &mut keys);
                        )*
                        keys
                    });
                    &KEYS
                }
            }

            impl Keyed for $name {
                fn fields(&self) -> Vec<(&'static SpecKey, &dyn KeyField)> {
                    let mut fields = Vec::new();
                    $(self.$field.add_fields(&mut fields);)*
                    Self::keys().iter().zip(fields).collect()
                }

                fn fields_mut(&mut self) -> Vec<(&'static SpecKey, &mut dyn KeyField)> {
                    let mut fields = Vec::new();
                    $(self.$field.add_fields_mut(&mut fields);)*
                    Self::keys().iter().zip(fields).collect()
                }
            }
        };
    };
    (@default) => { Default::default() };
    (@default $default:expr) => { $default };
    (@option $key:ident if_empty $words:literal) => { $key.if_empty($words) };
    (@option $key:ident refers_to $kind:ident) => {
        declare!(@option $key refers_to { Some($crate::model::Referent::$kind) })
    };
    (@option $key:ident $option:ident) => { declare!(@option $key $option true) };
    (@option $key:ident $option:ident $setting:expr) => {{
        let mut key = $key;
        key.$option = $setting;
        key
    }};
}
pub(in crate::model) use declare;
