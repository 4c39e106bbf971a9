//! Warnings about rows that have no effect, since they name what nothing else does.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Mention, Review, first_few, mentions};
use crate::files::Diagnostic;
use crate::files::error::quoted;
use crate::model::{did_you_mean, fold};

/// Near misses are looked for among so many ids on either side.
const MOST_COMPARED: usize = 300;

impl Review<'_> {
    pub(super) fn lectures_nobody_takes(&self) -> Vec<Diagnostic> {
        let Some(origin) = &self.origins.lectures else { return Vec::new() };
        let mut groups: FxHashMap<&str, FxHashSet<&str>> = FxHashMap::default();
        for row in &self.problem.tables.enrolments {
            groups.entry(&row.course).or_default().extend(row.group.as_deref());
        }
        let mut seen = FxHashSet::default();
        let untaken = self.problem.tables.lectures.iter().enumerate().filter(|(_, row)| {
            let group = groups.get(&*row.course).map(|known| row.group.as_deref().filter(|g| !known.contains(g)));
            group != Some(None)
                && !row.course.is_empty()
                && self.is_in_calendar(row.date)
                && seen.insert((&row.course, group))
        });
        first_few(untaken.collect(), |(position, row)| {
            let course = quoted(&row.course);
            let (what, near_miss) = match groups.get(&*row.course).zip(row.group.as_ref()) {
                Some((known, group)) => {
                    (format!("group {} of course {course}", quoted(group)), twin_of(group, known.iter().copied()))
                }
                None => (format!("course {course}"), twin_of(&row.course, groups.keys().copied())),
            };
            let remedy = near_miss.unwrap_or("its lectures make no student busy".into());
            origin.of(position).says(format!("nobody takes {what}"), remedy)
        })
    }

    pub(super) fn strangers(&self) -> Vec<Diagnostic> {
        let (tables, origins) = (&self.problem.tables, self.origins);
        let busy = mentions(&origins.busy, tables.busy.iter().map(|row| Some(&row.student)));
        let teams = mentions(&origins.teams, tables.teams.iter().map(|row| Some(&row.student)));
        let mut seen = FxHashSet::default();
        let unknown = busy.chain(teams).filter(|(id, ..)| self.problem.student_named(id).is_none() && seen.insert(*id));
        first_few(unknown.collect(), |(id, origin, position)| {
            let near_miss = twin_of(id, self.problem.students.iter().map(|student| &*student.id));
            let message = format!("student {} is in no enrolment or roster", quoted(id));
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
        let (tables, events) = (&self.problem.tables, &self.problem.spec.events);
        if tables.teams.is_empty() {
            return Vec::new();
        }
        let enrolled = tables.enrolments.iter().map(|row| &row.course);
        let courses: FxHashSet<&str> =
            enrolled.chain(events.iter().flat_map(|event| &event.courses)).map(|id| &**id).collect();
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
