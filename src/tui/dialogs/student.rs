//! One student: their days, and what stands between them and each other section of an event.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::making_room::MakingRoom;
use super::seat_offers::{SeatOffer, seat_offers};
use super::week::{DayStrips, WeekScroll};
use super::{Dialog, ListItem, Reply, Request, forms};
use crate::model::{EventIndex, Id, Section, StudentIndex};
use crate::rules;
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::blocks::mark;
use crate::tui::paint::{Canvas, ClickTarget, ListId, Role, Selection, row, shrink, text};
use crate::tui::view::{Filter, weeks};
use crate::tui::words;
use crate::tui::work::{ShownTimetable, StudentMoves, Work};

/// The dialog. It knows the student and the event by id, so it follows them through searches and edits.
#[derive(Debug)]
pub struct StudentView {
    student: Id,
    event: Option<Id>,
    offers: Vec<SeatOffer>,
    /// That they wait, and why they did not get their first choice.
    remark: String,
    selection: Selection,
    scroll: WeekScroll,
}

impl StudentView {
    /// The days of `student`, with `event` chosen, or else one in which they have a conflict.
    pub fn of(shown: &ShownTimetable, student: StudentIndex, event: Option<EventIndex>) -> Self {
        let event = event.or(shown.conflicts_of(student).first().map(|conflict| conflict.event));
        let event = event.map(|event| shown.problem.events[event].spec.id.clone());
        let (offers, remark, selection, scroll) = Default::default();
        Self { student: shown.problem.students[student].id.clone(), event, offers, remark, selection, scroll }
    }

    /// The student, and the position of the chosen event among theirs.
    fn chosen(&self, shown: &ShownTimetable) -> Option<(StudentIndex, usize, EventIndex)> {
        let student = shown.problem.student_named(&self.student)?;
        let events = &shown.problem.students[student].events;
        let is_chosen = |&event: &EventIndex| Some(&shown.problem.events[event].spec.id) == self.event.as_ref();
        let tab = events.iter().position(is_chosen).unwrap_or(0);
        Some((student, tab, *events.get(tab)?))
    }

    fn selected<'a>(&self, shown: &'a ShownTimetable) -> Option<&'a Section> {
        shown.section_at(self.offers.get(self.selection.selected)?.place)
    }

    /// The student's events as tabs, scrolled to the chosen one.
    fn draw_tabs(canvas: &mut Canvas, mut area: Rect, shown: &ShownTimetable, student: StudentIndex, chosen: usize) {
        let (problem, events) = (&*shown.problem, &shown.problem.students[student].events);
        let all_fit =
            events.iter().map(|&own| text::width(problem.events[own].title()) + 4).sum::<usize>() <= area.width.into();
        let name = |tab: usize| {
            let (index, event) = (events[tab], &problem.events[events[tab]]);
            let involves =
                |own: &rules::Conflict| own.event == index || own.sections.iter().any(|key| key.event == index);
            let sign = if shown.conflicts_of(student).iter().any(involves) { mark::CONFLICT } else { "" };
            format!(" {sign}{} ", if all_fit || tab == chosen { event.title().to_owned() } else { words::tag(event) })
        };
        let reach = |first: usize| (first..=chosen).map(|tab| text::width(&name(tab)) + 1).sum::<usize>();
        let first = (0..chosen).find(|&first| reach(first) < area.width.into()).unwrap_or(chosen);
        for (tab, &event) in events.iter().enumerate().skip(first) {
            let style = if tab == chosen { canvas.theme[Role::Cursor] } else { canvas.theme.event(event, false) };
            let taken = canvas.line(area, Line::styled(name(tab), style));
            canvas.mark(taken, ClickTarget::Tab(tab));
            area = shrink(area, usize::from(taken.width) + 1, 0);
        }
    }

    /// Moves the student to the selected section, or offers to make room in it.
    fn move_there(&self, work: &Work, student: StudentIndex) -> Option<Request> {
        let to = self.selected(&work.shown)?;
        let moving = StudentMoves::new(&work.shown, student, to);
        Some(match work.require_current() {
            Err(reason) => Request::Tell(Err(reason)),
            _ if to.students.contains(&student) => {
                Request::Tell(Err("They sit here now: select another section to move them".to_owned()))
            }
            _ if moving.lacks_seats() => Request::open(MakingRoom::of(student, to)),
            _ => Request::apply(moving.change()),
        })
    }
}

