//! The finer quantum with which times and lengths need no rounding.

use std::sync::Arc;

use super::bound::gcd;
use super::cause::distinct;
use super::resource::Resource;
use crate::model::{Clock, EventIndex, Problem, StudentIndex};

/// A quantum finer than this is offered only to a problem whose own is no coarser.
const USUAL_FINEST: u32 = 5;

/// The coarsest `quantum_minutes` that fits all that bears on `events` and `students`, if the present one does not.
/// It divides the present one, so every valid timetable stays valid.
pub fn finer_quantum(
    problem: &Problem,
    events: impl IntoIterator<Item = EventIndex>,
    students: &[StudentIndex],
) -> Option<u32> {
    let (calendar, events) = (problem.calendar(), distinct(events));
    let (mut lengths, mut clocks) = (Vec::new(), Vec::<Clock>::new());
    let mut commitments = Vec::from_iter(students.iter().flat_map(|&it| &problem.students[it].agenda.commitments));
    for &index in &events {
        let event = &problem.events[index];
        let rooms = || event.rooms.iter().map(|usage| &problem.rooms[usage.room]);
        lengths.extend([event.spec.minutes].into_iter().chain(event.spec.start_every_minutes));
        lengths.extend(rooms().map(|room| room.spec.changeover_minutes));
        commitments.extend(rooms().flat_map(|room| &room.lectures));
        commitments.extend(event.teachers.iter().flat_map(|&teacher| &problem.teachers[teacher].agenda.commitments));
        let resources = (event.rooms.iter().map(|usage| Resource::Room(usage.room)))
            .chain(event.assets.iter().copied().map(Resource::Asset))
            .chain(event.teachers.iter().copied().map(Resource::Teacher));
        for availability in resources.chain([Resource::Event(index)]).map(|it| it.availability(&problem.spec)) {
            let windows = availability.available.iter().flatten().chain(&availability.unavailable);
            clocks.extend(windows.filter_map(|window| window.hours).flat_map(<[Clock; 2]>::from));
        }
    }
    clocks
        .extend(commitments.into_iter().map(|&it| &problem.commitments[it as usize]).flat_map(|it| [it.start, it.end]));
    lengths.extend(problem.spec.travel.iter().map(|way| way.minutes).filter(|_| !students.is_empty()));
    let within_hours = clocks.into_iter().filter(|&clock| calendar.opens < clock && clock <= calendar.closes);
    lengths.extend(within_hours.map(|clock| clock.minutes() - calendar.opens.minutes()));
    let present = calendar.quantum_minutes;
    let exact = lengths.into_iter().fold(present, |common, length| gcd(common.into(), length.into()) as u32);
    let is_too_fine = exact < USUAL_FINEST && present > USUAL_FINEST && present.is_multiple_of(USUAL_FINEST);
    Some(if is_too_fine { USUAL_FINEST } else { exact }).filter(|&finer| finer < present)
}

/// `problem` with its [`finer_quantum`], unless that makes it too large.
pub fn finer_problem(
    problem: &Problem,
    events: impl IntoIterator<Item = EventIndex>,
    students: &[StudentIndex],
) -> Option<Problem> {
    let finer = finer_quantum(problem, events, students)?;
    let mut spec = problem.spec.clone();
    spec.calendar.quantum_minutes = finer;
    spec.faults(&problem.tables).is_empty().then(|| Problem::build(spec, Arc::clone(&problem.tables)))
}
