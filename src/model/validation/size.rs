//! Refuses a problem that is past a limit, before building it would spend the memory.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Fault;
use crate::model::words::number;
use crate::model::{DayPattern, EventSpec, Spec, SpecPart, Tables, limits};

const SPLIT: &str = "split the problem, for instance by faculty or by week";
const COARSEN: &str = "use fewer days, shorter hours or a larger `quantum_minutes`";

/// The lists of the spec that are too long.
pub fn of_lists(spec: &Spec) -> Vec<Fault> {
    let least_sections = spec.events.iter().map(|event| event.min_sections.min(limits::NUMBER) as usize).sum();
    let days = spec.calendar.days.len();
    let choices =
        |event: &EventSpec| event.weeks.len() * if event.weekdays.is_empty() { 7 } else { event.weekdays.len() };
    let choice_days = spec.events.iter().map(choices).sum::<usize>().saturating_mul(days.min(limits::DAYS));
    let faults = [
        over(SpecPart::Calendar, days_key(spec), "days", days, limits::DAYS, SPLIT),
        over(SpecPart::Whole, "teachers", "teachers", spec.teachers.len(), limits::TEACHERS, SPLIT),
        over(SpecPart::Whole, "travel", "travel times", spec.travel.len(), limits::TRAVEL, SPLIT),
        over(SpecPart::Whole, "limits", "[[limits]]", spec.limits.len(), limits::STUDENT_LIMITS, SPLIT),
        over(
            SpecPart::Whole,
            "events",
            "choices of weeks and weekdays times days",
            choice_days,
            limits::CHOICE_DAYS,
            SPLIT,
        ),
        over(SpecPart::Whole, "rooms", "rooms", spec.rooms.len(), limits::ROOMS, SPLIT),
        over(SpecPart::Whole, "assets", "assets", spec.assets.len(), limits::ASSETS, SPLIT),
        over(SpecPart::Whole, "events", "events", spec.events.len(), limits::EVENTS, SPLIT),
        over(SpecPart::Whole, "pins", "pins", spec.pins.len(), limits::SECTIONS, SPLIT),
        over(SpecPart::Whole, "events", "sections by its `min_sections`", least_sections, limits::SECTIONS, SPLIT),
    ];
    faults.into_iter().flatten().collect()
}

/// The sizes that are too large once the spec is joined with its tables. The calendar must be sound.
pub fn of_products(spec: &Spec, tables: &Tables) -> Vec<Fault> {
    let (days, per_day) = (spec.calendar.days.len(), spec.calendar.quanta_per_day() as usize);
    let (quanta, bits) = (days * per_day, days * per_day.next_multiple_of(64));
    let resources = spec.rooms.len() + spec.assets.len() + spec.teachers.len() + spec.events.len();
    let students = count_students(tables, limits::STUDENTS.min(limits::STUDENT_QUANTA / bits));
    let counts = |size_of: &GroupSize| (seats(spec, tables, size_of), commitments(spec, tables, size_of));
    // Most problems would be within the limits even if every group had everyone, which saves counting the groups.
    let ((mut seats, mut attendances), mut commitments) = counts(&|_, _| tables.enrolments.len());
    if seats > limits::SEATS || attendances > limits::ATTENDANCES || commitments > limits::COMMITMENTS {
        let sizes = group_sizes(tables);
        ((seats, attendances), commitments) =
            counts(&|course, group| sizes.get(&(course, group)).copied().unwrap_or(0));
    }
    let time = |what, count, limit| over(SpecPart::Calendar, days_key(spec), what, count, limit, COARSEN);
    let people = |what, count, limit| over(SpecPart::Whole, "tables", what, count, limit, SPLIT);
    let faults = [
        time("quanta", quanta, limits::QUANTA),
        time("quanta of rooms, assets, teachers and events", resources.saturating_mul(quanta), limits::RESOURCE_QUANTA),
        time("quanta of students", students.saturating_mul(bits), limits::STUDENT_QUANTA),
        people("students", students, limits::STUDENTS),
        people("seats", seats, limits::SEATS),
        people("meetings of students", attendances, limits::ATTENDANCES).filter(|_| attendances > seats),
        people("lectures and busy times of students", commitments, limits::COMMITMENTS),
    ];
    faults.into_iter().flatten().collect()
}

/// The key that says how many days there are.
fn days_key(spec: &Spec) -> &'static str {
    if spec.calendar.stated.to.is_some() { "to" } else { "days" }
}

fn over(part: SpecPart, key: &'static str, what: &str, count: usize, limit: usize, remedy: &str) -> Option<Fault> {
    let message = || format!("the problem has {} {what}, and the limit is {}", number(count), number(limit));
    (count > limit).then(|| Fault::new(part, key, message(), remedy))
}

/// The number of students, or any larger number up to `harmless`, which saves telling them apart.
fn count_students(tables: &Tables, harmless: usize) -> usize {
    let rows = tables.enrolments.len() + tables.rosters.len();
    if rows <= harmless { rows } else { tables.students().collect::<FxHashSet<_>>().len() }
}

/// The enrolments of a course and group. No group stands for the whole course.
type GroupSize<'a> = dyn Fn(&str, Option<&str>) -> usize + 'a;

fn group_sizes(tables: &Tables) -> FxHashMap<(&str, Option<&str>), usize> {
    let mut sizes: FxHashMap<_, usize> = FxHashMap::default();
    for row in &tables.enrolments {
        *sizes.entry((&*row.course, row.group.as_deref())).or_default() += 1;
    }
    for ((course, _), size) in sizes.clone().into_iter().filter(|((_, group), _)| group.is_some()) {
        *sizes.entry((course, None)).or_default() += size;
    }
    sizes
}

/// The (student, event) pairs, and the most (student, meeting) pairs that they can make.
fn seats(spec: &Spec, tables: &Tables, size_of: &GroupSize) -> (usize, usize) {
    let mut rostered: FxHashMap<&str, usize> = FxHashMap::default();
    for row in &tables.rosters {
        *rostered.entry(&row.event).or_default() += 1;
    }
    let enrolled = |event: &EventSpec| event.courses.iter().map(|course| size_of(course, None)).sum();
    let meetings = |event: &EventSpec| match event.weeks.is_empty() {
        true => 1,
        false => spec.calendar.day_choices(event).iter().map(|days| days.len()).max().unwrap_or(0),
    };
    spec.events.iter().fold((0, 0), |(seats, attendances), event| {
        let students = rostered.get(&*event.id).copied().unwrap_or_else(|| enrolled(event));
        (seats + students, attendances + students * meetings(event))
    })
}

fn commitments(spec: &Spec, tables: &Tables, size_of: &GroupSize) -> usize {
    let mut days_of: FxHashMap<DayPattern, usize> = FxHashMap::default();
    for &date in &spec.calendar.days {
        *days_of.entry(DayPattern::Date(date)).or_default() += 1;
        *days_of.entry(DayPattern::Weekday(date.weekday())).or_default() += 1;
    }
    // A commitment's own record takes as much memory as about ten students' references to it.
    let weight = |students: usize| students + 10;
    let lectures = (tables.lectures.iter())
        .filter_map(|row| Some(days_of.get(&row.date)? * weight(size_of(&row.course, row.group.as_deref()))));
    lectures.chain(tables.busy.iter().filter_map(|row| Some(days_of.get(&row.date)? * weight(1)))).sum()
}
