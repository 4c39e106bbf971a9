//! What looks wrong in a problem, though it has a meaning.

mod preferences;
mod rules;
mod sources;
mod times;
mod twins;
mod typos;
mod unused;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ProblemFile;
use super::read_spec::SpecFields;
use super::table_loader::Origins;
use crate::files::Diagnostic;
use crate::files::table::{IdKind, Ids, Origin};
use crate::model::{BusyRow, Id, LectureRow, PreferenceRow, Problem};

/// Warnings of one kind beyond so many are only counted.
const MOST_OF_A_KIND: usize = 5;

impl ProblemFile {
    /// How many warnings say that something may have been dropped. "Optimal" and "impossible" are said with this count.
    pub fn omissions(&self) -> usize {
        self.warnings().iter().filter(|warning| warning.is_omission).count()
    }
}

/// Finds the warnings of a loaded problem, and places each where its cause was read.
pub struct WarningFinder<'a> {
    problem: &'a Problem,
    spec_fields: &'a SpecFields<'a>,
    origins: &'a Origins,
    free: &'a [BusyRow],
    ids: &'a Ids,
    taken_courses: FxHashMap<&'a str, TakenCourse<'a>>,
    /// The courses of the events and the lectures.
    named_courses: FxHashSet<&'a str>,
}

/// What the enrolments say of a course.
#[derive(Default)]
struct TakenCourse<'a> {
    groups: FxHashSet<&'a str>,
    rows: usize,
    /// The position of the first.
    first_row: usize,
}

impl<'a> WarningFinder<'a> {
    /// Prepares to look at `problem`, whose free times were the rows of `free`.
    pub fn new(
        problem: &'a Problem,
        spec_fields: &'a SpecFields<'a>,
        origins: &'a Origins,
        free: &'a [BusyRow],
        ids: &'a Ids,
    ) -> Self {
        let mut taken_courses: FxHashMap<&str, TakenCourse> = FxHashMap::default();
        for (first_row, row) in problem.tables.enrolments.iter().enumerate() {
            let course =
                taken_courses.entry(&row.course).or_insert_with(|| TakenCourse { first_row, ..TakenCourse::default() });
            course.groups.extend(row.group.as_deref());
            course.rows += 1;
        }
        let of_events = problem.spec.events.iter().flat_map(|event| &event.courses);
        let named_courses =
            problem.tables.lectures.iter().map(|row| &row.course).chain(of_events).map(|id| &**id).collect();
        Self { problem, spec_fields, origins, free, ids, taken_courses, named_courses }
    }

    /// Every warning, after those that came `from_reading` the tables.
    pub fn warnings(&self, from_reading: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let twins = [IdKind::Student, IdKind::Course, IdKind::Room, IdKind::Event].map(|kind| self.twins(kind));
        let others = [
            self.events_without_students(),
            self.odd_rules(),
            self.unmatched_sources(),
            self.rows_at_night(),
            self.groups_nobody_is_in(),
            self.courses_nobody_takes(),
            self.mistyped_courses(),
            self.rosters_of_other_events(),
            self.teams_of_other_courses(),
            self.unknown_people(),
            self.ineffective_preferences(),
            self.rows_off_the_grid(),
            self.rules_off_the_grid(),
        ];
        first_few_alike(from_reading).into_iter().chain(twins.into_iter().chain(others).flatten()).collect()
    }

    /// The rows of the busy table itself.
    fn busy(&self) -> &'a [BusyRow] {
        &self.problem.tables.busy[..self.origins.busy.len()]
    }

    fn preferences(&self) -> &'a [PreferenceRow] {
        self.problem.tables.preferences.as_deref().unwrap_or_default()
    }

    fn is_person(&self, id: &str) -> bool {
        self.problem.student_named(id).is_some() || self.problem.teacher_named(id).is_some()
    }

    /// Whether a lecture takes time from a student, a room or a teacher.
    fn binds_anyone(&self, row: &LectureRow) -> bool {
        self.taken_courses
            .get(&*row.course)
            .is_some_and(|course| row.group.as_deref().is_none_or(|own| course.groups.contains(own)))
            || row.room.as_ref().is_some_and(|room| self.problem.room_named(room).is_some())
            || row.teacher.as_ref().is_some_and(|teacher| self.problem.teacher_named(teacher).is_some())
    }

    /// Each mention of a person outside the enrolments and the rosters.
    fn people(&self) -> impl Iterator<Item = Mention<'a>> {
        let Origins { busy, free, teams, preferences, .. } = self.origins;
        (mentions(busy, self.busy().iter().map(|row| Some(&row.student))))
            .chain(mentions(free, self.free.iter().map(|row| Some(&row.student))))
            .chain(mentions(teams, self.problem.tables.teams.iter().map(|row| Some(&row.student))))
            .chain(mentions(preferences, self.preferences().iter().map(|row| Some(&row.person))))
    }
}

/// An id, and the table and row that have it.
type Mention<'a> = (&'a Id, &'a Origin, usize);

fn mentions<'a>(origin: &'a Origin, column: impl Iterator<Item = Option<&'a Id>>) -> impl Iterator<Item = Mention<'a>> {
    column.enumerate().filter_map(move |(position, id)| Some((id?, origin, position)))
}

/// The first few of the `warnings` that share a remedy, as those of the files of one pattern do.
fn first_few_alike(warnings: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let (mut kinds, mut positions) = (Vec::<Vec<Diagnostic>>::new(), FxHashMap::default());
    for warning in warnings {
        let position = *positions.entry(warning.remedy.clone()).or_insert(kinds.len());
        kinds.resize_with(kinds.len().max(position + 1), Vec::new);
        kinds[position].push(warning);
    }
    kinds.into_iter().flat_map(|kind| first_few(kind, |warning| warning)).collect()
}

fn first_few<T>(found: Vec<T>, describe: impl Fn(T) -> Diagnostic) -> Vec<Diagnostic> {
    let more = found.len().saturating_sub(MOST_OF_A_KIND);
    let mut warnings: Vec<Diagnostic> = found.into_iter().take(MOST_OF_A_KIND).map(describe).collect();
    if let Some(last) = warnings.last_mut().filter(|_| more > 0) {
        last.message += &format!(" (and {more} more like it)");
    }
    warnings
}
