//! The builders of [`Draft`] for series, teachers, sites, limits and preferences.

use super::draft::date;
use super::{Draft, window};
use crate::model::{Calendar, Comfort, Id, LimitSpec, OrderSpec, Period, PreferenceRow, TeacherSpec, TravelSpec};

impl Draft {
    /// So many `weeks` of so many `days` from Monday on, open for `hours`, in quanta of an hour.
    pub fn term(weeks: u32, days: u32, hours: &str) -> Self {
        let (opens, closes) = window(hours).span();
        let dates = (0..weeks).flat_map(|week| (0..days).map(move |day| date(7 * week + day)));
        Self::of(Calendar { opens, closes, quantum_minutes: 60, ..Calendar::of_days(dates.collect()) })
    }

    /// Gives the last event choices of weeks, such as `1,3` and `2,4`.
    pub fn weeks(self, choices: &[&str]) -> Self {
        self.with(|event| event.weeks = choices.iter().map(|text| text.parse().unwrap()).collect())
    }

    /// Gives the last event choices of weekdays, such as `Mon Wed`.
    pub fn weekdays(self, choices: &[&str]) -> Self {
        self.with(|event| event.weekdays = choices.iter().map(|text| text.parse().unwrap()).collect())
    }

    /// Gives the last event a `same_groups` label.
    pub fn same_groups(self, label: &str) -> Self {
        self.with(|event| event.same_groups = Some(label.into()))
    }

    /// Gives the last event a waiting list.
    pub fn waitlist(self) -> Self {
        self.with(|event| event.waitlist = true)
    }

    /// Puts each student's section of the last event after their section of `earlier`.
    pub fn each_student_after(self, earlier: &str, days: u32) -> Self {
        self.with(|event| event.after.push(OrderSpec { event: earlier.into(), days, each_student: true }))
    }

    /// Names the teachers of the last event, and declares those who are new. `s001` is also student 1.
    pub fn taught_by(mut self, teachers: &[&str]) -> Self {
        for &id in teachers {
            if self.spec.teachers.iter().all(|teacher| *teacher.id != *id) {
                self.spec.teachers.push(TeacherSpec { id: id.into(), ..TeacherSpec::default() });
            }
        }
        self.with(|event| event.teachers = ids(teachers))
    }

    /// Changes the declared teacher `id`.
    pub fn teacher_with(mut self, id: &str, change: impl FnOnce(&mut TeacherSpec)) -> Self {
        change(self.spec.teachers.iter_mut().find(|teacher| *teacher.id == *id).unwrap());
        self
    }

    /// Adds `teachers` to the last pin.
    pub fn pin_teachers(mut self, teachers: &[&str]) -> Self {
        self.spec.pins.last_mut().unwrap().teachers = ids(teachers);
        self
    }

    /// Puts the last room at `site`.
    pub fn site(self, site: &str) -> Self {
        self.room_with(|room| room.site = Some(site.into()))
    }

    /// Gives `students` a lecture of `course` at `site`.
    pub fn lecture_at(self, site: &str, course: &str, students: impl IntoIterator<Item = usize>, when: &str) -> Self {
        let mut draft = self.lecture(course, students, when);
        draft.tables.lectures.last_mut().unwrap().site = Some(site.into());
        draft
    }

    /// Sets the travel time between two sites.
    pub fn travel(mut self, one: &str, other: &str, minutes: u32) -> Self {
        self.spec.travel.push(TravelSpec { between: [one.into(), other.into()], minutes });
        self
    }

    /// Adds a limit on all events.
    pub fn limit(mut self, per: Period, max_meetings: Option<u32>, max_minutes: Option<u32>) -> Self {
        self.spec.limits.push(LimitSpec { per, events: None, max_meetings, max_minutes });
        self
    }

    /// Has `person`, such as `s001`, give `rank` to the sections of the last event within a window.
    pub fn wish(mut self, person: &str, rank: u32, when: &str) -> Self {
        let ((start, end), date, event) = (window(when).span(), window(when).day, Some(self.last_event()));
        let row = PreferenceRow { person: person.into(), rank, event, course: None, date, start, end };
        self.tables.preferences.get_or_insert_default().push(row);
        self
    }

    /// Changes the comfort weights.
    pub fn comfort(mut self, change: impl FnOnce(&mut Comfort)) -> Self {
        change(&mut self.spec.comfort);
        self
    }
}

fn ids(texts: &[&str]) -> Vec<Id> {
    texts.iter().map(|&text| text.into()).collect()
}
