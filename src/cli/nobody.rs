//! Says so when nobody is being timetabled, and why.

use crate::model::words::{count, list};
use crate::model::{Event, Problem};

/// A sentence for a problem with no seats, or with events that have no students.
///
/// Sections that are asked for whoever comes, as when only teachers are assigned, are an ordinary use.
pub fn notice(problem: &Problem) -> Option<String> {
    let is_idle = |event: &&Event| event.students.is_empty() && event.spec.min_sections == 0 && event.pins.is_empty();
    let idle: Vec<&Event> = problem.events.iter().filter(is_idle).collect();
    let courses: Vec<_> =
        idle.iter().flat_map(|event| &event.spec.courses).map(|course| format!("`{course}`")).collect();
    let why = match &courses[..] {
        _ if problem.events.is_empty() => "the problem has no events".into(),
        _ if idle.is_empty() => return None,
        _ if problem.students.is_empty() => "no enrolments or rosters were read".into(),
        [] => "neither a `course` nor a roster is given".into(),
        _ => format!("no enrolment names {}, and there is no roster", list(courses)),
    };
    Some(match idle.len() == problem.events.len() {
        true => format!("Nobody is being timetabled: {why}."),
        false => {
            let ids = list(idle.iter().map(|event| &event.spec.id));
            format!("Nobody is being timetabled for {} ({ids}): {why}.", count(idle.len(), "event"))
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Draft;

    #[test]
    fn only_sections_that_nobody_asked_for_are_missed() {
        let empty = || Draft::new(1, "08:00-18:00").room("A", 10);
        let said = |draft: Draft| notice(&draft.build()).unwrap_or_default();
        assert_eq!(said(empty()), "Nobody is being timetabled: the problem has no events.");
        assert_eq!(
            said(empty().event("E", 60, &["A"], [])),
            "Nobody is being timetabled: no enrolments or rosters were read."
        );
        assert!(said(empty().event("E", 60, &["A"], []).event("F", 60, &["A"], [1])).contains("for 1 event (E): no"));
        assert_eq!(said(empty().event("E", 60, &["A"], []).with(|event| event.min_sections = 2)), "");
    }
}
