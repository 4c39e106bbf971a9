//! One objective's best and mean over the search time.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use crate::model::Objective;
use crate::tui::paint::{Canvas, Role, row, shrink, text};
use crate::tui::words;
use crate::tui::work::{ScoreSample, Work};

/// The bit of each dot of a Braille cell, by column and then line.
const DOTS: [[u32; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

/// Logarithmic in the distance from the lowest value, so that the last small gains still show after a steep start.
#[derive(Clone, Copy, Debug)]
struct Scale {
    low: f64,
    high: f64,
}

impl Scale {
    /// The distance below which the scale is nearly linear.
    fn unit(self) -> f64 {
        (self.low / 200.0).max(1.0)
    }

    fn span(self) -> f64 {
        ((self.high - self.low).max(1.0) / self.unit()).ln_1p()
    }

    /// How far up `value` is, from 0 to 1.
    fn height(self, value: f64) -> f64 {
        (((value - self.low).max(0.0) / self.unit()).ln_1p() / self.span()).min(1.0)
    }

    fn value(self, height: f64) -> f64 {
        self.low + (height * self.span()).exp_m1() * self.unit()
    }
}

/// Draws a line with `name`, the floor and the mean, and the objective's plot below.
pub fn draw(canvas: &mut Canvas, area: Rect, work: &Work, objective: Objective, name: Line) {
    let (theme, problem, samples, floor) = (canvas.theme, work.problem(), &work.samples.all, work.floor(objective));
    let best = |sample: &ScoreSample| sample.best.of(objective) as f64;
    let mut free = shrink(row(area, 0), usize::from(canvas.line(area, name).width) + 1, 0);
    let Some(last) = samples.last() else { return };
    let floor_name = if objective == Objective::Conflicts { "bound" } else { "floor" };
    let mean = last.mean(objective).map(|mean| mean.round() as u64);
    for (role, what, value) in [(Role::Good, floor_name, floor.filter(|&floor| floor > 0)), (Role::Faint, "mean", mean)]
    {
        let note = value.map(|value| format!(" {what} {} ", words::score(problem, objective, value)));
        if let Some(note) = note.filter(|note| text::width(note) <= free.width.into()) {
            free.width -= canvas.right(free, Line::styled(note, theme[role].not_bold())).width;
        }
    }

    let values = || samples.iter().flat_map(|sample| [Some(best(sample)), sample.mean(objective)]).flatten();
    let bound = floor.filter(|_| objective == Objective::Conflicts).map(|bound| bound as f64);
    let scale = Scale { low: values().chain(bound).fold(f64::MAX, f64::min), high: values().fold(0.0, f64::max) };
    let plot = labels(canvas, shrink(area, 0, 1), scale, |value| words::score(problem, objective, value));
    if plot.is_empty() {
        return;
    }
    let (across, end) = (usize::from(plot.width) * 2, last.at.as_secs_f64().max(1e-6));
    let in_column = |x: usize| {
        let reached = samples.partition_point(|sample| sample.at.as_secs_f64() <= end * x as f64 / (across - 1) as f64);
        &samples[if x == 0 { 0 } else { reached.max(1) - 1 }]
    };
    if let Some(bound) = bound {
        let line = row(plot, dot_line(plot, scale.height(bound)) / 4);
        canvas.fill(line, "┄", theme[Role::Good].not_bold());
    }
    let means =
        (0..across).step_by(2).filter_map(|x| Some((x, dot_line(plot, scale.height(in_column(x).mean(objective)?)))));
    dots(canvas, plot, means, theme[Role::Faint]);
    let level = |x: usize| dot_line(plot, scale.height(best(in_column(x))));
    let joined = |x: usize| {
        let (from, to) = (level(x.saturating_sub(1)), level(x));
        (from.min(to)..=from.max(to)).map(move |y| (x, y))
    };
    dots(canvas, plot, (0..across).flat_map(joined), theme[Role::Accent]);
    for (at, kind) in &work.samples.marks {
        let column = (at.as_secs_f64() / end * f64::from(plot.width - 1)).round() as usize;
        canvas.line(shrink(row(plot, 0), column, 0), Line::styled(kind.letter(), theme[Role::Warning].reversed()));
    }
}

/// Writes values at the top, middle and foot of the axis. Returns the area left for the plot.
fn labels(canvas: &mut Canvas, area: Rect, scale: Scale, in_words: impl Fn(u64) -> String) -> Rect {
    let last = usize::from(area.height).max(2) - 1;
    let lines = match last {
        _ if scale.high <= scale.low => vec![last],
        4.. => vec![last, last / 2, 0],
        _ => vec![last, 0],
    };
    let label = |&line: &usize| (line, in_words(scale.value(1.0 - line as f64 / last as f64).round() as u64));
    let mut labels = Vec::from_iter(lines.iter().map(label));
    labels.dedup_by(|a, b| a.1 == b.1);
    let width = text::widest(labels.iter().map(|(_, label)| label)) + 1;
    for (line, label) in labels {
        canvas.line(row(area, line), canvas.theme.span(Role::Faint, format!("{label:>width$}")));
    }
    shrink(area, width + 1, 0)
}

/// The line of dots, from the top, that is so far up.
fn dot_line(plot: Rect, height: f64) -> usize {
    ((1.0 - height) * f64::from(plot.height * 4 - 2)).round() as usize
}

/// Draws dots. The cells that get any lose what they held.
fn dots(canvas: &mut Canvas, plot: Rect, points: impl Iterator<Item = (usize, usize)>, style: Style) {
    let mut cells = vec![0; plot.area() as usize];
    points.for_each(|(x, y)| cells[y / 4 * usize::from(plot.width) + x / 2] |= DOTS[x % 2][y % 4]);
    for (position, bits) in plot.positions().zip(cells).filter(|&(_, bits)| bits != 0) {
        let glyph = char::from_u32(0x2800 + bits).unwrap_or(' ');
        canvas.fill(Rect::new(position.x, position.y, 1, 1), glyph.encode_utf8(&mut [0; 4]), style);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_conflicts_stay_readable_after_a_steep_start() {
        let scale = Scale { low: 8.0, high: 5000.0 };
        assert!(scale.height(12.0) - scale.height(8.0) > 0.15);
        assert!((scale.value(scale.height(300.0)) - 300.0).abs() < 1e-6);
    }
}
