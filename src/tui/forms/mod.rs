//! Forms: the entries of the problem file and the parameters of the search, checked as they are typed.

mod field;
mod form;
mod rules;
mod tuning;
mod typed;

pub use rules::{addition, entry, of};
pub use tuning::tuning;
