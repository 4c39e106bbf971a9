//! Who sits in which section. A section has the students of its first meeting.

use crate::model::StudentIndex;
use crate::rules::resolved::ResolvedMeeting;

/// Each seated student, with the position of their section.
pub fn seats(firsts: &[&ResolvedMeeting]) -> impl Iterator<Item = (StudentIndex, usize)> {
    firsts
        .iter()
        .enumerate()
        .flat_map(|(position, first)| first.students.iter().map(move |&student| (student, position)))
}
