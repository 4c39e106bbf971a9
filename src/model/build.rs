//! Joins a spec and its tables into a problem.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    Asset, AssetIndex, Clock, Commitment, CommitmentKind, DayPattern, Event, EventIndex, EventSpec, Id, Order, Pin,
    PinSpec, Place, Problem, Room, RoomIndex, RoomUse, Spec, Student, StudentIndex, Tables, Team, TimeSet,
};

/// The students of each (course, group). No group stands for the whole course.
type Members<'a> = FxHashMap<(&'a str, Option<&'a str>), Vec<StudentIndex>>;

impl Problem {
    /// Builds the problem. `spec` must be free of faults: what refers to nothing is left out here.
    pub fn build(spec: Spec, tables: Arc<Tables>) -> Self {
        let calendar = &spec.calendar;
        let students = students(&spec, &tables);
        let mut problem = Self {
            rooms: (spec.rooms.iter())
                .map(|room| Room { open: room.availability.quanta(calendar), spec: room.clone(), lectures: Vec::new() })
                .collect(),
            assets: (spec.assets.iter())
                .map(|asset| Asset { open: asset.availability.quanta(calendar), spec: asset.clone() })
                .collect(),
            events: Vec::new(),
            commitments: Vec::new(),
            room_by_id: by_id(spec.rooms.iter().map(|room| &room.id), RoomIndex::new),
            event_by_id: by_id(spec.events.iter().map(|event| &event.id), EventIndex::new),
            student_by_id: by_id(students.iter().map(|student| &student.id), StudentIndex::new),
            students,
            spec,
            tables: Arc::clone(&tables),
        };
        let members = problem.enrol(&tables);
        problem.add_commitments(&tables, &members);
        problem.events = problem.spec.events.iter().map(|event| problem.event(event)).collect();
        problem.add_attendance(&tables, &members);
        problem.add_teams(&tables);
        problem.add_followers();
        problem.add_pins();
        problem
    }

    /// The same problem with other pins, which is much quicker than building it again.
    pub fn with_pins(&self, pins: Vec<PinSpec>) -> Self {
        let mut problem = self.clone();
        problem.spec.pins = pins;
        problem.events.iter_mut().for_each(|event| event.pins.clear());
        problem.add_pins();
        problem
    }

