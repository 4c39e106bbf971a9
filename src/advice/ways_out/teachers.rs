//! Relaxations that give events more teaching: another teacher, a higher load, a freed half day.

use super::event::AMOUNTS;
use super::openings;
use super::relaxation::{Relaxation, RelaxationSteps};
use crate::advice::cause::distinct;
use crate::advice::resource::Resource;
use crate::advice::words;
use crate::model::{Clock, DayPattern, EventIndex, Id, Problem, Spec, TeacherIndex, TeacherSpec, Weekdays};

/// The most teachers whose load is raised, and the most half days that are freed, one at a time.
const MOST_OF_A_KIND: usize = 3;
const NOON: Clock = Clock::at(12, 0);

/// The relaxations of the teachers of `events`. None if they name no teachers.
pub fn of(problem: &Problem, events: &[EventIndex]) -> Vec<RelaxationSteps> {
    let teachers = distinct(events.iter().flat_map(|&event| problem.events[event].teachers.iter().copied()));
    if teachers.is_empty() {
        return Vec::new();
    }
    let longest = |&event: &EventIndex| {
        let event = &problem.events[event];
        event.spec.minutes * event.day_choices.iter().map(|days| days.len() as u32).max().unwrap_or(1)
    };
    let minutes = events.iter().map(longest).max().unwrap_or(0);
    let has_maximum = |teacher: &TeacherIndex| {
        let spec = &problem.teachers[*teacher].spec;
        spec.max_sections.or(spec.max_minutes).is_some()
    };
    let limited = Vec::from_iter(teachers.iter().copied().filter(has_maximum));
    let each = limited.iter().take(MOST_OF_A_KIND).map(std::slice::from_ref);
    let all = Some(&limited[..]).filter(|all| all.len() > 1);
    let mut found = vec![AMOUNTS[..6].iter().map(|&many| more_teachers(problem, events, many)).collect()];
    found.extend(each.chain(all).map(|who| AMOUNTS.map(|more| higher_load(problem, who, more, minutes)).into()));
    found.extend(freed_half_days(problem, events, &teachers).into_iter().map(|step| vec![step]));
    found
}

/// So `many` new teachers, who are always available and have no maximum.
fn more_teachers(problem: &Problem, events: &[EventIndex], many: u32) -> Relaxation {
    let is_new = |id: &Id| problem.teacher_named(id).is_none() && problem.student_named(id).is_none();
    let ids = Vec::from_iter((1..).map(|number| Id::from(format!("new-{number}"))).filter(is_new).take(many as usize));
    let (titles, events) = (words::events(problem, events.iter().copied()), events.to_vec());
    let text = format!("Find {} for {titles}", words::count(many, "more teacher"));
    Relaxation::new(text, 8 * many, move |spec| {
        spec.teachers.extend(ids.iter().map(|id| TeacherSpec { id: id.clone(), ..TeacherSpec::default() }));
        events.iter().for_each(|&event| spec.events[event].teachers.extend(ids.iter().cloned()));
    })
}

/// So many `more` sections of so many `minutes` for each of `teachers`.
fn higher_load(problem: &Problem, teachers: &[TeacherIndex], more: u32, minutes: u32) -> Relaxation {
    let raised = move |spec: &TeacherSpec| {
        (
            spec.max_sections.map(|most| most + more),
            spec.max_minutes.map(|most| most.saturating_add(more.saturating_mul(minutes))),
        )
    };
    let (names, sections) =
        (words::list(teachers.iter().map(|&it| problem.teachers[it].title())), words::count(more, "more section"));
    let text = match *teachers {
        [teacher] => {
            let (most_sections, most_minutes) = raised(&problem.teachers[teacher].spec);
            let keys = [("max_sections", most_sections), ("max_minutes", most_minutes)].into_iter();
            let keys = keys.filter_map(|(key, value)| Some(format!("{key} = {}", value?)));
            format!("Let {names} teach {sections} ({})", words::list(keys))
        }
        _ => format!("Let {names} each teach {sections}"),
    };
    let teachers = teachers.to_vec();
    Relaxation::new(text, 2 * more * teachers.len() as u32, move |spec| {
        for &teacher in &teachers {
            let teacher = &mut spec.teachers[teacher];
            (teacher.max_sections, teacher.max_minutes) = raised(teacher);
        }
    })
}

/// The mornings and afternoons of a weekday that would give `events` most of a teacher's time. Lectures stay.
fn freed_half_days(problem: &Problem, events: &[EventIndex], teachers: &[TeacherIndex]) -> Vec<Relaxation> {
    let calendar = problem.calendar();
    let halves = [
        ("afternoon", (NOON.max(calendar.opens), calendar.closes)),
        ("morning", (calendar.opens, NOON.min(calendar.closes))),
    ];
    let weekdays = Weekdays::from_iter(calendar.days.iter().map(|date| date.weekday()));
    let mut found = Vec::new();
    for &teacher in teachers {
        let available = problem.teachers[teacher].spec.availability.quanta(calendar);
        for (weekday, (half, hours)) in weekdays.iter().flat_map(|weekday| halves.map(|half| (weekday, half))) {
            let (days, quanta) =
                (Vec::from_iter(calendar.days_named(DayPattern::Weekday(weekday))), calendar.covered(hours.0, hours.1));
            let wanted = events.iter().map(|&event| problem.events[event].open.count_all(&days, quanta.clone())).max();
            let closed = (days.len() * quanta.len()) as u32 - available.count_all(&days, quanta.clone());
            if let gain @ 1.. = closed.min(wanted.unwrap_or(0)) {
                let dates = Vec::from_iter(days.iter().map(|&day| calendar.days[day]));
                let (name, every) = (problem.teachers[teacher].title(), if dates.len() > 1 { "every" } else { "on" });
                let text = format!("Free {name} {every} {} {half}", DayPattern::Weekday(weekday));
                let edit = move |spec: &mut Spec| openings::open(spec, Resource::Teacher(teacher), &dates, hours);
                found.push((std::cmp::Reverse(gain), Relaxation::new(text, 4, edit)));
            }
        }
    }
    found.sort_by_key(|(gain, _)| *gain);
    found.into_iter().take(MOST_OF_A_KIND).map(|(_, step)| step).collect()
}
