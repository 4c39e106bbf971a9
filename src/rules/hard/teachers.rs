//! The rules on a teacher's meetings taken together.

use super::{Breach, Checker, breach};
use crate::model::TeacherIndex;
use crate::rules::resolved::{ResolvedMeeting, pairs, sorted};

pub fn teacher_overlap(checker: &Checker) -> Vec<Breach> {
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

pub fn teacher_load(checker: &Checker) -> Vec<Breach> {
    let firsts = checker.firsts.values().flatten();
    let of_sections = sorted(firsts.flat_map(|first| first.declared_teachers(checker.problem)));
    let fault = |own: &[Duty]| {
        let (index, minutes) = (own[0].0, own.iter().map(|duty| duty.1.minutes()).sum());
        let sections =
            of_sections.partition_point(|&one| one <= index) - of_sections.partition_point(|&one| one < index);
        let teacher = &checker.problem.teachers[index].spec;
        let exceeded = |limit: Option<u32>, taught: i64, unit: &str| {
            let limit = limit.filter(|&limit| taught > limit.into())?;
            Some(breach(&teacher.id, format!("{} teaches {taught} {unit}, but max_{unit} is {limit}", teacher.id)))
        };
        exceeded(teacher.max_sections, sections as i64, "sections")
            .or_else(|| exceeded(teacher.max_minutes, minutes, "minutes"))
    };
    duties(checker).chunk_by(|a, b| a.0 == b.0).filter_map(fault).collect()
}

/// A teacher, and a meeting that they teach.
type Duty<'a> = (TeacherIndex, &'a ResolvedMeeting<'a>);

/// By teacher, and then in time order.
fn duties<'a>(checker: &Checker<'a>) -> Vec<Duty<'a>> {
    let mut duties = Vec::new();
    for known in &checker.meetings {
        duties.extend(known.meeting.declared_teachers(checker.problem).map(|teacher| (teacher, known.meeting)));
    }
    duties.sort_by_key(|&(teacher, meeting)| (teacher, meeting.date, meeting.start));
    duties
}
