//! Warns of enrolments in a course that is probably another one, mistyped.

use super::{WarningFinder, first_few};
use crate::files::Diagnostic;
use crate::files::error::quoted;
use crate::model::fold;
use crate::model::words::{count, list};

/// So many of the rarest unknown courses are each compared with every known one.
const MOST_COMPARED: usize = 2_000;

impl WarningFinder<'_> {
    pub(super) fn mistyped_courses(&self) -> Vec<Diagnostic> {
        let unknown = self.taken_courses.iter().filter(|(id, _)| !self.named_courses.contains(*id));
        let mut rarest: Vec<_> = unknown.map(|(&id, course)| (course.rows, course.first_row, id)).collect();
        rarest.sort_unstable();
        let known: Vec<(&str, Vec<char>)> = self.named_courses.iter().map(|&id| (id, letters(id))).collect();
        let typos = rarest.into_iter().take(MOST_COMPARED).filter_map(|(rows, first_row, id)| {
            let typed = letters(id);
            // Other letter case and other leading zeros have a warning of their own.
            let near = known
                .iter()
                .filter_map(|(other, letters)| Some((typo(&typed, letters)?, *other)))
                .filter(|(_, other)| fold(other) != fold(id));
            near.min()
                .map(|(typo, meant)| (typo, rows, self.origins.enrolments.of(first_row), quoted(id), quoted(meant)))
        });
        let (mut numbered, mut others): (Vec<_>, Vec<_>) = typos.partition(|(typo, ..)| *typo == Typo::Digit);
        others.extend(numbered.drain(..usize::from(numbered.len() == 1)));
        let mut warnings = first_few(others, |(_, rows, location, id, meant)| {
            let message = format!("no event or lecture names course {id}, which has {}", count(rows, "enrolment"));
            location.says(message, format!("did you mean {meant}?"))
        });
        // Numbered courses lie so close together that most of these are no slips.
        warnings.extend(numbered.first().map(|(_, _, location, ..)| {
            let pairs = list(numbered.iter().map(|(.., id, meant)| format!("{id} (near {meant})")));
            let message = format!(
                "{} that no event or lecture names are one digit from a known one: {pairs}",
                count(numbered.len(), "course")
            );
            location.says(message, "check that they are meant")
        }));
        warnings
    }
}

/// How two ids differ, the likeliest to be a slip first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Typo {
    Punctuation,
    Swap,
    Letter,
    Digit,
}

fn letters(id: &str) -> Vec<char> {
    id.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The slip, if at most one letter was added, dropped, changed, or swapped with the next.
fn typo(one: &[char], other: &[char]) -> Option<Typo> {
    let same_start = one.iter().zip(other).take_while(|(own, others)| own == others).count();
    let (one, other) = (&one[same_start..], &other[same_start..]);
    let same_end = one.iter().rev().zip(other.iter().rev()).take_while(|(own, others)| own == others).count();
    match (&one[..one.len() - same_end], &other[..other.len() - same_end]) {
        _ if same_start + same_end < 2 => None,
        ([], []) => Some(Typo::Punctuation),
        (['0'..='9'], ['0'..='9']) => Some(Typo::Digit),
        ([] | [_], [] | [_]) => Some(Typo::Letter),
        ([first, second], [third, fourth]) => ((first, second) == (fourth, third)).then_some(Typo::Swap),
        _ => None,
    }
}
