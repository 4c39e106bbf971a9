//! The forms for news about people: a late student, a student's busy time, and a teacher's absence.

use super::field::FormField;
use super::form::{FieldError, Form};
use crate::files::AddedRows;
use crate::model::{DayPattern, Id, Problem, Referent, Window, did_you_mean};
use crate::tui::dialogs::{AfterSave, Request};
use crate::tui::view::weeks;
use crate::tui::words;
use crate::tui::work::{ChangeKind, Work, WorkChange};

const WHEN_HELP: &str = "Days, hours or both, once or every week: Fri, Tue 08:00-12:00, 2030-01-09";

/// A field's label, its help, the ids that it takes, and whether it takes several.
type TextField = (&'static str, &'static str, Option<Referent>, bool);

/// Enrols a student, who is new or known.
pub fn late_student() -> Form<[String; 4]> {
    let fields = [
        ("student", "Their id. It may be that of a known student, who then takes more.", None, false),
        ("name", "What they are called on screen and in exports.", None, false),
        (
            "courses",
            "The courses that they take, with a lecture group if there is one: Physics=1A, Logic",
            Some(Referent::Course),
            true,
        ),
        ("events", "The events with a roster of their own that they attend too.", Some(Referent::Event), true),
    ];
    form("A late student", fields, "", |[student, name, courses, events], work| {
        let (problem, mut added) = (work.problem(), AddedRows::clone(&work.added));
        if student.is_empty() {
            return Err(("student", "this needs the student's id".to_owned()));
        }
        for item in items(courses) {
            let (course, group) =
                item.split_once('=').map_or((item, ""), |(course, group)| (course.trim(), group.trim()));
            check_enrolment(problem, student, course, group).map_err(|message| ("courses", message))?;
            added.enrolments.push([student, course, group, name].map(str::to_owned));
        }
        for event in items(events) {
            check_roster(problem, student, event).map_err(|message| ("events", message))?;
            added.rosters.push([event, student].map(str::to_owned));
        }
        let (tables, joins) = (added.added_to(&work.file.problem().tables), |own: &Id| **own == *student);
        if !tables.students().any(joins) || added == *work.added {
            return Err(("courses", "name a course or an event that they take".to_owned()));
        }
        Ok(with_rows(work, format!("Added {}", if name.is_empty() { student } else { name }), added))
    })
}

/// Makes a student busy. `student` is the id to begin with.
pub fn busy_time(student: &str) -> Form<[String; 3]> {
    let fields = [
        ("student", "Their id.", Some(Referent::Student), false),
        ("when", WHEN_HELP, None, false),
        ("reason", "A word for lists of conflicts: job, rowing", None, false),
    ];
    form("A student's busy time", fields, student, |[id, when, reason], work| {
        let (problem, mut added) = (work.problem(), AddedRows::clone(&work.added));
        let student = problem.student_named(id).ok_or_else(|| ("student", unknown(problem, Referent::Student, id)))?;
        for window in windows(problem, when)? {
            let every_day = || weeks::weekdays(problem.calendar()).into_iter().map(DayPattern::Weekday).collect();
            let [start, end] = <[_; 2]>::from(window.span()).map(|clock| clock.to_string());
            for day in window.day.map_or_else(every_day, |day| vec![day]) {
                let row = [id, &day.to_string(), &start, &end, reason].map(str::to_owned);
                added.busy.extend(Some(row).filter(|row| !added.busy.contains(row)));
            }
        }
        Ok(with_rows(work, format!("{} is busy {when}", words::student(problem, student)), added))
    })
}

/// Makes the teacher with the id `teacher` unavailable.
pub fn absence(teacher: &Id) -> Form<[String; 1]> {
    let id = teacher.clone();
    form(&format!("When is {id} away?"), [("when", WHEN_HELP, None, false)], "", move |[when], work| {
        let (problem, mut spec) = (work.problem(), work.spec().clone());
        let teacher = problem.teacher_named(&id).ok_or_else(|| ("", unknown(problem, Referent::Teacher, &id)))?;
        spec.teachers[teacher].availability.unavailable.extend(windows(problem, when)?);
        Ok(WorkChange::new(ChangeKind::Edit, format!("{} is away {when}", problem.teachers[teacher].title()), spec))
    })
}

