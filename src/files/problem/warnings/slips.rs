//! Warns of enrolments in a course that is probably another one, mistyped.

use rustc_hash::FxHashMap;

use super::{Review, first_few};
use crate::files::Diagnostic;
use crate::files::error::quoted;
use crate::model::words::count;

/// So many of the rarest unknown courses are each compared with every known one.
const MOST_COMPARED: usize = 2_000;

impl Review<'_> {
    pub(super) fn mistyped_courses(&self) -> Vec<Diagnostic> {
        let unknown: Vec<&str> =
            self.groups.keys().copied().filter(|course| !self.named_courses.contains(course)).collect();
        if unknown.is_empty() {
            return Vec::new();
        }
        // The number of rows of each, and the first.
        let mut rows: FxHashMap<&str, (usize, usize)> = unknown.into_iter().map(|course| (course, (0, 0))).collect();
        for (position, row) in self.problem.tables.enrolments.iter().enumerate().rev() {
            rows.entry(&row.course).and_modify(|(many, first)| (*many, *first) = (*many + 1, position));
        }
        let mut rarest: Vec<_> = rows.into_iter().map(|(course, (many, first))| (many, first, course)).collect();
        rarest.sort_unstable();
        let known: Vec<(&str, Vec<char>)> =
            self.named_courses.iter().map(|&course| (course, letters(course))).collect();
        let slips = rarest.into_iter().take(MOST_COMPARED).filter_map(|(many, first, course)| {
            let typed = letters(course);
            // Other letter case and other leading zeros have a warning of their own.
            let near = known.iter().filter(|(other, letters)| {
                is_slip(&typed, letters) && crate::model::fold(other) != crate::model::fold(course)
            });
            Some((many, first, course, near.min_by_key(|(other, letters)| (*letters != typed, *other))?.0))
        });
        first_few(slips.collect(), |(many, first, course, meant)| {
            let message =
                format!("no event or lecture names course {}, which has {}", quoted(course), count(many, "enrolment"));
            self.origins.enrolments.of(first).says(message, format!("did you mean {}?", quoted(meant)))
        })
    }
}

fn letters(id: &str) -> Vec<char> {
    id.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether at most one letter was added, dropped, changed, or swapped with the next.
fn is_slip(one: &[char], other: &[char]) -> bool {
    let same_start = one.iter().zip(other).take_while(|(own, others)| own == others).count();
    let (one, other) = (&one[same_start..], &other[same_start..]);
    let same_end = one.iter().rev().zip(other.iter().rev()).take_while(|(own, others)| own == others).count();
    match (&one[..one.len() - same_end], &other[..other.len() - same_end]) {
        ([] | [_], [] | [_]) => same_start + same_end > 1,
        ([first, second], [third, fourth]) => (first, second) == (fourth, third),
        _ => false,
    }
}
