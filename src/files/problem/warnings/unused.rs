//! Warnings about rows that have no effect, since they name what nothing else does.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Mention, WarningFinder, first_few, mentions};
use crate::files::Diagnostic;
use crate::files::error::quoted;
use crate::model::words::count;
use crate::model::{LectureRow, did_you_mean, fold};

/// Near misses are looked for among so many ids on either side.
const MOST_COMPARED: usize = 300;

impl WarningFinder<'_> {
    pub(super) fn groups_nobody_is_in(&self) -> Vec<Diagnostic> {
        let empty = self.lectures_by(|row| {
            let group = row.group.as_deref()?;
            (!self.taken_courses.get(&*row.course)?.groups.contains(group)).then_some((&*row.course, group))
        });
        first_few(empty, |((course, group), positions)| {
            let (origin, known) = (&self.origins.lectures, &self.taken_courses[course].groups);
            let rows = count(origin.rows_among(&positions), "row");
            let message =
                format!("nobody takes group {} of course {}, which has {rows}", quoted(group), quoted(course));
            let remedy = twin_of(group, known.iter().copied())
                .unwrap_or(format!("if it is the whole course, set `everyone = [{group:?}]` in [tables.lectures]"));
            origin.of(positions[0]).says(message, remedy).of_omission()
        })
    }

    pub(super) fn courses_nobody_takes(&self) -> Vec<Diagnostic> {
        let is_untaken = |course: &&str| !course.is_empty() && !self.taken_courses.contains_key(course);
        first_few(self.lectures_by(|row| Some(&*row.course).filter(is_untaken)), |(course, positions)| {
            let remedy = twin_of(course, self.taken_courses.keys().copied())
                .unwrap_or("its lectures make no student busy".into());
            self.origins.lectures.of(positions[0]).says(format!("nobody takes course {}", quoted(course)), remedy)
        })
    }

    /// The positions of the lectures in the calendar that have each `key`, in the order of the table.
    fn lectures_by<'r, K: Eq + Hash>(&'r self, key: impl Fn(&'r LectureRow) -> Option<K>) -> Vec<(K, Vec<usize>)> {
        let mut by_key: FxHashMap<K, Vec<usize>> = FxHashMap::default();
        for (position, row) in self.problem.tables.lectures.iter().enumerate() {
            if let Some(key) = key(row).filter(|_| self.is_in_calendar(row.date)) {
                by_key.entry(key).or_default().push(position);
            }
        }
        let mut all = Vec::from_iter(by_key);
        all.sort_unstable_by_key(|(_, positions)| positions[0]);
        all
    }

    pub(super) fn unknown_people(&self) -> Vec<Diagnostic> {
        let mut seen = FxHashSet::default();
        let unknown = self.people().filter(|(id, ..)| !self.is_person(id) && seen.insert(*id));
        first_few(unknown.collect(), |(id, origin, position)| {
            let (students, teachers) = (&self.problem.students, &self.problem.spec.teachers);
            let near_miss = twin_of(id, students.iter().map(|student| &*student.id))
                .or_else(|| did_you_mean(id, teachers.iter().map(|teacher| &*teacher.id)));
            let also = if teachers.is_empty() { "" } else { ", and is no teacher" };
            let message = format!("student {} is in no enrolment or roster{also}", quoted(id));
            origin.of(position).says(message, near_miss.unwrap_or("the row has no effect".into()))
        })
    }

    /// A roster may serve several weeks, so only an event that lacks one is taken for what was meant.
    pub(super) fn rosters_of_other_events(&self) -> Vec<Diagnostic> {
        let rosters = mentions(&self.origins.rosters, self.problem.tables.rosters.iter().map(|row| Some(&row.event)));
        let mut rostered = FxHashSet::default();
        let is_other = |(id, ..): &Mention| self.problem.event_named(id).is_none();
        let others: Vec<Mention> = rosters.filter(|&(id, ..)| rostered.insert(&**id)).filter(is_other).collect();
        let ids = self.problem.spec.events.iter().map(|event| &*event.id);
        let unrostered: Vec<&str> = ids.filter(|id| !rostered.contains(id)).take(MOST_COMPARED).collect();
        let mut near_misses =
            others.iter().take(MOST_COMPARED).map(|(id, ..)| did_you_mean(id, unrostered.iter().copied()));
        let mut others: Vec<_> = others.iter().map(|mention| (mention, near_misses.next().flatten())).collect();
        others.sort_by_key(|(_, near_miss)| near_miss.is_none());
        first_few(others, |(&(event, origin, position), near_miss)| {
            let message = format!("the problem has no event {}, so its rows are not used", quoted(event));
            let remedy = near_miss.unwrap_or("that is as it should be if it is another week's".into());
            origin.of(position).says(message, remedy)
        })
    }

    pub(super) fn teams_of_other_courses(&self) -> Vec<Diagnostic> {
        let tables = &self.problem.tables;
        let of_events = self.problem.spec.events.iter().flat_map(|event| &event.courses).map(|id| &**id);
        let courses: FxHashSet<&str> = self.taken_courses.keys().copied().chain(of_events).collect();
        let mut seen = FxHashSet::default();
        let teams = mentions(&self.origins.teams, tables.teams.iter().map(|row| Some(&row.course)));
        let untaken = teams.filter(|&(id, ..)| !courses.contains(&**id) && seen.insert(id));
        first_few(untaken.collect(), |(id, origin, position)| {
            let remedy = twin_of(id, courses.iter().copied()).unwrap_or("its teams are not used".into());
            origin.of(position).says(format!("nobody takes course {}", quoted(id)), remedy)
        })
    }
}

/// Numbered ids are all one slip apart, so only another spelling of the same id is worth suggesting.
fn twin_of<'a>(id: &str, candidates: impl Iterator<Item = &'a str>) -> Option<String> {
    let folded = fold(id);
    did_you_mean(id, candidates.filter(|candidate| fold(candidate) == folded))
}
