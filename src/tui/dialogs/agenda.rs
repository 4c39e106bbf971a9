//! The week of a room, teacher or event, with its sections and, for an event, its waiting list.

use ratatui::text::Line;

use super::week::{DayStrips, WeekScroll};
use super::{Dialog, GroupView, ListItem, Reply, Request, StudentView, TeacherChoice, forms};
use crate::model::{EventIndex, Id, Problem, Section, SpecList, SpecPart, StudentIndex};
use crate::rules;
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::blocks::{self, mark};
use crate::tui::paint::{Canvas, ListId, Role, Selection, shrink, text};
use crate::tui::view::Filter;
use crate::tui::words;
use crate::tui::work::{Resource, ShownTimetable, Work};

/// Whose week it is.
#[derive(Clone, Copy, Debug)]
enum AgendaOwner {
    Resource(Resource),
    Event(EventIndex),
}

/// A row of the list.
#[derive(Debug, PartialEq)]
enum AgendaRow {
    Section(Section),
    Waiting(StudentIndex),
}

/// The dialog. It knows its owner by id, so it follows them through edits.
#[derive(Debug)]
pub struct AgendaView {
    list: SpecList,
    id: Id,
    rows: Vec<AgendaRow>,
    selection: Selection,
    scroll: WeekScroll,
}

impl AgendaView {
    /// The week of `event`.
    pub fn of_event(problem: &Problem, event: EventIndex) -> Self {
        Self::of(SpecList::Events, &problem.events[event].spec.id)
    }

    /// The week of a room or teacher.
    pub fn of_resource(problem: &Problem, resource: Resource) -> Self {
        match resource {
            Resource::Room(room) => Self::of(SpecList::Rooms, &problem.rooms[room].spec.id),
            Resource::Teacher(teacher) => Self::of(SpecList::Teachers, &problem.teachers[teacher].spec.id),
        }
    }

    fn of(list: SpecList, id: &Id) -> Self {
        Self { list, id: id.clone(), rows: Vec::new(), selection: Selection::default(), scroll: WeekScroll::default() }
    }

    fn owner(&self, problem: &Problem) -> Option<AgendaOwner> {
        match self.list {
            SpecList::Rooms => problem.room_named(&self.id).map(Resource::Room).map(AgendaOwner::Resource),
            SpecList::Teachers => problem.teacher_named(&self.id).map(Resource::Teacher).map(AgendaOwner::Resource),
            _ => problem.event_named(&self.id).map(AgendaOwner::Event),
        }
    }

    fn selected_section(&self) -> Option<&Section> {
        if let Some(AgendaRow::Section(section)) = self.rows.get(self.selection.selected) {
            Some(section)
        } else {
            None
        }
    }

    /// The title, and a line of facts.
    fn heading(&self, shown: &ShownTimetable, owner: AgendaOwner) -> (String, String) {
        let problem = &*shown.problem;
        let waiting = self.rows.iter().filter(|row| matches!(row, AgendaRow::Waiting(_))).count();
        let sections = words::count(self.rows.len() - waiting, "section");
        match owner {
            AgendaOwner::Resource(Resource::Teacher(teacher)) => {
                let load = format!("Teaches {}", words::load(problem, teacher, shown.loads[teacher]));
                (problem.teachers[teacher].title().to_owned(), load)
            }
            AgendaOwner::Resource(Resource::Room(room)) => {
                let spec = &problem.rooms[room].spec;
                let site = spec.site.as_deref().unwrap_or_default().to_owned();
                (
                    format!("Room {}", spec.id),
                    words::dotted([words::count(spec.workplaces, "workplace"), site, sections]),
                )
            }
            AgendaOwner::Event(event) => {
                let event = &problem.events[event];
                let waiting = if waiting > 0 { format!("{waiting} waiting") } else { String::new() };
                let students = words::count(event.students.len(), "student");
                (event.title().to_owned(), words::dotted([event.spec.id.to_string(), students, sections, waiting]))
            }
        }
    }

    fn item(&self, shown: &ShownTimetable, row: &AgendaRow) -> ListItem {
        let problem = &*shown.problem;
        match row {
            AgendaRow::Waiting(student) => {
                ListItem { key: words::student_in_full(problem, *student), detail: "waits for a seat".to_owned() }
            }
            AgendaRow::Section(section) => {
                let name = section.name.as_deref().unwrap_or_default();
                let key = format!(
                    "{} {name} {}",
                    words::tag(&problem.events[section.event]),
                    words::section_facts(problem, section)
                );
                let rank = rules::rank_of(problem, &self.id, section).filter(|_| self.list == SpecList::Teachers);
                ListItem { key: key.replacen("  ", " ", 1), detail: words::choice(rank) }
            }
        }
    }
}

