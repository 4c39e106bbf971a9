//! One section's group: its meetings, teachers and students.

use ratatui::text::Line;

use super::{AgendaView, Dialog, ListItem, Reply, Request, StudentView, TeacherChoice};
use crate::model::{Section, StudentIndex, TeacherIndex};
use crate::rules::{self, SectionKey};
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::blocks::mark;
use crate::tui::paint::{Canvas, ListId, Role, Selection, shrink, text};
use crate::tui::words;
use crate::tui::work::{Resource, ShownTimetable, StudentMoves, Work, kept_with};

/// Someone in a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum GroupMember {
    Teacher(TeacherIndex),
    Student(StudentIndex),
}

/// A section's teachers, and then its students, those in conflict first.
#[derive(Debug)]
pub struct GroupView {
    section: SectionKey,
    members: Vec<GroupMember>,
    selection: Selection,
}

impl GroupView {
    /// The group of `section`.
    pub fn of(section: &Section) -> Self {
        Self { section: SectionKey::of(section), members: Vec::new(), selection: Selection::default() }
    }
}

/// When the group meets: the dates of a series, and its sections in the events that keep it.
fn meetings(shown: &ShownTimetable, section: &Section) -> Vec<String> {
    let problem = &*shown.problem;
    let dates = section.days.iter().map(|&day| problem.calendar().days[day].strftime("%-d\u{a0}%b").to_string());
    let dates = format!("{}: {}", words::count(section.days.len(), "meeting"), Vec::from_iter(dates).join(", "));
    let others = kept_with(shown, section).into_iter().filter(|other| other.event != section.event);
    let others =
        others.map(|other| format!("{} {}", words::tag(&problem.events[other.event]), words::place(problem, other)));
    let others = Some(Vec::from_iter(others).join("; ")).filter(|all| !all.is_empty());
    let others = others.map(|all| format!("The same group: {all}"));
    (section.days.len() > 1).then_some(dates).into_iter().chain(others).collect()
}

/// A member's name, whether they are pinned, facts about them, and their conflicts in `section`.
fn describe(shown: &ShownTimetable, section: &Section, member: GroupMember) -> (String, bool, String, String) {
    let problem = &*shown.problem;
    let choice = |id: &str| words::choice(rules::rank_of(problem, id, section));
    match member {
        GroupMember::Teacher(index) => {
            let (teacher, pinned) =
                (&problem.teachers[index], shown.pin_of(section).is_some_and(|pin| pin.teachers.contains(&index)));
            (
                teacher.title().to_owned(),
                pinned,
                words::dotted(["teacher".to_owned(), choice(&teacher.spec.id)]),
                String::new(),
            )
        }
        GroupMember::Student(student) => {
            let teams = problem.events[section.event].teams.iter().filter(|team| team.students.contains(&student));
            let facts = teams.map(|team| format!("team {}", team.id)).chain([choice(&problem.students[student].id)]);
            let conflicts = shown.conflicts_of(student).iter().filter(|conflict| conflict.involves(section));
            let conflicts = conflicts
                .map(|conflict| {
                    format!(
                        "{} {} ",
                        mark::CONFLICT,
                        words::conflict_of(problem, conflict, section).trim_start_matches("× ")
                    )
                })
                .collect();
            (
                words::student_in_full(problem, student),
                shown.is_pinned_in(student, section),
                words::dotted(facts),
                conflicts,
            )
        }
    }
}

