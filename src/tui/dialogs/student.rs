//! One student: their week, and what stands between them and each other section of a lab.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Dialog, Reply, week};
use crate::model::{EventIndex, Id, Place, Section, StudentIndex};
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Pick, Role, Spot, row, shrink, text};
use crate::tui::panels::blocks::mark;
use crate::tui::view::Filter;
use crate::tui::words;
use crate::tui::work::{Board, StudentMove, Work};

const MOST_LINES_OF_SECTIONS: usize = 20;

/// A section of the chosen lab, as a place for the student.
#[derive(Debug)]
struct Offer {
    place: Place,
    /// The change in conflicts.
    change: i64,
    role: Role,
    verdict: String,
}

/// The dialog. It knows the student and the lab by id, so it follows them through searches and edits.
#[derive(Debug)]
pub struct StudentWeek {
    student: Id,
    event: Option<Id>,
    offers: Vec<Offer>,
    pick: Pick,
}

impl StudentWeek {
    /// The week of `student`, with the lab of `event` chosen, or else one that clashes.
    pub fn of(board: &Board, student: StudentIndex, event: Option<EventIndex>) -> Self {
        let event = event.or(board.clashes_of(student).first().map(|clash| clash.event));
        let event = event.map(|event| board.problem.events[event].spec.id.clone());
        Self { student: board.problem.students[student].id.clone(), event, offers: Vec::new(), pick: Pick::default() }
    }

    /// The student, and their section of the chosen lab.
    fn seat<'a>(&self, board: &'a Board) -> Option<(StudentIndex, &'a Section)> {
        let student = board.problem.student_named(&self.student)?;
        let labs = board.labs_of(student);
        let chosen = labs.iter().find(|lab| Some(&board.problem.events[lab.event].spec.id) == self.event.as_ref());
        Some((student, chosen.or(labs.first())?))
    }

    fn turn(&mut self, work: &Work, forward: bool) -> Option<Reply> {
        let (student, own) = self.seat(&work.board)?;
        let labs = work.board.labs_of(student);
        let position = labs.iter().position(|lab| lab.event == own.event)?;
        self.choose_tab((position + if forward { 1 } else { labs.len() - 1 }) % labs.len(), work);
        Some(Reply::Stay)
    }

    /// The labs as tabs, scrolled to the chosen one.
    fn tabs(canvas: &mut Canvas, mut area: Rect, board: &Board, student: StudentIndex, own: &Section) {
        let labs = board.labs_of(student);
        let titles = labs.iter().map(|lab| text::width(board.problem.events[lab.event].title()) + 4);
        let all_fit = titles.sum::<usize>() <= area.width.into();
        let name = |lab: &Section| {
            let event = &board.problem.events[lab.event];
            let sign = if board.clashing_in(lab).contains(&student) { mark::CONFLICT } else { "" };
            format!(" {sign}{} ", if all_fit || lab == own { event.title().to_owned() } else { words::tag(event) })
        };
        let chosen = labs.iter().position(|&lab| lab == own).unwrap_or(0);
        let reach = |first: usize| labs[first..=chosen].iter().map(|lab| text::width(&name(lab)) + 1).sum::<usize>();
        let first = (0..chosen).find(|&first| reach(first) < area.width.into()).unwrap_or(chosen);
        for (position, &lab) in labs.iter().enumerate().skip(first) {
            let style = if lab == own { canvas.theme[Role::Cursor] } else { canvas.theme.event(lab.event, false) };
            let taken = canvas.line(area, Line::styled(name(lab), style));
            canvas.mark(taken, Spot::Tab(position));
            area = shrink(area, usize::from(taken.width) + 1, 0);
        }
    }
}

impl Dialog for StudentWeek {
    fn draw(&self, canvas: &mut Canvas, work: &Work) {
        let (board, problem, theme) = (&*work.board, &*work.board.problem, canvas.theme);
        let Some(student) = problem.student_named(&self.student) else {
            let inside = canvas.dialog(&self.student, 56, 1);
            canvas.line(inside, "This student is no longer in the tables.");
            return;
        };
        let days = problem.calendar().days.len().min(week::MOST_DAYS);
        let sections = problem.students[student].events.iter().map(|&event| board.timetable.sections_of(event).len());
        let height = days + 3 + sections.max().unwrap_or(0).min(MOST_LINES_OF_SECTIONS);
        let inside = canvas.dialog(&words::student_in_full(problem, student), 144, height);
        let own = self.seat(board).map(|(_, own)| own);
        let trial = self.offers.get(self.pick.selected).and_then(|offer| board.section_at(offer.place));
        let rest = week::draw(canvas, inside, board, student, own, trial.filter(|&trial| Some(trial) != own));
        let Some(own) = own else {
            canvas.line(shrink(rest, 0, 1), theme.span(Role::Faint, "They have no lab in this timetable."));
            return;
        };
        Self::tabs(canvas, row(rest, 1), board, student, own);
        let sections = Vec::from_iter(self.offers.iter().filter_map(|offer| board.section_at(offer.place)));
        let place_cells = text::widest(sections.iter().map(|section| words::place(problem, section.place)));
        canvas.list(ListId::Dialog, shrink(rest, 0, 2), &self.pick, true, |row| {
            let (Offer { place, role, verdict, .. }, seats) = (&self.offers[row], words::seats(problem, sections[row]));
            let place = text::column(&words::place(problem, *place), place_cells);
            Line::from_iter([
                place.into(),
                theme.span(Role::Faint, format!(" {seats:>6}  ")),
                theme.span(*role, verdict.as_str()),
            ])
        });
    }

