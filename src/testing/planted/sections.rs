//! Plants the sections of one event where the earlier ones leave room.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};

use super::Planter;
use crate::model::{DayPattern, Days, EventSpec, Id, ListedMeeting, PinSpec, Window};
use crate::testing::draft::student;
use crate::testing::random::pick;

impl Planter {
    /// Opens sections until everyone sits or no place is found. Those left over wait, or do not take the event.
    pub(super) fn plant(&mut self, mut event: EventSpec, mut unseated: Vec<usize>) {
        unseated.shuffle(&mut self.rng);
        let (first, choices, mut enrolled) = (self.meetings.len(), self.some_day_choices(&event), Vec::new());
        if event.waitlist {
            enrolled = unseated.split_off(unseated.len().saturating_sub(self.rng.random_range(0..=6)));
        }
        let mut wants_an_empty_section = self.rng.random_bool(0.15);
        while (!unseated.is_empty() || std::mem::take(&mut wants_an_empty_section))
            && let Some((meetings, seats)) = (0..100).find_map(|_| self.free_place(&event, &choices))
        {
            let group = self.next_group(&event, &mut unseated, seats);
            for team in group.windows(2).take(2).filter(|_| first % 3 == 1) {
                self.draft.add_team(&event.id, team.iter().copied());
            }
            let students = Vec::from_iter(group.iter().copied().map(student));
            self.meetings.extend(meetings.into_iter().map(|one| ListedMeeting { students: students.clone(), ..one }));
            enrolled.extend(group);
        }
        if self.rng.random_bool(0.4) {
            let days = &self.draft.spec.calendar.days;
            let whole = |&day| Window { day: Some(DayPattern::Date(days[day])), hours: None };
            event.availability.available = Some(choices.iter().flat_map(|days| days.iter()).map(whole).collect());
        }
        self.limit_event(&mut event, first);
        self.pin(&mut event, first);
        self.draft.add_event(event, enrolled);
    }

    /// Takes up to `seats` students out of `unseated`. Those of a kept group who do not fit drop the event.
    fn next_group(&mut self, event: &EventSpec, unseated: &mut Vec<usize>, seats: usize) -> Vec<usize> {
        let kept = unseated.last().and_then(|last| self.kept_groups.iter().find(|group| group.contains(last)));
        if let Some(kept) = kept.filter(|_| event.same_groups.is_some()) {
            let mut group = Vec::from_iter(unseated.extract_if(.., |member| kept.contains(member)));
            group.truncate(seats);
            return group;
        }
        let size = self.rng.random_range((seats * 2).div_ceil(3)..=seats);
        unseated.split_off(unseated.len().saturating_sub(size))
    }

    /// A random run of the event's choices of days.
    fn some_day_choices(&mut self, event: &EventSpec) -> Vec<Days> {
        let all = self.draft.spec.calendar.day_choices(event);
        let length = if self.meetings.is_empty() { all.len() } else { self.rng.random_range(1..=all.len()) };
        all.windows(length).choose(&mut self.rng).unwrap().to_vec()
    }

    /// The meetings of a random empty section and its seats, unless its room or its teachers are taken.
    fn free_place(&mut self, event: &EventSpec, choices: &[Days]) -> Option<(Vec<ListedMeeting>, usize)> {
        let (rng, spec) = (&mut self.rng, &self.draft.spec);
        let room =
            spec.rooms.iter().filter(|room| event.rooms.contains(&room.id) && event.seats_in(room) > 0).choose(rng)?;
        let (calendar, days) = (&spec.calendar, choices.choose(rng)?);
        let spare = calendar.closes.minutes() - calendar.opens.minutes() - event.minutes;
        let on_grid = (0..=spare).step_by(calendar.quantum_minutes as usize);
        let start = calendar
            .opens
            .plus(on_grid.filter(|offset| offset % event.start_every_minutes.unwrap_or(1) == 0).choose(rng)?);
        let (end, dates) = (start.plus(event.minutes), Vec::from_iter(days.iter().map(|&day| calendar.days[day])));
        let is_within = |other: &ListedMeeting, gap: u32| {
            dates.contains(&other.date) && start < other.end.plus(gap) && other.start < end.plus(gap)
        };
        let changeover = |other: &ListedMeeting| if other.event == event.id { 0 } else { room.changeover_minutes };
        if self.meetings.iter().any(|other| other.room == room.id && is_within(other, changeover(other))) {
            return None;
        }
        let travel = |other: &ListedMeeting| {
            let sites = [&room.site, &spec.rooms.iter().find(|room| room.id == other.room).unwrap().site];
            let joins = |between: &[Id; 2]| between.iter().all(|site| sites.contains(&&Some(site.clone())));
            spec.travel.iter().find(|way| joins(&way.between)).map_or(0, |way| way.minutes)
        };
        let is_free = |id: &&Id| {
            !self.meetings.iter().any(|other| other.teachers.contains(id) && is_within(other, travel(other)))
        };
        let needed = if event.teachers.is_empty() { 0 } else { event.staff_in(&room.id) as usize };
        let teachers = event.teachers.iter().filter(is_free).cloned().sample(rng, needed);
        let (section, event_id, room_id) =
            (Some(self.meetings.len().to_string().into()), event.id.clone(), room.id.clone());
        let meeting =
            ListedMeeting { event: event_id, start, end, room: room_id, section, teachers, ..ListedMeeting::default() };
        let meetings = dates.iter().map(|&date| ListedMeeting { date, ..meeting.clone() }).collect();
        (meeting.teachers.len() == needed).then_some((meetings, event.seats_in(room) as usize))
    }

    /// Pins some of the sections whose meetings are those from `first` on.
    fn pin(&mut self, event: &mut EventSpec, first: usize) {
        let rng = &mut self.rng;
        let share = pick(rng, &[0.0, 0.0, 0.0, 0.0, 0.0, 0.3, 0.3, 1.0]);
        event.only_pinned = share == 1.0 && first < self.meetings.len();
        for ListedMeeting { event, date, start, room, students, teachers, .. } in
            firsts(&self.meetings[first..]).cloned()
        {
            if rng.random_bool(share) {
                let [students, teachers] =
                    [students, teachers].map(|ids| ids.into_iter().filter(|_| rng.random_bool(0.3)).collect());
                self.draft.spec.pins.push(PinSpec { event, date, start, room, students, teachers });
            }
        }
    }
}

/// The first meeting of each section.
pub fn firsts(meetings: &[ListedMeeting]) -> impl Iterator<Item = &ListedMeeting> {
    meetings.chunk_by(|one, next| one.section == next.section).map(|section| &section[0])
}
