//! Writes a `.sln` file.

use super::{DAYS, SLOTS_PER_DAY};
use crate::model::{EventIndex, EventSpec, Problem, Timetable};

/// A line `timeslot room` for each event, both from 0, or why the timetable has no such form.
pub fn solution(problem: &Problem, timetable: &Timetable) -> Result<String, String> {
    let (days, slots) = (problem.calendar().days.len(), problem.calendar().quanta_per_day() as usize);
    if (days, slots) != (DAYS, SLOTS_PER_DAY) {
        return Err(format!("it has {DAYS} days of {SLOTS_PER_DAY} timeslots, and the calendar has {days} of {slots}"));
    }
    let unsaid = |spec: &EventSpec| {
        let keys =
            [("weeks", !spec.weeks.is_empty()), ("teachers", !spec.teachers.is_empty()), ("waitlist", spec.waitlist)];
        let (key, _) = keys.into_iter().find(|&(_, is_set)| is_set)?;
        Some(format!("it cannot express `{key}`, which {} has", spec.id))
    };
    problem.spec.events.iter().find_map(unsaid).map_or(Ok(()), Err)?;
    let line = |event: EventIndex| match timetable.sections_of(event) {
        [section] if problem.events[event].length == 1 => {
            let start = section.place.start;
            Ok(format!("{} {}\n", start.day.get() * slots + start.quantum as usize, section.place.room.get()))
        }
        _ => Err(format!("it gives each event one section of one timeslot, unlike {}", problem.events[event].spec.id)),
    };
    problem.event_indices().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::spec_from_toml;
    use crate::model::{Place, Section};

    #[test]
    fn series_teachers_and_waiting_lists_are_declined() {
        let written = |key: &str| {
            let text = format!(
                "calendar = {{ from = 2030-01-07, to = 2030-01-11, closes = '17:00', quantum_minutes = 60 }}
                 rooms = [{{ id = 'R', workplaces = 1 }}]
                 teachers = [{{ id = 't' }}]
                 events = [{{ id = 'E', minutes = 60, rooms = 'R', {key} }}]"
            );
            let problem = Problem::build(spec_from_toml(&text).unwrap(), Default::default());
            solution(
                &problem,
                &Timetable::new(vec![Section::one_off(EventIndex::new(0), Place::default(), Vec::new())]),
            )
        };
        assert_eq!(written("staff = 1"), Ok("0 0\n".into()));
        for key in ["weeks = '1'", "teachers = 't'", "waitlist = true"] {
            assert!(written(key).unwrap_err().contains("cannot express"), "{key}");
        }
    }
}
