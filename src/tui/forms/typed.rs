//! The values of the problem file as one line of text each.

use crate::model::{AssetUnit, Clock, Date, Id, OrderSpec, PerRoom, Window};

/// A value that can be typed into a form.
pub trait Typed: Sized {
    /// Every value, where there are only a few.
    const CHOICES: &[&str] = &[];

    /// The text that reads as this value.
    fn show(&self) -> String;

    /// Reads trimmed text, or says how to write it.
    fn read(text: &str) -> Result<Self, String>;
}

macro_rules! typed {
    ($($type:ty: $read:expr;)*) => {$(
        impl Typed for $type {
            fn show(&self) -> String {
                self.to_string()
            }

            fn read(text: &str) -> Result<Self, String> {
                ($read)(text)
            }
        }
    )*};
}

typed! {
    String: |text: &str| Ok(text.to_owned());
    Id: |text: &str| Ok(text.into());
    Clock: str::parse;
    Window: str::parse;
    u32: |text: &str| text.parse().map_err(|_| unlike(text, "a whole number, such as 12"));
    Date: |text: &str| text.parse().map_err(|_| unlike(text, "a date, such as 2030-01-07"));
}

fn unlike(text: &str, wanted: &str) -> String {
    if text.is_empty() { format!("this needs {wanted}") } else { format!("`{text}` is not {wanted}") }
}

/// Nothing typed is no value.
impl<T: Typed> Typed for Option<T> {
    fn show(&self) -> String {
        self.as_ref().map(T::show).unwrap_or_default()
    }

    fn read(text: &str) -> Result<Self, String> {
        (!text.is_empty()).then(|| T::read(text)).transpose()
    }
}

impl<T: Typed> Typed for Vec<T> {
    fn show(&self) -> String {
        self.iter().map(T::show).collect::<Vec<_>>().join(", ")
    }

    fn read(text: &str) -> Result<Self, String> {
        text.split(',').map(str::trim).filter(|item| !item.is_empty()).map(T::read).collect()
    }
}

impl Typed for bool {
    const CHOICES: &[&str] = &["no", "yes"];

    fn show(&self) -> String {
        Self::CHOICES[usize::from(*self)].to_owned()
    }

    fn read(text: &str) -> Result<Self, String> {
        Ok(text == "yes")
    }
}

impl Typed for AssetUnit {
    const CHOICES: &[&str] = &["workplace", "section"];

    fn show(&self) -> String {
        Self::CHOICES[*self as usize].to_owned()
    }

    fn read(text: &str) -> Result<Self, String> {
        Ok(if text == "section" { Self::Section } else { Self::Workplace })
    }
}

/// `A101=15`.
impl Typed for (Id, u32) {
    fn show(&self) -> String {
        format!("{}={}", self.0, self.1)
    }

    fn read(text: &str) -> Result<Self, String> {
        let (id, number) = text.rsplit_once('=').ok_or_else(|| unlike(text, "a room and a number, such as A101=15"))?;
        Ok((id.trim().into(), u32::read(number.trim())?))
    }
}

impl Typed for PerRoom {
    fn show(&self) -> String {
        match self {
            Self::All(number) => number.show(),
            Self::ByRoom(table) => table.show(),
        }
    }

    fn read(text: &str) -> Result<Self, String> {
        if text.contains('=') { Typed::read(text).map(Self::ByRoom) } else { u32::read(text).map(Self::All) }
    }
}

/// `DL-4`, or `DL-4 +2` with days between.
impl Typed for OrderSpec {
    fn show(&self) -> String {
        if self.days == 0 { self.event.show() } else { format!("{} +{}", self.event, self.days) }
    }

    fn read(text: &str) -> Result<Self, String> {
        let (event, days) = text.rsplit_once(" +").unwrap_or((text, "0"));
        Ok(Self { event: event.trim().into(), days: u32::read(days.trim())?, each_student: false })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn round_trip<T: Typed>(text: &str) {
        assert_eq!(T::read(text).unwrap().show(), text);
    }

    #[test]
    fn what_is_shown_reads_back() {
        round_trip::<Vec<OrderSpec>>("DL-4 +2, C++ 1");
        round_trip::<Option<PerRoom>>("A 101=15, B=2");
        round_trip::<Option<PerRoom>>("");
        round_trip::<Option<Vec<Window>>>("Mon, 2030-01-08 12:00-20:00");
        assert_eq!(u32::read("-1").unwrap_err(), "`-1` is not a whole number, such as 12");
    }
}
