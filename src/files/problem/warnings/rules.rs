//! Warnings about the rules themselves.

use super::{WarningFinder, first_few};
use crate::files::Diagnostic;
use crate::model::{Event, did_you_mean};

impl WarningFinder<'_> {
    pub(super) fn events_without_students(&self) -> Vec<Diagnostic> {
        // An event that asks for its sections whoever comes is meant to be so.
        let is_idle =
            |event: &Event| event.students.is_empty() && event.spec.min_sections == 0 && event.pins.is_empty();
        let idle = self.problem.events.iter().zip(&self.spec_fields.events).filter(|(event, _)| is_idle(event));
        first_few(idle.collect(), |(Event { spec, .. }, fields)| {
            let remedy = match spec.courses.first() {
                Some(course) => {
                    let advice = did_you_mean(course, self.taken_courses.keys().copied())
                        .unwrap_or("check the enrolments".into());
                    format!("it has no roster and nobody takes course `{course}`; {advice}")
                }
                None => "give it a `course`, or rows in the rosters table".into(),
            };
            fields.locate("course", None).says(format!("event `{}` has no students", spec.id), remedy)
        })
    }

    pub(super) fn odd_rules(&self) -> Vec<Diagnostic> {
        let spec = &self.problem.spec;
        let seatless = spec.rooms.iter().zip(&self.spec_fields.rooms).filter(|(room, _)| room.workplaces == 0);
        let mut warnings = first_few(seatless.collect(), |(room, fields)| {
            fields.locate("workplaces", None).says(format!("room `{}` has no workplaces", room.id), "it seats nobody")
        });
        let quantum = spec.calendar.quantum_minutes;
        let steps = spec.events.iter().map(|event| event.start_every_minutes.unwrap_or(quantum));
        let is_off_grid = |step: u32| !step.is_multiple_of(quantum) && !quantum.is_multiple_of(step);
        let off_grid = steps.zip(&self.spec_fields.events).filter(|&(step, _)| is_off_grid(step));
        warnings.extend(first_few(off_grid.collect(), |(step, fields)| {
            let message = format!("steps of {step} minutes are used only where they meet a quantum of {quantum}");
            fields.locate("start_every_minutes", None).says(message, "lower `quantum_minutes` to use them all")
        }));
        if spec.events.is_empty() {
            warnings.push(self.spec_fields.root.locate("events", None).says("there are no events", "add [[events]]"));
        }
        warnings
    }
}
