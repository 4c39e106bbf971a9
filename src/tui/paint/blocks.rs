//! What the grid and a person's week both draw: hours, sections and commitments.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::{Canvas, Role, Timeline, shrink, text};
use crate::model::{Calendar, Commitment, CommitmentKind, DayIndex, Event, Section, Slot, TimeSet};
use crate::tui::words;
use crate::tui::work::ShownTimetable;

/// The marks that say what colour alone must not.
pub mod mark {
    pub const CONFLICT: &str = "!";
    pub const PIN: &str = "•";
    pub const PIN_WITH_PEOPLE: &str = "◆";
    pub const LECTURE: &str = "░";
    pub const CLOSED: &str = "╱";
    pub const FEWER: &str = "▾";
    pub const SAME: &str = "∙";
    pub const MORE: &str = "▴";
}

/// Writes the hours of `day` along `row`, as closely as they fit.
pub fn hours(canvas: &mut Canvas, row: Rect, timeline: &Timeline, calendar: &Calendar, day: usize) {
    let cells_in =
        |minutes: u32| minutes as usize * timeline.day_cells / timeline.quanta / calendar.quantum_minutes as usize;
    let with_minutes = cells_in(60) >= 8 || !calendar.opens.minutes().is_multiple_of(60);
    let label_cells = if with_minutes { 5 } else { 2 };
    let Some(step) = [15, 30, 60, 120, 180, 240, 360, 720]
        .into_iter()
        .find(|&step| step >= calendar.quantum_minutes && cells_in(step) > label_cells && (with_minutes || step >= 60))
    else {
        return;
    };
    let day_end = timeline.cells(day, 0..calendar.quanta_per_day()).end;
    for quantum in (0..calendar.quanta_per_day()).step_by(calendar.quanta_in(step) as usize) {
        let (start, clock) = (timeline.cells(day, quantum..quantum + 1).start, calendar.clock(quantum));
        let area = timeline.clip(row, start..day_end.min(start + label_cells));
        let label = if with_minutes { clock.to_string() } else { (clock.minutes() / 60).to_string() };
        if usize::from(area.width) == label_cells {
            canvas.line(area, canvas.theme.span(Role::Faint, label));
        }
    }
}

/// `marks`, then the event's title if that leaves one of `cells` free, or else its tag.
pub fn name(event: &Event, marks: &str, cells: usize) -> String {
    let whole = format!("{marks}{}", event.title());
    if text::width(&whole) < cells { whole } else { format!("{marks}{}", words::tag(event)) }
}

/// Fills `area` with a block of `event`.
pub fn section(canvas: &mut Canvas, area: Rect, event: &Event, marks: &str, style: Style) {
    canvas.fill(area, " ", style);
    canvas.overprint(area, &name(event, marks, area.width.into()));
}

/// The marks of `section`: whether it has a conflict, and how it is pinned.
pub fn marks(shown: &ShownTimetable, section: &Section) -> String {
    let holds_people = shown.pin_of(section).map(|pin| !pin.students.is_empty() || !pin.teachers.is_empty());
    let pin = holds_people.map(|people| if people { mark::PIN_WITH_PEOPLE } else { mark::PIN });
    (!shown.in_conflict(section).is_empty()).then_some(mark::CONFLICT).into_iter().chain(pin).collect()
}

/// Draws the time of `day` that is not `open`. `span` says where quanta are on screen.
pub fn closed(
    canvas: &mut Canvas,
    open: &TimeSet,
    calendar: &Calendar,
    day: DayIndex,
    span: impl Fn(Range<u32>) -> Rect,
) {
    let (is_open, quanta) =
        (|quantum| open.contains(Slot { day, quantum }), Vec::from_iter(0..calendar.quanta_per_day()));
    for closed in quanta.chunk_by(|&a, &b| is_open(a) == is_open(b)).filter(|run| !is_open(run[0])) {
        canvas.fill(span(closed[0]..closed[0] + closed.len() as u32), mark::CLOSED, canvas.theme[Role::Border]);
    }
}

/// Draws the lectures and other commitments of one day. One that a section will partly cover gets no name.
pub fn commitments<'a>(
    canvas: &mut Canvas,
    all: impl Iterator<Item = &'a Commitment>,
    covered: &[Range<u32>],
    calendar: &Calendar,
    span: impl Fn(Range<u32>) -> Rect,
) {
    for (one, quanta) in all.map(|one| (one, calendar.touched(one.start, one.end))).filter(|own| !own.1.is_empty()) {
        canvas.fill(span(quanta.clone()), mark::LECTURE, canvas.theme[Role::Lecture]);
        if covered.iter().all(|own| own.end <= quanta.start || quanta.end <= own.start) {
            name_commitment(canvas, span(quanta), one);
        }
    }
}

/// Names the lecture or other commitment that fills `area`, if there is room.
fn name_commitment(canvas: &mut Canvas, area: Rect, commitment: &Commitment) {
    let name = match &commitment.kind {
        CommitmentKind::Lecture { course } => course,
        CommitmentKind::Busy { reason } => reason.as_deref().unwrap_or("busy"),
    };
    if area.width >= 7 {
        canvas
            .line(shrink(area, 1, 0), canvas.theme.span(Role::Lecture, text::head(name, usize::from(area.width) - 2)));
    }
}
