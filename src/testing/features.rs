//! Which of a term's features a random problem has, and the parts of them that all kinds of random problem share.

use rand::RngExt;
use rand::seq::IteratorRandom;

use super::draft::student;
use super::random::{self, pick};
use super::{Draft, Rng};
use crate::model::{
    Calendar, EventSpec, Id, LimitSpec, OrderSpec, Period, PreferenceRow, TeacherSpec, TravelSpec, Weekdays, Weeks,
};

const SITES: [&str; 3] = ["North", "South", "East"];

/// What a problem may use beyond one-off sections with no named teachers.
#[derive(Clone, Copy)]
pub struct Features {
    pub series: bool,
    pub kept_groups: bool,
    pub teachers: bool,
    pub students_teach: bool,
    pub travel: bool,
    pub limits: bool,
    pub each_student: bool,
    pub waitlist: bool,
    pub min_students: bool,
    pub preferences: bool,
    pub staff_comfort: bool,
    pub several_courses: bool,
}

impl Features {
    /// None where `seed` is a multiple of 3, and otherwise about a third of them.
    pub fn draw(rng: &mut Rng, seed: u64) -> Self {
        let mut has = |share| !seed.is_multiple_of(3) && rng.random_bool(share);
        Self {
            series: has(0.45),
            kept_groups: has(0.3),
            teachers: has(0.45),
            students_teach: has(0.5),
            travel: has(0.35),
            limits: has(0.3),
            each_student: has(0.3),
            waitlist: has(0.3),
            min_students: has(0.25),
            preferences: has(0.35),
            staff_comfort: has(0.35),
            several_courses: has(0.2),
        }
    }

    /// Puts the rooms at sites, and declares so many `teachers`, some of them among so many `students`.
    pub fn add_sites_and_teachers(self, rng: &mut Rng, draft: &mut Draft, teachers: usize, students: usize) {
        if self.travel {
            for (position, room) in draft.spec.rooms.iter_mut().enumerate() {
                room.site = rng.random_bool(0.9).then(|| SITES[position % SITES.len()].into());
            }
            for [one, other] in [[0, 1], [2, 0], [1, 2]].into_iter().take(rng.random_range(1..=3)) {
                let minutes = random::amount(rng, 1..=2 * draft.spec.calendar.quantum_minutes.max(15));
                draft.spec.travel.push(TravelSpec { between: [SITES[one].into(), SITES[other].into()], minutes });
            }
        }
        for number in (0..teachers).filter(|_| self.teachers) {
            let is_student = self.students_teach && number < students && rng.random_bool(0.6);
            let id = if is_student { student(number) } else { format!("T{number}").into() };
            draft.spec.teachers.push(TeacherSpec { id, ..TeacherSpec::default() });
        }
    }

    /// Often makes `event` a series, and names its teachers: as many as any of its rooms needs, and up to `spare` more.
    pub fn add_series_and_teachers(self, rng: &mut Rng, draft: &Draft, event: &mut EventSpec, spare: usize) {
        if self.series && rng.random_bool(0.75) {
            *event = std::iter::repeat_with(|| as_series(rng, &draft.spec.calendar, event)).flatten().next().unwrap();
        }
        let needed = event.rooms.iter().map(|room| event.staff_in(room) as usize).max().unwrap_or(0).max(1);
        if needed <= draft.spec.teachers.len() && rng.random_bool(0.75) {
            let count = needed + rng.random_range(0..=spare);
            event.teachers = draft.spec.teachers.iter().map(|teacher| teacher.id.clone()).sample(rng, count);
        }
    }

    /// Adds what changes scores, and makes no timetable invalid. The events and commitments must be there.
    pub fn add_costs(self, rng: &mut Rng, draft: &mut Draft, students: usize) {
        draft.spec.comfort = random::comfort(rng, &draft.spec.calendar);
        if self.staff_comfort {
            let weights = &mut draft.spec.comfort;
            [weights.staff_idle, weights.setup, weights.uneven] = [10, 20, 3].map(|most| pick(rng, &[0, 1, most]));
        }
        if self.travel {
            add_commitment_sites(rng, draft);
        }
        if self.limits {
            (0..rng.random_range(1..=2)).for_each(|_| add_limit(rng, draft));
        }
        if self.each_student {
            (0..rng.random_range(1..=3)).for_each(|_| add_each_student_order(rng, draft));
        }
        if self.preferences {
            add_preferences(rng, draft, students);
        }
        if self.several_courses {
            split_a_course(rng, draft);
        }
    }
}

