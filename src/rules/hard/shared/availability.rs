//! Says why a room, teacher, event or asset is not free for a meeting.

use crate::model::{Commitment, Problem};
use crate::rules::resolved::{ResolvedMeeting, common};

/// The first of the commitments at `positions` that shares a quantum with `meeting`.
pub fn commitment_during<'a>(
    problem: &'a Problem,
    positions: &[u32],
    meeting: &ResolvedMeeting,
) -> Option<&'a Commitment> {
    positions.iter().map(|&position| &problem.commitments[position as usize]).find(|commitment| {
        meeting.day == Some(commitment.day)
            && !common(&problem.calendar().touched(commitment.start, commitment.end), &meeting.quanta).is_empty()
    })
}

pub fn unavailable(owner: &str, meeting: &ResolvedMeeting) -> String {
    format!("{owner} is not available throughout {} {}-{}", meeting.date.strftime("%a %F"), meeting.start, meeting.end)
}