impl Dialog for StudentView {
    fn draw(&self, canvas: &mut Canvas, work: &Work) {
        let (shown, problem, theme) = (&*work.shown, &*work.shown.problem, canvas.theme);
        let Some(student) = problem.student_named(&self.student) else {
            return canvas.message(&self.student, "This student is no longer in the tables.");
        };
        let (person, remark) =
            (&problem.students[student], text::wrap(&self.remark, canvas.dialog_limits().0.min(144)));
        // A term fills the dialog with days. A week keeps one height for all its tabs.
        let most = person.events.iter().map(|&event| shown.timetable.sections_of(event).len()).max().unwrap_or(0);
        let height = DayStrips::lines_wanted(problem.calendar()) + 2 + remark.len() + most;
        let inside = canvas.dialog(&words::student_in_full(problem, student), 144, height);
        let sections = [shown.attended_by(student), shown.taught_by(student)].concat();
        let selected = self.selected(shown).filter(|section| !section.students.contains(&student));
        let (commitments, scroll) = (&person.agenda.commitments, self.scroll);
        let strips = DayStrips { shown, sections, commitments, open: None, selected, student: Some(student), scroll };
        let rest =
            strips.draw(canvas, inside, 2 + remark.len() + self.offers.len().min(usize::from(inside.height) / 2));
        let Some((_, tab, _)) = self.chosen(shown) else {
            canvas.line(shrink(rest, 0, 1), theme.span(Role::Faint, "They have no event to attend."));
            return;
        };
        Self::draw_tabs(canvas, row(rest, 1), shown, student, tab);
        let rest = canvas.lines(shrink(rest, 0, 2), remark.into_iter().map(|line| theme.span(Role::Warning, line)));
        let items = self.items(work);
        let cells = text::widest(items.iter().map(|item| &item.key));
        canvas.list(ListId::Dialog, rest, &self.selection, true, |row| {
            let SeatOffer { place, role, verdict, .. } = &self.offers[row];
            let seats = shown.section_at(*place).map(|section| words::seats(problem, section)).unwrap_or_default();
            let seats = theme.span(Role::Faint, format!(" {seats:>5}  "));
            Line::from_iter([text::column(&items[row].key, cells).into(), seats, theme.span(*role, verdict.as_str())])
        });
    }

    fn hints(&self) -> Vec<Hint> {
        use Action::*;
        let is_full = self.offers.get(self.selection.selected).is_some_and(|offer| offer.verdict.starts_with("full"));
        let confirm = Confirm.called(if is_full { "swap them in" } else { "move them here" });
        let rest =
            [Why.into(), Add.called("busy time"), Cancel.into(), Jump.called("in grid"), Undo.into(), Filter.into()];
        [Left.and(Right, "event"), confirm].into_iter().chain(rest).collect()
    }

    fn act(&mut self, action: Action, work: &Work) -> Option<Reply> {
        let shown = &*work.shown;
        if self.scroll.steer(action, shown.problem.calendar()) {
            return Reply::DONE;
        }
        let (student, tab, event) = self.chosen(shown)?;
        let tabs = shown.problem.students[student].events.len();
        Some(Reply::Stay(match action {
            Action::Left | Action::PanelBefore | Action::Right | Action::NextPanel => {
                let step = if matches!(action, Action::Right | Action::NextPanel) { 1 } else { tabs - 1 };
                self.choose_tab((tab + step) % tabs, work);
                Request::Nothing
            }
            Action::Jump => Request::ShowSection(self.selected(shown)?.clone()),
            Action::Filter => Request::Filter(Filter::Student(self.student.clone())),
            Action::Why => Request::Why(student),
            Action::Add => Request::open(forms::busy_time(&self.student)),
            Action::Confirm | Action::Move => self.move_there(work, student)?,
            Action::Pin => {
                let pin = StudentMoves::new(shown, student, shown.timetable.seat_of(student, event)?);
                Request::apply(work.require_current().and_then(|()| pin.change()))
            }
            _ => return None,
        }))
    }

    fn choose_tab(&mut self, tab: usize, work: &Work) {
        let problem = &work.shown.problem;
        let event = problem.student_named(&self.student).and_then(|student| problem.students[student].events.get(tab));
        self.event = event.map(|&event| problem.events[event].spec.id.clone());
        (self.offers, self.selection) = Default::default();
        self.refresh(work);
    }

    fn refresh(&mut self, work: &Work) {
        let (shown, problem) = (&*work.shown, &*work.shown.problem);
        let selected = self.offers.get(self.selection.selected).map(|offer| offer.place);
        (self.offers, self.remark) = Default::default();
        if let Some((student, _, event)) = self.chosen(shown).filter(|_| shown.scores.is_some()) {
            (self.event, self.offers) =
                (Some(problem.events[event].spec.id.clone()), seat_offers(shown, student, event));
            let waits = shown.timetable.seat_of(student, event).is_none().then(|| "On the waiting list".to_owned());
            let missed = rules::missed_choice(problem, &shown.timetable, student, event);
            self.remark =
                words::dotted(waits.into_iter().chain(missed.map(|why| words::sentence(&why.in_words(problem)))));
        }
        self.selection.follow(self.offers.len(), self.offers.iter().position(|offer| Some(offer.place) == selected));
        self.selection_moved(work);
    }

    fn selection(&mut self) -> Option<&mut Selection> {
        Some(&mut self.selection)
    }

    /// Shows the week of the selected section's first conflict, or else of its first meeting.
    fn selection_moved(&mut self, work: &Work) {
        let shown = &*work.shown;
        if let Some((section, (student, ..))) = self.selected(shown).zip(self.chosen(shown)) {
            let conflict = shown.conflicts_of(student).iter().find(|conflict| conflict.involves(section));
            let day = conflict.and_then(|conflict| conflict.days.first().copied()).unwrap_or(section.days.first());
            self.scroll.follow(if weeks::spans_weeks(shown.problem.calendar()) { day } else { self.scroll.selected });
        }
    }

    fn items(&self, work: &Work) -> Vec<ListItem> {
        let item = |offer: &SeatOffer| {
            let place = work.shown.section_at(offer.place).map(|section| words::place(&work.shown.problem, section));
            ListItem { key: place.unwrap_or_default(), detail: offer.verdict.clone() }
        };
        self.offers.iter().map(item).collect()
    }
}
