//! Text ids, and the typed indices that stand for them in a built problem.

use std::borrow::Borrow;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

/// An id as the user wrote it. Always text, so `0001234` keeps its zeros. Cheap to clone.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize)]
pub struct Id(Arc<str>);

impl From<&str> for Id {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl From<String> for Id {
    fn from(text: String) -> Self {
        Self(text.into())
    }
}

impl Deref for Id {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl Borrow<str> for Id {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// Defines a typed position in a list.
macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(u32);

        impl $name {
            /// The index of the item at `position`.
            #[inline]
            pub const fn new(position: usize) -> Self {
                Self(position as u32)
            }

            /// The item's position in its list.
            #[inline]
            pub const fn get(self) -> usize {
                self.0 as usize
            }

            /// The indices of a list of `count` items.
            #[allow(dead_code, reason = "not every kind of index is counted through")]
            pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
                (0..count).map(Self::new)
            }
        }

        impl<T> std::ops::Index<$name> for Vec<T> {
            type Output = T;

            #[inline]
            fn index(&self, index: $name) -> &T {
                &self[index.get()]
            }
        }

        impl<T> std::ops::IndexMut<$name> for Vec<T> {
            #[inline]
            fn index_mut(&mut self, index: $name) -> &mut T {
                &mut self[index.get()]
            }
        }
    };
}
pub(crate) use index_type;

index_type! {
    /// A room, by its position in the problem file.
    RoomIndex
}
index_type! {
    /// An event, by its position in the problem file.
    EventIndex
}
index_type! {
    /// An asset, by its position in the problem file.
    AssetIndex
}
index_type! {
    /// A student, by id order. It depends on the tables alone, so editing a rule keeps it.
    StudentIndex
}
index_type! {
    /// A day of the calendar, by date order.
    DayIndex
}
index_type! {
    /// A teacher, by position in the problem file.
    TeacherIndex
}
index_type! {
    /// A site that some `[[travel]]` names, by first mention. Other sites are no distance from anywhere.
    SiteIndex
}
