//! The days of a person, room or event, one under another.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::model::{Calendar, DayIndex, Section, StudentIndex, TimeSet};
use crate::rules::{self, ConflictKind};
use crate::tui::keys::Action;
use crate::tui::paint::blocks::{self, mark};
use crate::tui::paint::{Canvas, Role, Timeline, row, shrink, text};
use crate::tui::view::weeks;
use crate::tui::words;
use crate::tui::work::ShownTimetable;

const NOTE_CELLS: usize = 22;

/// Which week of a term is at the top. Until it is stepped, that is the week of the selection.
#[derive(Clone, Copy, Debug, Default)]
pub struct WeekScroll {
    pub selected: DayIndex,
    stepped: Option<DayIndex>,
}

impl WeekScroll {
    /// Follows the selection to `day`.
    pub fn follow(&mut self, day: DayIndex) {
        if day != self.selected {
            *self = Self { selected: day, stepped: None };
        }
    }

    /// Steps by a week, if `action` does that.
    pub fn steer(&mut self, action: Action, calendar: &Calendar) -> bool {
        let forward = matches!(action, Action::WeekAfter | Action::DayAfter);
        let steps = forward || matches!(action, Action::WeekBefore | Action::DayBefore);
        if steps {
            self.stepped = weeks::day_a_week_on(calendar, self.day(calendar), forward).or(self.stepped);
        }
        steps
    }

    fn day(&self, calendar: &Calendar) -> DayIndex {
        self.stepped.unwrap_or(self.selected).min(DayIndex::new(calendar.days.len() - 1))
    }
}

/// What is drawn on the days.
pub struct DayStrips<'a> {
    pub shown: &'a ShownTimetable,
    pub sections: Vec<&'a Section>,
    /// Positions in the problem's commitments.
    pub commitments: &'a [u32],
    /// The rest is drawn as closed.
    pub open: Option<&'a TimeSet>,
    /// It is drawn on top, with an arrow.
    pub selected: Option<&'a Section>,
    /// Whose conflicts and discomfort are shown.
    pub student: Option<StudentIndex>,
    pub scroll: WeekScroll,
}

