//! `teacher-overlap`: a teacher is at one meeting at a time, and has time to travel between two.

use super::shared::duty::{Duty, duties};
use super::{Breach, Checker, breach};
use crate::rules::resolved::pairs;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    let (problem, duties) = (checker.problem, duties(checker));
    let fault = |(&(teacher, earlier), &(_, later)): (&Duty, &Duty)| {
        let lacking = earlier.travel_lacking(problem, (later.start, later.end), later.site);
        let (id, other, room, end) =
            (&problem.teachers[teacher].spec.id, earlier.event_id, earlier.room_id, earlier.end);
        let message = match (later.start < earlier.end, lacking) {
            (true, _) => format!("{id} teaches {other} in {room} until {end}"),
            (false, 1..) => {
                format!("{id} teaches {other} in {room} until {end}, and is {lacking} minutes short to get here")
            }
            (false, 0) => return None,
        };
        Some(breach(format_args!("{id} {later}"), message))
    };
    duties.chunk_by(|a, b| (a.0, a.1.date) == (b.0, b.1.date)).flat_map(pairs).filter_map(fault).collect()
}
