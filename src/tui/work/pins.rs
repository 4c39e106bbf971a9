//! Pinning and unpinning, as changes to a spec.

use crate::model::{EventIndex, ListedMeeting, PinSpec, Problem, Section, Spec, StudentIndex, Timetable};

/// Whether a pin holds a section's place alone, or its students too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hold {
    Place,
    Students,
}

/// A copy of a problem's rules, whose pins are being changed.
pub struct Pinning<'a> {
    problem: &'a Problem,
    pub spec: Spec,
}

impl<'a> Pinning<'a> {
    /// Starts from the pins that `problem` has.
    pub fn of(problem: &'a Problem) -> Self {
        Self { problem, spec: problem.spec.clone() }
    }

    /// Pins `section`. Students who were pinned in it stay so.
    pub fn pin(mut self, section: &Section, hold: Hold) -> Self {
        let students = ListedMeeting::first_of(self.problem, section).students;
        let pin = self.pin_of(section);
        if hold == Hold::Students {
            pin.students = students;
        }
        self
    }

    /// Pins every section of `event`.
    pub fn pin_event(self, timetable: &Timetable, event: EventIndex, hold: Hold) -> Self {
        timetable.sections_of(event).iter().fold(self, |pinning, section| pinning.pin(section, hold))
    }

    /// Lets `section` and its students go.
    pub fn unpin(mut self, section: &Section) -> Self {
        let listed = ListedMeeting::first_of(self.problem, section);
        self.spec.pins.retain(|pin| !holds(pin, &listed));
        self
    }

    /// Lets every section of `event` go.
    pub fn unpin_event(mut self, event: EventIndex) -> Self {
        self.spec.pins.retain(|pin| pin.event != self.problem.events[event].spec.id);
        self
    }

    /// Pins a section where it has been moved to, with the students who were pinned in it.
    pub fn follow(mut self, from: &Section, to: &Section) -> Self {
        let ListedMeeting { date, start, room, .. } = ListedMeeting::first_of(self.problem, to);
        let pin = self.pin_of(from);
        (pin.date, pin.start, pin.room) = (date, start, room);
        self
    }

    /// Pins `students` in `section`, and in no other of its event.
    pub fn seat(mut self, students: &[StudentIndex], section: &Section) -> Self {
        let ids: Vec<_> = students.iter().map(|&student| self.problem.students[student].id.clone()).collect();
        let event = &self.problem.events[section.event].spec.id;
        for pin in self.spec.pins.iter_mut().filter(|pin| pin.event == *event) {
            pin.students.retain(|id| !ids.contains(id));
        }
        self.pin_of(section).students.extend(ids);
        self
    }

    /// The pin of `section`, which is added if there is none.
    fn pin_of(&mut self, section: &Section) -> &mut PinSpec {
        let (listed, pins) = (ListedMeeting::first_of(self.problem, section), &mut self.spec.pins);
        let position = pins.iter().position(|pin| holds(pin, &listed)).unwrap_or_else(|| {
            let ListedMeeting { event, date, start, room, .. } = listed;
            pins.push(PinSpec { event, date, start, room, students: Vec::new(), teachers: Vec::new() });
            pins.len() - 1
        });
        &mut pins[position]
    }
}

fn holds(pin: &PinSpec, section: &ListedMeeting) -> bool {
    (&pin.event, pin.date, pin.start, &pin.room) == (&section.event, section.date, section.start, &section.room)
}