impl DayStrips<'_> {
    /// The lines that all days would take.
    pub fn lines_wanted(calendar: &Calendar) -> usize {
        1 + calendar.days.len()
    }

    /// Draws as many days as fit above the last `spared` lines of `area`, and a week at least. Returns what is left.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, spared: usize) -> Rect {
        let (problem, calendar, theme) = (&*self.shown.problem, self.shown.problem.calendar(), canvas.theme);
        let (all, week) = (calendar.days.len(), weeks::week_around(calendar, self.scroll.day(calendar)));
        let lines = usize::from(area.height).saturating_sub(spared + 1);
        let count = if all <= lines.max(week.len()) {
            all
        } else {
            lines.saturating_sub(1).max(weeks::weekdays(calendar).len())
        };
        let first = week.start.min(all - count);
        let days = (first..first + count).map(DayIndex::new);
        let label_cells = text::widest(days.clone().map(|day| words::day(problem, day)));
        let note_cells = if self.student.is_some() { NOTE_CELLS - if all > 7 { 6 } else { 0 } } else { 0 };
        let (quanta, free) =
            (calendar.quanta_per_day() as usize, usize::from(area.width) - label_cells - note_cells - 2);
        let day_cells = if free >= quanta { free / quanta * quanta } else { free };
        let timeline = Timeline { x: area.x + label_cells as u16, width: day_cells + 1, day_cells, quanta, scroll: 0 };
        blocks::hours(canvas, row(area, 0), &timeline, calendar, 0);
        for (number, day) in days.enumerate() {
            let line = row(area, number + 1);
            let role = if calendar.week_of(day) % 2 == 0 && all > 7 { Role::Text } else { Role::Strong };
            canvas.line(line, theme.span(role, words::day(problem, day)));
            self.draw_day(canvas, day, |quanta| timeline.area(line, 0, quanta));
            if let Some(student) = self.student {
                let terms = rules::day_comfort(problem, &self.shown.timetable, student, day);
                let note = discomforts(terms, calendar.quantum_minutes);
                canvas.line(shrink(line, label_cells + day_cells + 2, 0), theme.span(Role::Warning, note));
            }
        }
        if count < all {
            let [before, after] = [Action::WeekBefore, Action::WeekAfter].map(|action| canvas.keys.shown(action));
            let side =
                |key, days, noun| if days > 0 { format!("{key} {}", words::count(days, noun)) } else { String::new() };
            let week = format!("From week {}", calendar.week_of(DayIndex::new(first)));
            let more = words::dotted([
                week,
                side(before, first, "earlier day"),
                side(after, all - first - count, "later day"),
            ]);
            canvas.line(row(area, count + 1), theme.span(Role::Faint, more));
        }
        shrink(area, 0, count + 1 + usize::from(count < all))
    }

    fn draw_day(&self, canvas: &mut Canvas, day: DayIndex, span: impl Fn(Range<u32>) -> Rect) {
        let (shown, problem, calendar, theme) =
            (self.shown, &*self.shown.problem, self.shown.problem.calendar(), canvas.theme);
        canvas.fill(span(0..calendar.quanta_per_day()), "·", theme[Role::Border]);
        if let Some(open) = self.open {
            blocks::closed(canvas, open, calendar, day, &span);
        }
        let sections = self.sections.iter().copied().chain(self.selected).filter(|section| section.days.has(day));
        let covered = Vec::from_iter(sections.clone().map(|section| shown.quanta(section)));
        blocks::commitments(canvas, shown.commitments_on(self.commitments, day), &covered, calendar, &span);
        let overlaps = self.overlaps(day);
        for section in sections {
            let (sign, style) = match Some(section) == self.selected {
                true => ("→", theme[Role::Cursor]),
                false => ("", theme.event(section.event, false)),
            };
            let quanta = shown.quanta(section);
            let in_sight = quanta.clone().find(|quantum| !overlaps.iter().any(|(_, during)| during.contains(quantum)));
            canvas.fill(span(quanta.clone()), " ", style);
            let named = span(in_sight.unwrap_or(quanta.start)..quanta.end);
            blocks::section(canvas, named, &problem.events[section.event], sign, style);
        }
        for (tag, during) in overlaps {
            let area = span(during);
            canvas.fill(area, mark::CONFLICT, theme[Role::Conflict]);
            if text::width(&tag) + 2 < area.width.into() {
                canvas.line(shrink(area, 1, 0), theme.span(Role::Conflict, format!(" {tag} ")));
            }
        }
    }

    /// The quanta to mark for each of the student's conflicts on `day`: an overlap, or else the section's start.
    fn overlaps(&self, day: DayIndex) -> Vec<(String, Range<u32>)> {
        let problem = &*self.shown.problem;
        let conflicts = self.student.iter().flat_map(|&student| self.shown.conflicts_of(student));
        let marks = conflicts.filter(|conflict| conflict.days.contains(&day)).filter_map(|conflict| {
            let quanta = |key: &rules::SectionKey| key.place.start.quanta(problem.events[key.event].length);
            let meets = |key: &&rules::SectionKey| key.find(&self.shown.timetable).is_some_and(|own| own.days.has(day));
            let own = quanta(conflict.sections.iter().find(meets)?);
            let other = match conflict.kind {
                ConflictKind::Lab | ConflictKind::Teaching => quanta(&conflict.sections[1]),
                ConflictKind::Busy { commitment } => {
                    let busy = &problem.commitments[commitment as usize];
                    problem.calendar().touched(busy.start, busy.end)
                }
                _ => own.start..own.start + 1,
            };
            Some((words::tag(&problem.events[conflict.event]), own.start.max(other.start)..own.end.min(other.end)))
        });
        marks.filter(|(_, during)| !during.is_empty()).collect()
    }
}

fn discomforts(terms: rules::ComfortTerms, quantum_minutes: u32) -> String {
    let timed = [(terms.late, "late"), (terms.long_run, "too long"), (terms.idle, "idle")];
    let timed = timed.into_iter().filter(|&(quanta, _)| quanta > 0);
    let timed = timed.map(|(quanta, what)| format!("{} {what}", words::hours(quanta * u64::from(quantum_minutes))));
    (terms.lone_day > 0).then(|| "lone lab".to_owned()).into_iter().chain(timed).collect::<Vec<_>>().join(", ")
}
