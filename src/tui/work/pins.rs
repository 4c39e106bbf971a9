//! Pinning and unpinning, as changes to a spec.

use crate::model::{EventIndex, ListedMeeting, PinSpec, Problem, Section, Spec, StudentIndex, TeacherIndex, Timetable};

/// Whether a pin holds a section's place alone, or its students and teachers too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PinScope {
    Place,
    People,
}

/// A copy of a problem's rules, whose pins are being changed.
pub struct PinEditor<'a> {
    problem: &'a Problem,
    pub spec: Spec,
}

impl<'a> PinEditor<'a> {
    /// Starts from the pins that `problem` has.
    pub fn of(problem: &'a Problem) -> Self {
        Self { problem, spec: problem.spec.clone() }
    }

    /// Pins `section`. People who were pinned in it stay so.
    pub fn pin(mut self, section: &Section, scope: PinScope) -> Self {
        let ListedMeeting { students, teachers, .. } = ListedMeeting::first_of(self.problem, section);
        let pin = self.pin_of(section);
        if scope == PinScope::People {
            (pin.students, pin.teachers) = (students, teachers);
        }
        self
    }

    /// Pins every section of `event`.
    pub fn pin_event(self, timetable: &Timetable, event: EventIndex, scope: PinScope) -> Self {
        timetable.sections_of(event).iter().fold(self, |pins, section| pins.pin(section, scope))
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

    /// Pins sections where they have been moved to, each with the people who were pinned in it.
    pub fn follow(mut self, moves: &[(Section, Section)]) -> Self {
        let positions = Vec::from_iter(moves.iter().map(|(from, _)| self.position_of(from)));
        for (position, (_, to)) in positions.into_iter().zip(moves) {
            let ListedMeeting { date, start, room, .. } = ListedMeeting::first_of(self.problem, to);
            let pin = &mut self.spec.pins[position];
            (pin.date, pin.start, pin.room) = (date, start, room);
        }
        self
    }

    /// Frees the teacher `leaving` from `section`, and pins `joining` to it.
    pub fn staff(mut self, section: &Section, leaving: TeacherIndex, joining: Option<TeacherIndex>) -> Self {
        let teachers = &self.problem.teachers;
        let pin = self.pin_of(section);
        pin.teachers.retain(|id| *id != teachers[leaving].spec.id);
        pin.teachers.extend(joining.map(|teacher| teachers[teacher].spec.id.clone()));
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

    fn pin_of(&mut self, section: &Section) -> &mut PinSpec {
        let position = self.position_of(section);
        &mut self.spec.pins[position]
    }

    /// Finds the pin of `section`, which is added if there is none.
    fn position_of(&mut self, section: &Section) -> usize {
        let (listed, pins) = (ListedMeeting::first_of(self.problem, section), &mut self.spec.pins);
        pins.iter().position(|pin| holds(pin, &listed)).unwrap_or_else(|| {
            let ListedMeeting { event, date, start, room, .. } = listed;
            pins.push(PinSpec { event, date, start, room, students: Vec::new(), teachers: Vec::new() });
            pins.len() - 1
        })
    }
}

fn holds(pin: &PinSpec, section: &ListedMeeting) -> bool {
    (&pin.event, pin.date, pin.start, &pin.room) == (&section.event, section.date, section.start, &section.room)
}
