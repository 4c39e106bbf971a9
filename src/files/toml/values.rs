//! Reads single TOML values as the program's types.

use std::ops::Range;
use std::str::FromStr;

use toml_edit::Value;

use crate::files::error::quoted;
use crate::model::{Clock, Date, DayPattern, Id, Window, limits};

/// Why a value is not what its key takes.
pub struct Mismatch {
    /// Where in the file the value is.
    pub span: Option<Range<usize>>,
    /// What follows the key's name in the message.
    pub complaint: String,
}

impl Mismatch {
    /// `value` is not what is `wanted`, such as "a whole number".
    pub fn wanted(wanted: &str, value: &Value) -> Self {
        let found = match value {
            Value::String(text) => format!("the text {}", quoted(text.value())),
            Value::Integer(number) => number.value().to_string(),
            Value::Float(number) => format!("{:?}", number.value()),
            Value::Boolean(truth) => truth.value().to_string(),
            Value::Datetime(moment) => moment.value().to_string(),
            Value::Array(_) => "a list".into(),
            Value::InlineTable(_) => "a table".into(),
        };
        Self { span: value.span(), complaint: format!(" cannot be {found}; write {wanted}") }
    }

    /// `value` is wrong for a `reason` that includes its remedy.
    pub fn because(reason: &str, value: &Value) -> Self {
        Self { span: value.span(), complaint: format!(": {reason}") }
    }

    /// Reads a text, a date or a time with the type's own parser.
    pub fn parse<T: FromStr<Err = String>>(wanted: &str, value: &Value) -> Result<T, Self> {
        let parsed: Result<T, String> = match value {
            Value::String(text) => text.value().trim().parse(),
            Value::Datetime(moment) => moment.value().to_string().parse(),
            _ => return Err(Self::wanted(wanted, value)),
        };
        parsed.map_err(|reason| Self::because(&reason, value))
    }
}

/// A type that one TOML value can stand for.
pub trait FromToml: Sized {
    /// Reads `value`, or says why not.
    fn from_toml(value: &Value) -> Result<Self, Mismatch>;
}

impl FromToml for f64 {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        let number = value.as_float().or(value.as_integer().map(|whole| whole as f64));
        number.ok_or_else(|| Mismatch::wanted("a number, without quotes", value))
    }
}

impl FromToml for u32 {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        match f64::from_toml(value) {
            Ok(number) if number == f64::from(number as u32) => Ok(number as u32),
            Ok(_) => {
                Err(Mismatch::wanted(&format!("a whole number, not negative and at most {}", limits::NUMBER), value))
            }
            Err(_) => Err(Mismatch::wanted("a plain whole number, such as 30", value)),
        }
    }
}

impl FromToml for bool {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        value.as_bool().ok_or_else(|| Mismatch::wanted("true or false, without quotes", value))
    }
}

impl FromToml for String {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        // Course and room numbers are often written without quotes.
        let text = value.as_str().map(str::to_owned).or(value.as_integer().map(|number| number.to_string()));
        text.ok_or_else(|| Mismatch::wanted("text in double quotes", value))
    }
}

impl FromToml for Id {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        String::from_toml(value).map(Self::from)
    }
}

impl FromToml for Clock {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        Mismatch::parse("a time such as \"08:00\"", value)
    }
}

impl FromToml for Date {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        match Mismatch::parse("", value) {
            Ok(DayPattern::Date(date)) => Ok(date),
            _ => Err(Mismatch::wanted("a real date as year-month-day, such as \"2030-01-07\"", value)),
        }
    }
}

impl FromToml for Window {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        Mismatch::parse("a window such as \"Tue 08:00-10:00\"", value)
    }
}
