//! What the room grid and a student's week both draw: hours, sections and commitments.

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::model::{Calendar, Commitment, CommitmentKind, DayIndex, Event};
use crate::tui::paint::{Canvas, Role, shrink, text};
use crate::tui::view::Timeline;
use crate::tui::words;

/// The marks that say what colour alone must not.
pub mod mark {
    pub const CONFLICT: &str = "!";
    pub const PIN: &str = "•";
    pub const PIN_WITH_STUDENTS: &str = "◆";
    pub const LECTURE: &str = "░";
    pub const CLOSED: &str = "╱";
    pub const FEWER: &str = "▾";
    pub const SAME: &str = "∙";
    pub const MORE: &str = "▴";
}

/// Writes the hours of `day` along `row`, as closely as they fit.
pub fn hours(canvas: &mut Canvas, row: Rect, timeline: &Timeline, calendar: &Calendar, day: DayIndex) {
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

/// Fills `area` with a lecture or other commitment, named if there is room.
pub fn commitment(canvas: &mut Canvas, area: Rect, commitment: &Commitment) {
    let name = match &commitment.kind {
        CommitmentKind::Lecture { course } => course,
        CommitmentKind::Busy { reason } => reason.as_deref().unwrap_or("busy"),
    };
    canvas.fill(area, mark::LECTURE, canvas.theme[Role::Lecture]);
    if area.width >= 7 {
        canvas
            .line(shrink(area, 1, 0), canvas.theme.span(Role::Lecture, text::head(name, usize::from(area.width) - 2)));
    }
}
