//! The `changes` score: seats and duties that differ from the published timetable.

use rustc_hash::FxHashSet;

use crate::model::{Days, EventIndex, ListedMeeting, Listing, RoomIndex, TeacherIndex, Timetable};
use crate::search::data::{Attendance, Meetings, Placement, ProblemData, Time};

/// A student's published seat in an event.
#[derive(Clone, Copy, PartialEq, Eq)]
enum PublishedSeat {
    None,
    At(Time, RoomIndex),
    /// At a time or in a room that the problem no longer has.
    Gone,
}

/// The published timetable.
pub struct Published {
    /// By [`Attendance::entries`].
    seats: Vec<PublishedSeat>,
    duties: FxHashSet<(TeacherIndex, EventIndex, Time, RoomIndex)>,
    /// By event.
    names_teachers: Vec<bool>,
    /// By event, the published placements that it may still have.
    pub placements: Vec<Vec<Placement>>,
    /// As much of it as the problem has indices for.
    pub timetable: Timetable,
}

impl Published {
    /// Reads `listing`, leaving out the events and people who are gone.
    pub fn new(data: &ProblemData, listing: &Listing) -> Self {
        let (problem, units) = (&data.problem, &data.units);
        let mut published = Self {
            seats: vec![PublishedSeat::None; units.entry_count()],
            duties: FxHashSet::default(),
            names_teachers: vec![false; data.events.len()],
            placements: vec![Vec::new(); data.events.len()],
            timetable: listing.resolve(problem),
        };
        // Of a student's several seats in an event, the first counts.
        for meetings in listing.sections().into_iter().rev() {
            let Some(event) = problem.event_named(&meetings[0].event) else { continue };
            let placement = placement_of(data, event, &meetings);
            let held = placement.map(|placement| (placement.time, data.option(event, placement).room));
            published.placements[event].extend(placement);
            published.names_teachers[event] |= !meetings[0].teachers.is_empty();
            for teacher in meetings[0].teachers.iter().filter_map(|id| problem.teacher_named(id)) {
                published.duties.extend(held.map(|(time, room)| (teacher, event, time, room)));
            }
            for student in meetings[0].students.iter().filter_map(|id| problem.student_named(id)) {
                let Some(attendance) = units.find(student, event) else { continue };
                let entries = data[attendance].entries().zip(units.students_in(attendance));
                for (entry, _) in entries.filter(|&(_, &member)| member == student) {
                    published.seats[entry] =
                        held.map_or(PublishedSeat::Gone, |(time, room)| PublishedSeat::At(time, room));
                }
            }
        }
        published
    }

    /// How many students of `attendance` had a seat other than `meetings`, which is `None` on the waiting list.
    #[inline]
    pub fn changes(&self, attendance: &Attendance, meetings: Option<&Meetings>) -> i64 {
        let now = meetings.map(|meetings| PublishedSeat::At(meetings.time, meetings.room));
        self.seats[attendance.entries()]
            .iter()
            .filter(|&&seat| seat != PublishedSeat::None && Some(seat) != now)
            .count() as i64
    }

    /// Whether `teacher` was not published for `meetings`, in an event that was published with teachers.
    pub fn is_new_duty(&self, teacher: TeacherIndex, meetings: &Meetings) -> bool {
        self.names_teachers[meetings.event]
            && !self.duties.contains(&(teacher, meetings.event, meetings.time, meetings.room))
    }
}

fn placement_of(data: &ProblemData, event: EventIndex, meetings: &[&ListedMeeting]) -> Option<Placement> {
    let days = meetings.iter().map(|meeting| data.problem.calendar().day_of(meeting.date)).collect::<Option<_>>()?;
    data.placement(event, &Days::new(days)?, meetings[0].place(&data.problem)?)
}
