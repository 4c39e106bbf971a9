//! A student's days, one under another, each with what makes it uncomfortable.

use ratatui::layout::Rect;

use crate::model::{DayIndex, Section, StudentIndex};
use crate::rules;
use crate::tui::paint::{Canvas, Role, row, shrink, text};
use crate::tui::panels::blocks::{self, mark};
use crate::tui::view::Timeline;
use crate::tui::words;
use crate::tui::work::Board;

/// A longer calendar shows the days around the chosen section.
pub const MOST_DAYS: usize = 7;

const FEWEST_NOTE_CELLS: usize = 22;

/// The strip has one day a line, so the timeline is only ever asked for its first.
const FIRST: DayIndex = DayIndex::new(0);

/// Draws the week at the top of `area`, with `trial` where the student might go. Returns what is left below.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    board: &Board,
    student: StudentIndex,
    own: Option<&Section>,
    trial: Option<&Section>,
) -> Rect {
    let (problem, calendar, theme) = (&*board.problem, board.problem.calendar(), canvas.theme);
    let count = calendar.days.len().min(MOST_DAYS);
    let around = trial.or(own).map_or(0, |section| section.place.start.day.get());
    let first = (around / count * count).min(calendar.days.len() - count);
    let days = (first..first + count).map(DayIndex::new);

    let terms = |day| rules::day_comfort(problem, &board.timetable, student, day);
    let note = |day| discomforts(terms(day), calendar.quantum_minutes);
    let note_cells = text::widest(days.clone().map(note)).max(FEWEST_NOTE_CELLS);
    let label_cells = text::widest(days.clone().map(|day| words::day(problem, day)));
    let (quanta, free) = (calendar.quanta_per_day() as usize, usize::from(area.width) - label_cells - note_cells - 2);
    let day_cells = if free >= quanta { free / quanta * quanta } else { free };
    let timeline = Timeline { x: area.x + label_cells as u16, width: day_cells + 1, day_cells, quanta, scroll: 0 };
    let notes = shrink(area, label_cells + day_cells + 2, 0);
    blocks::hours(canvas, row(area, 0), &timeline, calendar, FIRST);
    let total: u64 = calendar.day_indices().map(|day| terms(day).discomfort(&problem.spec.comfort)).sum();
    canvas.line(notes, theme.span(Role::Faint, format!("discomfort {}", words::number(total))));

    for (number, day) in days.enumerate() {
        let line = row(area, number + 1);
        let span = |quanta| timeline.area(line, FIRST, quanta);
        canvas.line(line, theme.span(Role::Strong, words::day(problem, day)));
        canvas.fill(span(0..quanta as u32), "·", theme[Role::Border]);
        for commitment in board.commitments_of(student, day) {
            let quanta = calendar.touched(commitment.start, commitment.end);
            if !quanta.is_empty() {
                blocks::commitment(canvas, span(quanta), commitment);
            }
        }
        let clashes = board.clashes_of(student).iter().filter(|clash| clash.place.start.day == day);
        for lab in board.labs_of(student).into_iter().chain(trial).filter(|lab| lab.place.start.day == day) {
            let (sign, style) =
                if Some(lab) == trial { ("→", theme[Role::Cursor]) } else { ("", theme.event(lab.event, false)) };
            let quanta = board.quanta(lab);
            let in_sight = quanta.clone().find(|quantum| !clashes.clone().any(|clash| clash.during.contains(quantum)));
            canvas.fill(span(quanta.clone()), " ", style);
            blocks::section(
                canvas,
                span(in_sight.unwrap_or(quanta.start)..quanta.end),
                &problem.events[lab.event],
                sign,
                style,
            );
        }
        for clash in clashes {
            let (area, tag) = (span(clash.during.clone()), format!(" {} ", words::tag(&problem.events[clash.event])));
            canvas.fill(area, mark::CONFLICT, theme[Role::Conflict]);
            if text::width(&tag) < area.width.into() {
                canvas.line(shrink(area, 1, 0), theme.span(Role::Conflict, tag));
            }
        }
        canvas.line(row(notes, number + 1), theme.span(Role::Warning, note(day)));
    }
    shrink(area, 0, count + 1)
}

fn discomforts(terms: rules::ComfortTerms, quantum_minutes: u32) -> String {
    let timed = [(terms.late, "late"), (terms.long_run, "too long"), (terms.idle, "idle")];
    let timed = timed.into_iter().filter(|&(quanta, _)| quanta > 0).map(|(quanta, what)| {
        let minutes = quanta * u64::from(quantum_minutes);
        format!("{}:{:02} {what}", minutes / 60, minutes % 60)
    });
    (terms.lone_day > 0).then(|| "lone lab".to_owned()).into_iter().chain(timed).collect::<Vec<_>>().join(", ")
}
