//! What the finder can find, and what choosing each does.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use super::{AgendaView, GroupView, ListItem, Request, StudentView};
use crate::model::{DayIndex, EventIndex, Id, Problem, RoomIndex, StudentIndex, TeacherIndex};
use crate::tui::keys::{Action, TABLE, Topic};
use crate::tui::view::{Filter, weeks};
use crate::tui::words;
use crate::tui::work::{Resource, ShownTimetable, Work};

/// One thing that can be found.
#[derive(Clone, Debug)]
pub enum Found {
    /// The row with this key, in the list below the finder.
    Row(String),
    Event(EventIndex),
    Course(Id),
    Resource(Resource),
    Student(StudentIndex),
    /// The section of an event that has this name.
    Group(EventIndex, Id),
    /// A real week, or with `None` the typical one.
    Day(Option<DayIndex>),
    Command(Action),
}

/// A thing with the words by which it is found.
#[derive(Clone, Debug)]
pub struct FinderItem {
    pub found: Found,
    pub name: String,
    pub detail: String,
    /// The name and the detail, as [`fold`] leaves them, with a line break after each name that it goes by.
    pub folded: String,
}

impl FinderItem {
    fn new(found: Found, name: &str, details: &[&str]) -> Self {
        let details = Vec::from_iter(details.iter().copied().filter(|detail| !detail.is_empty() && *detail != name));
        let folded = fold(&format!("{name}\n{}", details.join("\n")));
        Self { found, name: name.to_owned(), detail: details.join(" · "), folded }
    }

    /// Sort by this to put rows of the open list first, then whole names, then what has `query` as a word or begins so.
    pub fn distance(&self, query: &str) -> [bool; 4] {
        let places =
            || self.folded.match_indices(query).map(|(at, _)| (&self.folded[..at], &self.folded[at + query.len()..]));
        let (begins, ends) = (
            |text: &str| !text.ends_with(char::is_alphanumeric),
            |text: &str| !text.starts_with(char::is_alphanumeric),
        );
        let is_row = matches!(self.found, Found::Row(_));
        if query.is_empty() {
            return [!is_row; 4];
        }
        let is_name = self.folded.lines().any(|name| name == query);
        let is_word = places().any(|(before, after)| begins(before) && ends(after));
        [!is_row, !is_name, !is_word, !places().any(|(before, _)| begins(before))]
    }
}

impl Found {
    /// What kind of thing it is.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Row(_) => "here",
            Self::Event(_) => "event",
            Self::Course(_) => "course",
            Self::Resource(Resource::Room(_)) => "room",
            Self::Resource(Resource::Teacher(_)) => "teacher",
            Self::Student(_) => "student",
            Self::Group(..) => "group",
            Self::Day(_) => "calendar",
            Self::Command(_) => "command",
        }
    }

    /// Goes to it.
    pub fn request(&self, work: &Work) -> Request {
        let (shown, problem) = (&*work.shown, &*work.shown.problem);
        match self {
            Self::Row(key) => Request::ChooseItem(key.clone()),
            Self::Event(event) => Request::open(AgendaView::of_event(problem, *event)),
            Self::Course(id) => Request::Filter(Filter::Course(id.clone())),
            Self::Resource(resource) => Request::open(AgendaView::of_resource(problem, *resource)),
            Self::Student(student) => Request::open(StudentView::of(shown, *student, None)),
            Self::Group(event, name) => {
                let named = shown.timetable.sections_of(*event).iter().find(|own| own.name.as_ref() == Some(name));
                named.map_or(Request::Nothing, |section| Request::open(GroupView::of(section)))
            }
            Self::Day(day) => Request::ShowDay(*day),
            Self::Command(action) => Request::Command(*action),
        }
    }

    /// Narrows the panels to it, if they can be.
    pub fn filter(&self, problem: &Problem) -> Option<Request> {
        Some(Request::Filter(match self {
            Self::Event(event) => Filter::Event(problem.events[*event].spec.id.clone()),
            Self::Course(id) => Filter::Course(id.clone()),
            Self::Student(student) => Filter::Student(problem.students[*student].id.clone()),
            Self::Resource(Resource::Teacher(teacher)) => Filter::Teacher(problem.teachers[*teacher].spec.id.clone()),
            _ => return None,
        }))
    }
}

/// The rows of a list.
pub fn of_rows(rows: &[ListItem]) -> Vec<FinderItem> {
    rows.iter().map(|ListItem { key, detail }| FinderItem::new(Found::Row(key.clone()), key, &[detail])).collect()
}

/// Everything in the problem and the timetable, and the commands.
pub fn of_problem(shown: &ShownTimetable) -> Vec<FinderItem> {
    let (problem, calendar, mut items) = (&*shown.problem, shown.problem.calendar(), Vec::new());
    let mut add = |found, name: &str, details: &[&str]| items.push(FinderItem::new(found, name, details));
    let tags = Vec::from_iter(problem.events.iter().map(words::tag));
    for (index, event) in problem.event_indices().zip(&problem.events) {
        add(Found::Event(index), &event.spec.id, &[&tags[index], event.title()]);
    }
    for course in BTreeSet::from_iter(problem.spec.events.iter().flat_map(|event| &event.courses)) {
        add(Found::Course(course.clone()), course, &[]);
    }
    for (index, room) in RoomIndex::all(problem.rooms.len()).zip(&problem.spec.rooms) {
        add(Found::Resource(Resource::Room(index)), &room.id, &[room.site.as_deref().unwrap_or_default()]);
    }
    for (index, teacher) in TeacherIndex::all(problem.teachers.len()).zip(&problem.teachers) {
        add(Found::Resource(Resource::Teacher(index)), &teacher.spec.id, &[teacher.title()]);
    }
    for (index, student) in StudentIndex::all(problem.students.len()).zip(&problem.students) {
        add(Found::Student(index), &student.id, &[student.name.as_deref().unwrap_or_default()]);
    }
    for (section, name) in shown.timetable.sections().iter().filter_map(|own| Some((own, own.name.as_ref()?))) {
        let found = Found::Group(section.event, name.clone());
        add(found, &format!("{} {name}", tags[section.event]), &[problem.events[section.event].title()]);
    }
    if weeks::has_typical_week(problem) {
        add(Found::Day(None), "typical week", &[]);
    }
    for (day, date) in calendar.day_indices().zip(&calendar.days) {
        let week = if weeks::spans_weeks(calendar) { format!("week {}", calendar.week_of(day)) } else { String::new() };
        add(Found::Day(Some(day)), &date.to_string(), &[&date.strftime("%A %-d %B").to_string(), &week]);
    }
    let is_command = |action, topic| match action {
        Action::WeekBefore | Action::WeekAfter => true,
        _ => topic != Topic::Navigate && !matches!(action, Action::Confirm | Action::Find),
    };
    for binding in TABLE.iter().filter(|binding| is_command(binding.action, binding.topic)) {
        add(Found::Command(binding.action), binding.label, &[binding.help]);
    }
    items
}

/// `text` in lower case and without accents, so that a name is found from any keyboard.
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let unaccented = text.nfd().filter(|letter| !('\u{300}'..'\u{370}').contains(letter));
    let unstruck =
        |letter| "đłøı".chars().zip("dloi".chars()).find(|&(own, _)| own == letter).map_or(letter, |pair| pair.1);
    unaccented.flat_map(char::to_lowercase).map(unstruck).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accents_and_case_do_not_matter() {
        assert_eq!(fold("Đuro ČUPIĆ-Müller 山田"), "duro cupic-muller 山田");
    }
}
