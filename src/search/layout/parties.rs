//! Who is seated together: a student alone, or a team.

use std::ops::Range;

use crate::model::{Event, EventIndex, Problem, StudentIndex, index_type};

index_type! {
    /// One of a layout's parties.
    PartyIndex
}

/// Students of one event who always share a section.
#[derive(Clone, Copy)]
pub struct Party {
    pub event: EventIndex,
    /// The first of its students, and in most parties the only one.
    pub leader: StudentIndex,
    pub size: u32,
    /// Whether a pin holds it in its section.
    pub is_pinned: bool,
    first_seat: u32,
}

impl Party {
    /// Its positions among all (student, event) pairs.
    pub fn seats(&self) -> Range<usize> {
        self.first_seat as usize..(self.first_seat + self.size) as usize
    }
}

/// Every party of every event.
#[derive(Default)]
pub struct Parties {
    parties: Vec<Party>,
    /// Each party's students, one party after another.
    seats: Vec<StudentIndex>,
    by_event: Vec<Range<usize>>,
    by_student: Vec<Vec<PartyIndex>>,
}

impl Parties {
    /// The parties of `problem`. Within an event the largest come first, as they are the hardest to seat.
    pub fn new(problem: &Problem) -> Self {
        let mut all = Self { by_student: vec![Vec::new(); problem.students.len()], ..Self::default() };
        for event in problem.event_indices() {
            let first = all.parties.len();
            let (teams, loners) = teams_and_loners(&problem.events[event]);
            for students in teams.iter().map(Vec::as_slice).chain(loners.chunks(1)) {
                all.add(event, students);
            }
            all.by_event.push(first..all.parties.len());
            for &student in problem.events[event].pins.iter().flat_map(|pin| &pin.students) {
                if let Some(party) = all.find(student, event) {
                    all.parties[party].is_pinned = true;
                }
            }
        }
        all
    }

    fn add(&mut self, event: EventIndex, students: &[StudentIndex]) {
        let index = PartyIndex::new(self.parties.len());
        let (size, first_seat) = (students.len() as u32, self.seats.len() as u32);
        self.parties.push(Party { event, leader: students[0], size, is_pinned: false, first_seat });
        self.seats.extend(students);
        students.iter().for_each(|&student| self.by_student[student].push(index));
    }

    /// How many parties there are.
    pub fn count(&self) -> usize {
        self.parties.len()
    }

    /// How many (student, event) pairs there are.
    pub fn seat_count(&self) -> usize {
        self.seats.len()
    }

    /// The parties of `event`, largest first.
    pub fn of_event(
        &self,
        event: EventIndex,
    ) -> impl DoubleEndedIterator<Item = PartyIndex> + ExactSizeIterator + Clone + use<> {
        self.by_event[event].clone().map(PartyIndex::new)
    }

    /// The parties that `student` is in, one for each of their events.
    pub fn of_student(&self, student: StudentIndex) -> &[PartyIndex] {
        &self.by_student[student]
    }

    /// The party in which `student` attends `event`.
    pub fn find(&self, student: StudentIndex, event: EventIndex) -> Option<PartyIndex> {
        self.of_student(student).iter().copied().find(|&party| self[party].event == event)
    }

    /// The students of `party`.
    #[inline]
    pub fn students(&self, party: PartyIndex) -> &[StudentIndex] {
        let party = &self.parties[party];
        if party.size == 1 { std::slice::from_ref(&party.leader) } else { &self.seats[party.seats()] }
    }
}

impl std::ops::Index<PartyIndex> for Parties {
    type Output = Party;

    fn index(&self, party: PartyIndex) -> &Party {
        &self.parties[party]
    }
}

/// The event's teams, joined where they share a student, and the students in none.
fn teams_and_loners(event: &Event) -> (Vec<Vec<StudentIndex>>, Vec<StudentIndex>) {
    let mut teams: Vec<Vec<StudentIndex>> = Vec::new();
    let mut team_of = rustc_hash::FxHashMap::<StudentIndex, usize>::default();
    for team in &event.teams {
        let mut joined = team.students.clone();
        for &earlier in team.students.iter().filter_map(|student| team_of.get(student)) {
            joined.append(&mut teams[earlier]);
        }
        joined.sort_unstable();
        joined.dedup();
        team_of.extend(joined.iter().map(|&student| (student, teams.len())));
        teams.push(joined);
    }
    teams.retain(|team| !team.is_empty());
    teams.sort_by_key(|team| std::cmp::Reverse(team.len()));
    (teams, event.students.iter().copied().filter(|student| !team_of.contains_key(student)).collect())
}
