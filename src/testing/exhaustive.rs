//! The optimum of a tiny problem, by trying everything. Shares no code with the checker or the search.

use crate::model::{AssetUnit, EventIndex, Place, Problem, Section, Slot, StudentIndex, Timetable};

const MINUTES_A_DAY: u32 = 24 * 60;

/// The fewest conflicts of any valid timetable under the rules as written. `None` if there is none.
pub fn optimum(problem: &Problem) -> Option<u64> {
    best_timetable(problem).map(|(conflicts, _)| conflicts)
}

/// The fewest conflicts, and a timetable that has them.
pub fn best_timetable(problem: &Problem) -> Option<(u64, Timetable)> {
    let places = problem.event_indices().map(|event| problem.places(event).collect()).collect();
    let mut search = Exhaustive { problem, places, sections: Vec::new(), best: None };
    for event in problem.event_indices() {
        for pin in &problem.events[event].pins {
            if search.section_at(event, pin.place).is_none() {
                search.sections.push(Section::one_off(event, pin.place, Vec::new()));
                if !search.places[event].contains(&pin.place) || !search.allows(search.sections.len() - 1) {
                    return None;
                }
            }
        }
    }
    search.seat(0, 0, 0);
    search.best
}

/// `problem` with the search's default cap written into each `max_sections` that is left out. The optimum of
/// the result is what a search of it can reach.
pub fn with_default_caps(problem: &Problem) -> Problem {
    let mut spec = problem.spec.clone();
    for (written, event) in spec.events.iter_mut().zip(&problem.events) {
        let largest = event.rooms.iter().map(|usage| usage.seats).max().unwrap_or(0).max(1);
        let fewest = (event.students.len() as u32).div_ceil(largest);
        let cap = (fewest + fewest.div_ceil(2)).max(written.min_sections).max(event.pins.len() as u32).max(1);
        written.max_sections.get_or_insert(cap);
    }
    Problem::build(spec, problem.tables.clone())
}

struct Exhaustive<'a> {
    problem: &'a Problem,
    places: Vec<Vec<Place>>,
    sections: Vec<Section>,
    best: Option<(u64, Timetable)>,
}

