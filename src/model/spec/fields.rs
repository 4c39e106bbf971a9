//! Gets and sets the fields of a spec as lists of values, whatever their Rust types.

use super::values::Scalar;
use super::{KeyValue, Keyed, SpecKey, StatedDays, ValueType};
use crate::model::{Availability, Id};

/// The field of one key. A value that is no list counts as a list of one.
pub trait KeyField {
    /// The type of its values, and whether it takes a list of them.
    fn shape() -> (ValueType, bool)
    where
        Self: Sized;

    /// Its values, or `None` for an optional field that has none.
    fn get(&self) -> Option<Vec<KeyValue>>;

    /// The field that has `values`, or why it cannot have them.
    fn of(values: Option<Vec<KeyValue>>) -> Result<Self, String>
    where
        Self: Sized;

    /// Replaces its values.
    fn set(&mut self, values: Option<Vec<KeyValue>>) -> Result<(), String>;
}

/// Implements [`KeyField`] from a shape, a getter and a constructor.
macro_rules! key_field {
    ([$($generics:tt)*] $type:ty, $shape:expr, $get:expr, $of:expr) => {
        impl<$($generics)*> KeyField for $type {
            fn shape() -> (ValueType, bool) {
                $shape
            }

            fn get(&self) -> Option<Vec<KeyValue>> {
                let get: fn(&Self) -> _ = $get;
                get(self)
            }

            fn of(values: Option<Vec<KeyValue>>) -> Result<Self, String> {
                let of: fn(Option<Vec<KeyValue>>) -> _ = $of;
                of(values)
            }

            fn set(&mut self, values: Option<Vec<KeyValue>>) -> Result<(), String> {
                Self::of(values).map(|field| *self = field)
            }
        }
    };
}

key_field!([T: Scalar] T, (T::TYPE, false), |one| Some(vec![one.to_value()]), |values| {
    values.into_iter().flatten().find_map(T::from_value).ok_or_else(|| "it needs a value".to_owned())
});
key_field!([T: Scalar] Vec<T>, (T::TYPE, true), |list| Some(list.iter().map(T::to_value).collect()), |values| {
    Ok(values.into_iter().flatten().filter_map(T::from_value).collect())
});
key_field!([F: KeyField] Option<F>, F::shape(), |field| field.as_ref()?.get(), |values| {
    values.map(|values| F::of(Some(values))).transpose()
});
key_field!([] [Id; 2], (ValueType::Text, true), |pair| Some(pair.iter().map(Id::to_value).collect()), |values| {
    Vec::<Id>::of(values)?.try_into().map_err(|_| "name exactly two, such as [\"North\", \"South\"]".to_owned())
});

/// A field of a declared struct, which stands for one key or for several.
pub trait KeyGroup {
    /// Adds its keys, with `self` as their default. `own` is the key of the field itself.
    fn add_keys(&self, own: SpecKey, keys: &mut Vec<SpecKey>);

    /// Adds the field of each of its keys.
    fn add_fields<'a>(&'a self, fields: &mut Vec<&'a dyn KeyField>);

    /// As [`Self::add_fields`], to change them.
    fn add_fields_mut<'a>(&'a mut self, fields: &mut Vec<&'a mut dyn KeyField>);
}

impl<F: KeyField> KeyGroup for F {
    fn add_keys(&self, mut own: SpecKey, keys: &mut Vec<SpecKey>) {
        ((own.value_type, own.is_list), own.default) = (F::shape(), self.get());
        keys.push(own);
    }

    fn add_fields<'a>(&'a self, fields: &mut Vec<&'a dyn KeyField>) {
        fields.push(self);
    }

    fn add_fields_mut<'a>(&'a mut self, fields: &mut Vec<&'a mut dyn KeyField>) {
        fields.push(self);
    }
}

impl KeyGroup for StatedDays {
    fn add_keys(&self, _: SpecKey, keys: &mut Vec<SpecKey>) {
        keys.extend_from_slice(Self::keys());
    }

    fn add_fields<'a>(&'a self, fields: &mut Vec<&'a dyn KeyField>) {
        fields.extend(self.fields().into_iter().map(|(_, field)| field));
    }

    fn add_fields_mut<'a>(&'a mut self, fields: &mut Vec<&'a mut dyn KeyField>) {
        fields.extend(self.fields_mut().into_iter().map(|(_, field)| field));
    }
}

impl KeyGroup for Availability {
    fn add_keys(&self, _: SpecKey, keys: &mut Vec<SpecKey>) {
        let Self { available, unavailable } = self;
        let help = "The only times that are allowed: Mon, Tue 08:00-12:00, 2030-01-09";
        available.add_keys(SpecKey::new("available", help).if_empty("always"), keys);
        let help = "The times that are ruled out: Fri 14:00-20:00, 12:00-13:00";
        unavailable.add_keys(SpecKey::new("unavailable", help).if_empty("never"), keys);
    }

    fn add_fields<'a>(&'a self, fields: &mut Vec<&'a dyn KeyField>) {
        self.available.add_fields(fields);
        self.unavailable.add_fields(fields);
    }

    fn add_fields_mut<'a>(&'a mut self, fields: &mut Vec<&'a mut dyn KeyField>) {
        self.available.add_fields_mut(fields);
        self.unavailable.add_fields_mut(fields);
    }
}
