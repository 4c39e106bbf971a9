//! The forms of the problem file. Their fields follow from the declarations of its keys.

use super::field::FormField;
use super::form::{FieldError, Form};
use crate::model::{Referent, Spec, SpecKey, SpecList, SpecPart, did_you_mean};
use crate::tui::dialogs::{AfterSave, Request};
use crate::tui::work::{ChangeKind, Work, WorkChange};

/// Opens the form of a part of the shown timetable's problem, which may be older than the rules.
pub fn edit(work: &Work, part: SpecPart) -> Request {
    let (spec, title) = (work.spec(), work.shown.problem.spec.title_of(part));
    match spec.parts().into_iter().find(|&own| spec.title_of(own) == title) {
        Some(part) => Request::open(entry(work, part)),
        None => Request::Tell(Err(format!("There is no {title} any more"))),
    }
}

/// The form of `part`. An id stays as it is, since other entries and the tables name it.
pub fn entry(work: &Work, part: SpecPart) -> Form<Spec> {
    let keys = part.keys().iter().filter(|key| key.name != "id");
    form(format!("Edit {}", work.spec().title_of(part)), "Edited", work.spec().clone(), part, keys)
}

/// The form of a new entry of `list`.
pub fn new_entry(work: &Work, list: SpecList) -> Form<Spec> {
    let mut spec = work.spec().clone();
    let part = spec.add_entry(list);
    let first_day = spec.calendar.days[0].to_string();
    let usual = match list {
        SpecList::Events => ("minutes", "120"),
        SpecList::Rooms => ("workplaces", "20"),
        SpecList::Assets => ("quantity", "1"),
        SpecList::Travel => ("minutes", "15"),
        SpecList::Pins => ("date", &*first_day),
        SpecList::Teachers | SpecList::Limits => ("", ""),
    };
    spec.set_text(part, usual.0, usual.1).ok();
    form(format!("New {}", list.noun()), "Added", spec, part, list.keys().iter())
}

fn form(
    title: String,
    verb: &'static str,
    spec: Spec,
    part: SpecPart,
    keys: impl Iterator<Item = &'static SpecKey>,
) -> Form<Spec> {
    let field = |key: &'static SpecKey| FormField {
        placeholder: key.placeholder(),
        choices: key.choices().to_vec(),
        refers_to: key.refers_to,
        is_list: key.is_list,
        ..FormField::new(
            key.name,
            &key.help,
            move |spec: &Spec| spec.text_of(part, key.name),
            move |spec, text| spec.set_text(part, key.name, text),
        )
    };
    Form::new(title, spec, keys.map(field).collect(), move |spec, work, and_save| {
        check(spec, part, work)?;
        let change = WorkChange::new(ChangeKind::Edit, format!("{verb} {}", spec.title_of(part)), spec.clone());
        Ok(Request::apply(Ok(change)).and_if(and_save, Request::Save(Vec::new(), AfterSave::Stay)))
    })
}

/// Refuses what the file reader would, and a new course that nobody takes.
fn check(spec: &Spec, part: SpecPart, work: &Work) -> Result<(), FieldError> {
    let tables = &work.problem().tables;
    if let SpecPart::Entry(SpecList::Events, position) = part {
        let known = work.spec().events.get(position).map_or(&[][..], |event| &event.courses);
        let mut new = spec.events[position].courses.iter().filter(|course| !known.contains(course));
        if let Some(course) = new.find(|&course| tables.enrolments.iter().all(|row| row.course != *course)) {
            let courses = spec.ids_of(Referent::Course, tables);
            let remedy = did_you_mean(course, courses.iter().map(|id| &**id)).unwrap_or("pick a course".to_owned());
            return Err(("course", format!("nobody takes `{course}`; {remedy}")));
        }
    }
    match spec.faults(tables).first() {
        Some(fault) if fault.part == part => Err((fault.key, fault.to_string())),
        Some(fault) => Err(("", format!("{}: {fault}", spec.title_of(fault.part)))),
        None => Ok(()),
    }
}
