//! A terminal's screen as SVG. Lines, dots and shades are drawn as shapes, so that they join up in any font.

use vt100::{Cell, Color, Screen};

const WIDTH: f32 = 8.0;
const HEIGHT: f32 = 17.0;
const MARGIN: f32 = 12.0;
const GROUND: &str = "#14161b";
const LETTERS: &str = "#dcdfe4";
const FONT: &str = "ui-monospace, 'DejaVu Sans Mono', Menlo, Consolas, monospace";

/// The characters that are lines: each one's path within its cell, and its thickness.
const LINES: [(char, &str, f32); 14] = [
    ('─', "m0 8.5h8", 1.0),
    ('━', "m0 8.5h8", 2.0),
    ('│', "m4 0v17", 1.0),
    ('┃', "m4 0v17", 2.0),
    ('╭', "m4 17v-4.5q0-4 4-4", 1.0),
    ('╮', "m4 17v-4.5q0-4-4-4", 1.0),
    ('╰', "m4 0v4.5q0 4 4 4", 1.0),
    ('╯', "m4 0v4.5q0 4-4 4", 1.0),
    ('┏', "m4 17v-8.5h4", 2.0),
    ('┓', "m4 17v-8.5h-4", 2.0),
    ('┗', "m4 0v8.5h4", 2.0),
    ('┛', "m4 0v8.5h-4", 2.0),
    ('╱', "m8 0l-8 17", 0.7),
    ('┄', "m1 8.5h2m2 0h2", 1.0),
];
/// The characters that fill their cell, and how densely.
const SHADES: [(char, f32); 3] = [('░', 0.3), ('▒', 0.5), ('█', 1.0)];
/// The column and line of each bit of a Braille character.
const DOTS: [(u8, u8); 8] = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)];

/// The picture of `screen`.
pub fn of(screen: &Screen) -> String {
    let (rows, columns) = (screen.size().0.get(), screen.size().1.get());
    let (width, height) = (f32::from(columns) * WIDTH + 2.0 * MARGIN, f32::from(rows) * HEIGHT + 2.0 * MARGIN);
    let (mut grounds, mut marks) = (String::new(), String::new());
    for row in 0..rows {
        let placed = |column| Some((MARGIN + f32::from(column) * WIDTH, screen.cell(row, column)?));
        let (cells, y) = (Vec::from_iter((0..columns).filter_map(placed)), MARGIN + f32::from(row) * HEIGHT);
        for run in cells.chunk_by(|(_, a), (_, b)| look(a) == look(b)) {
            let (ink, ground, bold) = look(run[0].1);
            if ground != GROUND {
                grounds += &block(run[0].0, y, run.len(), &ground, 1.0);
            }
            marks += &characters(run, y, &ink, bold);
        }
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" font-family=\"{FONT}\" font-size=\"13\">\n\
         <title>Labweave's live screen</title>\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"{GROUND}\"/>\n{grounds}{marks}</svg>\n"
    )
}

/// The colour of a cell's letters and of its ground, and whether it is bold.
fn look(cell: &Cell) -> (String, String, bool) {
    let (ink, ground) = (colour(cell.fgcolor(), LETTERS), colour(cell.bgcolor(), GROUND));
    if cell.inverse() { (ground, ink, cell.bold()) } else { (ink, ground, cell.bold()) }
}

/// The default theme uses only the colour cube and the greys.
fn colour(colour: Color, default: &str) -> String {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let [red, green, blue] = match colour {
        Color::Idx(grey @ 232..) => [8 + 10 * (grey - 232); 3],
        Color::Idx(cube @ 16..) => [36, 6, 1].map(|stride| level((cube - 16) / stride % 6)),
        _ => return default.to_owned(),
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn block(x: f32, y: f32, cells: usize, fill: &str, opacity: f32) -> String {
    let width = cells as f32 * WIDTH;
    format!(
        "<path d=\"M{x} {y}h{width}v{HEIGHT}h-{width}z\" fill=\"{fill}\" opacity=\"{opacity}\" shape-rendering=\"crispEdges\"/>\n"
    )
}

fn characters(run: &[(f32, &Cell)], y: f32, ink: &str, bold: bool) -> String {
    let stroke = |path: String, width: f32, cap: &str| {
        format!(
            "<path d=\"{path}\" fill=\"none\" stroke=\"{ink}\" stroke-width=\"{width}\" stroke-linecap=\"{cap}\"/>\n"
        )
    };
    let (mut shapes, mut text, mut columns) = (String::new(), String::new(), Vec::new());
    for alike in run.chunk_by(|(_, a), (_, b)| a.contents() == b.contents()) {
        let Some(letter) = alike[0].1.contents().chars().next().filter(|&letter| letter != ' ') else { continue };
        let lefts = alike.iter().map(|&(x, _)| x);
        if let Some(&(_, path, width)) = LINES.iter().find(|line| line.0 == letter) {
            shapes += &stroke(lefts.map(|x| format!("M{x} {y}{path}")).collect(), width, "butt");
        } else if let Some(&(_, opacity)) = SHADES.iter().find(|shade| shade.0 == letter) {
            shapes += &block(alike[0].0, y, alike.len(), ink, opacity);
        } else if let Some(bits @ ..=0xff) = u32::from(letter).checked_sub(0x2800) {
            let set = DOTS.iter().enumerate().filter(move |(bit, _)| bits >> bit & 1 == 1).map(|(_, &dot)| dot);
            let dot = |x: f32, (column, line): (u8, u8)| {
                format!("M{} {}h0", x + 2.0 + 4.0 * f32::from(column), y + 2.0 + 4.25 * f32::from(line))
            };
            shapes += &stroke(lefts.flat_map(|x| set.clone().map(move |own| dot(x, own))).collect(), 2.4, "round");
        } else {
            text.extend(alike.iter().map(|_| letter));
            columns.extend(lefts.map(|x| x.to_string()));
        }
    }
    if !text.is_empty() {
        let (text, weight) = (text.replace('&', "&amp;").replace('<', "&lt;"), if bold { 700 } else { 400 });
        let (x, y) = (columns.join(" "), y + 13.0);
        shapes += &format!("<text x=\"{x}\" y=\"{y}\" fill=\"{ink}\" font-weight=\"{weight}\">{text}</text>\n");
    }
    shapes
}
