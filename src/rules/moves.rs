//! The `changes` score: who sits or teaches elsewhere than was published.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{Clock, Date, Id, ListedMeeting, Listing, Problem};

/// When and where a section meets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Seat {
    /// Of the first meeting.
    pub date: Date,
    /// Of every meeting, in order.
    pub dates: Vec<Date>,
    pub start: Clock,
    pub end: Clock,
    pub room: Id,
    /// The section's name.
    pub section: Option<Id>,
}

/// A student's seat or a teacher's duty that differs from the published one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reassignment {
    pub person: Id,
    pub event: Id,
    /// `None` for a student who had no seat, or a teacher's added duty.
    pub from: Option<Seat>,
    /// `None` for a student who now waits, or a teacher's dropped duty.
    pub to: Option<Seat>,
}

/// All who must be told of a change. Each list is by person and then event.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WhoMoved {
    /// The published seats whose days, start or room differ, or whose student now waits.
    /// Their number is the `changes` score.
    pub students: Vec<Reassignment>,
    /// The seats given, in events with a waiting list, to students who had none.
    pub admitted: Vec<Reassignment>,
    /// The duties that differ, in events whose published sections name teachers.
    pub teachers: Vec<Reassignment>,
}

/// A section, as its meetings in time order.
type ListedSection<'a> = [&'a ListedMeeting];

/// Compares `now` with `published`. Of a student's several seats in an event, the first counts.
pub fn who_moved(problem: &Problem, published: &Listing, now: &Listing) -> WhoMoved {
    let (published, now) = (published.sections(), now.sections());
    let (before, after) = (seats(&published), seats(&now));
    let with_waitlist =
        |event: &Id| problem.event_named(event).map(|event| &problem.events[event]).filter(|event| event.spec.waitlist);
    let waits = |(student, event): (&Id, &Id)| {
        let both = with_waitlist(event).zip(problem.student_named(student));
        both.is_some_and(|(event, student)| event.students.binary_search(&student).is_ok())
    };
    let moved = before.iter().filter_map(|(&who, &from)| {
        let to = after.get(&who).copied();
        to.map_or_else(|| waits(who), |to| !is_same_time(from, to)).then(|| Reassignment::new(who, Some(from), to))
    });
    let admitted = after.iter().filter(|(who, _)| !before.contains_key(who) && with_waitlist(who.1).is_some());
    WhoMoved {
        students: by_person(moved),
        admitted: by_person(admitted.map(|(&who, &to)| Reassignment::new(who, None, Some(to)))),
        teachers: changed_duties(&published, &now),
    }
}

/// Pairs each teacher's dropped duties in an event with their added ones.
fn changed_duties(published: &[Vec<&ListedMeeting>], now: &[Vec<&ListedMeeting>]) -> Vec<Reassignment> {
    let staffed: FxHashSet<_> =
        published.iter().filter(|one| !one[0].teachers.is_empty()).map(|one| &one[0].event).collect();
    let mut duties: BTreeMap<(&Id, &Id), [Vec<&ListedSection>; 2]> = BTreeMap::new();
    for (side, sections) in [published, now].into_iter().enumerate() {
        for section in sections.iter().filter(|section| staffed.contains(&section[0].event)) {
            section[0]
                .teachers
                .iter()
                .for_each(|id| duties.entry((id, &section[0].event)).or_default()[side].push(section));
        }
    }
    let mut changed = Vec::new();
    for (who, [before, after]) in &duties {
        let mut dropped = before.iter().copied().filter(|old| !after.iter().any(|new| is_same_time(old, new)));
        let added = after.iter().filter(|new| !before.iter().any(|old| is_same_time(old, new)));
        changed.extend(added.map(|&new| Reassignment::new(*who, dropped.next(), Some(new))));
        changed.extend(dropped.map(|old| Reassignment::new(*who, Some(old), None)));
    }
    changed
}

/// The section of each (student, event).
fn seats<'a>(sections: &'a [Vec<&ListedMeeting>]) -> FxHashMap<(&'a Id, &'a Id), &'a ListedSection<'a>> {
    let last_first = sections.iter().rev();
    last_first
        .flat_map(|section| section[0].students.iter().map(move |id| ((id, &section[0].event), &section[..])))
        .collect()
}

/// Whether two sections have the same days, start and room.
fn is_same_time(one: &ListedSection, other: &ListedSection) -> bool {
    (one[0].start, &one[0].room) == (other[0].start, &other[0].room)
        && one.iter().map(|meeting| meeting.date).eq(other.iter().map(|meeting| meeting.date))
}

fn by_person(changes: impl Iterator<Item = Reassignment>) -> Vec<Reassignment> {
    let mut changes = Vec::from_iter(changes);
    changes.sort_unstable_by(|a, b| (&a.person, &a.event).cmp(&(&b.person, &b.event)));
    changes
}

impl WhoMoved {
    /// How many different students the `changes` score counts.
    pub fn students_moved(&self) -> usize {
        self.students.chunk_by(|a, b| a.person == b.person).count()
    }

    /// The duties that teachers have now and did not have in the published timetable.
    pub fn teacher_changes(&self) -> usize {
        self.teachers.iter().filter(|duty| duty.to.is_some()).count()
    }
}

impl Reassignment {
    fn new((person, event): (&Id, &Id), from: Option<&ListedSection>, to: Option<&ListedSection>) -> Self {
        Self { person: person.clone(), event: event.clone(), from: from.map(Seat::of), to: to.map(Seat::of) }
    }
}

impl Seat {
    fn of(meetings: &ListedSection) -> Self {
        let ListedMeeting { date, start, end, room, section, .. } = meetings[0];
        let dates = meetings.iter().map(|meeting| meeting.date).collect();
        Self { date: *date, dates, start: *start, end: *end, room: room.clone(), section: section.clone() }
    }
}
