//! Forms, which are checked as they are typed.

mod field;
mod form;
mod offers;
mod people;
mod rules;
mod tuning;

pub use people::{absence, busy_time, late_student};
pub use rules::{edit, entry, new_entry};
pub use tuning::tuning;
