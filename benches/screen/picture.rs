//! The README's picture: the demo, once it has found the cause of its last conflicts and a way out.

use std::process::Command;
use std::thread::sleep;
use std::time::Duration;

use crate::svg;
use crate::terminal::PseudoTerminal;

/// Runs `program` on the demo, and returns what the terminal shows as SVG.
pub fn of_demo(program: &Command) -> String {
    let mut terminal = PseudoTerminal::open(program, 160, 48);
    terminal.wait_for("no timetable has fewer").send("w").wait_for("applies the best");
    // Staff hours and comfort go on improving for a while.
    sleep(Duration::from_secs(8));
    terminal.send("n").wait_for(" in conflict: ");
    sleep(Duration::from_millis(50));
    svg::of(&terminal.screen())
}