impl Dialog for GroupView {
    fn draw(&self, canvas: &mut Canvas, work: &Work) {
        let (shown, problem, theme) = (&*work.shown, &*work.shown.problem, canvas.theme);
        let Some(section) = self.section.find(&shown.timetable) else {
            return canvas.message("Section", "The search has just moved this section elsewhere.");
        };
        let width = if shown.in_conflict(section).is_empty() { 76 } else { 100 }.min(canvas.dialog_limits().0);
        let mut heading = vec![words::section_facts(problem, section)];
        heading.extend(meetings(shown, section).iter().flat_map(|words| text::wrap(words, width)).take(6));
        let inside = canvas.dialog(&words::group(problem, section), width, heading.len() + 1 + self.members.len());
        let rest = canvas.lines(inside, heading.into_iter().map(|line| theme.span(Role::Faint, line)));
        let rows = Vec::from_iter(self.members.iter().map(|&member| describe(shown, section, member)));
        let (name_cells, fact_cells) =
            (text::widest(rows.iter().map(|row| &row.0)).min(30), text::widest(rows.iter().map(|row| &row.2)));
        canvas.list(ListId::Dialog, shrink(rest, 0, 1), &self.selection, true, |row| {
            let (name, pinned, facts, conflicts) = &rows[row];
            Line::from_iter([
                text::column(name, name_cells).into(),
                theme.span(Role::Accent, format!(" {} ", if *pinned { mark::PIN_WITH_PEOPLE } else { " " })),
                theme.span(Role::Faint, text::column(facts, fact_cells + usize::from(fact_cells > 0))),
                theme.span(Role::Bad, conflicts.as_str()),
            ])
        });
    }

    fn hints(&self) -> Vec<Hint> {
        use Action::*;
        let moves = match self.members.get(self.selection.selected) {
            Some(GroupMember::Teacher(_)) => "replace or swap",
            _ => "move them",
        };
        vec![
            Confirm.called("their week"),
            Move.called(moves),
            Pin.called("pin them"),
            Find.into(),
            Cancel.into(),
            Why.into(),
        ]
    }

    fn act(&mut self, action: Action, work: &Work) -> Option<Reply> {
        let (shown, section) = (&*work.shown, self.section.find(&work.shown.timetable)?);
        Some(Reply::Stay(match (action, self.members.get(self.selection.selected)) {
            (Action::Jump, _) => Request::ShowSection(section.clone()),
            (Action::Confirm | Action::Move, Some(&GroupMember::Student(student))) => {
                Request::open(StudentView::of(shown, student, Some(section.event)))
            }
            (Action::Why, Some(&GroupMember::Student(student))) => Request::Why(student),
            (Action::Pin, Some(&GroupMember::Student(student))) => Request::apply(
                work.require_current().and_then(|()| StudentMoves::new(shown, student, section).change()),
            ),
            (Action::Confirm, Some(&GroupMember::Teacher(teacher))) => {
                Request::open(AgendaView::of_resource(&shown.problem, Resource::Teacher(teacher)))
            }
            (Action::Move, Some(&GroupMember::Teacher(teacher))) => Request::open(TeacherChoice::of(section, teacher)),
            (Action::Pin, Some(&GroupMember::Teacher(teacher))) => Request::apply(work.teacher_pin(section, teacher)),
            _ => return None,
        }))
    }

    fn refresh(&mut self, work: &Work) {
        let (shown, selected) = (&*work.shown, self.members.get(self.selection.selected).copied());
        self.members.clear();
        if let Some(section) = self.section.find(&shown.timetable) {
            let mut students = section.students.clone();
            students.sort_by_key(|student| !shown.in_conflict(section).contains(student));
            self.members.extend(section.teachers.iter().copied().map(GroupMember::Teacher));
            self.members.extend(students.into_iter().map(GroupMember::Student));
        }
        self.selection.follow(self.members.len(), self.members.iter().position(|&member| Some(member) == selected));
    }

    fn selection(&mut self) -> Option<&mut Selection> {
        Some(&mut self.selection)
    }

    fn items(&self, work: &Work) -> Vec<ListItem> {
        let Some(section) = self.section.find(&work.shown.timetable) else { return Vec::new() };
        let described = self.members.iter().map(|&member| describe(&work.shown, section, member));
        described.map(|(key, _, detail, _)| ListItem { key, detail }).collect()
    }
}