impl Exhaustive<'_> {
    /// Tries every place for the event's student at `position`, and goes on from each.
    fn seat(&mut self, event: usize, position: usize, conflicts: u64) {
        if self.best.as_ref().is_some_and(|(best, _)| *best <= conflicts) {
            return;
        }
        let Some(rules) = self.problem.events.get(event) else {
            self.best = Some((conflicts, Timetable::new(self.sections.clone())));
            return;
        };
        let index = EventIndex::new(event);
        let Some(&student) = rules.students.get(position) else { return self.fill(index, 0, conflicts) };
        for place in self.places[index].clone() {
            if !self.may_sit(index, student, place) {
                continue;
            }
            let (opened, added) = (self.sections.len(), self.overlap(index, student, place.start));
            let section = self.section_at(index, place).unwrap_or_else(|| {
                self.sections.push(Section::one_off(index, place, Vec::new()));
                opened
            });
            self.sections[section].students.push(student);
            if self.allows(section) {
                self.seat(event, position + 1, conflicts + added);
            }
            self.sections[section].students.pop();
            self.sections.truncate(opened);
        }
    }

    /// Tries every way to add the empty sections that `min_sections` asks for.
    fn fill(&mut self, event: EventIndex, from: usize, conflicts: u64) {
        if self.sections_of(event).count() >= self.problem.events[event].spec.min_sections as usize {
            return self.seat(event.get() + 1, 0, conflicts);
        }
        for position in from..self.places[event].len() {
            self.sections.push(Section::one_off(event, self.places[event][position], Vec::new()));
            if self.allows(self.sections.len() - 1) {
                self.fill(event, position + 1, conflicts);
            }
            self.sections.pop();
        }
    }

    fn may_sit(&self, event: EventIndex, student: StudentIndex, place: Place) -> bool {
        let rules = &self.problem.events[event];
        let mates =
            || rules.teams.iter().filter(|team| team.students.contains(&student)).flat_map(|team| &team.students);
        let holds_a_mate = |section: &Section| mates().any(|mate| section.students.contains(mate));
        rules.pins.iter().all(|pin| pin.place == place || !pin.students.contains(&student))
            && self.sections_of(event).all(|section| section.place == place || !holds_a_mate(section))
    }

    /// The conflicts that `student` gains by a section at `start`.
    fn overlap(&self, event: EventIndex, student: StudentIndex, start: Slot) -> u64 {
        let of_quantum = |quantum| {
            let slot = Slot { day: start.day, quantum };
            let labs = self.running(slot).filter(|section| section.students.contains(&student)).count();
            labs as u64 + u64::from(self.problem.students[student].agenda.busy.contains(slot))
        };
        start.quanta(self.problem.events[event].length).map(of_quantum).sum()
    }

    /// Whether the section at `position` keeps every rule that more sections or students cannot mend.
    fn allows(&self, position: usize) -> bool {
        let section = &self.sections[position];
        let (event, Place { start, room }) = (&self.problem.events[section.event], section.place);
        let mut others = self.sections.iter().enumerate().filter(|(other, _)| *other != position);
        section.students.len() <= event.room_use(room).unwrap().seats as usize
            && (!event.spec.only_pinned || event.pins.iter().any(|pin| pin.place == section.place))
            && within(self.sections_of(section.event).count() as u32, event.spec.max_sections)
            && self.pair_allows(section, section, true)
            && others
                .all(|(_, other)| self.pair_allows(section, other, false) && self.pair_allows(other, section, false))
            && start.quanta(event.length).all(|quantum| self.load_allows(section.event, Slot { quantum, ..start }))
    }

    /// Whether rooms, spans and order allow `a` beside `b`. Each pair is asked both ways round.
    fn pair_allows(&self, a: &Section, b: &Section, same: bool) -> bool {
        let ((day_a, start_a, end_a), (day_b, start_b, end_b)) = (self.times(a), self.times(b));
        let event = &self.problem.events[b.event];
        let changeover = if a.event == b.event { 0 } else { self.problem.rooms[a.place.room].spec.changeover_minutes };
        let follows_in_room = !same && a.place.room == b.place.room && day_a == day_b && start_a <= start_b;
        let follows_in_event = a.event == b.event && start_a <= start_b;
        let mut orders = event.after.iter().filter(|order| order.event == a.event);
        (!follows_in_room || end_a + changeover <= start_b)
            && (!follows_in_event
                || within(end_b - start_a, event.spec.span_minutes) && within(day_b - day_a + 1, event.spec.span_days))
            && orders.all(|order| end_a <= start_b && day_a + order.days <= day_b)
    }

    /// Whether the staff, rooms at once and assets of `event` suffice in `slot`.
    fn load_allows(&self, event: EventIndex, slot: Slot) -> bool {
        let (events, rules) = (&self.problem.events, &self.problem.events[event]);
        let own = || self.running(slot).filter(|section| section.event == event);
        let staff = own().map(|section| rules.room_use(section.place.room).unwrap().staff).sum();
        let asset_suffices = |asset: &crate::model::AssetIndex| {
            let spec = &self.problem.assets[*asset].spec;
            let used = |section: &Section| match spec.per {
                AssetUnit::Section => 1,
                AssetUnit::Workplace => {
                    (section.students.len() as u32).div_ceil(events[section.event].spec.students_per_workplace)
                }
            };
            let users = self.running(slot).filter(|section| events[section.event].assets.contains(asset));
            users.map(used).sum::<u32>() <= spec.quantity
        };
        within(own().count() as u32, rules.spec.max_rooms)
            && within(staff, rules.spec.staff)
            && rules.assets.iter().all(asset_suffices)
    }

    /// The section's day by the clock, and its start and end in minutes from the first midnight.
    fn times(&self, section: &Section) -> (u32, u32, u32) {
        let day = self.problem.calendar().day_number(section.place.start.day);
        let (start, end) = self.problem.hours(section.event, section.place.start);
        (day, day * MINUTES_A_DAY + start.minutes(), day * MINUTES_A_DAY + end.minutes())
    }

    fn running(&self, slot: Slot) -> impl Iterator<Item = &Section> {
        self.sections.iter().filter(move |Section { event, place, .. }| {
            place.start.day == slot.day
                && place.start.quanta(self.problem.events[*event].length).contains(&slot.quantum)
        })
    }

    fn sections_of(&self, event: EventIndex) -> impl Iterator<Item = &Section> {
        self.sections.iter().filter(move |section| section.event == event)
    }

    fn section_at(&self, event: EventIndex, place: Place) -> Option<usize> {
        self.sections.iter().position(|section| section.event == event && section.place == place)
    }
}

fn within(amount: u32, limit: Option<u32>) -> bool {
    limit.is_none_or(|limit| amount <= limit)
}
