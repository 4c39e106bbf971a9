//! Tests of the checker, and a terse way to write timetables for them.

mod changes;
mod conflicts;
mod hard;
mod replacements;
mod scores;

use crate::model::{Id, ListedMeeting, Listing};
use crate::testing::{Draft, student, window};

/// Sections written as `EVENT[/NAME] DAYS-OF-JANUARY HH:MM-HH:MM ROOM PERSON...`, with `;` between them.
/// A number is a student, and any other person a teacher.
fn listing(text: &str) -> Listing {
    let section = |line: &str| {
        let words: Vec<_> = line.split_whitespace().collect();
        let (event, section) =
            words[0].split_once('/').map_or((words[0], None), |(event, name)| (event, Some(name.into())));
        let ((start, end), event, room) = (window(words[2]).span(), event.into(), words[3].into());
        let students = words[4..].iter().filter_map(|number| number.parse().ok()).map(student).collect();
        let teachers = words[4..].iter().filter(|id| id.parse::<usize>().is_err()).map(|&id| Id::from(id)).collect();
        let meeting =
            ListedMeeting { event, start, end, room, section, teachers, students, ..ListedMeeting::default() };
        let dates = words[1].split(',').map(|day| jiff::civil::date(2030, 1, day.parse().unwrap()));
        Vec::from_iter(dates.map(|date| ListedMeeting { date, ..meeting.clone() }))
    };
    Listing { meetings: text.split(';').flat_map(section).collect() }
}

/// One event of three students, on a Monday and a Tuesday.
fn lab() -> Draft {
    with_event(Draft::new(2, "08:00-14:00"))
}

/// The same in each of three weeks.
fn weekly() -> Draft {
    with_event(Draft::term(3, 2, "08:00-14:00")).weeks(&["1-3"])
}

fn with_event(draft: Draft) -> Draft {
    draft.room("R", 3).room("S", 2).room("T", 3).event("A", 120, &["R", "S"], 0..3)
}