impl Dialog for AgendaView {
    fn draw(&self, canvas: &mut Canvas, work: &Work) {
        let (shown, problem, theme) = (&*work.shown, &*work.shown.problem, canvas.theme);
        let Some(owner) = self.owner(problem) else {
            return canvas.message(&self.id, "It is no longer in the problem.");
        };
        let (title, facts) = self.heading(shown, owner);
        let inside = canvas.dialog(&title, 120, DayStrips::lines_wanted(problem.calendar()) + 2 + self.rows.len());
        let (commitments, open) = match owner {
            AgendaOwner::Resource(resource) => (resource.commitments(problem), resource.open(problem)),
            AgendaOwner::Event(event) => (&[][..], &problem.events[event].open),
        };
        let sections =
            self.rows.iter().filter_map(|row| if let AgendaRow::Section(own) = row { Some(own) } else { None });
        let (sections, selected, scroll) = (sections.collect(), self.selected_section(), self.scroll);
        let strips = DayStrips { shown, sections, commitments, open: Some(open), selected, student: None, scroll };
        let rest = canvas.lines(inside, [theme.span(Role::Faint, facts)]);
        let rest = strips.draw(canvas, rest, 1 + self.rows.len().min(usize::from(rest.height) / 2));
        canvas.list(ListId::Dialog, shrink(rest, 0, 1), &self.selection, true, |row| {
            let ListItem { key, detail } = self.item(shown, &self.rows[row]);
            let marks = if let AgendaRow::Section(own) = &self.rows[row] {
                blocks::marks(shown, own)
            } else {
                mark::CONFLICT.to_owned()
            };
            let marks = theme.span(Role::Bad, text::column(&marks, 3));
            Line::from_iter([marks, key.into(), theme.span(Role::Faint, format!("  {detail}"))])
        });
    }

    fn hints(&self) -> Vec<Hint> {
        use Action::*;
        let own = match self.list {
            SpecList::Teachers => vec![Move.called("replace or swap"), Close.called("is away")],
            SpecList::Events => vec![Move.into(), Filter.into()],
            _ => vec![Move.into()],
        };
        [Confirm.into(), Cancel.into()]
            .into_iter()
            .chain(own)
            .chain([Edit.into(), Jump.called("in grid"), Find.into()])
            .collect()
    }

    fn act(&mut self, action: Action, work: &Work) -> Option<Reply> {
        let (shown, owner) = (&*work.shown, self.owner(&work.shown.problem)?);
        if self.scroll.steer(action, shown.problem.calendar()) {
            return Reply::DONE;
        }
        Some(Reply::Stay(match (action, owner, self.rows.get(self.selection.selected)) {
            (Action::Edit, AgendaOwner::Resource(resource), _) => forms::edit(work, resource.part()),
            (Action::Edit, AgendaOwner::Event(event), _) => {
                forms::edit(work, SpecPart::Entry(SpecList::Events, event.get()))
            }
            (Action::Filter, AgendaOwner::Event(_), _) => Request::Filter(Filter::Event(self.id.clone())),
            (Action::Close, AgendaOwner::Resource(Resource::Teacher(_)), _) => Request::open(forms::absence(&self.id)),
            (Action::Confirm | Action::Move, AgendaOwner::Event(event), Some(AgendaRow::Waiting(student))) => {
                Request::open(StudentView::of(shown, *student, Some(event)))
            }
            (Action::Why, _, Some(AgendaRow::Waiting(student))) => Request::Why(*student),
            (Action::Move, AgendaOwner::Resource(Resource::Teacher(teacher)), Some(AgendaRow::Section(section))) => {
                Request::open(TeacherChoice::of(section, teacher))
            }
            (Action::Move, _, Some(AgendaRow::Section(section))) => Request::StartMoving(section.clone()),
            (Action::Confirm, _, Some(AgendaRow::Section(section))) => Request::open(GroupView::of(section)),
            (Action::Jump, _, Some(AgendaRow::Section(section))) => Request::ShowSection(section.clone()),
            _ => return None,
        }))
    }

    fn refresh(&mut self, work: &Work) {
        let (shown, selected) = (&*work.shown, self.selected_section().map(|section| section.place));
        let (sections, waiting) = match self.owner(&shown.problem) {
            Some(AgendaOwner::Resource(resource)) => (Vec::from_iter(shown.sections_of(resource)), Vec::new()),
            Some(AgendaOwner::Event(event)) if shown.scores.is_some() => {
                (Vec::from_iter(shown.timetable.sections_of(event)), shown.timetable.waiting(&shown.problem, event))
            }
            _ => Default::default(),
        };
        let found = sections.iter().position(|section| Some(section.place) == selected);
        let sections = sections.into_iter().cloned().map(AgendaRow::Section);
        self.rows = sections.chain(waiting.into_iter().map(AgendaRow::Waiting)).collect();
        self.selection.follow(self.rows.len(), found);
        self.selection_moved(work);
    }

    fn selection(&mut self) -> Option<&mut Selection> {
        Some(&mut self.selection)
    }

    fn selection_moved(&mut self, _: &Work) {
        self.scroll.follow(self.selected_section().map_or(self.scroll.selected, |section| section.days.first()));
    }

    fn items(&self, work: &Work) -> Vec<ListItem> {
        self.rows.iter().map(|row| self.item(&work.shown, row)).collect()
    }
}
