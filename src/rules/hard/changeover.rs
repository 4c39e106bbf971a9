//! `changeover`: different events in a room are `changeover_minutes` apart.

use super::{Breach, Checker, breach};
use crate::rules::resolved::KnownMeeting;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    let needed = |known: &KnownMeeting| checker.problem.rooms[known.room].spec.changeover_minutes;
    let mut meetings = Vec::from_iter(checker.meetings.iter().filter(|known| needed(known) > 0));
    // Meetings that start together in one room count in the order in which their events are first listed.
    let first_listed = |known: &KnownMeeting| checker.firsts[&known.event][0].section;
    meetings.sort_by_cached_key(|known| (known.room, known.meeting.date, known.meeting.start, first_listed(known)));
    let too_close = |&[earlier, later]: &[&KnownMeeting; 2]| {
        let (before, meeting, needed) = (earlier.meeting, later.meeting, needed(later));
        let gap = meeting.start.minutes().checked_sub(before.end.minutes())?;
        let follows = (earlier.room, before.date) == (later.room, meeting.date) && earlier.event != later.event;
        let (room, event, end) = (meeting.room_id, before.event_id, before.end);
        (follows && gap < needed)
            .then(|| breach(meeting, format!("{room} needs {needed} minutes after {event}, which ends at {end}")))
    };
    meetings.array_windows().filter_map(too_close).collect()
}