    fn enrol<'a>(&mut self, tables: &'a Tables) -> Members<'a> {
        let mut members = Members::default();
        for rows in tables.enrolments_by_student() {
            let student = self.student_by_id[&rows[0].student];
            if let Some(name) = rows.iter().rev().find_map(|row| row.name.as_ref()) {
                self.students[student].name = Some(name.clone());
            }
            rows.iter().for_each(|row| members.entry((&row.course, row.group.as_deref())).or_default().push(student));
        }
        for ((course, _), students) in members.clone().into_iter().filter(|((_, group), _)| group.is_some()) {
            members.entry((course, None)).or_default().extend(students);
        }
        members.values_mut().for_each(into_set);
        members
    }

    fn add_commitments(&mut self, tables: &Tables, members: &Members) {
        for row in &tables.lectures {
            let students = members.get(&(&row.course, row.group.as_deref())).map_or(&[][..], Vec::as_slice);
            let room = row.room.as_ref().and_then(|id| self.room_named(id));
            let kind = CommitmentKind::Lecture { course: row.course.clone() };
            self.commit(row.date, (row.start, row.end), &kind, students, room);
        }
        for row in &tables.busy {
            let kind = CommitmentKind::Busy { reason: row.reason.clone() };
            self.commit(row.date, (row.start, row.end), &kind, self.student_named(&row.student).as_slice(), None);
        }
    }

    fn commit(
        &mut self,
        days: DayPattern,
        (start, end): (Clock, Clock),
        kind: &CommitmentKind,
        students: &[StudentIndex],
        room: Option<RoomIndex>,
    ) {
        let calendar = &self.spec.calendar;
        for day in calendar.days_named(days) {
            let position = self.commitments.len() as u32;
            self.commitments.push(Commitment { day, start, end, kind: kind.clone() });
            let quanta = calendar.touched(start, end);
            for &student in students {
                self.students[student].busy.insert(day, quanta.clone());
                self.students[student].commitments.push(position);
            }
            if let Some(room) = room {
                self.rooms[room].open.remove(day, quanta);
                self.rooms[room].lectures.push(position);
            }
        }
    }

    fn event(&self, spec: &EventSpec) -> Event {
        let calendar = self.calendar();
        let room_use = |room: RoomIndex| {
            let room_spec = &self.rooms[room].spec;
            RoomUse { room, seats: spec.seats_in(room_spec), staff: spec.staff_in(&room_spec.id) }
        };
        let asset_named = |id: &Id| self.assets.iter().position(|asset| asset.spec.id == *id).map(AssetIndex::new);
        Event {
            length: calendar.quanta_in(spec.minutes),
            step: spec.start_every_minutes.map_or(1, |minutes| calendar.quanta_in(minutes).max(1)),
            open: spec.availability.quanta(calendar),
            rooms: spec.rooms.iter().filter_map(|id| self.room_named(id)).map(room_use).collect(),
            assets: spec.assets.iter().filter_map(asset_named).collect(),
            after: (spec.after.iter())
                .filter_map(|order| Some(Order { event: self.event_named(&order.event)?, days: order.days }))
                .collect(),
            before: Vec::new(),
            students: Vec::new(),
            teams: Vec::new(),
            pins: Vec::new(),
            spec: spec.clone(),
        }
    }

    fn add_attendance(&mut self, tables: &Tables, members: &Members) {
        for row in &tables.rosters {
            if let Some(event) = self.event_named(&row.event) {
                self.events[event].students.push(self.student_by_id[&row.student]);
            }
        }
        for (index, event) in EventIndex::all(self.events.len()).zip(&mut self.events) {
            if event.students.is_empty()
                && let Some(enrolled) = event.spec.course.as_deref().and_then(|course| members.get(&(course, None)))
            {
                event.students.clone_from(enrolled);
            }
            into_set(&mut event.students);
            for &student in &event.students {
                self.students[student].events.push(index);
            }
        }
    }

    fn add_teams(&mut self, tables: &Tables) {
        let mut by_course: FxHashMap<&Id, BTreeMap<&Id, Vec<StudentIndex>>> = FxHashMap::default();
        for row in &tables.teams {
            let team = by_course.entry(&row.course).or_default().entry(&row.team).or_default();
            team.extend(self.student_named(&row.student));
        }
        for event in &mut self.events {
            for (&id, team) in event.spec.course.as_ref().and_then(|course| by_course.get(course)).into_iter().flatten()
            {
                let mut students = team.clone();
                students.retain(|student| event.students.binary_search(student).is_ok());
                into_set(&mut students);
                if students.len() > 1 {
                    event.teams.push(Team { id: id.clone(), students });
                }
            }
        }
    }

    fn add_followers(&mut self) {
        for later in self.event_indices() {
            for Order { event: earlier, days } in self.events[later].after.clone() {
                self.events[earlier].before.push(Order { event: later, days });
            }
        }
    }

    fn add_pins(&mut self) {
        let pins: Vec<_> = self.spec.pins.iter().filter_map(|pin| self.pin(pin)).collect();
        for (event, pin) in pins {
            self.events[event].pins.push(pin);
        }
    }

    fn pin(&self, pin: &PinSpec) -> Option<(EventIndex, Pin)> {
        let place = Place { start: self.calendar().slot_at(pin.date, pin.start)?, room: self.room_named(&pin.room)? };
        let mut students: Vec<_> = pin.students.iter().filter_map(|id| self.student_named(id)).collect();
        into_set(&mut students);
        Some((self.event_named(&pin.event)?, Pin { place, students }))
    }
}

fn students(spec: &Spec, tables: &Tables) -> Vec<Student> {
    let distinct: rustc_hash::FxHashSet<&Id> = tables.students().collect();
    let mut ids = Vec::from_iter(distinct);
    ids.sort_unstable();
    let student = |id: &Id| Student {
        id: id.clone(),
        name: None,
        busy: TimeSet::empty(&spec.calendar),
        commitments: Vec::new(),
        events: Vec::new(),
    };
    ids.into_iter().map(student).collect()
}

fn by_id<'a, I>(ids: impl Iterator<Item = &'a Id>, index: fn(usize) -> I) -> FxHashMap<Id, I> {
    ids.enumerate().map(|(position, id)| (id.clone(), index(position))).collect()
}

fn into_set(students: &mut Vec<StudentIndex>) {
    students.sort_unstable();
    students.dedup();
}