/// A form of plain texts, of which the first begins as `first`. `change` reads them together.
fn form<const N: usize>(
    title: &str,
    fields: [TextField; N],
    first: &str,
    change: impl Fn([&str; N], &Work) -> Result<WorkChange, FieldError> + 'static,
) -> Form<[String; N]> {
    let field = |(position, (label, help, refers_to, is_list)): (usize, TextField)| {
        let set = move |texts: &mut [String; N], text: &str| {
            texts[position] = text.trim().to_owned();
            Ok(())
        };
        FormField {
            refers_to,
            is_list,
            ..FormField::new(label, help, move |texts: &[String; N]| texts[position].clone(), set)
        }
    };
    let texts = std::array::from_fn(|position| if position == 0 { first.to_owned() } else { String::new() });
    Form::new(
        title.to_owned(),
        texts,
        fields.into_iter().enumerate().map(field).collect(),
        move |texts, work, and_save| {
            let change = change(texts.each_ref().map(String::as_str), work)?;
            Ok(Request::apply(Ok(change)).and_if(and_save, Request::Save(Vec::new(), AfterSave::Stay)))
        },
    )
}

fn with_rows(work: &Work, label: String, added: AddedRows) -> WorkChange {
    WorkChange { added: Some(added), ..WorkChange::new(ChangeKind::Edit, label, work.spec().clone()) }
}

fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(if text.contains(';') { ';' } else { ',' }).map(str::trim).filter(|item| !item.is_empty())
}

fn windows(problem: &Problem, text: &str) -> Result<Vec<Window>, FieldError> {
    let windows =
        items(text).map(str::parse).collect::<Result<Vec<Window>, _>>().map_err(|message| ("when", message))?;
    match windows.iter().find(|window| window.days(problem.calendar()).next().is_none()) {
        Some(window) => Err(("when", format!("the calendar has no day for `{window}`"))),
        None if windows.is_empty() => Err(("when", "this needs a day or hours, such as Tue 08:00-12:00".to_owned())),
        None => Ok(windows),
    }
}

fn check_enrolment(problem: &Problem, student: &str, course: &str, group: &str) -> Result<(), String> {
    let (tables, mut events) = (&problem.tables, problem.spec.events.iter());
    let rows = Vec::from_iter(tables.enrolments.iter().filter(|row| *row.course == *course));
    let lectures = tables.lectures.iter().filter(|row| *row.course == *course);
    let groups = std::collections::BTreeSet::from_iter(lectures.filter_map(|row| row.group.as_deref()));
    if rows.is_empty() && !events.any(|event| event.courses.iter().any(|own| **own == *course)) {
        Err(unknown(problem, Referent::Course, course))
    } else if rows.iter().any(|row| *row.student == *student) {
        Err(format!("{student} takes {course} already"))
    } else if !groups.is_empty()
        && !groups.contains(group)
        && !rows.iter().any(|row| row.group.as_deref().unwrap_or_default() == group)
    {
        let example = groups.first().unwrap_or(&group);
        Err(format!(
            "name their lecture group, as in {course}={example}; there are {}",
            crate::model::words::list(&groups)
        ))
    } else {
        Ok(())
    }
}

fn check_roster(problem: &Problem, student: &str, event: &str) -> Result<(), String> {
    let roster = Vec::from_iter(problem.tables.rosters.iter().filter(|row| *row.event == *event));
    match problem.event_named(event) {
        None => Err(unknown(problem, Referent::Event, event)),
        Some(event) if roster.is_empty() && !problem.events[event].students.is_empty() => {
            Err(format!("{} has no roster: enrol them in its course", problem.events[event].spec.id))
        }
        _ if roster.iter().any(|row| *row.student == *student) => Err(format!("{student} attends {event} already")),
        _ => Ok(()),
    }
}

fn unknown(problem: &Problem, kind: Referent, id: &str) -> String {
    let known = problem.spec.ids_of(kind, &problem.tables);
    let remedy = did_you_mean(id, known.iter().map(|own| &**own)).unwrap_or("pick one".to_owned());
    format!("there is no {} `{id}`; {remedy}", format!("{kind:?}").to_lowercase())
}
