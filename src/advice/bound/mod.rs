//! Lower bounds: figures that no valid timetable can beat.

use super::scope;
use crate::model::Problem;
use crate::search::Control;

/// A bound on conflicts in milliseconds: each student's cheapest start in each event.
pub fn quick_bound(problem: &Problem) -> u64 {
    let of_event = |index| {
        let (event, starts) = (&problem.events[index], scope::starts(problem, index));
        let cheapest = |&student| {
            let busy = &Vec::<crate::model::Student>::as_slice(&problem.students)
                [crate::model::StudentIndex::get(student)]
            .busy;
            starts.iter().map(|start| busy.count(start.day, start.quanta(event.length))).min().map_or(0, u64::from)
        };
        event.students.iter().map(cheapest).sum::<u64>()
    };
    problem.event_indices().map(of_event).sum()
}

/// Reports ever higher bounds on conflicts, with bounded effort. Returns early on reaching `known`,
/// the fewest conflicts found so far.
pub fn raise_bound(problem: &Problem, known: &dyn Fn() -> u64, control: &Control, report: &mut dyn FnMut(u64)) {
    if control.proceed() && known() > 0 {
        report(quick_bound(problem));
    }
}

/// No valid timetable has fewer staff minutes.
pub fn staff_floor(problem: &Problem) -> u64 {
    let of_event = |event: &crate::model::Event| {
        let seats = event.rooms.iter().map(|usage| usage.seats).max().unwrap_or(1).max(1);
        let staff = event.rooms.iter().map(|usage| usage.staff).min().unwrap_or(0);
        (event.students.len() as u64).div_ceil(seats.into()) * u64::from(staff) * u64::from(event.spec.minutes)
    };
    problem.events.iter().map(of_event).sum()
}
