//! Joins a spec and its tables into a problem.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    Agenda, Asset, AssetIndex, Clock, Commitment, CommitmentKind, DayPattern, Days, Event, EventIndex, EventSpec, Id,
    Pin, PinSpec, Place, Precedence, Problem, Room, RoomIndex, RoomUse, SiteIndex, Spec, Student, StudentIndex,
    StudentLimit, Tables, Teacher, TeacherIndex, Team,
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
                .map(|room| Room {
                    open: room.availability.quanta(calendar),
                    spec: room.clone(),
                    lectures: Vec::new(),
                    site: None,
                })
                .collect(),
            assets: (spec.assets.iter())
                .map(|asset| Asset { open: asset.availability.quanta(calendar), spec: asset.clone() })
                .collect(),
            events: Vec::new(),
            teachers: Vec::new(),
            limits: Vec::new(),
            kept_groups: Vec::new(),
            sites: Vec::new(),
            commitments: Vec::new(),
            teacher_by_id: by_id(spec.teachers.iter().map(|teacher| &teacher.id), TeacherIndex::new),
            site_by_id: FxHashMap::default(),
            travel: FxHashMap::default(),
            preferences_by_person: FxHashMap::default(),
            room_by_id: by_id(spec.rooms.iter().map(|room| &room.id), RoomIndex::new),
            event_by_id: by_id(spec.events.iter().map(|event| &event.id), EventIndex::new),
            student_by_id: by_id(students.iter().map(|student| &student.id), StudentIndex::new),
            students,
            spec,
            tables: Arc::clone(&tables),
        };
        let members = problem.enrol(&tables);
        problem.add_sites();
        problem.add_teachers();
        problem.add_commitments(&tables, &members);
        let single_days: Arc<[Days]> = problem.calendar().day_indices().map(Days::one).collect();
        problem.events = problem.spec.events.iter().map(|event| problem.event(event, &single_days)).collect();
        problem.add_attendance(&tables, &members);
        problem.add_teams(&tables);
        problem.add_followers();
        problem.add_duties();
        problem.add_limits();
        problem.add_kept_groups();
        problem.add_pins();
        for (position, row) in tables.preferences.iter().flatten().enumerate() {
            problem.preferences_by_person.entry(row.person.clone()).or_default().push(position as u32);
        }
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

    fn add_sites(&mut self) {
        for way in &self.spec.travel {
            let [one, other] = way.between.clone().map(|id| {
                *self.site_by_id.entry(id.clone()).or_insert_with(|| {
                    self.sites.push(id);
                    SiteIndex::new(self.sites.len() - 1)
                })
            });
            self.travel.extend([((one, other), way.minutes), ((other, one), way.minutes)]);
        }
        for room in &mut self.rooms {
            room.site = room.spec.site.as_ref().and_then(|site| self.site_by_id.get(site).copied());
        }
    }

    fn add_teachers(&mut self) {
        for (index, spec) in TeacherIndex::all(self.spec.teachers.len()).zip(&self.spec.teachers) {
            self.teachers.push(Teacher {
                spec: spec.clone(),
                agenda: Agenda::empty(&self.spec.calendar),
                open: spec.availability.quanta(&self.spec.calendar),
                full_load_minutes: 0,
                events: Vec::new(),
                student: None,
            });
            if let Some(&student) = self.student_by_id.get(&spec.id) {
                self.students[student].teacher = Some(index);
            }
        }
    }

    fn add_commitments(&mut self, tables: &Tables, members: &Members) {
        for row in &tables.lectures {
            let enrolled = members.get(&(&row.course, row.group.as_deref())).map_or(&[][..], Vec::as_slice);
            let kind = CommitmentKind::Lecture { course: row.course.clone() };
            let site = self.site_of(row.site.as_ref(), row.room.as_ref());
            let positions = self.list_commitments(row.date, (row.start, row.end), &kind, site);
            enrolled.iter().for_each(|&student| self.commit(Some(student), None, positions.clone()));
            if let Some(id) = row.teacher.as_ref().filter(|id| self.teacher_named(id).is_some())
                && self.student_named(id).is_none_or(|student| enrolled.binary_search(&student).is_err())
            {
                self.commit(self.student_named(id), self.teacher_named(id), positions.clone());
            }
            if let Some(room) = row.room.as_ref().and_then(|id| self.room_named(id)) {
                for position in positions {
                    let day = self.commitments[position as usize].day;
                    self.rooms[room].open.remove(day, self.spec.calendar.touched(row.start, row.end));
                    self.rooms[room].lectures.push(position);
                }
            }
        }
        for row in &tables.busy {
            let kind = CommitmentKind::Busy { reason: row.reason.clone() };
            let site = self.site_of(row.site.as_ref(), row.room.as_ref());
            let positions = self.list_commitments(row.date, (row.start, row.end), &kind, site);
            self.commit(self.student_named(&row.student), self.teacher_named(&row.student), positions);
        }
    }

    /// Adds a commitment on each of `days`, and returns their positions.
    fn list_commitments(
        &mut self,
        days: DayPattern,
        (start, end): (Clock, Clock),
        kind: &CommitmentKind,
        site: Option<SiteIndex>,
    ) -> Range<u32> {
        let first = self.commitments.len() as u32;
        let days = self.spec.calendar.days_named(days);
        self.commitments.extend(days.map(|day| Commitment { day, start, end, kind: kind.clone(), site }));
        first..self.commitments.len() as u32
    }

    /// Puts commitments with the same hours in the agenda of one person, who may be both student and teacher.
    fn commit(&mut self, student: Option<StudentIndex>, teacher: Option<TeacherIndex>, positions: Range<u32>) {
        let listed = &self.commitments[positions.start as usize..positions.end as usize];
        let Some(quanta) = listed.first().map(|first| self.spec.calendar.touched(first.start, first.end)) else {
            return;
        };
        let enter = |agenda: &mut Agenda| {
            listed.iter().for_each(|commitment| agenda.busy.insert(commitment.day, quanta.clone()));
            agenda.commitments.extend(positions.clone());
        };
        if let Some(student) = student {
            enter(&mut self.students[student].agenda);
        }
        if let Some(teacher) = teacher.or_else(|| self.students[student?].teacher) {
            enter(&mut self.teachers[teacher].agenda);
            listed.iter().for_each(|commitment| self.teachers[teacher].open.remove(commitment.day, quanta.clone()));
        }
    }

    fn event(&self, spec: &EventSpec, single_days: &Arc<[Days]>) -> Event {
        let calendar = self.calendar();
        let room_use = |room: RoomIndex| {
            let room_spec = &self.rooms[room].spec;
            RoomUse { room, seats: spec.seats_in(room_spec), staff: spec.staff_in(&room_spec.id) }
        };
        let asset_named = |id: &Id| self.assets.iter().position(|asset| asset.spec.id == *id).map(AssetIndex::new);
        let after = |each_student: bool| {
            let orders = spec.after.iter().filter(|order| order.each_student == each_student);
            orders
                .filter_map(|order| Some(Precedence { event: self.event_named(&order.event)?, days: order.days }))
                .collect()
        };
        let mut teachers: Vec<_> = spec.teachers.iter().filter_map(|id| self.teacher_named(id)).collect();
        into_set(&mut teachers);
        let step = spec.start_every_minutes.unwrap_or(calendar.quantum_minutes).max(1);
        Event {
            length: calendar.quanta_in(spec.minutes),
            step: step / greatest_common_divisor(step, calendar.quantum_minutes),
            day_choices: if spec.weeks.is_empty() {
                Arc::clone(single_days)
            } else {
                calendar.day_choices(spec).into()
            },
            open: spec.availability.quanta(calendar),
            rooms: spec.rooms.iter().filter_map(|id| self.room_named(id)).map(room_use).collect(),
            assets: spec.assets.iter().filter_map(asset_named).collect(),
            after: after(false),
            before: Vec::new(),
            each_student_after: after(true),
            each_student_before: Vec::new(),
            teachers,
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
            if event.students.is_empty() {
                let enrolled = event.spec.courses.iter().filter_map(|course| members.get(&(course, None)));
                enrolled.for_each(|students| event.students.extend(students));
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
            for (&id, team) in event.spec.courses.iter().filter_map(|course| by_course.get(course)).flatten() {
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
            for Precedence { event: earlier, days } in self.events[later].after.clone() {
                self.events[earlier].before.push(Precedence { event: later, days });
            }
            for Precedence { event: earlier, days } in self.events[later].each_student_after.clone() {
                self.events[earlier].each_student_before.push(Precedence { event: later, days });
            }
        }
    }

    /// Tells each teacher what they may teach, whether they attend anything, and what their full load is.
    fn add_duties(&mut self) {
        for (index, event) in EventIndex::all(self.events.len()).zip(&self.events) {
            event.teachers.iter().for_each(|&teacher| self.teachers[teacher].events.push(index));
        }
        let section_minutes = |event: &Event| {
            u64::from(event.spec.minutes) * event.day_choices.iter().map(|days| days.len() as u64).max().unwrap_or(0)
        };
        let mut maximums = Vec::new();
        for teacher in &mut self.teachers {
            let student = self.student_by_id.get(&teacher.spec.id).copied();
            teacher.student = student.filter(|&student| !self.students[student].events.is_empty());
            let longest = teacher.events.iter().map(|&event| section_minutes(&self.events[event])).max().unwrap_or(0);
            let by_sections = teacher.spec.max_sections.map(|most| u64::from(most) * longest);
            maximums.push(teacher.spec.max_minutes.map(u64::from).into_iter().chain(by_sections).min());
        }
        let fullest = maximums.iter().flatten().copied().max().unwrap_or(0).max(60);
        for (teacher, maximum) in self.teachers.iter_mut().zip(maximums) {
            teacher.full_load_minutes = maximum.unwrap_or(fullest);
        }
    }

    fn add_limits(&mut self) {
        for spec in &self.spec.limits {
            let mut events: Vec<_> = match &spec.events {
                Some(ids) => ids.iter().filter_map(|id| self.event_named(id)).collect(),
                None => self.event_indices().collect(),
            };
            into_set(&mut events);
            self.limits.push(StudentLimit { spec: spec.clone(), events });
        }
    }

    fn add_kept_groups(&mut self) {
        let mut by_label: BTreeMap<&Id, Vec<EventIndex>> = BTreeMap::new();
        for event in self.event_indices() {
            if let Some(label) = &self.events[event].spec.same_groups {
                by_label.entry(label).or_default().push(event);
            }
        }
        self.kept_groups = by_label.into_values().filter(|events| events.len() > 1).collect();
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
        let mut teachers: Vec<_> = pin.teachers.iter().filter_map(|id| self.teacher_named(id)).collect();
        into_set(&mut teachers);
        Some((self.event_named(&pin.event)?, Pin { place, students, teachers }))
    }
}

fn students(spec: &Spec, tables: &Tables) -> Vec<Student> {
    let distinct: rustc_hash::FxHashSet<&Id> = tables.students().collect();
    let mut ids = Vec::from_iter(distinct);
    ids.sort_unstable();
    let student = |id: &Id| Student {
        id: id.clone(),
        name: None,
        agenda: Agenda::empty(&spec.calendar),
        events: Vec::new(),
        teacher: None,
    };
    ids.into_iter().map(student).collect()
}

fn by_id<'a, I>(ids: impl Iterator<Item = &'a Id>, index: fn(usize) -> I) -> FxHashMap<Id, I> {
    ids.enumerate().map(|(position, id)| (id.clone(), index(position))).collect()
}

fn into_set<T: Ord>(indices: &mut Vec<T>) {
    indices.sort_unstable();
    indices.dedup();
}

/// The largest number that divides both.
pub fn greatest_common_divisor(one: u32, other: u32) -> u32 {
    if other == 0 { one } else { greatest_common_divisor(other, one % other) }
}
