//! What the problem file and the config share: reading TOML with located faults, and editing it gently.

mod editor;
mod fields;
mod file;
mod inline;
mod values;

pub use editor::Editor;
pub use fields::Fields;
pub use file::{TomlFile, TomlText};
pub use inline::meaning;
pub use values::{FromToml, Mismatch};
