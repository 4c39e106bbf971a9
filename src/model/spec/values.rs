//! The types of value that keys take, each with its spelling as one line of text.

use std::fmt;

use super::{AssetUnit, DateRange, OrderSpec, PerRoom, Period};
use crate::model::{Clock, Date, DayPattern, Id, Weekdays, Weeks, Window};

/// A Rust type that holds one value of a key.
pub trait Scalar: Sized {
    const TYPE: ValueType;

    fn to_value(&self) -> KeyValue;

    fn from_value(value: KeyValue) -> Option<Self>;
}

macro_rules! value_types {
    ($($name:ident($type:ty),)*) => {
        /// The type of a key's value, or of each item of its list.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum ValueType {
            $($name,)*
        }

        /// A key's value, or one item of its list.
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub enum KeyValue {
            $($name($type),)*
        }

        $(impl Scalar for $type {
            const TYPE: ValueType = ValueType::$name;

            fn to_value(&self) -> KeyValue {
                KeyValue::$name(Clone::clone(self))
            }

            fn from_value(value: KeyValue) -> Option<Self> {
                if let KeyValue::$name(own) = value { Some(own) } else { None }
            }
        })*
    };
}

value_types! {
    Text(Id),
    Number(u32),
    Truth(bool),
    Date(Date),
    Dates(DateRange),
    Time(Clock),
    Window(Window),
    Weeks(Weeks),
    Weekdays(Weekdays),
    AssetUnit(AssetUnit),
    Period(Period),
    PerRoom(PerRoom),
    Order(OrderSpec),
}

impl Scalar for String {
    const TYPE: ValueType = ValueType::Text;

    fn to_value(&self) -> KeyValue {
        KeyValue::Text(self.as_str().into())
    }

    fn from_value(value: KeyValue) -> Option<Self> {
        Id::from_value(value).map(|text| text.to_string())
    }
}

impl ValueType {
    /// Every value, where there are only a few.
    pub fn choices(self) -> &'static [&'static str] {
        match self {
            Self::Truth => &["no", "yes"],
            Self::AssetUnit => &["workplace", "section"],
            Self::Period => &["day", "week"],
            _ => &[],
        }
    }

    /// Reads what a [`KeyValue`] displays as, or says how to write it.
    pub fn parse(self, text: &str) -> Result<KeyValue, String> {
        let choices = self.choices();
        let choice =
            || choices.iter().position(|&name| name == text).ok_or_else(|| unlike(text, &choices.join(" or ")));
        Ok(match self {
            Self::Text => KeyValue::Text(text.into()),
            Self::Number => KeyValue::Number(number(text)?),
            Self::Truth => KeyValue::Truth(choice()? == 1),
            Self::Date => KeyValue::Date(date(text)?),
            Self::Dates => KeyValue::Dates(text.parse()?),
            Self::Time => KeyValue::Time(text.parse()?),
            Self::Window => KeyValue::Window(text.parse()?),
            Self::Weeks => KeyValue::Weeks(text.parse()?),
            Self::Weekdays => KeyValue::Weekdays(text.parse()?),
            Self::AssetUnit => KeyValue::AssetUnit([AssetUnit::Workplace, AssetUnit::Section][choice()?]),
            Self::Period => KeyValue::Period([Period::Day, Period::Week][choice()?]),
            Self::PerRoom => KeyValue::PerRoom(per_room(text)?),
            Self::Order => KeyValue::Order(order(text)?),
        })
    }
}

impl KeyValue {
    /// The numbers in it.
    pub fn numbers(&self) -> Vec<u32> {
        match self {
            Self::Number(number) | Self::PerRoom(PerRoom::All(number)) => vec![*number],
            Self::PerRoom(PerRoom::ByRoom(table)) => table.iter().map(|&(_, number)| number).collect(),
            Self::Order(order) => vec![order.days],
            _ => Vec::new(),
        }
    }

    /// The ids in it.
    pub fn ids(&self) -> Vec<&Id> {
        match self {
            Self::Text(id) | Self::Order(OrderSpec { event: id, .. }) => vec![id],
            Self::PerRoom(PerRoom::ByRoom(table)) => table.iter().map(|(room, _)| room).collect(),
            _ => Vec::new(),
        }
    }
}

impl fmt::Display for KeyValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(f),
            Self::Number(number) | Self::PerRoom(PerRoom::All(number)) => number.fmt(f),
            Self::Truth(truth) => ValueType::Truth.choices()[usize::from(*truth)].fmt(f),
            Self::Date(date) => date.fmt(f),
            Self::Dates(dates) => dates.fmt(f),
            Self::Time(time) => time.fmt(f),
            Self::Window(window) => window.fmt(f),
            Self::Weeks(weeks) => weeks.fmt(f),
            Self::Weekdays(weekdays) => weekdays.fmt(f),
            Self::AssetUnit(unit) => ValueType::AssetUnit.choices()[*unit as usize].fmt(f),
            Self::Period(period) => ValueType::Period.choices()[*period as usize].fmt(f),
            Self::PerRoom(PerRoom::ByRoom(table)) => {
                table.iter().map(|(room, number)| format!("{room}={number}")).collect::<Vec<_>>().join(", ").fmt(f)
            }
            Self::Order(OrderSpec { event, days, each_student }) => {
                let days = if *days > 0 || *each_student { format!(" +{days}") } else { String::new() };
                write!(f, "{event}{days}{}", if *each_student { OrderSpec::EACH } else { "" })
            }
        }
    }
}

fn unlike(text: &str, wanted: &str) -> String {
    if text.is_empty() { format!("this needs {wanted}") } else { format!("`{text}` is not {wanted}") }
}

fn number(text: &str) -> Result<u32, String> {
    text.trim().parse().map_err(|_| unlike(text, "a whole number, such as 12"))
}

pub(super) fn date(text: &str) -> Result<Date, String> {
    match text.trim().parse() {
        Ok(DayPattern::Date(date)) => Ok(date),
        _ => Err(unlike(text, "a date, such as 2030-01-07")),
    }
}

/// Reads `20`, or `A101=20, A110=15`.
fn per_room(text: &str) -> Result<PerRoom, String> {
    if !text.contains('=') {
        return number(text).map(PerRoom::All);
    }
    let of_room = |item: &str| {
        let (room, count) =
            item.rsplit_once('=').ok_or_else(|| unlike(item, "a room and a number, such as A101=15"))?;
        Ok((room.trim().into(), number(count)?))
    };
    let items = text.split(if text.contains(';') { ';' } else { ',' }).map(str::trim).filter(|item| !item.is_empty());
    items.map(of_room).collect::<Result<_, String>>().map(PerRoom::ByRoom)
}

/// Reads `DL-4`, `DL-4 +2` with days between, or `DL-4 +2 each` for each student.
fn order(text: &str) -> Result<OrderSpec, String> {
    let (text, each_student) = text.strip_suffix(OrderSpec::EACH).map_or((text, false), |rest| (rest, true));
    let (event, days) = text.rsplit_once(" +").unwrap_or((text, "0"));
    Ok(OrderSpec { event: event.trim().into(), days: number(days)?, each_student })
}
