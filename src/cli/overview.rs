//! `labweave check` without a timetable: what was read, and whether it can be solved at all.

use rustc_hash::FxHashSet;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::causes::{self, CauseJson};
use super::outcome::{Outcome, Status};
use super::output::{Page, print_json};
use super::room_load::{RoomLoad, room_loads};
use super::sources::{self, SourceJson};
use crate::files::ProblemFile;
use crate::model::Problem;
use crate::model::words::{count, duration, list, number};
use crate::{advice, rules};

/// The keys of `check --json` without a timetable.
#[derive(Serialize)]
struct Overview<'a> {
    name: &'a str,
    days: usize,
    /// Those who have an event.
    students: usize,
    events: usize,
    seats: usize,
    rooms: Vec<RoomLoad<'a>>,
    sources: Vec<SourceJson>,
    /// Why nobody is being timetabled, at all or for some events.
    #[serde(skip_serializing_if = "Option::is_none")]
    nobody: Option<String>,
    warnings: Vec<String>,
    /// How many of the warnings say that something may have been dropped.
    omissions: usize,
    impossible: bool,
    causes: Vec<CauseJson<'a>>,
}

/// Prints the overview. A problem that is proven impossible counts as invalid.
pub fn print(file: &ProblemFile, json: bool) -> Outcome {
    let problem = file.problem();
    let impossibilities = advice::impossibilities(problem);
    let overview = Overview {
        name: &problem.spec.name,
        days: problem.calendar().days.len(),
        students: problem.students.iter().filter(|student| !student.events.is_empty()).count(),
        events: problem.events.len(),
        seats: problem.seats(),
        rooms: room_loads(problem),
        warnings: file.warnings().iter().map(ToString::to_string).collect(),
        omissions: file.omissions(),
        sources: sources::to_json(file.accounts()),
        nobody: rules::why_nobody_is_timetabled(problem).or_else(|| events_of_nobody(problem)),
        impossible: !impossibilities.is_empty(),
        causes: causes::to_json(problem, &impossibilities),
    };
    if json {
        print_json(&overview)?;
    } else {
        let mut page = Page::default();
        add_counts(&mut page, problem, &overview);
        add_term(&mut page, problem);
        sources::add(&mut page, file.accounts());
        add_rooms(&mut page, &overview.rooms);
        let heading = format!("No valid timetable exists{}:", rules::proviso(overview.omissions));
        causes::add(&mut page, &heading, &impossibilities);
        add_ending(&mut page, &overview);
        page.print()?;
    }
    Ok(Status::of(!overview.impossible))
}

/// Why some events have no students, where others have.
fn events_of_nobody(problem: &Problem) -> Option<String> {
    let (ids, reasons): (Vec<_>, Vec<_>) =
        problem.events.iter().filter_map(|event| Some((&event.spec.id, rules::why_no_students(event)?))).unzip();
    (!ids.is_empty()).then(|| format!("Nobody is being timetabled for {}: {}", list(ids), list(reasons)))
}

fn add_counts(page: &mut Page, problem: &Problem, overview: &Overview) {
    let (calendar, spec) = (problem.calendar(), &problem.spec);
    page.line(if spec.name.is_empty() { "The problem" } else { &spec.name });
    if let (Some(first), Some(last)) = (calendar.days.first(), calendar.days.last()) {
        let hours = format!("{}-{} in quanta of {} min", calendar.opens, calendar.closes, calendar.quantum_minutes);
        page.figure("Calendar", format_args!("{} from {first} to {last}, {hours}", count(overview.days, "day")));
    }
    let named = number(problem.students.len());
    page.figure("Students", format_args!("{} with an event, of {named} in the tables", number(overview.students)));
    page.figure("Events", format_args!("{}, with {}", number(overview.events), count(overview.seats, "seat")));
    page.figure("Rooms", number(problem.rooms.len()));
    page.figure("Busy times", format_args!("{} on these days, lectures included", number(problem.commitments.len())));
    // A team that attends several events counts once.
    let teams = problem.events.iter().flat_map(|event| event.teams.iter().map(|team| (&event.spec.courses, &team.id)));
    let teams = FxHashSet::from_iter(teams).len();
    for (label, many) in [("Assets", spec.assets.len()), ("Teams", teams), ("Pins", spec.pins.len())] {
        if many > 0 {
            page.figure(label, number(many));
        }
    }
}

