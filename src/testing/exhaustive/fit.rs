//! The hard rules that more sections or students cannot mend.

use super::{Candidate, Exhaustive, Opened};
use crate::model::{AssetIndex, AssetUnit, DayIndex, Problem, StudentIndex, TeacherIndex};

const MINUTES_A_DAY: u32 = 24 * 60;

impl Exhaustive<'_> {
    /// Whether `new` fits beside each open section, and within its event's and its teachers' numbers.
    pub(super) fn may_open(&self, new: &Candidate) -> bool {
        let fits_beside = |other: &Candidate| {
            self.may_coexist(new, other) && self.keeps_time(new, other) && self.keeps_time(other, new)
        };
        within(self.sections_of(new.event).count() as u32 + 1, self.problem.events[new.event].spec.max_sections)
            && self.keeps_time(new, new)
            && self.sections.iter().all(|other| fits_beside(other.at))
            && new.teachers.iter().all(|&teacher| self.may_teach(teacher, new))
    }

    /// Whether the student who has just joined the section at `position` may be in it.
    pub(super) fn may_sit(&self, student: StudentIndex, position: usize) -> bool {
        let Opened { at, students } = &self.sections[position];
        let event = &self.problem.events[at.event];
        let elsewhere =
            || self.sections_of(at.event).flat_map(|section| &section.students).filter(|one| !students.contains(one));
        let is_mate =
            |other| event.teams.iter().any(|team| team.students.contains(&student) && team.students.contains(other));
        let keeps_group = |kept: &Opened| {
            let mut seated_there = self.sections_of(kept.at.event).flat_map(|section| &section.students);
            !elsewhere().any(|other| kept.students.contains(other))
                && seated_there.all(|other| kept.students.contains(other) || !students.contains(other))
        };
        let has_label = |section: &&Opened| {
            event.spec.same_groups.is_some()
                && self.problem.events[section.at.event].spec.same_groups == event.spec.same_groups
        };
        students.len() <= at.usage.seats as usize
            && event.pins.iter().all(|pin| Some(pin.place) == at.place || !pin.students.contains(&student))
            && !elsewhere().any(is_mate)
            && self.sections.iter().filter(has_label).filter(|kept| kept.students.contains(&student)).all(keeps_group)
            && (event.assets.is_empty() || self.supplies_suffice(at))
    }

    /// Whether the staff, rooms at once and assets suffice whenever the open section `at` runs.
    pub(super) fn supplies_suffice(&self, at: &Candidate) -> bool {
        let (events, rules) = (&self.problem.events, &self.problem.events[at.event]);
        let suffice = |day: DayIndex, quantum: u32| {
            let running = || self.sections.iter().filter(|section| section.at.runs(day, quantum));
            let own = || running().filter(|section| section.at.event == at.event);
            let asset_suffices = |&asset: &AssetIndex| {
                let spec = &self.problem.assets[asset].spec;
                let used = |section: &Opened| match spec.per {
                    AssetUnit::Section => 1,
                    AssetUnit::Workplace => {
                        (section.students.len() as u32).div_ceil(events[section.at.event].spec.students_per_workplace)
                    }
                };
                running().filter(|section| events[section.at.event].assets.contains(&asset)).map(used).sum::<u32>()
                    <= spec.quantity
            };
            within(own().count() as u32, rules.spec.max_rooms)
                && within(own().map(|section| section.at.usage.staff).sum(), rules.spec.staff)
                && rules.assets.iter().all(asset_suffices)
        };
        let is_unlimited = rules.assets.is_empty() && rules.spec.max_rooms.or(rules.spec.staff).is_none();
        is_unlimited || at.days.iter().all(|&day| at.quanta.clone().all(|quantum| suffice(day, quantum)))
    }

    /// Whether their rooms and teachers allow both.
    fn may_coexist(&self, a: &Candidate, b: &Candidate) -> bool {
        let gap = a.gap_to(b.start, b.end);
        let changeover = if a.event == b.event { 0 } else { self.problem.rooms[a.usage.room].spec.changeover_minutes };
        let room_allows = a.usage.room != b.usage.room || a.quanta_with(b) == 0 && gap >= changeover.into();
        let teachers_allow = !a.teachers.iter().any(|teacher| b.teachers.contains(teacher))
            || gap >= self.problem.travel_minutes(a.site, b.site).into();
        room_allows && teachers_allow || a.days_with(b) == 0
    }

    /// Whether the span from `a` to `b` is allowed, and any order of `b` after `a` holds.
    fn keeps_time(&self, a: &Candidate, b: &Candidate) -> bool {
        let event = &self.problem.events[b.event];
        let spans = || {
            let ((first_day, start), (last_day, end)) = (begins(self.problem, a), ends(self.problem, b));
            within(end.saturating_sub(start), event.spec.span_minutes)
                && within((last_day + 1).saturating_sub(first_day), event.spec.span_days)
        };
        (a.event != b.event || event.spec.span_minutes.or(event.spec.span_days).is_none() || spans())
            && event.after.iter().all(|order| order.event != a.event || follows(self.problem, a, b, order.days))
    }

    fn may_teach(&self, teacher: TeacherIndex, new: &Candidate) -> bool {
        let duties =
            || self.sections.iter().map(|section| section.at).chain([new]).filter(|at| at.teachers.contains(&teacher));
        let minutes = duties().map(|at| at.days.len() as u32 * self.problem.events[at.event].spec.minutes).sum();
        let spec = &self.problem.teachers[teacher].spec;
        within(duties().count() as u32, spec.max_sections) && within(minutes, spec.max_minutes)
    }
}

/// Whether `later` begins when `earlier` is over, and at least `days` after it.
pub fn follows(problem: &Problem, earlier: &Candidate, later: &Candidate, days: u32) -> bool {
    let ((last_day, end), (first_day, start)) = (ends(problem, earlier), begins(problem, later));
    end <= start && last_day + days <= first_day
}

/// The day of the first meeting by the clock, and its start in minutes from the first midnight.
fn begins(problem: &Problem, at: &Candidate) -> (u32, u32) {
    let day = problem.calendar().day_number(at.days.first());
    (day, day * MINUTES_A_DAY + at.start.minutes())
}

/// As [`begins`], for the end of the last meeting.
fn ends(problem: &Problem, at: &Candidate) -> (u32, u32) {
    let day = problem.calendar().day_number(at.days.last());
    (day, day * MINUTES_A_DAY + at.end.minutes())
}

fn within(amount: u32, limit: Option<u32>) -> bool {
    limit.is_none_or(|limit| amount <= limit)
}
