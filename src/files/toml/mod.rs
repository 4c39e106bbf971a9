//! What the problem file and the config share: reading TOML with located faults, and editing it gently.

mod fields;
mod file;
mod values;

pub use fields::Fields;
pub use file::{TomlFile, TomlText};
pub use values::{FromToml, Mismatch};