/// Series, teachers and preferences, where the problem has them.
fn add_term(page: &mut Page, problem: &Problem) {
    let series: Vec<_> = problem.events.iter().filter(|event| event.is_series()).collect();
    let meetings = series.iter().flat_map(|event| event.day_choices.iter().map(|days| days.len()));
    if let Some((fewest, most)) = meetings.clone().min().zip(meetings.max()) {
        let range = if fewest < most { format!("{fewest} to ") } else { String::new() };
        page.figure(
            "Series",
            format_args!("{}, of {range}{} a section", count(series.len(), "event"), count(most, "meeting")),
        );
    }
    if !problem.teachers.is_empty() {
        let staffed = count(problem.events.iter().filter(|event| !event.teachers.is_empty()).count(), "event");
        let unlisted = problem.teachers.iter().filter(|teacher| teacher.events.is_empty()).count();
        let unlisted = if unlisted > 0 { format!("; {} in no event's list", number(unlisted)) } else { String::new() };
        page.figure("Teachers", format_args!("{}, for {staffed}{unlisted}", number(problem.teachers.len())));
    }
    if let Some(rows) = &problem.tables.preferences {
        let people: FxHashSet<&str> = rows.iter().map(|row| &*row.person).collect();
        let students = count(people.iter().filter(|id| problem.student_named(id).is_some()).count(), "student");
        let teachers = count(people.iter().filter(|id| problem.teacher_named(id).is_some()).count(), "teacher");
        page.figure("Wishes", format_args!("{}, from {students} and {teachers}", count(rows.len(), "preference")));
    }
    let kept = problem.kept_groups.iter().map(Vec::len).sum();
    let waiting = problem.events.iter().filter(|event| event.spec.waitlist).count();
    for (label, many, noun) in [
        ("Kept groups", kept, "event"),
        ("Waitlists", waiting, "event"),
        ("Limits", problem.limits.len(), "rule"),
        ("Travel", problem.sites.len(), "site"),
    ] {
        if many > 0 {
            page.figure(label, count(many, noun));
        }
    }
}

fn add_ending(page: &mut Page, overview: &Overview) {
    page.gap();
    overview.nobody.iter().for_each(|notice| page.line(format_args!("{notice}.")));
    if !overview.impossible {
        page.line(format_args!("No fault found, and {}.", count(overview.warnings.len(), "warning")));
    }
}

fn add_rooms(page: &mut Page, rooms: &[RoomLoad]) {
    let width = rooms.iter().map(|room| room.id.width()).fold("Room".len(), usize::max);
    let mut row = |[id, workplaces, open, least, shared]: [&str; 5]| {
        let padding = " ".repeat(width - id.width());
        page.line(format_args!("  {id}{padding}  {workplaces:>10}  {open:>14}  {least:>12}  {shared:>13}"));
    };
    row([""; 5]);
    row(["Room", "Workplaces", "Free time", "Must be full", "Shared evenly"]);
    for room in rooms {
        let share =
            |minutes: u64| (100 * minutes).checked_div(room.open_minutes).map_or("-".into(), |n| format!("{n}%"));
        let (least, shared) = (share(room.least_minutes), share(room.shared_minutes));
        row([room.id, &number(room.workplaces), &duration(room.open_minutes), &least, &shared]);
    }
    page.line("  \"Must be full\" counts pins and the events that have no other room.");
    page.line("  \"Shared evenly\" spreads each event's sections equally over its rooms.");
}
