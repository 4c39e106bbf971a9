//! Pinning, moving, editing and rerunning what the focused panel points at.

use super::App;
use crate::model::{Section, SpecList, SpecPart};
use crate::tui::dialogs::{Request, RuleList, TeacherChoice, forms};
use crate::tui::keys::Action;
use crate::tui::view::{AdviceRow, Focus, advice_rows};
use crate::tui::words;
use crate::tui::work::{ChangeKind, PinEditor, PinScope, Resource, WorkChange};

impl App {
    /// The section of the selected conflict, or else the one under the cursor.
    pub fn selected_section(&self) -> Option<&Section> {
        let shown = &*self.work.shown;
        match self.conflicts.selected().filter(|_| self.focus == Focus::Conflicts) {
            Some(conflict) => conflict.sections.first()?.find(&shown.timetable),
            None => self.grid.section(shown),
        }
    }

    /// Does what `request` asks for the selected section.
    pub(super) fn with_section(&mut self, request: fn(&Self, &Section) -> Request) {
        let request = match (self.work.require_current(), self.selected_section()) {
            (Err(reason), _) => Request::Tell(Err(reason)),
            (_, None) => Request::Tell(Err("There is no section here: put the cursor on one first".to_owned())),
            (_, Some(section)) => request(self, section),
        };
        self.fulfil(request);
    }

    /// Pins or unpins `section`, or in the grid of teachers its teacher.
    pub(super) fn pin_request(&self, section: &Section) -> Request {
        let (pins, name) = (PinEditor::of(self.work.problem()), words::section(self.work.problem(), section));
        Request::apply(
            match (self.grid.resource().filter(|_| self.focus != Focus::Conflicts), self.work.shown.pin_of(section)) {
                (Some(Resource::Teacher(teacher)), _) => self.work.teacher_pin(section, teacher),
                (_, Some(_)) => {
                    Ok(WorkChange::new(ChangeKind::Pin, format!("Unpinned {name}"), pins.unpin(section).spec))
                }
                (_, None) => Ok(WorkChange::new(
                    ChangeKind::Pin,
                    format!("Pinned {name}"),
                    pins.pin(section, PinScope::Place).spec,
                )),
            },
        )
    }

    /// Moves `section`, or in the grid of teachers gives it to another.
    pub(super) fn move_request(&self, section: &Section) -> Request {
        match self.grid.resource() {
            Some(Resource::Teacher(teacher)) => Request::open(TeacherChoice::of(section, teacher)),
            _ => Request::StartMoving(section.clone()),
        }
    }

    /// Opens the form of the event, room or teacher that the focused panel points at.
    pub(super) fn edit_selection(&mut self) {
        let (work, of_event) = (&self.work, |position| SpecPart::Entry(SpecList::Events, position));
        let request = match self.focus {
            Focus::Grid => {
                let event = self.grid.section(&work.shown).map(|section| of_event(section.event.get()));
                event.or(self.grid.resource().map(Resource::part)).map(|part| forms::edit(work, part))
            }
            Focus::Conflicts => {
                self.conflicts.selected().map(|conflict| forms::edit(work, of_event(conflict.event.get())))
            }
            // Causes are of the rules as they are now, even while the timetable is out of date.
            Focus::Causes => match advice_rows(&work.advice).get(self.causes.selected) {
                Some(AdviceRow::Cause(cause)) => {
                    cause.events.first().map(|event| Request::open(forms::entry(work, of_event(event.get()))))
                }
                _ => None,
            },
        };
        self.fulfil(request.unwrap_or_else(|| Request::open(RuleList::default())));
    }

    /// A run from scratch keeps a pause, so that it can be stepped through from its start.
    pub(super) fn rerun(&mut self, from_scratch: bool) {
        let label = self.work.rerun(from_scratch);
        if from_scratch && self.work.run.is_held() {
            let [step, pause] = [Action::Step, Action::Pause].map(|action| self.keys.shown(action));
            return self.tell(Ok(format!("{label}, paused at its first timetable: {step} steps, {pause} runs")));
        }
        if self.work.run.is_held() {
            self.work.run.resume();
        }
        self.tell(Ok(label.to_owned()));
    }
}