/// `event` with random weeks, weekdays and meetings, unless one of those would have no days.
fn as_series(rng: &mut Rng, calendar: &Calendar, event: &EventSpec) -> Option<EventSpec> {
    let numbers = || calendar.day_indices().map(|day| calendar.week_of(day) as u32);
    let some_weeks = |rng: &mut Rng| Weeks::of(numbers().filter(|_| rng.random_bool(0.5)));
    let weeks = match rng.random_range(0..4) {
        0 | 1 => vec![Weeks::of(numbers())?],
        2 => {
            vec![Weeks::of(numbers().filter(|week| week % 2 == 1))?, Weeks::of(numbers().filter(|week| week % 2 == 0))?]
        }
        _ => vec![some_weeks(rng)?, some_weeks(rng)?],
    };
    let some_weekdays = |rng: &mut Rng| Weekdays::from_iter((0..2).map(|_| pick(rng, &calendar.days).weekday()));
    let mut weekdays = Vec::from_iter((0..pick(rng, &[0, 0, 0, 1, 2])).map(|_| some_weekdays(rng)));
    weekdays.dedup();
    let meetings = rng.random_bool(0.2).then(|| rng.random_range(1..=3));
    let series = EventSpec { weeks, weekdays, meetings, ..event.clone() };
    let has_days = |narrowed: EventSpec| !calendar.day_choices(&narrowed).is_empty();
    (series.weeks.first() != series.weeks.get(1)
        && series.weeks.iter().all(|weeks| has_days(EventSpec { weeks: vec![weeks.clone()], ..series.clone() }))
        && series.weekdays.iter().all(|&weekdays| has_days(EventSpec { weekdays: vec![weekdays], ..series.clone() })))
    .then_some(series)
}

fn add_commitment_sites(rng: &mut Rng, draft: &mut Draft) {
    let lectures = draft.tables.lectures.iter_mut().map(|row| &mut row.site);
    for site in lectures.chain(draft.tables.busy.iter_mut().map(|row| &mut row.site)) {
        *site = rng.random_bool(0.5).then(|| pick(rng, &SITES).into());
    }
    for row in &mut draft.tables.busy {
        row.room = rng.random_bool(0.2).then(|| pick(rng, &draft.spec.rooms).id);
    }
}

fn add_limit(rng: &mut Rng, draft: &mut Draft) {
    let (ids, minutes) =
        (draft.spec.events.iter().map(|event| event.id.clone()), pick(rng, &draft.spec.events).minutes);
    let (counts_meetings, counts_minutes) = pick(rng, &[(true, false), (false, true), (true, true)]);
    let limit = LimitSpec {
        per: pick(rng, &[Period::Day, Period::Week]),
        events: rng.random_bool(0.4).then(|| ids.sample(rng, 2)),
        max_meetings: counts_meetings.then(|| random::amount(rng, 1..=2)),
        max_minutes: counts_minutes.then(|| random::amount(rng, minutes.div_ceil(2)..=2 * minutes)),
    };
    draft.spec.limits.push(limit);
}

fn add_each_student_order(rng: &mut Rng, draft: &mut Draft) {
    let earlier = pick(rng, &draft.spec.events).id;
    let is_free =
        |later: &&mut EventSpec| later.id != earlier && later.after.iter().all(|order| order.event != earlier);
    if let Some(later) = draft.spec.events.iter_mut().filter(is_free).choose(rng) {
        later.after.push(OrderSpec { event: earlier.clone(), days: pick(rng, &[0, 0, 1, 2, 7]), each_student: true });
    }
}

fn add_preferences(rng: &mut Rng, draft: &mut Draft, students: usize) {
    let people = Vec::from_iter((0..students).map(student).chain(draft.spec.teachers.iter().map(|one| one.id.clone())));
    let mut rows = Vec::new();
    for _ in 0..rng.random_range(0..=3 * people.len()) {
        let mut when = random::window(rng, &draft.spec.calendar, 300);
        (when.day, when.hours) = pick(rng, &[(when.day, when.hours), (when.day, None), (None, when.hours)]);
        let id = pick(rng, &draft.spec.events).id;
        let (event, course) = pick(rng, &[(Some(id.clone()), None), (None, Some(id)), (None, None)]);
        let ((start, end), person, rank) = (when.span(), pick(rng, &people), pick(rng, &[1, 1, 1, 2, 2, 3, 5]));
        rows.push(PreferenceRow { person, rank, event, course, date: when.day, start, end });
    }
    draft.tables.preferences = Some(rows);
}

/// Moves some of an event's students, and some of its teams, to a second course of the event.
fn split_a_course(rng: &mut Rng, draft: &mut Draft) {
    let event = draft.spec.events.iter_mut().choose(rng).unwrap();
    let second = Id::from(format!("{}b", event.id));
    event.courses.push(second.clone());
    for row in draft.tables.enrolments.iter_mut().filter(|row| row.course == event.id && rng.random_bool(0.5)) {
        row.course = second.clone();
    }
    for team in
        draft.tables.teams.chunk_by_mut(|a, b| a.team == b.team).filter(|team| team[0].course == event.id).step_by(2)
    {
        team.iter_mut().for_each(|row| row.course = second.clone());
    }
}