    fn hints(&self) -> Vec<Hint> {
        use Action::*;
        let (labs, sections) = (Left.and(Right, "lab"), Up.and(Down, "section"));
        vec![
            labs,
            sections,
            Confirm.called("move them here"),
            Jump.called("in grid"),
            Cancel.into(),
            Undo.into(),
            Filter.into(),
        ]
    }

    fn act(&mut self, action: Action, work: &Work) -> Option<Reply> {
        let selected = self.offers.get(self.pick.selected).map(|offer| offer.place);
        match action {
            Action::Left | Action::PanelBefore => self.turn(work, false),
            Action::Right | Action::NextPanel => self.turn(work, true),
            Action::Jump => selected.and_then(|place| Reply::run(move |app| app.locate(place))),
            Action::Filter => {
                let filter = Filter::Student(self.student.clone());
                Reply::run(|app| {
                    app.locate(app.grid.cursor);
                    app.filter(Some(filter));
                })
            }
            Action::Confirm | Action::Move | Action::Pin => {
                let ((student, own), to) = (self.seat(&work.board)?, work.board.section_at(selected?)?);
                let change = work.require_current().and_then(|()| match (action, to == own) {
                    (Action::Pin, _) => StudentMove::new(&work.board, student, own).change(own),
                    (_, true) => Err("They sit here now: select another section to move them".to_owned()),
                    (_, false) => StudentMove::new(&work.board, student, own).change(to),
                });
                Reply::run(|app| app.attempt(|work| work.apply(change?)))
            }
            _ => None,
        }
    }

    fn choose_tab(&mut self, tab: usize, work: &Work) {
        let lab = self.seat(&work.board).and_then(|(student, _)| work.board.labs_of(student).get(tab).copied());
        self.event = lab.map(|lab| work.board.problem.events[lab.event].spec.id.clone());
        (self.offers, self.pick) = Default::default();
        self.refresh(work);
    }

    /// Their own section comes first, then the moves that would help, then the rest from best to worst.
    fn refresh(&mut self, work: &Work) {
        let (board, selected) = (&*work.board, self.offers.get(self.pick.selected).map(|offer| offer.place));
        self.offers.clear();
        if let Some((student, own)) = self.seat(board) {
            self.event = Some(board.problem.events[own.event].spec.id.clone());
            let moving = StudentMove::new(board, student, own);
            self.offers.extend(board.timetable.sections_of(own.event).iter().map(|to| offer(board, &moving, own, to)));
            self.offers.sort_by_key(|offer| {
                let blocked = offer.role == Role::Faint;
                (offer.place != own.place, blocked || offer.change >= 0, offer.change, blocked)
            });
        }
        self.pick.follow(self.offers.len(), self.offers.iter().position(|offer| Some(offer.place) == selected));
    }

    fn pick(&mut self) -> Option<&mut Pick> {
        Some(&mut self.pick)
    }
}

fn offer(board: &Board, moving: &StudentMove, own: &Section, to: &Section) -> Offer {
    let (student, change) = (moving.movers[0], moving.conflict_change(to));
    let overlaps = board.overlaps(student, to);
    let clear = overlaps.is_empty();
    let overlaps = if clear { overlaps } else { format!(", overlaps {overlaps}") };
    let team = if moving.movers.len() > 1 { format!(" (team of {})", moving.movers.len()) } else { String::new() };
    let (role, verdict) = if to == own {
        let pinned = board.pin_of(own).is_some_and(|pin| pin.students.contains(&student));
        (if clear { Role::Strong } else { Role::Bad }, format!("{} here{team}", if pinned { "pinned" } else { "sits" }))
    } else if moving.is_full(to) {
        (Role::Faint, format!("full{team}"))
    } else {
        match moving.obstacle(to) {
            Some(broken) => (Role::Faint, format!("rule {}: {}", broken.rule, broken.message)),
            None if clear && change <= 0 => (Role::Good, format!("free, {}", words::conflict_change(change))),
            None => (Role::Warning, format!("{}{team}", words::conflict_change(change))),
        }
    };
    Offer { place: to.place, change, role, verdict: verdict + &overlaps }
}
